//! What drifts in the air of a biome: spores, fireflies, embers.

use serde::Deserialize;

use crate::content::{Palette, Rgb, within};

pub(crate) struct Motes {
    pub colour: Rgb,
    pub count: u8,
    /// In pixels a second.
    pub drift: [f32; 2],
    pub glows: bool,
    pub by_night: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WrittenMotes {
    colour: String,
    count: u8,
    drift: [f32; 2],
    #[serde(default)]
    glows: bool,
    #[serde(default)]
    by_night: bool,
}

impl WrittenMotes {
    pub fn read(&self, palette: &Palette) -> Result<Motes, String> {
        let &Self { count, drift, glows, by_night, .. } = self;
        drift.iter().try_for_each(|&speed| within("`drift`", speed, -200.0..=200.0))?;
        Ok(Motes { colour: palette.colour(&self.colour)?, count, drift, glows, by_night })
    }
}
