//! Binary space partition.

use std::ops::Range;

use rand::{Rng, RngExt};

use crate::world::Rect;

#[derive(Default)]
pub(crate) struct Partition {
    pub leaves: Vec<Rect>,
    /// For each cut, the leaves on either side of it.
    cuts: Vec<[Range<usize>; 2]>,
}

impl Partition {
    /// Cuts `area` until no leaf is wider or taller than `most`. No cut leaves less than a third of that.
    pub fn of(area: Rect, most: [i32; 2], rng: &mut impl Rng) -> Self {
        let mut partition = Self::default();
        partition.split(area, most.map(|side| side.max(2)), rng);
        partition
    }

    /// For each cut, the two rooms that are nearest each other across it. There is a room for each leaf.
    pub fn joins(&self, rooms: &[Rect]) -> Vec<[usize; 2]> {
        let gap = |[a, b]: &[usize; 2]| {
            let (a, b) = (rooms[*a].centre(), rooms[*b].centre());
            (a.x - b.x).abs() + (a.y - b.y).abs()
        };
        let nearest = |[before, after]: &[Range<usize>; 2]| {
            before.clone().flat_map(|a| after.clone().map(move |b| [a, b])).min_by_key(gap)
        };
        self.cuts.iter().filter_map(nearest).collect()
    }

    fn split(&mut self, area: Rect, most: [i32; 2], rng: &mut impl Rng) -> Range<usize> {
        let first = self.leaves.len();
        let mut cut = |length: i32| rng.random_range((length + 2) / 3..=length - (length + 2) / 3);
        let halves = if area.width <= most[0] && area.height <= most[1] {
            self.leaves.push(area);
            return first..first + 1;
        } else if area.width * most[1] >= area.height * most[0] {
            let width = cut(area.width);
            [Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area }]
        } else {
            let height = cut(area.height);
            [Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area }]
        };
        let sides = halves.map(|half| self.split(half, most, rng));
        self.cuts.push(sides);
        first..self.leaves.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::Dice;

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(100))]

        #[test]
        fn leaves_tile_the_area_and_all_rooms_connect(seed: u64, width in 1..90, height in 1..70, most in [4..40, 4..40]) {
            let area = Rect::new(-5, 7, width, height);
            let partition = Partition::of(area, most, &mut Dice(seed).rng());
            let leaves = &partition.leaves;
            assert!(leaves.iter().all(|&leaf| area.encloses(leaf) && leaf.width <= most[0] && leaf.height <= most[1]));
            assert!(area.positions().all(|pos| leaves.iter().filter(|leaf| leaf.contains(pos)).count() == 1));

            let joins = partition.joins(leaves);
            let joined_to = |&room: &usize| joins.iter().filter(move |pair| pair.contains(&room)).flatten().copied();
            assert_eq!(pathfinding::directed::bfs::bfs_reach(0, joined_to).count(), leaves.len());
        }
    }
}
