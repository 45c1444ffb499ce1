//! A steady-state genetic algorithm that brings a course to its target difficulty.

use rand::seq::IteratorRandom;
use rand::{Rng, RngExt};

use super::segment::{Fitness, Ground, Segment, Table};
use crate::world::challenge::Grading;

/// Nearly every random genome has its gaps and hills.
const MOST_DRAWS: u32 = 100;
/// Parents are cut within so many segments of their middle.
const CUT_REACH: usize = 4;

pub(crate) struct Evolution {
    pub table: &'static Table,
    pub fitness: Fitness,
    pub target: u32,
    /// Two at least.
    pub population: usize,
    pub mutation: f64,
    pub steps: u32,
}

struct Individual {
    genome: Vec<Segment>,
    error: u32,
}

impl Evolution {
    /// The best genome, and how it came about.
    ///
    /// Difficulty rises in steps, and a population can settle on the step above its target. Then another comes from below.
    pub fn run(&self, rng: &mut impl Rng) -> Option<(Vec<Segment>, Grading)> {
        const FROM_BELOW: u32 = 10;
        self.breed(1, rng)
            .filter(|(_, grading)| grading.is_on_target())
            .or_else(|| self.breed(FROM_BELOW, rng))
    }

    /// Each point above the target counts as an error of `overshoot`.
    fn breed(&self, overshoot: u32, rng: &mut impl Rng) -> Option<(Vec<Segment>, Grading)> {
        let judged = |genome: Vec<Segment>| {
            let difficulty = self.fitness.difficulty(&genome);
            let weight = if difficulty > self.target { overshoot } else { 1 };
            Individual { error: weight * difficulty.abs_diff(self.target), genome }
        };
        let founders = (0..self.population).map(|_| self.random_genome(rng).map(judged));
        let mut population: Vec<Individual> = founders.collect::<Option<_>>()?;
        let mut errors = vec![least_and_mean_error(&population)];
        for _ in 0..self.steps {
            if errors.last()?[0] == 0.0 {
                break;
            }
            let mother = tournament(&population, None, rng);
            let father = tournament(&population, Some(mother), rng);
            let mut child = self.cross(&population[mother].genome, &population[father].genome, rng);
            if rng.random_bool(self.mutation) {
                self.mutate(&mut child, rng);
            }
            self.table.fit(&mut child, rng);
            if self.table.accepts(&child) {
                *population.iter_mut().max_by_key(|individual| individual.error)? = judged(child);
            }
            errors.push(least_and_mean_error(&population));
        }
        let best = population.into_iter().min_by_key(|individual| individual.error)?.genome;
        let grading = Grading { difficulty: self.fitness.difficulty(&best), target: self.target, errors };
        Some((best, grading))
    }

    pub fn random_genome(&self, rng: &mut impl Rng) -> Option<Vec<Segment>> {
        let draw = |_| {
            let mut genome = Vec::new();
            self.table.fit(&mut genome, rng);
            genome
        };
        (0..MOST_DRAWS).map(draw).find(|genome| self.table.accepts(genome))
    }

    /// The head of one and the tail of the other, joined where the rules allow. If they do nowhere, it is the mother's copy.
    fn cross(&self, mother: &[Segment], father: &[Segment], rng: &mut impl Rng) -> Vec<Segment> {
        let mut cut = |genome: &[Segment]| {
            (genome.len() / 2 + rng.random_range(0..=2 * CUT_REACH))
                .saturating_sub(CUT_REACH)
                .min(genome.len())
        };
        let mut joins = (0..2 * CUT_REACH).map(|_| [&mother[..cut(mother)], &father[cut(father)..]].concat());
        joins.find(|child| self.table.accepts(child)).unwrap_or_else(|| mother.to_vec())
    }

    /// Redraws the enemies of a hill, and any one segment where its neighbours allow another.
    fn mutate(&self, genome: &mut [Segment], rng: &mut impl Rng) {
        if let Some(hill) = genome.iter_mut().filter(|segment| segment.ground == Ground::Hill).choose(rng) {
            hill.enemies = self.table.draw_enemies(rng);
        }
        let place = rng.random_range(0..genome.len());
        let new = self.table.draw(&genome[..place], rng);
        let old = std::mem::replace(&mut genome[place], new);
        if !self.table.accepts(genome) {
            genome[place] = old;
        }
    }
}

/// The better of two that are drawn at random, of whom neither is `barred`.
fn tournament(population: &[Individual], barred: Option<usize>, rng: &mut impl Rng) -> usize {
    let mut draw = || match barred {
        Some(barred) => (barred + rng.random_range(1..population.len())) % population.len(),
        None => rng.random_range(0..population.len()),
    };
    std::cmp::min_by_key(draw(), draw(), |&index| population[index].error)
}

fn least_and_mean_error(population: &[Individual]) -> [f32; 2] {
    let errors = population.iter().map(|individual| individual.error);
    [errors.clone().min().unwrap_or(0) as f32, errors.sum::<u32>() as f32 / population.len() as f32]
}
