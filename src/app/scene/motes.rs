//! Spores, fireflies and embers. Each one's place follows from the time alone.

use macroquad::math::{Vec2, vec2};

use super::Camera;
use super::quads::{Quads, Style};
use super::sky::Conditions;
use crate::app::art::{Art, TILE_PIXELS};
use crate::content::art::Motes;
use crate::world::{Dice, Rect, TilePos, World};

/// Their pattern repeats in squares of this side, in pixels.
const CELL: f32 = 512.0;
/// In the open they keep within this many rows of the ground.
const HIGHEST_FLIGHT: i32 = 12;

/// A swarm is its kind, its share from 0 to 1, and whether it keeps under the ground or above it.
pub(super) fn add(
    quads: &mut Quads,
    world: &World,
    art: &Art,
    camera: &Camera,
    (motes, share, is_underground): (&Motes, f32, bool),
    now: Conditions,
) {
    let night = ((0.75 - now.colours.light.shares()[0]) * 3.0).clamp(0.0, 1.0);
    let strength = share * if motes.by_night { night } else { 1.0 };
    if strength < 0.02 {
        return;
    }
    let is_at_home = |pos: TilePos| {
        !world.is_solid(pos)
            && world.tile(pos).is_some_and(|tile| !art.block(tile.wall).is_cut)
            && world.is_underground(pos) == is_underground
            && world.is_underground(pos.offset(0, HIGHEST_FLIGHT))
            && world.liquid(pos).fluid().is_none()
    };
    let (corner, cells) = (camera.corner(), (camera.size() / CELL).ceil().as_ivec2());
    for mote in 0..i32::from(motes.count) {
        let roll = |purpose: i32| Dice(0x307e).roll(TilePos::new(mote, purpose)) as f32;
        let wave = |purpose: i32, pace: f32| {
            (now.time * pace * (0.5 + roll(purpose)) + roll(purpose + 1) * 9.0).sin()
        };
        let drift = Vec2::from(motes.drift) * (0.4 + 0.6 * roll(2)) * now.time;
        let place = vec2(roll(0), roll(1)) * CELL + drift + vec2(wave(3, 0.6), wave(5, 0.5)) * 11.0;
        let first = corner + (place - corner).rem_euclid(Vec2::splat(CELL));
        let opacity = strength * (0.55 + 0.6 * wave(7, 1.3)).clamp(0.0, 1.0);
        let size = Vec2::splat(if roll(9) < 0.3 { 2.0 } else { 1.0 });
        for cell in Rect::new(0, 0, cells.x, cells.y).positions() {
            let place = first + vec2(cell.x as f32, cell.y as f32) * CELL;
            let tile = (place / TILE_PIXELS as f32).as_ivec2();
            if is_at_home(TilePos::new(tile.x, tile.y)) {
                let style = |share: f32| [Style::tinted(motes.colour, opacity * share).glowing(1.0); 2];
                if motes.glows {
                    quads.stretch(art.halo, place - size * 3.0, size * 7.0, style(0.45));
                }
                quads.stretch(art.white, place, size, style(1.0));
            }
        }
    }
}
