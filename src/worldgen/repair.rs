//! Mends a structure until its survey is sound, with passages in the structure's own material.

use std::collections::BTreeSet;

use pathfinding::directed::dijkstra::dijkstra;

use crate::content::{BlockId, Substance};
use crate::motion::{Effort, Reach, Survey, heart_of, resting_at};
use crate::world::{Fluid, Landmark, Rect, Tile, TilePos, World};

const MOST_ROUNDS: u32 = 24;
/// What a tile of a passage costs beyond its length, so that the least is changed and passages run straight.
const DIGGING: u32 = 5;
const FITTING: u32 = 2;
const TURNING: u32 = 9;

/// Returns what could not be mended. `survey` spares the first one, if the world is as it was then.
pub(super) fn mend(
    world: &mut World,
    structure: &Landmark,
    mut survey: Option<Survey>,
) -> Result<(), String> {
    for round in 0..=MOST_ROUNDS {
        let Some(survey) =
            survey.take().or_else(|| Survey::of(world, structure)).filter(|survey| !survey.is_sound())
        else {
            return Ok(());
        };
        let faults = faults_in(world, &survey);
        let failure = |tile: TilePos| {
            format!("no way could be built to {}, {} in the {}", tile.x, tile.y, structure.kind)
        };
        if round == MOST_ROUNDS {
            return Err(failure(faults[0]));
        }
        // One passage serves every room that lies beyond it, or every trap that leads to it.
        let mut served: BTreeSet<TilePos> = BTreeSet::new();
        for fault in faults {
            if served.insert(fault) {
                if survey.cut_off.is_empty() {
                    served.extend(survey.traps_leading_to(fault));
                } else {
                    served.extend(
                        Reach::explore(world, fault, survey.area, Effort::Quick(&BTreeSet::new())).places(),
                    );
                }
                build_passage(world, &plan_passage(world, &survey, fault).ok_or_else(|| failure(fault))?);
            }
        }
    }
    Ok(())
}

/// A place in each room that is cut off, the nearest first. When none is, the traps, the deepest first.
fn faults_in(world: &World, survey: &Survey) -> Vec<TilePos> {
    let mut faults: Vec<TilePos> = survey.cut_off.iter().map(|&room| footing_in(world, room)).collect();
    faults.sort_by_key(|tile| (tile.x - survey.entrance.x).abs() + (tile.y - survey.entrance.y).abs());
    if faults.is_empty() {
        faults.extend(&survey.traps);
        faults.sort_by_key(|tile| std::cmp::Reverse(tile.y));
    }
    faults
}

/// The lowest place to rest in a room, near its middle; if it has none, where its floor should be.
fn footing_in(world: &World, room: Rect) -> TilePos {
    let (heart, middle) = (heart_of(room), room.centre().x);
    let places = heart.positions().filter(|&tile| resting_at(world, tile).is_some());
    places
        .min_by_key(|tile| (-tile.y, (tile.x - middle).abs()))
        .unwrap_or(TilePos::new(middle, heart.bottom() - 1))
}

/// The tiles that the feet pass through, from `from` to the nearest connected place.
fn plan_passage(world: &World, survey: &Survey, from: TilePos) -> Option<Vec<TilePos>> {
    let onward = |&(here, was_upright): &(TilePos, bool)| {
        here.side_neighbours().into_iter().filter(|&next| survey.area.grown(-1).contains(next)).filter_map(
            move |next| {
                let is_upright = next.x == here.x;
                let cost =
                    cost_of(world, next, is_upright)? + if is_upright == was_upright { 0 } else { TURNING };
                Some(((next, is_upright), cost))
            },
        )
    };
    let (path, _) =
        dijkstra(&(from, false), onward, |&(tile, _)| tile == survey.entrance || survey.is_connected(tile))?;
    Some(path.into_iter().map(|(tile, _)| tile).collect())
}

/// `None` where a passage would run through magma, or would let a liquid out.
fn cost_of(world: &World, feet: TilePos, is_upright: bool) -> Option<u32> {
    let obstacles = [feet, feet.above()].into_iter().filter(|&tile| is_obstacle(world, tile)).count() as u32;
    let surroundings = Rect::new(feet.x - 1, feet.y - 3, 3, 5);
    let is_safe = |tile: TilePos| {
        world.liquid(tile).fluid().is_none_or(|fluid| fluid == Fluid::Water && obstacles == 0)
    };
    let is_fitted =
        if is_upright { world.is_ladder(feet) } else { world.substance(feet.below()) != Substance::Open };
    surroundings
        .positions()
        .all(is_safe)
        .then_some(1 + obstacles * DIGGING + if is_fitted { 0 } else { FITTING })
}

fn is_obstacle(world: &World, tile: TilePos) -> bool {
    world
        .tile(tile)
        .is_none_or(|tile| world.blocks[tile.block].is_solid() || world.blocks[tile.block].harmful)
}

fn build_passage(world: &mut World, path: &[TilePos]) {
    let material = world.tile(path[0]).unwrap_or_default().wall;
    for &feet in path {
        if is_obstacle(world, feet) || is_obstacle(world, feet.above()) {
            // As high as a door.
            (0..3).for_each(|up| dig(world, feet.offset(0, -up), material));
        }
    }
    for step in path.windows(2).filter(|step| step[0].x == step[1].x) {
        world.set_block(step[0].max(step[1]), BlockId::LADDER);
    }
    for &feet in path {
        if !world.is_ladder(feet) && world.substance(feet.below()) == Substance::Open {
            world.set_block(feet.below(), BlockId::PLATFORM);
        }
    }
}

/// Outside the structure, the hole gets the structure's back wall and is lined with its material.
fn dig(world: &mut World, pos: TilePos, material: BlockId) {
    let Some(old) = world.tile(pos).filter(|_| is_obstacle(world, pos)) else { return };
    let is_lined = material != BlockId::AIR && old.wall != BlockId::AIR;
    world.set_tile(pos, Tile { wall: if is_lined { material } else { old.wall }, ..Tile::default() });
    if world.tile(pos.above()).is_some_and(|tile| world.blocks[tile.block].falls) {
        world.set_block(pos.above(), BlockId::SANDSTONE);
    }
    for near in [pos.above(), pos.below()] {
        if world.tile(near).is_some_and(|tile| world.blocks.is_loose(tile.block)) {
            world.set_block(near, BlockId::AIR);
        }
    }
    for near in Rect::around(pos, 1, 1).positions() {
        if is_lined && world.is_solid(near) && world.tile(near).is_some_and(|tile| tile.wall != material) {
            world.set_tile(near, Tile { block: material, wall: material, ..Tile::default() });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The spawn is the entrance, and the last seven columns are a room.
    fn mended(drawing: &str) -> Result<String, String> {
        let mut world = World::sketch(drawing);
        let bounds = world.bounds();
        let rooms = vec![Rect { x: bounds.width - 7, width: 7, ..bounds }];
        let structure =
            Landmark { entrance: Some(world.spawn), rooms, ..Landmark::structure("cellar", bounds) };
        assert!(!Survey::of(&world, &structure).unwrap().is_sound(), "it was sound already");
        mend(&mut world, &structure, None)?;
        assert!(Survey::of(&world, &structure).unwrap().is_sound());
        Ok(world.drawing())
    }

    #[test]
    fn a_walled_room_gets_a_door() {
        let (door, wall) = ("#.........#", "#...#.....#");
        assert_eq!(
            mended(&format!("########### {wall} {wall} {wall} #@..#.....# ###########")),
            Ok(format!("########### {wall} {door} {door} {door} ###########"))
        );
    }

    #[test]
    fn a_pit_gets_a_ladder_along_its_wall() {
        let after =
            mended(&format!("########### #.........# #@........# {}###########", "####......# ".repeat(7)))
                .unwrap();
        assert_eq!(after.matches('H').count(), 7, "{after}");
        assert_eq!(after.matches('#').count(), 26 + 7 * 5, "nothing is dug: {after}");
    }

    #[test]
    fn a_room_behind_magma_is_named() {
        let error = mended("####!######## #..#!#......# #@.#!#......# ####!########").unwrap_err();
        assert_eq!(error, "no way could be built to 9, 2 in the cellar");
    }
}
