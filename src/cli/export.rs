use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::source::Source;
use super::{Context, output};
use crate::atlas::write_csv;

#[derive(Args)]
pub(super) struct Export {
    /// The file to write: block ids, a line a row
    #[arg(long, short, value_name = "FILE.csv", value_parser = output::ending_in("csv"))]
    output: PathBuf,
    #[command(flatten)]
    source: Source,
}

impl Export {
    pub fn run(self, context: &Context) -> Result<()> {
        let game = self.source.game(context)?;
        output::write_file(&self.output, |file| write_csv(game.world(), file))
    }
}
