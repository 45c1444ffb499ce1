//! Carries the biomes of the surface down into the ground, with borders that lean, bulge and interlock.

use rayon::prelude::*;
use wide::f32x8;

use super::{Geography, ease, runs};
use crate::content::Biome;
use crate::world::{BiomeMap, Dice, TilePos};
use crate::worldgen::technique::lattice::Broad;
use crate::worldgen::technique::vector_noise::{LANES, Noise, lanes_from};

/// How far under the ground a biome of the surface goes, in tiles.
const TOPSOIL: f32 = 46.0;

/// `deep` is the share of the height at which the obsidian begins, and then the mantle.
pub(crate) fn paint_regions(biomes: &mut BiomeMap, geography: &Geography, deep: [f64; 2], dice: Dice) {
    let (noise, scale, cell) =
        (Noise::new(dice), Geography::scale_of(geography.bounds), BiomeMap::CELL_SIDE as f32);
    let [obsidian, mantle] = deep.map(|share| share as f32 * geography.bounds.height as f32);
    let (beneath, last) = (beneath(geography), geography.surface.len() - 1);
    let highest = geography.ground.iter().copied().min().unwrap_or(0) as f32;
    let biome_at = |x: usize, y: f32, [lean, fingers, lift]: [f32; 3]| {
        if y + lift * 0.45 > mantle {
            return Biome::Mantle;
        } else if y + lift > obsidian {
            return Biome::Obsidian;
        }
        let depth = y - geography.ground[x] as f32;
        let stray = lean * ease(depth, 0.0, 260.0 * scale) + fingers * ease(depth, -22.0, 36.0);
        let column = ((x as i32 as f32 + stray) as i32).clamp(0, last as i32) as usize;
        match y + lift {
            _ if depth + lift * 0.3 < TOPSOIL * scale => geography.surface[column],
            y if y < beneath[column].1 => beneath[column].0,
            y if y < geography.sea_level as f32 && geography.surface[column] == Biome::Mountains => {
                Biome::Mountains
            }
            _ => Biome::Caves,
        }
    };
    let wave = |index: u32, x: f32x8, y: f32x8, size: [f32; 2], height: f32| {
        noise.nth(index).swell(x, y, size.map(|side| side * scale)) * (height * scale)
    };
    // The widest swells follow the size of the map, or a large biome would have straight sides.
    let grand = (geography.bounds.height.min(geography.bounds.width / 3) as f32 / 1200.0 / scale).max(1.0);
    let lean = Broad::sample(geography.bounds, |x, y| {
        wave(0, x, y, [800.0 * grand, 400.0 * grand], 190.0 * grand)
            + wave(1, x, y, [230.0, 130.0 * grand], 75.0 * grand)
    });
    let lift = Broad::sample(geography.bounds, |x, y| {
        wave(2, x, y, [480.0 * grand, 500.0], 80.0 * grand) + wave(3, x, y, [76.0, 120.0], 42.0)
    });
    biomes.cells.par_rows_mut().for_each(|(row, cells)| {
        let y = (row as f32 + 0.5) * cell;
        for (eighth, cells) in (0..).zip(cells.chunks_mut(LANES)) {
            let first = TilePos::new(eighth * LANES as i32 * BiomeMap::CELL_SIDE, row * BiomeMap::CELL_SIDE);
            let (xs, ys, mut warps) =
                (lanes_from(first.x as f32 + cell / 2.0, cell), f32x8::splat(y), [[0.0; LANES]; 3]);
            if y > highest - cell {
                let ripple = wave(4, xs, ys, [27.0, 19.0], 14.0);
                warps = [
                    lean.at(first).to_array(),
                    (wave(5, xs, ys, [150.0, 34.0], 48.0) + ripple).to_array(),
                    (lift.at(first) + ripple).to_array(),
                ];
            }
            for (lane, (cell, x)) in cells.iter_mut().zip(xs.to_array()).enumerate() {
                *cell = biome_at(
                    (x as u32 as usize).min(last),
                    y,
                    [warps[0][lane], warps[1][lane], warps[2][lane]],
                );
            }
        }
    });
}

/// For each column, the biome under that of the surface and the row that it reaches. A narrow one is shallow too.
fn beneath(geography: &Geography) -> Vec<(Biome, f32)> {
    let wanted: Vec<Option<(Biome, f32)>> =
        geography.surface.iter().map(|&biome| geography.habitats[biome].beneath).collect();
    let mut beneath = vec![(Biome::Caves, 0.0); wanted.len()];
    let sea_level = geography.sea_level as f32;
    for (columns, (biome, reach)) in runs(&wanted).filter_map(|(columns, wanted)| Some((columns, wanted?))) {
        let (middle, half) = ((columns.start + columns.end) as f32 / 2.0, columns.len() as f32 / 2.0);
        let depth = (reach * geography.bounds.height as f32 - sea_level)
            .min(half * 2.6 * (geography.bounds.height as f32 * 3.5 / wanted.len() as f32).max(1.0));
        for x in columns {
            let aside = (x as f32 - middle) / half;
            beneath[x] = (biome, sea_level + depth * (1.0 - 0.55 * aside * aside * aside * aside));
        }
    }
    beneath
}
