//! Packs images into one, each with a margin of its own edge pixels so that no neighbour bleeds in.

use etagere::{AtlasAllocator, size2};

use super::Image;
use crate::world::{Rect, TilePos};

const WIDTH: i32 = 4096;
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
        self.placed.push((corner, with_margin(image)));
        Sprite { x: corner.x + 1, y: corner.y + 1, width, height, mirrored: false }
    }

    /// `None` if something did not fit.
    pub fn finish(self) -> Option<Image> {
        let used = self.placed.iter().map(|(corner, image)| corner.y + image.height()).max()?;
        let mut atlas = Image::filled(WIDTH, used.unsigned_abs().next_multiple_of(256) as i32, [0; 4]);
        for (corner, image) in &self.placed {
            atlas.paste(*corner, image);
        }
        (!self.overflowed).then_some(atlas)
    }
}

fn with_margin(image: &Image) -> Image {
    let (width, height) = (image.width(), image.height());
    let mut framed = Image::filled(width + 2, height + 2, [0; 4]);
    for y in 0..height + 2 {
        let (from, to) = (image.row((y - 1).clamp(0, height - 1)), framed.row_mut(y));
        to[1..=from.len()].copy_from_slice(from);
        (to[0], to[from.len() + 1]) = (from[0], from[from.len() - 1]);
    }
    framed
}
