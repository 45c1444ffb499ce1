//! Rain, snow and blown sand. Each drop's place follows from the time alone.

use macroquad::math::{Vec2, vec2};

use super::Camera;
use super::quads::{Quads, Style};
use super::sky::Conditions;
use crate::app::art::{Art, TILE_PIXELS};
use crate::content::Rgb;
use crate::content::art::Fall;
use crate::world::{Dice, TilePos, World};

/// The pattern of drops repeats in squares of this side, in pixels.
const CELL: f32 = 256.0;
/// A roof further above the view than this gives no shelter, so a planetoid casts no dry shadow.
const HIGHEST_ROOF: i32 = 16;

pub(super) fn add(quads: &mut Quads, world: &World, art: &Art, camera: &Camera, now: Conditions) {
    let (count, velocity, flutter, size, style) = match now.fall {
        Fall::Rain => {
            (90.0, vec2(-50.0, 380.0), 0.0, vec2(1.0, 7.0), Style::tinted(Rgb([200, 224, 255]), 0.55))
        }
        Fall::Snow => (110.0, vec2(-22.0, 44.0), 6.0, vec2(2.0, 2.0), Style::faint(0.95)),
        Fall::Sand => {
            (130.0, vec2(330.0, 22.0), 3.0, vec2(6.0, 1.0), Style::tinted(Rgb([252, 232, 170]), 0.6))
        }
    };
    let count = (count * now.almanac.storm) as i32;
    if count == 0 {
        return;
    }
    let view = camera.tiles().intersection(world.bounds());
    let stops = |pos: TilePos| {
        world.is_underground(pos)
            || world.is_solid(pos)
            || world.tile(pos).is_some_and(|tile| tile.liquid.fluid().is_some())
    };
    let first_stop = |x: i32| {
        ((view.y - HIGHEST_ROOF).max(0)..view.bottom())
            .find(|&y| stops(TilePos::new(x, y)))
            .unwrap_or(view.bottom())
    };
    let floors: Vec<f32> = view.columns().map(|x| (first_stop(x) * TILE_PIXELS) as f32).collect();

    let (corner, cells) = (camera.corner(), (camera.size() / CELL).ceil());
    for drop in 0..count {
        let roll = |purpose: i32| Dice(0xd209).roll(TilePos::new(drop, purpose)) as f32;
        let nearness = 0.55 + 0.45 * roll(2);
        let drift =
            velocity * nearness * now.time + Vec2::X * flutter * (now.time * 1.5 + roll(3) * 9.0).sin();
        let first = corner + (vec2(roll(0), roll(1)) * CELL + drift - corner).rem_euclid(Vec2::splat(CELL));
        let size = (size * nearness).round().max(Vec2::ONE);
        for (column, row) in
            (0..cells.x as i32).flat_map(|column| (0..cells.y as i32).map(move |row| (column, row)))
        {
            let place = first + vec2(column as f32, row as f32) * CELL;
            let floor = floors.get((place.x as i32 / TILE_PIXELS - view.x) as usize);
            if floor.is_some_and(|floor| place.y + size.y < *floor) {
                quads.stretch(art.white, place, size, [style; 2]);
            }
        }
    }
}
