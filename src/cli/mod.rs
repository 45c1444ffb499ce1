//! The command line: one file a command.

mod blocks;
mod check;
mod evolve;
mod export;
mod find;
mod generators;
mod import;
mod info;
mod list;
mod map;
mod mode;
mod new;
mod output;
mod play;
mod progress;
mod restore;
mod route;
mod simulate;
mod solve;
mod source;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result};
use clap::{CommandFactory, Parser, Subcommand};

use crate::content::Content;
use crate::save::WorldsFolder;

const EXAMPLES: &str = "Examples:
  loamfall play --seed moss --size small
  loamfall new Home --seed 21 --difficulty peaceful
  loamfall map --seed 21 --labels -o map.png
  loamfall find --seeds 1..500 --where \"distance(dungeon) < 200\"
  loamfall solve --generator course --seed 7 -o run.txt";

/// A side-view survival sandbox whose worlds grow from a seed. With no command it opens the title screen.
#[derive(Parser)]
#[command(name = "loamfall", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// The folder for worlds, settings and your own templates [default: the platform's data folder]
    #[arg(long, global = true, env = "LOAMFALL_HOME", value_name = "DIR", help_heading = "Global options")]
    home: Option<std::ffi::OsString>,
    /// How many threads to work on [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), help_heading = "Global options")]
    threads: Option<u16>,
    /// Print reports as JSON
    #[arg(long, global = true, help_heading = "Global options")]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Open the window straight into a world
    Play(play::Play),
    /// Generate a world and save it
    New(new::New),
    /// List the saved worlds
    List,
    /// List the generators
    Generators,
    /// List the blocks
    Blocks,
    /// Describe a world
    Info(info::Info),
    /// Draw a world's minimap as a PNG file
    Map(map::Map),
    /// Search a range of seeds for worlds that fit a description
    Find(find::Find),
    /// Write a world as a CSV file, or as a map for the Tiled editor
    Export(export::Export),
    /// Make a world from a map of the Tiled editor
    Import(import::Import),
    /// Validate a world, a recipe, a template or a folder of them
    Check(check::Check),
    /// Write the inputs that win a challenge
    Solve(solve::Solve),
    /// Run the game with no window
    Simulate(simulate::Simulate),
    /// Evolve a world's animals, and export them with their sprites and history
    Evolve(evolve::Evolve),
    /// Write the inputs that walk the player from one tile to another
    Route(route::Route),
    /// Go back to a world's previous save
    Restore(restore::Restore),
    /// Print the script with which a shell completes these commands
    Completions {
        /// The shell that is to read it
        shell: clap_complete::Shell,
    },
}

/// What every command has to work with.
struct Context {
    home: PathBuf,
    content: Content,
    worlds: WorldsFolder,
    json: bool,
}

/// The ends that have an exit code of their own.
#[derive(Debug, thiserror::Error)]
enum Exit {
    /// A mistake in an argument, which clap could not know of.
    #[error("{0}")]
    Usage(String),
    #[error("interrupted")]
    Interrupted,
}

/// Runs the `loamfall` program with this process's arguments.
pub fn run_command_line() -> ExitCode {
    env_logger::Builder::from_env(env_logger::Env::new().filter_or("LOAMFALL_LOG", "off")).init();
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        // A reader such as `head` has seen all that it wanted.
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) if matches!(error.downcast_ref(), Some(Exit::Interrupted)) => ExitCode::from(130),
        Err(error) => {
            output::tell(format_args!("error: {error:#}"));
            if matches!(error.downcast_ref(), Some(Exit::Usage(_))) {
                ExitCode::from(2)
            } else {
                ExitCode::FAILURE
            }
        }
    }
}

fn run(arguments: Arguments) -> Result<()> {
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .build_global()
            .context("cannot start the threads")?;
    }
    let usual_home =
        || directories::ProjectDirs::from("", "", "loamfall").map(|folders| folders.data_dir().to_owned());
    let home = arguments.home.filter(|home| !home.is_empty()).map(PathBuf::from).or_else(usual_home);
    let home = home.context("this system has no data folder; name one with --home")?;
    let context = Context {
        content: Content::with_home(&home),
        worlds: WorldsFolder::in_home(&home),
        home,
        json: arguments.json,
    };
    for problem in context.content.problems() {
        output::tell(format_args!("warning: {problem}; using the built-in assets"));
    }
    match arguments.command {
        None => play::title_screen(context),
        Some(Command::Play(play)) => play.run(context),
        Some(Command::New(new)) => new.run(&context),
        Some(Command::List) => list::run(&context),
        Some(Command::Generators) => generators::run(&context),
        Some(Command::Blocks) => blocks::run(&context),
        Some(Command::Info(info)) => info.run(&context),
        Some(Command::Map(map)) => map.run(&context),
        Some(Command::Export(export)) => export.run(&context),
        Some(Command::Find(find)) => find.run(&context),
        Some(Command::Import(import)) => import.run(&context),
        Some(Command::Check(check)) => check.run(&context),
        Some(Command::Solve(solve)) => solve.run(&context),
        Some(Command::Simulate(simulate)) => simulate.run(&context),
        Some(Command::Evolve(evolve)) => evolve.run(&context),
        Some(Command::Route(route)) => route.run(&context),
        Some(Command::Restore(restore)) => restore.run(&context),
        Some(Command::Completions { shell }) => {
            // Straight to a pipe that has been closed, it would panic.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "loamfall", &mut script);
            Ok(io::stdout().write_all(&script)?)
        }
    }
}
