//! Carries the biomes of the surface down into the ground, with borders that lean, bulge and interlock.

use rayon::prelude::*;
use wide::f32x8;

use super::{Geography, ease, runs};
use crate::content::Biome;
use crate::world::{BiomeMap, Dice};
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
        let depth = y - geography.ground[x] as f32;
        let stray = lean * ease(depth, 0.0, 260.0 * scale) + fingers * ease(depth, -4.0, 40.0);
        let column = ((x as f32 + stray) as usize).min(last);
        match y + lift {
            _ if y + lift * 0.4 > mantle => Biome::Mantle,
            y if y > obsidian => Biome::Obsidian,
            _ if depth + lift * 0.3 < TOPSOIL * scale => geography.surface[column],
            y if y < beneath[column].1 => beneath[column].0,
            y if y < geography.sea_level as f32 && geography.surface[column] == Biome::Mountains => {
                Biome::Mountains
            }
            _ => Biome::Caves,
        }
    };
    biomes.cells.par_rows_mut().for_each(|(row, cells)| {
        let y = (row as f32 + 0.5) * cell;
        for (eighth, cells) in cells.chunks_mut(LANES).enumerate() {
            let x = lanes_from(((eighth * LANES) as f32 + 0.5) * cell, cell);
            let wave = |index: u32, [across, down]: [f32; 2], height: f32| {
                noise.nth(index).at(x * (1.0 / across / scale), f32x8::splat(y / down / scale))
                    * (height * scale)
            };
            let warps = match y < highest - cell {
                true => [f32x8::ZERO; 3],
                false => [
                    wave(0, [800.0, 400.0], 190.0) + wave(1, [230.0, 130.0], 75.0),
                    wave(2, [150.0, 34.0], 48.0) + wave(3, [44.0, 15.0], 15.0),
                    wave(4, [330.0, 500.0], 55.0)
                        + wave(5, [64.0, 120.0], 42.0)
                        + wave(6, [21.0, 30.0], 13.0),
                ],
            }
            .map(f32x8::to_array);
            for (lane, (cell, x)) in cells.iter_mut().zip(x.to_array()).enumerate() {
                *cell = biome_at((x as usize).min(last), y, warps.map(|warp| warp[lane]));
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
