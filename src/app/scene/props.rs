//! Meshes what is not ground: trees, ladders and platforms.

use macroquad::math::Vec2;

use super::chunks::ChunkMesh;
use super::ground::{Neighbourhood, QUARTERS};
use super::quads::{Quads, Style, corner_of, pixels};
use super::{dressing, mass};
use crate::app::art::{Form, Sprite, TILE_PIXELS};
use crate::content::{Biome, BlockId};
use crate::world::{Dice, TilePos};

/// Only looks depend on it, so it is the same in every world.
pub(super) const LOOKS: Dice = Dice(0x10a4);

pub(super) fn add(mesh: &mut ChunkMesh, around: &Neighbourhood) {
    let (tile, quads) = (around.tile(0, 0), &mut mesh.props);
    if tile.block == BlockId::AIR {
        return dressing::add_to_opening(quads, around);
    }
    match &around.art.block(tile.block).form {
        Form::Ground | Form::Liquid => {}
        Form::Animated(_) | Form::Door(_) => mesh.animated.push(around.pos),
        Form::Still(variants) => add_still(quads, around, variants, Footing::Floor),
        Form::Hanging(variants) if around.ground(0, -1).is_none() && around.ground(0, 1).is_some() => {
            add_still(quads, around, variants, Footing::TurnedOver)
        }
        Form::Hanging(variants) => add_still(quads, around, variants, Footing::Ceiling),
        Form::Platform => {
            let rests = [-1, 1].map(|dx| around.ground(dx, 0).is_some());
            let sprite = around
                .art
                .sprite("platform", usize::from(rests != [false; 2]))
                .mirrored_if(rests == [false, true]);
            quads.put(sprite, corner_of(around.pos), Style::PLAIN);
        }
        Form::Mass(_) => mass::add(quads, around),
        // A thick or crooked trunk cannot be put together from upright lengths.
        Form::Trunk(_)
            if [-1, 1].into_iter().any(|dx| (-1..=1).any(|dy| around.tile(dx, dy).block == tile.block)) =>
        {
            add_roots(quads, around);
            mass::add(quads, around);
        }
        Form::Trunk(_) => add_trunk(quads, around),
        Form::Foliage(_)
            if around.art.block(tile.block).is_snowy
                && around.world.biomes.at(around.pos) == Biome::Tundra =>
        {
            add_bough(&mut mesh.crowns, around)
        }
        Form::Foliage(puffs) => {
            // The shade within a crown, so that no sky shows through its middle.
            if [(-1, 0), (1, 0), (0, -1), (0, 1)]
                .into_iter()
                .all(|(dx, dy)| around.tile(dx, dy).block != BlockId::AIR)
            {
                let shade = Style::tinted(around.art.block(tile.block).ramp[0], 1.0);
                quads.stretch(
                    around.art.white,
                    corner_of(around.pos) - 4.0,
                    pixels(TILE_PIXELS, TILE_PIXELS) + 8.0,
                    [shade; 2],
                );
            }
            add_puff(&mut mesh.crowns, around, puffs);
        }
    }
}

pub(super) fn roll(pos: TilePos, purpose: u64) -> usize {
    LOOKS.nth(purpose).bits(pos) as usize
}

/// Where a sprite's corner goes if it stands in the middle of a tile's floor.
pub(super) fn standing(sprite: Sprite, pos: TilePos) -> Vec2 {
    corner_of(pos) + pixels((TILE_PIXELS - sprite.width) / 2, TILE_PIXELS - sprite.height)
}

enum Footing {
    Floor,
    Ceiling,
    /// On the floor, though it is drawn to hang.
    TurnedOver,
}

fn add_still(quads: &mut Quads, around: &Neighbourhood, variants: &[Sprite], footing: Footing) {
    let (sprite, block) = (variants[roll(around.pos, 0) % variants.len()], around.tile(0, 0).block);
    let (corner, size) = (standing(sprite, around.pos), pixels(sprite.width, sprite.height));
    // Ladders and the like fill their tile; other things sink a little into the uneven ground.
    let (corner, size) = match footing {
        Footing::Floor => (corner + pixels(0, i32::from(sprite.height != TILE_PIXELS)), size),
        Footing::Ceiling => (corner.with_y(corner_of(around.pos).y - 1.0), size),
        Footing::TurnedOver => (corner + pixels(0, sprite.height + 1), size.with_y(-size.y)),
    };
    let mut style = Style::PLAIN;
    if around.world.blocks[block].glow != [0.0; 3] {
        let halo = Style::tinted(around.art.block(block).ramp[3], 0.22).glowing(1.0);
        let reach = Vec2::splat(16.0 + size.abs().max_element() / 2.0);
        quads.stretch(around.art.halo, corner + size / 2.0 - reach, reach * 2.0, [halo; 2]);
        // Something large is only partly a lamp, and keeps more of the light around it.
        style = style.glowing(if sprite.width > TILE_PIXELS { 0.45 } else { 0.8 });
    }
    quads.stretch(sprite, corner, size, [style; 2]);
}

fn add_roots(quads: &mut Quads, around: &Neighbourhood) {
    if around.ground(0, 1).is_some() {
        let roots = around.art.sprite("roots", 0);
        quads.put(roots, standing(roots, around.pos) + pixels(0, 2), Style::PLAIN);
    }
}

fn add_trunk(quads: &mut Quads, around: &Neighbourhood) {
    let (art, pos) = (around.art, around.pos);
    let trunk = art.sprite("trunk", roll(pos, 0));
    quads.put(trunk, corner_of(pos), Style::PLAIN);
    if around.ground(0, 1).is_some() {
        return add_roots(quads, around);
    }
    for dx in [-1, 1] {
        let bears_leaves = matches!(art.block(around.tile(dx, 0).block).form, Form::Foliage(_));
        if bears_leaves || roll(pos, (dx + 2) as u64).is_multiple_of(6) {
            let branch = art.sprite("branch", usize::from(!bears_leaves) * roll(pos, 4)).mirrored_if(dx > 0);
            let x = if dx < 0 { 4 - branch.width } else { TILE_PIXELS - 4 };
            quads.put(branch, corner_of(pos) + pixels(x, 3), Style::PLAIN);
        }
    }
}

fn add_puff(quads: &mut Quads, around: &Neighbourhood, puffs: &[Sprite]) {
    let pos = around.pos;
    let is_crown = |dx: i32, dy: i32| i32::from(around.tile(dx, dy).block != BlockId::AIR);
    let cover =
        2 * is_crown(0, -1) + is_crown(-1, -1) + is_crown(-1, 0) - 2 * is_crown(0, 1) - is_crown(1, 1)
            + (roll(pos, 1) % 3) as i32;
    let is_inside = QUARTERS.into_iter().all(|(dx, dy)| is_crown(dx, dy) == 1);
    let cover = cover + if is_inside { bough_shade(pos) } else { 0 };
    let tone = if cover < 1 { 2 } else { usize::from(cover < 4) };
    let variants = puffs.len() / 3;
    let puff = puffs[tone * variants + roll(pos, 0) % variants];
    let stray = |purpose: u64| (roll(pos, purpose) % 7) as i32 - 3;
    let corner = corner_of(pos)
        + pixels((TILE_PIXELS - puff.width) / 2 + stray(2), (TILE_PIXELS - puff.height) / 2 + stray(3));
    quads.put(puff, corner, Style::PLAIN.swaying(0.7));
}

/// Breaks a great crown into arching boughs, each lit on top and dark beneath.
fn bough_shade(pos: TilePos) -> i32 {
    const SHADES: [i32; 6] = [-3, -1, 0, 0, 2, 3];
    let (x, y) = (pos.x as f32, pos.y as f32);
    let arch = 3.4 * (x * 0.33 + 1.7 * (y * 0.21).sin()).sin().abs() + 2.0 * (x * 0.13).sin();
    SHADES[(pos.y + arch as i32).rem_euclid(SHADES.len() as i32) as usize]
}

fn add_bough(quads: &mut Quads, around: &Neighbourhood) {
    let [left, above, right] =
        [(-1, 0), (0, -1), (1, 0)].map(|(dx, dy)| around.tile(dx, dy).block != BlockId::AIR);
    let sprite = match (left, right) {
        (true, true) => around.art.sprite("bough", 1),
        (false, false) if !above => around.art.sprite("bough", 2),
        (false, false) => {
            // Alone in its row, it is two edges back to back.
            let edge = around.art.sprite("bough", 0);
            let half = edge.part(0, 0, TILE_PIXELS, edge.height);
            let corner = corner_of(around.pos) + pixels(-TILE_PIXELS / 2, 0);
            quads.put(half, corner, Style::PLAIN);
            return quads.put(half.mirrored_if(true), corner + pixels(TILE_PIXELS, 0), Style::PLAIN);
        }
        _ => around.art.sprite("bough", 0).mirrored_if(left),
    };
    quads.put(sprite, standing(sprite, around.pos) + pixels(0, 1), Style::PLAIN);
}
