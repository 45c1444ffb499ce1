//! Choosing where to dig, the bite, and the spoil.

use std::cmp::Reverse;

use rand::RngExt;

use super::books::Books;
use super::swarm::SENSES;
use super::{Job, Swarm, Task};
use crate::motion::crawl::Route;
use crate::nesting;
use crate::sim::Event;
use crate::world::colony::{Load, Nest};
use crate::world::{Rect, TilePos};

const BITES_A_PELLET: u32 = 5;

pub(super) fn nearby(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    let Some(face) = best_face(swarm, me, books, SENSES) else { return false };
    let route = swarm.ground_in_sight(me).route_to(swarm.place(me), face, 1);
    set_out(swarm, me, face, route)
}

/// If the best face is cut off, the nearest that is not. A queen has no trails, and goes over any ground.
pub(super) fn anywhere(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    let Some(best) = best_face(swarm, me, books, i32::MAX) else { return false };
    let (colony, here, is_queen) = (swarm.colony(me), swarm.place(me), swarm.ant(me).is_queen);
    let in_reach =
        Rect::around(colony.mouth, Nest::REACH, 0).union(Rect::around(here, 0, 0)).grown(2 * SENSES);
    let is_free = |pos: &TilePos| colony.nest.undug.contains(pos) && !books.claimed_tiles.contains(pos);
    let face_beside = |pos: TilePos| {
        pos.side_neighbours().into_iter().filter(|&near| swarm.world.is_solid(near)).find(is_free)
    };
    let found = {
        let crawl = swarm.crawl(|pos| colony.knows(pos) || (is_queen && in_reach.contains(pos)));
        crawl.route_to(here, best, 1).map(|route| (best, route)).or_else(|| {
            let route = crawl.route_to_any(here, |pos| face_beside(pos).is_some())?;
            Some((face_beside(route.first().copied().unwrap_or(here))?, route))
        })
    };
    found.is_some_and(|(face, route)| set_out(swarm, me, face, Some(route)))
}

/// The most exposed first, so that no lump is left hanging, and then the nearest.
fn best_face(swarm: &Swarm, me: usize, books: &Books, reach: i32) -> Option<TilePos> {
    let here = swarm.place(me);
    let near = swarm.colony(me).nest.undug.iter().copied().filter(|pos| pos.distance(here) <= reach);
    let faces = near.map(|pos| (nesting::exposure(swarm.world, pos), pos));
    let free = faces.filter(|(sides, pos)| *sides > 0 && !books.claimed_tiles.contains(pos));
    free.min_by_key(|&(sides, pos)| (Reverse(sides), pos.distance(here))).map(|(_, pos)| pos)
}

fn set_out(swarm: &mut Swarm, me: usize, face: TilePos, route: Option<Route>) -> bool {
    let ticks = swarm.world.tile(face).and_then(|tile| swarm.world.blocks[tile.block].bite_ticks);
    swarm.assign(me, Task::to(Job::Dig, face, ticks.unwrap_or(0)), route)
}

/// A queen takes the tiles beside it as well.
pub(super) fn bite(swarm: &mut Swarm, me: usize, task: Task) {
    let (colony, is_queen) = (swarm.ant(me).colony, swarm.ant(me).is_queen);
    let beside = task.target.side_neighbours().into_iter().filter(|_| is_queen);
    for at in [task.target].into_iter().chain(beside) {
        let Some(block) = nesting::dig(swarm.world, &mut swarm.land[colony], at) else { continue };
        swarm.events.push(Event::Chipped { at, block });
        let colony = &swarm.land[colony];
        if !is_queen && colony.tiles_dug.is_multiple_of(BITES_A_PELLET) && nesting::wants_spoil(colony) {
            swarm.ant_mut(me).load = Some(Load::Spoil);
        }
    }
}

/// With no way out, the pellet is trodden into the floor.
pub(super) fn carry_out(swarm: &mut Swarm, me: usize) -> bool {
    let (colony, mut rng) = (swarm.colony(me), swarm.dice_for(me, "spoil").rng());
    let column = colony.mouth.x + rng.random_range(3..=6) * if rng.random() { 1 } else { -1 };
    let route = swarm
        .known_ground(me)
        .route_to_any(swarm.place(me), |pos| pos.x == column && swarm.world.is_open_air(pos));
    let task = Task::to(Job::Dump, colony.mouth, Task::HANDLING);
    swarm.ant_mut(me).load.take_if(|_| route.is_none());
    swarm.assign(me, task, route)
}

pub(super) fn dump(swarm: &mut Swarm, me: usize) {
    let colony = swarm.ant(me).colony;
    swarm.ant_mut(me).load = None;
    if let Some(at) = nesting::heap_up(swarm.world, &mut swarm.land[colony], swarm.player.tiles()) {
        swarm.events.push(Event::Chipped { at, block: swarm.world.blocks.anthill });
    }
}
