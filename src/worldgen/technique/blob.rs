//! An ellipse, warped by noise until it no longer looks drawn.

use super::noise::Field;
use crate::world::{Dice, Grid, Rect, TilePos};

pub(crate) struct Blob {
    pub area: Rect,
    /// For each cell of the area: 0 at the heart, 1 on the outline, more outside.
    depths: Grid<f32>,
}

impl Blob {
    /// The area that a blob can reach. `warp` is how far its outline strays, as a share of its radius.
    pub fn reach(centre: TilePos, radii: [f64; 2], warp: f64) -> Rect {
        let [across, down] = radii.map(|radius| (radius * (1.0 + warp)).ceil() as i32);
        Rect::around(centre, across, down)
    }

    pub fn new(centre: TilePos, radii: [f64; 2], warp: f64, dice: Dice) -> Self {
        let area = Self::reach(centre, radii, warp);
        let swell = (radii[0] * radii[1]).sqrt().max(1.0) * 1.1;
        let [sideways, upward] = [0, 1]
            .map(|axis| Field::rolling(dice.nth(axis), swell).sample_every((swell as i32 / 9).max(2), area));
        let mut depths = Grid::filled(area.width, area.height, 0.0);
        // The fields seldom pass 0.6; doubled and clamped, they use the whole of the warp.
        let strayed = |tiles: i32, radius: f64, noise: f32| {
            tiles as f32 / radius as f32 + warp as f32 * (2.0 * noise).clamp(-1.0, 1.0)
        };
        for y in area.rows() {
            let noise = sideways.row(y).into_iter().zip(upward.row(y));
            for ((x, depth), (sideways, upward)) in area.columns().zip(depths.row_mut(y - area.y)).zip(noise)
            {
                let (across, down) =
                    (strayed(x - centre.x, radii[0], sideways), strayed(y - centre.y, radii[1], upward));
                *depth = (across * across + down * down).sqrt();
            }
        }
        Self { area, depths }
    }

    pub fn depth(&self, pos: TilePos) -> f64 {
        self.depths.get(pos.offset(-self.area.x, -self.area.y)).map_or(f64::INFINITY, f64::from)
    }

    pub fn contains(&self, pos: TilePos) -> bool {
        self.depth(pos) < 1.0
    }

    /// Its cells that lie within `bounds`.
    pub fn cells(&self, bounds: Rect) -> impl Iterator<Item = TilePos> {
        self.area.intersection(bounds).positions().filter(|&pos| self.contains(pos))
    }
}
