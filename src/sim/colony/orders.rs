//! What the player asks of a colony in the planning view.

use super::{AntId, Job, Swarm, Task};
use crate::nesting;
use crate::sim::{Event, Input, Refusal};
use crate::world::TilePos;
use crate::world::colony::{ColonyId, Purpose, Shape};

/// How many steps a steered ant looks ahead, to get over what is in its way.
const FORESIGHT: usize = 7;

/// A part is named by its place in the nest's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Plan(ColonyId, Shape, Purpose),
    Retype(ColonyId, usize, Purpose),
    Cancel(ColonyId, usize),
    /// Whether the colony makes its own plans.
    Delegate(ColonyId, bool),
    /// Across and down, each -1, 0 or 1. The ant is its own again in the first tick without this.
    Steer(AntId, [i32; 2]),
}

pub(super) fn obey(swarm: &mut Swarm, input: &Input) {
    for me in 0..swarm.ants.len() {
        match input.order {
            Some(Order::Steer(id, way)) if id == swarm.ant(me).id => steer(swarm, me, way),
            _ if swarm.ant(me).task.job == Job::Steered => swarm.ant_mut(me).task = Task::default(),
            _ => {}
        }
    }
    let Some(
        order @ (Order::Plan(id, ..) | Order::Retype(id, ..) | Order::Cancel(id, _) | Order::Delegate(id, _)),
    ) = input.order
    else {
        return;
    };
    let Some(colony) = swarm.land.colonies.get_mut(usize::from(id.0)) else { return };
    match order {
        Order::Plan(_, shape, purpose) => match nesting::add(swarm.world, colony, shape, purpose) {
            Ok(()) => colony.plans_for_itself = false,
            Err(breach) => swarm.events.push(Event::Refused(Refusal::Plan(breach))),
        },
        Order::Retype(_, index, purpose) => nesting::retype(colony, index, purpose),
        Order::Cancel(_, index) => {
            nesting::cancel(swarm.world, colony, index);
            colony.plans_for_itself = false;
        }
        Order::Delegate(_, plans_for_itself) => colony.plans_for_itself = plans_for_itself,
        Order::Steer(..) => {}
    }
}

fn steer(swarm: &mut Swarm, me: usize, [across, down]: [i32; 2]) {
    let here = swarm.place(me);
    let crawler = &mut *swarm.ants[me].crawler;
    // It finishes the step that it has begun.
    crawler.route.drain(..crawler.route.len().saturating_sub(1));
    if crawler.route.is_empty() && !crawler.is_falling {
        let worth = |pos: TilePos, steps: usize| {
            8 * (across * (pos.x - here.x) + down * (pos.y - here.y)) - steps as i32
        };
        let step = swarm.crawl(|_| true).route_to_best(here, FORESIGHT, worth).pop();
        swarm.ants[me].crawler.route.extend(step);
    }
    swarm.ant_mut(me).task = Task::to(Job::Steered, here, 0);
}
