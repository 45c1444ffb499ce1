use std::f32::consts::TAU;

use rand::{Rng, RngExt};

use super::{Outcome, Run, Stage};
use crate::content::{BlockId, Vein};
use crate::world::{Grid, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::Habitats;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::stroke::{Dab, Shoot, point_of};

/// The ground is tried in squares of this side, each of which can have one vein.
const PLOT: i32 = 14;

parameters! {
    /// Lays each biome's ores in branching veins, with a trail of specks that leads to each. It needs `land`.
    struct Veins {
        /// How many there are, beside what the biomes' files say.
        richness: f64 = 1, 0.0..=4.0;
        /// The length of a trail, in tiles.
        traces: i32 = 26, 0..=100;
    }
}

impl Stage for Veins {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, bounds) = (run.geography(canvas)?, canvas.bounds());
        let odds_of_one = self.richness as f32 * (PLOT * PLOT) as f32 / 100_000.0;
        for plot in bounds.in_cells_of(PLOT).positions() {
            let [across, down, roll, _] = run.dice.four_rolls(plot).map(i32::from);
            let pos = TilePos::new(plot.x * PLOT + across % PLOT, plot.y * PLOT + down % PLOT);
            if !canvas.blocks.get(pos).is_some_and(|block| geography.habitats.is_ground(block))
                || pos.y < geography.ground[pos.x as usize]
            {
                continue;
            }
            let (depth, mut roll) = (pos.y as f32 / bounds.height as f32, roll as f32 / 65_536.0);
            let veins = geography.habitats[canvas.biomes.at(pos)]
                .veins
                .iter()
                .filter(|vein| vein.depth.contains(&depth));
            let found = veins.into_iter().find(|vein| {
                roll -= vein.count * odds_of_one;
                roll < 0.0
            });
            if let Some(vein) = found {
                self.lay(
                    &mut canvas.blocks,
                    &geography.habitats,
                    vein,
                    pos,
                    &mut run.dice.nth(run.dice.bits(pos).into()).rng(),
                );
            }
        }
        Ok(())
    }
}

impl Veins {
    fn lay(
        &self,
        blocks: &mut Grid<BlockId>,
        habitats: &Habitats,
        vein: &Vein,
        middle: TilePos,
        rng: &mut impl Rng,
    ) {
        let mut paint = |dab: Dab| {
            dab.paint(blocks, |_, block| {
                *block = if habitats.is_ground(*block) { vein.block } else { *block }
            })
        };
        let (size, heading) = (rng.random_range(0.6..1.3), rng.random_range(0.0..TAU));
        for heading in [heading, heading + TAU / 2.0] {
            let half = Shoot {
                from: point_of(middle),
                heading,
                length: vein.length * size / 2.0,
                radius: vein.thickness * size / 2.0,
                curl: 0.16,
                forks: 1.0,
            };
            let branches = half.grow(rng);
            branches.iter().flatten().copied().for_each(&mut paint);
            // A patch of common rock needs no sign.
            let Some(tip) = branches[0].last().filter(|_| !habitats.is_ground(vein.block)) else { continue };
            let (down, across) = libm::sincosf(heading);
            let gaps = std::iter::successors(Some(3.0_f32), |gone| Some(gone * 1.5 + 1.5));
            for gone in gaps.take_while(|&gone| gone < self.traces as f32) {
                let mut near = |place: f32| (place + rng.random_range(-1.2..1.2)).floor();
                paint(Dab {
                    at: [near(tip.at[0] + across * gone), near(tip.at[1] + down * gone)],
                    radius: 0.0,
                });
            }
        }
    }
}
