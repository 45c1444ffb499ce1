//! Paints the game's art from its sources and packs it into one atlas.

mod atlas;
mod backdrop;
mod block;
mod cavern;
mod edges;
mod foliage;
mod heavens;
mod items;
mod logo;
mod mass;
mod noise;
mod paint;
mod skyline;
mod texture;
mod truetype;
mod wall;
mod wardrobe;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub(super) use atlas::Sprite;
pub(super) use block::{BlockArt, Form, Ornament};
pub(super) use edges::{Border, Fringe};
pub(super) use paint::Image;

use crate::atlas::bestiary::Coats;
use crate::content::art::{ArtSources, Sky};
use crate::content::{Biome, BlockId, Content, ContentError};
use crate::world::Rect;
use atlas::Atlas;
use block::Painting;
use items::ItemArt;
use wardrobe::Wardrobe;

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
    /// The furthest first.
    pub caves: BTreeMap<Biome, [Sprite; 2]>,
    pub clouds: Vec<Sprite>,
    pub sun: Sprite,
    pub moon: Sprite,
    pub halo: Sprite,
    pub logo: Sprite,
    pub coats: Coats,
    /// The pixel font, as a TrueType file.
    pub font: Vec<u8>,
    /// By id. The last is the stand-in for blocks that a world has and the game does not.
    blocks: Vec<BlockArt>,
    items: ItemArt,
    named: BTreeMap<String, Vec<Sprite>>,
}

impl Art {
    pub fn paint(content: &Content) -> Result<Self, ContentError> {
        let sources = ArtSources::load(content)?;
        let blocks: Vec<_> = content.blocks.iter().map(|(_, block)| Some(block)).chain([None]).collect();
        let paintings: Vec<Painting> =
            blocks.into_par_iter().map(|block| Painting::of(block, &sources, &content.palette)).collect();

        let ridges: Vec<(Biome, Vec<Image>)> = (sources.sky.landscapes.par_iter())
            .map(|(&biome, landscape)| {
                let paint = |(depth, ridge)| backdrop::ridge(ridge, biome, depth, &sources.sprites);
                (biome, (0..).zip(&landscape.ridges).map(paint).collect())
            })
            .collect();
        let caves: Vec<(Biome, [Image; 2])> =
            sources.sky.caves.par_iter().map(|(&biome, cave)| (biome, cavern::layers(cave, biome))).collect();

        let mut atlas = Atlas::default();
        let ridges = ridges
            .into_iter()
            .map(|(biome, images)| (biome, images.iter().map(|image| atlas.add(image)).collect()))
            .collect();
        let caves =
            caves.into_iter().map(|(biome, images)| (biome, images.map(|image| atlas.add(&image)))).collect();
        let mut wardrobe = Wardrobe::new(&sources.sprites, &content.palette, &mut atlas);
        let [dirt, grass] = [BlockId::DIRT, BlockId::GRASS].map(|block| &paintings[usize::from(block.0)]);
        let logo = logo::paint(&sources.font, dirt.texture(), &dirt.ramp, &grass.cover.unwrap_or(grass.ramp));
        let too_much =
            || ContentError::new("assets", None, "there is more art than fits in the largest atlas");
        Ok(Self {
            items: ItemArt::pack(content, &paintings, &mut wardrobe, &mut atlas)?,
            blocks: paintings.into_iter().map(|painting| painting.pack(&mut atlas, &mut wardrobe)).collect(),
            clouds: (0..6).map(|variant| atlas.add(&heavens::cloud(variant))).collect(),
            sun: atlas.add(&heavens::sun()),
            moon: atlas.add(&heavens::moon()),
            halo: atlas.add(&heavens::halo()),
            logo: atlas.add(&logo),
            coats: Coats::of(&content.palette),
            white: atlas.add(&Image::filled(1, 1, [255; 4])),
            atlas: atlas.finish().ok_or_else(too_much)?,
            font: truetype::encode(&sources.font),
            named: wardrobe.named,
            sky: sources.sky,
            ridges,
            caves,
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

/// For other programs: a tile of each block as it looks amid its like, or else its icon.
pub(crate) fn block_pictures(content: &Content) -> Result<impl Fn(BlockId) -> Image, ContentError> {
    let art = Art::paint(content)?;
    Ok(move |id: BlockId| match art.block(id) {
        BlockArt {
            form: Form::Ground | Form::Mass(_) | Form::Liquid | Form::Foliage(_) | Form::Trunk(_),
            sheets,
            ..
        } => art.pixels_of(sheets[Border::None as usize]).crop(Rect::new(0, 0, TILE_PIXELS, TILE_PIXELS)),
        block => art.pixels_of(block.icon),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_atlas_fits_a_small_graphics_card_and_every_icon_fits_a_slot() {
        let content = Content::built_in();
        let art = Art::paint(&content).unwrap();
        assert!(art.atlas.width().max(art.atlas.height()) <= 4096, "{:?}", art.atlas.size());
        for (id, block) in content.blocks.iter() {
            let icon = art.block(id).icon;
            assert!((1..=wardrobe::LARGEST_ICON).contains(&icon.width.max(icon.height)), "{}", block.name);
        }
    }

    #[test]
    fn every_biome_has_a_backdrop_of_its_own() {
        let art = Art::paint(&Content::built_in()).unwrap();
        let mut outlines = std::collections::BTreeSet::new();
        for biome in Biome::ALL {
            let nearest =
                if biome.is_on_the_surface() { art.ridges[&biome][2] } else { art.caves[&biome][1] };
            let outline: Vec<u8> = art.pixels_of(nearest).cells().iter().map(|pixel| pixel[3]).collect();
            assert!(outline.contains(&0) && outlines.insert(outline), "{biome:?}");
        }
        let under = [Biome::Tundra, Biome::Desert, Biome::Forest].map(|biome| art.sky.cave_of(biome));
        assert_eq!(under, [Biome::IceCaves, Biome::SandstoneCaves, Biome::Caves]);
    }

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
