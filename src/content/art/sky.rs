//! The colours of the sky and the land on the horizon: `assets/sky.toml`, which also explains the keys.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::cave::WrittenCave;
use super::motes::WrittenMotes;
use super::{Cave, Motes, Sprites};
use crate::content::{Biome, ContentError, Palette, Ramp, Rgb, SourceFile};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SkyColours {
    pub zenith: Rgb,
    pub horizon: Rgb,
    pub light: Rgb,
}

impl SkyColours {
    /// What distant land fades into: the horizon by day, and a deeper colour as the light goes.
    pub fn haze(self) -> Rgb {
        self.horizon.mixed(self.zenith, 0.05 + 0.5 * (1.0 - self.light.shares()[2]).min(0.6))
    }

    pub fn mixed(self, other: Self, share: f32) -> Self {
        Self {
            zenith: self.zenith.mixed(other.zenith, share),
            horizon: self.horizon.mixed(other.horizon, share),
            light: self.light.mixed(other.light, share),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Outline {
    Peaks,
    Hills,
    Dunes,
    Mesas,
    Spires,
    Towers,
    Canopy,
    Fields,
    Marsh,
    Islets,
    Sea,
}

/// What a storm brings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Fall {
    Rain,
    Snow,
    Sand,
}

pub(crate) struct Ridge {
    pub outline: Outline,
    pub ramp: Ramp,
    /// For summits, crops, pools or the sea around islets, as the outline has them.
    pub trim: Option<Ramp>,
    /// A sprite, and how many stand on the ridge.
    pub plants: Option<(String, u8)>,
}

pub(crate) struct Landscape {
    pub fall: Fall,
    /// What the sky turns towards by day, and the tint of the daylight.
    pub day: SkyColours,
    pub motes: Option<Motes>,
    /// The furthest first.
    pub ridges: Vec<Ridge>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    hours: Spanned<Vec<(f32, [Spanned<String>; 3])>>,
    landscape: BTreeMap<Biome, WrittenLandscape>,
    cave: BTreeMap<Biome, Spanned<WrittenCave>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenLandscape {
    storm: Fall,
    day: [Spanned<String>; 3],
    water: Option<Spanned<String>>,
    motes: Option<Spanned<WrittenMotes>>,
    ridges: [Spanned<WrittenRidge>; 3],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenRidge {
    outline: Outline,
    ramp: String,
    trim: Option<String>,
    plants: Option<(String, u8)>,
}

pub(crate) struct Sky {
    /// In order, from hour 0 to hour 24.
    hours: Vec<(f32, SkyColours)>,
    pub landscapes: BTreeMap<Biome, Landscape>,
    pub caves: BTreeMap<Biome, Cave>,
    /// By biome.
    pub water_tints: [Rgb; Biome::COUNT],
}

impl Sky {
    pub fn parse(file: &SourceFile, palette: &Palette, sprites: &Sprites) -> Result<Self, ContentError> {
        let written: Written = file.parse()?;
        let colour = |text: &Spanned<String>| {
            palette.colour(text.get_ref()).map_err(|why| file.error_at(text.span(), why))
        };
        let colours = |[zenith, horizon, light]: &[Spanned<String>; 3]| -> Result<_, ContentError> {
            Ok(SkyColours { zenith: colour(zenith)?, horizon: colour(horizon)?, light: colour(light)? })
        };
        let mut hours = Vec::new();
        for (hour, written) in written.hours.get_ref() {
            hours.push((*hour, colours(written)?));
        }
        if !matches!(hours[..], [(0.0, _), .., (24.0, _)]) || !hours.is_sorted_by(|a, b| a.0 < b.0) {
            return Err(file.error_at(written.hours.span(), "the hours must rise from 0 to 24"));
        }

        let ridge = |ridge: &WrittenRidge| -> Result<Ridge, String> {
            ridge.plants.as_ref().map(|(sprite, _)| sprites.get(sprite)).transpose()?;
            let trim = ridge.trim.as_ref().map(|trim| palette.ramp(trim)).transpose()?;
            Ok(Ridge {
                outline: ridge.outline,
                ramp: palette.ramp(&ridge.ramp)?,
                trim,
                plants: ridge.plants.clone(),
            })
        };
        let mut landscapes = BTreeMap::new();
        let mut water_tints = [Rgb([255; 3]); Biome::COUNT];
        for (biome, landscape) in &written.landscape {
            if let Some(tint) = &landscape.water {
                water_tints[*biome as usize] = colour(tint)?;
            }
            let ridges = landscape
                .ridges
                .iter()
                .map(|one| ridge(one.get_ref()).map_err(|why| file.error_at(one.span(), why)));
            let motes = landscape
                .motes
                .as_ref()
                .map(|motes| motes.get_ref().read(palette).map_err(|why| file.error_at(motes.span(), why)));
            landscapes.insert(
                *biome,
                Landscape {
                    fall: landscape.storm,
                    day: colours(&landscape.day)?,
                    motes: motes.transpose()?,
                    ridges: ridges.collect::<Result<_, _>>()?,
                },
            );
        }
        let mut caves = BTreeMap::new();
        for (biome, cave) in &written.cave {
            caves
                .insert(*biome, cave.get_ref().read(palette).map_err(|why| file.error_at(cave.span(), why))?);
        }
        Ok(Self { hours, landscapes, caves, water_tints })
    }

    /// Whose cave is seen under the ground in a biome.
    pub fn cave_of(&self, biome: Biome) -> Biome {
        let borrowed = || self.caves.iter().find(|(_, cave)| cave.also_under.contains(&biome));
        self.caves.get_key_value(&biome).or_else(borrowed).map_or(Biome::Caves, |(owner, _)| *owner)
    }

    pub fn colours_at(&self, hour: f32) -> SkyColours {
        let next = self.hours.partition_point(|(at, _)| *at <= hour).clamp(1, self.hours.len() - 1);
        let ((from, before), (to, after)) = (self.hours[next - 1], self.hours[next]);
        before.mixed(after, (hour - from) / (to - from))
    }
}
