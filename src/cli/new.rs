use anyhow::Result;
use clap::Args;

use super::mode::Manner;
use super::source::Flags;
use super::{Context, output, progress};
use crate::atlas::Report;
use crate::save::SaveError;
use crate::sim::Game;
use crate::world::WorldName;

#[derive(Args)]
pub(super) struct New {
    /// What to call it: any printable text of up to 64 characters
    name: WorldName,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    manner: Manner,
}

impl New {
    pub fn run(self, context: &Context) -> Result<()> {
        // Creating checks this too, but only after the wait for the world.
        if context.worlds.is_taken(&self.name) {
            return Err(SaveError::NameTaken(self.name.to_string()).into());
        }
        let mut world = self.flags.generate(context, &mut progress::stages())?;
        world.name = self.name;
        create(context, &self.manner.start(world, &context.content)?)
    }
}

/// Saves a new world, and says so.
pub(super) fn create(context: &Context, game: &Game) -> Result<()> {
    let (file, _) = context.worlds.create(game)?;
    let world = game.world();
    output::report(context, &context.json.then(|| Report::of(world)), || {
        let (name, origin) = (&world.name, &world.origin);
        format!(
            "Created {name} ({}, seed {}, {}) in {}",
            origin.generator,
            origin.seed,
            world.size(),
            file.path().display()
        )
    })
}
