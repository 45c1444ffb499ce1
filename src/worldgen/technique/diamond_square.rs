//! The diamond-square algorithm.

use crate::world::{Dice, Grid, TilePos};

/// A square of heights with a side of `2^levels + 1`. `corners` run clockwise from the top left.
/// The first offsets reach `range` either way, and each level's are `falloff` times the last's.
pub(crate) fn diamond_square(
    levels: u32,
    corners: [f32; 4],
    mut range: f32,
    falloff: f32,
    dice: Dice,
) -> Grid<f32> {
    let last = 1 << levels;
    let mut heights = Grid::filled(last + 1, last + 1, 0.0);
    for ((x, y), corner) in [(0, 0), (last, 0), (last, last), (0, last)].into_iter().zip(corners) {
        heights[TilePos::new(x, y)] = corner;
    }
    for half in (0..levels).rev().map(|level| 1 << level) {
        let mut set_from = |pos: TilePos, around: [(i32, i32); 4]| {
            // At a border a diamond has only three corners.
            let known =
                around.into_iter().filter_map(|(dx, dy)| heights.get(pos.offset(dx * half, dy * half)));
            let (sum, count) = known
                .fold((0.0, 0.0), |(sum, count): (f64, f64), height| (sum + f64::from(height), count + 1.0));
            heights[pos] = (sum / count) as f32 + range * (dice.roll(pos) as f32 * 2.0 - 1.0);
        };
        let every_other = |first: i32| (first..=last).step_by(2 * half as usize);
        for y in every_other(half) {
            every_other(half)
                .for_each(|x| set_from(TilePos::new(x, y), [(-1, -1), (1, -1), (-1, 1), (1, 1)]));
        }
        for y in (0..=last).step_by(half as usize) {
            every_other((y + half) % (2 * half))
                .for_each(|x| set_from(TilePos::new(x, y), [(-1, 0), (1, 0), (0, -1), (0, 1)]));
        }
        range *= falloff;
    }
    heights
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_centre_is_the_mean_of_four_and_a_border_of_three() {
        let heights = diamond_square(1, [0.0, 12.0, 24.0, 0.0], 0.0, 0.5, Dice(0));
        assert_eq!(heights.cells(), [0.0, 7.0, 12.0, 3.0, 9.0, 15.0, 0.0, 11.0, 24.0]);
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(60))]

        #[test]
        fn with_no_roughness_and_equal_corners_it_is_flat(seed: u64, levels in 0..7_u32, height in -500.0..500.0_f32) {
            assert!(diamond_square(levels, [height; 4], 0.0, 0.5, Dice(seed)).cells().iter().all(|cell| *cell == height));
        }

        #[test]
        fn offsets_halve_so_that_neighbours_stay_close(seed: u64) {
            let heights = diamond_square(7, [0.0; 4], 35.0, 0.5, Dice(seed));
            assert!(heights.row(64).windows(2).all(|pair| (pair[0] - pair[1]).abs() < 8.0));
            assert!(heights.cells().iter().any(|height| height.abs() > 5.0));
        }
    }
}
