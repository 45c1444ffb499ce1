//! Where an ant can cling, and its ways from tile to tile.

use std::cell::Cell;

use pathfinding::prelude::astar;

use crate::content::BlockId;
use crate::world::{Rect, TilePos, World};

/// What a step across a back wall costs, where one along the ground costs 1. So ants keep to floors and ceilings.
const ACROSS_A_WALL: i32 = 2;

/// The tiles still to be stepped on, the next one last.
pub(crate) type Route = Vec<TilePos>;

/// Whether a tile is dry and open, with ground beside it or a wall behind it.
pub(crate) fn can_cling_to(world: &World, pos: TilePos) -> bool {
    cost_of(world, pos).is_some()
}

fn cost_of(world: &World, pos: TilePos) -> Option<i32> {
    let tile = world.tile(pos).filter(|tile| !world.blocks[tile.block].is_solid())?;
    // The edge of the map is solid for bodies, but is no surface.
    let is_ground =
        |near: TilePos| world.layers().blocks.get(near).is_some_and(|block| world.blocks[block].is_solid());
    if tile.liquid.deep_fluid().is_some() {
        None
    } else if is_ground(pos.below()) || Rect::around(pos, 1, 1).positions().any(is_ground) {
        Some(1)
    } else {
        (tile.wall != BlockId::AIR && !world.blocks[tile.wall].backdrop).then_some(ACROSS_A_WALL)
    }
}

/// Searches over the tiles that `may_cross` allows.
pub(crate) struct Crawl<'a, F> {
    pub world: &'a World,
    pub may_cross: F,
    /// Counts the tiles that are looked at.
    pub effort: &'a Cell<u32>,
}

impl<F: Fn(TilePos) -> bool> Crawl<'_, F> {
    /// To within `reach` steps of `goal`.
    pub fn route_to(&self, from: TilePos, goal: TilePos, reach: i32) -> Option<Route> {
        let left = |pos: TilePos| ((pos.x - goal.x).abs() + (pos.y - goal.y).abs() - reach).max(0);
        self.search(from, left, |pos| left(pos) == 0)
    }

    pub fn route_to_any(&self, from: TilePos, is_goal: impl Fn(TilePos) -> bool) -> Option<Route> {
        self.search(from, |_| 0, is_goal)
    }

    /// To the tile of the greatest worth within so many steps. It is told the steps to each.
    pub fn route_to_best(&self, from: TilePos, steps: usize, worth: impl Fn(TilePos, usize) -> i32) -> Route {
        let mut reached: Vec<(TilePos, usize, usize)> = vec![(from, 0, 0)];
        let (mut next, mut seen) = (0, std::collections::BTreeSet::from([from]));
        while let Some(&(pos, _, gone)) = reached.get(next).filter(|(.., gone)| *gone < steps) {
            reached.extend(
                self.steps_from(pos).filter(|(to, _)| seen.insert(*to)).map(|(to, _)| (to, next, gone + 1)),
            );
            next += 1;
        }
        let best = (0..reached.len()).rev().max_by_key(|&index| worth(reached[index].0, reached[index].2));
        let back = std::iter::successors(best, |&index| Some(reached[index].1));
        back.take_while(|&index| index > 0).map(|index| reached[index].0).collect()
    }

    fn search(
        &self,
        from: TilePos,
        guess: impl Fn(TilePos) -> i32,
        is_goal: impl Fn(TilePos) -> bool,
    ) -> Option<Route> {
        let (tiles, _) = astar(&from, |&pos| self.steps_from(pos), |&pos| guess(pos), |&pos| is_goal(pos))?;
        Some(tiles.into_iter().skip(1).rev().collect())
    }

    fn steps_from(&self, pos: TilePos) -> impl Iterator<Item = (TilePos, i32)> {
        self.effort.set(self.effort.get() + 1);
        let allowed = pos.side_neighbours().into_iter().filter(|&to| (self.may_cross)(to));
        allowed.filter_map(|to| Some((to, cost_of(self.world, to)?)))
    }
}
