//! What grows, lies and hangs on blocks and walls. It follows from the place alone, and is no part of the game.

use super::ground::Neighbourhood;
use super::props::{LOOKS, roll, standing};
use super::quads::{Quads, Style, corner_of, pixels};
use crate::app::art::{BlockArt, Form, Ornament, Sprite, TILE_PIXELS};
use crate::content::{Biome, BlockId};
use crate::world::Fluid;

/// On the floor and under the ceiling of an empty tile.
pub(super) fn add_to_opening(quads: &mut Quads, around: &Neighbourhood) {
    let (pos, tile, world) = (around.pos, around.tile(0, 0), around.world);
    let fluid = tile.liquid.deep_fluid();
    let has_room = |sprite: &Sprite, dy: i32| {
        let mut further =
            (1..=(sprite.height - 3) / TILE_PIXELS).map(|step| world.tile(pos.offset(0, dy * step)));
        further.all(|next| {
            next.is_some_and(|next| next.block == BlockId::AIR && next.liquid.deep_fluid() == fluid)
        })
    };
    // What is built is furnished on its inside only, and bare rock grows nothing there.
    let wall = around.art.block(tile.wall);
    let is_indoors = wall.is_cut && !wall.is_depths;
    let dressed = |dy: i32| {
        let suits = |art: &&BlockArt| {
            if art.is_cut { tile.wall == around.tile(0, dy).block } else { art.is_covered || !is_indoors }
        };
        around.ground(0, dy).filter(suits)
    };
    let is_wide = |dx: i32| match &around.art.block(around.tile(dx, 0).block).form {
        Form::Still(frames) | Form::Animated(frames) => frames[0].width > TILE_PIXELS,
        _ => false,
    };
    // Furniture reaches into the tiles beside it.
    let floor = dressed(1).filter(|_| !is_wide(-1) && !is_wide(1)).and_then(|floor| match fluid {
        Some(Fluid::Magma) => None,
        Some(Fluid::Water) => Some(&floor.under_water),
        // In a challenge, a stalagmite would be taken for a spike.
        None if !world.is_outdoors(pos) && world.challenge.is_some() => None,
        None if !world.is_outdoors(pos) => Some(&floor.on_cave_floor),
        None => Some(&floor.on_top),
    });
    if let Some((sprite, style)) =
        floor.and_then(|list| choose(list, around, 10)).filter(|(sprite, _)| has_room(sprite, -1))
    {
        let corner = standing(sprite, pos) + pixels(0, 2);
        quads.stretch(sprite, corner, pixels(sprite.width, sprite.height), [style, style.swaying(0.0)]);
    }
    let growth = Some(around.art.block(around.tile(0, -1).block))
        .filter(|art| matches!(art.form, Form::Mass(_) | Form::Foliage(_)));
    let ceiling = dressed(-1).or(growth).filter(|_| around.ground(0, 1).is_none() && fluid.is_none());
    let side = [-1, 1].into_iter().find(|&dx| around.ground(dx, 0).is_some());
    if let Some((dx, (sprite, style))) = side.zip(ceiling.and_then(|art| choose(&art.in_corner, around, 40)))
    {
        let x = if dx < 0 { -1 } else { TILE_PIXELS + 1 - sprite.width };
        quads.put(sprite.mirrored_if(dx > 0), corner_of(pos) + pixels(x, -1), style);
    } else if let Some((sprite, style)) = ceiling
        .and_then(|ceiling| choose(&ceiling.hanging, around, 20))
        .filter(|(sprite, _)| has_room(sprite, 1))
    {
        let corner = corner_of(pos) + pixels((TILE_PIXELS - sprite.width) / 2, -2);
        quads.stretch(sprite, corner, pixels(sprite.width, sprite.height), [style.swaying(0.0), style]);
    }
}

/// On the face of a block or a wall, anywhere within its tile.
pub(super) fn add_to_face(quads: &mut Quads, ornaments: &[Ornament], around: &Neighbourhood, brightness: u8) {
    let pos = around.pos;
    if let Some((sprite, style)) = choose(ornaments, around, 30) {
        let stray = |length: i32, purpose: u64| {
            let slack = TILE_PIXELS - length;
            if sprite.height == TILE_PIXELS {
                slack / 2
            } else {
                (roll(pos, purpose) % (slack.max(0) as usize + 1)) as i32
            }
        };
        let tint = [brightness, brightness, brightness, u8::MAX];
        quads.put(
            sprite,
            corner_of(pos) + pixels(stray(sprite.width, 34), stray(sprite.height, 35)),
            Style { tint, ..style },
        );
    }
}

fn choose(ornaments: &[Ornament], around: &Neighbourhood, purpose: u64) -> Option<(Sprite, Style)> {
    let pos = around.pos;
    let is_at_home = |biomes: &[Biome]| biomes.is_empty() || biomes.contains(&around.world.biomes.at(pos));
    let mut left = LOOKS.nth(purpose).roll(pos);
    let chosen = ornaments
        .iter()
        .filter(|ornament| pos.x % i32::from(ornament.dressing.every.get()) == 0)
        .filter(|ornament| pos.y % i32::from(ornament.dressing.every_row.get()) == 0)
        .filter(|ornament| is_at_home(&ornament.dressing.biomes))
        .find(|ornament| {
            left -= ornament.dressing.chance;
            left < 0.0
        })?;
    let (dressing, sprite) =
        (&chosen.dressing, chosen.variants[roll(pos, purpose + 1) % chosen.variants.len()]);
    let sway = if dressing.sways { 0.8 + sprite.height as f32 / 14.0 } else { 0.0 };
    let is_mirrored =
        dressing.every.max(dressing.every_row).get() == 1 && roll(pos, purpose + 2).is_multiple_of(2);
    Some((
        sprite.mirrored_if(is_mirrored),
        Style::PLAIN.swaying(sway).glowing(if dressing.glows { 0.75 } else { 0.0 }),
    ))
}
