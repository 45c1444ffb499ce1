//! The light and the distance of a biome under the ground: the `cave` tables of `assets/sky.toml`.

use serde::Deserialize;

use super::motes::{Motes, WrittenMotes};
use crate::content::{Biome, Palette, Ramp, Rgb, within};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Formation {
    Pillars,
    Dripstones,
    Icicles,
    Hoodoos,
    Roots,
    Vines,
    Mushrooms,
    Prisms,
    Columns,
    Fangs,
    Falls,
    Lake,
}

pub(crate) struct Cave {
    /// What is left where no light reaches.
    pub ambient: Rgb,
    /// What the distance fades into.
    pub air: Rgb,
    pub rock: Ramp,
    /// For what shines: caps, prisms, berries and falls.
    pub accent: Ramp,
    /// The hindmost first.
    pub formations: Vec<Formation>,
    pub motes: Option<Motes>,
    pub also_under: Vec<Biome>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WrittenCave {
    ambient: String,
    air: String,
    rock: String,
    accent: String,
    formations: Vec<Formation>,
    motes: Option<WrittenMotes>,
    #[serde(default)]
    also_under: Vec<Biome>,
}

impl WrittenCave {
    pub fn read(&self, palette: &Palette) -> Result<Cave, String> {
        within("the number of `formations`", self.formations.len(), 0..=8)?;
        Ok(Cave {
            ambient: palette.colour(&self.ambient)?,
            air: palette.colour(&self.air)?,
            rock: palette.ramp(&self.rock)?,
            accent: palette.ramp(&self.accent)?,
            formations: self.formations.clone(),
            motes: self.motes.as_ref().map(|motes| motes.read(palette)).transpose()?,
            also_under: self.also_under.clone(),
        })
    }
}
