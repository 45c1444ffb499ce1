use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use clap::Args;
use serde::Serialize;

use super::mode::Manner;
use super::source::{self, Source};
use super::{Context, output, progress};
use crate::arcade::Attempt;
use crate::content::SourceFile;
use crate::ecology::Census;
use crate::sim::survival::Survival;
use crate::sim::{Game, Script, Ticks};
use crate::world::colony::{ColonyId, Stock};
use crate::world::fauna::Fate;
use crate::world::{TilePos, World};

const MOST_SECONDS: f64 = 1_000_000.0;

#[derive(Args)]
#[command(mut_group("Manner", |group| group.conflicts_with("world")))]
pub(super) struct Simulate {
    /// How much game time to run
    #[arg(long, value_name = "N", value_parser = seconds, allow_negative_numbers = true)]
    seconds: Ticks,
    /// A file of inputs to play, with lines such as "30 right jump"
    #[arg(long, value_name = "FILE")]
    inputs: Option<PathBuf>,
    /// Write the result back to the saved world
    #[arg(long, requires = "world", conflicts_with_all = ["seed", "Setup"])]
    save: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    manner: Manner,
}

#[derive(Serialize)]
struct Outcome {
    ticks: u64,
    state_hash: String,
    won: bool,
    player: PlayerState,
    wildlife: Wildlife,
    colonies: Vec<ColonyState>,
    #[serde(skip_serializing_if = "Option::is_none")]
    challenge: Option<ChallengeState>,
}

#[derive(Serialize)]
struct ChallengeState {
    /// On its clock, which starts with the first key and stops at the end.
    ticks: u32,
    lives: u8,
    treasure: u16,
    tiles_dug: u16,
    score: u32,
}

impl ChallengeState {
    fn of(attempt: &Attempt) -> Self {
        let Attempt { ticks, lives, treasure, dug, .. } = *attempt;
        Self { ticks, lives, treasure, tiles_dug: dug, score: attempt.score() }
    }

    fn row(&self, won: bool) -> [String; 2] {
        let Self { ticks, lives, score, .. } = self;
        [
            "challenge".into(),
            format!(
                "{} after {ticks} ticks, with {lives} lives and a score of {score}",
                if won { "won" } else { "not won" }
            ),
        ]
    }
}

#[derive(Serialize)]
struct ColonyState {
    x: i32,
    y: i32,
    wild: bool,
    queen: bool,
    workers: usize,
    eggs: usize,
    /// The kernels in its food chambers.
    food: usize,
    chambers: usize,
    tiles_dug: u32,
}

impl ColonyState {
    fn of(game: &Game, id: ColonyId) -> Self {
        let (colony, Stock { workers, eggs, food, chambers, .. }) =
            (&game.world().antland[id], game.stock_of(id));
        let (TilePos { x, y }, queen) = (colony.mouth, colony.queen.is_some());
        let (chambers, tiles_dug) = (chambers.iter().sum(), colony.tiles_dug);
        Self { x, y, wild: colony.is_wild, queen, workers, eggs, food, chambers, tiles_dug }
    }

    fn row(&self) -> [String; 2] {
        let Self { x, y, workers, eggs, food, chambers, tiles_dug, .. } = self;
        let figures = format!(
            "{workers} workers, {eggs} eggs, {food} food, {chambers} chambers, {tiles_dug} tiles dug"
        );
        ["colony".into(), format!("at {x}, {y}: {figures}")]
    }
}

/// Births and deaths are counted from the day on which the world was made.
#[derive(Default, Serialize)]
pub(super) struct Wildlife {
    population: usize,
    species: usize,
    births: u32,
    deaths: BTreeMap<&'static str, u32>,
}

impl Wildlife {
    pub fn of(world: &World) -> Self {
        world.fauna.as_ref().map_or_else(Self::default, |fauna| Self {
            population: fauna.animals().count(),
            species: Census::of(fauna).established(fauna).0.len(),
            births: fauna.tally.births,
            deaths: Fate::ALL.map(Fate::name).into_iter().zip(fauna.tally.deaths).collect(),
        })
    }
}

#[derive(Serialize)]
struct PlayerState {
    x: i32,
    y: i32,
    health: u16,
    deaths: u32,
    /// What the bag holds in survival, by name.
    items: BTreeMap<String, u32>,
}

fn seconds(text: &str) -> Result<Ticks, String> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=MOST_SECONDS).contains(seconds));
    seconds.map(Ticks::from_seconds).ok_or_else(|| format!("expected a number from 0 to {MOST_SECONDS}"))
}

fn items_of(game: &Game) -> BTreeMap<String, u32> {
    let Some(Survival { rules, state, .. }) = game.survival() else { return BTreeMap::new() };
    state
        .inventory
        .bag
        .iter()
        .flatten()
        .map(|stack| (rules.items[stack.item].name.clone(), state.inventory.count(stack.item)))
        .collect()
}

impl Simulate {
    pub fn run(self, context: &Context) -> Result<()> {
        let script = self
            .inputs
            .as_ref()
            .map(|path| Script::parse(&SourceFile::read(path)?, &context.content.rules))
            .transpose()?
            .unwrap_or_default();
        let game = match self.source.world.as_ref().filter(|_| self.save) {
            Some(world) => {
                let file = source::find(context, world)?;
                let (game, mut saver) =
                    file.open(&context.content).map_err(source::offering_backup(&file))?;
                let game = self.play(game, &script)?;
                saver.save(&game)?;
                game
            }
            None if self.source.world.is_some() => self.play(self.source.game(context)?, &script)?,
            None => {
                let world = self.source.flags.generate(context, &mut progress::stages())?;
                self.play(self.manner.start(world, &context.content)?, &script)?
            }
        };

        let feet = game.player_position();
        let player = PlayerState {
            x: feet.x,
            y: feet.y,
            health: game.player().health.0,
            deaths: game
                .kept_survival()
                .map_or(game.attempt().map_or(0, |attempt| attempt.deaths.into()), |survival| {
                    survival.state.deaths
                }),
            items: items_of(&game),
        };
        let outcome = Outcome {
            ticks: self.seconds.0,
            state_hash: format!("{:016x}", game.state_hash()),
            won: game.is_won(),
            player,
            wildlife: Wildlife::of(game.world()),
            colonies: game.world().antland.ids().map(|id| ColonyState::of(&game, id)).collect(),
            challenge: game.attempt().map(ChallengeState::of),
        };
        output::report(context, &outcome, || {
            let rows = [
                ["ticks".into(), outcome.ticks.to_string()],
                ["state".into(), outcome.state_hash.clone()],
                ["player".into(), format!("at {}, {} with health {}", feet.x, feet.y, outcome.player.health)],
                [
                    "wildlife".into(),
                    format!(
                        "{} animals of {} species",
                        outcome.wildlife.population, outcome.wildlife.species
                    ),
                ],
            ];
            let challenge = outcome.challenge.as_ref().map(|challenge| challenge.row(outcome.won));
            output::table(
                rows.into_iter().chain(outcome.colonies.iter().map(ColonyState::row)).chain(challenge),
            )
        })
    }

    fn play(&self, mut game: Game, script: &Script) -> Result<Game> {
        script
            .check_level(game.world())
            .map_err(|why| anyhow!("{}: {why}", self.inputs.clone().unwrap_or_default().display()))?;
        let bar = progress::bar(self.seconds.0, "simulating");
        for input in bar.wrap_iter(script.inputs().take(self.seconds.0 as usize)) {
            game.tick(&input);
        }
        Ok(game)
    }
}
