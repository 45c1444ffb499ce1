//! The pause menu, and what is asked when a save fails.

use egui::{Align2, Area, Context, Id, RichText, Sense, Ui, vec2};

use crate::app::screens::Route;
use crate::app::screens::mode::choose_mode;
use crate::app::ui::{self, Focusing, Tone, paint, theme};
use crate::content::Content;
use crate::sim::Game;
use crate::sim::survival::Survival;

pub(super) enum Choice {
    Resume,
    Settings,
    /// Save, and then go on to this.
    Save(Option<Route>),
    /// Go without saving.
    Leave(Route),
}

pub(super) fn show(context: &Context, game: &mut Game, content: &Content) -> Option<Choice> {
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
        let (choice, mut difficulty) = (ui.vertical_centered_justified(buttons).inner, game.difficulty());
        if ui::labelled(ui, "Mode", 60.0, |ui| choose_mode(ui, &mut difficulty, WIDTH - 60.0 - theme::GAP)) {
            game.set_difficulty(difficulty, content);
        }
        choice
    })
}

/// True when it is dismissed.
pub(super) fn show_ending(context: &Context, game: &Game, survival: &Survival) -> bool {
    let area =
        Area::new(Id::new("ending")).sense(Sense::CLICK).anchor(Align2::CENTER_BOTTOM, vec2(0.0, -24.0));
    let words = |ui: &mut Ui| {
        ui.set_width(560.0);
        ui.label(RichText::new("The beacon burns").font(theme::HEADING).color(theme::ACCENT));
        ui.label(format!("Its light goes up from {}, and somewhere far off a ship turns towards it. Until it comes, the land is yours.", game.world().name));
        ui.colored_label(
            theme::SOFT,
            format!(
                "Played: {}. Enemies slain: {}. Deaths: {}.",
                game.clock(),
                survival.state.kills,
                survival.state.deaths
            ),
        );
        ui::answers(ui, |ui| ui::button(ui, "Play on", Tone::Leading).focused_at_first().clicked())
    };
    area.show(context, |ui| ui::plated(ui, paint::Plate::PANEL.marked(true), 16.0, words)).inner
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
