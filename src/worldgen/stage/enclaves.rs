use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{BiomeMap, Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::Berth;
use crate::worldgen::land::{CaveField, Cavern, Geography};
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::technique::lattice::Lattice;
use crate::worldgen::technique::lobes::Lobes;
use crate::worldgen::technique::vector_noise::Noise;

/// Where there is no room for one, a smaller one is tried: these shares of the size, in turn.
const SHRINKING: [f32; 4] = [1.0, 0.8, 0.62, 0.45];

parameters! {
    /// Sets patches of a biome in the ground, with its own rock and caves, and a vast cave in each if it is hollow. It needs `land`.
    struct Enclaves {
        /// The biome. With `caves`, the rock and the biome stay as they are.
        biome: Biome = "caves";
        /// The kind of landmark that each is.
        landmark: String = "cavern";
        /// How many there are.
        count: u32 = 3, 0..=32;
        /// The width of the largest, in tiles.
        width: i32 = 280, 60..=900;
        /// Its height.
        height: i32 = 150, 40..=500;
        /// How many ellipses each is made of.
        lobes: u32 = 5, 1..=12;
        /// The share of the height above which none has its middle.
        top: f64 = 0.45, 0.0..=1.0;
        /// The share of the height below which none has its middle.
        bottom: f64 = 0.75, 0.0..=1.0;
        /// The share of its radius that is one cave.
        hollow: f64 = 0.9, 0.0..=0.95;
        /// The share of its height that is under the biome's liquid.
        flooded: f64 = 0, 0.0..=1.0;
        /// What grows in that cave: `dripstone`, `prisms` of the biome's innermost rock and its soil, or `nothing`.
        growths: Growths = "dripstone";
    }
}

#[derive(Clone, Copy)]
pub(super) enum Growths {
    Dripstone,
    Prisms,
    Nothing,
}

impl Parameter for Growths {
    const CHOICES: &[&str] = &["dripstone", "prisms", "nothing"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&[Self::Dripstone, Self::Prisms, Self::Nothing])
    }
}

impl Stage for Enclaves {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec![&self.landmark]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let geography = run.geography(canvas)?;
        let lesser = CaveField::new(geography.habitats[self.biome].caves, 1.0, run.dice);
        for index in 0..geography.count_by_area(self.count) {
            let dice = run.dice.nth(index.into());
            let mut rng = dice.rng();
            let size = [self.width, self.height].map(|side| {
                geography.scaled(side) as f32 * if index == 0 { 1.0 } else { rng.random_range(0.65..1.0) }
            });
            let found = SHRINKING.into_iter().find_map(|share| {
                let berth = Berth {
                    kind: &self.landmark,
                    size: size.map(|side| (side * share) as i32),
                    depths: [self.top, self.bottom],
                    firmness: 0.0,
                    biomes: &[Biome::Caves],
                };
                berth.find(canvas, &geography, &mut rng)
            });
            if let Some(area) = found {
                self.add(
                    canvas,
                    &geography,
                    &Lobes::filling(area, self.lobes, dice.stream("shape")),
                    &lesser,
                    dice,
                );
                canvas.landmarks.push(Landmark::feature(&self.landmark, area));
            }
            run.check_cancelled()?;
        }
        Ok(())
    }
}

impl Enclaves {
    fn add(&self, canvas: &mut Canvas, geography: &Geography, lobes: &Lobes, lesser: &CaveField, dice: Dice) {
        let (habitat, mut rng) = (&geography.habitats[self.biome], dice.rng());
        let (cavern, is_apart) = (Cavern { lobes, hollow: self.hollow as f32 }, self.biome != Biome::Caves);
        let depths = Lattice::sample(lobes.area, |_, x, y| lobes.depth(x, y));
        if is_apart {
            self.lay_rock(canvas, &habitat.rock, &depths, lobes.area, dice);
        }
        cavern.carve(
            canvas,
            is_apart.then_some(lesser),
            if self.flooded > 0.0 { 0.88 } else { 1.05 },
            dice.stream("caves"),
        );
        let level = lobes.area.bottom() - (f64::from(lobes.area.height) * self.flooded) as i32;
        let ceilings = cavern.gaps(canvas, 9..30, &mut rng);
        canvas.openings.extend(
            ceilings
                .iter()
                .map(|(top, _)| top.offset(0, 5))
                .filter(|pos| pos.y < level - 10)
                .min_by_key(|pos| pos.y),
        );
        match self.growths {
            Growths::Dripstone => cavern.add_dripstone(canvas, &mut rng),
            Growths::Prisms => {
                cavern.add_prisms(canvas, [habitat.rock[habitat.rock.len() - 1][0], habitat.soil], &mut rng)
            }
            Growths::Nothing => {}
        }
        if self.flooded > 0.0 {
            depths.for_each(|pos, depth| {
                if pos.y >= level && depth < 1.0 && canvas.blocks[pos] == BlockId::AIR {
                    canvas.blocks[pos] = habitat.liquid;
                }
            });
        }
        cavern.open_up(canvas);
    }

    /// The tiers of rock lie from the rim inward, and the rocks of a tier in patches.
    fn lay_rock(
        &self,
        canvas: &mut Canvas,
        tiers: &[Vec<BlockId>],
        depths: &Lattice,
        area: Rect,
        dice: Dice,
    ) {
        let (noise, side) = (Noise::new(dice.stream("patches")), BiomeMap::CELL_SIDE);
        let patches = Lattice::sample(area, |_, x, y| noise.layered(x * (1.0 / 70.0), y * (1.0 / 34.0), 3));
        let (mut depth_row, mut patch_row) = (Vec::new(), Vec::new());
        for y in area.rows() {
            depths.row(y, &mut depth_row);
            patches.row(y, &mut patch_row);
            for (x, (depth, patch)) in
                area.columns().zip(depth_row.iter().zip(&patch_row)).filter(|(_, (depth, _))| **depth < 1.0)
            {
                let inward = (1.0 - depth) / (1.0 - self.hollow as f32);
                let tier = &tiers[((inward * tiers.len() as f32) as usize).min(tiers.len() - 1)];
                let (pos, rock) = (TilePos::new(x, y), tier[((patch + 2.0) * 3.0) as usize % tier.len()]);
                (canvas.blocks[pos], canvas.walls[pos]) = (rock, rock);
                if x % side == side / 2 && y % side == side / 2 {
                    canvas.biomes.cells[TilePos::new(x / side, y / side)] = self.biome;
                }
            }
        }
    }
}
