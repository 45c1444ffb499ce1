//! Saves a new world and opens it.

use super::Route;
use crate::app::job::Job;
use crate::app::services::Services;
use crate::app::ui;
use crate::save::{SaveError, Saver};
use crate::sim::{Difficulty, Game};
use crate::world::{World, WorldName};

pub(super) struct Founding(Job<Result<(Game, Saver), SaveError>>);

impl Founding {
    pub fn start(world: World, difficulty: Option<Difficulty>, services: &Services) -> Self {
        let (worlds, content) = (services.worlds.clone(), services.content.clone());
        Self(Job::start(move |_| {
            let mut game = Game::new(world);
            game.set_difficulty(difficulty, &content);
            worlds.create(&game).map(|(_, saver)| (game, saver))
        }))
    }

    /// Once it has ended: the way into the world, or none if it failed, which the user is told.
    pub fn finished(&mut self, services: &mut Services) -> Option<Option<Route>> {
        let outcome =
            self.0.finished()?.inspect_err(|cause| services.notices.warn(ui::sentence(&cause.to_string())));
        Some(outcome.ok().map(|open| Route::Play(Box::new(open))))
    }
}

/// How a world from the atlas is to be played.
pub(super) struct Charter {
    /// In place of its generator and seed.
    pub name: Option<WorldName>,
    pub difficulty: Option<Difficulty>,
}

impl Default for Charter {
    fn default() -> Self {
        Self { name: None, difficulty: Some(Difficulty::Normal) }
    }
}
