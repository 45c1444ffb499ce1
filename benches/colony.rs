//! What a full colony costs in a tick, and what wild colonies add to a world.

mod support;

use std::error::Error;

use loamfall::{Content, Game, Generator, Input, Seed};
use support::{cpu_time, percentile, stage_cost};

const SEEDS: i64 = 7;
const ANTS: usize = 200;
const TICKS: u32 = 7200;
const AN_HOUR: u32 = 216_000;

fn main() -> Result<(), Box<dyn Error>> {
    let content = Content::built_in();
    // So many kernels that a full colony still has work.
    let farm = Generator::load_with(&content, "colony", &["kernels=129"])?;
    let size = Generator::load(&content, "frontier")?.default_size();
    println!(
        "A tick of `colony` with {ANTS} ants in ms, and `wild_colonies` of `frontier` at {size} in yardsticks:"
    );
    println!("{:6}{:>8}{:>8}{:>8}{:>10}", "seed", "mean", "99%", "worst", "founding");
    for seed in 1..=SEEDS {
        let mut game = Game::new(farm.generate(&Seed::from(seed), farm.default_size())?);
        let is_full = |_: &u32| {
            game.tick(&Input::default());
            game.ants_awake() >= ANTS
        };
        (0..AN_HOUR).find(is_full).ok_or("the colony does not fill up")?;
        let times = Vec::from_iter((0..TICKS).map(|_| cpu_time(|| game.tick(&Input::default())).0));
        let mean = times.iter().map(|time| time.as_secs_f64() * 1000.0).sum::<f64>() / f64::from(TICKS);
        let [high, worst] = [0.99, 1.0].map(|share| percentile(&times, share));
        println!("{seed:<6}{mean:8.3}{high:8.3}{worst:8.3}{:10.3}", stage_cost("wild_colonies", seed, size)?);
    }
    Ok(())
}
