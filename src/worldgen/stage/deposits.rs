use super::shared::{self, spreads};
use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::growth::{Sowing, Spread};

parameters! {
    /// Scatters seeds of stone, water and gold on dirt, and grows them into it.
    struct Deposits {
        /// Seeds of stone, as a share of all tiles.
        stone_seeds: f64 = 0.005, 0.0..=0.3;
        /// Seeds of water, as a share of all tiles.
        water_seeds: f64 = 0.001, 0.0..=0.3;
        /// Seeds of gold, as a share of all tiles.
        gold_seeds: f64 = 0.0005, 0.0..=0.3;
        /// How many steps they grow.
        steps: u32 = 4, 0..=32;
        /// The chance, each step, that dirt beside water turns to realgar.
        realgar_growth: f64 = 0.05, 0.0..=1.0;
        /// Failing that, to water.
        water_growth: f64 = 0.3, 0.0..=1.0;
        /// The chance that dirt beside gold turns to gold.
        gold_growth: f64 = 0.15, 0.0..=1.0;
        /// The chance that dirt beside stone turns to stone.
        stone_growth: f64 = 0.5, 0.0..=1.0;
    }
}

impl Stage for Deposits {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let seeds = [
            (BlockId::STONE, self.stone_seeds),
            (BlockId::WATER, self.water_seeds),
            (BlockId::GOLD, self.gold_seeds),
        ];
        let rows = canvas.bounds().rows();
        shared::sow(
            canvas,
            run,
            &mut seeds.map(|(seed, chance)| Sowing { seed, chance, rows: rows.clone() }),
        );
        let rules = [
            Spread { beside: BlockId::WATER, becomes: BlockId::REALGAR, chance: self.realgar_growth },
            spreads(BlockId::WATER, self.water_growth),
            spreads(BlockId::GOLD, self.gold_growth),
            spreads(BlockId::STONE, self.stone_growth),
        ];
        shared::grow_into_dirt(canvas, run, self.steps, &rules)
    }
}
