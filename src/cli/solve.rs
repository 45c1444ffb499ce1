use std::path::PathBuf;

use anyhow::{Context as _, Result};
use clap::Args;
use serde::Serialize;

use super::source::Source;
use super::{Context, output};
use crate::sim::{Script, Ticks};

#[derive(Args)]
pub(super) struct Solve {
    /// The file of inputs to write, for `simulate --inputs`
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    source: Source,
}

#[derive(Serialize)]
struct Solved {
    ticks: usize,
    /// Rounded up: enough for `simulate --seconds`.
    seconds: u32,
}

impl Solve {
    pub fn run(self, context: &Context) -> Result<()> {
        let is_a_world = self.output.extension().is_some_and(|end| end.eq_ignore_ascii_case("world"));
        anyhow::ensure!(!is_a_world, "{} is named like a world, and inputs are text", self.output.display());
        let game = self.source.game(context)?;
        let world = game.world();
        let challenge = world.challenge.as_ref().with_context(|| {
            format!("`{}` is no challenge, so there is nothing to solve; try --generator descent, isles or course", world.name)
        })?;
        let inputs = game
            .solution()
            .context("the solver found no way to win; have the game's blocks been changed?")?;
        let text = Script::write(&inputs, Some(challenge.mark));
        output::write_file(&self.output, |file| file.write_all(text.as_bytes()))?;
        let solved =
            Solved { ticks: inputs.len(), seconds: Ticks(inputs.len() as u64).seconds().ceil() as u32 };
        output::report(context, &solved, || {
            format!("Wrote {}, which wins within {} s", self.output.display(), solved.seconds)
        })
    }
}
