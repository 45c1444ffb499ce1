//! How each block looks and sounds: `assets/looks.toml`, which also explains the keys.

use std::collections::BTreeMap;
use std::num::NonZeroU8;

use serde::Deserialize;
use toml::Spanned;

use super::Sprites;
use crate::content::{ContentError, Palette, SourceFile, canonical};

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Shape {
    /// A texture with edges that follow the neighbours.
    #[default]
    Ground,
    /// The same, but behind the player: for what grows and does not stop a walker.
    Mass,
    Liquid,
    Foliage,
    Trunk,
    Platform,
    /// A sprite, with a variant picked by place.
    Still(String),
    /// The same, but turned over where it has a floor and no ceiling.
    Hanging(String),
    /// A sprite whose frames play in turn.
    Animated(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Edge {
    #[default]
    Rough,
    Soft,
    /// Straight, and outlined against every other block.
    Cut,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Timbre {
    Soil,
    #[default]
    Rock,
    Sand,
    Snow,
    Wood,
    Leaf,
    Metal,
    Glass,
    Liquid,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Layer {
    Noise { across: NonZeroU8, down: NonZeroU8, amount: f32 },
    Cobbles { across: NonZeroU8, down: NonZeroU8, vary: f32, crack: f32, bevel: f32 },
    Facets { across: NonZeroU8, down: NonZeroU8, vary: f32, glint: f32 },
    Courses { width: NonZeroU8, height: NonZeroU8, stagger: u8, vary: f32, mortar: f32, bevel: f32 },
    Ripples { across: i8, down: i8, wobble: f32, amount: f32 },
    Rivets { pitch: NonZeroU8 },
    Stamps { count: u8, ramp: Option<String>, shapes: Vec<String> },
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Dressing {
    pub sprite: String,
    pub chance: f64,
    #[serde(default)]
    pub sways: bool,
    #[serde(default)]
    pub glows: bool,
    /// It occurs only in one column of this many.
    #[serde(default = "every_column")]
    pub every: NonZeroU8,
}

fn every_column() -> NonZeroU8 {
    NonZeroU8::MIN
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Look {
    pub shape: Shape,
    pub ramp: String,
    pub shade: f32,
    pub layers: Vec<Layer>,
    pub texture_of: Option<String>,
    pub edge: Edge,
    pub cover: Option<String>,
    pub blend: u8,
    /// How far its back wall fades into the horizon.
    pub haze: f32,
    pub sound: Timbre,
    pub on_top: Vec<Dressing>,
    pub on_cave_floor: Vec<Dressing>,
    pub under_water: Vec<Dressing>,
    pub hanging: Vec<Dressing>,
    pub inlaid: Vec<Dressing>,
    pub on_wall: Vec<Dressing>,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            shape: Shape::Ground,
            ramp: "stone".into(),
            shade: 2.0,
            layers: Vec::new(),
            texture_of: None,
            edge: Edge::Rough,
            cover: None,
            blend: 0,
            haze: 0.0,
            sound: Timbre::Rock,
            on_top: Vec::new(),
            on_cave_floor: Vec::new(),
            under_water: Vec::new(),
            hanging: Vec::new(),
            inlaid: Vec::new(),
            on_wall: Vec::new(),
        }
    }
}

pub(crate) struct Looks(BTreeMap<String, Look>);

impl Looks {
    pub fn parse(file: &SourceFile, palette: &Palette, sprites: &Sprites) -> Result<Self, ContentError> {
        let written: BTreeMap<Spanned<String>, Look> = file.parse()?;
        let looks =
            Self(written.iter().map(|(name, look)| (canonical(name.get_ref()), look.clone())).collect());
        for (name, look) in &written {
            looks
                .check(look, palette, sprites)
                .map_err(|why| file.error_at(name.span(), format!("in `{name}`: {why}")))?;
        }
        Ok(looks)
    }

    pub fn get(&self, block: &str) -> Option<&Look> {
        self.0.get(&canonical(block))
    }

    fn check(&self, look: &Look, palette: &Palette, sprites: &Sprites) -> Result<(), String> {
        const MOST_LAYERS: usize = 16;
        if look.layers.len() > MOST_LAYERS {
            return Err(format!("a texture has {MOST_LAYERS} layers at most"));
        }
        let stamp_ramps = look
            .layers
            .iter()
            .filter_map(|layer| if let Layer::Stamps { ramp, .. } = layer { ramp.as_ref() } else { None });
        for ramp in stamp_ramps.chain(&look.cover).chain([&look.ramp]) {
            palette.ramp(ramp)?;
        }
        for dressing in
            [&look.on_top, &look.on_cave_floor, &look.under_water, &look.hanging, &look.inlaid, &look.on_wall]
                .into_iter()
                .flatten()
        {
            sprites.get(&dressing.sprite)?;
        }
        if let Shape::Still(sprite) | Shape::Hanging(sprite) | Shape::Animated(sprite) = &look.shape {
            sprites.get(sprite)?;
        }
        match &look.texture_of {
            Some(other) if self.get(other).is_none() => {
                Err(crate::content::unknown("look", other, self.0.keys()))
            }
            _ => Ok(()),
        }
    }
}
