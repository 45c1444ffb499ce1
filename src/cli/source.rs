//! The arguments that say which world a command works on.

use std::path::Path;

use anyhow::{Result, anyhow};
use clap::Args;

use super::{Context, output, progress};
use crate::atlas::Sweep;
use crate::save::{SaveError, WorldFile};
use crate::sim::Game;
use crate::world::{Seed, Size, World};
use crate::worldgen::{Generator, Observer};

/// All the flags that generate a world, but for its seed.
#[derive(Args)]
#[command(next_help_heading = "Generating a world")]
pub(super) struct Setup {
    /// A generator's name, or the path of a recipe [default: frontier]
    #[arg(long, short, value_name = "NAME")]
    generator: Option<String>,
    /// tiny, small, medium, large, or WxH such as 1000x600 [default: the generator's own]
    #[arg(long)]
    size: Option<Size>,
    /// Change a stage's parameter, as in terrain.fill=0.55; repeatable
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
}

impl Setup {
    pub fn sweep(&self, context: &Context) -> Result<Sweep> {
        let overrides: Vec<&str> = self.set.iter().map(String::as_str).collect();
        let name = self.generator.as_deref().unwrap_or(Generator::DEFAULT);
        let generator = Generator::load_with(&context.content, name, &overrides)?;
        let size = self.size.unwrap_or(generator.default_size());
        generator.check_size(size)?;
        Ok(Sweep { generator, size })
    }
}

#[derive(Args)]
#[command(next_help_heading = "Generating a world")]
pub(super) struct Flags {
    /// A whole number or any text [default: a random number]
    #[arg(long, short, allow_negative_numbers = true)]
    seed: Option<String>,
    #[command(flatten)]
    pub setup: Setup,
}

impl Flags {
    pub fn generate(&self, context: &Context, observer: &mut dyn Observer) -> Result<World> {
        let sweep = self.setup.sweep(context)?;
        Ok(sweep
            .order(self.seed.as_deref().map_or_else(announced_random_seed, Seed::from_text))
            .grow(observer)?)
    }
}

fn announced_random_seed() -> Seed {
    let seed = Seed::random();
    output::tell(format_args!("seed: {seed}"));
    seed
}

#[derive(Args)]
pub(super) struct Source {
    /// A saved world's name, or the path of a .world file. Without it, a world is generated
    #[arg(conflicts_with_all = ["seed", "Setup"])]
    pub world: Option<String>,
    #[command(flatten)]
    pub flags: Flags,
}

impl Source {
    pub fn game(&self, context: &Context) -> Result<Game> {
        self.game_observed(context, &mut progress::stages())
    }

    /// The observer hears nothing of a saved world.
    pub fn game_observed(&self, context: &Context, observer: &mut dyn Observer) -> Result<Game> {
        match &self.world {
            Some(world) => {
                let file = find(context, world)?;
                file.load(&context.content).map_err(offering_backup(&file))
            }
            None => self.flags.generate(context, observer).map(Game::new),
        }
    }
}

/// A file that exists comes first if it is named as a world file is; then a world of that name; then any path.
pub(super) fn find(context: &Context, name_or_path: &str) -> Result<WorldFile> {
    let path = Path::new(name_or_path);
    let is_named_as_a_file = path.extension().is_some_and(|end| end == "world");
    if is_named_as_a_file && path.is_file() {
        return Ok(WorldFile::at(path));
    }
    let by_name =
        name_or_path.parse().map_err(anyhow::Error::from).and_then(|name| Ok(context.worlds.find(&name)?));
    by_name.or_else(
        |error| if is_named_as_a_file || path.is_file() { Ok(WorldFile::at(path)) } else { Err(error) },
    )
}

pub(super) fn offering_backup(file: &WorldFile) -> impl FnOnce(SaveError) -> anyhow::Error {
    move |error| match file.backup_summary().filter(|_| error.is_damage() || !file.path().exists()) {
        Some(backup) => anyhow!(
            "{error}\nIts backup, with {} of play, is whole. To go back to that: loamfall restore \"{}\"",
            backup.play_time,
            file.path().display()
        ),
        None => error.into(),
    }
}
