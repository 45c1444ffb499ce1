use std::collections::BTreeMap;

use rand::RngExt;
use rayon::prelude::*;

use super::*;
use crate::sim::Event;
use crate::world::{Dice, Seed};
use crate::worldgen::Generator;

fn on_seeds<T: Send>(usually: i64, run: impl Fn(i64) -> T + Send + Sync) -> Vec<T> {
    let count = std::env::var("SEEDS").map_or(usually, |count| count.parse().unwrap());
    (1..=count).into_par_iter().map(run).collect()
}

fn hold_nine_times_in_ten(outcomes: &[bool]) -> bool {
    10 * outcomes.iter().filter(|&&holds| holds).count() >= 9 * outcomes.len()
}

fn ant_farm(seed: i64, settings: &[&str]) -> Game {
    let generator = Generator::load_with(&Content::built_in(), "colony", settings).unwrap();
    Game::new(generator.generate(&Seed::from(seed), generator.default_size()).unwrap())
}

#[test]
fn a_colony_that_is_left_alone_grows() {
    let grew = on_seeds(10, |seed| {
        let mut game = ant_farm(seed, &[]);
        let [early, late] = [5, 15].map(|minutes| {
            game.idle(minutes * MINUTE);
            [game.ours().workers.into(), game.ours().nest.chambers().count(), game.ours().tiles_dug as usize]
        });
        println!(
            "seed {seed}: workers, chambers and dug tiles are {early:?} at 5 minutes and {late:?} at 20"
        );
        (0..3).all(|index| late[index] > early[index])
    });
    assert!(hold_nine_times_in_ten(&grew), "{grew:?}");
}

#[test]
fn two_cobs_are_stripped_within_twenty_minutes_and_no_kernel_is_lost() {
    let won = on_seeds(10, |seed| {
        let mut game = ant_farm(seed, &["cobs=2", "kernels=20", "range=60"]);
        let took = (0..20 * 60).find(|_| {
            game.idle(SECOND);
            assert_eq!(game.kernels(), 40);
            game.world.antland.is_won()
        });
        println!("seed {seed}: won after {took:?} s");
        took.is_some()
    });
    assert!(hold_nine_times_in_ten(&won), "{won:?}");
}

/// Every two seconds, a tile in or beside the nest is mined, or is filled with brick, dirt or sand for a while.
fn meddle(game: &mut Game, seed: i64, placed: &mut Vec<TilePos>) -> Input {
    let (nest, turn) = (&game.ours().nest, game.ticks() / (2 * SECOND));
    let mut rng = Dice(seed as u64).nth(turn).rng();
    let tiles = Vec::from_iter(nest.area().positions().filter(|&pos| nest.contains(pos)));
    let Some(&at) = tiles.get(rng.random_range(0..tiles.len().max(1))) else { return Input::default() };
    let at = at.offset(rng.random_range(-1..=1), rng.random_range(-1..=1));
    let (at, pick) = match turn % 5 {
        0 | 1 => (at, Some([BlockId::BRICK, BlockId::DIRT, BlockId::SAND][rng.random_range(0..3)])),
        2 | 3 if placed.len() > 40 => (placed.remove(0), None),
        _ => (at, None),
    };
    placed.extend(pick.map(|_| at));
    let travel = Some(at.offset(0, -3));
    game.tick(&Input { travel, toggle_flight: !game.is_flying(), pick, ..Input::default() });
    Input { place: pick.map(|_| at), mine: Some(at).filter(|_| pick.is_none()), ..Input::default() }
}

/// The most seconds that an ant spent on tasks without getting three tiles further or finishing a bite, an egg or a meal.
fn longest_stall(seed: i64, is_meddled_with: bool) -> u64 {
    let (mut game, mut placed, mut changes) = (ant_farm(seed, &[]), Vec::new(), 0);
    let (mut watches, mut longest) = (BTreeMap::<AntId, (TilePos, u64)>::new(), 0);
    while game.ticks() < 60 * MINUTE {
        let is_due = is_meddled_with && game.ticks() > 3 * MINUTE && game.ticks().is_multiple_of(2 * SECOND);
        let input = if is_due { meddle(&mut game, seed, &mut placed) } else { Input::default() };
        game.tick(&input);
        changes += game
            .events()
            .iter()
            .filter(|event| matches!(event, Event::Placed { .. } | Event::Mined { .. }))
            .count();
        for (ant, crawler) in game.entities.query_mut::<(&Ant, &Crawler)>() {
            let (since, ticks) = watches.entry(ant.id).or_insert((crawler.at, 0));
            let finishes = matches!(ant.task.job, Job::Dig | Job::Lay | Job::Eat) && ant.task.ticks == 1;
            if finishes || crawler.at.distance(*since) >= 3 {
                (*since, *ticks) = (crawler.at, 0);
            }
            *ticks += u64::from(!matches!(ant.task.job, Job::Rest | Job::Wait));
            longest = longest.max(*ticks / SECOND);
        }
    }
    println!(
        "seed {seed}: {} workers, {changes} tiles changed by the script, longest stall {longest} s",
        game.ours().workers
    );
    assert!(game.ours().workers > 4 && (changes > 800) == is_meddled_with);
    longest
}

#[test]
fn no_ant_stalls_for_a_minute_in_an_hour() {
    assert!(on_seeds(2, |seed| longest_stall(seed, false)).iter().all(|&seconds| seconds <= 60));
}

#[test]
fn no_ant_stalls_while_the_nest_is_mined_and_built_through() {
    assert!(on_seeds(2, |seed| longest_stall(seed, true)).iter().all(|&seconds| seconds <= 60));
}

#[test]
fn frontier_has_wild_colonies_whose_ants_reach_the_surface_and_bring_food_home() {
    let generator = Generator::load(&Content::built_in(), "frontier").unwrap();
    let outcomes = on_seeds(3, |seed| {
        let mut game = Game::new(generator.generate(&Seed::from(seed), generator.default_size()).unwrap());
        let thriving = Vec::from_iter(game.world.antland.ids().map(|id| {
            let travel = Some(game.world.antland[id].mouth.offset(0, -9));
            game.tick(&Input { travel, toggle_flight: !game.is_flying(), ..Input::default() });
            let food = |game: &Game| {
                let stock = game.stock_of(id);
                stock.food + stock.queens_food + game.world.antland[id].kernels_eaten as usize
            };
            let before = food(&game);
            game.idle(5 * MINUTE);
            food(&game) > before
        }));
        println!("seed {seed}: {thriving:?}");
        assert!(!thriving.is_empty());
        thriving
    });
    assert!(hold_nine_times_in_ten(&outcomes.concat()));
}
