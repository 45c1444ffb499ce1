mod events;
mod files;

use std::io::{self, BufWriter};
use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::{Context as _, Result};
use clap::{Args, value_parser};
use serde::Serialize;

use super::source::Source;
use super::{Context, output, progress};
use crate::atlas::Species;
use crate::atlas::bestiary::Chronicle;
use crate::ecology::{self, Census};
use crate::sim::Game;
use crate::world::fauna::{Fauna, Plan};

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub(super) struct Evolve {
    /// For how many years of eight days they evolve [default: the world's own, or 200]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(0..=5000))]
    generations: Option<u32>,
    /// How many species there are at first [default: as many as suit the land]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1000))]
    founders: Option<u32>,
    /// How many members each starts with; a hunter has half as many [default: 16]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(2..=32))]
    members: Option<u32>,
    /// A folder for the species, their sprites, the family tree, the history and plots of it
    #[arg(long, short, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Then give every animal a body, and write what they do as JSON Lines: to DIR/events.jsonl, or else to standard output
    #[arg(long)]
    detailed: bool,
    /// For how many days they live so [default: 1]
    #[arg(long, value_name = "N", requires = "detailed", value_parser = days)]
    days: Option<f64>,
    #[command(flatten)]
    source: Source,
}

#[derive(Serialize)]
struct Outcome {
    generations: u32,
    population: usize,
    extinct: bool,
    /// The living, or after an extinction those that lasted longest.
    species: Vec<Species>,
}

fn days(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|days| (0.0..=10_000.0).contains(days))
        .ok_or("expected a number from 0 to 10000".into())
}

impl Evolve {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut world = self.source.game(context)?.world().clone();
        let usual = world.fauna.as_ref().map(|fauna| fauna.plan).unwrap_or_default();
        let plan = Plan {
            generations: self.generations.unwrap_or(usual.generations),
            founders: self.founders.unwrap_or(usual.founders),
            members: self.members.unwrap_or(usual.members),
            ..usual
        };
        let (bar, mut chronicle) = (progress::bar(plan.generations.into(), "evolving"), Chronicle::default());
        let mut fauna = ecology::evolve(&world, context.content.biology.clone(), plan, |fauna| {
            bar.set_position(fauna.year().into());
            chronicle.note(fauna);
            if fauna.animals().next().is_some() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        drop(bar);
        if let Some(folder) = &self.output {
            std::fs::create_dir_all(folder.join("sprites"))
                .with_context(|| format!("cannot make the folder {}", folder.display()))?;
        }
        if self.detailed {
            fauna.plan.generations = fauna.year();
            world.fauna = Some(fauna);
            fauna = self.live_in_detail(Game::new(world))?;
        }

        let population = fauna.animals().count();
        let census = if population > 0 { Census::of(&fauna) } else { Census::of_longest_lived(&fauna) };
        if population == 0 {
            let (year, count) = (fauna.year(), census.0.len());
            output::tell(format_args!(
                "Every species was extinct by generation {year}. These are the {count} that lasted longest."
            ));
        }
        match &self.output {
            Some(folder) => files::write(folder, &fauna, &census, &chronicle, &context.content)?,
            None if self.detailed => return Ok(()),
            None => {}
        }
        let species = census.0.iter().map(|profile| Species::of(profile, &fauna)).collect();
        let outcome = Outcome { generations: fauna.year(), population, extinct: population == 0, species };
        output::report(context, &outcome, || {
            let table = super::info::list_species(&outcome.species);
            format!("{population} animals after {} generations\n{table}", outcome.generations)
        })
    }

    fn live_in_detail(&self, mut game: Game) -> Result<Fauna> {
        let days = self.days.unwrap_or(1.0);
        match &self.output {
            Some(folder) => {
                output::write_file(&folder.join("events.jsonl"), |file| events::write(&mut game, days, file))?
            }
            None => events::write(&mut game, days, &mut BufWriter::new(io::stdout().lock()))?,
        }
        game.world().fauna.clone().context("the animals are gone from the world")
    }
}
