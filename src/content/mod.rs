//! Reads and validates `templates/` and `assets/`.

pub(crate) mod art;
mod biology;
mod biome;
mod bitmap;
mod block;
mod block_table;
mod check;
mod error;
mod figures;
mod habitat;
mod legend;
mod library;
mod lore;
mod names;
mod palette;
mod plant;
mod profile;
mod recipe;
pub(crate) mod rules;
pub(crate) mod sound;
mod source;
mod spelling;
mod template;
mod text;
mod weighted;
mod writing;

use std::path::Path;
use std::sync::{Arc, LazyLock};

pub(crate) use biology::{Biology, Forage, Gene, GeneSpec, MOST_BITS};
pub(crate) use biome::Biome;
pub(crate) use block::{Block, BlockId, Piece, Substance};
pub(crate) use block_table::BlockTable;
pub use error::ContentError;
pub(crate) use habitat::{CaveShape, Caves, Habitat, Landform, Planting, Relief, Vein};
pub(crate) use legend::{Fill, Paint};
pub(crate) use library::Library;
pub(crate) use lore::{Lore, PlaceLore};
pub(crate) use names::{canonical, nearest, unknown, within};
pub(crate) use palette::{Palette, Ramp, Rgb};
pub(crate) use plant::PlantFile;
pub(crate) use profile::Profile;
pub(crate) use recipe::{RecipeFile, Setting, WrittenStage, is_plain_word};
use rules::Rules;
pub(crate) use source::SourceFile;
pub(crate) use template::{Choice, Side, Template, TemplateLoader, TemplateSet};
pub(crate) use text::decode as decode_text;
pub(crate) use weighted::Weighted;
pub(crate) use writing::write_whole;

/// The game's data files: the built-in ones, and a user's own on top of them.
#[derive(Clone)]
pub struct Content {
    pub(crate) library: Library,
    pub(crate) palette: Arc<Palette>,
    pub(crate) blocks: Arc<BlockTable>,
    pub(crate) rules: Arc<Rules>,
    pub(crate) biology: Arc<Biology>,
    problems: Vec<ContentError>,
}

impl Content {
    /// The files that are embedded in the program.
    pub fn built_in() -> Self {
        static BUILT_IN: LazyLock<Content> =
            LazyLock::new(|| Content::load(Library::built_in()).expect("the built-in assets are valid"));
        BUILT_IN.clone()
    }

    /// The built-in files, replaced or joined by those in `home/templates` and `home/assets`.
    ///
    /// Broken assets give way to the built-in ones and are listed by [`Content::problems`].
    pub fn with_home(home: &Path) -> Self {
        let library = Library::with_home(home);
        Self::load(library.clone()).unwrap_or_else(|problem| Self {
            library,
            problems: vec![problem],
            ..Self::built_in()
        })
    }

    /// The mistakes in a user's assets that made the game fall back on its own.
    pub fn problems(&self) -> &[ContentError] {
        &self.problems
    }

    pub(crate) fn load(library: Library) -> Result<Self, ContentError> {
        let palette = Palette::load(&library)?;
        let blocks = BlockTable::load(&library, &palette)?;
        let rules = Arc::new(Rules::load(&library, &blocks)?);
        let biology = Arc::new(Biology::parse(&library.read("assets/wildlife")?)?);
        Ok(Self {
            library,
            biology,
            rules,
            palette: Arc::new(palette),
            blocks: Arc::new(blocks),
            problems: Vec::new(),
        })
    }
}
