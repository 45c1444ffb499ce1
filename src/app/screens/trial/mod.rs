//! A challenge being played, or shown by the solver's ghost.

mod hud;
mod panels;

use egui::Context;

use super::play::Controls;
use super::settings::SettingsPage;
use super::{Frame, Route, Screen};
use crate::app::bookmark::Bookmark;
use crate::app::input::Action;
use crate::app::job::Job;
use crate::app::records::{Record, Records};
use crate::app::runner::Runner;
use crate::app::scene::Scene;
use crate::app::services::Services;
use crate::app::ui::{self, MapView};
use crate::arcade::Outcome;
use crate::motion::TICKS_PER_SECOND;
use crate::save::Saver;
use crate::sim::{Game, Input};
use crate::world::World;
use crate::worldgen::GenerateError;
use panels::Choice;

/// From the end of an attempt until its result is shown, so that a key that is still busy presses nothing.
const AFTERMATH_SECONDS: f32 = 1.0;

pub(crate) struct Trial {
    runner: Runner,
    controls: Controls,
    minimap: MapView,
    /// For a level that is a saved world.
    saver: Option<Saver>,
    /// What the ghost still has to do.
    ghost: Option<std::vec::IntoIter<Input>>,
    phase: Phase,
    next_level: Option<Job<Result<World, GenerateError>>>,
}

enum Phase {
    Running,
    Paused,
    Settings(SettingsPage),
    /// With the record as it stood before.
    Over {
        seconds: f32,
        record: Option<Record>,
    },
}

/// As minutes, seconds and hundredths.
pub(super) fn time(ticks: u32) -> String {
    let hundredths = u64::from(ticks) * 100 / u64::from(TICKS_PER_SECOND);
    format!("{}:{:02}.{:02}", hundredths / 6000, hundredths / 100 % 60, hundredths % 100)
}

impl Trial {
    pub(super) fn new(mut game: Game, saver: Option<Saver>) -> Self {
        // Its result may be the solver's, and so is no record.
        if game.attempt().is_some_and(|attempt| attempt.outcome.is_some()) {
            game.tick(&Input { retry: true, ..Input::default() });
        }
        let is_under_way = game.attempt().is_some_and(|attempt| attempt.ticks > 0);
        Self {
            runner: Runner::new(game),
            controls: Controls::default(),
            minimap: MapView::default(),
            saver,
            ghost: None,
            phase: if is_under_way { Phase::Paused } else { Phase::Running },
            next_level: None,
        }
    }

    pub(super) fn show_the_way(&mut self) {
        self.retry();
        self.ghost = self.runner.game.solution().map(Vec::into_iter);
        log::info!("the ghost sets out");
    }

    fn retry(&mut self) {
        self.runner.restart();
        (self.ghost, self.phase, self.controls) = (None, Phase::Running, Controls::default());
    }

    fn note_the_end(&mut self, services: &mut Services) -> Option<()> {
        let (world, attempt) = (self.runner.game.world(), self.runner.game.attempt()?);
        let is_a_win = attempt.outcome? == Outcome::Won && self.ghost.is_none();
        let entered = is_a_win.then(|| Records::enter(&services.home, world, attempt.ticks, attempt.score()));
        let record = entered.transpose().unwrap_or_else(|cause| {
            services.notices.warn(format!("This time was not kept: {cause}"));
            None
        });
        self.phase = Phase::Over { seconds: 0.0, record: record.flatten() };
        Some(())
    }

    /// The next seed, and for a course the target that this attempt has earned.
    fn following_level(&self) -> Bookmark {
        let (world, attempt) = (self.runner.game.world(), self.runner.game.attempt());
        let mut level = Bookmark { seed: world.origin.seed.nth_after(1), ..Bookmark::of_world(world) };
        let earned = attempt
            .zip(world.challenge.as_ref())
            .and_then(|(attempt, challenge)| attempt.next_target(challenge));
        if let Some(target) = earned.filter(|_| self.ghost.is_none()) {
            let is_outdone = |text: &String| ["target", "difficulty"].iter().any(|key| text.contains(key));
            level.set.retain(|text| !is_outdone(text));
            level.set.push(format!("target={target}"));
        }
        level
    }

    fn enter_next_level(&mut self, services: &mut Services) {
        let Some(made) = self.next_level.as_mut().and_then(Job::finished) else { return };
        self.next_level = None;
        match made {
            Ok(world) => {
                log::info!("next level: {} {:?}", world.origin.seed, world.origin.overrides);
                self.save(services);
                *self = Self::new(Game::new(world), None);
            }
            Err(cause) => services.notices.warn(ui::sentence(&cause.to_string())),
        }
    }

    /// No more than an attempt can be lost, so a failure does not hold the user back.
    fn save(&mut self, services: &mut Services) {
        if self.ghost.is_some() {
            self.retry();
        }
        if let Some(Err(cause)) = self.saver.as_mut().map(|saver| saver.save(&self.runner.game)) {
            services.notices.warn(format!("The attempt was not saved: {cause}"));
        }
    }

    fn obey(&mut self, choice: Choice, services: &mut Services) -> Option<Route> {
        match choice {
            Choice::Resume => self.phase = Phase::Running,
            Choice::Retry => self.retry(),
            Choice::ShowMe => self.show_the_way(),
            Choice::Settings => self.phase = Phase::Settings(SettingsPage::default()),
            Choice::NextLevel => {
                let (level, content) = (self.following_level(), services.content.clone());
                self.next_level = Some(Job::start(move |reporter| {
                    level.order_from(level.load_generator(&content)?).grow(reporter)
                }));
            }
            Choice::Leave => {
                self.save(services);
                return Some(Route::Challenges(Some(Bookmark::of_world(self.runner.game.world()))));
            }
        }
        None
    }
}

impl Screen for Trial {
    fn update(&mut self, frame: &Frame, services: &mut Services) -> Option<Route> {
        self.enter_next_level(services);
        let [pauses, retries, zooms_in, zooms_out] =
            [Action::Pause, Action::Retry, Action::ZoomIn, Action::ZoomOut]
                .map(|action| services.settings.keys.is_pressed(action, frame.devices));
        match &mut self.phase {
            Phase::Settings(page) => {
                if page.update(frame, services).is_some() {
                    self.phase = Phase::Paused;
                }
            }
            _ if retries => self.retry(),
            Phase::Running if pauses => self.phase = Phase::Paused,
            Phase::Running => {
                self.controls.read(frame, &services.settings.keys, &self.runner);
                self.runner.zoom_by(i32::from(zooms_in) - i32::from(zooms_out), frame.screen);
            }
            Phase::Paused if pauses => self.phase = Phase::Running,
            Phase::Paused => self.controls.let_go(),
            Phase::Over { .. } if frame.wants_back() => return self.obey(Choice::Leave, services),
            Phase::Over { seconds, .. } => {
                if (AFTERMATH_SECONDS - frame.seconds..AFTERMATH_SECONDS).contains(seconds) {
                    log::info!("screen: result");
                }
                *seconds += frame.seconds;
            }
        }
        if matches!(self.phase, Phase::Running | Phase::Over { .. }) {
            self.runner.run(frame.seconds, services, || match &mut self.ghost {
                Some(ghost) => ghost.next().unwrap_or_default(),
                None => self.controls.next_input(),
            });
        }
        if matches!(self.phase, Phase::Running) {
            self.note_the_end(services);
        }
        self.runner.scene.shows_a_ghost = self.ghost.is_some();
        self.runner.present(frame, services);
        self.controls.aim(frame, &self.runner.scene.camera);
        None
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        let (game, is_ghost) = (&self.runner.game, self.ghost.is_some());
        let attempt = game.attempt()?;
        hud::show(context, (game, attempt), &mut self.minimap, &services.art);
        let choice = match &mut self.phase {
            Phase::Running => {
                hud::show_advice(context, &self.runner, is_ghost, &services.settings.keys);
                None
            }
            Phase::Paused => panels::show_pause(context, game.world()),
            Phase::Settings(page) => {
                page.show(context, services)?;
                self.phase = Phase::Paused;
                None
            }
            Phase::Over { seconds: ..AFTERMATH_SECONDS, .. } => None,
            Phase::Over { .. } if is_ghost => panels::show_ghosts_result(context, attempt),
            Phase::Over { record, .. } => panels::show_result(context, &self.runner, record.as_ref()),
        };
        self.obey(choice.filter(|_| self.next_level.is_none())?, services)
    }

    fn scene(&self) -> Option<&Scene> {
        Some(&self.runner.scene)
    }

    fn close(&mut self, services: &mut Services) -> Option<Route> {
        self.save(services);
        Some(Route::Quit)
    }

    fn reload(&mut self, _has_new_art: bool, _services: &mut Services) -> Option<Route> {
        self.runner.scene = Scene::default();
        None
    }

    fn is_capturing_keys(&self) -> bool {
        matches!(&self.phase, Phase::Settings(page) if page.is_capturing_keys())
    }
}
