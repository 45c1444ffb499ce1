//! How `loamfall find` scales: with the number of cores, and with the length of its range.

mod support;

use std::error::Error;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use support::peak_mebibytes;

const ROUNDS: usize = 3;

/// Runs a search in which every seed is a hit. Returns its seconds by the clock, and its peak memory in MiB.
fn search(flags: &str, seeds: u32, threads: u32) -> Result<[f64; 2], Box<dyn Error>> {
    let home = tempfile::tempdir()?;
    let line = format!("find {flags} --seeds 1..{seeds} --threads {threads} --where blocks.stone>0");
    let mut command = Command::new(env!("CARGO_BIN_EXE_loamfall"));
    command
        .args(line.split_whitespace())
        .env("LOAMFALL_HOME", home.path())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let (began, mut child, mut peak) = (Instant::now(), command.spawn()?, f64::NAN);
    while child.try_wait()?.is_none() {
        peak = peak_mebibytes(child.id()).unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(10));
    }
    if child.wait()?.success() {
        Ok([began.elapsed().as_secs_f64(), peak])
    } else {
        Err(format!("`{line}` failed").into())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("Seeds a second by the clock, the median of {ROUNDS} runs:");
    println!("{:32}{:>8}{:>10}{:>11}{:>9}", "world", "seeds", "1 thread", "2 threads", "ratio");
    for (flags, seeds) in [("-g frontier", 40), ("-g frontier --size 1000x500", 120), ("-g cellular", 1200)] {
        let mut rates = [Vec::new(), Vec::new()];
        for threads in [1, 2].repeat(ROUNDS) {
            rates[threads as usize - 1].push(f64::from(seeds) / search(flags, seeds, threads)?[0]);
        }
        let [one, two] = rates.map(|mut rates| {
            rates.sort_by(f64::total_cmp);
            rates[ROUNDS / 2]
        });
        println!("{flags:32}{seeds:8}{one:10.1}{two:11.1}{:9.2}", two / one);
    }
    println!("Peak memory on 2 threads:");
    for (flags, seeds) in
        [("-g frontier", 30), ("-g frontier", 300), ("-g random", 2000), ("-g random", 50_000)]
    {
        println!("{flags:32}{seeds:8}{:10.0} MiB", search(flags, seeds, 2)?[1]);
    }
    Ok(())
}
