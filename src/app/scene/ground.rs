//! Meshes solid blocks and back walls, with edges that follow their neighbours.

use super::quads::{Quads, Style, corner_of, pixels};
use super::{dressing, liquids};
use crate::app::art::{Art, BlockArt, Border, Form, Fringe, Sprite, TILE_PIXELS};
use crate::content::{BlockId, Rgb};
use crate::world::{Tile, TilePos, World};

const HALF: i32 = TILE_PIXELS / 2;
/// The way from a tile's middle to each of its quarters.
pub(super) const QUARTERS: [(i32, i32); 4] = [(-1, -1), (1, -1), (-1, 1), (1, 1)];

/// A tile and the eight around it.
pub(super) struct Neighbourhood<'a> {
    pub world: &'a World,
    pub art: &'a Art,
    pub pos: TilePos,
    tiles: [[Tile; 3]; 3],
}

/// The part of a texture that falls on a tile.
pub(super) fn tile_of(sheet: Sprite, pos: TilePos) -> Sprite {
    let [x, y] = [pos.x, pos.y].map(|place| (place * TILE_PIXELS).rem_euclid(sheet.width.max(1)));
    sheet.part(x, y, TILE_PIXELS, TILE_PIXELS)
}

impl<'a> Neighbourhood<'a> {
    pub fn of(world: &'a World, art: &'a Art, pos: TilePos) -> Self {
        Self::among(world, art, pos, |pos| world.tile(world.bounds().nearest(pos)).unwrap_or_default())
    }

    /// With other tiles than the world has.
    pub fn among(world: &'a World, art: &'a Art, pos: TilePos, tile_at: impl Fn(TilePos) -> Tile) -> Self {
        Self { world, art, pos, tiles: [-1, 0, 1].map(|dy| [-1, 0, 1].map(|dx| tile_at(pos.offset(dx, dy)))) }
    }

    pub fn tile(&self, dx: i32, dy: i32) -> Tile {
        self.tiles[(dy + 1) as usize][(dx + 1) as usize]
    }

    /// The art of a neighbour, if it is drawn as ground.
    pub fn ground(&self, dx: i32, dy: i32) -> Option<&'a BlockArt> {
        let block = self.tile(dx, dy).block;
        Some(self.art.block(block)).filter(|art| block != BlockId::AIR && matches!(art.form, Form::Ground))
    }

    pub fn add_wall(&self, quads: &mut Quads) {
        let wall = self.tile(0, 0).wall;
        let is_hidden =
            (-1..=1).all(|dy| (-1..=1).all(|dx| self.ground(dx, dy).is_some_and(|art| !art.is_cut)));
        if wall == BlockId::AIR || is_hidden {
            return;
        }
        let art = self.art.block(wall);
        let is_open =
            |dx: i32, dy: i32| self.tile(dx, dy).wall == BlockId::AIR && self.ground(dx, dy).is_none();
        self.add_quarters(
            quads,
            QUARTERS.map(|quarter| art.wall_sheets[border(quarter, is_open) as usize]),
            Style { haze: art.haze, ..if art.is_depths { self.deep_water(wall) } else { Style::MOTTLED } },
        );
        if art.haze > 0.0 {
            return;
        }
        self.add_wall_fringes(quads, wall);
        if self.tiles.as_flattened().iter().all(|tile| tile.wall == wall) {
            dressing::add_to_face(quads, &art.on_wall, self, if art.is_cut { u8::MAX } else { 150 });
        }
        self.add_shadows(quads);
    }

    pub fn add_ground(&self, quads: &mut Quads) {
        let Some(art) = self.ground(0, 0) else { return };
        let block = self.tile(0, 0).block;
        let is_open = |dx: i32, dy: i32| {
            if art.is_cut { self.tile(dx, dy).block != block } else { self.ground(dx, dy).is_none() }
        };
        let borders = QUARTERS.map(|quarter| border(quarter, is_open));
        let sheets = [0, 1, 2, 3].map(|index| {
            let (dx, dy) = QUARTERS[index];
            // Grass runs on through the corner of the block under a step.
            let turf = self
                .ground(0, dy)
                .filter(|above| above.is_covered && above.blend == art.blend && !art.is_cut);
            let turf = turf.filter(|_| {
                borders[index] == Border::InnerCorner
                    && dy < 0
                    && self.ground(dx, 0).is_some_and(|beside| beside.is_covered)
            });
            turf.unwrap_or(art).sheets[borders[index] as usize]
        });
        self.add_quarters(quads, sheets, Style::MOTTLED.glowing(art.shine));
        if self.tiles.as_flattened().iter().all(|tile| tile.block == block) {
            dressing::add_to_face(quads, &art.inlaid, self, 220);
        }
        if !art.is_cut {
            for (quarter, border) in QUARTERS.into_iter().zip(borders) {
                self.add_fringes(quads, art, quarter, border);
            }
        }
    }

    /// It darkens with the way up to the top of the same wall, past any overhang.
    fn deep_water(&self, wall: BlockId) -> Style {
        const DARKEST_ROW: i32 = 28;
        let is_same =
            |up: &i32| self.world.tile(self.pos.offset(0, -up)).is_some_and(|tile| tile.wall == wall);
        let depth = (1..=DARKEST_ROW).rfind(is_same).unwrap_or(0) as f32 / DARKEST_ROW as f32;
        let tint = liquids::water_tint(self.world, self.art, self.pos);
        Style::tinted(Rgb([255; 3]).mixed(Rgb([40, 36, 84]), depth.sqrt()).under(tint), 1.0)
    }

    /// Where two natural walls meet, the later block frays over the earlier.
    fn add_wall_fringes(&self, quads: &mut Quads, own: BlockId) {
        for (dx, dy) in [(-1, 0), (1, 0), (0, -1), (0, 1)] {
            let other = self.tile(dx, dy).wall;
            let fringe = if dx == 0 { Fringe::Flat } else { Fringe::Upright };
            if other > own
                && self.art.block(other).haze == 0.0
                && !self.art.block(own).is_cut
                && let Some(&sheet) = self.art.block(other).wall_fringes.get(fringe as usize)
            {
                let (x, y) = (dx.max(0) * HALF, dy.max(0) * HALF);
                let half = tile_of(sheet, self.pos).part(
                    x,
                    y,
                    TILE_PIXELS - dx.abs() * HALF,
                    TILE_PIXELS - dy.abs() * HALF,
                );
                quads.put(half, corner_of(self.pos) + pixels(x, y), Style::MOTTLED);
            }
        }
    }

    fn add_fringes(&self, quads: &mut Quads, own: &BlockArt, (dx, dy): (i32, i32), border: Border) {
        let fraying =
            |dx: i32, dy: i32| self.ground(dx, dy).filter(|other| other.blend > own.blend && !other.is_cut);
        // A fringe keeps off the outline of a quarter that has one.
        let margin = |edge: Border| if border == edge { 3 } else { 0 };
        let mut add = |art: &BlockArt, fringe: Fringe| {
            let (width, height) = (HALF - margin(Border::Upright), HALF - margin(Border::Flat));
            let (x, y) =
                (if dx < 0 { HALF - width } else { HALF }, if dy < 0 { HALF - height } else { HALF });
            let sprite = tile_of(art.fringes[fringe as usize], self.pos).part(x, y, width, height);
            quads.put(sprite, corner_of(self.pos) + pixels(x, y), Style::MOTTLED.glowing(art.shine));
        };
        match (fraying(0, dy), fraying(dx, 0)) {
            (Some(flat), Some(upright)) if std::ptr::eq(flat, upright) => add(flat, Fringe::Both),
            (flat, upright) => {
                flat.into_iter().for_each(|art| add(art, Fringe::Flat));
                upright.into_iter().for_each(|art| add(art, Fringe::Upright));
            }
        }
    }

    fn add_quarters(&self, quads: &mut Quads, sheets: [Sprite; 4], style: Style) {
        if sheets.iter().all(|sheet| *sheet == sheets[0]) {
            return quads.put(tile_of(sheets[0], self.pos), corner_of(self.pos), style);
        }
        for ((dx, dy), sheet) in QUARTERS.into_iter().zip(sheets) {
            let (x, y) = (dx.max(0) * HALF, dy.max(0) * HALF);
            quads.put(
                tile_of(sheet, self.pos).part(x, y, HALF, HALF),
                corner_of(self.pos) + pixels(x, y),
                style,
            );
        }
    }

    /// Darkens each corner of the wall by how much ground meets there.
    fn add_shadows(&self, quads: &mut Quads) {
        const SHADOW: Rgb = Rgb([8, 6, 20]);
        let corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)];
        let darkness = corners.map(|(dx, dy)| {
            let meeting = [(0, 0), (dx, 0), (0, dy), (dx, dy)]
                .into_iter()
                .filter(|&(dx, dy)| self.ground(dx, dy).is_some())
                .count();
            [0.0, 0.26, 0.42, 0.52, 0.52][meeting]
        });
        // Beside a gap in the wall, the shadow would fall on the sky.
        let is_whole = [(-1, 0), (1, 0), (0, -1), (0, 1)]
            .into_iter()
            .all(|(dx, dy)| self.tile(dx, dy).wall != BlockId::AIR);
        if is_whole && darkness != [0.0; 4] {
            let places = corners.map(|(dx, dy)| corner_of(self.pos.offset(dx.max(0), dy.max(0))));
            quads.shape(self.art.white, places, darkness.map(|opacity| Style::tinted(SHADOW, opacity)));
        }
    }
}

fn border((dx, dy): (i32, i32), is_open: impl Fn(i32, i32) -> bool) -> Border {
    Border::of(is_open(0, dy), is_open(dx, 0), is_open(dx, dy))
}
