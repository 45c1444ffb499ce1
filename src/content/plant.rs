//! A plant as it is written. What its rules mean is for `worldgen` to say.

use std::ops::RangeInclusive;

use serde::Deserialize;
use toml::Spanned;

use super::{BlockId, BlockTable, ContentError, SourceFile, within};

const MOST_RULES: usize = 64;

/// `docs/recipes.md` explains the keys.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    axiom: Spanned<String>,
    rules: Spanned<Vec<Spanned<String>>>,
    depth: Spanned<u32>,
    angle: Spanned<f64>,
    wobble: Option<Spanned<f64>>,
    tropism: Option<Spanned<[f64; 3]>>,
    bend: Option<Spanned<f64>>,
    height: Option<Spanned<[i32; 2]>>,
    leaf_size: Option<Spanned<f64>>,
    warmth: Option<Spanned<f64>>,
    trunk: Option<Spanned<String>>,
    leaves: Option<Spanned<String>>,
    soil: Option<Spanned<String>>,
    #[serde(default)]
    submerged: bool,
}

pub(crate) struct PlantFile {
    pub axiom: Spanned<String>,
    pub rules: Vec<Spanned<String>>,
    pub depth: u32,
    pub angle: f64,
    pub wobble: f64,
    pub tropism: [f64; 3],
    pub bend: f64,
    pub height: RangeInclusive<i32>,
    pub leaf_size: f64,
    pub warmth: f64,
    pub trunk: BlockId,
    pub leaves: BlockId,
    pub soil: BlockId,
    pub submerged: bool,
}

/// A key that holds one number.
#[derive(Clone, Copy)]
pub(crate) struct Figure {
    pub key: &'static str,
    pub usual: f64,
    pub range: [f64; 2],
    /// Of its slider.
    pub step: f64,
}

impl PlantFile {
    pub const USUAL_TROPISM: [f64; 3] = [0.0, -1.0, 0.0];
    pub const USUAL_HEIGHT: [i32; 2] = [16, 24];
    pub const FIGURES: [Figure; 6] = [
        Figure { key: "depth", usual: 0.0, range: [0.0, 40.0], step: 1.0 },
        Figure { key: "angle", usual: 0.0, range: [-360.0, 360.0], step: 1.0 },
        Figure { key: "wobble", usual: 0.0, range: [0.0, 90.0], step: 1.0 },
        Figure { key: "leaf_size", usual: 1.5, range: [0.0, 8.0], step: 0.1 },
        Figure { key: "warmth", usual: 0.5, range: [0.0, 1.0], step: 0.05 },
        Figure { key: "bend", usual: 0.0, range: [0.0, 2.0], step: 0.02 },
    ];

    pub fn parse(file: &SourceFile, blocks: &BlockTable) -> Result<Self, ContentError> {
        let written: Written = file.parse()?;
        let check = |key: &str, span, value: f64, range: RangeInclusive<f64>| {
            within(key, value, range).map_err(|why| file.error_at(span, why))
        };
        let [depth, angle, wobble, leaf_size, warmth, bend] = Self::FIGURES;
        let number = |Figure { key, usual, range: [least, most], .. }: Figure,
                      given: Option<Spanned<f64>>| {
            given.map_or(Ok(usual), |given| {
                check(&format!("`{key}`"), given.span(), *given.get_ref(), least..=most)
                    .map(|()| given.into_inner())
            })
        };
        let block = |given: Option<Spanned<String>>, usual: BlockId| {
            given.map_or(Ok(usual), |name| {
                blocks.find(name.get_ref()).map_err(|why| file.error_at(name.span(), why))
            })
        };
        check(
            "the number of `rules`",
            written.rules.span(),
            written.rules.get_ref().len() as f64,
            0.0..=MOST_RULES as f64,
        )?;
        number(depth, Some(Spanned::new(written.depth.span(), (*written.depth.get_ref()).into())))?;
        if let Some(tropism) = &written.tropism {
            tropism
                .get_ref()
                .iter()
                .try_for_each(|&part| check("each part of `tropism`", tropism.span(), part, -10.0..=10.0))?;
        }
        if let Some(height) = &written.height {
            let [least, most] = height.get_ref().map(f64::from);
            check("the least `height`", height.span(), least, 2.0..=120.0)?;
            check("the greatest `height`", height.span(), most, least..=120.0)?;
        }
        let [least, most] = written.height.map_or(Self::USUAL_HEIGHT, Spanned::into_inner);
        Ok(Self {
            axiom: written.axiom,
            rules: written.rules.into_inner(),
            depth: written.depth.into_inner(),
            angle: number(angle, Some(written.angle))?,
            wobble: number(wobble, written.wobble)?,
            tropism: written.tropism.map_or(Self::USUAL_TROPISM, Spanned::into_inner),
            bend: number(bend, written.bend)?,
            height: least..=most,
            leaf_size: number(leaf_size, written.leaf_size)?,
            warmth: number(warmth, written.warmth)?,
            trunk: block(written.trunk, BlockId::TRUNK)?,
            leaves: block(written.leaves, BlockId::LEAVES)?,
            soil: block(written.soil, BlockId::DIRT)?,
            submerged: written.submerged,
        })
    }
}
