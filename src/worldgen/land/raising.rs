//! Turns a skyline into ground.

use rayon::prelude::*;

use super::Skyline;
use crate::content::BlockId;
use crate::world::{Dice, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::technique::lattice::{Lattice, STRIP_ROWS, strip_rows};
use crate::worldgen::technique::vector_noise::Noise;

/// No slope leans further than this, in columns.
const MOST_SWAY: usize = 20;

/// Lays dirt on stone, and returns each column's ground. Rows slide sideways, which makes a steep slope overhang.
pub(crate) fn raise(canvas: &mut Canvas, skyline: &Skyline, dice: Dice) -> Vec<i32> {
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
