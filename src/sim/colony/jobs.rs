//! How a worker comes by a task, and what each job does when its moment has come.

use rand::seq::SliceRandom;

use super::books::Books;
use super::{Job, Swarm, carrying, defence, digging, queen, roaming};

type Card = fn(&mut Swarm, usize, &Books) -> bool;

/// The nest shuffles these, and plays the first that yields a job.
const CARDS: [Card; 10] = [
    carrying::tidy,
    carrying::tidy,
    carrying::tidy,
    carrying::tidy,
    digging::anywhere,
    digging::anywhere,
    carrying::harvest,
    carrying::harvest,
    roaming::rest,
    roaming::scout_if_few_do,
];

/// For one that stands at the end of its route.
pub(super) fn work(swarm: &mut Swarm, me: usize) {
    let task = swarm.ant(me).task;
    if task.ticks > 0 {
        swarm.ant_mut(me).task.ticks -= 1;
        return;
    } else if !swarm.has_time_to_think() || task.job == Job::Steered {
        return;
    }
    swarm.drop_task(me);
    match task.job {
        Job::Fetch => carrying::pick_up(swarm, me, task),
        Job::Harvest => carrying::pluck(swarm, me, task),
        Job::Deliver => carrying::put_down(swarm, me),
        Job::Dig => digging::bite(swarm, me, task),
        Job::Dump => digging::dump(swarm, me),
        Job::Explore => roaming::scout_on(swarm, me, task),
        Job::Lost => roaming::search_for_home(swarm, me, task),
        Job::Eat => queen::eat(swarm, me, task),
        Job::Lay => queen::lay(swarm, me),
        Job::Defend => defence::fight(swarm, me, task),
        Job::None | Job::GoInside | Job::GoOutside | Job::Rest | Job::Wait | Job::Steered => {}
    }
    if swarm.ant(me).task.job == Job::None {
        choose(swarm, me);
    }
}

/// The first rule that applies wins.
fn choose(swarm: &mut Swarm, me: usize) {
    let books = Books::of(swarm, swarm.ant(me).colony);
    let has_chosen = match swarm.ant(me).load {
        _ if swarm.ant(me).is_queen => queen::choose(swarm, me, &books),
        Some(load) => carrying::carry_off(swarm, me, load, &books),
        None => {
            take_what_is_sensed(swarm, me, &books)
                || ask_the_nest(swarm, me, &books)
                || roaming::go_outside(swarm, me)
                || roaming::scout(swarm, me)
        }
    };
    if !has_chosen {
        roaming::wait(swarm, me);
    }
}

pub(super) fn take_what_is_sensed(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    digging::nearby(swarm, me, books) || carrying::gather(swarm, me, books)
}

pub(super) fn ask_the_nest(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    let mut cards = CARDS;
    cards.shuffle(&mut swarm.dice_for(me, "cards").rng());
    cards.into_iter().any(|card| card(swarm, me, books))
}
