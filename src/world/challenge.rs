//! What makes a world a challenge: a goal, and whatever stands in the way of it.

use super::{Rect, TilePos};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    /// Reach the door.
    Descent,
    /// Dig out the diamond.
    Isles,
    /// Pass the flag.
    Course,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Objective {
    pub kind: Kind,
    /// Whatever falls to its lowest row is lost, and nothing outside it can be dug.
    pub area: Rect,
    pub goal: TilePos,
}

/// What moves or shoots in a challenge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Sentry,
    Roller,
    Grub,
    /// A grub that hops.
    Hopper,
    Snapper,
    Spiny,
    Cannon,
    DartTrap,
    /// A roller that has been stomped.
    Shell,
    Cannonball,
    Dart,
    /// From the player's sling.
    Stone,
}

/// How a course was evolved.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grading {
    pub difficulty: u32,
    pub target: u32,
    /// The least and the mean error of the population, at first and after each step.
    pub errors: Vec<[f32; 2]>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Challenge {
    pub objective: Objective,
    /// Each with the tile that it starts in.
    pub cast: Vec<(Role, TilePos)>,
    pub grading: Option<Grading>,
    /// How many ticks the solver took.
    pub par: u32,
    /// Tells this level from every other, whatever has been done in it since.
    pub mark: u64,
}

impl Challenge {
    /// One that is still to be proven.
    pub fn proposed(objective: Objective, cast: Vec<(Role, TilePos)>) -> Self {
        Self { objective, cast, grading: None, par: 0, mark: 0 }
    }
}

impl Grading {
    /// The targets that the tables of the three difficulties can meet between them.
    pub const TARGETS: std::ops::RangeInclusive<u32> = 50..=260;

    /// Nearer to it than 5%.
    pub fn is_on_target(&self) -> bool {
        u64::from(self.difficulty.abs_diff(self.target)) * 20 < self.target.into()
    }
}
