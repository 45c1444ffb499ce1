//! The components of an ant.

use crate::motion::crawl::Route;
use crate::world::TilePos;
use crate::world::colony::{ColonyId, ItemId, Load};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct AntId(pub u32);

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Ant {
    pub id: AntId,
    pub colony: ColonyId,
    pub is_queen: bool,
    /// In seconds since it was laid, up to [`Ant::GROWN`].
    pub age: u8,
    pub health: u8,
    pub task: Task,
    pub load: Option<Load>,
    /// The cobs that it has sensed, and has not told the nest of.
    pub cobs: Vec<TilePos>,
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Crawler {
    pub at: TilePos,
    pub route: Route,
    /// How far it has got towards the next tile, up to [`Crawler::STEP`].
    pub gone: u16,
    pub is_falling: bool,
}

/// An ant walks its route, stays for `ticks`, and then does the job. While its task names a thing, that thing is claimed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub(crate) struct Task {
    pub job: Job,
    pub target: TilePos,
    pub item: ItemId,
    pub ticks: u16,
    /// How many more times it begins anew.
    pub rounds: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Job {
    #[default]
    None,
    Fetch,
    Harvest,
    Deliver,
    Dig,
    /// Spoil, on the mound.
    Dump,
    GoInside,
    GoOutside,
    /// Its target lies the way that it is heading.
    Explore,
    Lost,
    Rest,
    Wait,
    Eat,
    Lay,
    Defend,
    Steered,
}

impl Ant {
    pub const HATCHED: u8 = 100;
    pub const GROWN: u8 = 200;

    pub fn new(id: AntId, colony: ColonyId, is_queen: bool, age: u8) -> Self {
        let health = if is_queen { 60 } else { 12 };
        Self { id, colony, is_queen, age, health, task: Task::default(), load: None, cobs: Vec::new() }
    }

    /// Its size and its speed, in thousandths of a grown one's.
    pub fn scale_at(age: u8) -> u16 {
        (250 + 750 * u32::from(age.min(Self::GROWN)) / u32::from(Self::GROWN)) as u16
    }
}

impl Crawler {
    /// A grown ant takes a third of a second for it.
    pub const STEP: u16 = 20_000;

    pub fn at(at: TilePos) -> Self {
        Self { at, route: Route::new(), gone: 0, is_falling: false }
    }

    /// The tile that it is moving to, or else its own.
    pub fn next(&self) -> TilePos {
        if self.is_falling { self.at.below() } else { self.route.last().copied().unwrap_or(self.at) }
    }
}

impl Task {
    /// How long it takes to bite, to pick up or to put down, in ticks.
    pub const HANDLING: u16 = 60;

    pub fn to(job: Job, target: TilePos, ticks: u16) -> Self {
        Self { job, target, ticks, ..Self::default() }
    }
}
