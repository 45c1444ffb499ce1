//! Live ants. What their colonies own is in `world::colony`, and how nests are planned and dug is in `nesting`.

mod ant;
mod books;
mod brood;
mod carrying;
mod crawling;
mod defence;
mod digging;
mod distant;
mod jobs;
mod orders;
mod pieces;
mod queen;
mod roaming;
mod swarm;
#[cfg(test)]
mod tests;
mod upkeep;

pub(crate) use ant::{Ant, AntId, Crawler, Job, Task};
pub(crate) use orders::Order;
pub(super) use pieces::{check_placing, put_and_take};
use swarm::Swarm;

use super::{Game, Input};
use crate::world::colony::{ColonyId, Load, Stock};

const SECOND: u64 = 60;

pub(super) fn tick(game: &mut Game, input: &Input) {
    if game.world.antland.is_empty() {
        return;
    }
    Swarm::visit(game, |swarm| {
        orders::obey(swarm, input);
        for colony in swarm.land.ids() {
            distant::wake_or_sleep(swarm, colony, input);
            distant::run_on_counters(swarm, colony);
            upkeep::keep(swarm, colony);
            defence::rouse(swarm, colony);
        }
        upkeep::settle(swarm);
        brood::grow(swarm);
        for me in swarm.turns() {
            if crawling::step(swarm, me) {
                jobs::work(swarm, me);
            }
        }
    });
}

impl Game {
    /// The oldest first.
    pub(crate) fn ants(&self) -> Vec<(Ant, Crawler)> {
        let mut query = self.entities.query::<(&Ant, &Crawler)>();
        let mut all: Vec<(Ant, Crawler)> =
            query.iter().map(|(ant, crawler)| (ant.clone(), crawler.clone())).collect();
        all.sort_unstable_by_key(|(ant, _)| ant.id);
        all
    }

    pub(crate) fn resume_ants(&mut self, ants: Vec<(Ant, Crawler)>) {
        self.entities.spawn_batch(ants);
    }

    /// With the eggs that are being carried.
    pub(crate) fn stock_of(&self, colony: ColonyId) -> Stock {
        let (stock, mut ants) = (Stock::of(&self.world.antland, colony), self.entities.query::<&Ant>());
        let carried =
            ants.iter().filter(|ant| ant.colony == colony && matches!(ant.load, Some(Load::Egg { .. })));
        Stock { eggs: stock.eggs + carried.count(), ..stock }
    }

    /// For benchmarks: how many ants have bodies.
    #[doc(hidden)]
    pub fn ants_awake(&self) -> usize {
        self.entities.query::<&Ant>().iter().count()
    }
}
