//! A wild colony turns on a player who enters its chambers, robs it or hurts one of it.

use super::{Job, Swarm, Task};
use crate::motion::Vector;
use crate::sim::{Difficulty, Event};
use crate::world::TilePos;
use crate::world::colony::{ColonyId, Load};

/// Workers within so many tiles of the player are roused, and give up when it is twice as far off.
const EARSHOT: i32 = 14;
/// Each is a few steps, or a bite.
const ROUNDS: u8 = 25;
const STEPS_A_ROUND: usize = 3;
/// In ticks.
const WIND_UP: u16 = 24;

pub(super) fn rouse(swarm: &mut Swarm, id: ColonyId) {
    let (feet, is_due) = (swarm.player.feet_tile(), swarm.is_due(id, 1));
    let colony = &mut swarm.land[id];
    let is_alarmed =
        std::mem::take(&mut colony.is_alarmed) || (is_due && colony.nest.chamber_at(feet).is_some());
    let fights = swarm.is_player_about
        && swarm.difficulty.is_some_and(|difficulty| difficulty != Difficulty::Peaceful);
    if !is_alarmed || !colony.is_wild || !fights {
        return;
    }
    let hears = |&me: &usize| !swarm.ant(me).is_queen && swarm.place(me).distance(feet) <= EARSHOT;
    for me in Vec::from_iter(swarm.members(id).filter(hears)) {
        if swarm.ant(me).task.job != Job::Defend {
            if let Some(load) = swarm.ant_mut(me).load.take().filter(|&load| load != Load::Spoil) {
                swarm.land.put(swarm.place(me), load);
            }
            swarm.assign(me, Task::to(Job::Defend, swarm.place(me), 0), Some(Vec::new()));
        }
        swarm.ant_mut(me).task.rounds = ROUNDS;
    }
}

/// A round whose target is not its own place was the wind-up of a bite.
pub(super) fn fight(swarm: &mut Swarm, me: usize, task: Task) {
    let (here, body) = (swarm.place(me), swarm.player.tiles());
    let is_beside = |pos: TilePos| body.nearest(pos).distance(pos) <= 1;
    if task.rounds == 0 || !swarm.is_player_about || here.distance(body.centre()) > 2 * EARSHOT {
        return;
    } else if task.target != here && is_beside(here) {
        swarm.events.push(Event::Nipped { from: Vector::middle_of(here) });
    }
    let mut route = swarm
        .crawl(|_| true)
        .route_to_best(here, EARSHOT as usize, |pos, _| -body.nearest(pos).distance(pos).max(1));
    route.drain(..route.len().saturating_sub(STEPS_A_ROUND));
    let (target, ticks) = route.first().map_or((body.centre(), WIND_UP), |&end| (end, 0));
    swarm.assign(me, Task { rounds: task.rounds - 1, ..Task::to(Job::Defend, target, ticks) }, Some(route));
}
