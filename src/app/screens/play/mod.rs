//! A world being played.

mod bag;
mod bestiary;
mod book;
mod controls;
mod figures;
mod hud;
mod inspector;
mod map;
mod overlay;
mod pause;
mod picker;
mod planning;
mod slot;
mod stencil;
mod target;
mod vitals;

use egui::Context;

use super::{Frame, Route, Screen};
use crate::app::feedback::Cue;
use crate::app::runner::Runner;
use crate::app::scene::Scene;
use crate::app::services::Services;
use crate::app::ui::{self, MapView};
use crate::save::Saver;
use crate::sim::survival::Command;
use crate::sim::{Game, Input, Ticks};
use crate::world::WorldName;
use bag::Bag;
pub(super) use controls::Controls;
use figures::Figures;
pub(super) use hud::{show_corner_map, show_hotbar};
use overlay::Overlay;
use pause::FailedSave;
use planning::Planning;
pub(super) use vitals::paint_bar;

pub(crate) struct Play {
    runner: Runner,
    saver: Saver,
    /// The game's clock when the latest save began.
    saved_at: Ticks,
    controls: Controls,
    overlay: Overlay,
    minimap: MapView,
    figures: Option<Figures>,
}

impl Play {
    pub fn new(game: Game, saver: Saver) -> Self {
        let planning =
            Planning::open(&game).filter(|_| game.world().antland.is_scenario() && game.survival().is_none());
        Self {
            saved_at: game.clock(),
            runner: Runner::new(game),
            saver,
            controls: Controls::default(),
            overlay: planning.map_or(Overlay::None, Overlay::Planning),
            minimap: MapView::default(),
            figures: None,
        }
    }

    pub fn game(&self) -> &Game {
        &self.runner.game
    }

    pub fn saved_at(&self) -> Ticks {
        self.saved_at
    }

    /// Runs the game for a frame, on the user's input unless a `script` replaces that.
    pub fn advance(&mut self, frame: &Frame, services: &mut Services, script: Option<&Input>) {
        if self.overlay.lets_the_game_go_on() {
            self.runner.run(frame.seconds, services, || {
                script.copied().unwrap_or_else(|| self.controls.next_input())
            });
        }
        match (self.runner.feedback.cue.take(), &self.overlay) {
            (Some(Cue::OpenBag), Overlay::None) => self.overlay = Overlay::Bag(Bag::default()),
            (Some(Cue::ShutBag), Overlay::Bag(_)) => self.shut_bag(),
            (Some(Cue::ShutBag), Overlay::Planning(_)) => self.overlay = Overlay::None,
            (Some(Cue::Ending), _) => self.overlay = Overlay::Ending,
            _ => {}
        }
        self.autosave(services);
        self.runner.free_eye =
            if let Overlay::Planning(planning) = &self.overlay { Some(planning.eye) } else { None };
        self.runner.present(frame, services);
    }

    fn shut_bag(&mut self) {
        self.controls.command(Command::Close);
        self.overlay = Overlay::None;
    }

    fn autosave(&mut self, services: &mut Services) {
        let game = &self.runner.game;
        let interval = u64::from(services.settings.autosave_seconds.0) * u64::from(self.runner.pace);
        if game.clock().whole_seconds() >= self.saved_at.whole_seconds() + interval {
            self.saved_at = game.clock();
            self.saver.begin(game);
        }
        match self.saver.finished() {
            Some(Ok(())) => log::info!("autosaved"),
            Some(Err(cause)) => {
                services.notices.warn(format!("The autosave failed: {cause}. It will be tried again."))
            }
            None => {}
        }
    }

    /// Saves, and then goes where `next` says. If the save fails, the user is asked first.
    fn save(&mut self, next: Option<Route>, services: &mut Services) -> Option<Route> {
        self.saved_at = self.game().clock();
        if let Err(cause) = self.saver.save(&self.runner.game) {
            log::info!("failure: {cause}");
            self.overlay =
                Overlay::FailedSave(FailedSave { cause: ui::sentence(&format!("{cause}.")), next });
            return None;
        }
        services.notices.tell("Saved.");
        self.overlay = Overlay::Pause;
        next
    }
}

impl Screen for Play {
    fn update(&mut self, frame: &Frame, services: &mut Services) -> Option<Route> {
        let was_bare = matches!(self.overlay, Overlay::None);
        if let Overlay::Settings(page) = &mut self.overlay {
            if page.update(frame, services).is_some() {
                self.overlay = Overlay::Pause;
            }
        } else {
            self.answer_keys(frame, services);
        }
        let keys = &services.settings.keys;
        match self.overlay {
            Overlay::None if was_bare => self.controls.read(frame, keys, &self.runner),
            Overlay::Picker => self.controls.read_hotbar(frame, keys, &self.runner.game),
            _ => {}
        }
        if !matches!(self.overlay, Overlay::None) {
            self.controls.let_go();
        }
        if let Overlay::Planning(planning) = &mut self.overlay {
            planning.update(frame, keys, &mut self.runner, &mut self.controls);
        }
        if let Overlay::Stencil(stencil) = &mut self.overlay {
            stencil.update(frame, &mut self.runner, services);
            if !stencil.is_naming() {
                self.controls.read_steering(frame, &services.settings.keys);
            }
        }
        self.advance(frame, services, None);
        self.controls.aim(frame, &self.runner.scene.camera);
        if let Some(figures) = &mut self.figures {
            figures.count(frame, &self.runner.scene);
        }
        None
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        let game = &self.runner.game;
        if matches!(self.overlay, Overlay::None | Overlay::Picker) {
            self.controls.select(hud::show_hotbar(context, game, services));
        }
        if let Some(survival) = game.survival().filter(|_| !matches!(self.overlay, Overlay::Planning(_))) {
            vitals::show_bars(context, game, survival, &services.art);
            if matches!(self.overlay, Overlay::None) && self.figures.is_none() {
                vitals::show_steps(context, game, survival, &services.settings.keys);
            }
        }
        vitals::show_feedback(
            context,
            &self.runner.feedback,
            (game, &self.runner.scene.camera),
            &services.art,
        );
        if matches!(self.overlay, Overlay::None) {
            target::show(context, &self.runner, &services.art, self.controls.target());
            self.controls.inspected.take_if(|&mut id| {
                !inspector::show(context, game, &self.runner.scene.camera, id, &services.settings.keys)
            });
            hud::show_pace(context, self.runner.pace, &services.settings.keys);
            match &self.figures {
                Some(figures) => figures.show(context, game, &self.runner.scene),
                None => hud::show_hints(context, game, &services.settings.keys),
            }
            if hud::show_minimap(context, &mut self.minimap, game, &services.art).clicked() {
                self.overlay = Overlay::Map(map::FullMap::new(game));
            }
        }
        self.show_overlay(context, services)
    }

    fn scene(&self) -> Option<&Scene> {
        Some(&self.runner.scene)
    }

    fn close(&mut self, services: &mut Services) -> Option<Route> {
        self.save(Some(Route::Quit), services)
    }

    /// New blocks can have other ids, so the world is saved and opened again.
    fn reload(&mut self, has_new_art: bool, services: &mut Services) -> Option<Route> {
        has_new_art.then(|| self.runner.scene = Scene::default())?;
        self.save(Some(Route::Reopen(self.saver.file().clone())), services)
    }

    fn rescue(&mut self, services: &Services) -> Option<Result<String, String>> {
        let name =
            services.worlds.free_name(&WorldName::tidied(&format!("Rescued {}", self.game().world().name)));
        self.runner.game.rename(name.clone());
        Some(
            services
                .worlds
                .create(self.game())
                .map(|_| format!("the world `{name}`"))
                .map_err(|cause| cause.to_string()),
        )
    }

    fn is_capturing_keys(&self) -> bool {
        matches!(&self.overlay, Overlay::Settings(page) if page.is_capturing_keys())
    }
}
