//! The sections for a challenge, and for the attempt at it. Other worlds lack both.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::codes::{Pair, all_of, if_any, index_in, of_area, of_tile, of_vector, sane_area, tile_in};
use super::container::Tag;
use super::record::Record;
use crate::arcade::{Actor, Attempt, Change, FULL_BREATH, Journal, Outcome, Rod};
use crate::content::BlockId;
use crate::motion::{Facing, TILE, Vector};
use crate::world::Rect;
use crate::world::challenge::{Challenge, Grading, Kind, Objective, Role};

const KINDS: [Kind; 3] = [Kind::Descent, Kind::Isles, Kind::Course];
const OUTCOMES: [Outcome; 2] = [Outcome::Won, Outcome::Lost];
const TRENDS: [Ordering; 3] = [Ordering::Less, Ordering::Equal, Ordering::Greater];
const ROLES: [Role; 12] = [
    Role::Sentry,
    Role::Roller,
    Role::Grub,
    Role::Hopper,
    Role::Snapper,
    Role::Spiny,
    Role::Cannon,
    Role::DartTrap,
    Role::Shell,
    Role::Cannonball,
    Role::Dart,
    Role::Stone,
];

#[derive(Serialize, Deserialize)]
pub(super) struct StoredChallenge {
    kind: u8,
    area: [i32; 4],
    goal: Pair,
    cast: Vec<(u8, Pair)>,
    /// The difficulty, the target and the errors.
    grading: Option<(u32, u32, Vec<[f32; 2]>)>,
    par: u32,
    mark: u64,
}

impl Record for StoredChallenge {
    const TAG: Tag = *b"CHAL";
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredAttempt {
    outcome: Option<u8>,
    ticks: u32,
    lives: u8,
    /// Deaths, treasure, tiles dug and breath.
    counts: [u16; 4],
    has_shield: bool,
    has_sling: bool,
    /// Safe, dazed and reloading.
    timers: [u8; 3],
    haven: Pair,
    labour: Option<(Pair, u8)>,
    loose: Option<Pair>,
    rod: (u32, u8),
    actors: Vec<StoredActor>,
    /// Each tile with its first block and its present one.
    journal: Vec<(Pair, [u8; 2])>,
}

impl Record for StoredAttempt {
    const TAG: Tag = *b"RUNS";
}

#[derive(Serialize, Deserialize)]
struct StoredActor {
    role: u8,
    feet: Pair,
    velocity: Pair,
    faces_left: bool,
    timer: u8,
}

fn variant<T: Copy>(list: &[T], index: u8) -> Option<T> {
    list.get(usize::from(index)).copied()
}

impl StoredChallenge {
    pub fn of(challenge: &Challenge) -> Self {
        let Challenge { objective: Objective { kind, area, goal }, ref cast, ref grading, par, mark } =
            *challenge;
        Self {
            kind: index_in(&KINDS, kind),
            area: of_area(&area),
            goal: of_tile(&goal),
            cast: cast.iter().map(|(role, at)| (index_in(&ROLES, *role), of_tile(at))).collect(),
            grading: grading
                .clone()
                .map(|Grading { difficulty, target, errors }| (difficulty, target, errors)),
            par,
            mark,
        }
    }

    pub fn restore(self, bounds: Rect) -> Option<Challenge> {
        let area = sane_area(self.area).filter(|&area| bounds.encloses(area))?;
        Some(Challenge {
            objective: Objective { kind: variant(&KINDS, self.kind)?, area, goal: tile_in(area, self.goal)? },
            cast: all_of(self.cast, |(role, at)| Some((variant(&ROLES, role)?, tile_in(bounds, at)?)))?,
            grading: self.grading.map(|(difficulty, target, errors)| Grading { difficulty, target, errors }),
            par: self.par,
            mark: self.mark,
        })
    }
}

impl StoredAttempt {
    pub fn of(attempt: &Attempt) -> Self {
        Self {
            outcome: attempt.outcome.map(|outcome| index_in(&OUTCOMES, outcome)),
            ticks: attempt.ticks,
            lives: attempt.lives,
            counts: [attempt.deaths, attempt.treasure, attempt.dug, attempt.breath],
            has_shield: attempt.has_shield,
            has_sling: attempt.has_sling,
            timers: [attempt.safe, attempt.dazed, attempt.reloading],
            haven: of_tile(&attempt.haven),
            labour: attempt.labour.map(|(at, ticks)| (of_tile(&at), ticks)),
            loose: attempt.loose.as_ref().map(of_tile),
            rod: (attempt.rod.distance, index_in(&TRENDS, attempt.rod.trend)),
            actors: attempt.actors.iter().map(StoredActor::of).collect(),
            journal: attempt
                .journal
                .0
                .iter()
                .map(|Change { at, first, now }| (of_tile(at), [first.0, now.0]))
                .collect(),
        }
    }

    /// `ids` gives the world's block for each id of the file.
    pub fn restore(self, objective: Objective, bounds: Rect, ids: &[BlockId]) -> Option<Attempt> {
        let ([deaths, treasure, dug, breath], [safe, dazed, reloading]) = (self.counts, self.timers);
        let change = |(at, [first, now]): (Pair, [u8; 2])| {
            Some(Change { at: tile_in(bounds, at)?, first: variant(ids, first)?, now: variant(ids, now)? })
        };
        Some(Attempt {
            objective,
            outcome: if_any(self.outcome, |outcome| variant(&OUTCOMES, outcome))?,
            ticks: self.ticks,
            lives: self.lives,
            deaths,
            treasure,
            dug,
            has_shield: self.has_shield,
            has_sling: self.has_sling,
            safe,
            dazed,
            reloading,
            breath: breath.min(FULL_BREATH),
            haven: tile_in(bounds, self.haven)?,
            labour: if_any(self.labour, |(at, ticks)| Some((tile_in(bounds, at)?, ticks)))?,
            loose: if_any(self.loose, |at| tile_in(bounds, at))?,
            rod: Rod { distance: self.rod.0, trend: variant(&TRENDS, self.rod.1)? },
            actors: all_of(self.actors, |actor| actor.restore(bounds))?,
            journal: Journal(all_of(self.journal, change)?),
        })
    }
}

impl StoredActor {
    fn of(&Actor { role, body, facing, timer }: &Actor) -> Self {
        let [feet, velocity] = [body.feet, body.velocity].map(of_vector);
        Self { role: index_in(&ROLES, role), feet, velocity, faces_left: facing == Facing::Left, timer }
    }

    fn restore(self, bounds: Rect) -> Option<Actor> {
        let [feet, velocity] = [self.feet, self.velocity].map(|[x, y]| Vector { x, y });
        let is_sane = bounds.grown(1).contains(feet.tile())
            && self.velocity.iter().all(|speed| (-TILE..TILE).contains(speed));
        let mut actor =
            Actor::new(variant(&ROLES, self.role)?, feet, Facing::of(-i32::from(self.faces_left)));
        (actor.body.velocity, actor.timer) = (velocity, self.timer);
        actor.fit_to_timer();
        is_sane.then_some(actor)
    }
}
