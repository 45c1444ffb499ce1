//! A scripted player's first day and night.

use super::*;
use crate::content::rules::Role;
use crate::motion::{Effort, Reach, resting_at};
use crate::world::Rect;

/// Walks to the nearest place near the surface that `suits`, and from which there is a way back.
#[track_caller]
fn walk_to(game: &mut Game, suits: impl Fn(&Game, TilePos) -> bool) -> TilePos {
    game.run(40, Input::default());
    let (start, world) = (
        game.player().walker.body.tiles().positions().find(|&pos| resting_at(&game.world, pos).is_some()),
        &game.world,
    );
    let start = start.unwrap();
    let reach = Reach::explore(
        world,
        start,
        Rect::around(start, 260, 70).intersection(world.bounds()),
        Effort::Thorough,
    );
    let places = reach
        .places()
        .iter()
        .zip(reach.steps_to(start))
        .filter(|(place, back)| back.is_some() && suits(game, **place));
    let (goal, keys) = places
        .take(20)
        .find_map(|(&goal, _)| Some((goal, reach.route(world, game.player().walker, goal)?)))
        .expect("there is such a place");
    keys.into_iter().for_each(|keys| game.tick(&Input::of(keys)));
    goal
}

fn in_reach(feet: TilePos) -> impl Iterator<Item = TilePos> {
    Rect::around(feet, 4, 4).positions().filter(move |&pos| is_in_reach(&Walker::standing_on(feet), pos))
}

fn foot_of_tree_near(game: &Game, feet: TilePos) -> Option<TilePos> {
    let is_trunk = |pos: TilePos| game.world.block_name(pos) == Some("trunk");
    in_reach(feet)
        .filter(|&pos| is_trunk(pos) && game.world.is_solid(pos.below()) && is_trunk(pos.above()))
        .last()
}

/// Not that which the player stands on.
fn stone_near(game: &Game, feet: TilePos) -> Vec<TilePos> {
    let gathering = &game.survival().unwrap().rules.gathering;
    let gives_stone = |pos: &TilePos| {
        game.world.tile(*pos).is_some_and(|tile| gathering.of(tile.block).gives == [(item("stone"), 1.0)])
    };
    in_reach(feet)
        .filter(|pos| gives_stone(pos) && (pos.x.abs_diff(feet.x) > 1 || pos.y > feet.y + 2))
        .collect()
}

fn food(game: &Game) -> Option<String> {
    let items = &game.survival().unwrap().rules.items;
    game.state()
        .inventory
        .stacks()
        .map(|stack| &items[stack.item])
        .find(|item| matches!(item.role, Role::Food { .. }))
        .map(|item| item.name.clone())
}

#[track_caller]
fn make(game: &mut Game, name: &str) {
    assert!(game.craft(name).contains(&Event::Crafted), "{name}: {:?}", game.events());
}

/// Three tiles square inside, with the workbench in it and a door on its left.
fn build_hut(game: &mut Game, feet: TilePos) {
    let (inside, doorway) = (Rect::around(feet.above(), 1, 1), Rect::around(feet.offset(-2, -1), 0, 1));
    let tiles: Vec<TilePos> = inside.grown(1).positions().collect();
    for &pos in tiles.iter().rev() {
        let is_wall = !inside.contains(pos) && !doorway.contains(pos);
        if !(is_wall && game.world.is_solid(pos)) {
            game.hold("wooden_pick");
            game.clear(pos);
            if is_wall {
                game.use_on("wood", pos);
            }
        }
    }
    make(game, "workbench");
    game.use_on("workbench", feet.offset(1, 0));
    ["stone_pick", "door", "wooden_sword", "wooden_wall", "wooden_wall", "wooden_wall"]
        .into_iter()
        .for_each(|name| make(game, name));
    game.use_on("door", feet.offset(-2, 0));
    for pos in inside.union(doorway).positions() {
        game.use_on("wooden_wall", pos);
    }
    game.use_on("torch", feet.offset(0, -2));
}

#[test]
fn a_scripted_player_fells_crafts_builds_eats_and_sees_the_dawn_on_five_seeds() {
    for seed in 1..=5 {
        let mut game = surviving(frontier(seed), Difficulty::Normal);
        for _ in 0..12 {
            if game.count("wood") < 50 || food(&game).is_none() {
                let feet = walk_to(&mut game, |game, feet| foot_of_tree_near(game, feet).is_some());
                game.hold("wooden_axe");
                game.clear(foot_of_tree_near(&game, feet).unwrap());
                game.run(60, Input::default());
            }
        }
        for _ in 0..8 {
            if game.count("stone") < 8 {
                let feet = walk_to(&mut game, |game, feet| stone_near(game, feet).len() >= 3);
                game.hold("wooden_pick");
                stone_near(&game, feet).into_iter().take(8).for_each(|pos| _ = game.clear(pos));
                game.run(60, Input::default());
            }
        }
        let is_site = |game: &Game, feet: TilePos| {
            let is_dry = Rect::around(feet, 4, 4).positions().all(|pos| {
                game.world.liquid(pos).fluid().is_none() && game.world.block_name(pos) != Some("sand")
            });
            is_dry
                && game.world.is_outdoors(feet)
                && (-1..=1).all(|dx| game.world.is_solid(feet.offset(dx, 1)))
        };
        let feet = walk_to(&mut game, is_site);
        build_hut(&mut game, feet);
        game.use_on(&food(&game).unwrap(), feet);

        let mut most_enemies = 0;
        while game.clock < Ticks(20 * 3600 + 60) {
            game.run(60, Input::default());
            most_enemies = most_enemies.max(game.all::<Enemy>().count());
        }
        let done = ["dawn", "meal", "shelter", "stone_pick", "wood", "wooden_sword", "workbench"];
        assert!(game.state().steps_done.iter().eq(done), "seed {seed}: {:?}", game.state().steps_done);
        assert!(game.state().deaths == 0 && most_enemies >= 3, "seed {seed}: {most_enemies}");
    }
}
