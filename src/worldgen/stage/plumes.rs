use std::f32::consts::FRAC_PI_2;

use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Landmark, Rect};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::Berth;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::stroke::{Dab, Shoot};

/// The thickness of the rock around the magma.
const SHEATH: f32 = 4.5;

parameters! {
    /// Drives branching plumes of magma up from the deep, each in a sheath of rock. It needs `land`.
    struct Plumes {
        /// How many there are.
        count: u32 = 2, 0..=16;
        /// The height of each, in tiles.
        height: i32 = 340, 40..=900;
        /// The share of the height of the map at which they begin.
        foot: f64 = 0.92, 0.5..=0.95;
        /// What the sheath is made of.
        rock: BlockId = "obsidian";
    }
}

impl Stage for Plumes {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["magma_plume"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, mut rng) = (run.geography(canvas)?, run.dice.rng());
        for _ in 0..geography.count_by_width(self.count) {
            let height = geography.scaled(self.height) * rng.random_range(70..=100) / 100;
            let middle = self.foot - f64::from(height) / 2.0 / f64::from(canvas.bounds().height);
            let berth = Berth {
                kind: "magma_plume",
                size: [height * 3 / 4, height],
                depths: [middle; 2],
                firmness: 0.0,
                biomes: &[Biome::Caves, Biome::Obsidian],
            };
            let Some(area) = berth.find(canvas, &geography, &mut rng) else { continue };
            let (from, length) = ([area.centre().x as f32, area.bottom() as f32 - 20.0], height as f32);
            let plume =
                Shoot { from, heading: -FRAC_PI_2, length, radius: length / 28.0, curl: 0.03, forks: 9.0 };
            let fits = |dab: &Dab| area.encloses(dab.grown(SHEATH).area());
            let draft = |_| -> Vec<Dab> {
                plume
                    .grow(&mut rng)
                    .into_iter()
                    .flat_map(|branch| branch.into_iter().take_while(fits))
                    .collect()
            };
            // Of a few, the tallest and bushiest, since one that leaves its area early is a stump.
            let dabs = (0..4)
                .map(draft)
                .min_by_key(|dabs| dabs.iter().map(|dab| dab.tile().y - dabs.len() as i32 / 8).min())
                .unwrap_or_default();
            for dab in dabs.iter().map(|dab| dab.grown(SHEATH * rng.random_range(0.6..1.0))) {
                dab.paint(&mut canvas.blocks, |pos, block| {
                    (*block, canvas.walls[pos]) = (self.rock, self.rock)
                });
            }
            dabs.iter().for_each(|dab| dab.paint(&mut canvas.blocks, |_, block| *block = BlockId::MAGMA));
            let covered = dabs.iter().map(|dab| dab.grown(SHEATH).area()).reduce(Rect::union);
            canvas.landmarks.extend(covered.map(|area| Landmark::feature(berth.kind, area)));
        }
        Ok(())
    }
}
