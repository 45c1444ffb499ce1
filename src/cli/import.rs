use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use clap::Args;

use super::mode::Manner;
use super::{Context, Exit, new, output};
use crate::atlas::read_tmx;
use crate::ecology;
use crate::world::WorldName;
use crate::world::fauna::Plan;

#[derive(Args)]
pub(super) struct Import {
    /// A map that Tiled has saved
    #[arg(value_name = "FILE.tmx")]
    map: PathBuf,
    /// What to call the world [default: the name in the map, or else the file's]
    name: Option<WorldName>,
    /// What the tiles become that are no block of the game
    #[arg(long, value_name = "BLOCK")]
    unknown: Option<String>,
    #[command(flatten)]
    manner: Manner,
}

impl Import {
    pub fn run(self, context: &Context) -> Result<()> {
        let blocks = &context.content.blocks;
        let unknown = self.unknown.map(|name| blocks.find(&name)).transpose();
        let unknown = unknown.map_err(|why| Exit::Usage(format!("in --unknown: {why}")))?;
        let outcome = without_panic(|| read_tmx(&self.map, blocks, unknown));
        let (mut world, note) =
            outcome.map_err(|why| anyhow!("cannot import {}: {why}", self.map.display()))?;
        note.inspect(|note| output::tell(format_args!("warning: {note}")));
        world.name = self.name.unwrap_or(world.name);
        // A map holds no animals, so they evolve anew on the land as it now is.
        if world.origin.stages.iter().any(|stage| stage == "wildlife") {
            let biology = context.content.biology.clone();
            world.fauna =
                ecology::evolve(&world, biology, Plan::default(), |_| ControlFlow::Continue(())).ok();
        }
        new::create(context, &self.manner.start(world, &context.content)?)
    }
}

/// The `tiled` crate panics at some figures that Tiled never writes.
fn without_panic<T>(read: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|panic| log::info!("{panic}")));
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    panic::set_hook(usual_hook);
    outcome.unwrap_or_else(|_| Err("a figure in it is impossible; open it in Tiled and save it again".into()))
}
