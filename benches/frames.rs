//! What a frame costs the game itself: the tick, autosaves, light, meshes and the interface.

mod support;

use std::error::Error;
use std::time::Duration;

use loamfall::{Content, FrameProbe, Game, Generator, Input, Rect, Report, Seed, TilePos, World};
use support::{cpu_time, percentile};

const SCREEN: [i32; 2] = [1920, 1080];
const SEEDS: i64 = 5;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn classic(seed: i64, size: &str) -> Outcome<World> {
    Ok(Generator::load(&Content::built_in(), "classic")?.generate(&Seed::from(seed), size.parse()?)?)
}

/// The first frame, which meshes the whole view, is left out.
fn time_frames(
    game: Game,
    frames: u32,
    mut input_for: impl FnMut(u32, &Game) -> Input,
) -> Outcome<Vec<Duration>> {
    let home = tempfile::tempdir()?;
    let mut probe = FrameProbe::new(game, home.path(), SCREEN)?;
    probe.frame(&Input::default());
    let timed = |frame: u32| {
        let input = input_for(frame, probe.game());
        cpu_time(|| probe.frame(&input)).0
    };
    Ok((0..frames).map(timed).collect())
}

/// Runs and jumps for 20 seconds to the left, and then flies down and to the right for 10.
fn through_new_ground(frame: u32, _: &Game) -> Input {
    const RUN: u32 = 1200;
    let mut input = Input::default();
    (input.left, input.jump) = (frame < RUN, frame < RUN && frame % 50 < 30);
    (input.toggle_flight, input.right, input.down) = (frame == RUN, frame > RUN, frame > RUN);
    input
}

fn fly_to(game: &mut Game, goal: TilePos) {
    for _ in 0..20_000 {
        let (here, mut input) = (game.player_position(), Input::default());
        if (here.x - goal.x).abs().max((here.y - goal.y).abs()) < 4 {
            break;
        }
        (input.left, input.right, input.up, input.down) =
            (here.x > goal.x + 1, here.x < goal.x - 1, here.y > goal.y + 1, here.y < goal.y - 1);
        game.tick(&input);
    }
}

fn water_in(world: &World, area: Rect) -> usize {
    let tiles = (area.y..area.y + area.height)
        .flat_map(|y| (area.x..area.x + area.width).map(move |x| TilePos::new(x, y)));
    tiles.filter(|&pos| world.block_name(pos) == Some("water")).count()
}

/// Digs a cavern under a sea and a shaft between them, and watches from the shaft for 30 seconds.
/// Returns the frames' times, and how many tiles of water left the sea during them.
fn drain_a_sea(seed: i64) -> Outcome<(Vec<Duration>, usize)> {
    let (mut game, mut input) = (Game::new(classic(seed, "medium")?), Input::default());
    let seas = Report::of(game.world()).features.into_iter().filter(|place| place.kind == "sea");
    let sea = seas
        .map(|place| place.area)
        .max_by_key(|&area| water_in(game.world(), area))
        .ok_or("there is no sea")?;
    let mouth = TilePos::new(sea.x + sea.width / 2, sea.y + sea.height + 20);
    input.toggle_flight = true;
    game.tick(&input);
    let cavern = (-100..100).flat_map(|dx| (0..60).map(move |dy| mouth.offset(dx, dy)));
    let shaft = (0..20 + sea.height / 2).flat_map(|up| (-4..4).map(move |dx| mouth.offset(dx, -up)));
    for tile in cavern.chain(shaft) {
        let here = game.player_position();
        if (here.x - tile.x).abs().max((here.y - tile.y).abs()) > 14 {
            fly_to(&mut game, tile);
        }
        let mut input = Input::default();
        input.mine = Some(tile).filter(|&tile| game.world().block_name(tile) != Some("water"));
        game.tick(&input);
    }
    fly_to(&mut game, mouth);
    let (before, mut after) = (water_in(game.world(), sea), 0);
    let times = time_frames(game, 1801, |frame, game| {
        after = if frame == 1800 { water_in(game.world(), sea) } else { 0 };
        Input::default()
    })?;
    Ok((times, before.saturating_sub(after)))
}

fn report(label: &str, times: &[Duration]) -> f64 {
    let mean = times.iter().sum::<Duration>().as_secs_f64() * 1000.0 / times.len() as f64;
    println!("{label:24}{mean:8.2}{:8.2}{:8.2}", percentile(times, 0.99), percentile(times, 1.0));
    mean
}

fn main() -> Outcome<()> {
    println!("CPU time of a frame at 1920x1080 over {SEEDS} seeds, in ms:");
    println!("{:24}{:>8}{:>8}{:>8}", "", "mean", "99%", "worst");
    let (mut tiny, mut large) = (Vec::new(), Vec::new());
    for seed in 0..SEEDS {
        tiny.extend(time_frames(Game::new(classic(seed, "tiny")?), 1810, through_new_ground)?);
        large.extend(time_frames(Game::new(classic(seed, "large")?), 1810, through_new_ground)?);
    }
    let (tiny, large) = (report("new ground, 500x500", &tiny), report("new ground, 8400x2400", &large));
    let drainings = (0..SEEDS).map(drain_a_sea).collect::<Outcome<Vec<_>>>()?;
    report(
        "a sea draining",
        &drainings.iter().flat_map(|(times, _)| times.clone()).collect::<Vec<Duration>>(),
    );
    println!(
        "Tiles of water that left the seas: {:?}.",
        drainings.iter().map(|(_, tiles)| tiles).collect::<Vec<_>>()
    );
    println!("A frame of the large world costs {:.2} times one of the small.", large / tiny);
    Ok(())
}
