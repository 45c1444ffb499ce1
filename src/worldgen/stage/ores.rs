use super::shared::{self, spreads};
use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::growth::Sowing;

parameters! {
    /// Scatters stone, iron ore and gold ore on dirt and grows them. Every second planetoid gets a core of gold ore.
    struct Ores {
        /// Seeds of stone, as a share of all tiles.
        stone_seeds: f64 = 0.004, 0.0..=0.3;
        /// The chance, each step, that dirt beside stone turns to stone.
        stone_growth: f64 = 0.55, 0.0..=1.0;
        /// Seeds of iron ore, as a share of all tiles.
        iron_seeds: f64 = 0.001, 0.0..=0.3;
        /// The chance that dirt beside iron ore turns to it.
        iron_growth: f64 = 0.28, 0.0..=1.0;
        /// Seeds of gold ore, as a share of all tiles.
        gold_seeds: f64 = 0.0005, 0.0..=0.3;
        /// The chance that dirt beside gold ore turns to it.
        gold_growth: f64 = 0.2, 0.0..=1.0;
        /// The share of the height above which no gold ore is seeded.
        gold_depth: f64 = 0.35, 0.0..=1.0;
        /// How many steps they grow.
        steps: u32 = 4, 0..=32;
        /// The radius of a core, as a share of its planetoid's.
        core: f64 = 0.4, 0.0..=1.0;
    }
}

impl Stage for Ores {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (everywhere, deep) = (canvas.bounds().rows(), canvas.band(self.gold_depth..1.0).rows());
        let mut seeds = [
            Sowing { seed: BlockId::STONE, chance: self.stone_seeds, rows: everywhere.clone() },
            Sowing { seed: BlockId::IRON_ORE, chance: self.iron_seeds, rows: everywhere },
            Sowing { seed: BlockId::GOLD_ORE, chance: self.gold_seeds, rows: deep },
        ];
        shared::sow(canvas, run, &mut seeds);
        shared::fill_cores(canvas, 1, self.core, BlockId::GOLD_ORE);
        let rules = [
            spreads(BlockId::GOLD_ORE, self.gold_growth),
            spreads(BlockId::IRON_ORE, self.iron_growth),
            spreads(BlockId::STONE, self.stone_growth),
        ];
        shared::grow_into_dirt(canvas, run, self.steps, &rules)
    }
}
