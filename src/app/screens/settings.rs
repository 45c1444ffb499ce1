//! The settings, reached from the title and from the pause menu.

use egui::{Context, Ui, vec2};

use super::{Frame, Route, Screen};
use crate::app::input::{Action, Bindings, Button};
use crate::app::services::Services;
use crate::app::settings::{InterfaceScale, Interval, Settings, Volumes};
use crate::app::ui::theme::{self, ROW};
use crate::app::ui::{self, Focusing, Tone};

const LABEL_WIDTH: f32 = 160.0;
const FIELD_WIDTH: f32 = 170.0;

#[derive(Default)]
pub(super) struct SettingsPage {
    rebinding: Rebinding,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Rebinding {
    #[default]
    None,
    Awaiting(Action),
    /// The new button is still down, and must not work the widgets.
    Releasing(Button),
}

impl SettingsPage {
    fn show_keys(&mut self, ui: &mut Ui, keys: &mut Bindings) {
        ui.spacing_mut().item_spacing.y = 2.0;
        for &action in Action::ALL {
            let row = |ui: &mut Ui| {
                ui.add_sized([FIELD_WIDTH, ROW], |ui: &mut Ui| {
                    ui::button(ui, &keys.button(action).to_string(), Tone::Quiet)
                })
            };
            if ui::labelled(ui, action.label(), LABEL_WIDTH, row).clicked() {
                self.rebinding = Rebinding::Awaiting(action);
            }
        }
    }
}

fn show_options(ui: &mut Ui, settings: &mut Settings) {
    ui.spacing_mut().item_spacing.y = 2.0;
    let Volumes { master, effects, ambience, music } = &mut settings.volume;
    let volumes = [("Volume", master), ("Effects", effects), ("Ambience", ambience), ("Music", music)];
    let switches = [
        ("Full screen", &mut settings.full_screen),
        ("Dark caves", &mut settings.darkness),
        ("Less flashing", &mut settings.reduce_flashing),
        ("Less shaking", &mut settings.reduce_shaking),
    ];
    for (label, is_on) in switches {
        ui::labelled(ui, label, LABEL_WIDTH, |ui| ui::checkbox(ui, is_on, FIELD_WIDTH)).focused_at_first();
    }
    let scales = [InterfaceScale::Small, InterfaceScale::Normal, InterfaceScale::Large];
    let (names, mut chosen) = (scales.map(|scale| format!("{scale:?}")), settings.interface_scale as usize);
    ui::labelled(ui, "Interface", LABEL_WIDTH, |ui| ui::chooser(ui, &names, &mut chosen, FIELD_WIDTH));
    settings.interface_scale = scales[chosen];
    for (label, volume) in volumes {
        let (mut per_cent, text) = (f64::from(volume.0), format!("{}%", volume.0));
        ui::labelled(ui, label, LABEL_WIDTH, |ui| {
            ui::slider(ui, &mut per_cent, 0.0..=100.0, 5.0, &text, FIELD_WIDTH)
        });
        volume.0 = per_cent as u8;
    }
    let interval = &mut settings.autosave_seconds.0;
    let (mut seconds, text) = (f64::from(*interval), format!("every {interval} s"));
    ui::labelled(ui, "Autosave", LABEL_WIDTH, |ui| {
        ui::slider(ui, &mut seconds, Interval::RANGE, 5.0, &text, FIELD_WIDTH)
    });
    *interval = seconds as u16;
}

impl Screen for SettingsPage {
    fn update(&mut self, frame: &Frame, services: &mut Services) -> Option<Route> {
        match self.rebinding {
            Rebinding::None => return frame.wants_back().then_some(Route::Title),
            Rebinding::Awaiting(action) => {
                let button = frame.devices.presses.first()?.button;
                if button != Button::ESCAPE {
                    services.change_settings(|settings| settings.keys.bind(action, button));
                }
                self.rebinding = Rebinding::Releasing(button);
            }
            Rebinding::Releasing(button) if frame.devices.is_held(button) => {}
            Rebinding::Releasing(_) => self.rebinding = Rebinding::None,
        }
        None
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        let before = services.settings.clone();
        let is_done = ui::page(context, "Settings", vec2(790.0, 480.0), |ui| {
            let (mut body, mut foot) = ui::footer(ui);
            body.columns_const(|[left, right]| {
                ui::scrolling().id_salt("options").show(left, |ui| show_options(ui, &mut services.settings));
                ui::scrolling().filling().show(right, |ui| self.show_keys(ui, &mut services.settings.keys));
            });
            let done = ui::button(&mut foot, "Done", Tone::Leading);
            if ui::button(&mut foot, "Reset keys", Tone::Plain).clicked() {
                services.settings.keys = Bindings::default();
            }
            done.clicked()
        });
        if self.is_capturing_keys() {
            ui::dialog(context, "Press a key", |ui| {
                ui.label("Any key or mouse button will do. Escape keeps the old one.");
                ui.colored_label(theme::SOFT, "The arrow keys, the wheel and Escape always work too.");
            });
        }
        if services.settings != before {
            services.keep_settings();
        }
        is_done.then_some(Route::Title)
    }

    fn is_capturing_keys(&self) -> bool {
        self.rebinding != Rebinding::None
    }
}
