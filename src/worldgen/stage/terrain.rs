use std::hint::select_unpredictable;

use rand::RngExt;
use rayon::prelude::*;

use super::shared::{self, PLANETOID};
use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::{Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::technique::automaton::{Automaton, Rule};

/// The thickness of the solid sides and floor.
const BORDER: i32 = 2;

parameters! {
    /// Fills the ground with dirt at random, and lets a cellular automaton gather it into rock and caves.
    struct Terrain {
        /// The chance that a tile starts as dirt.
        fill: f64 = 0.53, 0.0..=1.0;
        /// The share of the height that starts empty.
        sky: f64 = 0.1, 0.0..=0.9;
        /// The share of the height, at the bottom, that starts denser.
        floor: f64 = 0.1, 0.0..=1.0;
        /// The chance of dirt there.
        floor_fill: f64 = 0.62, 0.0..=1.0;
        /// `literal`, `inverted` or `majority`.
        rule: Rule = "majority";
        /// How many steps the automaton takes.
        steps: u32 = 4, 0..=32;
        /// How far the neighbourhood reaches.
        radius: i32 = 2, 1..=7;
        /// How many neighbours it takes to decide a tile.
        threshold: u32 = 13, 0..=224;
        /// How far hills rise and fall, in tiles.
        hills: f64 = 0, 0.0..=200.0;
        /// The length of a hill, in tiles.
        hill_length: f64 = 110, 8.0..=2000.0;
        /// The depth, in tiles, over which solid ground at the surface thins out to `fill`.
        crust: i32 = 0, 0..=200;
        /// How many planetoids float in the sky.
        planetoids: u32 = 0, 0..=16;
        /// The radius of the largest planetoid; the smallest has two thirds of it.
        planetoid_radius: f64 = 22, 4.0..=100.0;
    }
}

impl Parameter for Rule {
    const CHOICES: &[&str] = &["literal", "inverted", "majority"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&[Self::Literal, Self::Inverted, Self::Majority])
    }
}

impl Stage for Terrain {
    fn kinds_of_place(&self) -> Vec<&str> {
        Vec::from_iter((self.planetoids > 0).then_some(PLANETOID))
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let surface = shared::hills(canvas, run, self.sky, self.hills, self.hill_length);
        self.fill_at_random(canvas, run, &surface);
        let automaton = Automaton { rule: self.rule, radius: self.radius, threshold: self.threshold as u8 };
        let mut next = canvas.blocks.clone();
        for step in 0..self.steps {
            run.show(canvas, Some(step))?;
            automaton.step(&canvas.blocks, &mut next, BlockId::DIRT, BlockId::AIR);
            std::mem::swap(&mut canvas.blocks, &mut next);
            close_borders(canvas, &surface);
        }
        shared::mark_underground(canvas, run, &surface);
        self.add_planetoids(canvas, run, &surface);
        Ok(())
    }
}

impl Terrain {
    fn fill_at_random(&self, canvas: &mut Canvas, run: &Run, surface: &[i32]) {
        const FILL_AT_SURFACE: f64 = 0.66;
        let floor_begins = canvas.row_at(1.0 - self.floor);
        let crust_ends = surface.iter().copied().max().unwrap_or(0) + self.crust;
        let dice = run.dice.stream("fill");
        canvas.blocks.par_rows_mut().for_each(|(y, row)| {
            let fill = if y >= floor_begins { self.floor_fill } else { self.fill };
            let odds_at = |depth: i32| {
                let share = if depth < self.crust { f64::from(depth) / f64::from(self.crust) } else { 1.0 };
                if depth < 0 {
                    0
                } else {
                    ((FILL_AT_SURFACE + (fill - FILL_AT_SURFACE) * share) * 65536.0) as u32
                }
            };
            let deep_odds = (y >= crust_ends).then(|| odds_at(self.crust));
            for (four, (blocks, surface)) in (0..).zip(row.chunks_mut(4).zip(surface.chunks(4))) {
                for ((block, surface), roll) in
                    blocks.iter_mut().zip(surface).zip(dice.four_rolls(TilePos::new(four, y)))
                {
                    let odds = deep_odds.unwrap_or_else(|| odds_at(y - surface));
                    *block = select_unpredictable(u32::from(roll) < odds, BlockId::DIRT, BlockId::AIR);
                }
            }
        });
        close_borders(canvas, surface);
    }

    /// Each gets its own stretch of the sky, so none touches another.
    fn add_planetoids(&self, canvas: &mut Canvas, run: &Run, surface: &[i32]) {
        /// Room for a tree above it, and for the tallest building below.
        const CLEARANCE: (i32, i32) = (18, 28);
        let mut rng = run.dice.stream("planetoids").rng();
        let count = canvas.scaled_count(self.planetoids) as i32;
        let sky = surface.iter().copied().min().unwrap_or(0) - CLEARANCE.0 - CLEARANCE.1;
        for index in 0..count {
            let stretch = canvas.bounds().width / count;
            let wanted = canvas.scaled_length(self.planetoid_radius) * rng.random_range(0.67..=1.0);
            let radius = (wanted as i32).min(sky / 2).min(stretch / 3).max(2);
            let x = index * stretch
                + stretch / 6
                + radius
                + rng.random_range(0..=(stretch * 2 / 3 - 2 * radius).max(0));
            let y = CLEARANCE.0 + radius + rng.random_range(0..=(sky - 2 * radius).max(0));
            let centre = TilePos::new(x, y);
            for pos in shared::disc(centre, f64::from(radius) + 0.4) {
                canvas.blocks.set(pos, BlockId::DIRT);
            }
            for pos in shared::disc(centre, f64::from(radius) - 1.6) {
                canvas.walls.set(pos, BlockId::DIRT);
            }
            let area = Rect::around(centre, radius, radius).intersection(canvas.bounds());
            canvas.landmarks.push(Landmark::feature(PLANETOID, area));
        }
    }
}

fn close_borders(canvas: &mut Canvas, surface: &[i32]) {
    let Rect { width, height, .. } = canvas.bounds();
    let left = Rect::spanning(0..BORDER, surface[0]..height);
    let right = Rect::spanning(width - BORDER..width, surface[surface.len() - 1]..height);
    let floor = Rect::new(0, height - BORDER, width, BORDER);
    for pos in [left, right, floor].into_iter().flat_map(Rect::positions) {
        canvas.blocks.set(pos, BlockId::DIRT);
    }
}
