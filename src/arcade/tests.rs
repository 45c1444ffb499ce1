use super::*;
use crate::world::Rect;
use crate::world::challenge::{Grading, Role};

const RIGHT: Steering = Steering { left: false, right: true, up: false, down: false, jump: false };
const LEAP: Steering = Steering { jump: true, ..RIGHT };
const JUMP: Steering = Steering { right: false, ..LEAP };
const DOWN: Steering = Steering { right: false, down: true, ..RIGHT };

struct Scene {
    world: World,
    walker: Walker,
    attempt: Attempt,
    told: Vec<Happening>,
}

/// A sketch in which `X` is the goal, and these letters are actors and props.
fn scene(kind: Kind, drawing: &str) -> Scene {
    let roles = [
        ('S', Role::Sentry),
        ('R', Role::Roller),
        ('G', Role::Grub),
        ('N', Role::Snapper),
        ('Y', Role::Spiny),
        ('C', Role::Cannon),
        ('T', Role::DartTrap),
    ];
    let mut world = World::sketch(&drawing.replace(|letter| "SRGNYCTXP$?".contains(letter), "."));
    let (props, mut cast, mut goal) = (world.blocks.props, Vec::new(), TilePos::new(999, 0));
    for (y, row) in (0..).zip(drawing.split_whitespace()) {
        for (at, letter) in (0..).map(|x| TilePos::new(x, y)).zip(row.chars()) {
            cast.extend(roles.iter().filter(|(known, _)| *known == letter).map(|&(_, role)| (role, at)));
            goal = if letter == 'X' { at } else { goal };
            match letter {
                'C' | 'T' => world.set_block(at, BlockId::STONE),
                'X' if kind == Kind::Isles => world.set_block(at, BlockId::STONE),
                'P' => world.set_block(at, props.push_block),
                '$' => world.set_block(at, props.coin),
                '?' => world.set_block(at, props.gift),
                _ => {}
            }
        }
    }
    let challenge = Challenge::proposed(Objective { kind, area: world.bounds(), goal }, cast);
    let attempt = Attempt::at(&challenge, world.spawn);
    world.challenge = Some(challenge);
    Scene { walker: Walker::standing_on(world.spawn), world, attempt, told: Vec::new() }
}

/// These rows, under open sky and over one more of rock.
fn course(rows: &[&str]) -> Scene {
    let sky = format!("{} ", ".".repeat(rows[0].len())).repeat(5);
    scene(Kind::Course, &format!("{sky}{} {}", rows.join(" "), rows[rows.len() - 1]))
}

impl Scene {
    fn hold(&mut self, steering: Steering, ticks: u32) -> &mut Self {
        for _ in 0..ticks {
            self.attempt.step(
                &mut self.world,
                &mut self.walker,
                Will { steering, aim: None },
                &mut self.told,
            );
        }
        self
    }

    /// The clock needs a key to start.
    fn wait(&mut self, ticks: u32) -> &mut Self {
        self.hold(DOWN, ticks)
    }

    fn mishaps(&self) -> Vec<Mishap> {
        self.told
            .iter()
            .filter_map(|told| if let Happening::Died(mishap) = told { Some(*mishap) } else { None })
            .collect()
    }

    fn roles(&self) -> Vec<Role> {
        self.attempt.actors.iter().map(|actor| actor.role).collect()
    }
}

#[test]
fn nothing_moves_before_the_first_key() {
    let mut scene = course(&["@.....G", "#######"]);
    let before = scene.attempt.clone();
    assert_eq!(scene.hold(Steering::default(), 600).attempt, before);
}

#[test]
fn a_landing_fells_a_grub_and_costs_a_life_on_a_spiny() {
    let fall_on = |enemy: &str| {
        let mut scene = course(&["#.#", "#@#", "#.#", "#.#", &format!("#{enemy}#"), "###"]);
        (scene.wait(60).roles(), scene.mishaps())
    };
    assert_eq!(fall_on("G"), (vec![], vec![]));
    assert_eq!(fall_on("Y"), (vec![Role::Spiny], vec![Mishap::Hit(Role::Spiny)]));
}

#[test]
fn a_shield_takes_one_hit_and_three_more_end_the_attempt() {
    let mut scene = course(&["#@Y#", "####"]);
    scene.attempt.has_shield = true;
    scene.wait(100);
    assert!(scene.told == [Happening::ShieldBroke] && scene.attempt.lives == 3);
    assert_eq!((scene.wait(900).attempt.outcome, scene.attempt.deaths), (Some(Outcome::Lost), 3));
}

#[test]
fn a_stomped_roller_is_kicked_into_the_others() {
    let mut scene = course(&[
        "@...................",
        "....................",
        ".R............Y..S..",
        "####################",
    ]);
    scene.walker.body.feet.x -= 400;
    assert_eq!(scene.wait(50).roles(), [Role::Shell, Role::Spiny, Role::Sentry]);
    assert_eq!(scene.wait(90).roles(), [Role::Shell]);
    assert_eq!(scene.mishaps(), []);
}

#[test]
fn a_sentry_turns_at_a_ledge_and_a_grub_only_at_a_gap() {
    let mut scene = course(&["...........S...G..", "@#.......###..###.", "##..##############"]);
    let mut lowest = [0; 2];
    for _ in 0..1200 {
        scene.wait(1);
        lowest = [0, 1].map(|index| lowest[index].max(scene.attempt.actors[index].body.feet_tile().y));
    }
    assert_eq!(lowest, [5, 6]);
    assert_eq!(course(&["@#......G.", "##..######"]).wait(1200).roles(), [Role::Grub]);
}

#[test]
fn a_snapper_rises_but_not_under_the_player() {
    let highest = |row: &str| {
        let mut scene = course(&[row, "#####"]);
        (0..400).map(|_| scene.wait(1).attempt.actors[0].body.height).max().unwrap()
    };
    assert!(highest("@...N") > crate::motion::TILE && highest("...@N") == 0);
}

#[test]
fn cannons_shoot_at_the_player_and_traps_only_at_one_whom_they_see() {
    let mishaps = |row: &str| course(&[row, "########"]).wait(110).mishaps();
    assert_eq!(mishaps("C......@"), [Mishap::Hit(Role::Cannonball)]);
    assert_eq!(mishaps("@.....T."), [Mishap::Hit(Role::Dart)]);
    assert_eq!(mishaps("@..#..T."), []);
}

#[test]
fn a_gift_opens_once_and_a_stone_fells_a_spiny() {
    let mut scene = course(&["?..........", "...........", "...........", "@.........Y", "###########"]);
    scene.hold(JUMP, 30).wait(30).hold(JUMP, 30).wait(30);
    assert!(matches!(scene.told[..], [Happening::Gifted { .. }]));
    scene.attempt.has_sling = true;
    assert_eq!(scene.hold(Steering { up: true, ..Steering::default() }, 1).wait(80).roles(), []);
}

#[test]
fn a_gap_and_spikes_cost_a_life_and_put_the_player_back() {
    for (rows, mishap) in
        [([".@..........", "####......##"], Mishap::Fall), ([".@...^......", "############"], Mishap::Spikes)]
    {
        let mut scene = course(&rows);
        while scene.hold(RIGHT, 1).attempt.deaths == 0 {}
        assert_eq!((scene.mishaps(), scene.attempt.lives), (vec![mishap], 2));
        assert!(scene.hold(RIGHT, 30).walker.body.feet_tile().x <= 3);
    }
}

#[test]
fn a_pushed_block_falls_on_spikes_and_the_journal_takes_it_all_back() {
    let mut scene = course(&["@$P....", "####^##", "#######"]);
    let first = scene.world.tile_hash();
    scene.hold(RIGHT, 120);
    assert_eq!(scene.world.block_name(TilePos::new(4, 6)), Some("push_block"));
    assert_eq!((scene.attempt.treasure, scene.attempt.deaths, scene.walker.body.feet_tile().x), (1, 0, 6));
    scene.attempt.journal.undo(&mut scene.world);
    assert_eq!(scene.world.tile_hash(), first);
}

const CAVERN: &str = "####### #...### #.@.### #~~~### #~~~### #~~~### ####### ##X#### ####### #######";

#[test]
fn leaning_digs_a_flooded_shaft_and_the_rod_grows_warmer() {
    let mut scene = scene(Kind::Isles, CAVERN);
    scene.hold(DOWN, 200);
    assert_eq!((scene.attempt.outcome, scene.attempt.dug), (Some(Outcome::Won), 2));
    assert_eq!(scene.world.block_name(TilePos::new(2, 6)), Some("water"));
    assert!(scene.attempt.rod.trend.is_lt() && scene.attempt.rod.distance <= 2);
    assert_eq!(scene.attempt.score(), 5000 - 2 * 25 - scene.attempt.ticks / 3);
}

#[test]
fn a_diver_drowns_after_half_a_minute() {
    let mut scene = scene(Kind::Isles, CAVERN);
    scene.hold(DOWN, 1).hold(Steering::default(), 29 * 60);
    assert_eq!(scene.mishaps(), []);
    assert_eq!(scene.hold(Steering::default(), 3 * 60).mishaps(), [Mishap::Drowning]);
}

#[test]
fn the_solver_passes_live_enemies_unhurt_where_running_fails() {
    let rows = ["@.....Y...N......Y.....C...X", "#############..#############"];
    let mut scene = course(&rows);
    let (first, keys) = (scene.world.tile_hash(), solve(&mut scene.world).unwrap());
    assert_eq!(scene.world.tile_hash(), first);
    keys.into_iter().for_each(|steering| _ = scene.hold(steering, 1));
    assert_eq!((scene.attempt.outcome, scene.attempt.deaths), (Some(Outcome::Won), 0));
    assert!(course(&rows).hold(RIGHT, 600).attempt.deaths > 0);
}

#[test]
fn the_solver_gives_up_on_a_gap_that_is_too_wide_and_on_a_spiny_in_a_crawlway() {
    assert_eq!(solve(&mut course(&["@..............X", "##............##"]).world), None);
    let crawlway = |enemy: char| {
        let mut world =
            scene(Kind::Descent, &format!("########## .......... @....{enemy}...X ########## ##########"))
                .world;
        world.challenge.as_mut().unwrap().objective.area = Rect::new(0, 0, 10, 5);
        solve(&mut world).is_some()
    };
    assert!(crawlway('.') && !crawlway('Y'));
}

#[test]
fn the_next_target_follows_deaths_and_time() {
    let scene = course(&["@X", "##"]);
    let grading = Some(Grading { difficulty: 100, target: 100, errors: Vec::new() });
    let challenge = Challenge { grading, par: 1000, ..scene.world.challenge.unwrap() };
    let next = |outcome, ticks, deaths| {
        Attempt { outcome: Some(outcome), ticks, deaths, ..scene.attempt.clone() }
            .next_target(&challenge)
            .unwrap()
    };
    let won =
        [(1200, 0), (2000, 0), (3000, 0), (2000, 2)].map(|(ticks, deaths)| next(Outcome::Won, ticks, deaths));
    assert_eq!((won, next(Outcome::Lost, 500, 3)), ([120, 110, 100, 90], 75));
}
