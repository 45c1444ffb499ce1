//! What evolution adds to a world, and what live creatures cost.

mod support;

use std::error::Error;
use std::time::Duration;

use loamfall::{Content, Game, Generator, Input, Seed, World};
use support::{cpu_time, percentile, stage_cost};

const SEEDS: i64 = 7;
const CROWD: usize = 200;
const TICKS: u32 = 7200;
/// Needs change, and a creature thinks four times, in so many ticks.
const TICKS_A_BEAT: f64 = 72.0;

fn main() -> Result<(), Box<dyn Error>> {
    let generator = Generator::load(&Content::built_in(), "frontier")?;
    let size = generator.default_size();

    println!(
        "`frontier` at {size}: its last stage in yardsticks, and a tick with {CROWD} creatures or more in ms:"
    );
    println!(
        "{:6}{:>10}{:>11}{:>8}{:>8}{:>8}{:>8}{:>22}",
        "seed", "evolution", "creatures", "median", "99%", "worst", "bytes", "all: creature-ticks/s"
    );
    for seed in 1..=SEEDS {
        let evolution = stage_cost("wildlife", seed, size)?;
        let world = generator.generate(&Seed::from(seed), size)?;
        let is_enough = |&columns: &i32| Game::new(world.clone()).release_wildlife(columns)[0] >= CROWD;
        let columns =
            (100..size.width()).step_by(20).find(is_enough).ok_or("the world has too few animals")?;
        let (times, count, bytes) = live(&world, columns);
        let [median, high, worst] = [0.5, 0.99, 1.0].map(|share| percentile(&times, share));
        let (times, all, _) = live(&world, size.width());
        let rate = all * f64::from(TICKS) / times.iter().sum::<Duration>().as_secs_f64();
        let beats = rate / TICKS_A_BEAT;
        println!(
            "{seed:<6}{evolution:10.2}{count:11.0}{median:8.3}{high:8.3}{worst:8.3}{bytes:8}{rate:22.0} ({beats:.0} beats)"
        );
    }
    Ok(())
}

/// The time of each tick, the mean number of creatures, and the bytes of the largest.
fn live(world: &World, columns: i32) -> (Vec<Duration>, f64, usize) {
    let (mut game, mut times, mut total, mut most) = (Game::new(world.clone()), Vec::new(), 0, 0);
    for _ in 0..TICKS {
        let [count, bytes] = game.release_wildlife(columns);
        (total, most) = (total + count, most.max(bytes));
        times.push(cpu_time(|| game.tick(&Input::default())).0);
    }
    (times, total as f64 / f64::from(TICKS), most)
}
