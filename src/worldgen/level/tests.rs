//! `SEEDS=200 cargo test --release --lib -- --nocapture level` gives the figures of the manual.

use rand::RngExt;
use rayon::prelude::*;

use super::evolution::Evolution;
use super::maze::{self, Room, RoomKit};
use super::segment::{Fitness, Ground, Segment, TABLES, Table};
use super::*;
use crate::arcade::{Attempt, Will};
use crate::content::{Content, TemplateLoader};
use crate::motion::{Stance, Steering, TILE, Walker};
use crate::world::challenge::Grading;
use crate::world::{Seed, World};
use crate::worldgen::Generator;

const DIFFICULTIES: [&str; 3] = ["easy", "medium", "hard"];

fn seeds(usual: u64) -> u64 {
    std::env::var("SEEDS").map_or(usual, |count| count.parse().unwrap())
}

fn course(settings: &[&str], seed: u64) -> World {
    let generator = Generator::load_with(&Content::built_in(), "course", settings).unwrap();
    generator.generate(&Seed::from(seed as i64), generator.default_size()).unwrap()
}

fn evolution(table: &'static Table, fitness: Fitness) -> Evolution {
    Evolution { table, fitness, target: table.target, population: 50, mutation: 0.1, steps: 2000 }
}

#[test]
fn a_route_goes_from_the_top_row_to_the_bottom_one_through_rooms_that_are_open_its_way() {
    for seed in 0..500 {
        let (rooms, route) = maze::plan([4 + 4 * (seed % 2), 4], &mut Dice(seed as u64).rng());
        assert_eq!((route[0].y, route[route.len() - 1].y), (0, 3));
        assert_eq!(route.iter().collect::<std::collections::BTreeSet<_>>().len(), route.len());
        for pair in route.windows(2) {
            let kinds = [rooms[pair[0]], rooms[pair[1]]];
            if pair[1] == pair[0].below() {
                assert!(matches!(kinds, [Room::Drop, Room::Drop | Room::Landing]));
            } else {
                assert!(pair[0].y == pair[1].y && pair[0].distance(pair[1]) == 1);
                assert!(matches!(kinds, [Room::Corridor | Room::Landing, Room::Corridor | Room::Drop]));
            }
        }
    }
}

#[test]
fn each_type_of_room_has_six_drawings() {
    let content = Content::built_in();
    let rooms = TemplateLoader::new(&content.library, &content.blocks).folder("descent").unwrap();
    let counts = RoomKit::KINDS.map(|kind| rooms.iter().filter(|room| room.kind == kind).count());
    assert_eq!(counts, [6, 2, 2, 6, 6, 6]);
}

#[test]
fn cells_of_land_and_sea_agree_on_the_corners_that_they_share() {
    assert_eq!(cavern::tiles().len(), 14);
    let cells = cavern::collapse([24, 24], &mut Dice(1).rng()).unwrap();
    for cell in crate::world::Rect::new(0, 0, 23, 23).positions() {
        let (own, right, below) = (cells[cell], cells[cell.offset(1, 0)], cells[cell.below()]);
        assert_eq!([own[1], own[3], own[2], own[3]], [right[0], right[2], below[0], below[1]]);
    }
    assert!(cavern::tiles().iter().all(|tile| cells.cells().contains(tile)));
}

#[test]
fn difficulty_is_the_enemies_weights_and_the_stepped_mean_score() {
    let segment = |ground, width, count| Segment {
        ground,
        altitude: 0,
        width,
        enemies: (crate::world::challenge::Role::Spiny, count),
    };
    let (flat, hill) = (segment(Ground::Flat, 9, 0), segment(Ground::Hill, 9, 2));
    let whole = |genome: &[Segment]| Fitness::Whole.difficulty(genome);
    assert_eq!([whole(&[flat, segment(Ground::Cannon, 5, 0)]), whole(&[flat, hill])], [15, 10 + 40]);
    assert_eq!([3, 4].map(|width| whole(&[flat, segment(Ground::Gap, width, 0)])), [160, 260]);
    assert_eq!(Fitness::Enemies.difficulty(&[flat, hill]), 10);
}

#[test]
fn evolved_courses_obey_the_rules_on_their_segments() {
    let after_a_gap: [&[Ground]; 3] = [&[Ground::Flat], &[Ground::Flat, Ground::Hill], &[Ground::Cannon]];
    for (table, after_a_gap) in TABLES.iter().zip(after_a_gap) {
        for (seed, fitness) in
            (0..seeds(20)).flat_map(|seed| [Fitness::Whole, Fitness::Enemies].map(|fitness| (seed, fitness)))
        {
            let (genome, grading) = evolution(table, fitness).run(&mut Dice(seed).rng()).unwrap();
            let grounds: Vec<Ground> = genome.iter().map(|segment| segment.ground).collect();
            let count = |ground| grounds.iter().filter(|&&other| other == ground).count();
            assert!(count(Ground::Gap) >= 3 && count(Ground::Hill) >= 2);
            assert!(grounds.windows(3).all(|three| three[0] != three[1] || three[1] != three[2]));
            assert!(grounds.windows(2).all(|two| two[0] != Ground::Gap || after_a_gap.contains(&two[1])));
            let spare =
                table.length - 2 * Table::RUNWAY - genome.iter().map(|segment| segment.width).sum::<i32>();
            assert!((0..20).contains(&spare) && grading.errors.windows(2).all(|two| two[1][0] <= two[0][0]));
        }
    }
}

#[test]
fn every_target_that_a_next_level_can_have_is_met() {
    let every = (200 / seeds(10)).max(1) as usize;
    let targets: Vec<u32> = Grading::TARGETS.step_by(every).chain([98]).collect();
    targets.into_par_iter().for_each(|target| {
        for fitness in ["whole", "enemies"] {
            let world = course(&[&format!("target={target}"), &format!("fitness={fitness}")], target.into());
            assert!(world.challenge.unwrap().grading.unwrap().difficulty.abs_diff(target) * 20 < target);
        }
    });
}

#[test]
fn evolution_beats_random_search_with_as_many_evaluations_where_the_target_is_unusual() {
    for fitness in [Fitness::Whole, Fitness::Enemies] {
        for (table, name) in TABLES.iter().zip(DIFFICULTIES) {
            let evolution = evolution(table, fitness);
            let trial = |seed: u64| {
                let mut rng = Dice(seed).rng();
                let grading = evolution.run(&mut rng).unwrap().1;
                let evaluations = evolution.population + grading.errors.len() - 1;
                let error = |_| {
                    fitness.difficulty(&evolution.random_genome(&mut rng).unwrap()).abs_diff(table.target)
                };
                [
                    grading.difficulty.abs_diff(table.target),
                    (0..evaluations).map(error).min().unwrap(),
                    evaluations as u32,
                ]
            };
            let trials: Vec<[u32; 3]> = (0..seeds(20)).into_par_iter().map(trial).collect();
            let means = [0, 1, 2]
                .map(|of| f64::from(trials.iter().map(|trial| trial[of]).sum::<u32>()) / trials.len() as f64);
            let near = [0, 1].map(|of| trials.iter().filter(|trial| trial[of] * 20 <= table.target).count());
            println!(
                "{name}, {fitness:?}: errors and evaluations {means:.1?}; within 5%: {near:?} of {}",
                trials.len()
            );
            assert!(name != "hard" || means[0] < means[1]);
        }
    }
}

/// Runs right and jumps at whatever is ahead, but looks only now and then, and misjudges how far that is.
fn deaths_of_a_sloppy_player(mut world: World, dice: Dice) -> u16 {
    let mut attempt = Attempt::at(world.challenge.as_ref().unwrap(), world.spawn);
    let (mut walker, mut rng, mut jumping) = (Walker::standing_on(world.spawn), dice.rng(), 0_u32);
    for _ in 0..180 * 60 {
        let (body, feet) = (walker.body, walker.body.feet_tile());
        let sight = rng.random_range(TILE * 3 / 2..TILE * 3);
        let is_near = |other: &crate::motion::Body| {
            (0..sight).contains(&(other.feet.x - body.feet.x)) && (other.feet.y - body.feet.y).abs() < TILE
        };
        let is_at_a_gap = (1..8).all(|down| !world.is_solid(feet.offset(1, down)));
        let is_threatened = attempt.actors.iter().any(|actor| actor.body.height > 0 && is_near(&actor.body));
        let is_hindered = is_at_a_gap || is_threatened || world.is_solid(feet.offset(1, -1));
        if jumping == 0 && walker.stance == Stance::Grounded && is_hindered && rng.random_bool(0.3) {
            jumping = rng.random_range(14..26);
        }
        jumping = jumping.saturating_sub(1);
        let steering = Steering { right: true, jump: jumping > 1, ..Steering::default() };
        attempt.lives = 3;
        attempt.step(&mut world, &mut walker, Will { steering, aim: None }, &mut Vec::new());
    }
    attempt.deaths
}

#[test]
fn a_sloppy_player_dies_more_the_harder_the_course() {
    let deaths = DIFFICULTIES.map(|name| {
        let run = |seed| {
            u32::from(deaths_of_a_sloppy_player(course(&[&format!("difficulty={name}")], seed), Dice(seed)))
        };
        let mut deaths: Vec<u32> = (0..seeds(12)).into_par_iter().map(run).collect();
        deaths.sort_unstable();
        let mean = f64::from(deaths.iter().sum::<u32>()) / deaths.len() as f64;
        println!("{name}: {mean:.1} deaths a course, {} in the median", deaths[deaths.len() / 2]);
        deaths[deaths.len() / 2]
    });
    assert!(deaths[0] < deaths[1] && deaths[1] < deaths[2]);
}
