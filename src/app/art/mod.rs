//! Paints the game's art from its sources and packs it into one atlas.

mod atlas;
mod backdrop;
mod block;
mod edges;
mod foliage;
mod heavens;
mod logo;
mod paint;
mod texture;
mod truetype;
mod wall;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub(super) use atlas::Sprite;
pub(super) use block::{BlockArt, Form, Ornament};
pub(super) use edges::{Border, Fringe};
pub(super) use paint::Image;

use crate::content::art::{ArtSources, Sky};
use crate::content::{Biome, BlockId, Content, ContentError};
use atlas::Atlas;
use block::Painting;

/// The side of a tile, in pixels of the art.
pub(super) const TILE_PIXELS: i32 = 16;
/// The side of a block's texture, in tiles.
const TEXTURE_TILES: i32 = 4;

pub(super) struct Art {
    pub atlas: Image,
    /// One white pixel, for plain colour.
    pub white: Sprite,
    pub sky: Sky,
    pub ridges: BTreeMap<Biome, Vec<Sprite>>,
    /// In grey, the furthest first.
    pub cave_layers: [Sprite; 2],
    pub clouds: Vec<Sprite>,
    pub sun: Sprite,
    pub moon: Sprite,
    pub halo: Sprite,
    pub logo: Sprite,
    /// The pixel font, as a TrueType file.
    pub font: Vec<u8>,
    /// By id. The last is the stand-in for blocks that a world has and the game does not.
    blocks: Vec<BlockArt>,
    named: BTreeMap<String, Vec<Sprite>>,
}

impl Art {
    pub fn paint(content: &Content) -> Result<Self, ContentError> {
        let sources = ArtSources::load(content)?;
        let blocks: Vec<_> = content.blocks.iter().map(|(_, block)| Some(block)).chain([None]).collect();
        let paintings: Vec<Painting> =
            blocks.into_par_iter().map(|block| Painting::of(block, &sources, &content.palette)).collect();

        let mut atlas = Atlas::default();
        let mut ridges = BTreeMap::new();
        for (biome, landscape) in &sources.sky.landscapes {
            let painted = (0..)
                .zip(&landscape.ridges)
                .map(|(depth, ridge)| backdrop::ridge(ridge, *biome, depth, &sources.sprites));
            ridges.insert(*biome, painted.map(|image| atlas.add(&image)).collect());
        }
        let mut named = BTreeMap::new();
        for (name, frames) in sources.sprites.iter() {
            named.insert(
                name.clone(),
                frames.iter().map(|frame| atlas.add(&paint::image_of(frame))).collect(),
            );
        }
        let [dirt, grass] = [BlockId::DIRT, BlockId::GRASS].map(|block| &paintings[usize::from(block.0)]);
        let logo = logo::paint(&sources.font, dirt.texture(), &dirt.ramp, &grass.cover.unwrap_or(grass.ramp));
        let too_much =
            || ContentError::new("assets", None, "there is more art than fits in the largest atlas");
        Ok(Self {
            cave_layers: [0, 1].map(|depth| atlas.add(&backdrop::cave(depth))),
            blocks: paintings.into_iter().map(|painting| painting.pack(&mut atlas, &named)).collect(),
            clouds: (0..6).map(|variant| atlas.add(&heavens::cloud(variant))).collect(),
            sun: atlas.add(&heavens::sun()),
            moon: atlas.add(&heavens::moon()),
            halo: atlas.add(&heavens::halo()),
            logo: atlas.add(&logo),
            white: atlas.add(&Image::filled(1, 1, [255; 4])),
            atlas: atlas.finish().ok_or_else(too_much)?,
            font: truetype::encode(&sources.font),
            sky: sources.sky,
            ridges,
            named,
        })
    }

    pub fn block(&self, id: BlockId) -> &BlockArt {
        &self.blocks[usize::from(id.0).min(self.blocks.len() - 1)]
    }

    /// Frames wrap around. A sprite that a user's files have left out is drawn as nothing.
    pub fn sprite(&self, name: &str, frame: usize) -> Sprite {
        self.named.get(name).map_or(Sprite::default(), |frames| frames[frame % frames.len()])
    }

    pub fn pixels_of(&self, sprite: Sprite) -> Image {
        self.atlas.crop(sprite.area())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_block_has_a_sprite_with_a_pattern_of_its_own() {
        let content = Content::built_in();
        let (art, sources) = (Art::paint(&content).unwrap(), ArtSources::load(&content).unwrap());
        let mut patterns = std::collections::BTreeSet::new();
        for (id, block) in content.blocks.iter().skip(1) {
            assert!(sources.looks.get(&block.name).is_some(), "{} has no look", block.name);
            // Where it is brighter than its median: what is left of it without colour.
            let icon = art.pixels_of(art.block(id).icon);
            let brightness = |pixel: &[u8; 4]| {
                pixel[..3].iter().map(|&channel| usize::from(channel)).sum::<usize>() * usize::from(pixel[3])
            };
            let mut sorted: Vec<usize> = icon.cells().iter().map(brightness).collect();
            sorted.sort_unstable();
            let median = sorted[sorted.len() / 2];
            let pattern: Vec<bool> = icon.cells().iter().map(|pixel| brightness(pixel) > median).collect();
            assert!(pattern.contains(&true) && patterns.insert(pattern), "{}", block.name);
        }
    }
}
