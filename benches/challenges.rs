//! What it takes to make a level and prove it, with every level that was rejected on the way.

mod support;

use std::error::Error;

use loamfall::{Content, Generator, Seed};
use support::{cpu_time, percentile};

const SEEDS: i64 = 200;
const LEVELS: [(&str, &[&str]); 6] = [
    ("descent", &[]),
    ("descent", &["columns=8"]),
    ("isles", &[]),
    ("course", &["difficulty=easy"]),
    ("course", &["difficulty=medium"]),
    ("course", &["difficulty=hard"]),
];

fn main() -> Result<(), Box<dyn Error>> {
    let content = Content::built_in();
    println!("CPU time of a level in ms, over {SEEDS} seeds:");
    println!("{:28}{:>8}{:>8}{:>8}", "level", "median", "90%", "worst");
    for (name, overrides) in LEVELS {
        let mut times = Vec::new();
        for seed in (1..=SEEDS).map(Seed::from) {
            let (time, world) = cpu_time(|| {
                let generator = Generator::load_with(&content, name, overrides)?;
                generator.generate(&seed, generator.default_size())
            });
            world?;
            times.push(time);
        }
        let [median, high, worst] = [0.5, 0.9, 1.0].map(|share| percentile(&times, share));
        println!("{:28}{median:8.0}{high:8.0}{worst:8.0}", format!("{name} {}", overrides.join(" ")));
    }
    Ok(())
}
