use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId, Profile, SourceFile};
use crate::world::{Climate, Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::{Geography, Habitats, Shape, Shaping, Skyline, Zone, Zones, runs};
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::technique::basin::basin;
use crate::worldgen::technique::lattice::{Lattice, STRIP_ROWS, strip_rows};
use crate::worldgen::technique::vector_noise::Noise;

/// Daylight reaches this many rows into deep water.
const SUNLIT_DEPTH: i32 = 30;
/// No slope leans further than this, in columns.
const MOST_SWAY: usize = 20;
const LEAST_SIDE: i32 = 200;

parameters! {
    /// Draws height, temperature and humidity along the world, names the biomes from them, and raises the ground with its seas and lakes.
    /// Its counts and sizes, and those of the stages that need it, are for a map of 4200×1200.
    struct Land {
        /// A `continent`, an `island`, an `atoll` around a lagoon, or a low `swamp`.
        shape: Shape = "continent";
        /// A profile of your own in place of the shape: numbers, or the path of a PNG, CSV or text file.
        heightmap: Heightmap = "";
        /// The share of that profile's range, from its lowest point up, that is under the sea.
        flooded: f64 = 0.2, 0.0..=0.9;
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
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (bounds, sea_level) = (canvas.bounds(), canvas.row_at(self.sky));
        if bounds.width.min(bounds.height) < LEAST_SIDE {
            return Err(run.failure(format!(
                "it needs a map of {LEAST_SIDE}×{LEAST_SIDE} at least; raise the recipe's `min_size`"
            )));
        }
        let profile = self.heightmap.0.as_ref().map(|profile| (profile, self.flooded as f32));
        let drawn = Zones::draw(self.shape, profile, bounds.width, run.dice.stream("climate"));
        let last = (bounds.width - 1) as f32;
        let zones: Vec<Zone> = bounds.columns().map(|x| drawn.at(x as f32 / last)).collect();
        let mut geography = Geography {
            habitats: self.biomes.clone(),
            bounds,
            sea_level,
            murk: self.murk,
            home: ((drawn.home() * last) as i32).clamp(50, bounds.width - 50),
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
        mark_summits(canvas, &geography);
        canvas.geography = Some(Arc::new(geography));
        Ok(())
    }
}

/// Lays dirt on stone, and returns each column's ground. Rows slide sideways, which makes a steep slope overhang.
fn raise(canvas: &mut Canvas, skyline: &Skyline, dice: Dice) -> Vec<i32> {
    let (bounds, noise, width) = (canvas.bounds(), Noise::new(dice), skyline.rows.len());
    let near = |x: usize| {
        (x.saturating_sub(MOST_SWAY)..(x + MOST_SWAY + 1).min(width))
            .map(|x| (skyline.rows[x], skyline.soil[x]))
    };
    // Outside these rows, a column is all air or all stone.
    let uncertain: Vec<[i32; 2]> = (0..width)
        .map(|x| {
            near(x).fold([i32::MAX, 0], |[top, bottom], (row, soil)| {
                [top.min(row as i32), bottom.max((row + 1.6 * soil) as i32 + 2)]
            })
        })
        .collect();
    let [highest, lowest] =
        uncertain.iter().fold([i32::MAX, 0], |[a, b], &[top, bottom]| [a.min(top), b.max(bottom)]);
    canvas.blocks.cells_mut().par_chunks_mut(width * STRIP_ROWS as usize).enumerate().for_each(
        |(index, strip)| {
            let rows = strip_rows(bounds, index);
            if rows.end <= highest || rows.start >= lowest {
                return strip.fill(if rows.start >= lowest { BlockId::STONE } else { BlockId::AIR });
            }
            let area = Rect::spanning(bounds.columns(), rows.clone());
            let (sway, mut sways) = (
                Lattice::sample(area, |_, x, y| noise.layered(x * (1.0 / 60.0), y * (1.0 / 20.0), 2)),
                Vec::new(),
            );
            for (y, row) in rows.zip(strip.chunks_mut(width)) {
                sway.row(y, &mut sways);
                for (x, ((block, &sway), &[top, bottom])) in
                    row.iter_mut().zip(&sways).zip(&uncertain).enumerate()
                {
                    *block = if y < top || y >= bottom {
                        if y < top { BlockId::AIR } else { BlockId::STONE }
                    } else {
                        let from = ((x as f32 + 0.5 + sway * skyline.overhang[x]) as usize).min(width - 1);
                        match y as f32 - skyline.rows[from] {
                            ..0.0 => BlockId::AIR,
                            depth if depth < skyline.soil[from] * (1.0 + 0.45 * sway) => BlockId::DIRT,
                            _ => BlockId::STONE,
                        }
                    };
                }
            }
        },
    );
    let ground = |(x, [_, bottom]): (i32, &[i32; 2])| {
        (0..bounds.height.min(*bottom))
            .rev()
            .find(|&y| canvas.blocks[TilePos::new(x, y)] == BlockId::AIR)
            .map_or(0, |y| y + 1)
    };
    (0..).zip(&uncertain).map(ground).collect()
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
