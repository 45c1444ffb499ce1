//! The recipe editor: its stages, the parameters of one, and the map that they make.

use egui::{Color32, Rect, Ui};
use toml_edit::{Array, Item, Table, Value};

use super::editor::{Bench, Work};
use super::form::Form;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, GAP, PIXEL, ROW};
use crate::app::ui::{self, MapView, Tone};
use crate::workshop::{Document, keys, stages};
use crate::world::Size;
use crate::worldgen::{Dial, Position, Spec, StageKind};

const LIST_WIDTH: f32 = 210.0;
const FORM_WIDTH: f32 = 360.0;

#[derive(Default)]
pub(super) struct RecipeBench {
    /// With none, the form is that of the recipe as a whole.
    stage: Option<usize>,
    is_adding: bool,
    help: &'static str,
    map: MapView,
}

impl Bench for RecipeBench {
    fn show(&mut self, ui: &mut Ui, room: Rect, work: Work) -> (String, Color32) {
        let (list, rest) = room.split_left_right_at_x(room.left() + LIST_WIDTH);
        let (form, map) =
            rest.with_min_x(rest.left() + GAP).split_left_right_at_x(rest.left() + GAP + FORM_WIDTH);
        let all = stages::all(work.document.toml());
        self.stage = self.stage.filter(|_| !all.is_empty()).map(|index| index.min(all.len() - 1));
        self.help = "Choose a stage to change it. They run from the top down.";
        self.show_list(&mut ui::part(ui, "list", list), work.document, &all);
        ui::scrolling().show(&mut ui::part(ui, ("form", self.stage, self.is_adding), form), |ui| match self
            .stage
            .and_then(|index| Some((index, all.get(index)?)))
        {
            _ if self.is_adding => self.show_kinds(ui, work.document, all.len()),
            Some(stage) => self.show_parameters(&mut Form::new(ui, 0.48), work.document, stage),
            None => show_heading(
                &mut Form::new(ui, 0.3),
                work.document,
                work.samples.worlds.first().map(|world| world.size()),
            ),
        });
        let map = map.with_min_x(map.left() + GAP);
        match work.samples.worlds.first() {
            Some(world) => drop(self.map.explore(ui, map, (world, None), &work.services.art, world.spawn())),
            None => _ = ui.painter().add(Plate::WELL.shape(map)),
        }
        (self.help.trim().into(), theme::SOFT)
    }

    fn refresh(&mut self) {
        self.map.forget_world();
    }
}

impl RecipeBench {
    fn show_list(&mut self, ui: &mut Ui, document: &mut Document, all: &[Table]) {
        let (mut rows, mut foot) = ui::footer(ui);
        ui::scrolling().filling().show(&mut rows, |ui| {
            ui.spacing_mut().item_spacing.y = PIXEL;
            let stages = all
                .iter()
                .enumerate()
                .map(|(index, stage)| (Some(index), ui::spoken(&stages::name_of(stage))));
            for (stage, name) in [(None, "About".into())].into_iter().chain(stages) {
                let (tone, width) = (Tone::of_tab(stage == self.stage), ui.available_width());
                if ui::button_of_width(ui, &paint::fitted(ui.painter(), &name, width - GAP), tone, width)
                    .clicked()
                {
                    (self.stage, self.is_adding) = (stage, false);
                }
            }
        });
        foot.spacing_mut().item_spacing.x = PIXEL;
        let mut press = |text: &str, width: f32, help: &'static str, works: bool| {
            let button =
                foot.add_enabled(works, |ui: &mut Ui| ui::button_of_width(ui, text, Tone::Plain, width));
            self.help = if button.hovered() || button.has_focus() { help } else { self.help };
            button.clicked()
        };
        let (index, is_chosen) = (self.stage.unwrap_or(0), self.stage.is_some());
        let removes = press("×", ROW, "Remove this stage.", is_chosen && all.len() > 1);
        let later =
            press("v", ROW, "Run this stage later.", is_chosen && index + 1 < all.len()).then(|| index + 1);
        let earlier = press("^", ROW, "Run this stage earlier.", index > 0).then(|| index - 1);
        self.is_adding ^= press("Add", LIST_WIDTH - 3.0 * (ROW + PIXEL), "Add a stage after this one.", true);
        if let Some(other) = later.or(earlier) {
            document.edit(|toml| stages::swap(toml, index, other));
            self.stage = Some(other);
        } else if removes {
            document.edit(|toml| stages::remove(toml, index));
        }
    }

    fn show_kinds(&mut self, ui: &mut Ui, document: &mut Document, count: usize) {
        ui.spacing_mut().item_spacing.y = PIXEL;
        let mut kinds: Vec<&StageKind> = StageKind::ALL.iter().collect();
        kinds.sort_by_key(|kind| kind.name);
        for kind in kinds {
            let button = ui::button_of_width(ui, &ui::spoken(kind.name), Tone::Quiet, ui.available_width());
            self.help = if button.hovered() || button.has_focus() { kind.help } else { self.help };
            if button.clicked() {
                let index = self.stage.map_or(count, |index| index + 1);
                document.edit(|toml| stages::insert(toml, index, kind));
                (self.stage, self.is_adding) = (Some(index), false);
            }
        }
    }

    fn show_parameters(&mut self, form: &mut Form, document: &mut Document, (index, stage): (usize, &Table)) {
        let Some(kind) = stages::kind_of(stage) else { return };
        form.ui.colored_label(theme::SOFT, kind.help.trim().replace('`', "'"));
        for spec in kind.specs {
            if let Some(value) = show_parameter(form, spec, stage) {
                document.edit(|toml| stages::set(toml, index, spec.name, value));
            }
            self.help = if form.is_pointed_at { spec.help } else { self.help };
        }
    }
}

/// The control follows from the parameter's description, as its check and its line in the manual do.
fn show_parameter(form: &mut Form, spec: &Spec, stage: &Table) -> Option<Value> {
    let written = keys::get(stage, spec.name)
        .and_then(Item::as_value)
        .map(|value| value.clone().decorated("", "").to_string());
    let (usual, label) = ((spec.default)(), ui::spoken(spec.name));
    let value: toml::Value = written.and_then(|text| text.parse().ok()).unwrap_or_else(|| usual.clone());
    match Dial::of("", spec, &value).or_else(|| Dial::of("", spec, &usual)).map(|dial| dial.position) {
        Some(Position::Number { value, least, most, step }) => {
            form.number(&label, value, least..=most, step).map(keys::figure)
        }
        Some(Position::Choice { names, .. }) => {
            form.choice(&label, value.as_str().unwrap_or_default(), names).map(Value::from)
        }
        None if usual.is_bool() => form.switch(&label, value.as_bool().unwrap_or_default()).map(Value::from),
        None => form.text(&label, &Spec::text_of(&value)).map(Value::from),
    }
}

/// `made` is the size of the latest map.
fn show_heading(form: &mut Form, document: &mut Document, made: Option<Size>) {
    form.ui.colored_label(theme::SOFT, "What the create menu says of it");
    if let Some(text) = form.text("", keys::text(document.toml().as_table(), "description")) {
        document.edit(|toml| keys::set(toml.as_table_mut(), "description", text));
    }
    let table = document.toml().as_table();
    let made = made.map_or([500.0; 2], |size| [size.width(), size.height()].map(f64::from));
    let (mut size, least) = (
        keys::numbers(table, "default_size").unwrap_or(made),
        keys::numbers(table, "min_size").unwrap_or([100.0; 2]),
    );
    for (axis, (label, most)) in [("Width", 4200.0_f64), ("Height", 1200.0)].into_iter().enumerate() {
        let least = least[axis].max(0.0).min(most - 1.0);
        if let Some(new) = form.number(label, size[axis], least..=most, 10.0) {
            size[axis] = new;
            document.edit(|toml| {
                keys::set(toml.as_table_mut(), "default_size", Array::from_iter(size.map(keys::figure)))
            });
        }
    }
}
