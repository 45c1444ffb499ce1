use std::ops::Range;

use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::{Flora, Species};

const WIDEST_STAND: i32 = 130;
const SOIL_DEPTH: i32 = 9;

parameters! {
    /// Plants a stand of each species side by side, from the coldest to the warmest and back, each on its own soil.
    struct Grove {
        /// The gap from one plant to the next, as a share of its width.
        spacing: f64 = 0.9, 0.3..=4.0;
        /// How tall the plants are, beside the heights in their files.
        size: f64 = 1, 0.5..=1.6;
        /// The folder of the plants' files.
        plants: Flora = "plants";
    }
}

impl Stage for Grove {
    fn kinds_of_place(&self) -> Vec<&str> {
        self.plants.0.iter().map(|species| species.name.as_str()).chain(["lake"]).collect()
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (flora, width) = (&self.plants.0, canvas.bounds().width);
        let count = (flora.len() as i32).max(width / WIDEST_STAND);
        let there_and_back =
            flora.iter().chain(flora.iter().rev().skip(1).take(flora.len().saturating_sub(2))).cycle();
        let stands: Vec<(Range<i32>, &Species)> = (0..count)
            .map(|index| index * width / count..(index + 1) * width / count)
            .zip(there_and_back)
            .collect();
        for (columns, species) in &stands {
            prepare_ground(canvas, columns.clone(), species, run.dice);
        }
        for (index, (columns, species)) in (0..).zip(stands) {
            self.plant(canvas, columns, species, run.dice.nth(index))?;
            run.check_cancelled()?;
        }
        Ok(())
    }
}

impl Grove {
    fn plant(&self, canvas: &mut Canvas, columns: Range<i32>, species: &Species, dice: Dice) -> Outcome {
        let (mut rng, traits) = (dice.rng(), &species.traits);
        let medium = if traits.submerged { BlockId::WATER } else { BlockId::AIR };
        let mut x = columns.start + rng.random_range(3..9);
        while x < columns.end {
            let plant = species.grow(self.size, dice.nth(x as u64))?;
            let width = plant
                .keys()
                .next_back()
                .zip(plant.keys().next())
                .map_or(1, |(right, left)| right.x - left.x + 1);
            let ground =
                ground_in(canvas, x).filter(|&ground| canvas.blocks.get(ground.above()) == Some(medium));
            let is_deep_enough = |ground: &TilePos| {
                !traits.submerged
                    || canvas.blocks.get(ground.offset(0, -traits.height.start())) == Some(medium)
            };
            let Some(ground) = ground.filter(is_deep_enough) else {
                x += 2;
                continue;
            };
            let mut area = Rect::new(x, ground.y - 1, 1, 1);
            for (place, block) in plant {
                // The trunk goes on down where the ground falls away.
                let roots = (0..if place.y == 0 && block == traits.trunk { 3 } else { 1 })
                    .map(|down| ground.offset(place.x, place.y + down - 1));
                for pos in
                    roots.filter(|&pos| canvas.blocks.get(pos) == Some(medium)).collect::<Vec<TilePos>>()
                {
                    canvas.build(pos, block, None);
                    area = area.union(Rect::around(pos, 0, 0));
                }
            }
            canvas.landmarks.push(Landmark::structure(&species.name, area));
            x += 2 + (f64::from(width) * self.spacing * rng.random_range(0.8..1.3)) as i32;
        }
        Ok(())
    }
}

fn ground_in(canvas: &Canvas, x: i32) -> Option<TilePos> {
    let rows = (canvas.horizon[x as usize] - SOIL_DEPTH).max(0)..canvas.bounds().height;
    rows.map(|y| TilePos::new(x, y)).find(|&pos| canvas.table[canvas.blocks[pos]].is_solid())
}

fn prepare_ground(canvas: &mut Canvas, columns: Range<i32>, species: &Species, dice: Dice) {
    if species.traits.submerged {
        dig_lagoon(canvas, columns.clone(), species.traits.height.end() + 7);
    }
    let soil = species.traits.soil;
    for x in columns.clone() {
        let Some(ground) = ground_in(canvas, x) else { continue };
        let depth = (x + 1 - columns.start).min(columns.end - x).min(SOIL_DEPTH)
            + (dice.bits(TilePos::new(x / 3, 0)) % 3) as i32;
        for pos in (0..depth).map(|down| ground.offset(0, down)) {
            if canvas.blocks.get(pos) == Some(BlockId::DIRT) {
                canvas.blocks[pos] = soil;
            }
        }
    }
    let biome = match soil {
        BlockId::SAND => Biome::Desert,
        BlockId::SNOW => Biome::Tundra,
        _ => return,
    };
    let horizon = &canvas.horizon;
    canvas.biomes.paint(Rect::spanning(columns, canvas.blocks.bounds().rows()), biome, |pos| {
        pos.y < horizon[pos.x as usize] + SOIL_DEPTH
    });
}

/// A bowl with a sound bed, filled to its lower rim.
fn dig_lagoon(canvas: &mut Canvas, columns: Range<i32>, deepest: i32) {
    const BED: i32 = 3;
    let rims = [columns.start, columns.end - 1].map(|x| ground_in(canvas, x).map(|ground| ground.y));
    let ([Some(left), Some(right)], width) = (rims, f64::from(columns.end - 1 - columns.start).max(1.0))
    else {
        return;
    };
    let level = left.max(right);
    for x in columns.clone() {
        let along = f64::from(x - columns.start) / width;
        let bed = (f64::from(left)
            + f64::from(right - left) * along
            + f64::from(deepest) * (4.0 * along * (1.0 - along)).min(0.8) / 0.8) as i32;
        let top = ground_in(canvas, x).map_or(level, |ground| ground.y.min(level));
        for pos in (top..bed.max(level) + BED).map(|y| TilePos::new(x, y)) {
            let open = if pos.y < level { BlockId::AIR } else { BlockId::WATER };
            canvas.blocks.set(pos, if pos.y < bed { open } else { BlockId::DIRT });
            // The far bank, or the desert would be seen through the water.
            let behind = if pos.y < level { BlockId::AIR } else { BlockId::CRAG };
            canvas.walls.set(pos, if pos.y <= bed { behind } else { BlockId::DIRT });
        }
        canvas.horizon[x as usize] = (bed + 1).clamp(0, canvas.bounds().height);
    }
    canvas.landmarks.push(Landmark::feature(
        "lake",
        Rect::spanning(columns, level..level + deepest).intersection(canvas.bounds()),
    ));
}
