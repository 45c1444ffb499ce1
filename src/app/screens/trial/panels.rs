//! The pause menu and the result of a challenge.

use egui::{Align2, Color32, Context, Sense, Ui, vec2};

use super::time;
use crate::app::records::Record;
use crate::app::runner::Runner;
use crate::app::ui::{self, Focusing, Tone, paint, theme};
use crate::arcade::{Attempt, Outcome};
use crate::world::World;
use crate::world::challenge::Kind;

const MENU_WIDTH: f32 = 300.0;
const RESULT_WIDTH: f32 = 460.0;

#[derive(Clone, Copy)]
pub(super) enum Choice {
    Resume,
    Retry,
    ShowMe,
    NextLevel,
    Settings,
    Leave,
}

/// The first one leads, and has the focus.
fn buttons(ui: &mut Ui, choices: &[(&str, Choice)]) -> Option<Choice> {
    let button = |(index, &(text, choice)): (usize, &(&str, Choice))| match index {
        0 => (ui::button(ui, text, Tone::Leading).focused_at_first(), choice),
        _ => (ui::button(ui, text, Tone::Plain), choice),
    };
    ui::chosen(choices.iter().enumerate().map(button).collect::<Vec<_>>())
}

fn row(ui: &mut Ui, label: &str, figure: &str, colour: Color32) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 20.0), Sense::hover());
    paint::lettering(ui.painter(), rect.left_center(), Align2::LEFT_CENTER, label, colour);
    paint::lettering(ui.painter(), rect.right_center(), Align2::RIGHT_CENTER, figure, colour);
}

pub(super) fn show_pause(context: &Context, world: &World) -> Option<Choice> {
    let choices = [
        ("Resume", Choice::Resume),
        ("Retry", Choice::Retry),
        ("Show me", Choice::ShowMe),
        ("Settings", Choice::Settings),
        ("Leave", Choice::Leave),
    ];
    ui::panel(context, "Paused", MENU_WIDTH, |ui| {
        let level = format!("{}, seed {}", ui::spoken(&world.origin.generator), world.origin.seed);
        ui.colored_label(theme::SOFT, paint::fitted(ui.painter(), &level, MENU_WIDTH));
        ui.vertical_centered_justified(|ui| buttons(ui, &choices)).inner
    })
}

pub(super) fn show_ghosts_result(context: &Context, attempt: &Attempt) -> Option<Choice> {
    let choices = [
        ("My turn", Choice::Retry),
        ("Again", Choice::ShowMe),
        ("Next level", Choice::NextLevel),
        ("Leave", Choice::Leave),
    ];
    ui::panel(context, "That is one way", RESULT_WIDTH, |ui| {
        row(ui, "The solver's time", &time(attempt.ticks), theme::TEXT);
        ui::answers(ui, |ui| buttons(ui, &choices))
    })
}

/// `record` is the level's as it stood before this attempt.
pub(super) fn show_result(context: &Context, runner: &Runner, record: Option<&Record>) -> Option<Choice> {
    let (attempt, challenge) = (runner.game.attempt()?, runner.game.world().challenge.as_ref()?);
    let has_won = attempt.outcome == Some(Outcome::Won);
    let title = match attempt.objective.kind {
        _ if !has_won => "Out of lives",
        Kind::Descent => "Through the door",
        Kind::Isles => "The diamond!",
        Kind::Course => "Past the flag",
    };
    let mut choices = [
        ("Next level", Choice::NextLevel),
        ("Retry", Choice::Retry),
        ("Show me", Choice::ShowMe),
        ("Leave", Choice::Leave),
    ];
    choices.swap(0, usize::from(!has_won));
    ui::panel(context, title, RESULT_WIDTH, |ui| {
        if has_won {
            show_figures(ui, attempt, challenge.par, record);
        } else {
            ui.label(runner.feedback.epitaph.as_deref().unwrap_or_default());
        }
        if let Some((next, grading)) = attempt.next_target(challenge).zip(challenge.grading.as_ref()) {
            let change = ["easier", "as hard", "harder"][(next.cmp(&grading.target) as i8 + 1) as usize];
            ui.colored_label(theme::FAINT, format!("The next course will be {change}, at {next}."));
        }
        ui::answers(ui, |ui| buttons(ui, &choices))
    })
}

fn show_figures(ui: &mut Ui, attempt: &Attempt, par: u32, record: Option<&Record>) {
    let praised =
        |label: &str, is_best: bool| if is_best { format!("{label}: your best!") } else { label.into() };
    let is_fastest = record.is_some_and(|record| attempt.ticks < record.ticks);
    row(ui, &praised("Time", is_fastest), &time(attempt.ticks), theme::ACCENT);
    record.inspect(|record| row(ui, "Your best before", &time(record.ticks), theme::SOFT));
    row(ui, "The solver's", &time(par), theme::SOFT);
    ui.add_space(theme::GAP);
    for (label, points) in attempt.tally().into_iter().filter(|(_, points)| *points != 0) {
        row(ui, label, &format!("{points:+}"), theme::SOFT);
    }
    let is_highest = record.is_some_and(|record| attempt.score() > record.score);
    row(ui, &praised("Score", is_highest), &attempt.score().to_string(), theme::ACCENT);
}
