//! A large shape with no centre to see: ellipses that bud from one another, frayed by noise.

use std::f32::consts::PI;

use rand::RngExt;
use wide::f32x8;

use super::vector_noise::Noise;
use crate::world::{Dice, Rect};

/// How far noise moves the outline, as a share of the shape's lesser radius.
const FRAYING: f32 = 0.3;

pub(crate) struct Lobes {
    /// It keeps within this.
    pub area: Rect,
    /// Each a middle, and two radii.
    lobes: Vec<[[f32; 2]; 2]>,
    noise: Noise,
}

impl Lobes {
    pub fn filling(area: Rect, count: u32, dice: Dice) -> Self {
        let mut rng = dice.rng();
        let mut lobes: Vec<[[f32; 2]; 2]> = vec![[[0.0; 2], [1.0; 2]]];
        for _ in 1..count {
            let [middle, radii] = lobes[rng.random_range(lobes.len().saturating_sub(2)..lobes.len())];
            // In a wide area they string out from left to right.
            let turn = rng.random_range(-1.0..1.0) * PI * (area.height as f32 / area.width as f32).min(1.0);
            let (down, across) = libm::sincosf(turn);
            let size = rng.random_range(0.5..1.1);
            let reach = |axis: usize| (radii[axis] + size) * 0.62;
            lobes.push([
                [middle[0] + across * reach(0), middle[1] + down * reach(1)],
                [size, size * rng.random_range(0.7..1.1)],
            ]);
        }
        let inner = area.grown(-(area.width.min(area.height) as f32 * FRAYING * 0.36) as i32);
        for (axis, (start, length)) in
            [(inner.x, inner.width), (inner.y, inner.height)].into_iter().enumerate()
        {
            let ends = |way: f32| lobes.iter().map(move |[middle, radii]| middle[axis] + way * radii[axis]);
            let (least, most) = (ends(-1.0).fold(0.0, f32::min), ends(1.0).fold(0.0, f32::max));
            let scale = length.max(1) as f32 / (most - least);
            for [middle, radii] in &mut lobes {
                (middle[axis], radii[axis]) =
                    (start as f32 + (middle[axis] - least) * scale, radii[axis] * scale);
            }
        }
        Self { area, lobes, noise: Noise::new(dice) }
    }

    /// 0 at the heart of a lobe, 1 on the outline, and more outside.
    pub fn depth(&self, x: f32x8, y: f32x8) -> f32x8 {
        let radius = self.area.width.min(self.area.height).max(2) as f32 / 2.0;
        let stray = |index: u32, swell: f32| {
            self.noise.nth(index).layered(x / radius * swell, y / radius * 2.2, 3) * radius * FRAYING
        };
        let (to_x, to_y) = (x + stray(0, 1.2), y + stray(1, 1.8) * 0.7);
        let nearest = self.lobes.iter().fold(f32x8::splat(9.0), |nearest, [middle, radii]| {
            let (across, down) =
                ((to_x - middle[0]) * (1.0 / radii[0]), (to_y - middle[1]) * (1.0 / radii[1]));
            nearest.fast_min(across * across + down * down)
        });
        // Noise must not carry it to the edge of its area, where it would be cut straight.
        let Rect { x: left, y: top, width, height } = self.area;
        let inset = (x - left as f32)
            .fast_min((left + width) as f32 - x)
            .fast_min(y - top as f32)
            .fast_min((top + height) as f32 - y);
        nearest.sqrt() + (1.0 - inset * (5.0 / radius)).fast_max(f32x8::ZERO) * 0.6
    }
}
