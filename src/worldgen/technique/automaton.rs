//! A cellular automaton over a square neighbourhood, counted with running sums.

use std::hint::select_unpredictable;

use rayon::prelude::*;

use crate::world::{Dice, Grid};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    /// Alive with enough live neighbours, else dead.
    Literal,
    /// Alive with enough dead neighbours, else dead.
    Inverted,
    /// Alive with enough live neighbours, dead with enough dead ones, else unchanged.
    Majority,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Automaton {
    pub rule: Rule,
    /// Seven at most, so that a count fits in a byte.
    pub radius: i32,
    pub threshold: u8,
}

impl Automaton {
    /// Rounded caves, two to ten tiles across.
    pub const CAVES: Self = Self { rule: Rule::Majority, radius: 2, threshold: 13 };

    /// Fills a grid at random, `true` at the chance `fill`, and runs `steps` steps on it.
    pub fn pattern(&self, width: i32, height: i32, fill: f64, steps: u32, dice: Dice) -> Grid<bool> {
        let mut cells = Grid::par_from_fn(width, height, |pos| dice.chance(pos, fill));
        let mut next = cells.clone();
        for _ in 0..steps {
            self.step(&cells, &mut next, true, false);
            std::mem::swap(&mut cells, &mut next);
        }
        cells
    }

    /// Writes the next generation of `cells` to `next`. Beyond an edge the edge's cells repeat.
    pub fn step<T: Copy + PartialEq + Send + Sync>(
        &self,
        cells: &Grid<T>,
        next: &mut Grid<T>,
        alive: T,
        dead: T,
    ) {
        let (width, radius) = (cells.width() as usize, self.radius as usize);
        let row = |y: i32| cells.row(y.clamp(0, cells.height() - 1));
        next.par_bands_mut().for_each(|(top, band)| {
            // For each column, the live cells in the rows within the radius, with margins at both ends.
            let mut columns = vec![0_u8; width + 2 * radius];
            let mut counts = vec![0_u8; width];
            for y in top - self.radius..top + self.radius {
                tally(&mut columns[radius..], row(y), alive, u8::wrapping_add);
            }
            for (y, out) in (top..).zip(band.chunks_mut(width)) {
                tally(&mut columns[radius..], row(y + self.radius), alive, u8::wrapping_add);
                let (first, last) = (columns[radius], columns[radius + width - 1]);
                columns[..radius].fill(first);
                columns[radius + width..].fill(last);
                counts.fill(0);
                for shift in 0..=2 * radius {
                    counts
                        .iter_mut()
                        .zip(&columns[shift..])
                        .for_each(|(count, column)| *count = count.wrapping_add(*column));
                }
                self.decide(out, row(y), &counts, alive, dead);
                tally(&mut columns[radius..], row(y - self.radius), alive, u8::wrapping_sub);
            }
        });
    }

    /// `counts` include the cell itself. Everything comes by value, so that the loop is vectorised.
    fn decide<T: Copy + PartialEq>(self, out: &mut [T], cells: &[T], counts: &[u8], alive: T, dead: T) {
        let neighbours = ((2 * self.radius + 1).pow(2) - 1) as u8;
        let [needs_live, needs_dead, by_majority] =
            [Rule::Literal, Rule::Inverted, Rule::Majority].map(|rule| rule == self.rule);
        for ((out, &cell), &count) in out.iter_mut().zip(cells).zip(counts) {
            let live = count.wrapping_sub(u8::from(cell == alive));
            let (enough_live, enough_dead) =
                (live >= self.threshold, neighbours.wrapping_sub(live) >= self.threshold);
            let stays = by_majority & (enough_live | ((cell == alive) & !enough_dead));
            *out = select_unpredictable(
                (needs_live & enough_live) | (needs_dead & enough_dead) | stays,
                alive,
                dead,
            );
        }
    }
}

#[inline]
fn tally<T: Copy + PartialEq>(columns: &mut [u8], row: &[T], alive: T, apply: impl Fn(u8, u8) -> u8) {
    for (column, cell) in columns.iter_mut().zip(row) {
        *column = apply(*column, u8::from(*cell == alive));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::Rect;

    fn plain_step(automaton: Automaton, cells: &Grid<bool>) -> Grid<bool> {
        Grid::from_fn(cells.width(), cells.height(), |pos| {
            let around = Rect::around(pos, automaton.radius, automaton.radius)
                .positions()
                .filter(|&other| other != pos);
            let (live, dead): (Vec<_>, Vec<_>) =
                around.partition(|&other| cells[cells.bounds().nearest(other)]);
            let threshold = usize::from(automaton.threshold);
            match automaton.rule {
                Rule::Literal => live.len() >= threshold,
                Rule::Inverted => dead.len() >= threshold,
                Rule::Majority if live.len() >= threshold => true,
                Rule::Majority if dead.len() >= threshold => false,
                Rule::Majority => cells[pos],
            }
        })
    }

    #[test]
    fn running_sums_agree_with_plain_counting() {
        // The widest grid is split into several bands.
        for (width, height, radius, threshold) in
            [(37, 29, 1, 5), (2100, 70, 2, 13), (3, 2, 2, 11), (40, 40, 7, 113)]
        {
            for rule in [Rule::Literal, Rule::Inverted, Rule::Majority] {
                let automaton = Automaton { rule, radius, threshold };
                let start = automaton.pattern(width, height, 0.5, 0, Dice(7));
                assert!(
                    automaton.pattern(width, height, 0.5, 1, Dice(7)) == plain_step(automaton, &start),
                    "{automaton:?}"
                );
            }
        }
    }
}
