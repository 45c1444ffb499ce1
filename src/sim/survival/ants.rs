//! Where the player meets ants: blows both ways, raids, a captured queen, and food left for them.

use super::needs::{self, Cause};
use super::{Pickup, Stack, Turn, is_in_reach, pickups};
use crate::content::Piece;
use crate::content::rules::Role;
use crate::motion::{Body, TILE, Vector};
use crate::sim::colony::{Ant, Crawler};
use crate::sim::{Event, Hit};
use crate::world::colony::{Antland, Load, Purpose};
use crate::world::{TilePos, World};

const NIP: u8 = 5;
const CHITIN_AN_ANT: f64 = 0.35;
/// Dropped food is broken into a kernel for so many of its points.
const FOOD_A_KERNEL: u8 = 8;

pub(super) fn meet(turn: &mut Turn) {
    let nip = turn
        .events
        .iter()
        .find_map(|event| if let Event::Nipped { from } = event { Some(*from) } else { None });
    if let Some(from) = nip {
        needs::strike(turn, NIP, Cause::Ants, from);
    }
    if turn.is_due(4) {
        raid(turn);
    }
    if turn.is_due(60) && turn.world.antland.colonies.iter().any(|colony| colony.is_awake) {
        leave_food(turn);
    }
}

/// The player takes the kernels of a food chamber by walking through it.
fn raid(turn: &mut Turn) {
    let (land, in_hand) = (&turn.world.antland, turn.walker.body.tiles().grown(1));
    let store_at = |at: TilePos| land.ids().find(|&id| land[id].nest.chamber_at(at) == Some(Purpose::Food));
    let mut near =
        land.items.iter().filter(|(_, item)| item.load == Load::Kernel && in_hand.contains(item.at));
    let Some((kernel, owner)) = near.find_map(|(&id, item)| Some((id, store_at(item.at)?))) else { return };
    if pickups::stow(turn, Stack::of(turn.world.blocks.of_piece(Piece::Kernel).into(), 1)).is_none() {
        turn.world.antland.items.remove(&kernel);
        turn.world.antland[owner].is_alarmed = true;
    }
}

fn leave_food(turn: &mut Turn) {
    turn.each(|turn, body, pickup: &mut Pickup| {
        let Role::Food { food: food @ 1.., .. } = pickup.stack.role(turn.rules) else { return true };
        let at = body.feet_tile();
        let is_found = turn.entities.query_mut::<&Crawler>().into_iter().any(|ant| ant.at.distance(at) <= 2);
        if !is_found
            || pickups::is_pulled(turn, body, pickup)
            || turn.world.antland.items.len() >= Antland::MOST_ITEMS
        {
            return true;
        }
        (0..(food / FOOD_A_KERNEL).max(1))
            .for_each(|_| turn.world.antland.put(turn.world.bounds().nearest(at), Load::Kernel));
        pickup.stack.with_count(pickup.stack.count - 1).map(|rest| pickup.stack = rest).is_some()
    });
}

/// False if no queen is there. Her colony is left without one.
pub(super) fn capture_queen(turn: &mut Turn, pointed: TilePos) -> bool {
    let mut ants = turn.entities.query_mut::<(&mut Ant, &Crawler)>().into_iter();
    let Some((queen, _)) = ants.find(|(ant, crawler)| {
        ant.is_queen
            && ant.health > 0
            && crawler.at.distance(pointed) <= 1
            && is_in_reach(&turn.walker, crawler.at)
    }) else {
        return false;
    };
    (queen.health, turn.world.antland[queen.colony].is_alarmed) = (0, true);
    pickups::give(turn, Stack::of(turn.world.blocks.of_piece(Piece::Queen).into(), 1));
    true
}

/// Only wild workers are hurt. True if one was.
pub(super) fn strike(turn: &mut Turn, damage: u16, is_hit: impl Fn(&World, &Body) -> bool) -> bool {
    let mut struck: Vec<(TilePos, bool)> = Vec::new();
    for (ant, crawler) in turn.entities.query_mut::<(&mut Ant, &Crawler)>() {
        let body = Body {
            feet: Vector::floor_of(crawler.at),
            velocity: Vector::default(),
            half_width: TILE / 2,
            height: TILE,
        };
        if !ant.is_queen
            && ant.health > 0
            && turn.world.antland[ant.colony].is_wild
            && is_hit(turn.world, &body)
        {
            ant.health = ant.health.saturating_sub(damage.min(255) as u8);
            turn.world.antland[ant.colony].is_alarmed = true;
            struck.push((crawler.at, ant.health == 0));
        }
    }
    struck.sort_unstable();
    let spoils = Vec::from_iter(turn.rules.items.named("chitin").map(|item| (item, CHITIN_AN_ANT)));
    for &(at, has_died) in &struck {
        turn.events.push(Event::Struck { at: Vector::middle_of(at), damage, hit: Hit::Enemy });
        pickups::drop_yield(turn, at, &spoils, has_died.into());
    }
    !struck.is_empty()
}
