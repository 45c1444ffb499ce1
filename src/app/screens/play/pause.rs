//! The pause menu, and what is asked when a save fails.

use egui::{Context, Ui};

use crate::app::screens::Route;
use crate::app::ui::{self, Focusing, Tone, paint, theme};
use crate::sim::Game;

pub(super) enum Choice {
    Resume,
    Settings,
    /// Save, and then go on to this.
    Save(Option<Route>),
    /// Go without saving.
    Leave(Route),
}

pub(super) fn show(context: &Context, game: &Game) -> Option<Choice> {
    const WIDTH: f32 = 300.0;
    let buttons = |ui: &mut Ui| {
        ui::chosen([
            (ui::button(ui, "Resume", Tone::Leading).focused_at_first(), Choice::Resume),
            (ui::button(ui, "Save", Tone::Plain), Choice::Save(None)),
            (ui::button(ui, "Settings", Tone::Plain), Choice::Settings),
            (ui::button(ui, "Save and quit", Tone::Plain), Choice::Save(Some(Route::Title))),
        ])
    };
    ui::panel(context, "Paused", WIDTH, |ui| {
        let world = game.world();
        ui.label(paint::fitted(ui.painter(), world.name.as_str(), WIDTH));
        ui.colored_label(
            theme::SOFT,
            paint::fitted(ui.painter(), &format!("Seed {}", world.origin.seed), WIDTH),
        );
        ui.vertical_centered_justified(buttons).inner
    })
}

pub(super) struct FailedSave {
    pub cause: String,
    /// Where the user was going.
    pub next: Option<Route>,
}

impl FailedSave {
    pub fn show(&mut self, context: &Context) -> Option<Choice> {
        ui::dialog(context, "Not saved", |ui| {
            ui.label(&self.cause);
            ui.colored_label(theme::SOFT, "The last good save is unharmed.");
            ui::answers(ui, |ui| {
                let again = ui::button(ui, "Try again", Tone::Leading).focused_at_first();
                let stay = ui::button(ui, "Keep playing", Tone::Plain);
                if self.next.is_some() && ui::button(ui, "Quit anyway", Tone::Dangerous).clicked() {
                    return self.next.take().map(Choice::Leave);
                }
                again
                    .clicked()
                    .then(|| Choice::Save(self.next.take()))
                    .or(stay.clicked().then_some(Choice::Resume))
            })
        })
    }
}
