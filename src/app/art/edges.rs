//! Bakes a texture's edges.
//!
//! A tile is drawn in quarters, and a quarter's look depends on only three neighbours. So a handful
//! of copies of the texture, each with every quarter finished in one way, covers every outline.

use std::sync::LazyLock;

use super::noise::Noise;
use super::paint::{CLEAR, Image, opaque};
use super::texture::{SIDE, Texel, Texture};
use super::{TILE_PIXELS, wall};
use crate::content::art::{Edge, Wall};
use crate::content::{Ramp, Rgb};
use crate::world::{Dice, Grid, TilePos};

/// Which of a quarter's neighbours are open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Border {
    None,
    /// The one above or below.
    Flat,
    /// The one at the side.
    Upright,
    /// Both of those.
    OuterCorner,
    /// Only the one at the corner.
    InnerCorner,
}

/// From where a neighbour's texture frays into a quarter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fringe {
    Flat,
    Upright,
    Both,
}

impl Border {
    pub(super) const ALL: [Self; 5] =
        [Self::None, Self::Flat, Self::Upright, Self::OuterCorner, Self::InnerCorner];

    pub fn of(flat_is_open: bool, upright_is_open: bool, corner_is_open: bool) -> Self {
        match (flat_is_open, upright_is_open) {
            (true, true) => Self::OuterCorner,
            (true, false) => Self::Flat,
            (false, true) => Self::Upright,
            (false, false) if corner_is_open => Self::InnerCorner,
            (false, false) => Self::None,
        }
    }
}

impl Fringe {
    pub(super) const ALL: [Self; 3] = [Self::Flat, Self::Upright, Self::Both];
}

/// Where a pixel lies in its quarter.
#[derive(Clone, Copy)]
struct Spot {
    is_upper: bool,
    is_left: bool,
    /// Pixels to the tile's nearer side, and to its nearer top or bottom.
    to_side: f32,
    to_flat: f32,
    /// Each from 0 to 1 along the top or bottom edge, and along the side; continuous from tile to tile.
    rough: [f32; 2],
    soft: [f32; 2],
    drape: [[f32; 2]; 2],
    fray: [f32; 2],
}

/// They are the same for every block.
static SPOTS: LazyLock<Grid<Spot>> = LazyLock::new(|| Grid::from_fn(SIDE, SIDE, Spot::at));

impl Spot {
    fn at(pos: TilePos) -> Self {
        let (x, y) = (pos.x % TILE_PIXELS, pos.y % TILE_PIXELS);
        let to_edge = |place: i32| place.min(TILE_PIXELS - 1 - place) as f32 + 0.5;
        let wobble = |purpose: u64, swells: i32| {
            let along = |place: i32, across: i32, axis: u64| {
                let dice = Dice(purpose).nth(axis).nth((across / (TILE_PIXELS / 2)) as u64);
                0.5 + 0.5 * Noise::new(dice, [swells, 1], [SIDE; 2]).along(place as f32)
            };
            [along(pos.x, pos.y, 0), along(pos.y, pos.x, 1)]
        };
        Self {
            rough: wobble(1, 15),
            soft: wobble(1, 7),
            drape: [wobble(2, 13), wobble(3, 32)],
            fray: wobble(4, 14),
            is_upper: y < TILE_PIXELS / 2,
            is_left: x < TILE_PIXELS / 2,
            to_side: to_edge(x),
            to_flat: to_edge(y),
        }
    }

    /// How far inside the outline it is, and how much that bit of outline is flat rather than upright.
    fn depth(&self, border: Border, edge: Edge) -> (f32, f32) {
        match edge {
            Edge::Rough => self.depth_within(border, 1.9, self.rough, 5.0),
            Edge::Soft => self.depth_within(border, 1.3, self.soft, 6.5),
            Edge::Cut => self.depth_within(border, 0.0, [0.0; 2], 1.8),
        }
    }

    /// Nobody stands on a wall, so it can crumble much further than a block.
    fn depth_in_wall(&self, border: Border, edge: Edge) -> f32 {
        let wobble = [0, 1].map(|axis| 0.65 * self.soft[axis] + 0.35 * self.rough[axis]);
        if edge == Edge::Cut { self.depth(border, edge) } else { self.depth_within(border, 6.0, wobble, 5.0) }
            .0
    }

    fn depth_within(&self, border: Border, roughness: f32, wobble: [f32; 2], radius: f32) -> (f32, f32) {
        let [flat_inset, side_inset] = wobble.map(|wobble| (wobble * roughness).floor());
        let (flat, side) = (self.to_flat - flat_inset, self.to_side - side_inset);
        match border {
            Border::None => (f32::INFINITY, 0.0),
            Border::Flat => (flat, 1.0),
            Border::Upright => (side, 0.0),
            Border::InnerCorner => (self.to_flat.hypot(self.to_side) - 0.38 * roughness, 0.4),
            Border::OuterCorner if flat.max(side) >= radius => (flat.min(side), f32::from(flat < side)),
            Border::OuterCorner => {
                let from_centre = (radius - flat).hypot(radius - side);
                (radius - from_centre, (radius - flat) / from_centre)
            }
        }
    }

    /// Light comes from above and a little from the left.
    fn exposure(&self, flatness: f32) -> f32 {
        flatness * if self.is_upper { 1.0 } else { -0.8 }
            + (1.0 - flatness) * if self.is_left { 0.35 } else { -0.5 }
    }
}

pub(super) fn block_sheet(texture: &Texture, border: Border, edge: Edge, cover: Option<Ramp>) -> Image {
    Image::from_fn(SIDE, SIDE, |pos| {
        let spot = SPOTS[pos];
        let (depth, flatness) = spot.depth(border, edge);
        let exposure = spot.exposure(flatness);
        let texel = texture[pos];
        let [long, short] = spot.drape;
        let upward = if spot.is_upper { flatness } else { 0.0 };
        let thickness = upward * (3.6 + 2.6 * long[0] + 2.2 * short[0])
            + (1.0 - flatness) * (2.4 + 1.4 * long[1] + 1.2 * short[1]);
        let texel = match (cover, depth) {
            (_, ..0.0) => return CLEAR,
            (Some(ramp), ..1.0) if thickness > 1.0 => Texel { ramp, shade: 0.6 + upward * 0.7 },
            (Some(ramp), _) if depth < thickness => {
                let shade = if depth < 2.0 {
                    2.9 + exposure
                } else if depth > thickness - 1.0 {
                    1.5
                } else {
                    2.6 + 0.8 * (short[0] - 0.5)
                };
                Texel { ramp, shade }
            }
            (_, ..1.0) => Texel { shade: if exposure > 0.5 { 0.5 } else { 0.0 }, ..texel },
            (Some(_), _) if depth < thickness + 1.5 => texel.lit(-0.9),
            (_, ..2.0) => texel.lit(0.5 + exposure),
            (_, ..3.6) => texel.lit(0.15 + 0.45 * exposure),
            _ => texel,
        };
        opaque(texel.colour())
    })
}

pub(super) fn wall_sheet(texture: &Texture, border: Border, edge: Edge, relief: Wall) -> Image {
    if border == Border::None {
        return wall::face(texture, relief);
    }
    Image::from_fn(SIDE, SIDE, |pos| match SPOTS[pos].depth_in_wall(border, edge) {
        // It stays under the waves.
        ..3.0 if relief == Wall::Depths => CLEAR,
        _ if relief == Wall::Depths => opaque(texture[pos].colour()),
        ..0.0 => CLEAR,
        ..1.0 => opaque(wall::colour(texture[pos].lit(-3.0))),
        _ => opaque(wall::colour(texture[pos])),
    })
}

pub(super) fn fringe_sheet(texture: &Texture, fringe: Fringe, colour: fn(Texel) -> Rgb) -> Image {
    const FILLET: f32 = 4.5;
    Image::from_fn(SIDE, SIDE, |pos| {
        let spot = SPOTS[pos];
        let [flat_reach, side_reach] = spot.fray.map(|wobble| 0.8 + 3.6 * wobble);
        let (flat, side) = (spot.to_flat - flat_reach, spot.to_side - side_reach);
        let beyond = match fringe {
            Fringe::Flat => flat,
            Fringe::Upright => side,
            Fringe::Both => flat.min(side).min(flat + side - FILLET + 1.5),
        };
        match beyond {
            ..-1.0 => opaque(colour(texture[pos])),
            ..0.0 => opaque(colour(texture[pos].lit(if spot.is_upper || fringe == Fringe::Upright {
                -0.8
            } else {
                0.7
            }))),
            // A thin shadow on the block beneath.
            ..1.0 => [12, 8, 24, 70],
            _ => CLEAR,
        }
    })
}
