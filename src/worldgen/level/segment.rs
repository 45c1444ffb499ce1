//! The genome of a course: its segments, the rules between them, and how hard they are.

use std::ops::RangeInclusive;

use rand::{Rng, RngExt};

use crate::world::challenge::Role;

const LEAST_GAPS: usize = 3;
const LEAST_HILLS: usize = 2;
/// With the weight of each in a course's difficulty.
const ENEMIES: [(Role, u32); 5] =
    [(Role::Sentry, 1), (Role::Roller, 2), (Role::Grub, 3), (Role::Snapper, 4), (Role::Spiny, 5)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ground {
    Gap,
    Cannon,
    Hill,
    Flat,
}

const GROUNDS: [Ground; 4] = [Ground::Gap, Ground::Cannon, Ground::Hill, Ground::Flat];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    pub ground: Ground,
    pub altitude: i32,
    pub width: i32,
    /// Their kind, and their count, which is 0 but on a hill.
    pub enemies: (Role, u32),
}

/// What the segments of one difficulty are drawn from.
pub(crate) struct Table {
    pub target: u32,
    /// Other targets take this table from here up, for each [`Fitness`]. Three wide gaps alone make a whole course
    /// harder than 100.
    least_targets: [u32; 2],
    /// In tiles, with the start and the finish.
    pub length: i32,
    highest: i32,
    /// Their widths and their odds, in the order of [`GROUNDS`].
    grounds: [(RangeInclusive<i32>, u32); 4],
    enemies_a_hill: RangeInclusive<u32>,
    /// In the order of [`ENEMIES`].
    enemy_odds: [u32; 5],
    after_a_gap: &'static [Ground],
}

pub(crate) static TABLES: [Table; 3] = [
    Table {
        target: 50,
        least_targets: [0, 0],
        length: 213,
        highest: 1,
        grounds: [(1..=2, 15), (5..=9, 20), (10..=11, 30), (10..=11, 35)],
        enemies_a_hill: 1..=2,
        enemy_odds: [30, 35, 35, 0, 0],
        after_a_gap: &[Ground::Flat],
    },
    Table {
        target: 120,
        least_targets: [115, 70],
        length: 256,
        highest: 2,
        grounds: [(4..=5, 20), (5..=9, 25), (8..=9, 25), (8..=9, 30)],
        enemies_a_hill: 2..=3,
        enemy_odds: [20, 25, 30, 15, 10],
        after_a_gap: &[Ground::Flat, Ground::Hill],
    },
    Table {
        target: 200,
        least_targets: [165, 165],
        length: 256,
        highest: 3,
        grounds: [(4..=5, 35), (5..=9, 15), (7..=8, 30), (7..=8, 20)],
        enemies_a_hill: 2..=3,
        enemy_odds: [10, 15, 20, 20, 35],
        after_a_gap: &[Ground::Cannon],
    },
];

/// What a course's difficulty is measured by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fitness {
    /// Its enemies and its ground.
    Whole,
    Enemies,
}

impl Fitness {
    pub fn difficulty(self, genome: &[Segment]) -> u32 {
        let weight =
            |role: Role| ENEMIES.iter().find(|(known, _)| *known == role).map_or(0, |(_, weight)| *weight);
        let enemies = genome.iter().map(|segment| weight(segment.enemies.0) * segment.enemies.1).sum();
        if self == Self::Enemies {
            return enemies;
        }
        let mean =
            genome.iter().map(|segment| f64::from(segment.score())).sum::<f64>() / genome.len().max(1) as f64;
        let factor = match mean {
            ..=1.5 => 10.0,
            ..=2.5 => 20.0,
            _ => 40.0,
        };
        enemies + (factor * mean).round() as u32
    }
}

impl Segment {
    fn score(&self) -> i32 {
        match self.ground {
            Ground::Flat => 1,
            Ground::Cannon => 2,
            Ground::Hill => 3,
            Ground::Gap if self.width < 4 => 4 + self.width,
            Ground::Gap => 4 + 2 * self.width,
        }
    }
}

impl Table {
    /// The level ground at the start, and the least at the finish.
    pub const RUNWAY: i32 = 10;

    pub fn for_target(target: u32, fitness: Fitness) -> &'static Self {
        TABLES.iter().rfind(|table| table.least_targets[fitness as usize] <= target).unwrap_or(&TABLES[0])
    }

    /// Whether `next` may follow these segments.
    pub fn allows(&self, before: &[Segment], next: Ground) -> bool {
        match before {
            [.., last] if last.ground == Ground::Gap => self.after_a_gap.contains(&next),
            [.., one, other] => one.ground != next || other.ground != next,
            _ => true,
        }
    }

    pub fn accepts(&self, genome: &[Segment]) -> bool {
        let count = |ground: Ground| genome.iter().filter(|segment| segment.ground == ground).count();
        (0..genome.len()).all(|place| self.allows(&genome[..place], genome[place].ground))
            && genome.last().is_some_and(|last| last.ground != Ground::Gap)
            && count(Ground::Gap) >= LEAST_GAPS
            && count(Ground::Hill) >= LEAST_HILLS
    }

    /// A segment that may follow these.
    pub fn draw(&self, before: &[Segment], rng: &mut impl Rng) -> Segment {
        let kind = by_odds(
            [0, 1, 2, 3].map(|kind| self.grounds[kind].1 * u32::from(self.allows(before, GROUNDS[kind]))),
            rng,
        );
        let ground = GROUNDS[kind];
        Segment {
            ground,
            altitude: rng.random_range(0..=self.highest),
            width: rng.random_range(self.grounds[kind].0.clone()),
            enemies: if ground == Ground::Hill { self.draw_enemies(rng) } else { (Role::Sentry, 0) },
        }
    }

    pub fn draw_enemies(&self, rng: &mut impl Rng) -> (Role, u32) {
        (ENEMIES[by_odds(self.enemy_odds, rng)].0, rng.random_range(self.enemies_a_hill.clone()))
    }

    /// Adds segments, or takes them off its end, until no more would fit between the runways.
    pub fn fit(&self, genome: &mut Vec<Segment>, rng: &mut impl Rng) {
        let mut room =
            self.length - 2 * Self::RUNWAY - genome.iter().map(|segment| segment.width).sum::<i32>();
        let narrowest_flat = *self.grounds[Ground::Flat as usize].0.start();
        while room >= narrowest_flat {
            let segment = self.draw(genome, rng);
            room -= segment.width;
            genome.push(segment);
        }
        while let Some(last) = genome.pop_if(|last| room < 0 || last.ground == Ground::Gap) {
            room += last.width;
        }
    }
}

fn by_odds<const N: usize>(odds: [u32; N], rng: &mut impl Rng) -> usize {
    let (roll, mut sum) = (rng.random_range(0..odds.iter().sum::<u32>()), 0);
    let is_passed = |odds: &u32| {
        sum += odds;
        sum <= roll
    };
    odds.into_iter().take_while(is_passed).count()
}
