//! A bit for each tile, and the automaton of caves worked out for 64 of them at a time.

use std::ops::Range;

use rayon::prelude::*;
use wide::{f32x8, u32x8};

use super::lattice::{Lattice, STRIP_ROWS, strip_rows};
use super::vector_noise::{LANES, signed_share};
use crate::world::{Dice, Grid, Rect, TilePos};

pub(crate) struct BitGrid {
    area: Rect,
    /// The lowest bit is the leftmost. Bits beyond the area are clear.
    words: Grid<u64>,
}

impl BitGrid {
    /// Sets each bit at a chance that rises from none where `field` is -1 to certainty where it is 1.
    pub fn scattered(area: Rect, dice: Dice, field: impl Fn(TilePos, f32x8, f32x8) -> f32x8 + Sync) -> Self {
        let mut words = Grid::filled((area.width + 63) / 64, area.height, 0);
        let stride = words.width().max(1) as usize;
        words.cells_mut().par_chunks_mut(stride * STRIP_ROWS as usize).enumerate().for_each(
            |(index, strip)| {
                let rows = strip_rows(area, index);
                let (lattice, mut values) =
                    (Lattice::sample(Rect::spanning(area.columns(), rows.clone()), &field), Vec::new());
                for (y, row) in rows.zip(strip.chunks_mut(stride)) {
                    lattice.row(y, &mut values);
                    let mut state = u32x8::from_array(std::array::from_fn(|lane| {
                        dice.bits(TilePos::new(lane as i32, y)) | 1
                    }));
                    for (word, values) in row.iter_mut().zip(values.chunks(64)) {
                        for (byte, eight) in values.as_chunks::<LANES>().0.iter().enumerate() {
                            state = xorshift(state);
                            *word |= u64::from(
                                f32x8::from_array(*eight).simd_gt(signed_share(state)).to_bitmask(),
                            ) << (8 * byte);
                        }
                    }
                    clear_beyond(row, area.width);
                }
            },
        );
        Self { area, words }
    }

    /// A step in which each bit follows the majority of the 5×5 around it.
    pub fn smoothed(&self) -> Self {
        self.stepped(is_majority)
    }

    /// A step in which a bit stays only if all of the 5×5 around it are set.
    pub fn eroded(&self) -> Self {
        self.stepped(|[ones, _, fours]| ones[0] & ones[2] & fours[0] & fours[2])
    }

    /// Each column of five is counted in binary. `rule` gets, for each digit of that, its count over five columns.
    #[inline]
    fn stepped(&self, rule: impl Fn([[u64; 3]; 3]) -> u64 + Sync) -> Self {
        let mut words = Grid::filled(self.words.width(), self.words.height(), 0);
        let blank = vec![0; self.words.width() as usize];
        // A list for each digit, with a clear word at both ends. In this form the compiler takes several words at a time.
        let new_digits = || [(); 3].map(|()| vec![0_u64; blank.len() + 2]);
        words.par_rows_mut().for_each_init(new_digits, |[ones, twos, fours], (y, out)| {
            let length = out.len();
            let row = |y: i32| {
                &(if (0..self.area.height).contains(&y) { self.words.row(y) } else { &blank })[..length]
            };
            let (a, b, c, d, e) = (row(y - 2), row(y - 1), row(y), row(y + 1), row(y + 2));
            let (ones, twos, fours) =
                (&mut ones[..length + 2], &mut twos[..length + 2], &mut fours[..length + 2]);
            for at in 0..length {
                [ones[at + 1], twos[at + 1], fours[at + 1]] = count([a[at], b[at], c[at], d[at], e[at]]);
            }
            for (at, word) in out.iter_mut().enumerate() {
                *word = rule([count_across(ones, at), count_across(twos, at), count_across(fours, at)]);
            }
            clear_beyond(out, self.area.width);
        });
        Self { area: self.area, words }
    }

    /// Sets to `value` the cells of the map's row `y` whose bits are set.
    pub fn stamp<T: Copy>(&self, y: i32, row: &mut [T], value: T) {
        for_each_run(self.words.row(y - self.area.y), |run| row[self.area.x as usize..][run].fill(value));
    }

    #[cfg(test)]
    fn get(&self, pos: TilePos) -> bool {
        let (x, y) = (pos.x - self.area.x, pos.y - self.area.y);
        self.area.contains(pos) && self.words[TilePos::new(x / 64, y)] >> (x % 64) & 1 == 1
    }
}

/// Calls `visit` with the places of each run of set bits. One that goes on in the next word comes in parts.
pub(crate) fn for_each_run(words: &[u64], mut visit: impl FnMut(Range<usize>)) {
    for (index, mut word) in words.iter().copied().enumerate() {
        while word != 0 {
            let start = word.trailing_zeros();
            let end = start + (word >> start).trailing_ones();
            visit(index * 64 + start as usize..index * 64 + end as usize);
            word &= u64::MAX.unbounded_shl(end);
        }
    }
}

fn xorshift(mut state: u32x8) -> u32x8 {
    state ^= state << 13;
    state ^= state >> 17;
    state ^ state << 5
}

fn clear_beyond(row: &mut [u64], width: i32) {
    if let Some(last) = row.last_mut() {
        *last &= u64::MAX >> ((64 - width % 64) % 64);
    }
}

/// The sum and the carry.
#[inline]
fn add(a: u64, b: u64, c: u64) -> (u64, u64) {
    (a ^ b ^ c, (a & b) | (c & (a ^ b)))
}

/// How many of five bits are set, as binary digits with the lowest first.
#[inline]
fn count([a, b, c, d, e]: [u64; 5]) -> [u64; 3] {
    let (partial, first_carry) = add(a, b, c);
    let (ones, second_carry) = add(partial, d, e);
    [ones, first_carry ^ second_carry, first_carry & second_carry]
}

/// For each bit of the word after `at`, how many are set of it and the two on either side.
#[inline]
fn count_across(words: &[u64], at: usize) -> [u64; 3] {
    let (left, own, right) = (words[at], words[at + 1], words[at + 2]);
    count([own << 2 | left >> 62, own << 1 | left >> 63, own, own >> 1 | right << 63, own >> 2 | right << 62])
}

/// Whether `ones + 2 × twos + 4 × fours` is 13 or more.
#[inline]
fn is_majority([ones, twos, fours]: [[u64; 3]; 3]) -> u64 {
    let (two, carry) = add(ones[1], twos[0], 0);
    let [four, eight_carry, sixteen_carry] = count([ones[2], twos[1], fours[0], carry, 0]);
    let (eight, last_carry) = add(twos[2], fours[1], eight_carry);
    fours[2] | sixteen_carry | last_carry | (eight & four & (two | ones[0]))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(40))]

        #[test]
        fn a_step_is_that_of_counting_tile_by_tile(width in 1..200, height in 1..80, seed: u64, fill in -0.4..0.4_f32) {
            let area = Rect::new(3, 9, width, height);
            let before = BitGrid::scattered(area, Dice(seed), |_, _, _| f32x8::splat(fill));
            let after = before.smoothed();
            let eroded = after.eroded();
            for y in area.rows() {
                let is_set = |&x: &i32| Rect::around(TilePos::new(x, y), 2, 2).positions().filter(|&near| before.get(near)).count() >= 13;
                let mut row = vec![false; area.right() as usize];
                after.stamp(y, &mut row, true);
                prop_assert_eq!(&row[3..], area.columns().map(|x| is_set(&x)).collect::<Vec<bool>>());
                let is_inside = |pos: TilePos| Rect::around(pos, 2, 2).positions().all(|near| after.get(near));
                prop_assert!(area.columns().map(|x| TilePos::new(x, y)).all(|pos| eroded.get(pos) == is_inside(pos)));
            }
        }
    }

    #[test]
    fn the_field_sets_the_chance() {
        let area = Rect::new(0, 0, 200, 200);
        for (value, share) in [(-1.5, 0.0), (-0.5, 0.25), (0.0, 0.5), (1.5, 1.0)] {
            let bits = BitGrid::scattered(area, Dice(1), |_, _, _| f32x8::splat(value));
            let found = area.positions().filter(|&pos| bits.get(pos)).count() as f64 / 40_000.0;
            assert!((found - share).abs() < 0.01, "{value}: {found}");
        }
    }
}
