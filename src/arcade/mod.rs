//! The rules of the challenges, and a solver that plays by them.
//!
//! An [`Attempt`] is a plain value, so that the solver can copy it and try every move. The game steps the same one.

mod actor;
mod contact;
mod journal;
mod labour;
mod peril;
mod prizes;
mod reckoning;
mod solver;
#[cfg(test)]
mod tests;

pub(crate) use actor::Actor;
pub(crate) use journal::{Change, Journal};
pub(crate) use labour::DIG_TICKS;
pub(crate) use peril::{FULL_BREATH, Mishap};
pub(crate) use prizes::Boon;
pub(crate) use reckoning::Rod;
pub(crate) use solver::solve;

use crate::content::BlockId;
use crate::motion::{Steering, Stride, Vector, Walker};
use crate::world::challenge::{Challenge, Kind, Objective};
use crate::world::{TilePos, World};

const FIRST_LIVES: u8 = 3;

/// What the player does during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Will {
    pub steering: Steering,
    /// The tile to dig, or to sling a stone towards.
    pub aim: Option<TilePos>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    Won,
    Lost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Happening {
    Took {
        at: TilePos,
        block: BlockId,
    },
    Gifted {
        at: TilePos,
        boon: Boon,
    },
    Pushed {
        to: TilePos,
    },
    Dug {
        at: TilePos,
        block: BlockId,
    },
    /// An enemy was stomped into its shell, or the shell was kicked or stopped.
    Knocked {
        at: Vector,
    },
    Felled {
        at: Vector,
    },
    /// A trap is about to shoot.
    Tripped {
        at: Vector,
    },
    Fired {
        at: Vector,
    },
    Slung,
    ShieldBroke,
    Died(Mishap),
    /// The player has been put back at the last safe place.
    Returned,
    Ended(Outcome),
}

/// One try at a challenge. Times are in ticks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Attempt {
    pub objective: Objective,
    pub outcome: Option<Outcome>,
    /// Nothing moves, and this stays 0, until the first key.
    pub ticks: u32,
    pub lives: u8,
    pub deaths: u16,
    /// In coins.
    pub treasure: u16,
    pub dug: u16,
    pub has_shield: bool,
    pub has_sling: bool,
    /// How long no enemy can hurt, no key is obeyed, and no stone can be slung.
    pub safe: u8,
    pub dazed: u8,
    pub reloading: u8,
    pub breath: u16,
    /// Where a fall, spikes or drowning put the player back.
    pub haven: TilePos,
    /// The tile that is being pushed or dug, and for how long.
    pub labour: Option<(TilePos, u8)>,
    /// A pushed block that may have further to fall.
    pub loose: Option<TilePos>,
    pub rod: Rod,
    pub actors: Vec<Actor>,
    pub journal: Journal,
}

/// What the rules work on during one tick.
struct Turn<'a> {
    attempt: &'a mut Attempt,
    world: &'a mut World,
    walker: &'a mut Walker,
    told: &'a mut Vec<Happening>,
}

impl Attempt {
    pub fn at(challenge: &Challenge, spawn: TilePos) -> Self {
        Self {
            objective: challenge.objective,
            outcome: None,
            ticks: 0,
            lives: FIRST_LIVES,
            deaths: 0,
            treasure: 0,
            dug: 0,
            has_shield: false,
            has_sling: false,
            safe: 0,
            dazed: 0,
            reloading: 0,
            breath: FULL_BREATH,
            haven: spawn,
            labour: None,
            loose: None,
            rod: Rod::held_at(spawn, challenge.objective.goal),
            actors: challenge.cast.iter().map(|&(role, at)| Actor::cast(role, at)).collect(),
            journal: Journal::default(),
        }
    }

    pub fn step(
        &mut self,
        world: &mut World,
        walker: &mut Walker,
        will: Will,
        told: &mut Vec<Happening>,
    ) -> Stride {
        if self.outcome.is_some() {
            // A winner comes to rest; a loser is gone.
            let has_won = self.outcome == Some(Outcome::Won);
            return if has_won { walker.step(world, Steering::default()) } else { Stride::default() };
        } else if self.ticks == 0 && will == Will::default() {
            return Stride::default();
        }
        let will = if self.dazed > 0 { Will::default() } else { will };
        self.ticks = self.ticks.saturating_add(1);
        for timer in [&mut self.safe, &mut self.dazed, &mut self.reloading] {
            *timer = timer.saturating_sub(1);
        }

        let (before, mut turn) = (walker.body, Turn { attempt: self, world, walker, told });
        let steering = turn.push(will.steering);
        let stride = turn.walker.step(turn.world, steering);
        turn.dig(will);
        turn.drop_loose_block();
        turn.bump_gift(&before);
        turn.take_treasure();
        turn.sling(will);
        turn.move_actors();
        turn.meet_actors(&before);
        turn.face_perils();
        turn.seek_goal();
        stride
    }
}

impl Turn<'_> {
    fn seek_goal(&mut self) {
        let (Objective { kind, goal, .. }, body) = (self.attempt.objective, self.walker.body);
        self.attempt.rod.carry_to(body.middle().tile(), goal);
        let is_there = match kind {
            Kind::Descent => body.tiles().contains(goal),
            Kind::Isles => !self.world.is_solid(goal),
            Kind::Course => body.feet_tile().x >= goal.x,
        };
        if is_there {
            self.end(Outcome::Won);
        }
    }

    fn end(&mut self, outcome: Outcome) {
        if self.attempt.outcome.is_none() {
            (self.attempt.outcome, self.attempt.safe, self.attempt.labour) = (Some(outcome), 0, None);
            self.told.push(Happening::Ended(outcome));
        }
    }

    /// Air outside the world.
    fn block(&self, at: TilePos) -> BlockId {
        self.world.tile(at).unwrap_or_default().shown_block()
    }

    fn set_block(&mut self, at: TilePos, block: BlockId) {
        self.attempt.journal.write(self.world, at, block);
    }
}
