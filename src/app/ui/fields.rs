//! Widgets that show a value and change it.

use std::ops::RangeInclusive;

use egui::text::{CCursor, CCursorRange};
use egui::{
    Align2, EventFilter, Key, PopupCloseBehavior, Rect, Response, RichText, Sense, TextEdit, Ui, Vec2, vec2,
};

use super::paint::{self, Plate};
use super::theme::{self, GAP, PIXEL, ROW};
use super::{Tone, button, icon_button, pressable};
use crate::app::art::Art;
use crate::world::Seed;

const MOST_LETTERS: usize = 1000;

/// A row with a label `indent` points wide before its widgets.
pub(crate) fn labelled<R>(ui: &mut Ui, label: &str, indent: f32, add: impl FnOnce(&mut Ui) -> R) -> R {
    let row = |ui: &mut Ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(indent, ROW), Sense::hover());
        paint::lettering(ui.painter(), rect.left_center(), Align2::LEFT_CENTER, label, theme::SOFT);
        add(ui)
    };
    ui.horizontal(row).inner
}

/// What is in it is selected when the keyboard enters it, so that typing replaces that.
pub(crate) fn text_field(ui: &mut Ui, text: &mut String, hint: &str, width: f32) -> Response {
    let (rect, _) = ui.allocate_exact_size(vec2(width, ROW), Sense::hover());
    let plate = ui.painter().add(egui::Shape::Noop);
    let field = TextEdit::singleline(text).frame(false).margin(Vec2::ZERO).char_limit(MOST_LETTERS);
    let field = field.hint_text(RichText::new(hint).color(theme::FAINT)).vertical_align(egui::Align::Center);
    let inside = egui::UiBuilder::new().max_rect(rect.shrink2(vec2(10.0, PIXEL)));
    let id = ui.next_auto_id().with("field");
    // Before it reads this frame's text, which is to replace the selection.
    let (has_focus, is_clicked) = (
        ui.memory(|memory| memory.has_focus(id)),
        ui.input(|input| input.pointer.any_down() || input.pointer.any_click()),
    );
    let had_focus =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id.with("had"), false), has_focus));
    if has_focus && !had_focus && !is_clicked {
        select_all(ui.ctx(), id);
    }
    let response =
        ui.new_child(inside).add(field.id(id).desired_width(width).min_size(vec2(0.0, ROW - 2.0 * PIXEL)));
    ui.painter().set(plate, Plate::WELL.marked(response.has_focus()).shape(rect));
    response
}

/// With dice that roll a new seed into it, if there is room for both.
pub(crate) fn seed_field(ui: &mut Ui, seed: &mut String, hint: &str, art: &Art, width: f32) -> Response {
    let has_dice = width >= 170.0;
    let field = text_field(ui, seed, hint, if has_dice { width - ROW - GAP } else { width });
    if has_dice && icon_button(ui, art, art.sprite("dice", 0), ROW).clicked() {
        *seed = Seed::random().to_string();
    }
    field
}

/// Whether Enter has just been pressed in it.
pub(crate) fn is_submitted(field: &Response) -> bool {
    field.lost_focus() && field.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// Whether a text field has the focus.
pub(crate) fn is_typing(context: &egui::Context) -> bool {
    context.memory(|memory| memory.focused()).is_some_and(|id| TextEdit::load_state(context, id).is_some())
}

fn select_all(context: &egui::Context, field: egui::Id) {
    let mut state = TextEdit::load_state(context, field).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(MOST_LETTERS))));
    state.store(context, field);
}

pub(crate) fn checkbox(ui: &mut Ui, is_on: &mut bool, width: f32) -> Response {
    let response = pressable(ui, vec2(width, ROW), if *is_on { Tone::Leading } else { Tone::Quiet });
    let (word, colour) = if *is_on { ("On", theme::TEXT) } else { ("Off", theme::SOFT) };
    paint::lettering(ui.painter(), response.rect.center(), Align2::CENTER_CENTER, word, colour);
    *is_on ^= response.clicked();
    response
}

/// Its arrows and the arrow keys step through the options, and its middle lists them.
/// A `chosen` that is past the last option is shown as "Custom".
pub(crate) fn chooser(ui: &mut Ui, options: &[String], chosen: &mut usize, width: f32) -> Response {
    const ARROW_WIDTH: f32 = 32.0;
    let response = pressable(ui, vec2(width, ROW), Tone::Quiet);
    let (rect, painter) = (response.rect, ui.painter());
    let text = paint::fitted(
        painter,
        options.get(*chosen).map_or("Custom", String::as_str),
        width - 2.0 * ARROW_WIDTH,
    );
    paint::lettering(painter, rect.center(), Align2::CENTER_CENTER, &text, theme::TEXT);
    for (side, arrow) in [(-1.0, "<"), (1.0, ">")] {
        let place = rect.center() + Vec2::X * side * (width - ARROW_WIDTH) / 2.0;
        paint::lettering(painter, place, Align2::CENTER_CENTER, arrow, theme::ACCENT);
    }

    let (list, mut step) = (response.id.with("list"), arrow_steps(&response));
    if response.clicked() {
        match response.interact_pointer_pos().map(|pointer| pointer.x - rect.center().x) {
            Some(offset) if offset.abs() > width / 2.0 - ARROW_WIDTH => step = offset.signum() as i32,
            Some(_) => ui.memory_mut(|memory| memory.toggle_popup(list)),
            None => step = 1,
        }
    }
    let picked = egui::popup_below_widget(ui, list, &response, PopupCloseBehavior::CloseOnClick, |ui| {
        ui.spacing_mut().item_spacing.y = PIXEL;
        let tone = |index: usize| if *chosen == index { Tone::Leading } else { Tone::Quiet };
        let rows = |ui: &mut Ui| {
            (0..options.len()).filter(|&index| button(ui, &options[index], tone(index)).clicked()).min()
        };
        super::scrolling().max_height(6.0 * ROW).show(ui, rows)
    });
    let stepped = (step != 0 && !options.is_empty())
        .then(|| (*chosen as i32 + step).rem_euclid(options.len() as i32) as usize);
    *chosen = picked.flatten().or(stepped).unwrap_or(*chosen);
    response
}

/// A [`chooser`] that returns the new option, if it is not the `current` one.
pub(crate) fn change(ui: &mut Ui, options: &[String], current: Option<usize>, width: f32) -> Option<usize> {
    let before = current.unwrap_or(options.len());
    let mut chosen = before;
    chooser(ui, options, &mut chosen, width);
    (chosen != before).then_some(chosen)
}

/// It moves in whole `step`s, and shows `text`.
pub(crate) fn slider(
    ui: &mut Ui,
    value: &mut f64,
    range: RangeInclusive<f64>,
    step: f64,
    text: &str,
    width: f32,
) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, ROW), Sense::click_and_drag());
    let (least, span) = (*range.start(), range.end() - range.start());
    let nudged = Some(arrow_steps(&response))
        .filter(|&steps| steps != 0)
        .map(|steps| *value + step * f64::from(steps));
    let dragged = response
        .interact_pointer_pos()
        .map(|pointer| least + span * f64::from((pointer.x - rect.left()) / width));
    if let Some(wanted) = dragged.or(nudged) {
        *value = ((wanted / step).round() * step).clamp(least, *range.end());
        response.request_focus();
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    ui.painter().add(Plate::WELL.marked(response.has_focus()).shape(rect));
    progress_bar(ui.painter(), rect.shrink(PIXEL), ((*value - least) / span) as f32, text);
    response
}

/// Presses of the right arrow less those of the left, while the widget has the focus.
fn arrow_steps(widget: &Response) -> i32 {
    if !widget.has_focus() {
        return 0;
    }
    let filter = EventFilter { horizontal_arrows: true, ..EventFilter::default() };
    widget.ctx.memory_mut(|memory| memory.set_focus_lock_filter(widget.id, filter));
    widget
        .ctx
        .input(|input| input.num_presses(Key::ArrowRight) as i32 - input.num_presses(Key::ArrowLeft) as i32)
}

pub(crate) fn progress_bar(painter: &egui::Painter, rect: Rect, done: f32, text: &str) {
    painter.add(Plate::WELL.shape(rect));
    let filled = rect.with_max_x(rect.left() + GAP + (rect.width() - GAP) * done);
    painter.add(Plate::raised(theme::GRASS).shape(filled));
    paint::lettering(painter, rect.center(), Align2::CENTER_CENTER, text, theme::TEXT);
}
