//! Packs images into one, each with a margin of its own edge pixels so that no neighbour bleeds in.

use etagere::{AtlasAllocator, size2};

use super::Image;
use crate::world::{Rect, TilePos};

const WIDTH: i32 = 2048;
const MOST_HEIGHT: i32 = 8192;

/// A part of the atlas, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sprite {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
    pub mirrored: bool,
}

impl Sprite {
    pub fn part(self, x: i32, y: i32, width: i32, height: i32) -> Self {
        Self { x: self.x + x, y: self.y + y, width, height, ..self }
    }

    pub fn mirrored_if(self, mirrored: bool) -> Self {
        Self { mirrored, ..self }
    }

    pub(super) fn area(self) -> Rect {
        Rect::new(self.x, self.y, self.width, self.height)
    }
}

pub(super) struct Atlas {
    allocator: AtlasAllocator,
    placed: Vec<(TilePos, Image)>,
    overflowed: bool,
}

impl Default for Atlas {
    fn default() -> Self {
        Self {
            allocator: AtlasAllocator::new(size2(WIDTH, MOST_HEIGHT)),
            placed: Vec::new(),
            overflowed: false,
        }
    }
}

impl Atlas {
    pub fn add(&mut self, image: &Image) -> Sprite {
        let (width, height) = (image.width(), image.height());
        let Some(place) = self.allocator.allocate(size2(width + 2, height + 2)) else {
            self.overflowed = true;
            return Sprite::default();
        };
        let corner = TilePos::new(place.rectangle.min.x, place.rectangle.min.y);
        self.placed.push((
            corner,
            Image::from_fn(width + 2, height + 2, |pos| image[image.bounds().nearest(pos.offset(-1, -1))]),
        ));
        Sprite { x: corner.x + 1, y: corner.y + 1, width, height, mirrored: false }
    }

    /// `None` if something did not fit.
    pub fn finish(self) -> Option<Image> {
        let used = self.placed.iter().map(|(corner, image)| corner.y + image.height()).max()?;
        let mut atlas = Image::filled(WIDTH, used.unsigned_abs().next_power_of_two() as i32, [0; 4]);
        for (corner, image) in &self.placed {
            atlas.paste(*corner, image);
        }
        (!self.overflowed).then_some(atlas)
    }
}
