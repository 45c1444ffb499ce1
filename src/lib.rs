//! Loamfall is a side-view survival sandbox whose worlds grow from a seed.
//!
//! This library is the game without its window: it generates, inspects, pictures, saves, loads and
//! simulates worlds. The same recipe, seed and size give the same world on every machine.
//!
//! ```
//! use loamfall::{Content, Game, Generator, Input, Report, Seed};
//!
//! let content = Content::built_in();
//! let generator = Generator::load(&content, "frontier")?;
//! let world = generator.generate(&Seed::from_text("moss"), generator.min_size())?;
//! assert!(Report::of(&world).blocks["ruby"] > 0);
//!
//! let mut game = Game::new(world);
//! let mut input = Input::default();
//! input.right = true;
//! for _ in 0..20 {
//!     game.tick(&input);
//! }
//! assert!(game.player_position().x > game.world().spawn().x);
//!
//! let reopened = loamfall::load(&content, &loamfall::save(&game))?;
//! assert_eq!(reopened.state_hash(), game.state_hash());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod app;
mod arcade;
mod atlas;
mod cli;
mod content;
mod ecology;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod motion;
mod nesting;
mod save;
mod sim;
#[cfg(test)]
mod testing;
mod workshop;
mod world;
mod worldgen;

#[doc(hidden)]
pub use app::FrameProbe;
pub use atlas::{Challenge, Picture, Place, Report, Species, minimap};
pub use cli::run_command_line;
pub use content::rules::RecipeId;
pub use content::{Content, ContentError};
pub use save::{FormatError, load, save};
pub use sim::{Difficulty, Game, Input};
pub use world::{Rect, Seed, Size, SizeError, TilePos, World};
pub use worldgen::{GenerateError, Generator};
