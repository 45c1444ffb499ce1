//! What a biome is made of, as it is written in `templates/biomes/`. `docs/frontier.md` explains the keys.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::Deserialize;
use toml::Spanned;

use super::weighted::Weighted;
use super::{Biome, BlockId, BlockTable, ContentError, SourceFile, canonical, within};

const MOST_ENTRIES: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Landform {
    #[default]
    Hills,
    Dunes,
    Towers,
    Marsh,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Relief {
    pub form: Landform,
    pub height: f32,
    pub length: f32,
    /// The height of its cliffs or mesas.
    pub cliffs: f32,
    pub overhang: f32,
}

impl Default for Relief {
    fn default() -> Self {
        Self { form: Landform::Hills, height: 10.0, length: 120.0, cliffs: 0.0, overhang: 3.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CaveShape {
    Pockets,
    Tangles,
    Chambers,
    Cracks,
    Galleries,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Caves {
    pub shape: CaveShape,
    pub open: f32,
    pub grain: [f32; 2],
    #[serde(default)]
    pub slant: f32,
    pub rough: f32,
}

pub(crate) struct Planting {
    pub species: String,
    pub size: f64,
    pub leaves: Option<BlockId>,
    pub trunk: Option<BlockId>,
}

pub(crate) struct Vein {
    pub block: BlockId,
    /// In every 100,000 tiles of the biome.
    pub count: f32,
    pub length: f32,
    pub thickness: f32,
    /// Shares of the world's height.
    pub depth: RangeInclusive<f32>,
}

pub(crate) struct Habitat {
    /// The rocks of its strata, in tiers from the top down.
    pub rock: Vec<Vec<BlockId>>,
    pub soil: BlockId,
    pub soil_depth: f32,
    pub turf: Option<BlockId>,
    /// The biome under this one, and the share of the height that it reaches.
    pub beneath: Option<(Biome, f32)>,
    pub relief: Relief,
    pub caves: Caves,
    pub pools: f64,
    pub liquid: BlockId,
    pub least_flora: f32,
    pub plants: Option<Weighted<Planting>>,
    /// Each with its chance on a tile.
    pub on_floors: Vec<(BlockId, f64)>,
    pub on_ceilings: Vec<(BlockId, f64)>,
    pub veins: Vec<Vein>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    rock: Spanned<Vec<Vec<Spanned<String>>>>,
    soil: Option<Spanned<String>>,
    soil_depth: Option<Spanned<f32>>,
    turf: Option<Spanned<String>>,
    beneath: Option<Spanned<(Biome, f32)>>,
    relief: Option<Spanned<Relief>>,
    caves: Spanned<Caves>,
    pools: Option<Spanned<f32>>,
    liquid: Option<Spanned<String>>,
    least_flora: Option<Spanned<f32>>,
    #[serde(default)]
    plants: Vec<Spanned<WrittenPlanting>>,
    #[serde(default)]
    on_floors: BTreeMap<String, Spanned<f32>>,
    #[serde(default)]
    on_ceilings: BTreeMap<String, Spanned<f32>>,
    #[serde(default)]
    veins: Vec<Spanned<WrittenVein>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenPlanting {
    species: String,
    weight: Option<f64>,
    size: Option<f64>,
    leaves: Option<String>,
    trunk: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenVein {
    block: String,
    count: f32,
    length: f32,
    thickness: f32,
    depth: Option<[f32; 2]>,
}

impl Habitat {
    /// `species` are the names of the plants that there are.
    pub fn parse(file: &SourceFile, blocks: &BlockTable, species: &[String]) -> Result<Self, ContentError> {
        let written: Written = file.parse()?;
        let ground = |name: &Spanned<String>| file.check(name, |name| blocks.find_solid(name));
        let figure = |key: &str, given: &Option<Spanned<f32>>, most: f32| {
            given.as_ref().map_or(Ok(0.0), |given| {
                file.check(given, |&value| within(key, value, 0.0..=most).map(|()| value))
            })
        };
        let chances = |table: &BTreeMap<String, Spanned<f32>>| -> Result<Vec<(BlockId, f64)>, ContentError> {
            let entry = |name: &str, chance: f32| {
                within("a chance", chance, 0.0..=1.0)
                    .and(blocks.find(name))
                    .map(|block| (block, chance.into()))
            };
            let mut entries = table
                .iter()
                .map(|(name, chance)| file.check(chance, |&chance| entry(name, chance)))
                .collect::<Result<Vec<(BlockId, f64)>, _>>()?;
            entries.sort_by_key(|(block, _)| *block);
            Ok(entries)
        };
        file.check(&written.rock, |tiers| {
            within("the number of tiers of `rock`", tiers.len(), 1..=MOST_ENTRIES)?;
            tiers
                .iter()
                .try_for_each(|tier| within("the number of rocks in a tier", tier.len(), 1..=MOST_ENTRIES))
        })?;
        if written.plants.len().max(written.veins.len()) > MOST_ENTRIES {
            return Err(file.error(format!("a biome has {MOST_ENTRIES} kinds of plant and of vein at most")));
        }
        let rock: Vec<Vec<BlockId>> = written
            .rock
            .get_ref()
            .iter()
            .map(|tier| tier.iter().map(ground).collect())
            .collect::<Result<_, _>>()?;
        let plants =
            written.plants.iter().map(|plant| file.check(plant, |plant| plant.checked(blocks, species)));
        let beneath =
            |&(biome, reach): &(Biome, f32)| within("its reach", reach, 0.0..=1.0).map(|()| (biome, reach));
        let liquid = |name: &String| match blocks.find(name)? {
            liquid @ (BlockId::WATER | BlockId::MAGMA) => Ok(liquid),
            _ => Err("`liquid` is water or magma".to_owned()),
        };
        Ok(Self {
            soil: written.soil.as_ref().map_or(Ok(rock[0][0]), ground)?,
            rock,
            soil_depth: figure("`soil_depth`", &written.soil_depth, 100.0)?,
            turf: written.turf.as_ref().map(ground).transpose()?,
            beneath: written.beneath.map(|given| file.check(&given, beneath)).transpose()?,
            relief: written
                .relief
                .map_or(Ok(Relief::default()), |relief| file.check(&relief, Relief::checked))?,
            caves: file.check(&written.caves, Caves::checked)?,
            pools: figure("`pools`", &written.pools, 1.0)?.into(),
            liquid: written.liquid.map_or(Ok(BlockId::WATER), |name| file.check(&name, liquid))?,
            least_flora: figure("`least_flora`", &written.least_flora, 1.0)?,
            plants: Weighted::new(plants.collect::<Result<Vec<_>, _>>()?),
            on_floors: chances(&written.on_floors)?,
            on_ceilings: chances(&written.on_ceilings)?,
            veins: written
                .veins
                .iter()
                .map(|vein| file.check(vein, |vein| vein.checked(blocks)))
                .collect::<Result<_, _>>()?,
        })
    }
}

impl Relief {
    fn checked(&self) -> Result<Self, String> {
        within("`height`", self.height, 0.0..=200.0)?;
        within("`length`", self.length, 8.0..=2000.0)?;
        within("`cliffs`", self.cliffs, 0.0..=200.0)?;
        within("`overhang`", self.overhang, 0.0..=16.0).map(|()| *self)
    }
}

impl Caves {
    fn checked(&self) -> Result<Self, String> {
        within("`open`", self.open, 0.0..=0.9)?;
        self.grain.iter().try_for_each(|&length| within("each length of `grain`", length, 8.0..=500.0))?;
        within("`slant`", self.slant, -3.0..=3.0)?;
        within("`rough`", self.rough, 0.0..=1.0).map(|()| *self)
    }
}

impl WrittenPlanting {
    fn checked(&self, blocks: &BlockTable, known: &[String]) -> Result<(Planting, f64), String> {
        let species = known.iter().find(|name| canonical(name) == canonical(&self.species));
        let species = species.ok_or_else(|| super::unknown("plant", &self.species, known))?.clone();
        let (size, weight) = (self.size.unwrap_or(1.0), self.weight.unwrap_or(1.0));
        within("`size`", size, 0.3..=4.0)?;
        within("`weight`", weight, 0.0..=1000.0)?;
        let block = |name: &Option<String>| name.as_ref().map(|name| blocks.find(name)).transpose();
        Ok((Planting { species, size, leaves: block(&self.leaves)?, trunk: block(&self.trunk)? }, weight))
    }
}

impl WrittenVein {
    fn checked(&self, blocks: &BlockTable) -> Result<Vein, String> {
        let [top, bottom] = self.depth.unwrap_or([0.0, 1.0]);
        within("`count`", self.count, 0.0..=200.0)?;
        within("`length`", self.length, 1.0..=100.0)?;
        within("`thickness`", self.thickness, 0.5..=16.0)?;
        within("the top of `depth`", top, 0.0..=1.0)?;
        within("the bottom of `depth`", bottom, top..=1.0)?;
        let Self { count, length, thickness, .. } = *self;
        Ok(Vein { block: blocks.find_solid(&self.block)?, count, length, thickness, depth: top..=bottom })
    }
}
