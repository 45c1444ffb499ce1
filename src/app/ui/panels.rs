//! The frames that hold widgets.

use std::hash::Hash;

use egui::{Align, Align2, Area, Context, Frame, Id, Layout, Modal, Rect, Sense, Ui, UiBuilder, Vec2, vec2};

use super::paint::{self, Plate};
use super::theme::{self, GAP, PIXEL, ROW};
use super::{progress_bar, sentence};
use crate::app::job::Progress;

const PADDING: f32 = 16.0;

/// Puts `plate` behind whatever `add` adds.
pub(crate) fn plated<R>(ui: &mut Ui, plate: Plate, padding: f32, add: impl FnOnce(&mut Ui) -> R) -> R {
    let behind = ui.painter().add(egui::Shape::Noop);
    let shown = Frame::NONE.inner_margin(padding).show(ui, add);
    ui.painter().set(behind, plate.shape(shown.response.rect));
    shown.inner
}

/// In the middle of the window, `width` wide and as tall as it needs.
pub(crate) fn panel<R>(context: &Context, title: &str, width: f32, add: impl FnOnce(&mut Ui) -> R) -> R {
    let area = Area::new(Id::new(title)).sense(Sense::CLICK).anchor(Align2::CENTER_CENTER, Vec2::ZERO);
    area.show(context, |ui| framed(ui, title, width, add)).inner
}

/// A panel that takes `most` points, or as much of that as the window has.
pub(crate) fn page<R>(context: &Context, title: &str, most: Vec2, add: impl FnOnce(&mut Ui) -> R) -> R {
    let size =
        (most.min(context.screen_rect().size() - Vec2::splat(2.0 * PADDING + 2.0 * GAP)) / 4.0).floor() * 4.0;
    panel(context, title, size.x, |ui| {
        let (_, rect) = ui.allocate_space(vec2(size.x, size.y - ui.min_rect().height() - GAP));
        add(&mut ui.new_child(UiBuilder::new().max_rect(rect)))
    })
}

/// A panel that must be answered before anything under it is used.
pub(crate) fn dialog<R>(context: &Context, title: &str, add: impl FnOnce(&mut Ui) -> R) -> R {
    let modal =
        Modal::new(Id::new(title)).frame(Frame::NONE).backdrop_color(theme::OUTLINE.gamma_multiply(0.6));
    modal.show(context, |ui| framed(ui, title, 560.0, add)).inner
}

/// A dialog's row of buttons, which fills from the right.
pub(crate) fn answers<R>(ui: &mut Ui, add: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space(GAP);
    ui.allocate_ui_with_layout(vec2(ui.available_width(), ROW), Layout::right_to_left(Align::Center), add)
        .inner
}

fn heading(ui: &mut Ui, text: &str) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
    let lettering = (text, theme::HEADING, theme::ACCENT);
    paint::shadowed(
        ui.painter(),
        rect.left_center() - Vec2::Y * 4.0,
        Align2::LEFT_CENTER,
        lettering,
        &[Vec2::DOWN * 2.0],
    );
}

/// The room in the heading, which fills from the right. It is asked for before anything is added under that.
pub(crate) fn beside_heading(ui: &mut Ui) -> Ui {
    const TITLE_WIDTH: f32 = 130.0;
    let page = ui.available_rect_before_wrap();
    let room = Rect::from_x_y_ranges(
        page.left() + TITLE_WIDTH..=page.right(),
        page.top() - ROW - GAP..=page.top() - GAP,
    );
    ui.new_child(
        UiBuilder::new().id_salt("heading").max_rect(room).layout(Layout::right_to_left(Align::Center)),
    )
}

pub(crate) fn part(ui: &mut Ui, salt: impl Hash, rect: Rect) -> Ui {
    ui.new_child(UiBuilder::new().id_salt(salt).max_rect(rect))
}

pub(crate) fn warning_over(ui: &mut Ui, rect: Rect, text: &str) {
    let plate = Plate { outline: theme::WARNING, ..Plate::PANEL };
    plated(&mut part(ui, "warning", rect.shrink(2.0 * GAP)), plate, 10.0, |ui| {
        ui.colored_label(theme::WARNING, sentence(text))
    });
}

/// A bar in the middle of `rect`, once the work has proved slow.
pub(in crate::app) fn progress_over(ui: &Ui, rect: Rect, progress: Option<Progress>) {
    if let Some(progress) = progress.filter(Progress::is_slow) {
        let bar = Align2::CENTER_CENTER.align_size_within_rect(vec2(280.0, ROW), rect);
        progress_bar(ui.painter(), bar, progress.done, &sentence(&progress.stage));
    }
}

/// Splits a page into its body and a row of buttons at its foot, which fills from the right.
pub(crate) fn footer(ui: &mut Ui) -> (Ui, Ui) {
    let room = ui.available_rect_before_wrap();
    let (body, foot) = room.split_top_bottom_at_y(room.bottom() - ROW);
    let body = UiBuilder::new().id_salt("body").max_rect(body.with_max_y(body.bottom() - 1.5 * GAP));
    let foot = UiBuilder::new().id_salt("foot").max_rect(foot).layout(Layout::right_to_left(Align::Center));
    (ui.new_child(body), ui.new_child(foot))
}

fn framed<R>(ui: &mut Ui, title: &str, width: f32, add: impl FnOnce(&mut Ui) -> R) -> R {
    let behind = ui.painter().add(egui::Shape::Noop);
    let shown = Frame::NONE.inner_margin(PADDING).show(ui, |ui| {
        ui.set_width(width);
        heading(ui, title);
        add(ui)
    });
    ui.painter().set(behind, timber_frame(shown.response.rect));
    shown.inner
}

fn timber_frame(rect: Rect) -> egui::Shape {
    let inside = Plate { top: theme::WELL, bottom: theme::PANEL, ..Plate::PANEL };
    let mut shapes =
        vec![Plate::raised(theme::TIMBER).shape(rect.expand(PIXEL)), inside.shape(rect.shrink(2.0 * PIXEL))];
    for corner in [Align2::LEFT_TOP, Align2::RIGHT_TOP, Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM] {
        let stud = corner.align_size_within_rect(Vec2::splat(7.0 * PIXEL), rect.expand(2.0 * PIXEL));
        shapes.push(Plate::raised([theme::TIMBER[2], theme::WARNING, theme::ACCENT]).shape(stud));
    }
    egui::Shape::Vec(shapes)
}
