use super::*;
use crate::content::{BlockId, Content};
use crate::world::colony::{Colony, ColonyId, Progress, Purpose, Shape, Stock};
use crate::world::{Dice, Rect, TilePos, World};

/// The first row of the ground in [`soil`].
pub(crate) const GROUND: i32 = 20;
pub(crate) const MOUTH: TilePos = TilePos::new(100, GROUND - 1);

/// Level dirt, with the spawn far from [`MOUTH`].
pub(crate) fn soil() -> World {
    let mut world = World::sketch(&format!("{} ", ".".repeat(400)).repeat(70));
    Rect::new(0, GROUND, 400, 50).positions().for_each(|pos| world.set_block(pos, BlockId::DIRT));
    world.horizon.fill(GROUND);
    world.spawn = MOUTH.offset(-20, 0);
    world
}

/// Its ends are measured from the mouth.
pub(crate) fn tunnel(from: [i32; 2], to: [i32; 2], quarters: i32) -> Shape {
    Shape::Tunnel { ends: [from, to].map(|[dx, dy]| MOUTH.offset(dx, dy)), quarters }
}

pub(crate) fn chamber([dx, dy]: [i32; 2], axes: [i32; 2]) -> Shape {
    Shape::Chamber { centre: MOUTH.offset(dx, dy), axes }
}

/// A shaft, with these chambers off it in turn to the right and to the left.
pub(crate) fn planned(world: &World, chambers: &[Purpose]) -> Colony {
    let mut colony = Colony { plans_for_itself: false, ..Colony::at(MOUTH) };
    add(world, &mut colony, tunnel([0, 0], [0, 4 + 5 * chambers.len() as i32], 5), Purpose::Tunnel).unwrap();
    for (index, &purpose) in (0..).zip(chambers) {
        let (way, depth) = (1 - 2 * (index % 2), 9 + 5 * index);
        add(world, &mut colony, tunnel([0, depth], [5 * way, depth], 5), Purpose::Tunnel).unwrap();
        add(world, &mut colony, chamber([9 * way, depth], [5, 3]), purpose).unwrap();
    }
    colony
}

pub(crate) fn dig_out(world: &mut World, colony: &mut Colony) {
    assert!((0..5000).any(|_| !dig_the_most_exposed(world, colony)));
    survey(world, colony);
}

#[test]
fn each_broken_rule_is_named_and_changes_nothing_and_a_legal_twin_is_taken() {
    let mut world = soil();
    world.set_block(MOUTH.offset(-4, 16), BlockId::AIR);
    let mut colony = planned(&world, &[Purpose::Queen]);
    add(&world, &mut colony, tunnel([0, 9], [0, 30], 5), Purpose::Tunnel).unwrap();
    let cases = [
        (Breach::InOpenAir, tunnel([0, 0], [6, -2], 5), tunnel([0, 0], [-6, 3], 5)),
        (Breach::CutsFloor, tunnel([9, 9], [9, 16], 5), tunnel([12, 9], [20, 12], 5)),
        (Breach::Overlaps, chamber([3, 7], [4, 2]), chamber([-4, 7], [4, 2])),
        (Breach::NoRoof, chamber([-4, 3], [4, 2]), chamber([-4, 4], [4, 2])),
        (Breach::NoFloor, chamber([-4, 14], [4, 2]), chamber([-4, 12], [4, 2])),
        (Breach::NoFloor, chamber([0, 22], [4, 2]), chamber([0, 31], [4, 2])),
        (Breach::Unanchored, tunnel([-9, 0], [-9, 9], 5), tunnel([0, 4], [-9, 9], 5)),
        (Breach::Unconnected, chamber([-9, 24], [4, 2]), chamber([-4, 24], [4, 2])),
        (Breach::Misshapen, tunnel([0, 9], [-9, 9], 11), tunnel([0, 9], [-9, 9], 10)),
    ];
    for (breach, illegal, twin) in cases {
        let purpose = if matches!(twin, Shape::Tunnel { .. }) { Purpose::Tunnel } else { Purpose::Food };
        let mut tried = colony.clone();
        assert_eq!(add(&world, &mut tried, illegal, purpose), Err(breach));
        assert_eq!(format!("{tried:?}"), format!("{colony:?}"));
        assert_eq!(add(&world, &mut tried, twin, purpose), Ok(()), "{breach}");
        assert!(tried.nest.undug.len() > colony.nest.undug.len());
    }
    assert_eq!(check(&world, MOUTH, &[], tunnel([0, 5], [0, 9], 5)), Err(Breach::NoMouth));
}

#[test]
fn ore_what_was_built_and_the_bank_of_a_pool_are_left_and_the_chamber_is_finished_around_them() {
    let (mut world, [ore, built, pool]) =
        (soil(), [[8, 8], [11, 10], [9, 6]].map(|[x, y]| MOUTH.offset(x, y)));
    let mut colony = planned(&world, &[Purpose::Queen]);
    world.set_block(ore, Content::built_in().blocks.find("gold").unwrap());
    world.burrows.built.insert(built);
    world.set_block(pool, BlockId::WATER);
    dig_out(&mut world, &mut colony);
    let left = colony.nest.area().positions().filter(|&pos| colony.nest.contains(pos) && world.is_solid(pos));
    assert_eq!(Vec::from_iter(left), [pool.below(), ore, built]);
    assert_eq!(colony.nest.count(Purpose::Queen), 1);
}

#[test]
fn a_part_behind_a_wall_is_blocked_and_only_unfinished_parts_can_be_cancelled() {
    let mut world = soil();
    Rect::around(MOUTH.offset(4, 9), 0, 4).positions().for_each(|pos| world.set_block(pos, BlockId::BRICK));
    let mut colony = planned(&world, &[Purpose::Queen]);
    dig_out(&mut world, &mut colony);
    assert_eq!(colony.nest.parts[2].progress, Progress::Blocked);
    retype(&mut colony, 2, Purpose::Eggs);
    retype(&mut colony, 0, Purpose::Eggs);
    assert_eq!([0, 2].map(|index| colony.nest.parts[index].purpose), [Purpose::Tunnel, Purpose::Eggs]);
    [0, 9, 2].into_iter().for_each(|index| cancel(&world, &mut colony, index));
    assert!(
        colony.nest.parts.len() == 2 && colony.nest.parts.iter().all(|part| part.purpose == Purpose::Tunnel)
    );
}

#[test]
fn a_wild_colony_starts_with_three_chambers_stores_and_a_mound_or_changes_nothing() {
    for seed in 0..20 {
        let mut world = soil();
        let before = world.tile_hash();
        assert_eq!(found_wild(&mut world, MOUTH, Dice(seed), |_| false), None);
        assert!(world.tile_hash() == before && world.antland.is_empty());

        found_wild(&mut world, MOUTH, Dice(seed), |_| true).unwrap();
        let stock = Stock::of(&world.antland, ColonyId(0));
        assert!(stock.chambers == [1; 3] && stock.food >= 18 && stock.eggs >= 3, "{stock:?}");
        assert!(world.census()[usize::from(world.blocks.anthill.0)] >= 20 && !world.is_solid(MOUTH.below()));
    }
}
