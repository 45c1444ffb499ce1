//! The proofs of the generators, tried against the real simulation.

use rayon::prelude::*;

use super::{Game, Input, Player, Ticks, Unrest};
use crate::content::{BlockId, Content};
use crate::motion::Survey;
use crate::world::{Seed, TilePos, World};
use crate::worldgen::Generator;

fn worlds(generator: &str, seeds: i64) -> impl ParallelIterator<Item = World> {
    let generator = Generator::load(&Content::built_in(), generator).unwrap();
    (0..seeds)
        .into_par_iter()
        .map(move |seed| generator.generate(&Seed::from(seed), generator.min_size()).unwrap())
}

fn walk(game: &mut Game, survey: &Survey, goal: TilePos) {
    let (seed, from) = (game.world.origin.seed.clone(), game.player_position());
    let keys = survey.reach.route(&game.world, game.player().walker, goal);
    for steering in keys.unwrap_or_else(|| panic!("seed {seed}: no route from {from:?} to {goal:?}")) {
        game.tick(&Input::of(steering));
        assert!(
            !game.player().walker.body.touches_harm(&game.world),
            "seed {seed}: hurt on the way to {goal:?}"
        );
    }
    assert_eq!(game.player_position(), goal, "seed {seed}");
}

/// Returns how many rooms were visited.
fn visit_every_room(world: World) -> usize {
    let mut visited = 0;
    for structure in &world.landmarks {
        let Some(survey) = Survey::of(&world, structure) else { continue };
        let mut game = Game::resume(world.clone(), Player::at(survey.entrance), Ticks(0), Unrest::default());
        for &room in &structure.rooms {
            walk(&mut game, &survey, survey.place_in(room).expect("the room is connected"));
            walk(&mut game, &survey, survey.entrance);
            visited += 1;
        }
    }
    visited
}

#[test]
fn the_route_to_every_room_and_back_is_walked_unharmed() {
    for (generator, seeds) in [("classic", 20), ("halls", 20), ("burrows", 4), ("ruins", 4)] {
        assert!(
            worlds(generator, seeds).map(visit_every_room).sum::<usize>() > 3 * seeds as usize,
            "{generator}"
        );
    }
}

#[test]
fn walling_up_a_corridor_fails_the_proof_for_what_lies_beyond() {
    worlds("classic", 4).for_each(|mut world| {
        let dungeon = world.landmarks.iter().find(|landmark| landmark.kind == "dungeon").unwrap().clone();
        assert!(Survey::of(&world, &dungeon).unwrap().is_sound());
        let last = *dungeon.rooms.last().unwrap();
        let doors = last.positions().filter(|pos| pos.x == last.x || pos.x == last.right() - 1);
        doors.for_each(|pos| world.set_block(pos, BlockId::BRICK));
        let cut_off = Survey::of(&world, &dungeon).unwrap().cut_off;
        assert!(cut_off.contains(&last) && !cut_off.contains(&dungeon.rooms[0]), "{cut_off:?}");
    });
}
