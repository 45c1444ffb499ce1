//! Tells which cells are joined side by side, from the runs of them in each row.

use std::ops::Range;

use disjoint::DisjointSet;

use crate::world::TilePos;

pub(crate) struct Bodies {
    /// Row by row, each with the number of its body.
    runs: Vec<(Range<i32>, usize)>,
    /// Where each row's runs are in that list.
    rows: Vec<Range<usize>>,
    sizes: Vec<u32>,
}

impl Bodies {
    pub fn of(all_rows: impl Iterator<Item = Vec<Range<i32>>>) -> Self {
        let (mut runs, mut rows, mut joined) =
            (Vec::<(Range<i32>, usize)>::new(), Vec::<Range<usize>>::new(), DisjointSet::new());
        for row in all_rows {
            let (first, mut above) = (runs.len(), rows.last().cloned().unwrap_or_default());
            for run in row {
                let own = joined.add_singleton();
                above.start +=
                    runs[above.clone()].iter().take_while(|(other, _)| other.end <= run.start).count();
                for (_, other) in runs[above.clone()].iter().take_while(|(other, _)| other.start < run.end) {
                    joined.join(own, *other);
                }
                runs.push((run, own));
            }
            rows.push(first..runs.len());
        }
        let mut sizes = vec![0; runs.len()];
        for (run, body) in &mut runs {
            *body = joined.root_of(*body);
            sizes[*body] += run.len() as u32;
        }
        Self { runs, rows, sizes }
    }

    /// Every body's number is below this.
    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    pub fn at(&self, pos: TilePos) -> Option<usize> {
        let row = &self.runs[self.rows.get(pos.y as usize)?.clone()];
        row.get(row.partition_point(|(run, _)| run.end <= pos.x))
            .filter(|(run, _)| run.contains(&pos.x))
            .map(|(_, body)| *body)
    }

    /// In cells.
    pub fn size(&self, body: usize) -> u32 {
        self.sizes[body]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_arms_that_meet_lower_down_are_one_body_and_a_corner_joins_nothing() {
        let bodies = Bodies::of([vec![0..1, 3..5, 7..8], vec![0..4, 5..7]].into_iter());
        let [left, right, corner, lone] =
            [(0, 0), (4, 0), (5, 1), (7, 0)].map(|(x, y)| bodies.at(TilePos::new(x, y)).unwrap());
        assert_eq!(left, right);
        assert_eq!([left, corner, lone].map(|body| bodies.size(body)), [7, 2, 1]);
        assert_eq!(bodies.at(TilePos::new(4, 1)), None);
    }
}
