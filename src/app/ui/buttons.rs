use egui::{Align2, Id, Rect, Response, Sense, Ui, Vec2, vec2};

use super::paint::{self, Plate};
use super::theme::{self, PIXEL, ROW};
use crate::app::art::{Art, Sprite};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    /// What the screen is for.
    Leading,
    Plain,
    Quiet,
    Dangerous,
}

impl Tone {
    /// For one of several buttons that choose what a page shows.
    pub fn of_tab(is_chosen: bool) -> Self {
        if is_chosen { Self::Plain } else { Self::Quiet }
    }
}

pub(crate) trait Focusing {
    /// Takes the keyboard's focus if nothing has it, so that every screen works without a mouse.
    fn focused_at_first(self) -> Self;
}

impl Focusing for Response {
    fn focused_at_first(self) -> Self {
        let is_free =
            self.ctx.memory(|memory| memory.focused().is_none() && memory.allows_interaction(self.layer_id));
        if is_free && self.enabled() {
            self.request_focus();
        }
        self
    }
}

/// As wide as its text, or as the whole row in a justified layout.
pub(crate) fn button(ui: &mut Ui, text: &str, tone: Tone) -> Response {
    button_of_width(ui, text, tone, button_width(ui, text))
}

pub(crate) fn button_of_width(ui: &mut Ui, text: &str, tone: Tone, width: f32) -> Response {
    let response = pressable(ui, vec2(width, ROW), tone);
    let colour = if ui.is_enabled() { theme::TEXT } else { theme::FAINT };
    paint::lettering(ui.painter(), face_of(&response), Align2::CENTER_CENTER, text, colour);
    response
}

pub(crate) fn button_width(ui: &Ui, text: &str) -> f32 {
    24.0 + paint::width_of(ui.painter(), text)
}

pub(crate) fn icon_button(ui: &mut Ui, art: &Art, icon: Sprite, side: f32) -> Response {
    let response = pressable(ui, Vec2::splat(side), Tone::Quiet);
    paint::sprite(ui.painter(), art, icon, face_of(&response), PIXEL);
    response
}

/// A button with nothing on it yet.
pub(crate) fn pressable(ui: &mut Ui, size: Vec2, tone: Tone) -> Response {
    let (id, rect) = ui.allocate_space(size);
    pressable_at(ui, rect, id, tone)
}

/// For one whose place in the layout says nothing of which it is.
pub(crate) fn pressable_at(ui: &Ui, rect: Rect, id: Id, tone: Tone) -> Response {
    let response = ui.interact(rect, id, Sense::click());
    if response.clicked() {
        response.request_focus();
        ui.data_mut(|data| data.insert_temp(Id::NULL, Pressed));
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    let shades = match if ui.is_enabled() { tone } else { Tone::Quiet } {
        Tone::Leading => theme::GRASS,
        Tone::Plain => theme::TIMBER,
        Tone::Quiet => [theme::PANEL, theme::RAISED, theme::RIM],
        Tone::Dangerous => theme::MAGMA,
    };
    let mut plate = Plate::raised(shades).marked(response.has_focus());
    if response.is_pointer_button_down_on() {
        plate = Plate { top: plate.bottom, bottom: plate.fill, ..plate };
    } else if response.hovered() {
        plate.fill = plate.fill.lerp_to_gamma(plate.top, 0.6);
    }
    ui.painter().add(plate.shape(rect));
    response
}

#[derive(Clone, Default)]
struct Pressed;

/// Whether a button has been pressed since this was last asked.
pub(crate) fn take_press(context: &egui::Context) -> bool {
    context.data_mut(|data| data.remove_temp::<Pressed>(Id::NULL)).is_some()
}

/// The middle of a button, which sinks while it is held.
fn face_of(button: &Response) -> egui::Pos2 {
    button.rect.center() + Vec2::DOWN * PIXEL * f32::from(button.is_pointer_button_down_on())
}

/// What goes with the button that was pressed.
pub(crate) fn chosen<T>(choices: impl IntoIterator<Item = (Response, T)>) -> Option<T> {
    choices.into_iter().find(|(button, _)| button.clicked()).map(|(_, choice)| choice)
}
