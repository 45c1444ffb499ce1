//! The section for what generation leaves beside the tiles: spawn, horizon, biomes and landmarks.

use serde::{Deserialize, Serialize};

use super::codes::{of_area, sane_area, tile_in};
use super::container::Tag;
use super::plane::Plane;
use super::record::Record;
use crate::content::Biome;
use crate::world::{Landmark, World};

#[derive(Serialize, Deserialize)]
pub(super) struct Land {
    spawn: [i32; 2],
    /// Each column's horizon less that of the column before.
    horizon_steps: Vec<i32>,
    biome_names: Vec<String>,
    biomes: Plane,
    landmarks: Vec<StoredLandmark>,
}

#[derive(Serialize, Deserialize)]
struct StoredLandmark {
    kind: String,
    area: [i32; 4],
    built: bool,
    entrance: Option<[i32; 2]>,
    rooms: Vec<[i32; 4]>,
}

impl Record for Land {
    const TAG: Tag = *b"LAND";
}

impl Land {
    pub fn of(world: &World) -> Self {
        let landmark = |landmark: &Landmark| StoredLandmark {
            kind: landmark.kind.clone(),
            area: of_area(&landmark.area),
            built: landmark.built,
            entrance: landmark.entrance.map(|pos| [pos.x, pos.y]),
            rooms: landmark.rooms.iter().map(of_area).collect(),
        };
        let before = std::iter::once(&0).chain(&world.horizon);
        Self {
            spawn: [world.spawn.x, world.spawn.y],
            horizon_steps: world.horizon.iter().zip(before).map(|(row, before)| row - before).collect(),
            biome_names: Biome::ALL.map(|biome| biome.name().into()).into(),
            biomes: Plane::encode(&world.biomes.cells.map(|biome| biome as u16)),
            landmarks: world.landmarks.iter().map(landmark).collect(),
        }
    }

    /// `None` if it does not fit `world`.
    pub fn restore(self, world: &mut World) -> Option<()> {
        let bounds = world.bounds();
        let inside = |pair: [i32; 2]| tile_in(bounds, pair);
        world.spawn = inside(self.spawn)?;

        let mut row: i32 = 0;
        (self.horizon_steps.len() == world.horizon.len()).then_some(())?;
        for (horizon, step) in world.horizon.iter_mut().zip(self.horizon_steps) {
            row = row.checked_add(step).filter(|row| (0..=bounds.height).contains(row))?;
            *horizon = row;
        }

        let cells = world.biomes.cells.bounds();
        let biome =
            |id: u16| self.biome_names.get(usize::from(id)).map(|name| Biome::find(name).unwrap_or_default());
        world.biomes.cells = self.biomes.decode(cells.width, cells.height, biome)?;

        for stored in self.landmarks {
            world.landmarks.push(Landmark {
                kind: stored.kind,
                name: None,
                area: sane_area(stored.area)?,
                built: stored.built,
                entrance: stored.entrance.and_then(inside),
                rooms: stored.rooms.into_iter().map(sane_area).collect::<Option<_>>()?,
            });
        }
        Some(())
    }
}
