use super::{Outcome, Run, Stage};
use crate::world::Size;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::level::evolution::Evolution;
use crate::worldgen::level::segment::{Fitness, TABLES, Table};
use crate::worldgen::level::{self, track};
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::structure::TreeKit;

parameters! {
    /// Makes the whole map a challenge: a run from left to right, evolved to a target difficulty.
    struct Course {
        /// The odds of its segments and enemies, and its target: `easy`, `medium` or `hard`.
        difficulty: &'static Table = "medium";
        /// Another target, which takes the odds of the difficulty that suits it. 50 to 260 can be met; 0 is that of `difficulty`.
        target: u32 = 0, 0..=400;
        /// What is measured against the target: the `whole` course, or its `enemies` alone.
        fitness: Fitness = "whole";
        /// How many courses compete.
        population: u32 = 50, 2..=500;
        /// The chance that a child has a segment and a hill's enemies redrawn.
        mutation: f64 = 0.1, 0.0..=1.0;
        /// How many children are bred at most.
        steps: u32 = 2000, 0..=20000;
        /// How many trees are wanted for every 100 columns.
        trees: f64 = 5, 0.0..=50.0;
        /// The folder of their templates.
        tree_templates: TreeKit = "trees";
    }
}

impl Parameter for &'static Table {
    const CHOICES: &[&str] = &["easy", "medium", "hard"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&TABLES.each_ref())
    }
}

impl Parameter for Fitness {
    const CHOICES: &[&str] = &["whole", "enemies"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&[Self::Whole, Self::Enemies])
    }
}

impl Stage for Course {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["tree"]
    }

    fn size_of_challenge(&self) -> Option<Size> {
        Some(track::LEAST_SIZE)
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let Self { difficulty, fitness, mutation, steps, .. } = *self;
        let (table, target) = match self.target {
            0 => (difficulty, difficulty.target),
            target => (Table::for_target(target, fitness), target),
        };
        let evolution =
            Evolution { table, fitness, target, population: self.population as usize, mutation, steps };
        level::prove(canvas, run, |draft, dice| {
            let mut rng = dice.rng();
            let (genome, grading) = evolution.run(&mut rng).ok_or("no course had enough gaps and hills")?;
            if !grading.is_on_target() {
                return Err(format!("the difficulty came no nearer to {target} than {}", grading.difficulty));
            }
            let mut level = track::lay(draft, &genome, table.length, &mut rng);
            level.challenge.grading = Some(grading);
            let trees = self.trees * f64::from(draft.bounds().width) / 100.0;
            self.tree_templates.plant(draft, trees.round() as u32, dice.stream("trees"));
            Ok(level)
        })
    }
}
