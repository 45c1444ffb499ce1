//! Saves a new world and opens it.

use super::Route;
use crate::app::job::Job;
use crate::app::services::Services;
use crate::app::ui;
use crate::save::{SaveError, Saver};
use crate::sim::Game;
use crate::world::World;

pub(super) struct Founding(Job<Result<(Game, Saver), SaveError>>);

impl Founding {
    pub fn start(world: World, services: &Services) -> Self {
        let worlds = services.worlds.clone();
        Self(Job::start(move |_| {
            let game = Game::new(world);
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
