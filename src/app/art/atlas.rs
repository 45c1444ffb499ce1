//! Packs images into one, each with a margin of its own edge pixels so that no neighbour bleeds in.

use std::collections::HashMap;

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::Image;
use crate::content::art::Rgba;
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

/// Free room, from a corner to the right edge.
struct Shelf {
    free: TilePos,
    height: i32,
}

/// Most of the art comes in a few sizes, so shelves of just those heights waste little.
#[derive(Default)]
pub(super) struct Atlas {
    shelves: Vec<Shelf>,
    pixels: Vec<Rgba>,
    /// By a hash of their pixels, so that what blocks have in common is kept once.
    known: HashMap<u64, Sprite>,
    overflowed: bool,
}

impl Atlas {
    pub fn add(&mut self, image: &Image) -> Sprite {
        let (width, height) = (image.width(), image.height());
        let hash = xxh3_64_with_seed(image.cells().as_flattened(), width as u64);
        if let Some(&sprite) = self.known.get(&hash) {
            return sprite;
        }
        if image.cells().is_empty() {
            return Sprite::default();
        }
        let Some(corner) = self.allot(width + 2, height + 2) else {
            self.overflowed = true;
            return Sprite::default();
        };
        for y in 0..height + 2 {
            let from = image.row((y - 1).clamp(0, height - 1));
            let to = &mut self.pixels[((corner.y + y) * WIDTH + corner.x) as usize..];
            to[1..=from.len()].copy_from_slice(from);
            (to[0], to[from.len() + 1]) = (from[0], from[from.len() - 1]);
        }
        *self.known.entry(hash).or_insert(Sprite {
            x: corner.x + 1,
            y: corner.y + 1,
            width,
            height,
            mirrored: false,
        })
    }

    /// `None` if something did not fit.
    pub fn finish(self) -> Option<Image> {
        (!self.overflowed).then(|| Image::from_cells(WIDTH, self.height(), self.pixels))
    }

    fn height(&self) -> i32 {
        self.pixels.len() as i32 / WIDTH
    }

    fn allot(&mut self, width: i32, height: i32) -> Option<TilePos> {
        // Small sprites come in every height, so they share shelves.
        let height = if height < 64 { height.unsigned_abs().next_multiple_of(8) as i32 } else { height };
        let fits = |shelf: &&mut Shelf| shelf.height >= height && shelf.free.x + width <= WIDTH;
        let corner =
            if let Some(shelf) = self.shelves.iter_mut().filter(fits).min_by_key(|shelf| shelf.height) {
                // What is left of it lies under the new one.
                let corner = shelf.free;
                *shelf = Shelf { free: corner.offset(0, height), height: shelf.height - height };
                corner
            } else {
                let top = Some(self.height()).filter(|top| top + height <= MOST_HEIGHT && width <= WIDTH)?;
                self.pixels.resize(((top + height) * WIDTH) as usize, [0; 4]);
                TilePos::new(0, top)
            };
        self.shelves.retain(|shelf| shelf.height > 0);
        self.shelves.push(Shelf { free: corner.offset(width, 0), height });
        Some(corner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_image_comes_back_whole_with_a_margin_of_its_own_colour() {
        let mut atlas = Atlas::default();
        let image =
            |shade: u8| Image::filled(1 + i32::from(shade) * 3, 1 + i32::from(shade) % 5 * 17, [shade; 4]);
        let sprites: Vec<Sprite> = (0..200).map(|shade| atlas.add(&image(shade))).collect();
        assert_eq!(atlas.add(&image(7)), sprites[7]);
        let packed = atlas.finish().unwrap();
        for (shade, sprite) in (0..).zip(sprites) {
            assert_eq!(packed.crop(sprite.area()), image(shade));
            assert!(sprite.area().grown(1).positions().all(|pos| packed[pos] == [shade; 4]), "{shade}");
        }
    }

    #[test]
    fn too_much_art_is_refused() {
        for (width, height) in [(1, MOST_HEIGHT), (WIDTH, 1)] {
            let mut atlas = Atlas::default();
            atlas.add(&Image::filled(width, height, [0; 4]));
            assert!(atlas.finish().is_none());
        }
    }
}
