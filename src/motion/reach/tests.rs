use super::*;
use crate::world::Dice;

fn explore(world: &World) -> Reach {
    Reach::explore(world, world.spawn, world.bounds(), Effort::Thorough)
}

/// Whether the keys of the route, played afresh, get there unharmed.
fn can_walk(world: &World, reach: &Reach, goal: TilePos) -> bool {
    let mut walker = resting_at(world, world.spawn).unwrap();
    let is_unharmed = |steering| {
        walker.step(world, steering);
        !walker.body.touches_harm(world)
    };
    let keys = reach.route(world, resting_at(world, world.spawn).unwrap(), goal);
    keys.is_some_and(|keys| keys.into_iter().all(is_unharmed)) && walker.body.feet_tile() == goal
}

/// Whether the lowest place of the last column can be reached, and whether it can be left again.
fn there_and_back(drawing: &str) -> [bool; 2] {
    let sky = format!("{} ", ".".repeat(drawing.find(' ').unwrap())).repeat(4);
    let world = World::sketch(&format!("{sky}{drawing}"));
    let column = world.bounds().rows().rev().map(|y| TilePos::new(world.bounds().width - 1, y));
    let (goal, reach) =
        (column.into_iter().find(|&tile| resting_at(&world, tile).is_some()).unwrap(), explore(&world));
    let Some(index) = reach.find(goal) else { return [false; 2] };
    assert!(can_walk(&world, &reach, goal), "{drawing}");
    [true, reach.steps_to(world.spawn)[index].is_some()]
}

#[test]
fn a_wall_of_three_is_cleared_and_one_of_five_is_not() {
    assert_eq!(there_and_back("..#.. ..#.. @.#.. #####"), [true; 2]);
    assert_eq!(there_and_back("..#.. ..#.. ..#.. ..#.. @.#.. #####"), [false; 2]);
}

#[test]
fn a_drop_is_one_way_until_it_has_a_ladder_or_platforms() {
    let cliff = |rows: [&str; 6]| there_and_back(&format!("@... {} ####", rows.join(" ")));
    assert_eq!(cliff(["##.."; 6]), [true, false]);
    assert_eq!(cliff(["##H."; 6]), [true; 2]);
    assert_eq!(cliff(["##..", "##..", "##..", "##=.", "##..", "##.."]), [true; 2]);
}

#[test]
fn spikes_and_magma_are_jumped_where_they_can_be_and_never_crossed() {
    for harm in ["^", "!"] {
        let pit = |width: usize| {
            there_and_back(&format!(
                "@{0}. #{1}# #{2}#",
                ".".repeat(width),
                harm.repeat(width),
                "#".repeat(width)
            ))
        };
        assert_eq!([pit(4), pit(8)], [[true; 2], [false; 2]], "{harm}");
    }
}

#[test]
fn a_swimmer_dives_under_a_wall_and_climbs_out() {
    let wall = "...#... ".repeat(6);
    assert_eq!(there_and_back(&format!("{wall}@..#... #~~#~~# #~~~~~# #~~~~~# #######")), [true; 2]);
}

#[test]
fn a_gap_one_tile_high_is_no_way() {
    assert_eq!(there_and_back(&format!("{}@.... #####", "..#.. ".repeat(6))), [false; 2]);
}

proptest::proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn whatever_is_found_in_a_jumble_can_be_walked_to(seed: u64) {
        let cell = |x: i32, y: i32| match (x, y, Dice(seed).bits(TilePos::new(x, y)) % 40, Dice(seed).bits(TilePos::new(x, y / 4 + 99)) % 12) {
            (9, 9, ..) => '@',
            (9, 8, ..) => '.',
            (9, 10, ..) | (_, _, 0..6, _) => '#',
            (_, _, 6..9, _) => '=',
            (_, _, 9, _) => '^',
            (.., 0) => 'H',
            (_, 16.., ..) => '~',
            _ => '.',
        };
        let world = World::sketch(&(0..20).map(|y| (0..20).map(|x| cell(x, y)).collect()).collect::<Vec<String>>().join(" "));
        let reach = explore(&world);
        for &goal in reach.places().iter().step_by(7) {
            assert!(can_walk(&world, &reach, goal), "{goal:?} in {}", world.drawing());
        }
    }
}
