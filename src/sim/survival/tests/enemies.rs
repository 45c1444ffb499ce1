//! Where enemies appear, how they move, and what blows do.

use super::*;
use crate::content::rules::Gait;
use crate::sim::Hit;
use crate::world::Rect;

/// Where each enemy first stood, over some minutes of the night.
fn arrivals(game: &mut Game, sight: Option<Rect>) -> Vec<TilePos> {
    let mut found = Vec::new();
    for _ in 0..4 * 3600 {
        game.tick(&Input { sight, ..Input::default() });
        Turn::take(game, |turn| {
            turn.each(|_, body, _: &mut Enemy| {
                found.push(body.feet_tile());
                false
            })
        });
    }
    found
}

#[test]
fn they_appear_only_in_the_dark_off_the_screen_and_away_from_built_walls() {
    let night = || {
        let mut game = plain(300, 40);
        game.clock = MIDNIGHT;
        game
    };
    assert_eq!(arrivals(&mut plain(300, 40), None), []);
    let wide = Rect::new(90, 0, 120, 60);
    let found = arrivals(&mut night(), Some(wide));
    assert!(
        found.iter().all(|&pos| !wide.contains(pos))
            && found.iter().any(|pos| pos.x < 150)
            && found.iter().any(|pos| pos.x > 150)
    );

    let mut game = night();
    game.state_mut().built_walls.extend(Rect::new(0, 0, 150, 40).positions());
    let found = arrivals(&mut game, Some(wide));
    assert!(!found.is_empty() && found.iter().all(|pos| pos.x > 150));

    let mut game = night();
    Rect::new(0, 0, 15, 4)
        .positions()
        .for_each(|cell| game.world.set_block(TilePos::new(cell.x * 10, cell.y * 10 + 9), BlockId::TORCH));
    let found = arrivals(&mut game, Some(wide));
    assert!(!found.is_empty() && found.iter().all(|pos| pos.x > 150));

    let mut game = night();
    game.make_peace();
    assert_eq!(arrivals(&mut game, None), []);
}

#[test]
fn they_appear_in_a_cave_only_if_it_has_a_way_to_the_player() {
    let mut game = plain(300, 40);
    game.world.horizon.fill(40);
    Rect::new(0, 44, 300, 5).positions().for_each(|pos| game.world.set_block(pos, BlockId::AIR));
    assert_eq!(arrivals(&mut game, None), []);
    (40..44).for_each(|y| game.world.set_block(TilePos::new(155, y), BlockId::AIR));
    let found = arrivals(&mut game, None);
    assert!(!found.is_empty() && found.iter().all(|pos| pos.y > 40));
}

#[test]
fn each_kind_finds_the_player_and_winds_up_before_it_hurts() {
    let kinds = Content::built_in().rules.enemies.clone();
    let gaits: BTreeSet<Gait> = kinds.iter().map(|kind| kind.gait).collect();
    assert_eq!(gaits.len(), 9);
    for kind in kinds.iter().filter(|kind| kind.gait != Gait::Guardian) {
        let mut game = plain(60, 8);
        let start = match kind.gait {
            Gait::Burrower => TilePos::new(45, 15),
            Gait::Ambusher => TilePos::new(31, 0),
            _ => TilePos::new(45, 7),
        };
        if kind.gait == Gait::Swimmer {
            Rect::new(0, 1, 60, 7).positions().for_each(|pos| game.world.set_block(pos, BlockId::WATER));
        }
        game.add_enemy(&kind.name, start);
        let events = game.run(900, Input::default());
        let warned = events.iter().position(|event| matches!(event, Event::WoundUp { .. }));
        let hurt = events.iter().position(|event| matches!(event, Event::Struck { hit: Hit::Player, .. }));
        assert!(warned.is_some() && warned < hurt, "{}: {events:?}", kind.name);
    }
}

#[test]
fn a_door_keeps_out_all_but_the_player() {
    for name in ["shambler", "mudhop", "gloomwing", "spitcap", "prowler"] {
        let row = ".".repeat(16);
        let mut game = scene(&format!("{0} {row} {row} ..@{1} {0}", "#".repeat(16), ".".repeat(13)));
        game.world.set_block(TilePos::new(6, 3), block("door"));
        game.add_enemy(name, TilePos::new(13, 3));
        game.run(1200, Input::default());
        assert!(game.health() == 100 && game.enemy().unwrap().0.feet_tile().x > 6, "{name}");
        game.run_until(Input { right: true, ..Input::default() }, |game| game.player_position().x > 7);
    }
}

#[test]
fn a_swing_winds_up_throws_back_and_a_shield_turns_it_from_the_front() {
    let first_blow = |name: &str, facing_away: bool| {
        let mut game = plain(40, 8);
        game.grant("iron_sword", 1);
        game.hold("iron_sword");
        game.add_enemy(name, TilePos::new(22, 7));
        if facing_away {
            game.entities
                .query_mut::<&mut Enemy>()
                .into_iter()
                .for_each(|enemy| (enemy.phase, enemy.timer) = (Phase::WindingUp, 40));
        }
        let health = game.enemy().unwrap().1.health;
        let ticks =
            game.run_until(mining(TilePos::new(24, 7)), |game| game.enemy().unwrap().1.health < health);
        let (body, enemy) = game.enemy().unwrap();
        (ticks, health - enemy.health, body.velocity.x > 0)
    };
    assert_eq!(
        [first_blow("shambler", false), first_blow("ironback", false), first_blow("ironback", true)],
        [(7, 17, true), (7, 3, false), (7, 17, true)]
    );
}

#[test]
fn after_a_blow_the_player_is_safe_for_a_moment_and_armour_softens_it() {
    let losses = |armour: &[&str]| {
        let mut game = plain(40, 8);
        for name in armour {
            game.grant(name, 1);
            game.use_on(name, TilePos::default());
        }
        (0..4).for_each(|_| game.add_enemy("shambler", TilePos::new(22, 7)));
        game.run_until(Input::default(), |game| game.health() < 100);
        game.run(40, Input::default());
        100 - game.health()
    };
    assert_eq!([losses(&[]), losses(&["iron_helmet", "iron_mail", "iron_greaves"])], [12, 7]);
}

#[test]
fn a_fire_arrow_is_spent_and_burns_on() {
    let mut game = plain(60, 8);
    game.grant("wooden_bow", 1);
    game.grant("fire_arrow", 1);
    game.hold("wooden_bow");
    game.add_enemy("shambler", TilePos::new(42, 7));
    game.run(20, mining(TilePos::new(42, 6)));
    game.run(240, Input::default());
    assert_eq!((game.count("fire_arrow"), game.state().kills), (0, 1));
}
