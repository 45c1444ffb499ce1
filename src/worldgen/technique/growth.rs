//! Seeds scattered over a host, and their growth into it.

use std::hint::select_unpredictable;
use std::ops::Range;

use rand::RngExt;
use rayon::prelude::*;

use crate::world::{Dice, Grid, TilePos};

pub(crate) struct Sowing<T> {
    pub seed: T,
    /// The chance for each cell of the host.
    pub chance: f64,
    pub rows: Range<i32>,
}

/// A host cell with `beside` on one of its four sides may turn into `becomes`.
pub(crate) struct Spread<T> {
    pub beside: T,
    pub becomes: T,
    pub chance: f64,
}

pub(crate) fn scatter<T: Copy + PartialEq + Send + Sync>(
    cells: &mut Grid<T>,
    host: T,
    sowings: &[Sowing<T>],
    dice: Dice,
) {
    cells.par_rows_mut().for_each(|(y, row)| {
        let here: Vec<&Sowing<T>> = sowings.iter().filter(|sowing| sowing.rows.contains(&y)).collect();
        let any_chance: f64 = here.iter().map(|sowing| sowing.chance).sum();
        if any_chance == 0.0 {
            return;
        }
        // Seeds are rare, so it leaps from one to the next instead of rolling for every cell.
        let (mut rng, log_of_miss) = (dice.nth(y as u64).rng(), libm::log1p(-any_chance.min(1.0)));
        let mut cells = row.iter_mut();
        while let Some(cell) = cells.nth((libm::log1p(-rng.random::<f64>()) / log_of_miss) as usize) {
            let mut roll = rng.random::<f64>() * any_chance;
            let sown = here.iter().find(|sowing| {
                roll -= sowing.chance;
                roll < 0.0
            });
            *cell = sown.filter(|_| *cell == host).map_or(*cell, |sowing| sowing.seed);
        }
    });
}

/// One step, in which all cells change at once. The first of up to eight rules that fires wins.
///
/// `offers` is room to work in, of the same size as `cells`.
pub(crate) fn grow<T: Copy + PartialEq + Send + Sync>(
    cells: &mut Grid<T>,
    offers: &mut Grid<u8>,
    host: T,
    rules: &[Spread<T>],
    dice: Dice,
) {
    debug_assert!(rules.len() <= u8::BITS as usize);
    offers.par_rows_mut().for_each(|(y, offered)| mark_offers(offered, cells.row(y), rules));
    let offers = &*offers;
    let rule_dice: Vec<Dice> = (0..rules.len() as u64).map(|rule| dice.nth(rule)).collect();
    cells.par_rows_mut().for_each_init(Vec::new, |applicable, (y, row)| {
        mark_applicable(applicable, offers, y, row, host);
        // Most cells have no rule that applies, and are passed over eight at a time.
        for (eighth, marks) in applicable.as_chunks::<8>().0.iter().enumerate() {
            let mut marks = u64::from_le_bytes(*marks);
            while marks != 0 {
                let bit = marks.trailing_zeros() as usize;
                let (x, rule) = (eighth * 8 + bit / 8, bit % 8);
                let fires = rule_dice[rule].chance(TilePos::new(x as i32, y), rules[rule].chance);
                row[x] = select_unpredictable(fires, rules[rule].becomes, host);
                marks &= select_unpredictable(fires, !(0xff << (bit - rule)), marks - 1);
            }
        }
    });
}

/// Gives each cell a byte in which bit `n` says that rule `n` applies to its neighbours.
fn mark_offers<T: Copy + PartialEq>(offers: &mut [u8], row: &[T], rules: &[Spread<T>]) {
    offers.fill(0);
    for (index, &Spread { beside, .. }) in rules.iter().enumerate() {
        let bit: u8 = 1 << index;
        for (offer, &cell) in offers.iter_mut().zip(row) {
            *offer |= if cell == beside { bit } else { 0 };
        }
    }
}

/// Gives each host cell of row `y` the offers of its four neighbours.
fn mark_applicable<T: Copy + PartialEq>(marks: &mut Vec<u8>, offers: &Grid<u8>, y: i32, row: &[T], host: T) {
    marks.clear();
    marks.resize(row.len().next_multiple_of(8), 0);
    let [above, level, below] = [y - 1, y, y + 1].map(|y| offers.row(y.clamp(0, offers.height() - 1)));
    for (first, neighbours) in [(0, above), (0, below), (0, &level[1..]), (1, &level[..level.len() - 1])] {
        marks[first..].iter_mut().zip(neighbours).for_each(|(mark, offer)| *mark |= offer);
    }
    for (mark, &cell) in marks.iter_mut().zip(row) {
        *mark &= if cell == host { u8::MAX } else { 0 };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marked_rows_agree_with_plain_growth() {
        let rules = [
            Spread { beside: 'w', becomes: 'r', chance: 0.2 },
            Spread { beside: 'w', becomes: 'w', chance: 0.4 },
            Spread { beside: 's', becomes: 's', chance: 0.5 },
        ];
        let start =
            Grid::from_fn(61, 40, |pos| ['w', 's', '.', '#', '#', '#', '#'][Dice(1).bits(pos) as usize % 7]);
        let plain = Grid::from_fn(61, 40, |pos| {
            let touches = |value| pos.side_neighbours().iter().any(|&side| start.get(side) == Some(value));
            let fires = |(index, rule): &(u64, &Spread<char>)| {
                touches(rule.beside) && Dice(2).nth(*index).chance(pos, rule.chance)
            };
            (0..)
                .zip(&rules)
                .find(fires)
                .filter(|_| start[pos] == '#')
                .map_or(start[pos], |(_, rule)| rule.becomes)
        });
        let mut grown = start.clone();
        grow(&mut grown, &mut start.map(|_| 0), '#', &rules, Dice(2));
        assert!(grown == plain && grown != start);
    }

    #[test]
    fn seeds_land_on_the_host_in_their_rows() {
        let mut cells = Grid::from_fn(2, 3, |pos| if pos.x == 0 { '#' } else { '.' });
        scatter(&mut cells, '#', &[Sowing { seed: 's', chance: 1.0, rows: 1..2 }], Dice(0));
        assert_eq!(cells.cells().iter().collect::<String>(), "#.s.#.");
    }
}
