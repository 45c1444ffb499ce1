//! Measures memory, and CPU time summed over all threads.
#![allow(dead_code, reason = "each benchmark uses a part of it")]

mod memory;

use std::error::Error;
use std::process::Command;
use std::time::Duration;

use cpu_time::ProcessTime;
use loamfall::Size;
#[allow(unused_imports, reason = "as above")]
pub use memory::{peak_mebibytes, resident_mebibytes};
use noise::{NoiseFn, Perlin};

pub fn cpu_time<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let began = ProcessTime::now();
    let result = std::hint::black_box(work());
    (began.elapsed(), result)
}

/// The time that `share` (0 to 1) of the `times` do not exceed, in milliseconds.
pub fn percentile(times: &[Duration], share: f64) -> f64 {
    let mut times = times.to_vec();
    times.sort();
    times[((times.len() - 1) as f64 * share).round() as usize].as_secs_f64() * 1000.0
}

/// One Perlin sample for each tile, on one thread.
pub fn yardstick(size: Size) -> Duration {
    // Opaque, so that every benchmark gets the same code. Left to the optimiser, it took twice as long in some.
    let perlin: Box<dyn NoiseFn<f64, 2>> = std::hint::black_box(Box::new(Perlin::new(1)));
    let row = |y: i32| {
        (0..size.width()).map(|x| perlin.get([x, y].map(|place| f64::from(place) * 0.05))).sum::<f64>()
    };
    cpu_time(|| (0..size.height()).map(row).sum::<f64>()).0
}

/// A stage of `frontier` in yardsticks, by the program's own timing on one thread. Both are the least of three runs.
pub fn stage_cost(stage: &str, seed: i64, size: Size) -> Result<f64, Box<dyn Error>> {
    let (home, mut least) = (tempfile::tempdir()?, [f64::MAX; 2]);
    for _ in 0..3 {
        let mut program = Command::new(env!("CARGO_BIN_EXE_loamfall"));
        program.args(["info", "--timings", "--threads", "1"]).arg("--home").arg(home.path());
        program.args(["--seed", &seed.to_string(), "--size", &size.to_string()]);
        let timings = String::from_utf8(program.output()?.stderr)?;
        let line = timings.lines().find_map(|line| line.strip_prefix(stage)).ok_or("it has no such stage")?;
        let seconds = line.trim_end_matches("ms").trim().parse::<f64>()? / 1000.0;
        least = [least[0].min(seconds), least[1].min(yardstick(size).as_secs_f64())];
    }
    Ok(least[0] / least[1])
}
