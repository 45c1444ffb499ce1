use std::path::Path;
use std::sync::Arc;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId, Profile, SourceFile};
use crate::world::{Climate, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::{Geography, Habitats, Shape, Shaping, Zone, Zones, raise, runs};
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::technique::basin::basin;

/// Daylight reaches this many rows into deep water.
const SUNLIT_DEPTH: i32 = 30;
const LEAST_SIDE: i32 = 200;
/// The least distance from the spawn to an end of the map.
const EDGE_ROOM: i32 = 50;

parameters! {
    /// Draws height, temperature and humidity along the world, names the biomes from them, and raises the ground with its seas and lakes.
    /// Its counts and sizes, and those of the stages that need it, are for a map of 4200×1200.
    struct Land {
        /// A `continent`, an `island`, an `atoll` around a lagoon, or a low `swamp`.
        shape: Shape = "continent";
        /// A profile of your own in place of the shape: numbers, or the path of a PNG, CSV or text file.
        heightmap: Heightmap = "";
        /// The share of that profile's range, from its lowest point up, that is under the sea.
        submerged: f64 = 0.2, 0.0..=0.9;
        /// How tall mountains and hills are, beside the usual.
        ruggedness: f64 = 1, 0.0..=2.0;
        /// The share of the height that is above the sea.
        sky: f64 = 0.3, 0.2..=0.5;
        /// How many lakes are dug.
        lakes: u32 = 4, 0..=32;
        /// The back wall behind open water.
        murk: BlockId = "murk";
        /// The folder of the biomes' files.
        biomes: Arc<Habitats> = "biomes";
    }
}

impl Parameter for Shape {
    const CHOICES: &[&str] = &["continent", "island", "atoll", "swamp"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&[Self::Continent, Self::Island, Self::Atoll, Self::Swamp])
    }
}

pub(super) struct Heightmap(Option<Profile>);

impl Parameter for Heightmap {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        let text = given.text();
        let is_numbers = text
            .chars()
            .all(|letter| letter.is_ascii_digit() || letter.is_whitespace() || "+-.,;".contains(letter));
        let profile = match text.trim() {
            "" => return Ok(Self(None)),
            numbers if is_numbers => Profile::parse(&SourceFile::new("the list", numbers.as_bytes())),
            path => Profile::read(&reader.templates.locate(Path::new(path))),
        };
        profile.map(|profile| Self(Some(profile))).map_err(|error| given.fault(error.to_string()))
    }
}

impl Stage for Land {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["ocean", "lake", "mountain"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (bounds, sea_level) = (canvas.bounds(), canvas.row_at(self.sky));
        if bounds.width.min(bounds.height) < LEAST_SIDE {
            return Err(run.failure(format!(
                "it needs a map of {LEAST_SIDE}×{LEAST_SIDE} at least; raise the recipe's `min_size`"
            )));
        }
        let profile = self.heightmap.0.as_ref().map(|profile| (profile, self.submerged as f32));
        let drawn = Zones::draw(self.shape, profile, bounds.width, run.dice.stream("climate"));
        let last = (bounds.width - 1) as f32;
        let zones: Vec<Zone> = bounds.columns().map(|x| drawn.at(x as f32 / last)).collect();
        let mut geography = Geography {
            habitats: self.biomes.clone(),
            bounds,
            sea_level,
            murk: self.murk,
            home: ((drawn.home() * last) as i32).clamp(EDGE_ROOM, bounds.width - EDGE_ROOM),
            climate: zones.iter().map(|zone| Climate::from_bytes(zone.climate.to_bytes())).collect(),
            surface: zones.iter().map(|zone| zone.biome).collect(),
            ground: Vec::new(),
            is_wet: Vec::new(),
        };
        let shaping = Shaping {
            zones: &zones,
            habitats: &self.biomes,
            profile,
            bounds,
            sea_level,
            home: geography.home,
            ruggedness: self.ruggedness as f32,
        };
        let skyline = shaping.skyline(geography.count_by_width(self.lakes), run.dice);
        geography.ground = raise(canvas, &skyline, run.dice.stream("sway"));
        geography.is_wet = self.flood(canvas, &geography, &skyline.lakes);
        geography.home = dry_home(&geography);
        mark_summits(canvas, &geography);
        canvas.geography = Some(Arc::new(geography));
        Ok(())
    }
}

impl Land {
    /// Fills the sea and the lakes, sets the horizon, and returns which columns are wet.
    fn flood(&self, canvas: &mut Canvas, geography: &Geography, lakes: &[i32]) -> Vec<bool> {
        let (ground, sea_level) = (&geography.ground, geography.sea_level);
        let mut levels: Vec<i32> = ground.iter().map(|&row| row.min(sea_level)).collect();
        let mut water: Vec<TilePos> = Vec::new();
        for &middle in lakes {
            let deepest =
                (middle - 20..middle + 20).max_by_key(|&x| ground.get(x as usize)).unwrap_or(middle);
            let floor = TilePos::new(deepest, ground[deepest as usize] - 1);
            water.extend(basin(
                &canvas.blocks,
                floor,
                [geography.scaled(110), geography.scaled(34)],
                BlockId::AIR,
                |block| block != BlockId::AIR,
            ));
        }
        water.extend(
            (0..).zip(ground).flat_map(|(x, &bed)| (sea_level..bed).map(move |y| TilePos::new(x, y))),
        );
        for pos in water {
            if canvas.blocks[pos] == BlockId::AIR {
                (canvas.blocks[pos], canvas.walls[pos]) = (BlockId::WATER, self.murk);
                levels[pos.x as usize] = levels[pos.x as usize].min(pos.y);
            }
        }
        canvas.horizon =
            ground.iter().zip(&levels).map(|(bed, level)| (bed + 1).min(level + SUNLIT_DEPTH)).collect();
        let is_wet: Vec<bool> = levels.iter().zip(ground).map(|(level, bed)| level < bed).collect();
        for (columns, _) in runs(&is_wet).filter(|(columns, is_wet)| *is_wet && columns.len() >= 36) {
            let kind = match geography.surface[columns.start.midpoint(columns.end)] {
                Biome::Ocean => "ocean",
                Biome::Swamp => continue,
                _ => "lake",
            };
            let (level, columns) = (levels[columns.start], columns.start as i32..columns.end as i32);
            canvas.landmarks.push(Landmark::feature(
                kind,
                Rect::spanning(columns.clone(), level..geography.lowest_ground(columns)),
            ));
        }
        is_wet
    }
}

/// A lake or a slope may have taken the column that was meant for the spawn.
fn dry_home(geography: &Geography) -> i32 {
    const REACH: i32 = 250;
    const ROOM: i32 = 14;
    let drawback = |&x: &i32| {
        let columns = (x - ROOM) as usize..(x + ROOM) as usize;
        let wetness = geography.is_wet[columns.clone()].iter().filter(|&&is_wet| is_wet).count() as i32;
        let roughness: i32 =
            geography.ground[columns].windows(2).map(|pair| (pair[0] - pair[1]).pow(2)).sum();
        (x - geography.home).abs() + 12 * roughness + 100 * wetness
    };
    let columns = (geography.home - REACH).max(EDGE_ROOM)
        ..=(geography.home + REACH).min(geography.bounds.width - EDGE_ROOM);
    columns.min_by_key(drawback).unwrap_or(geography.home)
}

fn mark_summits(canvas: &mut Canvas, geography: &Geography) {
    for (columns, _) in geography.stretches().filter(|(_, biome)| *biome == Biome::Mountains) {
        let summit = columns.map(|x| TilePos::new(x, geography.ground[x as usize])).min_by_key(|pos| pos.y);
        let area =
            |summit: TilePos| Rect::new(summit.x - 12, summit.y, 25, 12).intersection(geography.bounds);
        let is_high = |summit: &TilePos| summit.y < geography.sea_level * 2 / 3;
        canvas
            .landmarks
            .extend(summit.filter(is_high).map(|summit| Landmark::feature("mountain", area(summit))));
    }
}
