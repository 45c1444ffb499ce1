use anyhow::Result;
use clap::Args;

use super::{Context, output, source};

#[derive(Args)]
pub(super) struct Restore {
    /// A saved world's name, or the path of a .world file
    world: String,
}

impl Restore {
    pub fn run(self, context: &Context) -> Result<()> {
        let file = source::find(context, &self.world)?;
        let kept = file.restore_backup(&context.content)?;
        output::tell(format_args!("Restored {} from its backup.", file.path().display()));
        if let Some(kept) = kept {
            output::tell(format_args!("The file that it replaces is kept as {}", kept.display()));
        }
        Ok(())
    }
}
