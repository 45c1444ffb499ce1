//! Moves an ant from tile to tile, and what it does at each: it marks, senses and reports.

use super::swarm::SENSES;
use super::{Ant, Crawler, Job, Swarm};
use crate::motion::crawl::can_cling_to;
use crate::world::colony::Load;
use crate::world::{Rect, TilePos, World};

pub(super) const FRESH_TRAIL: u8 = 100;
const FALLING: u16 = Crawler::STEP / 4;
/// One that is buried or under water gets out to a place within so many tiles, or dies.
const STRUGGLE: i32 = 10;

/// True if it stands at the end of its route.
pub(super) fn step(swarm: &mut Swarm, me: usize) -> bool {
    if swarm.ants[me].is_gone {
        return false;
    } else if swarm.ant(me).health == 0 {
        die(swarm, me);
        return false;
    } else if !can_cling_to(swarm.world, swarm.place(me)) {
        lose_hold(swarm, me);
        return false;
    }
    let (pace, crawler) = (Ant::scale_at(swarm.ant(me).age), &mut *swarm.ants[me].crawler);
    crawler.is_falling = false;
    let Some(&next) = crawler.route.last() else { return true };
    if !can_cling_to(swarm.world, next) {
        swarm.drop_task(me);
        return false;
    }
    crawler.gone += pace;
    if crawler.gone >= Crawler::STEP {
        crawler.route.pop();
        (crawler.at, crawler.gone) =
            (next, if crawler.route.is_empty() { 0 } else { crawler.gone - Crawler::STEP });
        arrive(swarm, me);
    }
    false
}

fn arrive(swarm: &mut Swarm, me: usize) {
    let (here, is_indoors, ant) = (swarm.place(me), swarm.is_indoors(me), &mut *swarm.ants[me].ant);
    let sensed = Rect::around(here, SENSES, SENSES);
    for (&at, cob) in swarm.land.cobs.iter_mut().filter(|(at, _)| sensed.contains(**at)) {
        cob.is_found = true;
        if cob.kernels > 0 && !ant.cobs.contains(&at) {
            ant.cobs.push(at);
        }
    }
    let task = ant.task;
    if is_indoors {
        swarm.land[ant.colony].known_cobs.extend(ant.cobs.drain(..));
    } else {
        swarm.land[ant.colony].trails.insert(here, FRESH_TRAIL);
    }
    let is_in_vain = match task.job {
        Job::Dig => !swarm.colony(me).nest.undug.contains(&task.target),
        Job::Fetch | Job::Eat => swarm.land.items.get(&task.item).is_none_or(|item| item.at != task.target),
        _ => false,
    };
    if is_in_vain {
        swarm.drop_task(me);
    }
}

fn lose_hold(swarm: &mut Swarm, me: usize) {
    let here = swarm.place(me);
    if !swarm.ants[me].crawler.is_falling {
        swarm.drop_task(me);
    }
    let crawler = &mut *swarm.ants[me].crawler;
    if is_dry_air(swarm.world, here) && swarm.world.bounds().contains(here.below()) {
        (crawler.is_falling, crawler.gone) = (true, crawler.gone + FALLING);
        if crawler.gone >= Crawler::STEP {
            (crawler.at, crawler.gone) = (here.below(), 0);
        }
    } else if let Some(refuge) = refuge_near(swarm.world, here) {
        *crawler = Crawler::at(refuge);
    } else {
        die(swarm, me);
    }
}

pub(super) fn is_dry_air(world: &World, pos: TilePos) -> bool {
    !world.is_solid(pos) && world.liquid(pos).deep_fluid().is_none()
}

pub(super) fn refuge_near(world: &World, pos: TilePos) -> Option<TilePos> {
    (1..=STRUGGLE).find_map(|reach| {
        let holds = Rect::around(pos, reach, reach).positions().filter(|&near| can_cling_to(world, near));
        holds.min_by_key(|near| (near.x - pos.x).abs() + (near.y - pos.y).abs())
    })
}

pub(super) fn die(swarm: &mut Swarm, me: usize) {
    leave(swarm, me);
    let ant = &*swarm.ants[me].ant;
    let colony = &mut swarm.land[ant.colony];
    if ant.is_queen {
        colony.queen = None;
    } else {
        colony.workers = colony.workers.saturating_sub(1);
    }
}

/// Gives up its body. What it carries is left where it stood.
pub(super) fn leave(swarm: &mut Swarm, me: usize) {
    swarm.ants[me].is_gone = true;
    if let Some(load) = swarm.ant_mut(me).load.take().filter(|&load| load != Load::Spoil) {
        swarm.land.put(swarm.place(me), load);
    }
}
