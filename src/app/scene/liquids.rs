//! Draws water and magma, with a surface that moves.

use macroquad::math::vec2;

use super::ground::tile_of;
use super::quads::{Quads, Style, corner_of, pixels};
use crate::app::art::{Art, Border, Form, TILE_PIXELS};
use crate::content::Rgb;
use crate::world::{Fluid, Liquid, Rect, Tile, TilePos, World};

/// The surface is drawn in steps this many pixels wide.
const STEP: i32 = 4;

/// `front` goes over the player and under the ground, whose rounded edges the liquid fills.
pub(super) fn add(front: &mut Quads, world: &World, art: &Art, view: Rect, time: f32) {
    for pos in view.intersection(world.bounds()).positions() {
        let (own, above) = (world.liquid(pos), world.liquid(pos.above()));
        let pool = |fluid: Fluid, level: u8, is_covered: bool| Pool {
            art,
            pos,
            fluid,
            level,
            is_covered,
            time,
            tint: water_tint(world, art, pos),
        };
        if let Some(fluid) = own.fluid().filter(|_| is_falling(world, pos)) {
            pool(fluid, own.level(), true).add_stream(front);
        } else if let Some(fluid) = own.fluid() {
            let is_roofed = own.level() == Liquid::FULL && world.is_solid(pos.above());
            pool(
                fluid,
                own.level(),
                is_roofed || (above.fluid().is_some() && !is_falling(world, pos.above())),
            )
            .add(front);
            if above.fluid().is_some() && is_falling(world, pos.above()) {
                pool(fluid, above.level(), true).add_stream(front);
            }
        } else if let Some(liquid) = liquid_around_mass(world, art, pos) {
            liquid.fluid().inspect(|&fluid| {
                pool(fluid, liquid.level(), world.tile(pos.above()) != Some(Tile::default())).add(front)
            });
        } else if world.is_solid(pos) {
            let beside = [-1, 1]
                .map(|dx| world.liquid(pos.offset(dx, 0)))
                .into_iter()
                .max_by_key(|liquid| liquid.level())
                .unwrap_or_default();
            let below = world.liquid(pos.below());
            if let Some(fluid) = above.fluid() {
                pool(fluid, Liquid::FULL, true).add_part(
                    front,
                    0,
                    TILE_PIXELS,
                    0,
                    if beside.fluid().is_some() { TILE_PIXELS } else { 7 },
                );
            } else if let Some(fluid) = beside.fluid() {
                let is_covered = [-1, 1].iter().any(|&dx| world.liquid(pos.offset(dx, -1)).fluid().is_some());
                let pool = pool(fluid, beside.level(), is_covered);
                for (dx, x) in [(-1, 0), (1, TILE_PIXELS / 2)] {
                    if world.liquid(pos.offset(dx, 0)).fluid().is_some() {
                        pool.add_part(front, x, TILE_PIXELS / 2, pool.surface(), TILE_PIXELS);
                    }
                }
            } else if let Some(fluid) = below.fluid().filter(|_| below.level() == Liquid::FULL) {
                pool(fluid, Liquid::FULL, true).add_part(front, 0, TILE_PIXELS, 12, TILE_PIXELS);
            }
        }
    }
}

/// A solid mass, such as coral, is drawn behind the liquid that it stands in.
fn liquid_around_mass(world: &World, art: &Art, pos: TilePos) -> Option<Liquid> {
    let block = world.tile(pos)?.block;
    (world.blocks[block].is_solid() && matches!(art.block(block).form, Form::Mass(_))).then_some(())?;
    (-6..=6).map(|dx| world.liquid(pos.offset(dx, 0))).find(|liquid| liquid.fluid().is_some())
}

/// That of the biomes around, so that a lake across a border shows no line.
pub(super) fn water_tint(world: &World, art: &Art, pos: TilePos) -> Rgb {
    let [a, b, c, d] =
        [-9, -3, 3, 9].map(|dx| art.sky.water_tints[world.biomes.at(pos.offset(dx, 0)) as usize]);
    a.mixed(b, 0.5).mixed(c.mixed(d, 0.5), 0.5)
}

/// Whether the liquid in a tile is part of a stream, with room below it.
fn is_falling(world: &World, pos: TilePos) -> bool {
    let is_dry = |side: TilePos| world.liquid(side) == Liquid::NONE && !world.is_solid(side);
    let has_room = !world.is_solid(pos.below()) && world.liquid(pos.below()).level() < Liquid::FULL;
    let is_surrounded =
        !is_dry(pos.offset(-1, 0)) && !is_dry(pos.offset(1, 0)) && world.liquid(pos).level() == Liquid::FULL;
    has_room && !is_surrounded
}

/// One tile's share of a body of liquid.
struct Pool<'a> {
    art: &'a Art,
    pos: TilePos,
    fluid: Fluid,
    level: u8,
    /// It shows no surface: liquid falls into it from above, or it fills the tile to a ceiling.
    is_covered: bool,
    time: f32,
    tint: Rgb,
}

impl Pool<'_> {
    /// The pixel row of its surface within the tile, at rest.
    fn surface(&self) -> i32 {
        if self.is_covered { 0 } else { 15 - i32::from(self.level) * 13 / i32::from(Liquid::FULL) }
    }

    fn style(&self) -> Style {
        match self.fluid {
            Fluid::Water => Style::tinted(self.tint, 0.54).glowing(0.3),
            Fluid::Magma => Style::faint(0.96).glowing(1.0),
        }
    }

    fn add(&self, quads: &mut Quads) {
        if self.is_covered {
            return self.add_part(quads, 0, TILE_PIXELS, 0, TILE_PIXELS);
        }
        let speed = if self.fluid == Fluid::Water { 2.4 } else { 0.9 };
        let crest =
            Style::tinted(self.art.block(self.fluid.block()).ramp[4], 0.85).glowing(self.style().glow);
        for x in (0..TILE_PIXELS).step_by(STEP as usize) {
            let along = (self.pos.x % 1024 * TILE_PIXELS + x) as f32;
            let swell = 0.7 * (along * 0.11 + self.time * speed).sin()
                + 0.5 * (along * 0.047 - self.time * speed * 0.7).sin();
            let top = (self.surface() + swell.round() as i32).clamp(0, TILE_PIXELS - 1);
            self.add_part(quads, x, STEP, top, TILE_PIXELS);
            quads.stretch(
                self.art.white,
                corner_of(self.pos) + pixels(x, top),
                vec2(STEP as f32, 1.0),
                [crest; 2],
            );
        }
    }

    /// As wide as it is full, with a glint that runs down it.
    fn add_stream(&self, quads: &mut Quads) {
        let half_width = 2 + i32::from(self.level) * 6 / i32::from(Liquid::FULL);
        self.add_part(quads, TILE_PIXELS / 2 - half_width, 2 * half_width, 0, TILE_PIXELS);
        let glint = pixels(
            TILE_PIXELS / 2 - half_width + self.pos.y * 5 % (2 * half_width),
            (self.time * 70.0) as i32 % 11,
        );
        let style = Style::tinted(self.art.block(self.fluid.block()).ramp[4], 0.6).glowing(self.style().glow);
        quads.stretch(self.art.white, corner_of(self.pos) + glint, vec2(1.0, 5.0), [style; 2]);
    }

    /// The texture drifts sideways, so a part is drawn in two pieces where the texture wraps around.
    fn add_part(&self, quads: &mut Quads, x: i32, width: i32, top: i32, bottom: i32) {
        let sheet = self.art.block(self.fluid.block()).sheets[Border::None as usize];
        let tile = tile_of(sheet, self.pos);
        let drift = (self.time * if self.fluid == Fluid::Water { 5.0 } else { 2.0 }) as i32;
        let start = (tile.x - sheet.x + x + drift) % sheet.width;
        let first = width.min(sheet.width - start);
        for (from, to, width) in [(start, x, first), (0, x + first, width - first)] {
            if width > 0 {
                let part = sheet.part(from, tile.y - sheet.y + top, width, bottom - top);
                quads.put(part, corner_of(self.pos) + pixels(to, top), self.style());
            }
        }
    }
}
