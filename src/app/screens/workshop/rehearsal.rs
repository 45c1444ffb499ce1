//! Drops the player into what is being edited. Nothing that is done there is kept.

use egui::{Align2, Context, LayerId, Vec2};

use crate::app::runner::Runner;
use crate::app::screens::Frame;
use crate::app::screens::play::{Controls, show_hotbar};
use crate::app::services::Services;
use crate::app::ui::{paint, theme};
use crate::sim::Game;
use crate::world::World;

pub(super) struct Rehearsal {
    pub runner: Runner,
    controls: Controls,
}

impl Rehearsal {
    pub fn of(world: World) -> Self {
        log::info!("screen: test");
        Self { runner: Runner::new(Game::new(world)), controls: Controls::default() }
    }

    pub fn update(&mut self, frame: &Frame, services: &mut Services) {
        self.controls.read(frame, &services.settings.keys, &self.runner);
        self.runner.run(frame.seconds, services, || self.controls.next_input());
        self.runner.present(frame, services);
        self.controls.aim(frame, &self.runner.scene.camera);
    }

    pub fn show(&mut self, context: &Context, services: &Services) {
        if self.runner.game.attempt().is_none() {
            self.controls.select(show_hotbar(context, &self.runner.game, services));
        }
        let (painter, top) = (
            context.layer_painter(LayerId::background()),
            context.screen_rect().center_top() + Vec2::Y * 12.0,
        );
        paint::outlined(
            &painter,
            top,
            Align2::CENTER_TOP,
            "A test: nothing here is kept. Esc goes back to the editor.",
            theme::ACCENT,
        );
    }
}
