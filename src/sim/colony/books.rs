//! A colony's stock, and what its ants have already taken on.

use super::{Job, Swarm};
use crate::world::TilePos;
use crate::world::colony::{ColonyId, ItemId, Load, Purpose, Stock};

/// Claims are read off the ants' tasks, so none can outlive its task.
#[derive(Default)]
pub(super) struct Books {
    pub stock: Stock,
    pub resting: usize,
    pub exploring: usize,
    /// The kernels that are being carried to the queen, and those that are being fetched for her.
    pub for_the_queen: [usize; 2],
    /// The kernels that are being harvested, or carried to a store.
    pub incoming: usize,
    pub claimed_items: Vec<ItemId>,
    pub claimed_tiles: Vec<TilePos>,
}

impl Books {
    pub fn of(swarm: &Swarm, colony: ColonyId) -> Self {
        let (mut books, nest) =
            (Self { stock: Stock::of(swarm.land, colony), ..Self::default() }, &swarm.land[colony].nest);
        for ant in swarm.members(colony).map(|me| swarm.ant(me)) {
            match (ant.task.job, ant.load, nest.chamber_at(ant.task.target)) {
                (Job::Rest, ..) => books.resting += 1,
                (Job::Explore, ..) => books.exploring += 1,
                (Job::Dig, ..) => books.claimed_tiles.push(ant.task.target),
                (Job::Deliver, Some(Load::Kernel), Some(Purpose::Queen)) => books.for_the_queen[0] += 1,
                (Job::Fetch, _, Some(Purpose::Food)) => books.for_the_queen[1] += 1,
                (Job::Harvest, ..) | (_, Some(Load::Kernel), _) => books.incoming += 1,
                (_, Some(Load::Egg { .. }), _) => books.stock.eggs += 1,
                _ => {}
            }
            books
                .claimed_items
                .extend(matches!(ant.task.job, Job::Fetch | Job::Eat).then_some(ant.task.item));
        }
        books
    }

    /// With what is on its way to her.
    pub fn is_queen_short(&self) -> bool {
        self.stock.chambers[0] > 0 && self.stock.queens_food + self.for_the_queen[0] < Stock::QUEENS_SHARE
    }

    pub fn has_room_for_food(&self) -> bool {
        self.stock.food + self.incoming < self.stock.food_capacity()
    }

    /// Whether fewer than a fifth of the workers are among so many.
    pub fn are_few(&self, busy: usize) -> bool {
        5 * busy < self.stock.workers
    }
}
