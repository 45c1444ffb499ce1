use std::collections::BTreeMap;
use std::time::Instant;

use anyhow::Result;
use clap::Args;
use indicatif::ProgressBar;

use super::source::Source;
use super::{Context, output, progress};
use crate::atlas::{Challenge, Place, Report, Species};
use crate::world::Climate;
use crate::worldgen::Observer;

#[derive(Args)]
pub(super) struct Info {
    /// Also print each stage's time, on standard error
    #[arg(long)]
    timings: bool,
    #[command(flatten)]
    source: Source,
}

impl Info {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut stopwatch =
            Stopwatch { bar: progress::stages(), starts: vec![("loading".into(), Instant::now())] };
        let game = self.source.game_observed(context, &mut stopwatch)?;
        let timings = stopwatch.stop();
        if self.timings {
            output::tell(timings);
        }
        let report = Report::of(game.world());
        output::report(context, &report, || describe(&report))
    }
}

struct Stopwatch {
    bar: ProgressBar,
    starts: Vec<(String, Instant)>,
}

impl Observer for Stopwatch {
    fn stage_began(&mut self, stage: &str, done: usize, total: usize) {
        self.bar.stage_began(stage, done, total);
        self.starts.push((stage.into(), Instant::now()));
    }
}

impl Stopwatch {
    fn stop(self) -> String {
        let now = Instant::now();
        let ends = self.starts.iter().skip(1).map(|(_, start)| *start).chain([now]);
        let row = |name: &str, start: Instant, end: Instant| {
            [name.into(), format!("{:8.1} ms", (end - start).as_secs_f64() * 1000.0)]
        };
        let stages = self.starts.iter().zip(ends).map(|((name, start), end)| row(name, *start, end));
        output::table(stages.chain([row("total", self.starts[0].1, now)]))
    }
}

fn describe(report: &Report) -> String {
    let tiles = f64::from(report.width) * f64::from(report.height);
    let facts = [
        ("name", report.name.clone()),
        ("generator", format!("{}, version {}", report.generator, report.generator_version)),
        ("seed", report.seed.to_string()),
        ("size", format!("{}x{}", report.width, report.height)),
        ("spawn", format!("{}, {}", report.spawn.x, report.spawn.y)),
        ("goal", report.challenge.iter().map(describe_goal).collect()),
        ("hash", report.hash.clone()),
        ("stages", report.stages.join(", ")),
        ("overrides", report.overrides.join(", ")),
        ("structures", tally(&report.structures)),
        ("features", tally(&report.features)),
    ];
    let facts =
        facts.into_iter().filter(|(_, value)| !value.is_empty()).map(|(label, value)| [label.into(), value]);
    let shares = |counts: &BTreeMap<String, u64>| {
        let mut counts: Vec<(&String, &u64)> = counts.iter().collect();
        counts.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
        output::table(counts.into_iter().map(|(name, count)| {
            [format!("  {name:14}"), format!("{count:9}"), format!("{:6.2}%", *count as f64 / tiles * 100.0)]
        }))
    };
    let species = if report.species.is_empty() {
        String::new()
    } else {
        format!("\n\nspecies\n{}", list_species(&report.species))
    };
    format!(
        "{}{species}\n\nbiomes\n{}\n\nblocks\n{}",
        output::table(facts),
        shares(&report.biomes),
        shares(&report.blocks)
    )
}

fn describe_goal(Challenge { goal, difficulty, target }: &Challenge) -> String {
    let grading = difficulty
        .zip(*target)
        .map(|(difficulty, target)| format!("; difficulty {difficulty} for a target of {target}"));
    format!("{}, {}{}", goal.x, goal.y, grading.unwrap_or_default())
}

pub(super) fn list_species(all: &[Species]) -> String {
    output::table(all.iter().map(|species| {
        let celsius =
            Climate { temperature: species.temperature as f32, humidity: 0.0 }.celsius().round() as i32;
        let hair = format!("hair {:.1}", species.genes["hair"]);
        [
            format!("  {}", species.name),
            species.diet.clone(),
            format!("{:4}", species.population),
            format!("{celsius:3} °C"),
            hair,
        ]
    }))
}

fn tally(places: &[Place]) -> String {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for place in places {
        *counts.entry(&place.kind).or_default() += 1;
    }
    counts.iter().map(|(kind, count)| format!("{kind} ×{count}")).collect::<Vec<String>>().join(", ")
}
