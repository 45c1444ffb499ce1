//! A column that scrolls. The bar is drawn here, since egui's own takes the keyboard's focus and does not show it.

use std::hash::Hash;

use egui::scroll_area::ScrollBarVisibility;
use egui::{Id, Key, Rect, ScrollArea, Sense, Ui};

use super::theme::{self, GAP, ROW};

const BAR_WIDTH: f32 = 10.0;
const LEAST_HANDLE: f32 = 24.0;
/// What the bar takes of the width, while there is more than fits.
pub(crate) const BAR_ROOM: f32 = GAP + BAR_WIDTH;

pub(crate) struct Scrolling {
    area: ScrollArea,
    salt: Id,
    obeys_page_keys: bool,
}

pub(crate) fn scrolling() -> Scrolling {
    let area =
        ScrollArea::vertical().drag_to_scroll(false).scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden);
    Scrolling { area, salt: Id::new("scrolling"), obeys_page_keys: false }
}

impl Scrolling {
    pub fn id_salt(self, salt: impl Hash) -> Self {
        Self { salt: Id::new(salt), ..self }
    }

    pub fn max_height(self, height: f32) -> Self {
        Self { area: self.area.max_height(height), ..self }
    }

    /// It takes all the room, however little it holds.
    pub fn filling(self) -> Self {
        Self { area: self.area.auto_shrink(false), ..self }
    }

    /// For text, which the focus cannot bring into view.
    pub fn by_page_keys(self) -> Self {
        Self { obeys_page_keys: true, ..self }
    }

    pub fn show<R>(self, ui: &mut Ui, add: impl FnOnce(&mut Ui) -> R) -> R {
        self.show_viewport(ui, |ui, _| add(ui))
    }

    /// `add` is told which part is in view.
    pub fn show_viewport<R>(self, ui: &mut Ui, add: impl FnOnce(&mut Ui, Rect) -> R) -> R {
        let bar = ui.id().with((self.salt, "bar"));
        let overflowed: bool = ui.data(|data| data.get_temp(bar)).unwrap_or_default();
        let width = ui.available_width() - if overflowed { BAR_ROOM } else { 0.0 };
        let mut shown = self.area.id_salt(self.salt).max_width(width).show_viewport(ui, add);
        let (view, height) = (shown.inner_rect, shown.content_size.y);
        ui.data_mut(|data| data.insert_temp(bar, height > view.height() + 1.0));
        if overflowed {
            let left = view.right() + GAP;
            let track = Rect::from_x_y_ranges(left..=left + BAR_WIDTH, view.y_range());
            let pages = if self.obeys_page_keys { pages_turned(ui) } else { 0.0 };
            shown.state.offset.y += pages * (view.height() - ROW).max(ROW);
            show_bar(ui, bar, track, height, &mut shown.state.offset.y);
            shown.state.store(ui.ctx(), shown.id);
        }
        shown.inner
    }
}

fn pages_turned(ui: &Ui) -> f32 {
    ui.input(|input| input.num_presses(Key::PageDown) as f32 - input.num_presses(Key::PageUp) as f32)
}

/// `height` is that of all the content, and `offset` how much of it is above the view.
fn show_bar(ui: &Ui, id: Id, track: Rect, height: f32, offset: &mut f32) {
    let response = ui.interact(track.expand2(egui::Vec2::X * GAP / 2.0), id, Sense::CLICK | Sense::DRAG);
    let length = (track.height() * track.height() / height).max(LEAST_HANDLE).min(track.height());
    let (hidden, travel) = ((height - track.height()).max(1.0), (track.height() - length).max(1.0));
    let handle_at = |offset: f32| {
        let top = (track.top() + travel * offset / hidden).round();
        Rect::from_x_y_ranges(track.x_range(), top..=top + length.round())
    };
    let (is_pressed, motion, wheel) =
        ui.input(|input| (input.pointer.any_pressed(), input.pointer.delta().y, input.smooth_scroll_delta.y));
    match response.interact_pointer_pos() {
        Some(pointer) if is_pressed && !handle_at(*offset).y_range().contains(pointer.y) => {
            *offset = (pointer.y - track.top() - length / 2.0) * hidden / travel;
        }
        Some(_) if !is_pressed => *offset += motion * hidden / travel,
        None if response.hovered() => *offset -= wheel,
        _ => {}
    }
    *offset = offset.clamp(0.0, hidden);
    let colour = match (response.is_pointer_button_down_on(), response.hovered()) {
        (true, _) => theme::ACCENT,
        (_, true) => theme::SOFT,
        _ => theme::RIM,
    };
    ui.painter().rect_filled(track, 0.0, theme::WELL);
    ui.painter().rect_filled(handle_at(*offset), 0.0, colour);
}
