//! The `.world` format and the folder of worlds.

mod error;
mod file;
mod file_name;
mod folder;
mod format;
mod lock;
mod saver;
mod showcase;

pub use error::FormatError;
pub(crate) use error::SaveError;
pub(crate) use file::WorldFile;
pub(crate) use folder::{Listing, WorldsFolder};
pub(crate) use format::Summary;
pub(crate) use saver::Saver;
pub(crate) use showcase::Showcase;

use crate::content::Content;
use crate::sim::Game;
use format::Archive;

/// The bytes of a `.world` file that holds `game`.
pub fn save(game: &Game) -> Vec<u8> {
    Archive::of(game).to_bytes()
}

/// The game in the bytes of a `.world` file. Whatever the bytes are, it does not panic.
///
/// ```
/// use loamfall::{Content, FormatError, load};
///
/// let outcome = load(&Content::built_in(), b"a shopping list");
/// assert_eq!(outcome.err(), Some(FormatError::NotAWorld));
/// ```
pub fn load(content: &Content, bytes: &[u8]) -> Result<Game, FormatError> {
    Archive::open(content, bytes).map(|(_, game)| game)
}
