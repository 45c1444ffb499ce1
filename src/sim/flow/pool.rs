//! A body of liquid that rests on something. It levels out as a whole, so it rises in both arms of a U.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

use super::liquid::{room, transfer};
use super::{Awake, Unrest};
use crate::world::{Fluid, Liquid, Rect, TilePos, World};

/// A pool is followed this far from where it was woken. A wider sea levels out piece by piece.
const REACH: i32 = 128;
/// Tiles this near the end of the reach are not put to sleep, since their surroundings were not seen.
const BRINK: i32 = 8;
/// The most that moves in a pool in one step, in levels.
const FLOW: u32 = 6 * Liquid::FULL as u32;
/// A dry tile counts as this many levels higher, so that a puddle ends instead of thinning for ever.
const TENSION: i32 = 4;

pub(super) struct Pool {
    fluid: Fluid,
    window: Rect,
    /// The end of each stretch of a row, by the row and its start.
    stretches: BTreeMap<(i32, i32), i32>,
    /// Its top tiles, which can give.
    surface: Vec<TilePos>,
    /// The tiles in it and next to it that can take.
    openings: Vec<TilePos>,
}

impl Pool {
    pub fn around(world: &World, start: TilePos, fluid: Fluid) -> Self {
        let window = Rect::around(start, REACH, REACH);
        let mut pool =
            Self { fluid, window, stretches: BTreeMap::new(), surface: Vec::new(), openings: Vec::new() };
        let mut to_search = vec![(start.y, start.x..start.x + 1)];
        while let Some((y, mut columns)) = to_search.pop() {
            while let Some(x) = columns.find(|&x| pool.holds(world, TilePos::new(x, y))) {
                let stretch = pool.known_stretch(TilePos::new(x, y)).unwrap_or_else(|| {
                    let stretch = pool.add_stretch(world, TilePos::new(x, y));
                    to_search.extend([y - 1, y + 1].map(|row| (row, stretch.clone())));
                    stretch
                });
                columns.start = stretch.end;
            }
        }
        pool
    }

    /// In tiles.
    pub fn size(&self) -> usize {
        self.stretches.iter().map(|(&(_, start), &end)| (start..end).len()).sum()
    }

    /// Takes its tiles out of `waiting`. Those that move are woken again.
    pub fn settle_in(&self, waiting: &mut Awake) {
        let seen = self.window.grown(-BRINK);
        for (&(y, start), &end) in self.stretches.iter().filter(|((y, _), _)| seen.rows().contains(y)) {
            waiting.remove_stretch(y, start.max(seen.x)..end.min(seen.right()));
        }
    }

    /// Moves liquid from its highest places to its lowest. Each move lowers it, so it comes to rest.
    pub fn level(self, world: &mut World, unrest: &mut Unrest) {
        let mut givers: BinaryHeap<_> = self.surface.iter().map(|&pos| (height(world, pos), pos)).collect();
        let mut takers: BinaryHeap<_> =
            self.openings.iter().map(|&pos| Reverse((height(world, pos), pos))).collect();
        let mut moved = 0;
        while let (Some(&(high, from)), Some(&Reverse((low, to)))) = (givers.peek(), takers.peek()) {
            if high - low < 2 || moved == FLOW {
                break;
            } else if high != height(world, from) || world.liquid(from) == Liquid::NONE {
                givers.pop();
            } else if low != height(world, to) || room(world, to, self.fluid) == 0 {
                takers.pop();
            } else {
                transfer(world, unrest, [from, to], self.fluid, 1);
                moved += 1;
                givers.pop();
                takers.pop();
                givers.push((height(world, from), from));
                takers.push(Reverse((height(world, to), to)));
            }
        }
    }

    #[inline]
    fn holds(&self, world: &World, pos: TilePos) -> bool {
        self.window.contains(pos)
            && world.liquid(pos).fluid() == Some(self.fluid)
            && self.is_supported(world, pos)
    }

    fn is_supported(&self, world: &World, pos: TilePos) -> bool {
        room(world, pos.below(), self.fluid) == 0
    }

    fn known_stretch(&self, pos: TilePos) -> Option<Range<i32>> {
        let (&(y, start), &end) = self.stretches.range(..=(pos.y, pos.x)).next_back()?;
        (y == pos.y && pos.x < end).then_some(start..end)
    }

    fn add_stretch(&mut self, world: &World, through: TilePos) -> Range<i32> {
        let last_towards = |dx: i32| {
            let tiles = (1..).map(|step| through.offset(dx * step, 0));
            tiles.take_while(|&pos| self.holds(world, pos)).last().unwrap_or(through)
        };
        let (left, right) = (last_towards(-1), last_towards(1));
        for (end, dx) in [(left, -1), (right, 1)] {
            // It spills over a ledge, but does not spray from the sides of a waterfall.
            if world.is_solid(end.below()) || self.is_supported(world, end.offset(dx, 0)) {
                self.openings.push(end.offset(dx, 0));
            }
        }
        for pos in (left.x..=right.x).map(|x| TilePos::new(x, through.y)) {
            if !self.holds(world, pos.above()) {
                self.surface.push(pos);
                self.openings.push(if world.liquid(pos).level() < Liquid::FULL { pos } else { pos.above() });
            }
        }
        self.stretches.insert((through.y, left.x), right.x + 1);
        left.x..right.x + 1
    }
}

/// How high the liquid in a tile stands, in levels.
fn height(world: &World, pos: TilePos) -> i32 {
    let level = i32::from(world.liquid(pos).level());
    (if level == 0 { TENSION } else { level }) - pos.y * i32::from(Liquid::FULL)
}
