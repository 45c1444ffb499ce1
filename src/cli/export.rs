use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::source::Source;
use super::{Context, output};
use crate::app::block_pictures;
use crate::atlas::{TileSet, write_csv, write_tmx};
use crate::world::World;

#[derive(Args)]
pub(super) struct Export {
    /// NAME.csv gets block ids, a line a row. NAME.tmx gets a map for Tiled, and NAME-tiles.png its tile set
    #[arg(long, short, value_name = "FILE", value_parser = output::ending_in(&["csv", "tmx"]))]
    output: PathBuf,
    #[command(flatten)]
    source: Source,
}

impl Export {
    pub fn run(self, context: &Context) -> Result<()> {
        let game = self.source.game(context)?;
        if output::ends_in(&self.output, "tmx") {
            self.write_map(context, game.world())
        } else {
            output::write_file(&self.output, |file| write_csv(game.world(), file))
        }
    }

    fn write_map(&self, context: &Context, world: &World) -> Result<()> {
        let (tile_set, pictures) = (TileSet::of(world), block_pictures(&context.content)?);
        // Tiled would take a name with a colon for a URL.
        let stem = self.output.file_stem().unwrap_or_default().to_string_lossy();
        let image_name =
            stem.replace(|letter: char| letter.is_control() || ":\\".contains(letter), "_") + "-tiles.png";
        output::write_file(&self.output, |file| write_tmx(world, &tile_set, &image_name, file))?;
        output::write_file(&self.output.with_file_name(image_name), |file| tile_set.write_png(pictures, file))
    }
}
