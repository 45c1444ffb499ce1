//! The first section: what a list of worlds shows.

use serde::{Deserialize, Serialize};

use super::container::{self, Tag};
use super::plane::Plane;
use super::record::Record;
use crate::atlas::{self, Picture};
use crate::content::Rgb;
use crate::save::FormatError;
use crate::sim::{Game, Ticks};
use crate::world::{Origin, Seed, Size, WorldName};

const THUMBNAIL_SIZE: [u8; 2] = [112, 64];

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Header {
    pub name: String,
    generator: String,
    generator_version: u32,
    seed: String,
    stages: Vec<String>,
    overrides: Vec<String>,
    size: [u32; 2],
    pub ticks: u64,
    thumbnail_size: [u8; 2],
    /// Four bits each of red, green and blue.
    thumbnail: Plane,
}

impl Record for Header {
    const TAG: Tag = *b"HEAD";
}

/// What is known of a world without reading its tiles.
#[derive(Clone, Debug)]
pub(crate) struct Summary {
    pub name: WorldName,
    pub origin: Origin,
    pub size: Size,
    pub play_time: Ticks,
    pub thumbnail: Picture,
}

impl Summary {
    /// `bytes` is the start of a file; a megabyte is always enough.
    pub fn read(bytes: &[u8]) -> Result<Self, FormatError> {
        Header::from_section(&container::read_first(bytes)?)?.summary()
    }
}

impl Header {
    pub fn of(game: &Game) -> Self {
        let world = game.world();
        let thumbnail = atlas::thumbnail(world, THUMBNAIL_SIZE[0].into(), THUMBNAIL_SIZE[1].into());
        let packed = |colour: Rgb| {
            colour.0.iter().fold(0, |bits, &channel| bits << 4 | ((u16::from(channel) + 8) / 17))
        };
        Self {
            name: world.name.to_string(),
            generator: world.origin.generator.clone(),
            generator_version: world.origin.generator_version,
            seed: world.origin.seed.to_string(),
            stages: world.origin.stages.clone(),
            overrides: world.origin.overrides.clone(),
            size: [world.size().width(), world.size().height()].map(i32::unsigned_abs),
            ticks: game.ticks(),
            thumbnail_size: [thumbnail.width() as u8, thumbnail.height() as u8],
            thumbnail: Plane::encode(&thumbnail.0.map(packed)),
        }
    }

    pub fn summary(&self) -> Result<Summary, FormatError> {
        let unpacked = |bits: u16| Some(Rgb([8, 4, 0].map(|shift| (bits >> shift & 15) as u8 * 17)));
        let [width, height] = self.thumbnail_size.map(|side| i32::from(side.max(1)));
        Ok(Summary {
            name: self.name.parse().map_err(|_| Self::invalid())?,
            origin: Origin {
                generator: self.generator.clone(),
                generator_version: self.generator_version,
                seed: Seed::from_text(&self.seed),
                stages: self.stages.clone(),
                overrides: self.overrides.clone(),
            },
            size: Size::new(self.size[0], self.size[1]).map_err(|_| Self::invalid())?,
            play_time: Ticks(self.ticks),
            thumbnail: Picture(self.thumbnail.decode(width, height, unpacked).ok_or_else(Self::invalid)?),
        })
    }
}
