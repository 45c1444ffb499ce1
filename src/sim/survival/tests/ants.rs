use super::*;
use crate::nesting::tests::{MOUTH, soil};
use crate::nesting::{floor_of, found_wild};
use crate::sim::colony::Job;
use crate::world::Dice;
use crate::world::colony::{ColonyId, Load, Purpose};

const WILD: ColonyId = ColonyId(0);

/// With the player in the middle of that chamber of a wild nest.
fn intruding(purpose: Purpose, difficulty: Difficulty) -> Game {
    let mut world = soil();
    found_wild(&mut world, MOUTH, Dice(1), |_| true).unwrap();
    let floor = floor_of(&world, world.antland[WILD].nest.finished(purpose).next().unwrap());
    let mut game = surviving(world, difficulty);
    game.move_player_to(floor[floor.len() - 2]);
    game.run(2, Input::default());
    game
}

#[test]
fn a_raider_takes_kernels_and_is_bitten_unless_the_game_is_peaceful() {
    for difficulty in [Difficulty::Normal, Difficulty::Peaceful] {
        let mut game = intruding(Purpose::Food, difficulty);
        let (stored, health) = (game.stock_of(WILD).food, game.health());
        let mut events = game.run(40, Input { left: true, ..Input::default() });
        events.extend(game.run(400, Input::default()));
        assert!(game.count("kernel") >= 5 && game.stock_of(WILD).food <= stored - 5);
        let is_bitten = events.iter().any(|event| matches!(event, Event::Nipped { .. }));
        assert_eq!([is_bitten, game.health() < health], [difficulty == Difficulty::Normal; 2]);

        game.move_player_to(MOUTH.offset(-60, 0));
        game.run(120, Input::default());
        assert!(game.ants().iter().all(|(ant, _)| ant.task.job != Job::Defend));
    }
}

#[test]
fn defenders_can_be_killed() {
    let mut game = intruding(Purpose::Eggs, Difficulty::Normal);
    let workers = game.stock_of(WILD).workers;
    game.grant("iron_sword", 1);
    game.hold("iron_sword");
    for way in [1, -1, 1, -1, 1, -1] {
        game.run(90, mining(game.player_position().offset(2 * way, 0)));
    }
    assert!(game.stock_of(WILD).workers < workers);
    assert_eq!(game.ants().len(), game.stock_of(WILD).workers + 1);
}

#[test]
fn a_captured_queen_founds_the_players_colony_and_her_old_one_dwindles() {
    let mut game = intruding(Purpose::Queen, Difficulty::Peaceful);
    let (_, queen) = game.ants().into_iter().find(|(ant, _)| ant.is_queen).unwrap();
    game.run(30, using(queen.at));
    assert_eq!((game.count("ant_queen"), game.world.antland[WILD].queen), (1, None));

    game.move_player_to(MOUTH.offset(60, 0));
    game.use_on("ant_queen", MOUTH.offset(63, 0));
    game.run(8 * 3600, Input::default());
    let own = &game.world.antland[ColonyId(1)];
    assert!(game.count("ant_queen") == 0 && !own.is_wild && own.workers >= 4);
    assert!(!game.world.antland[WILD].is_alive());
}

#[test]
fn food_that_is_dropped_by_a_nest_is_carried_in() {
    let mut game = intruding(Purpose::Queen, Difficulty::Peaceful);
    game.move_player_to(MOUTH.offset(-30, 0));
    game.world.antland.items.retain(|_, item| item.load != Load::Kernel);
    Turn::take(&mut game, |turn| {
        pickups::drop_yield(turn, MOUTH.offset(14, 0), &vec![(item("berries"), 1.0)], 9);
    });
    game.run(3 * 3600, Input::default());
    let stock = game.stock_of(WILD);
    assert_eq!(stock.food + stock.queens_food + game.world.antland[WILD].kernels_eaten as usize, 9);
}
