//! A wild colony as a new world has it: with a small nest already dug, and stores in it.

use rand::RngExt;

use super::{dig, floor_of, heap_up, planner, survey, wants_spoil};
use crate::world::colony::{Colony, ColonyId, Load, Purpose};
use crate::world::{Dice, Rect, TilePos, World};

/// Returns what it covers. If the ground there does not suit, or `is_free` refuses that area, nothing is changed.
pub(crate) fn found_wild(
    world: &mut World,
    mouth: TilePos,
    dice: Dice,
    is_free: impl Fn(Rect) -> bool,
) -> Option<Rect> {
    let (mut colony, mut rng) = (Colony { is_wild: true, ..Colony::at(mouth) }, dice.rng());
    let is_planned =
        Purpose::CHAMBERS.into_iter().all(|purpose| planner::plan(world, &mut colony, purpose, &mut rng));
    let area = Some(colony.nest.area().union(colony.yard())).filter(|&area| is_planned && is_free(area))?;
    for pos in colony.nest.undug.clone() {
        dig(world, &mut colony, pos);
    }
    survey(world, &mut colony);
    while wants_spoil(&colony) {
        heap_up(world, &mut colony, Rect::default());
    }
    colony.workers = rng.random_range(10..=16);
    colony.eggs_laid = colony.workers.into();
    let id = ColonyId(world.antland.colonies.len() as u8);
    for (purpose, counts) in [(Purpose::Food, 18..=24), (Purpose::Eggs, 3..=4)] {
        let floor: Vec<TilePos> =
            colony.nest.finished(purpose).flat_map(|shape| floor_of(world, shape)).collect();
        for _ in 0..if floor.is_empty() { 0 } else { rng.random_range(counts) } {
            let egg = Load::Egg { colony: id, age: rng.random_range(0..50), is_of_first_brood: false };
            let at = floor[rng.random_range(0..floor.len() as u32) as usize];
            world.antland.put(at, if purpose == Purpose::Food { Load::Kernel } else { egg });
        }
    }
    world.antland.colonies.push(Colony { queen: Some(0), ..colony });
    Some(area.intersection(world.bounds()))
}
