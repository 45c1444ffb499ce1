//! The guardians, in their own halls, and the ending.

use super::*;
use crate::content::rules::Attack;
use crate::motion::{TILE, resting_at};
use crate::sim::Refusal;
use crate::world::Rect;

/// Each vault, its core, the pick that breaks it, and the gear that is meant for its guardian.
const VAULTS: [(&str, &str, &str, &[&str]); 3] = [
    ("spark_vault", "spark_core", "iron_pick", &[]),
    ("grave_vault", "grave_core", "jade_pick", &["iron_helmet", "iron_mail", "iron_greaves", "jade_sword"]),
    (
        "ember_vault",
        "ember_core",
        "obsidian_pick",
        &["jade_helmet", "jade_mail", "jade_greaves", "obsidian_sword"],
    ),
];

fn go_to(game: &mut Game, block: &str) -> TilePos {
    let place = game
        .world
        .landmarks
        .iter()
        .map(|place| place.area.centre())
        .find(|&pos| game.world.block_name(pos) == Some(block))
        .unwrap();
    game.move_player_to(
        Rect::around(place, 1, 0).positions().find(|&pos| resting_at(&game.world, pos).is_some()).unwrap(),
    );
    place
}

fn equip(game: &mut Game, gear: &[&str]) {
    for name in gear {
        game.grant(name, 1);
        game.use_on(name, TilePos::default());
    }
}

/// It closes in while the guardian rests, and otherwise steps aside or jumps.
fn fighter(game: &Game, vault: TilePos) -> Input {
    let (Some((body, guardian)), me) = (
        game.all::<Enemy>().find(|(.., enemy)| enemy.vault.is_some()).map(|(_, body, enemy)| (body, enemy)),
        game.player().walker.body,
    ) else {
        return Input::default();
    };
    let gap = body.middle() - me.middle();
    let towards_vault = (vault.x - me.feet_tile().x).signum() | 1;
    let will_hit = |other: &Body, ticks: std::ops::Range<i32>| {
        ticks.into_iter().any(|ticks| {
            Body {
                feet: other.feet + Vector { x: other.velocity.x * ticks, y: other.velocity.y * ticks },
                ..*other
            }
            .overlaps(&me)
        })
    };
    let is_from_above = matches!(
        guardian.attack(&game.survival().unwrap().rules.enemies[guardian.kind.0]),
        Some(Attack::Slam | Attack::Rain)
    );
    let from_aim = me.middle().x - guardian.aim.x;
    let way = match guardian.phase {
        Phase::WindingUp | Phase::Striking if is_from_above && from_aim.abs() < TILE * 3 / 2 => {
            if from_aim == 0 { towards_vault } else { from_aim.signum() }
        }
        Phase::Resting | Phase::Roaming
            if gap.x.abs() > 2 * TILE && me.feet_tile().x.abs_diff(vault.x + gap.x.signum() * -3) < 16 =>
        {
            gap.x.signum()
        }
        _ => 0,
    };
    let is_dash_coming = !is_from_above && guardian.phase == Phase::WindingUp && guardian.timer < 6;
    let jump = is_dash_coming
        || me.velocity.y < 0
        || game.all::<Shot>().any(|(_, shot, _)| shot.velocity.x != 0 && will_hit(&shot, 0..14));
    Input { left: way < 0, right: way > 0, jump, ..mining(body.middle().tile()) }
}

#[test]
fn a_player_with_the_right_gear_takes_all_three_cores_and_lights_the_beacon() {
    for seed in 1..=3 {
        let mut game = surviving(frontier(seed), Difficulty::Normal);
        let beacon = go_to(&mut game, "beacon");
        assert!(game.use_on("torch", beacon).contains(&Event::Refused(Refusal::LacksCores)));
        for (block, core, pick, gear) in VAULTS {
            game.grant(pick, 1);
            game.grant("tonic", 1);
            equip(&mut game, gear);
            game.set_health(100);
            let vault = go_to(&mut game, block);
            if let Some(sword) = gear.last() {
                game.hold(pick);
                assert!(game.run(31, mining(vault)).contains(&Event::Refused(Refusal::Guarded(vault))));
                game.hold(sword);
                for _ in 0..3 * 3600 {
                    if game.state().unguarded.contains(&vault) || game.state().deaths > 0 {
                        break;
                    } else if game.health() < 45 && game.count("tonic") > 0 {
                        game.use_on("tonic", vault);
                        game.hold(sword);
                    }
                    game.tick(&fighter(&game, vault));
                }
                assert!(
                    game.state().unguarded.contains(&vault),
                    "seed {seed}: the guardian of the {block} lives"
                );
                go_to(&mut game, block);
            }
            game.hold(pick);
            game.clear(vault);
            game.run_until(Input::default(), |game| game.count(core) == 1);
        }
        go_to(&mut game, "beacon");
        game.use_on("torch", beacon.above());
        assert!(
            game.state().has_won
                && game.world.block_name(beacon) == Some("lit_beacon")
                && game.count("ember_core") == 0
        );
    }
}

#[test]
fn each_guardian_beats_one_who_stands_still_and_swings_with_the_same_gear() {
    let world = frontier(1);
    for (block, _, _, gear) in &VAULTS[1..] {
        let mut game = surviving(world.clone(), Difficulty::Normal);
        equip(&mut game, gear);
        let vault = go_to(&mut game, block);
        for _ in 0..2 * 3600 {
            game.tick(&Input { mine: fighter(&game, vault).mine, ..Input::default() });
        }
        assert!(game.state().deaths == 1 && game.state().unguarded.is_empty(), "{block}");
        assert!(game.all::<Enemy>().all(|(.., enemy)| enemy.vault.is_none()), "it sleeps again");
    }
}
