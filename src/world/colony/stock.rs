//! What a colony holds, against what its chambers have room for.

use super::{Antland, ColonyId, Load, Purpose};

const KERNELS_A_CHAMBER: usize = 30;
const EGGS_A_CHAMBER: usize = 20;
const EGGS_BY_THE_QUEEN: usize = 4;
const WORKERS_BY_THE_QUEEN: usize = 10;
const WORKERS_AN_EGG_CHAMBER: usize = 25;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Stock {
    pub workers: usize,
    pub eggs: usize,
    /// The kernels in food chambers.
    pub food: usize,
    pub queens_food: usize,
    /// How many are finished, in the order of [`Purpose::CHAMBERS`].
    pub chambers: [usize; 3],
}

impl Stock {
    pub const QUEENS_SHARE: usize = 5;

    /// It leaves out what is being carried.
    pub fn of(land: &Antland, id: ColonyId) -> Self {
        let nest = &land[id].nest;
        let chambers = Purpose::CHAMBERS.map(|purpose| nest.count(purpose));
        let mut stock = Self { workers: land[id].workers.into(), chambers, ..Self::default() };
        for item in land.items.values() {
            match (item.load, nest.chamber_at(item.at)) {
                (Load::Egg { colony, .. }, _) if colony == id => stock.eggs += 1,
                (Load::Kernel, Some(Purpose::Food)) => stock.food += 1,
                (Load::Kernel, Some(Purpose::Queen)) => stock.queens_food += 1,
                _ => {}
            }
        }
        stock
    }

    pub fn food_capacity(&self) -> usize {
        KERNELS_A_CHAMBER * self.chambers[1]
    }

    pub fn egg_capacity(&self) -> usize {
        EGGS_BY_THE_QUEEN * self.chambers[0] + EGGS_A_CHAMBER * self.chambers[2]
    }

    /// The queen lays no egg that would be one too many.
    pub fn worker_capacity(&self) -> usize {
        WORKERS_BY_THE_QUEEN * self.chambers[0] + WORKERS_AN_EGG_CHAMBER * self.chambers[2]
    }

    pub fn has_room_for_an_egg(&self) -> bool {
        self.eggs < self.egg_capacity() && self.workers + self.eggs < self.worker_capacity()
    }

    /// The kinds of chamber that it is short of, the most pressing first.
    pub fn shortages(&self) -> impl Iterator<Item = Purpose> + use<> {
        let lacks_storage = self.food + Self::QUEENS_SHARE > self.food_capacity();
        let has_workers = self.workers > 0;
        let is_short =
            [self.chambers[0] == 0, has_workers && lacks_storage, has_workers && !self.has_room_for_an_egg()];
        Purpose::CHAMBERS
            .into_iter()
            .zip(is_short)
            .filter_map(|(purpose, is_short)| is_short.then_some(purpose))
    }
}
