//! Rows of a label and a widget. Each returns the new value, if the user has changed it.

use std::ops::RangeInclusive;

use egui::{Response, Ui};

use crate::app::ui::theme::{GAP, PIXEL};
use crate::app::ui::{self, paint};
use crate::content::canonical;
use crate::workshop::keys;

pub(super) struct Form<'a> {
    pub ui: &'a mut Ui,
    label_width: f32,
    /// Whether the pointer or the focus is on the latest row.
    pub is_pointed_at: bool,
}

impl<'a> Form<'a> {
    /// Its labels take that share of its width.
    pub fn new(ui: &'a mut Ui, label_share: f32) -> Self {
        ui.spacing_mut().item_spacing.y = PIXEL;
        Self { label_width: (ui.available_width() * label_share).round(), ui, is_pointed_at: false }
    }

    pub fn number(&mut self, label: &str, value: f64, range: RangeInclusive<f64>, step: f64) -> Option<f64> {
        let (mut new, shown) = (value, keys::figure(value).to_string());
        self.row(label, |ui, width| ui::slider(ui, &mut new, range, step, &shown, width));
        (new.to_bits() != value.to_bits()).then_some(new)
    }

    pub fn text(&mut self, label: &str, value: &str) -> Option<String> {
        let mut new = value.to_owned();
        self.row(label, |ui, width| ui::text_field(ui, &mut new, "", width));
        (new != value).then_some(new)
    }

    pub fn switch(&mut self, label: &str, value: bool) -> Option<bool> {
        let mut new = value;
        self.row(label, |ui, width| ui::checkbox(ui, &mut new, width));
        (new != value).then_some(new)
    }

    pub fn choice<'n>(&mut self, label: &str, value: &str, names: &[&'n str]) -> Option<&'n str> {
        let before = names.iter().position(|name| *name == canonical(value)).unwrap_or(names.len());
        let (mut new, spoken) = (before, Vec::from_iter(names.iter().map(|name| ui::spoken(name))));
        self.row(label, |ui, width| ui::chooser(ui, &spoken, &mut new, width));
        names.get(new).copied().filter(|_| new != before)
    }

    /// With no label, the widget has the whole row.
    fn row(&mut self, label: &str, add: impl FnOnce(&mut Ui, f32) -> Response) {
        let width = self.ui.available_width();
        let response = if label.is_empty() {
            add(self.ui, width)
        } else {
            let label = paint::fitted(self.ui.painter(), label, self.label_width);
            ui::labelled(self.ui, &label, self.label_width, |ui| add(ui, width - self.label_width - GAP))
        };
        self.is_pointed_at = response.hovered() || response.has_focus();
    }
}
