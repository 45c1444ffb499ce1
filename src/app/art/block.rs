//! Everything that is needed to draw one kind of block.

use std::collections::BTreeMap;

use super::atlas::Atlas;
use super::edges::{self, Border, Fringe};
use super::paint::{self, Image};
use super::texture::Texel;
use super::{Sprite, TILE_PIXELS, foliage, texture, wall};
use crate::content::art::{ArtSources, Dressing, Edge, Layer, Look, Shape, Timbre};
use crate::content::{Block, Palette, Ramp, Rgb};
use crate::world::Dice;

pub(crate) enum Form {
    Ground,
    Mass,
    Liquid,
    Foliage(Vec<Sprite>),
    Trunk,
    Platform,
    Still(Vec<Sprite>),
    Hanging(Vec<Sprite>),
    Animated(Vec<Sprite>),
}

pub(crate) struct Ornament {
    pub variants: Vec<Sprite>,
    pub dressing: Dressing,
}

pub(crate) struct BlockArt {
    pub form: Form,
    pub icon: Sprite,
    pub ramp: Ramp,
    pub timbre: Timbre,
    pub is_cut: bool,
    pub is_covered: bool,
    pub haze: f32,
    pub blend: u8,
    /// By [`Border`] and by [`Fringe`].
    pub sheets: [Sprite; 5],
    pub wall_sheets: [Sprite; 5],
    pub fringes: [Sprite; 3],
    pub wall_fringes: [Sprite; 3],
    pub on_top: Vec<Ornament>,
    pub on_cave_floor: Vec<Ornament>,
    pub under_water: Vec<Ornament>,
    pub hanging: Vec<Ornament>,
    pub inlaid: Vec<Ornament>,
    pub on_wall: Vec<Ornament>,
}

/// A block's images before they are packed.
pub(super) struct Painting {
    look: Look,
    pub ramp: Ramp,
    pub cover: Option<Ramp>,
    sheets: [Image; 5],
    wall_sheets: [Image; 5],
    fringes: [Image; 3],
    wall_fringes: [Image; 3],
    puffs: Vec<Image>,
}

impl Painting {
    /// With no block, the stand-in.
    pub fn of(block: Option<&Block>, sources: &ArtSources, palette: &Palette) -> Self {
        let name = block.map_or("", |block| &block.name);
        let own_look = sources.looks.get(name);
        let look = own_look.cloned().unwrap_or_else(plain_look);
        let ramp_of = |look: &Look| palette.ramp(&look.ramp).ok().filter(|_| own_look.is_some());
        let ramp = ramp_of(&look)
            .unwrap_or(paint::ramp_around(block.map_or(Rgb([200, 40, 200]), |block| block.colour)));

        let donor = look.texture_of.as_deref().unwrap_or(name);
        let texture =
            match (sources.sprites.get(&format!("block_{donor}")), sources.looks.get(donor).unwrap_or(&look))
            {
                (Ok([users_own, ..]), _) => texture::from_bitmap(users_own),
                (_, recipe) => texture::from_look(
                    recipe,
                    ramp_of(recipe).unwrap_or(ramp),
                    palette,
                    Dice(0).stream(donor),
                ),
            };
        let cover = look.cover.as_ref().and_then(|cover| palette.ramp(cover).ok());
        Self {
            sheets: Border::ALL.map(|border| edges::block_sheet(&texture, border, look.edge, cover)),
            wall_sheets: Border::ALL.map(|border| edges::wall_sheet(&texture, border, look.edge)),
            fringes: Fringe::ALL.map(|fringe| edges::fringe_sheet(&texture, fringe, Texel::colour)),
            wall_fringes: Fringe::ALL.map(|fringe| edges::fringe_sheet(&texture, fringe, wall::colour)),
            puffs: if look.shape == Shape::Foliage { foliage::puffs(&ramp) } else { Vec::new() },
            look,
            ramp,
            cover,
        }
    }

    pub fn texture(&self) -> &Image {
        &self.sheets[Border::None as usize]
    }

    pub fn pack(self, atlas: &mut Atlas, named: &BTreeMap<String, Vec<Sprite>>) -> BlockArt {
        let frames = |name: &str| {
            named.get(&crate::content::canonical(name)).cloned().unwrap_or_else(|| vec![Sprite::default()])
        };
        let ornaments = |dressings: &[Dressing]| {
            dressings
                .iter()
                .map(|one| Ornament { variants: frames(&one.sprite), dressing: one.clone() })
                .collect()
        };
        let look = &self.look;
        let sheets = self.sheets.each_ref().map(|sheet| atlas.add(sheet));
        let lone_tile = sheets[Border::OuterCorner as usize].part(0, 0, TILE_PIXELS, TILE_PIXELS);
        let (form, icon) = match &look.shape {
            Shape::Ground => (Form::Ground, lone_tile),
            Shape::Mass => (Form::Mass, lone_tile),
            Shape::Liquid => (Form::Liquid, lone_tile),
            Shape::Foliage => {
                (Form::Foliage(self.puffs.iter().map(|puff| atlas.add(puff)).collect()), lone_tile)
            }
            Shape::Trunk => (Form::Trunk, frames("trunk")[0]),
            Shape::Platform => (Form::Platform, frames("platform").pop().unwrap_or_default()),
            Shape::Still(sprite) => (Form::Still(frames(sprite)), frames(sprite)[0]),
            Shape::Hanging(sprite) => (Form::Hanging(frames(sprite)), frames(sprite)[0]),
            Shape::Animated(sprite) => (Form::Animated(frames(sprite)), frames(sprite)[0]),
        };
        BlockArt {
            form,
            icon,
            ramp: self.ramp,
            timbre: look.sound,
            is_cut: look.edge == Edge::Cut,
            is_covered: look.cover.is_some(),
            haze: look.haze.clamp(0.0, 1.0),
            blend: look.blend,
            sheets,
            wall_sheets: self.wall_sheets.each_ref().map(|sheet| atlas.add(sheet)),
            fringes: self.fringes.each_ref().map(|sheet| atlas.add(sheet)),
            wall_fringes: self.wall_fringes.each_ref().map(|sheet| atlas.add(sheet)),
            on_top: ornaments(&look.on_top),
            on_cave_floor: ornaments(&look.on_cave_floor),
            under_water: ornaments(&look.under_water),
            hanging: ornaments(&look.hanging),
            inlaid: ornaments(&look.inlaid),
            on_wall: ornaments(&look.on_wall),
        }
    }
}

fn plain_look() -> Look {
    let six = std::num::NonZeroU8::MIN.saturating_add(5);
    Look {
        layers: vec![Layer::Cobbles { across: six, down: six, vary: 0.4, crack: 0.8, bevel: 0.6 }],
        blend: 4,
        ..Look::default()
    }
}
