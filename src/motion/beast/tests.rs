use rand::RngExt;

use super::*;
use crate::content::{BlockId, Content};
use crate::motion::tiles_a_second;
use crate::world::{Dice, Seed, World};
use crate::worldgen::Generator;

const WALKER: Build = Build {
    height: 1,
    jump: 2,
    drop: 2,
    climbs: false,
    flies: false,
    dives: false,
    speeds: [tiles_a_second(3.0); 3],
};

/// Where the legs leave it.
fn follow(ways: &Ways, from: TilePos, route: Vec<TilePos>) -> TilePos {
    let (mut body, mut legs) = (ways.build.body_on(from), Legs::default());
    legs.follow(route);
    while !legs.route.is_empty() {
        legs.step(&mut body, ways);
        assert!(body.fits(ways.world));
    }
    body.feet_tile()
}

/// From the spawn to the same row of the last column.
fn crosses(drawing: &str, build: Build) -> bool {
    let world = World::sketch(drawing);
    let (ways, goal) = (Ways { world: &world, build }, TilePos::new(world.size().width() - 1, world.spawn.y));
    let route = ways.route_to(world.spawn, goal, 0);
    route.map(|route| assert_eq!(follow(&ways, world.spawn, route), goal)).is_some()
}

#[test]
fn each_build_has_its_own_ways() {
    let (tall, climber, flier) =
        (Build { height: 2, ..WALKER }, Build { climbs: true, ..WALKER }, Build { flies: true, ..WALKER });
    for (drawing, crossers) in [
        ("..... ..... ..#.. @.#.. #####", [true, true, true, true]),
        ("..#.. ..#.. @.... #####", [true, false, true, true]),
        ("..... ..... ..#.. ..#.. ..#.. @.#.. #####", [false, false, true, true]),
        ("...... ...... ...... ...... @..... ##..## ##!!##", [true, true, true, true]),
        ("........ ........ @....... #......# #!!!!!!#", [false, false, false, true]),
        ("........ ........ @....... #......# #~~~~~~# #~~~~~~#", [true, true, true, true]),
    ] {
        assert_eq!(
            [WALKER, tall, climber, flier].map(|build| crosses(drawing, build)),
            crossers,
            "{drawing}"
        );
    }
}

#[test]
fn a_route_is_dropped_where_its_floor_has_been_mined() {
    let mut world = World::sketch("@..... ###### ...... ...... ......");
    let route = Ways { world: &world, build: WALKER }.route_to(world.spawn, TilePos::new(5, 0), 0).unwrap();
    world.set_block(TilePos::new(3, 1), BlockId::AIR);
    let ways = Ways { world: &world, build: WALKER };
    assert_eq!(follow(&ways, world.spawn, route), TilePos::new(2, 0));
}

#[test]
fn routes_over_land_that_has_been_dug_and_built_on_are_completed() {
    let generator = Generator::load(&Content::built_in(), "frontier").unwrap();
    let (mut world, mut rng) =
        (generator.generate(&Seed::from(8), generator.min_size()).unwrap(), Dice(8).rng());
    let middle = world.spawn.x;
    let mut near_surface = |world: &World, x: i32, spread: i32| {
        let x = x + rng.random_range(-spread..=spread);
        TilePos::new(x, world.horizon[x as usize] + rng.random_range(-4..2))
    };
    for edit in 0..200 {
        let at = near_surface(&world, middle, 200);
        world.set_block(at, if edit % 2 == 0 { BlockId::AIR } else { BlockId::BRICK });
    }
    let mut outcomes = (0..20_000).filter_map(|index: i32| {
        let [climbs, flies, dives] = [5, 7, 11].map(|one_in| index % one_in == 0);
        let speeds = [tiles_a_second(f64::from(1 + index % 8)); 3];
        let build =
            Build { height: 1 + index % 3, jump: 1 + index % 4, drop: 6, climbs, flies, dives, speeds };
        let ways = Ways { world: &world, build };
        let from = ways.landing(near_surface(&world, middle, 200), 8)?;
        let goal =
            ways.landing(near_surface(&world, from.x, 40), 8).filter(|goal| goal.distance(from) > 8)?;
        Some(follow(&ways, from, ways.route_to(from, goal, 0)?) == goal)
    });
    let completed = outcomes.by_ref().take(500).filter(|&is_completed| is_completed).count();
    println!("{completed} of 500 routes were completed");
    assert!(completed >= 475, "{completed}");
}
