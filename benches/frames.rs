//! What a frame costs the game itself: the tick, autosaves, light, meshes and the interface.

mod support;

use std::error::Error;
use std::time::Duration;

use loamfall::{Content, FrameProbe, Game, Generator, Input, Seed, World};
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
    println!("A frame of the large world costs {:.2} times one of the small.", large / tiny);
    Ok(())
}
