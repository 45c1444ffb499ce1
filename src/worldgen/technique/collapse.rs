//! Wave function collapse, with local repair.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rand::{Rng, RngExt};

use crate::world::{Grid, Rect, TilePos};

/// A set of tiles, a bit each.
pub(crate) type Options = u128;

pub(crate) const MOST_TILES: usize = Options::BITS as usize;
/// In the order of [`TilePos::side_neighbours`]. A side's opposite is the one with its lowest bit flipped.
const SIDES: [&str; 4] = ["left", "right", "up", "down"];
/// A contradiction reopens the cells within this distance: 7×7.
const REOPENED: i32 = 3;
const MOST_STARTS: u32 = 6;

pub(crate) struct Rules {
    /// Left, right, up and down.
    sockets: Vec<[String; 4]>,
    weights: Vec<f64>,
    /// For each side and socket: the tiles that have it there, and the tiles that have it on the side that faces that.
    partners: [Vec<(Options, Options)>; 4],
}

impl Rules {
    /// There are [`MOST_TILES`] at most, and every weight is above zero.
    pub fn new(tiles: Vec<([String; 4], f64)>) -> Self {
        let (sockets, weights): (Vec<[String; 4]>, Vec<f64>) = tiles.into_iter().unzip();
        let partners = [0, 1, 2, 3].map(|side| {
            let mut by_socket: BTreeMap<&str, (Options, Options)> = BTreeMap::new();
            for (tile, own) in sockets.iter().enumerate() {
                by_socket.entry(&own[side]).or_default().0 |= 1 << tile;
                by_socket.entry(&own[side ^ 1]).or_default().1 |= 1 << tile;
            }
            by_socket.into_values().collect()
        });
        Self { sockets, weights, partners }
    }

    /// The tiles for which `wanted` holds, given their index and sockets.
    pub fn tiles_with(&self, wanted: impl Fn(usize, &[String; 4]) -> bool) -> Options {
        self.sockets
            .iter()
            .enumerate()
            .filter(|(tile, sockets)| wanted(*tile, sockets))
            .map(|(tile, _)| 1 << tile)
            .sum()
    }

    /// A tile for each cell, out of those that `allowed` gives it, so that all facing sockets are equal.
    pub fn solve(&self, allowed: &Grid<Options>, rng: &mut impl Rng) -> Result<Grid<u8>, String> {
        let mut stuck_at = TilePos::default();
        for _ in 0..MOST_STARTS {
            let mut wave = Wave {
                rules: self,
                allowed,
                cells: allowed.clone(),
                undecided: BinaryHeap::new(),
                undo: Vec::new(),
            };
            wave.reopen(allowed.bounds(), rng).map_err(|cell| self.explain(allowed, cell))?;
            match wave.collapse(rng) {
                Ok(()) => return Ok(wave.cells.map(|options| options.trailing_zeros() as u8)),
                Err(cell) => stuck_at = cell,
            }
        }
        Err(self.explain(allowed, stuck_at))
    }

    /// What can stand on that side of a cell that has these options.
    fn beside(&self, options: Options, side: usize) -> Options {
        self.partners[side]
            .iter()
            .filter(|(own, _)| own & options != 0)
            .fold(0, |all, (_, facing)| all | facing)
    }

    fn explain(&self, allowed: &Grid<Options>, cell: TilePos) -> String {
        let describe = |side: usize, tiles: Options| {
            let mut names: Vec<String> = members(tiles)
                .map(|tile| format!("`{}` ({})", self.sockets[tile][side], SIDES[side]))
                .collect();
            names.sort();
            names.dedup();
            names
        };
        let lonely = |side: usize| {
            self.partners[side].iter().filter(|(_, facing)| *facing == 0).map(|(own, _)| own).sum()
        };
        let mut sockets: Vec<String> = (0..4).flat_map(|side| describe(side, lonely(side))).collect();
        let what = if sockets.is_empty() {
            "the sockets that could not be met there are"
        } else {
            "these sockets have no partner:"
        };
        if sockets.is_empty() {
            sockets = (0..4).flat_map(|side| describe(side, allowed[cell])).collect();
        }
        format!(
            "no tile fits in column {}, row {} of the grid; {what} {}",
            cell.x,
            cell.y,
            sockets.join(", ")
        )
    }
}

fn members(mut options: Options) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let tile = (options != 0).then(|| options.trailing_zeros() as usize)?;
        options &= options - 1;
        Some(tile)
    })
}

/// Each error is the cell that was left with no option.
struct Wave<'a> {
    rules: &'a Rules,
    allowed: &'a Grid<Options>,
    cells: Grid<Options>,
    /// By entropy, then by chance. An entry is stale once its cell has other options.
    undecided: BinaryHeap<Reverse<(u32, u32, TilePos, Options)>>,
    /// What the cells held before the choice that is being tried.
    undo: Vec<(TilePos, Options)>,
}

impl Wave<'_> {
    fn collapse(&mut self, rng: &mut impl Rng) -> Result<(), TilePos> {
        let mut repairs_left = 40 + self.cells.bounds().area();
        while let Some(Reverse((_, _, cell, options))) = self.undecided.pop() {
            if self.cells[cell] != options {
                continue;
            }
            let mut roll =
                rng.random::<f64>() * members(options).map(|tile| self.rules.weights[tile]).sum::<f64>();
            let is_drawn = |&tile: &usize| {
                roll -= self.rules.weights[tile];
                roll < 0.0
            };
            self.undo = vec![(cell, options)];
            self.cells[cell] =
                1 << members(options).find(is_drawn).unwrap_or(options.trailing_zeros() as usize);
            if let Err(stuck) = self.propagate(vec![cell], rng) {
                repairs_left -= 1;
                (repairs_left > 0).then_some(()).ok_or(stuck)?;
                for (cell, options) in std::mem::take(&mut self.undo).into_iter().rev() {
                    self.cells[cell] = options;
                }
                self.enqueue(cell, rng);
                self.reopen(Rect::around(stuck, REOPENED, REOPENED), rng)?;
            }
        }
        Ok(())
    }

    fn reopen(&mut self, area: Rect, rng: &mut impl Rng) -> Result<(), TilePos> {
        for cell in area.intersection(self.cells.bounds()).positions() {
            self.cells[cell] = Some(self.allowed[cell]).filter(|&options| options != 0).ok_or(cell)?;
            self.enqueue(cell, rng);
        }
        self.propagate(area.grown(1).intersection(self.cells.bounds()).positions().collect(), rng)
    }

    fn propagate(&mut self, mut changed: Vec<TilePos>, rng: &mut impl Rng) -> Result<(), TilePos> {
        while let Some(cell) = changed.pop() {
            for (side, next) in cell.side_neighbours().into_iter().enumerate() {
                let Some(before) = self.cells.get(next) else { continue };
                let after = before & self.rules.beside(self.cells[cell], side);
                if after == 0 {
                    return Err(next);
                } else if after != before {
                    self.undo.push((next, before));
                    self.cells[next] = after;
                    self.enqueue(next, rng);
                    changed.push(next);
                }
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, cell: TilePos, rng: &mut impl Rng) {
        let options = self.cells[cell];
        if options.count_ones() > 1 {
            let weights = members(options).map(|tile| self.rules.weights[tile]);
            let (sum, spread) = weights.fold((0.0, 0.0), |(sum, spread), weight| {
                (sum + weight, spread + weight * libm::log(weight))
            });
            let entropy = libm::log(sum) - spread / sum;
            self.undecided.push(Reverse(((entropy * 1e6) as u32, rng.random(), cell, options)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::Dice;

    fn rules(tiles: &[&str]) -> Rules {
        Rules::new(
            tiles.iter().map(|tile| ([0, 1, 2, 3].map(|side| tile[side..=side].to_owned()), 1.0)).collect(),
        )
    }

    fn solve(rules: &Rules, width: i32, height: i32, seed: u64) -> Result<Grid<u8>, String> {
        rules.solve(&Grid::filled(width, height, rules.tiles_with(|_, _| true)), &mut Dice(seed).rng())
    }

    fn all_agree(rules: &Rules, grid: &Grid<u8>) -> bool {
        grid.bounds().positions().all(|cell| {
            let socket = |cell: TilePos, side: usize| {
                grid.get(cell).map(|tile| &rules.sockets[usize::from(tile)][side])
            };
            [(1, cell.offset(1, 0)), (3, cell.below())].into_iter().all(|(side, next)| {
                socket(next, side ^ 1).is_none_or(|facing| Some(facing) == socket(cell, side))
            })
        })
    }

    #[test]
    fn a_set_that_often_contradicts_itself_is_repaired() {
        // Pipes with no straight piece, no crossing and no end.
        let rules = rules(&["....", "p.p.", "p..p", ".pp.", ".p.p", "ppp."]);
        for seed in 0..20 {
            assert!(all_agree(&rules, &solve(&rules, 40, 30, seed).unwrap()));
        }
    }

    #[test]
    fn a_set_that_cannot_be_solved_names_its_sockets() {
        let error = solve(&rules(&["abxx"]), 3, 3, 0).unwrap_err();
        assert!(error.ends_with("these sockets have no partner: `a` (left), `b` (right)"), "{error}");
    }

    #[test]
    fn fixed_cells_are_kept_and_weights_are_followed() {
        let rules = Rules::new([9.0, 1.0].map(|weight| (["s"; 4].map(String::from), weight)).into());
        let allowed = Grid::from_fn(50, 41, |cell| if cell.y == 40 { 0b10 } else { 0b11 });
        let grid = rules.solve(&allowed, &mut Dice(1).rng()).unwrap();
        assert_eq!(grid.row(40), [1; 50]);
        assert!((150..250).contains(&grid.cells()[..2000].iter().filter(|tile| **tile == 1).count()));
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(150))]

        #[test]
        fn all_facing_sockets_agree(seed: u64, tiles in proptest::collection::vec("[abc]{4}", 3..24), width in 1..9, height in 1..9) {
            let rules = rules(&tiles.iter().map(String::as_str).collect::<Vec<_>>());
            match solve(&rules, width, height, seed) {
                Ok(grid) => assert!(all_agree(&rules, &grid)),
                Err(why) => assert!(why.contains('`'), "{why} names no socket"),
            }
        }
    }
}
