//! What it costs to generate, save and load a world, in yardsticks.

mod support;

use std::error::Error;
use std::time::Duration;

use loamfall::{Content, Game, Generator, Seed, Size};
use support::{cpu_time, percentile, yardstick};

const SEEDS: i64 = 7;

fn main() -> Result<(), Box<dyn Error>> {
    let (content, size) = (Content::built_in(), Size::new(2000, 2000)?);
    println!("At {size}, the median of {SEEDS} seeds, in yardsticks of CPU time:");
    println!(
        "{:10}{:>10}{:>8}{:>8}{:>14}{:>12}",
        "generator", "generate", "save", "load", "bytes a tile", "yardstick"
    );
    // These have benchmarks of their own.
    let apart = ["frontier", "descent", "isles", "course"];
    for name in Generator::names(&content).into_iter().filter(|name| !apart.contains(&name.as_str())) {
        let mut times: [Vec<Duration>; 4] = Default::default();
        let mut bytes: usize = 0;
        for seed in (0..SEEDS).map(Seed::from) {
            let (generating, world) = cpu_time(|| Generator::load(&content, &name)?.generate(&seed, size));
            let game = Game::new(world?);
            let (saving, file) = cpu_time(|| loamfall::save(&game));
            let (loading, reopened) = cpu_time(|| loamfall::load(&content, &file));
            reopened?;
            bytes += file.len();
            for (list, time) in times.iter_mut().zip([generating, saving, loading, yardstick(size)]) {
                list.push(time);
            }
        }
        let [generating, saving, loading, unit] = times.map(|list| percentile(&list, 0.5));
        let density = bytes as f64 / SEEDS as f64 / f64::from(size.width() * size.height());
        println!(
            "{name:10}{:10.2}{:8.2}{:8.2}{density:14.3}{unit:9.0} ms",
            generating / unit,
            saving / unit,
            loading / unit
        );
    }
    let ruins = Generator::load(&content, "ruins")?;
    let mut medians = Vec::new();
    for size in [Size::new(1620, 160)?, Size::new(16_200, 160)?] {
        let times = (0..SEEDS).map(|seed| {
            let (time, world) = cpu_time(|| ruins.generate(&Seed::from(seed), size));
            world.map(|_| time)
        });
        medians.push(percentile(&times.collect::<Result<Vec<Duration>, _>>()?, 0.5));
    }
    println!(
        "Ten times the cells of ruins cost {:.1} times as much ({:.0} and {:.0} ms).",
        medians[1] / medians[0],
        medians[0],
        medians[1]
    );
    Ok(())
}
