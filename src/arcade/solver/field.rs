//! A guess at how long it takes from each tile to the goal. It knows the tiles, and nothing of speed or enemies.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::content::Substance;
use crate::motion::{Body, TILE};
use crate::world::challenge::{Kind, Objective};
use crate::world::{Grid, Rect, TilePos, World};

/// The ticks that it takes to run, swim and dig a tile, roughly.
const RUN: u32 = 7;
const SWIM: u32 = 11;
const DIG: u32 = 22;
/// What a tile upward costs where there is nothing to jump from.
const FLIGHT: u32 = 120;
const HIGHEST_JUMP: i32 = 4;

pub(super) struct Field {
    area: Rect,
    /// For the tile of the feet.
    ticks: Grid<u32>,
}

impl Field {
    pub fn towards(world: &World, objective: Objective) -> Self {
        let Objective { area, goal, .. } = objective;
        let mut ticks = Grid::filled(area.width, area.height, u32::MAX);
        let mut open = BinaryHeap::from([Reverse((0, goal))]);
        while let Some(Reverse((left, to))) = open.pop() {
            let cell = to.offset(-area.x, -area.y);
            if ticks.get(cell) != Some(u32::MAX) {
                continue;
            }
            ticks[cell] = left;
            for from in to.side_neighbours() {
                if ticks.get(from.offset(-area.x, -area.y)) == Some(u32::MAX) {
                    open.extend(
                        cost(world, objective.kind, from, to).map(|cost| Reverse((left + cost, from))),
                    );
                }
            }
        }
        Self { area, ticks }
    }

    /// `None` where no way leads on.
    pub fn at(&self, body: &Body) -> Option<u32> {
        let at = |tile: TilePos| {
            self.ticks.get(tile.offset(-self.area.x, -self.area.y)).filter(|&ticks| ticks < u32::MAX)
        };
        let (tile, off_centre) = (body.feet_tile(), body.feet.x.rem_euclid(TILE) - TILE / 2);
        let here = at(tile)?;
        // Less for being part of the way to a better tile.
        let gain =
            at(tile.offset(off_centre.signum(), 0)).map_or(0, |beside| here.saturating_sub(beside).min(SWIM));
        Some(here - gain * off_centre.unsigned_abs() / TILE.unsigned_abs())
    }
}

/// Of a step of the feet to the next tile. `None` if there is no room to start from.
fn cost(world: &World, kind: Kind, from: TilePos, to: TilePos) -> Option<u32> {
    if kind == Kind::Isles {
        let is_in_the_way = |tile: &TilePos| ![from, from.above()].contains(tile) && world.is_solid(*tile);
        let digs = [to, to.above()].into_iter().filter(is_in_the_way).count() as u32;
        // No one swims up through air, and what is dug from there stays dry.
        let is_dry = |tile: TilePos| !world.is_solid(tile) && world.liquid(tile).fluid().is_none();
        let is_stranded = (is_dry(from) && to.y <= from.y) || (digs > 0 && is_dry(from.above()));
        return Some(SWIM + DIG * digs + FLIGHT * u32::from(is_stranded));
    }
    let has_footing = || {
        let under = Rect::spanning(from.x - 1..from.x + 2, from.y + 1..from.y + HIGHEST_JUMP);
        under
            .positions()
            .any(|tile| !matches!(world.substance(tile), Substance::Open) && !world.is_solid(tile.above()))
    };
    let has_room = !world.is_solid(from) && !world.is_solid(from.above()) && !world.is_harmful(from);
    has_room.then(|| match to.y - from.y {
        0 => RUN,
        1 => 2,
        _ if has_footing() => 3,
        _ => FLIGHT,
    })
}
