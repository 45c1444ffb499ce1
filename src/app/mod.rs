//! The window: screens, drawing, sound and devices. It holds no rule of the game.

mod art;
mod backdrop;
mod bookmark;
mod crash;
mod favourites;
mod feedback;
mod gui;
mod input;
mod job;
mod kept_file;
mod latest;
mod probe;
mod records;
mod renderer;
mod runner;
mod scene;
mod screens;
mod services;
mod settings;
mod sound;
mod ui;
mod watch;
mod window;

use std::path::PathBuf;

pub(crate) use art::block_pictures;
pub(crate) use favourites::FavouriteList;
pub use probe::FrameProbe;
pub(crate) use records::Records;
pub(crate) use settings::Settings;
pub(crate) use window::{Failure, run};

use crate::content::Content;
use crate::save::Saver;
use crate::sim::Game;

/// What the window starts with.
pub(crate) struct Launch {
    pub content: Content,
    pub home: PathBuf,
    /// With none, it starts on the title screen.
    pub open: Option<(Game, Saver)>,
}
