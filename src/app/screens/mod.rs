//! One file a screen, and the ways between them.

mod atlas;
mod challenges;
mod create;
mod founding;
mod mode;
mod play;
mod preview;
mod settings;
mod specimen;
mod title;
mod trial;
mod tuning;
mod workshop;
mod world_dialog;
mod world_row;
mod worlds;

use std::time::Duration;

pub(super) use play::Play;

use super::bookmark::Bookmark;
use super::input::{Button, Devices};
use super::scene::Scene;
use super::services::Services;
use crate::save::{Saver, WorldFile};
use crate::sim::Game;

/// The facts of one frame.
pub(super) struct Frame<'a> {
    /// Since the last frame.
    pub seconds: f32,
    /// How long the last frame took before it was handed to the graphics driver.
    pub busy: Duration,
    /// The window's size in pixels.
    pub screen: [i32; 2],
    pub devices: &'a Devices,
    pub gui: &'a egui::Context,
}

impl Frame<'_> {
    /// Escape was pressed, and not just to close a list.
    fn wants_back(&self) -> bool {
        self.devices.is_pressed(Button::ESCAPE) && !self.gui.memory(|memory| memory.any_popup_open())
    }
}

pub(super) trait Screen {
    /// Once a frame: answers the keys and moves its work on.
    fn update(&mut self, frame: &Frame, services: &mut Services) -> Option<Route>;

    /// Lays out its widgets.
    fn show(&mut self, context: &egui::Context, services: &mut Services) -> Option<Route>;

    /// What is behind its widgets, if that is not the menus' backdrop.
    fn scene(&self) -> Option<&Scene> {
        None
    }

    /// The user has asked to close the window.
    fn close(&mut self, _services: &mut Services) -> Option<Route> {
        Some(Route::Quit)
    }

    /// The user's templates have changed, or with `has_new_art`, the assets.
    fn reload(&mut self, _has_new_art: bool, _services: &mut Services) -> Option<Route> {
        None
    }

    /// After a panic: keeps any unsaved work apart from its last save, and says where.
    fn rescue(&mut self, _services: &Services) -> Option<Result<String, String>> {
        None
    }

    /// Whether the next key is to be bound, and not obeyed.
    fn is_capturing_keys(&self) -> bool {
        false
    }
}

pub(super) enum Route {
    Title,
    Worlds,
    Create,
    /// On a level, or on a new one.
    Challenges(Option<Bookmark>),
    Workshop,
    /// One that has been made ready, with its name.
    Open(&'static str, Box<dyn Screen>),
    /// A world that is being played, once its lock is free.
    Reopen(WorldFile),
    Atlas,
    Settings,
    Play(Box<(Game, Saver)>),
    Quit,
}

impl Route {
    /// `None` means that the window closes.
    pub fn open(self, services: &mut Services) -> Option<Box<dyn Screen>> {
        let (name, screen): (&str, Box<dyn Screen>) = match self {
            Self::Title => ("title", Box::new(title::Title)),
            Self::Worlds => ("worlds", Box::new(worlds::Worlds::new(services))),
            Self::Create => ("create", Box::new(create::Create::new(services))),
            Self::Atlas => ("atlas", Box::new(atlas::Atlas::new(None, Default::default(), services))),
            Self::Settings => ("settings", Box::new(settings::SettingsPage::default())),
            Self::Challenges(level) => {
                ("challenges", Box::new(challenges::Challenges::new(level.as_ref(), services)))
            }
            Self::Workshop => ("workshop", Box::new(workshop::Workshop::new(None, services))),
            Self::Open(name, screen) => (name, screen),
            Self::Reopen(file) => {
                let opened = file
                    .open(&services.content)
                    .inspect_err(|cause| services.notices.warn(cause.to_string()));
                return opened.map_or(Self::Worlds, |open| Self::Play(Box::new(open))).open(services);
            }
            Self::Play(open) if open.0.attempt().is_some() => {
                ("trial", Box::new(trial::Trial::new(open.0, Some(open.1))))
            }
            Self::Play(open) => ("play", Box::new(Play::new(open.0, open.1))),
            Self::Quit => return None,
        };
        log::info!("screen: {name}");
        Some(screen)
    }
}
