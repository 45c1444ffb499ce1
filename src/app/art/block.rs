//! Everything that is needed to draw one kind of block.

use super::atlas::Atlas;
use super::edges::{self, Border, Fringe};
use super::paint::{self, Image};
use super::texture::{Texel, Texture};
use super::wardrobe::Wardrobe;
use super::{Sprite, TILE_PIXELS, foliage, mass, texture, wall};
use crate::content::art::{ArtSources, Dressing, Edge, Layer, Look, Shape, Timbre, Wall};
use crate::content::{Block, Palette, Ramp, Rgb, canonical};
use crate::world::{Dice, Rect};

pub(crate) enum Form {
    Ground,
    /// With its sheets, by the corners that are filled.
    Mass(Vec<Sprite>),
    Liquid,
    Foliage(Vec<Sprite>),
    /// With the sheets of a mass, for where it is crooked.
    Trunk(Vec<Sprite>),
    Platform,
    Still(Vec<Sprite>),
    Hanging(Vec<Sprite>),
    Animated(Vec<Sprite>),
    Door(Vec<Sprite>),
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
    pub is_clear: bool,
    pub is_depths: bool,
    pub is_snowy: bool,
    pub haze: f32,
    pub shine: f32,
    pub blend: u8,
    /// By [`Border`].
    pub sheets: [Sprite; 5],
    pub wall_sheets: [Sprite; 5],
    /// By [`Fringe`]; none if it does not fray.
    pub fringes: Vec<Sprite>,
    pub wall_fringes: Vec<Sprite>,
    pub on_top: Vec<Ornament>,
    pub on_cave_floor: Vec<Ornament>,
    pub under_water: Vec<Ornament>,
    pub hanging: Vec<Ornament>,
    pub in_corner: Vec<Ornament>,
    pub inlaid: Vec<Ornament>,
    pub on_wall: Vec<Ornament>,
}

/// A block's images before they are packed. It has only the sheets that its shape can show.
pub(super) struct Painting {
    look: Look,
    pub ramp: Ramp,
    pub cover: Option<Ramp>,
    lone_tile: Image,
    sheets: Vec<Image>,
    wall_sheets: Vec<Image>,
    fringes: Vec<Image>,
    wall_fringes: Vec<Image>,
    /// A crown's puffs, or the sheets of a mass.
    pieces: Vec<Image>,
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
                    Dice(0).stream(&canonical(donor)),
                ),
            };
        let cover = look.cover.as_ref().and_then(|cover| palette.ramp(cover).ok());
        let sheet = |&border: &Border| edges::block_sheet(&texture, border, look.edge, cover);
        let is_ground = look.shape == Shape::Ground;
        let is_walling = is_ground || block.is_some_and(Block::is_solid);
        let borders = |all: bool| if all { &Border::ALL[..] } else { &Border::ALL[..1] };
        let relief = if is_walling { look.wall() } else { Wall::Plain };
        let frays = look.edge != Edge::Cut;
        let mut painting = Self {
            lone_tile: sheet(&Border::OuterCorner).crop(Rect::new(0, 0, TILE_PIXELS, TILE_PIXELS)),
            sheets: borders(is_ground).iter().map(sheet).collect(),
            wall_sheets: borders(is_walling)
                .iter()
                .map(|&border| edges::wall_sheet(&texture, border, look.edge, relief))
                .collect(),
            fringes: fringes(&texture, &Fringe::ALL, frays && is_ground, Texel::colour),
            wall_fringes: fringes(&texture, &Fringe::ALL[..2], frays && is_walling, wall::colour),
            pieces: match look.shape {
                Shape::Mass | Shape::Trunk => mass::sheets(&texture, &look),
                Shape::Foliage => foliage::puffs(&ramp, look.spray.as_deref()),
                _ => Vec::new(),
            },
            look,
            ramp,
            cover,
        };
        if painting.look.clear {
            painting.make_clear();
        }
        painting
    }

    /// Turns what is still in the starting shade into a faint film.
    fn make_clear(&mut self) {
        let pane = Texel { ramp: self.ramp, shade: self.look.shade };
        let Rgb([red, green, blue]) = pane.colour();
        for (sheets, colour, opacity) in
            [(&mut self.sheets, pane.colour(), 110), (&mut self.wall_sheets, wall::colour(pane), 50)]
        {
            let pixels = sheets.iter_mut().flat_map(Image::cells_mut);
            pixels.filter(|pixel| **pixel == paint::opaque(colour)).for_each(|pixel| {
                *pixel = [red, green, blue, opacity];
            });
        }
    }

    pub fn texture(&self) -> &Image {
        &self.sheets[Border::None as usize]
    }

    pub fn pack(self, atlas: &mut Atlas, wardrobe: &mut Wardrobe) -> BlockArt {
        let look = &self.look;
        let pieces = self.pieces.iter().map(|piece| atlas.add(piece)).collect();
        let form = match &look.shape {
            Shape::Ground => Form::Ground,
            Shape::Mass => Form::Mass(pieces),
            Shape::Liquid => Form::Liquid,
            Shape::Foliage => Form::Foliage(pieces),
            Shape::Trunk => Form::Trunk(pieces),
            Shape::Platform => Form::Platform,
            Shape::Still(sprite) => Form::Still(wardrobe.frames(sprite)),
            Shape::Hanging(sprite) => Form::Hanging(wardrobe.frames(sprite)),
            Shape::Door(sprite) => Form::Door(wardrobe.frames(sprite)),
            Shape::Animated(sprite) => Form::Animated(wardrobe.frames(sprite)),
        };
        let icon = match &look.shape {
            Shape::Ground | Shape::Mass | Shape::Liquid | Shape::Foliage => atlas.add(&self.lone_tile),
            Shape::Trunk => wardrobe.icon("trunk", 0, atlas),
            Shape::Platform => wardrobe.frames("platform").pop().unwrap_or_default(),
            Shape::Still(sprite) | Shape::Hanging(sprite) | Shape::Animated(sprite) => {
                wardrobe.icon(sprite, 0, atlas)
            }
            // A shut door is seen from its edge.
            Shape::Door(sprite) => wardrobe.icon(sprite, 1, atlas),
        };
        let (sheets, wall_sheets) = (pack_sheets(&self.sheets, atlas), pack_sheets(&self.wall_sheets, atlas));
        let [fringes, wall_fringes] = [&self.fringes, &self.wall_fringes]
            .map(|sheets| sheets.iter().map(|sheet| atlas.add(sheet)).collect());
        let mut ornaments =
            |dressings: &[Dressing]| dressings.iter().map(|one| wardrobe.ornament(one, atlas)).collect();
        BlockArt {
            form,
            icon,
            ramp: self.ramp,
            timbre: look.sound,
            is_cut: look.edge == Edge::Cut,
            is_covered: look.cover.is_some(),
            is_clear: look.clear,
            is_depths: look.wall() == Wall::Depths,
            is_snowy: look.snowy,
            shine: look.shine.clamp(0.0, 1.0),
            haze: look.haze.clamp(0.0, 1.0),
            blend: look.blend,
            sheets,
            wall_sheets,
            fringes,
            wall_fringes,
            on_top: ornaments(&look.on_top),
            on_cave_floor: ornaments(&look.on_cave_floor),
            under_water: ornaments(&look.under_water),
            hanging: ornaments(&look.hanging),
            in_corner: ornaments(&look.in_corner),
            inlaid: ornaments(&look.inlaid),
            on_wall: ornaments(&look.on_wall),
        }
    }
}

fn fringes(texture: &Texture, kinds: &[Fringe], frays: bool, colour: fn(Texel) -> Rgb) -> Vec<Image> {
    kinds.iter().filter(|_| frays).map(|&fringe| edges::fringe_sheet(texture, fringe, colour)).collect()
}

/// The first stands in for those that were not painted.
fn pack_sheets(sheets: &[Image], atlas: &mut Atlas) -> [Sprite; 5] {
    let packed: Vec<Sprite> = sheets.iter().map(|sheet| atlas.add(sheet)).collect();
    std::array::from_fn(|border| *packed.get(border).unwrap_or(&packed[0]))
}

fn plain_look() -> Look {
    let six = std::num::NonZeroU8::MIN.saturating_add(5);
    Look {
        layers: vec![Layer::Cobbles { across: six, down: six, vary: 0.4, crack: 0.8, bevel: 0.6 }],
        blend: 4,
        ..Look::default()
    }
}
