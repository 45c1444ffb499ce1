//! The tiles on which an animal can rest, the steps between them, and searches along those.

use std::collections::BTreeMap;

use pathfinding::prelude::{astar, dijkstra_reach};

use super::{Build, Manner};
use crate::content::{BlockId, Substance};
use crate::motion::Body;
use crate::motion::body::is_one_way_floor;
use crate::world::{Fluid, Rect, TilePos, World};

/// A search for a place gives up after so many tiles, and one for the best place near by after fewer.
const MOST_NODES: usize = 800;
const NEAR_NODES: usize = 60;
/// No way strays further than this from the line between its ends, in tiles.
const DETOUR: i32 = 14;
/// The least that a step of one tile costs.
const STEP: u32 = 10;

#[derive(Clone, Copy)]
pub(crate) struct Ways<'a> {
    pub world: &'a World,
    pub build: Build,
}

impl Ways<'_> {
    /// How it keeps its place with its feet in this tile, if it can.
    pub fn manner_at(&self, feet: TilePos) -> Option<Manner> {
        let (world, build) = (self.world, self.build);
        let has_hold = || {
            self.block_at(feet) == BlockId::TRUNK
                || [-1, 1].iter().any(|&dx| world.is_solid(feet.offset(dx, 0)))
        };
        match () {
            () if !self.has_room(feet) => None,
            () if self.is_water(feet) => Some(Manner::Swim),
            () if world.is_solid(feet.below()) || is_one_way_floor(world, feet.below()) => Some(Manner::Walk),
            () if build.flies => Some(Manner::Fly),
            () => (build.climbs && has_hold()).then_some(Manner::Climb),
        }
    }

    /// The tile from which a route of this body starts. `None` while it falls.
    pub fn footing(&self, body: &Body) -> Option<TilePos> {
        let feet = body.feet_tile();
        let beside = body.tiles().columns().map(|x| TilePos::new(x, feet.y));
        std::iter::once(feet).chain(beside).find(|&tile| self.manner_at(tile).is_some())
    }

    /// The first tile at or under `from` where it can stand or swim, within `depth`.
    pub fn landing(&self, from: TilePos, depth: i32) -> Option<TilePos> {
        self.shaft(from, depth).find(|&tile| self.is_restful(tile))
    }

    /// To a tile on the ground or in the water that is within `reach` of `goal`. The last step comes first.
    pub fn route_to(&self, from: TilePos, goal: TilePos, reach: i32) -> Option<Vec<TilePos>> {
        // A goal with no room near it is not worth a search.
        Rect::around(goal, reach, reach).positions().find(|&tile| self.manner_at(tile).is_some())?;
        let area = Rect::around(from, DETOUR, DETOUR).union(Rect::around(goal, DETOUR, DETOUR));
        let beyond_reach = |tile: &TilePos| (tile.distance(goal) - reach).max(0).unsigned_abs();
        let mut budget = MOST_NODES;
        let steps = |&tile: &TilePos| {
            budget = budget.saturating_sub(1);
            if budget > 0 && area.contains(tile) { self.steps_from(tile) } else { Vec::new() }
        };
        let has_arrived =
            |tile: &TilePos| beyond_reach(tile) == 0 && (self.is_restful(*tile) || !self.is_restful(goal));
        let (tiles, _) = astar(&from, steps, |tile| STEP * beyond_reach(tile), has_arrived)?;
        Some(tiles.into_iter().skip(1).rev().collect())
    }

    /// To the place near by that has the highest `worth`, and of those the nearest. Empty if that is here.
    pub fn route_to_best(&self, from: TilePos, worth: impl Fn(TilePos, Manner) -> i32) -> Vec<TilePos> {
        let (mut parents, mut best) = (BTreeMap::new(), (i32::MIN, from));
        let nodes = if self.build.flies { 4 * NEAR_NODES } else { NEAR_NODES };
        for reached in dijkstra_reach(&from, |&tile| self.steps_from(tile)).take(nodes) {
            parents.extend(reached.parent.map(|parent| (reached.node, parent)));
            let worth = self.manner_at(reached.node).map_or(i32::MIN, |manner| worth(reached.node, manner));
            if worth > best.0 {
                best = (worth, reached.node);
            }
        }
        std::iter::successors(Some(best.1), |tile| parents.get(tile).copied())
            .filter(|&tile| tile != from)
            .collect()
    }

    pub(super) fn is_water(&self, pos: TilePos) -> bool {
        self.world.liquid(pos).deep_fluid() == Some(Fluid::Water)
    }

    fn shaft(&self, top: TilePos, depth: i32) -> impl Iterator<Item = TilePos> {
        (0..=depth).map(move |down| top.offset(0, down)).take_while(|&tile| self.has_room(tile))
    }

    fn is_restful(&self, feet: TilePos) -> bool {
        matches!(self.manner_at(feet), Some(Manner::Walk | Manner::Swim))
    }

    fn block_at(&self, pos: TilePos) -> BlockId {
        self.world.layers().blocks.get(pos).unwrap_or_default()
    }

    /// No animal opens a door, whose block is the lowest of its three tiles.
    fn has_room(&self, feet: TilePos) -> bool {
        let (layers, blocks) = (self.world.layers(), &self.world.blocks);
        let is_open = |pos: TilePos| {
            layers.blocks.get(pos).is_some_and(|block| {
                let block = &blocks[block];
                !(block.is_solid() | block.harmful | block.is_door)
                    && layers.liquids[pos].fluid() != Some(Fluid::Magma)
            })
        };
        let under = (1..3).map(|down| &blocks[self.block_at(feet.offset(0, down))]);
        (0..self.build.height).all(|up| is_open(feet.offset(0, -up)))
            && !under.take_while(|block| !block.is_solid()).any(|block| block.is_door)
    }

    fn steps_from(&self, from: TilePos) -> Vec<(TilePos, u32)> {
        let Some(here) = self.manner_at(from) else { return Vec::new() };
        let mut steps = Vec::with_capacity(8);
        let mut add =
            |to: TilePos| steps.extend(self.cost_of(to).map(|cost| (to, cost * to.distance(from) as u32)));
        for to in [from.above(), from.below()] {
            if here != Manner::Walk || self.manner_at(to) != Some(Manner::Walk) {
                add(to);
            }
        }
        for dx in [-1, 1] {
            let beside = from.offset(dx, 0);
            self.shaft(beside, self.build.drop)
                .find(|&tile| self.manner_at(tile).is_some())
                .into_iter()
                .for_each(&mut add);
            if self.build.flies && self.has_room(beside) {
                [-1, 1]
                    .into_iter()
                    .filter(|&dy| self.has_room(from.offset(0, dy)))
                    .for_each(|dy| add(beside.offset(0, dy)));
            } else {
                self.ledge_beside(from, dx, here)
                    .into_iter()
                    .chain(self.far_side(from, dx, here))
                    .for_each(&mut add);
            }
        }
        steps
    }

    fn ledge_beside(&self, from: TilePos, dx: i32, here: Manner) -> Option<TilePos> {
        let highest = self.build.jump + i32::from(here == Manner::Swim);
        let has_floor = |&up: &i32| self.world.substance(from.offset(dx, 1 - up)) != Substance::Open;
        let up = (1..=highest)
            .filter(has_floor)
            .find(|&up| self.manner_at(from.offset(dx, -up)) == Some(Manner::Walk))?;
        (1..=up).all(|up| self.has_room(from.offset(0, -up))).then_some(from.offset(dx, -up))
    }

    /// Across a hole of one tile or two.
    fn far_side(&self, from: TilePos, dx: i32, here: Manner) -> Option<TilePos> {
        let is_clear = |tile: &TilePos| (0..3).all(|up| self.has_room(tile.offset(0, -up)));
        let is_ground = |tile: &TilePos| self.manner_at(*tile) == Some(Manner::Walk);
        (here == Manner::Walk && !is_ground(&from.offset(dx, 0))).then_some(())?;
        (0..=3).map(|far| from.offset(dx * far, 0)).take_while(is_clear).skip(2).find(is_ground)
    }

    fn cost_of(&self, feet: TilePos) -> Option<u32> {
        let is_low = || (2..4).any(|down| self.world.is_solid(feet.offset(0, down)));
        Some(match self.manner_at(feet)? {
            Manner::Swim if self.build.dives => STEP,
            Manner::Swim if self.is_water(feet.above()) => 12 * STEP,
            Manner::Swim => 4 * STEP,
            Manner::Climb => 2 * STEP,
            // Short ways are walked, and long ones flown well clear of the ground.
            Manner::Fly if is_low() => 2 * STEP,
            Manner::Walk if self.build.flies => STEP * 8 / 5,
            Manner::Fly | Manner::Walk | Manner::Vault => STEP,
        })
    }
}
