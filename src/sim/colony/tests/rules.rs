use std::collections::BTreeSet;

use super::*;
use crate::nesting;
use crate::sim::colony::books::Books;
use crate::sim::{Event, Refusal, Ticks};
use crate::world::Dice;
use crate::world::colony::{Progress, Shape};
use crate::world::contour::Square;

fn fill(game: &mut Game, area: Rect, block: BlockId) {
    area.positions().for_each(|pos| game.world.set_block(pos, block));
}

#[test]
fn an_ant_circles_a_floating_block_and_a_closed_cave() {
    let (block, cave) = (Rect::new(30, 3, 10, 10), Rect::new(30, 30, 10, 10));
    for (area, filling, track) in [(block, BlockId::STONE, block.grown(1)), (cave, BlockId::AIR, cave)] {
        let mut game = nest_with(&[]);
        fill(&mut game, area, filling);
        let start = TilePos::new(track.x, track.y);
        let (ant, mut seen) = (game.add_worker(start), BTreeSet::new());
        for way in [[1, 0], [0, 1], [-1, 0], [0, -1]] {
            for _ in 0..5 * SECOND {
                game.steer(ant, way);
                let (_, crawler) = game.newest();
                assert!(!crawler.is_falling && !game.world.is_solid(crawler.at));
                seen.insert(crawler.at);
            }
        }
        assert_eq!((seen.len() as i32, game.newest().1.at), (4 * (track.width - 1), start));
    }
}

#[test]
fn an_ant_without_support_falls_in_the_next_tick_and_one_that_is_buried_gets_out() {
    let mut game = nest_with(&[]);
    game.world.set_block(TilePos::new(30, 5), BlockId::STONE);
    let ant = game.add_worker(TilePos::new(30, 6));
    game.steer(ant, [0, 0]);
    assert!(!game.newest().1.is_falling);
    game.world.set_block(TilePos::new(30, 5), BlockId::AIR);
    game.steer(ant, [0, 0]);
    assert!(game.newest().1.is_falling);
    (0..2 * SECOND).for_each(|_| game.steer(ant, [0, 0]));
    let landed = TilePos::new(30, MOUTH.y);
    assert_eq!(game.newest().1, Crawler::at(landed));
    game.world.set_block(landed, BlockId::BRICK);
    game.steer(ant, [0, 0]);
    assert_eq!(game.newest().1.at, landed.above());
}

#[test]
fn an_ant_that_is_walled_in_with_a_kernel_waits_and_takes_it_home_once_it_is_let_out() {
    let (mut game, cell) = (nest_with(&Purpose::CHAMBERS), Rect::around(MOUTH.offset(8, -1), 1, 1));
    fill(&mut game, cell.grown(1), BlockId::BRICK);
    fill(&mut game, cell, BlockId::AIR);
    game.world.antland.put(cell.centre().below(), Load::Kernel);
    game.add_worker(cell.centre().below());
    for _ in 0..MINUTE {
        game.idle(1);
        assert_eq!(game.newest().0.task.job, Job::Wait);
    }
    game.world.set_block(cell.centre().offset(-2, 1), BlockId::AIR);
    game.idle(MINUTE);
    assert_eq!(game.ours().kernels_eaten, 1);
}

#[test]
fn a_mark_lasts_five_minutes_and_traffic_does_not_add_up() {
    for phase in [1, 100, 161] {
        let (mut game, start) = (nest_with(&[]), MOUTH.offset(30, 0));
        game.idle(phase);
        for ant in [start; 3].map(|at| game.add_worker(at)) {
            assert!((0..SECOND).any(|_| {
                game.steer(ant, [1, 0]);
                game.ants().iter().any(|(other, crawler)| other.id == ant && crawler.at != start)
            }));
            assert_eq!(game.ours().trails.get(&start.offset(1, 0)), Some(&100));
            Swarm::visit(&mut game, |swarm| {
                swarm.ants.iter_mut().for_each(|member| member.is_gone = member.ant.id == ant)
            });
        }
        game.entities.query_mut::<&mut Ant>().into_iter().for_each(|ant| ant.health = 0);
        game.idle(296 * SECOND);
        assert!(game.ours().trails.contains_key(&start.offset(1, 0)));
        game.idle(5 * SECOND);
        assert!(!game.ours().trails.contains_key(&start.offset(1, 0)));
    }
}

/// The job that the nest gives a new worker at that moment, who is gone again afterwards.
fn job_drawn(game: &mut Game, clock: u64, draw: fn(&mut Swarm, usize, &Books) -> bool) -> Job {
    game.clock = Ticks(clock);
    game.add_worker(MOUTH.offset(0, 5));
    let mut job = Job::None;
    Swarm::visit(game, |swarm| {
        let (me, books) = (swarm.ants.len() - 1, Books::of(swarm, OURS));
        draw(swarm, me, &books);
        job = swarm.ant(me).task.job;
        crawling::die(swarm, me);
    });
    job
}

/// Sixty tiles off, with a fresh trail to it.
fn add_known_cob(game: &mut Game) {
    game.add_cob(MOUTH.offset(60, 0), 20);
    let colony = &mut game.world.antland[OURS];
    colony.known_cobs.insert(MOUTH.offset(60, 0));
    colony.trails.extend((0..60).map(|dx| (MOUTH.offset(dx, 0), 100)));
}

#[test]
fn a_far_cob_is_harvested_only_while_a_trail_leads_to_it() {
    let mut game = nest_with(&Purpose::CHAMBERS);
    add_known_cob(&mut game);
    game.world.antland[OURS].trails.insert(MOUTH.offset(40, 0), 2);
    assert_eq!(job_drawn(&mut game, 1, carrying::harvest), Job::Harvest);
    game.idle(6 * SECOND);
    assert_eq!(game.ours().known_cobs.len(), 1);
    assert_eq!(job_drawn(&mut game, 400, carrying::harvest), Job::None);
    assert!(game.ours().known_cobs.is_empty());
}

#[test]
fn the_cards_split_as_they_are_dealt_and_a_full_store_stops_the_harvest() {
    let mut game = nest_with(&Purpose::CHAMBERS);
    add_known_cob(&mut game);
    let (order, granary) =
        (Order::Plan(OURS, tunnel([0, 19], [0, 25], 5), Purpose::Tunnel), MOUTH.offset(-9, 16));
    game.tick(&Input { order: Some(order), ..Input::default() });
    game.world.antland.put(granary, Load::Kernel);
    let jobs = Vec::from_iter((0..10_000).map(|clock| job_drawn(&mut game, clock, jobs::ask_the_nest)));
    for (job, share) in
        [(Job::Fetch, 40), (Job::Dig, 20), (Job::Harvest, 20), (Job::Rest, 10), (Job::Explore, 10)]
    {
        let count = jobs.iter().filter(|&&drawn| drawn == job).count();
        println!("{job:?}: {count}");
        assert!(count.abs_diff(share * 100) <= 200);
    }
    (1..29).for_each(|_| game.world.antland.put(granary, Load::Kernel));
    assert!((0..300).any(|clock| job_drawn(&mut game, clock, jobs::ask_the_nest) == Job::Harvest));
    game.world.antland.put(granary, Load::Kernel);
    assert!((0..300).all(|clock| job_drawn(&mut game, clock, jobs::ask_the_nest) != Job::Harvest));
}

#[test]
fn one_worker_or_twenty_dig_what_was_planned_and_no_more() {
    let shapes = [tunnel([0, 0], [9, 14], 8), chamber([13, 14], [6, 3])];
    for workers in [1, 20] {
        let (world, mut colony) = (soil(), Colony { workers, plans_for_itself: false, ..Colony::at(MOUTH) });
        for (shape, purpose) in shapes.into_iter().zip([Purpose::Tunnel, Purpose::Food]) {
            nesting::add(&world, &mut colony, shape, purpose).unwrap();
        }
        let mut game = game_of(world, colony);
        Swarm::visit(&mut game, |swarm| swarm.ants.iter_mut().for_each(|one| one.is_gone = one.ant.is_queen));
        let took = (0..30 * MINUTE).find(|_| {
            game.idle(1);
            let diggers = game.ants().into_iter().filter(|(ant, _)| ant.task.job == Job::Dig);
            let claims = Vec::from_iter(diggers.map(|(ant, _)| ant.task.target));
            assert_eq!(BTreeSet::from_iter(&claims).len(), claims.len());
            game.ours().nest.parts.iter().all(|part| part.progress == Progress::Dug)
        });
        let (world, nest, before) = (&game.world, &game.ours().nest, soil());
        assert!(took.is_some() && nest.undug.is_empty());
        let mut worst: f32 = 0.0;
        for pos in Rect::new(0, MOUTH.y + 1, 400, 49).positions() {
            assert_eq!(world.is_solid(pos), !nest.contains(pos), "{pos:?}");
            let is_beyond_the_rim = !Rect::around(pos, 1, 1).positions().any(|near| nest.contains(near));
            assert!(
                !is_beyond_the_rim
                    || (world.tile(pos), world.density(pos)) == (before.tile(pos), before.density(pos))
            );
            for segment in Square::at(world, pos, pos).segments.into_iter().filter(|_| pos.y > MOUTH.y + 1) {
                let gaps = shapes.map(|shape: Shape| shape.distance(pos, segment.0));
                if gaps[0].max(gaps[1]) > 1.5 {
                    worst = worst.max(gaps[0].min(gaps[1]).abs());
                }
            }
        }
        println!("{workers} workers: {} s, walls within {worst:.3} of a tile", took.unwrap() / SECOND);
        assert!(worst > 0.0 && worst <= 0.25);
    }
}

#[test]
fn an_unfed_queen_digs_her_chamber_and_lays_four_eggs() {
    let world = soil();
    let colony = planned(&world, &Purpose::CHAMBERS);
    let mut game = game_of(world, colony);
    game.idle(15 * MINUTE);
    assert_eq!((game.ours().eggs_laid, game.ours().workers, game.ours().nest.chambers().count()), (4, 4, 3));
}

#[test]
fn an_egg_hatches_after_100_seconds_or_50_in_its_chamber_and_is_grown_100_later() {
    for (at, seconds) in [(MOUTH.offset(9, 11), 100), (MOUTH.offset(9, 21), 50)] {
        let mut game = nest_with(&Purpose::CHAMBERS);
        game.world.antland.put(at, Load::Egg { colony: OURS, age: 0, is_of_first_brood: false });
        game.idle(seconds * SECOND - 2);
        assert_eq!(game.ours().workers, 0);
        let scales = [1, 99 * SECOND, SECOND].map(|ticks| {
            game.idle(ticks);
            Ant::scale_at(game.newest().0.age)
        });
        assert_eq!((game.ours().workers, scales), (1, [625, 996, 1000]));
    }
}

#[test]
fn the_first_drawn_part_ends_the_colonys_own_planning_and_a_refused_one_does_not() {
    let mut game = game_of(soil(), Colony::at(MOUTH));
    let Shape::Tunnel { ends: [_, bend], .. } = game.ours().nest.parts[0].shape else { panic!() };
    let mut draw = |from: TilePos| {
        let shape = Shape::Tunnel { ends: [from, bend.offset(0, 1)], quarters: 4 };
        game.tick(&Input { order: Some(Order::Plan(OURS, shape, Purpose::Tunnel)), ..Input::default() });
        (game.events().to_vec(), game.ours().plans_for_itself)
    };
    assert_eq!(
        draw(MOUTH.offset(30, 9)),
        (vec![Event::Refused(Refusal::Plan(nesting::Breach::Unanchored))], true)
    );
    assert_eq!(draw(bend), (vec![], false));
}

#[test]
fn an_explorer_makes_a_map_of_a_queen_workers_kernels_and_cobs() {
    let mut game = Game::new(soil());
    let mut put = |name: &str, dx: i32| {
        let (pick, at) = (Content::built_in().blocks.find(name).ok(), game.player_position().offset(dx, 0));
        game.tick(&Input { pick, place: Some(at), ..Input::default() });
        game.events().iter().find_map(|event| if let Event::Refused(why) = event { Some(*why) } else { None })
    };
    let answers = [
        ("ant_worker", 2),
        ("ant_queen", 2),
        ("ant_queen", -2),
        ("ant_worker", -2),
        ("kernel", 3),
        ("cob", 4),
    ];
    assert_eq!(
        answers.map(|(name, dx)| put(name, dx)),
        [Some(Refusal::NoColonyNear), None, Some(Refusal::ColonyNear), None, None, None]
    );
    assert_eq!((game.ants().len(), game.kernels(), game.world.tile_hash()), (2, 21, soil().tile_hash()));
    game.tick(&Input { mine: Some(game.player_position().offset(4, 0)), ..Input::default() });
    assert_eq!(game.kernels(), 1);
}

#[test]
fn a_far_colony_grows_on_counters_and_has_bodies_only_while_it_is_near() {
    let mut world = soil();
    nesting::found_wild(&mut world, MOUTH, Dice(1), |_| true).unwrap();
    world.spawn = MOUTH.offset(280, 0);
    let (mut game, go) =
        (Game::new(world), |dx| Input { travel: Some(MOUTH.offset(dx, 0)), ..Input::default() });
    let (start, dug) = (game.stock_of(OURS), game.ours().tiles_dug);
    game.idle(40 * MINUTE);
    let grown = game.stock_of(OURS);
    assert!(game.ants().is_empty() && game.ours().tiles_dug > dug);
    assert!(
        grown.workers > start.workers + 10 && grown.chambers != start.chambers && grown.food > 10,
        "{grown:?}"
    );
    game.tick(&go(-20));
    game.idle(MINUTE);
    assert_eq!(game.ants().len(), game.stock_of(OURS).workers + 1);
    let kernels = game.kernels();
    [go(280), Input::default()].iter().for_each(|input| game.tick(input));
    assert_eq!((game.ants().len(), game.kernels()), (0, kernels));
}
