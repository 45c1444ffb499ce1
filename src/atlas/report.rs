use std::collections::BTreeMap;

use serde::Serialize;

use super::Species;
use crate::ecology::Census;
use crate::world::fauna::Fauna;
use crate::world::{Landmark, Rect, Seed, TilePos, World};

/// A description of a world: what `loamfall info --json` prints. Equal worlds have equal reports.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// What the world is called.
    pub name: String,
    /// The name of the generator that made it.
    pub generator: String,
    /// It rises whenever a generator's output changes on purpose.
    pub generator_version: u32,
    /// The seed that it grew from.
    pub seed: Seed,
    /// In tiles.
    pub width: i32,
    /// In tiles.
    pub height: i32,
    /// [`World::tile_hash`], as 16 hexadecimal digits.
    pub hash: String,
    /// The tile that holds the feet of a new player.
    pub spawn: TilePos,
    /// The names of the generator's stages, in order.
    pub stages: Vec<String>,
    /// The parameters that were changed from the recipe's.
    pub overrides: Vec<String>,
    /// How many tiles show each block that occurs.
    pub blocks: BTreeMap<String, u64>,
    /// How many tiles each biome that occurs covers.
    pub biomes: BTreeMap<String, u64>,
    /// Trees and buildings.
    pub structures: Vec<Place>,
    /// Natural landmarks, such as seas and planetoids.
    pub features: Vec<Place>,
    /// Those that live now and have had five members or more, the oldest first.
    pub species: Vec<Species>,
    /// `None` unless the world is a challenge.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub challenge: Option<Challenge>,
}

/// What a challenge asks for.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Challenge {
    /// The tile of the door, the diamond or the flag.
    pub goal: TilePos,
    /// For a course, the difficulty that it was evolved to have.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub difficulty: Option<u32>,
    /// For a course, the difficulty that was aimed at.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<u32>,
}

/// A structure or a natural feature.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// In snake_case, such as `dungeon`.
    pub kind: String,
    /// Its own name, if its generator gave it one.
    pub name: Option<String>,
    /// The tiles that it covers.
    #[serde(flatten)]
    pub area: Rect,
    /// Where a visitor stands first.
    pub entrance: Option<TilePos>,
    /// Its rooms, walls included.
    pub rooms: Vec<Rect>,
}

impl Report {
    /// Counts and lists what is in `world`.
    pub fn of(world: &World) -> Self {
        let (census, hash) = rayon::join(|| world.census(), || world.tile_hash());
        let counts = world.blocks.iter().map(|(id, block)| (block.name.clone(), census[usize::from(id.0)]));
        let places = |built: bool| {
            world.landmarks.iter().filter(|landmark| landmark.built == built).map(Place::of).collect()
        };
        Self {
            name: world.name.to_string(),
            generator: world.origin.generator.clone(),
            generator_version: world.origin.generator_version,
            seed: world.origin.seed.clone(),
            width: world.size().width(),
            height: world.size().height(),
            hash: format!("{hash:016x}"),
            spawn: world.spawn(),
            stages: world.origin.stages.clone(),
            overrides: world.origin.overrides.clone(),
            blocks: counts.filter(|(_, count)| *count > 0).collect(),
            biomes: world
                .biomes
                .census()
                .into_iter()
                .map(|(biome, count)| (biome.name().into(), count))
                .collect(),
            structures: places(true),
            features: places(false),
            species: world.fauna.iter().flat_map(species_of).collect(),
            challenge: world.challenge.as_ref().map(|challenge| Challenge {
                goal: challenge.objective.goal,
                difficulty: challenge.grading.as_ref().map(|grading| grading.difficulty),
                target: challenge.grading.as_ref().map(|grading| grading.target),
            }),
        }
    }
}

fn species_of(fauna: &Fauna) -> Vec<Species> {
    Census::of(fauna).established(fauna).0.iter().map(|profile| Species::of(profile, fauna)).collect()
}

impl Place {
    fn of(landmark: &Landmark) -> Self {
        Self {
            kind: landmark.kind.clone(),
            name: landmark.name.clone(),
            area: landmark.area,
            entrance: landmark.entrance,
            rooms: landmark.rooms.clone(),
        }
    }
}
