//! What is hostile: `assets/enemies.toml`.

use std::num::{NonZeroU8, NonZeroU16};

use serde::Deserialize;
use toml::Spanned;

use super::{Items, WrittenYield, Yield, read_yield};
use crate::content::names::in_order;
use crate::content::{Biome, BlockId, BlockTable, ContentError, SourceFile, canonical, within};

/// Its place in the list of kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct EnemyId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Gait {
    Walker,
    Hopper,
    Flier,
    Swimmer,
    Burrower,
    Shooter,
    Ambusher,
    Armoured,
    Guardian,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Attack {
    Dash,
    Slam,
    Volley,
    Rain,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Haunt {
    Surface,
    Underground,
    #[default]
    Anywhere,
}

#[derive(Clone, Debug)]
pub(crate) struct EnemyKind {
    pub name: String,
    pub gait: Gait,
    /// Lengths are in tiles, and speeds in tiles a second.
    pub size: [f64; 2],
    pub speed: f64,
    pub lunge: f64,
    pub range: f64,
    pub health: u16,
    pub damage: u8,
    /// Of its wind-up, its strike and its rest.
    pub ticks: [u8; 3],
    pub haunt: Haunt,
    /// With none, any.
    pub biomes: Vec<Biome>,
    pub below: f64,
    pub weight: f64,
    pub drops: Yield,
    pub guards: Option<BlockId>,
    pub attacks: Vec<Attack>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    moves: Gait,
    size: Spanned<[f64; 2]>,
    speed: Spanned<f64>,
    lunge: Spanned<f64>,
    range: Spanned<f64>,
    health: NonZeroU16,
    damage: u8,
    ticks: [NonZeroU8; 3],
    #[serde(default)]
    lives: Haunt,
    #[serde(default)]
    biomes: Vec<Biome>,
    below: Option<Spanned<f64>>,
    weight: Option<Spanned<f64>>,
    #[serde(default)]
    drops: WrittenYield,
    guards: Option<Spanned<String>>,
    #[serde(default)]
    attacks: Vec<Attack>,
}

pub(super) fn parse(
    file: &SourceFile,
    blocks: &BlockTable,
    items: &Items,
) -> Result<Vec<EnemyKind>, ContentError> {
    let figure = |key: &str, given: &Spanned<f64>, most: f64| {
        file.check(given, |&value| within(key, value, 0.0..=most).map(|()| value))
    };
    let kind = |(name, written): (Spanned<String>, Written)| {
        let is_guardian = written.moves == Gait::Guardian;
        if [written.guards.is_some(), !written.attacks.is_empty()] != [is_guardian; 2] {
            return Err(
                file.error_at(name.span(), "a guardian, and only a guardian, has `guards` and `attacks`")
            );
        }
        file.check(&written.size, |size| {
            size.iter().try_for_each(|&side| within("each side of `size`", side, 0.2..=8.0))
        })?;
        Ok(EnemyKind {
            name: canonical(name.get_ref()),
            gait: written.moves,
            size: written.size.into_inner(),
            speed: figure("`speed`", &written.speed, 40.0)?,
            lunge: figure("`lunge`", &written.lunge, 40.0)?,
            range: figure("`range`", &written.range, 100.0)?,
            health: written.health.get(),
            damage: written.damage,
            ticks: written.ticks.map(NonZeroU8::get),
            haunt: written.lives,
            biomes: written.biomes,
            below: written.below.map_or(Ok(0.0), |below| figure("`below`", &below, 1.0))?,
            weight: written
                .weight
                .map_or(Ok(f64::from(!is_guardian)), |weight| figure("`weight`", &weight, 1000.0))?,
            drops: read_yield(&written.drops, file, items)?,
            guards: written.guards.map(|block| file.check(&block, |block| blocks.find(block))).transpose()?,
            attacks: written.attacks,
        })
    };
    in_order::<Written>(file.parse()?).into_iter().map(kind).collect()
}
