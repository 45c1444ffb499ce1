use rayon::prelude::*;
use wide::f32x8;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{BiomeMap, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::{CaveField, Geography};
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::bit_grid::BitGrid;
use crate::worldgen::technique::lattice::Broad;
use crate::worldgen::technique::vector_noise::{LANES, Noise};

parameters! {
    /// Opens each biome's caves in its own shape, with small pockets between them, by a cellular automaton. It needs `land`.
    struct Caves {
        /// How much is open, beside what the biomes' files say.
        openness: f64 = 1, 0.0..=2.0;
        /// The chance that a tile starts as air, where small pockets are thickest.
        pockets: f64 = 0.45, 0.0..=0.5;
    }
}

impl Stage for Caves {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, cell) = (run.geography(canvas)?, BiomeMap::CELL_SIDE);
        let fields = Biome::ALL.map(|biome| {
            CaveField::new(
                geography.habitats[biome].caves,
                self.openness as f32,
                run.dice.stream(biome.name()),
            )
        });
        let (roofs, noise, cells) = (roofs(&geography), Noise::new(run.dice), &canvas.biomes.cells);
        let thickets = Broad::sample(canvas.bounds(), |x, y| noise.swell(x, y, [150.0, 90.0]));
        let pockets = 2.0 * self.pockets as f32 - 1.0;
        let mut open = BitGrid::scattered(canvas.bounds(), run.dice, |first, x, y| {
            let columns: [usize; LANES] =
                std::array::from_fn(|lane| ((first.x / cell) as usize + lane).min(roofs.len() - 1));
            let cover = (y - f32x8::from_array(columns.map(|column| roofs[column]))) * 0.1 - 1.0;
            if cover.simd_le(-1.0).all() {
                return cover;
            }
            let biomes = columns
                .map(|column| cells[TilePos::new(column as i32, (first.y / cell).min(cells.height() - 1))]);
            let mut odds = fields[biomes[0] as usize].at(x, y).to_array();
            for lane in (1..LANES).filter(|&lane| biomes[lane] != biomes[lane - 1]) {
                odds[lane..].copy_from_slice(&fields[biomes[lane] as usize].at(x, y).to_array()[lane..]);
            }
            let speckle = (thickets.at(first) - 0.4).fast_min(f32x8::ZERO) * 0.45 + pockets;
            f32x8::from_array(odds).fast_max(speckle).fast_min(cover)
        });
        for step in (0..).take(CaveField::STEPS as usize) {
            run.show_draft(Some(step), &|| {
                let mut draft = canvas.clone();
                hollow(&mut draft, &open);
                draft
            })?;
            open = open.smoothed();
        }
        hollow(canvas, &open);
        open_windows(canvas, &geography, &open);
        Ok(())
    }
}

/// The last rows stay whole, to hold the magma.
fn hollow(canvas: &mut Canvas, open: &BitGrid) {
    let rows = canvas.bounds().height as usize - 3;
    canvas.blocks.par_rows_mut().take(rows).for_each(|(y, row)| open.stamp(y, row, BlockId::AIR));
}

/// Takes the back wall from the middle of wide caves, so that the biome's backdrop shows. Near the surface, the sky would.
fn open_windows(canvas: &mut Canvas, geography: &Geography, open: &BitGrid) {
    const BELOW_THE_SEA: i32 = 50;
    let windows = open.eroded().eroded().eroded().smoothed().smoothed();
    let first =
        geography.lowest_ground(geography.bounds.columns()).max(geography.sea_level + BELOW_THE_SEA) + 8;
    canvas.walls.par_rows_mut().skip(first as usize).for_each(|(y, row)| windows.stamp(y, row, BlockId::AIR));
}

/// For each column of the biome map, the row above which there is no cave. It is lower under water, which must not drain.
fn roofs(geography: &Geography) -> Vec<f32> {
    let roof = |x: i32| {
        let is_wet = (x - 12..x + 12).any(|x| geography.is_wet.get(x as usize) == Some(&true));
        if is_wet {
            geography.lowest_ground(x - 12..x + 12) + 6
        } else {
            geography.lowest_ground(x - 4..x + 4)
        }
    };
    geography.bounds.columns().step_by(BiomeMap::CELL_SIDE as usize).map(|x| roof(x) as f32).collect()
}
