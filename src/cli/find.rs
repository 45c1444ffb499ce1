use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context as _, Result, bail};
use clap::Args;
use indicatif::ProgressBar;
use serde::Serialize;

use super::source::Setup;
use super::{Context, Exit, output, progress};
use crate::atlas::{Query, Report, SeedRange, Vocabulary};
use crate::world::{Seed, World};
use crate::worldgen::{GenerateError, Generator};

/// After this many failures in a row, it is the recipe that fails and not the seeds.
const MOST_FAILURES: u64 = 50;

#[derive(Args)]
pub(super) struct Find {
    /// The seeds to try, both ends included. With no last one it goes on until it is stopped
    #[arg(long, value_name = "A..B", allow_hyphen_values = true)]
    seeds: SeedRange,
    /// What a world must be like, as in "count(laboratory) >= 3 and distance(dungeon) < 300"
    ///
    /// The figures are blocks.NAME, biomes.NAME, count(KIND), rooms(KIND), distance(KIND), spawn.x and spawn.y.
    /// Compare them by <, <=, ==, !=, >= or >, and join comparisons by and, or, not and brackets.
    #[arg(long = "where", value_name = "EXPR", allow_hyphen_values = true)]
    condition: String,
    /// Stop after this many hits
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    limit: Option<u64>,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Serialize)]
struct Hit {
    seed: Seed,
    /// An infinite distance is `null`.
    figures: BTreeMap<String, serde_json::Value>,
}

/// Prints hits as they come, and counts.
struct Tally<'a> {
    query: &'a Query,
    is_json: bool,
    bar: ProgressBar,
    tried: u64,
    hits: u64,
    failures_in_a_row: u64,
    most_failures: u64,
}

impl Find {
    pub fn run(self, context: &Context) -> Result<()> {
        static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);
        let sweep = self.setup.sweep(context)?;
        let query = Query::parse(&self.condition, &vocabulary(context, &sweep.generator))
            .map_err(|mistake| Exit::Usage(format!("in --where, {mistake}")))?;
        ctrlc::set_handler(|| IS_INTERRUPTED.store(true, Ordering::Relaxed))
            .context("cannot listen for Ctrl+C")?;

        let bar = progress::search(Some(self.seeds.count()).filter(|_| !self.seeds.is_endless()));
        let mut tally = Tally {
            query: &query,
            is_json: context.json,
            bar,
            tried: 0,
            hits: 0,
            failures_in_a_row: 0,
            most_failures: MOST_FAILURES.min(self.seeds.count()),
        };
        let (judge, mut outcome) = (|world: &World| query.judge(&Report::of(world)), Ok(()));
        sweep.run(self.seeds.into_iter(), &IS_INTERRUPTED, judge, |seed, verdict| {
            outcome = tally.record(seed, verdict);
            if outcome.is_err() || Some(tally.hits) == self.limit {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        tally.bar.finish_and_clear();
        outcome?;

        let summary = format!("Found {} among {} tried.", tally.hits, tally.tried);
        let Some(rest) = self.seeds.after(tally.tried) else {
            output::tell(summary);
            return Ok(());
        };
        output::tell(format_args!("{summary} To resume: --seeds {rest}"));
        if Some(tally.hits) == self.limit { Ok(()) } else { Err(Exit::Interrupted.into()) }
    }
}

/// A kind of place that only another generator makes is no mistake, so that one expression serves for all.
fn vocabulary(context: &Context, chosen: &Generator) -> Vocabulary {
    let all = Generator::names(&context.content)
        .into_iter()
        .filter_map(|name| Generator::load(&context.content, &name).ok());
    Vocabulary::new(
        &context.content.blocks,
        all.chain([chosen.clone()]).flat_map(|generator| generator.kinds_of_place()),
    )
}

impl Tally<'_> {
    fn record(&mut self, seed: Seed, verdict: Result<Option<Vec<f64>>, GenerateError>) -> Result<()> {
        self.tried += 1;
        self.failures_in_a_row = if verdict.is_err() { self.failures_in_a_row + 1 } else { 0 };
        match verdict {
            Ok(None) => {}
            Ok(Some(values)) => {
                let line = if self.is_json {
                    serde_json::to_string(&self.hit(seed, values))?
                } else {
                    seed.to_string()
                };
                self.bar.suspend(|| writeln!(io::stdout(), "{line}"))?;
                self.hits += 1;
                self.bar.set_message(format!("{} found", self.hits));
            }
            Err(cause) if self.failures_in_a_row == self.most_failures => {
                bail!("{} seeds in a row made no world, the last being {seed}: {cause}", self.most_failures)
            }
            Err(cause) => self
                .bar
                .suspend(|| output::tell(format_args!("warning: seed {seed} makes no world: {cause}"))),
        }
        self.bar.inc(1);
        Ok(())
    }

    fn hit(&self, seed: Seed, values: Vec<f64>) -> Hit {
        let in_json = |value: f64| if value.fract() == 0.0 { (value as i64).into() } else { value.into() };
        let names = self.query.figures().iter().map(ToString::to_string);
        Hit { seed, figures: names.zip(values.into_iter().map(in_json)).collect() }
    }
}
