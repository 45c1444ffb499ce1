//! What ants have and know: their nests, their stores and their trails. The ants themselves are in `sim`.

mod nest;
mod shape;
mod stock;

use std::collections::{BTreeMap, BTreeSet};

pub(crate) use nest::{Nest, Part, Progress, Purpose};
pub(crate) use shape::Shape;
pub(crate) use stock::Stock;

use super::{Rect, TilePos, World};

/// The colonies of a world, and the food that they share.
#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct Antland {
    /// One that has died keeps its place.
    pub colonies: Vec<Colony>,
    /// What lies about, in a nest or out of it.
    pub items: BTreeMap<ItemId, Item>,
    pub cobs: BTreeMap<TilePos, Cob>,
    /// For the next item or ant.
    pub next_id: u32,
}

/// Its place in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ColonyId(pub u8);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Item {
    pub at: TilePos,
    pub load: Load,
}

/// What an ant can carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Load {
    Kernel,
    /// Its age is in seconds.
    Egg {
        colony: ColonyId,
        age: u8,
        is_of_first_brood: bool,
    },
    Spoil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cob {
    pub kernels: u8,
    /// It cannot be seen until an ant has sensed it.
    pub is_found: bool,
}

#[derive(Clone, Debug, Hash)]
pub(crate) struct Colony {
    /// Where the first tunnel enters the ground; before there is one, where the queen came down.
    pub mouth: TilePos,
    pub nest: Nest,
    /// A wild one defends itself, stays small, and runs on counters while nobody is near.
    pub is_wild: bool,
    pub plans_for_itself: bool,
    /// Whether its ants are entities.
    pub is_awake: bool,
    /// One of it has been hurt or robbed, and the workers have not heard of it yet.
    pub is_alarmed: bool,
    /// The queen's energy, while it has a queen.
    pub queen: Option<u8>,
    pub workers: u16,
    pub eggs_laid: u32,
    pub kernels_eaten: u32,
    pub tiles_dug: u32,
    /// The pellets that have been carried to the mound.
    pub spoil: u16,
    /// The strength of each mark, up to 100.
    pub trails: BTreeMap<TilePos, u8>,
    pub known_cobs: BTreeSet<TilePos>,
}

impl Antland {
    pub const MOST_COLONIES: usize = 64;
    pub const MOST_ITEMS: usize = 5000;

    pub fn is_empty(&self) -> bool {
        self.colonies.is_empty() && self.items.is_empty() && self.cobs.is_empty()
    }

    pub fn take_id(&mut self) -> u32 {
        self.next_id = self.next_id.wrapping_add(1);
        self.next_id
    }

    pub fn put(&mut self, at: TilePos, load: Load) {
        let id = ItemId(self.take_id());
        self.items.insert(id, Item { at, load });
    }

    pub fn ids(&self) -> impl Iterator<Item = ColonyId> + use<> {
        (0..self.colonies.len() as u8).map(ColonyId)
    }

    /// The living one whose mouth is nearest, if that is within reach.
    pub fn colony_near(&self, pos: TilePos, reach: i32) -> Option<ColonyId> {
        let near = self.ids().filter(|&id| self[id].is_alive() && self[id].mouth.distance(pos) <= reach);
        near.min_by_key(|&id| self[id].mouth.distance(pos))
    }

    /// Whether there are cobs to be stripped, as a goal.
    pub fn is_scenario(&self) -> bool {
        !self.cobs.is_empty()
    }

    pub fn is_won(&self) -> bool {
        self.is_scenario() && self.cobs.values().all(|cob| cob.kernels == 0)
    }
}

impl std::ops::Index<ColonyId> for Antland {
    type Output = Colony;

    fn index(&self, id: ColonyId) -> &Colony {
        &self.colonies[usize::from(id.0)]
    }
}

impl std::ops::IndexMut<ColonyId> for Antland {
    fn index_mut(&mut self, id: ColonyId) -> &mut Colony {
        &mut self.colonies[usize::from(id.0)]
    }
}

impl Colony {
    pub const FULL_ENERGY: u8 = 20;
    /// How far the mound reaches to either side of the mouth, in tiles.
    pub const YARD: i32 = 13;

    /// A lone queen.
    pub fn at(mouth: TilePos) -> Self {
        Self {
            mouth,
            nest: Nest::default(),
            is_wild: false,
            plans_for_itself: true,
            is_awake: false,
            is_alarmed: false,
            queen: Some(Self::FULL_ENERGY),
            workers: 0,
            eggs_laid: 0,
            kernels_eaten: 0,
            tiles_dug: 0,
            spoil: 0,
            trails: BTreeMap::new(),
            known_cobs: BTreeSet::new(),
        }
    }

    pub fn is_alive(&self) -> bool {
        self.queen.is_some() || self.workers > 0
    }

    /// With the queen.
    pub fn most_ants(&self) -> usize {
        if self.is_wild { 40 } else { 200 }
    }

    pub fn yard(&self) -> Rect {
        Rect::around(self.mouth, Self::YARD, Self::YARD * 2 / 3)
    }

    /// Whether its ants can find their way over that tile. The yard needs no trail, since the mound buries those.
    #[inline]
    pub fn knows(&self, pos: TilePos) -> bool {
        self.nest.contains(pos) || self.yard().contains(pos) || self.trails.contains_key(&pos)
    }
}

impl World {
    /// Whether a tile is air above the ground, and was so before any ant dug.
    pub(crate) fn is_open_air(&self, pos: TilePos) -> bool {
        !self.is_solid(pos) && !self.is_underground(pos) && !self.is_burrow(pos)
    }
}
