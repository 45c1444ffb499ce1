//! Which part of the world the window shows.

use macroquad::math::{DVec2, Vec2};

use crate::app::art::TILE_PIXELS;
use crate::motion::Vector;
use crate::world::{Rect, TilePos};

/// It stands on whole pixels of the screen, so that nothing shimmers and no seam opens.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Camera {
    /// The top left of the window, in screen pixels from the top left of the world.
    corner: [i32; 2],
    /// The window's size in screen pixels.
    pub screen: [i32; 2],
    /// Screen pixels to a pixel of the art.
    pub zoom: i32,
}

impl Camera {
    pub const ZOOMS: std::ops::RangeInclusive<i32> = 1..=6;

    /// The zoom that shows about 30 rows of tiles.
    pub fn usual_zoom(screen: [i32; 2]) -> i32 {
        ((screen[1] + 240) / 480).clamp(*Self::ZOOMS.start(), *Self::ZOOMS.end())
    }

    /// `focus` is in pixels of the art. The view stays inside the world where it fits.
    pub fn looking_at(focus: DVec2, world: Rect, screen: [i32; 2], zoom: i32) -> Self {
        let extent = [world.width, world.height].map(|tiles| tiles * TILE_PIXELS * zoom);
        let corner = [0, 1].map(|axis| {
            let slack = extent[axis] - screen[axis];
            if slack < 0 {
                slack / 2
            } else {
                ((focus[axis] * f64::from(zoom)).round() as i32 - screen[axis] / 2).clamp(0, slack)
            }
        });
        Self { corner, screen, zoom }
    }

    /// For things that are placed on the window and not in the world.
    pub fn fixed(screen: [i32; 2], zoom: i32) -> Self {
        Self { corner: [0, 0], screen, zoom }
    }

    /// The corner as whole pixels of the art, and the screen pixels that are left over. Both are exact as floats.
    pub fn split_corner(&self) -> [[f32; 2]; 2] {
        [
            self.corner.map(|place| place.div_euclid(self.zoom) as f32),
            self.corner.map(|place| place.rem_euclid(self.zoom) as f32),
        ]
    }

    /// In pixels of the art.
    pub fn corner(&self) -> Vec2 {
        Vec2::from(self.corner.map(|place| place as f32)) / self.zoom as f32
    }

    /// In pixels of the art.
    pub fn size(&self) -> Vec2 {
        Vec2::from(self.screen.map(|length| length as f32)) / self.zoom as f32
    }

    pub fn tile_under(&self, pointer: [f32; 2]) -> TilePos {
        let [x, y] = [0, 1].map(|axis| {
            (self.corner[axis] + pointer[axis].floor() as i32).div_euclid(TILE_PIXELS * self.zoom)
        });
        TilePos::new(x, y)
    }

    /// The screen pixel of a tile's top left.
    pub fn place_of(&self, tile: TilePos) -> [i32; 2] {
        [tile.x * TILE_PIXELS * self.zoom - self.corner[0], tile.y * TILE_PIXELS * self.zoom - self.corner[1]]
    }

    pub fn place_of_point(&self, point: Vector) -> [f32; 2] {
        ((super::in_pixels(point) * f64::from(self.zoom)) - DVec2::from(self.corner.map(f64::from)))
            .as_vec2()
            .into()
    }

    pub fn tiles(&self) -> Rect {
        Rect::new(self.corner[0], self.corner[1], self.screen[0], self.screen[1])
            .in_cells_of(TILE_PIXELS * self.zoom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pointer_hits_the_tile_that_is_drawn_under_it() {
        for zoom in Camera::ZOOMS {
            let camera = Camera::looking_at(
                DVec2::new(260_000.37, 64_000.81),
                Rect::new(0, 0, 16384, 4096),
                [961, 541],
                zoom,
            );
            for tile in camera.tiles().positions() {
                let first = camera.place_of(tile).map(|place| place as f32);
                let last = first.map(|place| place + (TILE_PIXELS * zoom) as f32 - 0.01);
                assert_eq!([camera.tile_under(first), camera.tile_under(last)], [tile; 2]);
            }
        }
    }
}
