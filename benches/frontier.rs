//! What the default world costs to make and save: time in yardsticks, memory, and bytes on disk.

mod support;

use std::error::Error;
use std::time::Duration;

use loamfall::{Content, Game, Generator, Seed, Size};
use support::{cpu_time, peak_mebibytes, percentile, yardstick};

const SEEDS: i64 = 9;

fn main() -> Result<(), Box<dyn Error>> {
    println!("`frontier`, the median of {SEEDS} seeds, in yardsticks of CPU time:");
    println!(
        "{:10}{:>9}{:>7}{:>7}{:>7}{:>7}{:>14}{:>10}{:>11}{:>12}",
        "size",
        "generate",
        "save",
        "both",
        "worst",
        "load",
        "bytes a tile",
        "peak MiB",
        "ns a tile",
        "yardstick"
    );
    let mut costs: Vec<f64> = Vec::new();
    for size in [Size::new(4200, 1200)?, Size::new(8400, 2400)?, Size::new(16384, 4096)?] {
        let (tiles, mut times, mut most_bytes) =
            (f64::from(size.width() * size.height()), <[Vec<Duration>; 5]>::default(), 0);
        for seed in (0..SEEDS).map(Seed::from) {
            let (generating, world) =
                cpu_time(|| Generator::load(&Content::built_in(), "frontier")?.generate(&seed, size));
            let world = world?;
            let (saving, file) = cpu_time(|| loamfall::save(&Game::new(world)));
            let (loading, reopened) = cpu_time(|| loamfall::load(&Content::built_in(), &file));
            reopened?;
            most_bytes = most_bytes.max(file.len());
            for (list, time) in
                times.iter_mut().zip([generating, saving, generating + saving, loading, yardstick(size)])
            {
                list.push(time);
            }
        }
        let worst = percentile(&times[2], 1.0);
        let [generating, saving, both, loading, unit] = times.map(|list| percentile(&list, 0.5));
        costs.push(both / unit);
        println!(
            "{:10}{:9.2}{:7.2}{:7.2}{:7.2}{:7.2}{:14.3}{:>10}{:11.1}{unit:9.0} ms",
            size.to_string(),
            generating / unit,
            saving / unit,
            both / unit,
            worst / unit,
            loading / unit,
            most_bytes as f64 / tiles,
            peak_mebibytes(std::process::id()).map_or("unknown".into(), |peak| format!("{peak:.0}")),
            both * 1e6 / tiles,
        );
    }
    let [large, largest] = [costs[1], costs[2]].map(|cost| cost / costs[0]);
    println!(
        "A tile of the larger two costs {large:.2} and {largest:.2} times as many yardsticks as one of the first."
    );
    Ok(())
}
