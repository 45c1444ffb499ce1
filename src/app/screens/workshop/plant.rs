//! The plant editor: its rules and figures, beside three that are grown from them.

use egui::{Color32, Rect, Ui, Vec2};
use toml_edit::{Array, DocumentMut, Value};

use super::editor::{Bench, Work};
use super::form::Form;
use crate::app::art::Art;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, GAP, PIXEL, ROW};
use crate::app::ui::{self, Tone};
use crate::content::{BlockId, PlantFile, canonical};
use crate::workshop::keys;
use crate::world::World;
use crate::worldgen::GenerateError;

const HELP: &str = "F draws, + and - turn, / rolls, & pitches, ! sets the width, [ and ] branch, A is leaves. \
    A rule reads A(l) : l > 0.2 -> F(l) A(l*0.7) @ 2";

pub(super) struct PlantBench;

impl Bench for PlantBench {
    fn show(&mut self, ui: &mut Ui, room: Rect, mut work: Work) -> (String, Color32) {
        let (left, right) = room.split_left_right_at_fraction(0.56);
        ui::scrolling().show(&mut ui::part(ui, "form", left), |ui| {
            let mut form = Form::new(ui, 0.25);
            show_rules(&mut form, &mut work);
            show_figures(&mut form, &mut work);
        });
        paint_plants(
            ui,
            right.with_min_x(right.left() + GAP),
            work.samples.worlds.first(),
            &work.services.art,
        );
        (HELP.into(), theme::SOFT)
    }

    fn refresh(&mut self) {}
}

/// Says under a field what is wrong with it. The axiom is field 0, and the rules follow.
fn point_out(ui: &mut Ui, work: &Work, field: usize) {
    let Some(GenerateError::Content(mistake)) = work.mistake else { return };
    let file = work.document.source();
    let Ok(plant) = PlantFile::parse(&file, &work.services.content.blocks) else { return };
    let line =
        [&plant.axiom].into_iter().chain(&plant.rules).nth(field).map(|text| file.line_of(text.span().start));
    if line.is_some() && line == mistake.line() {
        ui.colored_label(theme::WARNING, ui::sentence(&mistake.message().replace('`', "'")));
    }
}

fn change_rules(work: &mut Work, change: impl FnOnce(&mut Array)) {
    work.document.edit(|toml| keys::change_list(toml.as_table_mut(), "rules", change));
}

fn show_rules(form: &mut Form, work: &mut Work) {
    let table = work.document.toml().as_table();
    let rules: Vec<String> =
        keys::list(table, "rules").map(|rule| rule.as_str().unwrap_or_default().into()).collect();
    if let Some(axiom) = form.text("Axiom", keys::text(table, "axiom")) {
        work.document.edit(|toml| keys::set(toml.as_table_mut(), "axiom", axiom));
    }
    point_out(form.ui, work, 0);
    for (index, mut rule) in rules.into_iter().enumerate() {
        form.ui.horizontal(|ui| {
            if ui::text_field(ui, &mut rule, "A -> F A", ui.available_width() - ROW - GAP).changed() {
                change_rules(work, |rules| {
                    rules.get_mut(index).into_iter().for_each(|old| keys::replace(old, rule.as_str().into()))
                });
            }
            if ui::button_of_width(ui, "×", Tone::Quiet, ROW).clicked() {
                change_rules(work, |rules| keys::retain(rules, |other, _| other != index));
            }
        });
        point_out(form.ui, work, index + 1);
    }
    if ui::button(form.ui, "Add a rule", Tone::Plain).clicked() {
        change_rules(work, |rules| keys::push(rules, "B -> F"));
    }
}

fn show_figures(form: &mut Form, work: &mut Work) {
    let toml: DocumentMut = work.document.toml().clone();
    let (table, mut set) = (toml.as_table(), |key: &str, value: Value| {
        work.document.edit(|toml| keys::set(toml.as_table_mut(), key, value))
    });
    for figure in PlantFile::FIGURES {
        let value = keys::number(table, figure.key).unwrap_or(figure.usual);
        let [least, most] = figure.range;
        form.number(&ui::spoken(figure.key), value, least..=most, figure.step)
            .inspect(|&new| set(figure.key, keys::figure(new)));
    }
    let mut tropism = keys::numbers(table, "tropism").unwrap_or(PlantFile::USUAL_TROPISM);
    for (axis, label) in ["Tropism across", "Tropism up", "Tropism away"].into_iter().enumerate() {
        if let Some(new) = form.number(label, tropism[axis], -1.0..=1.0, 0.05) {
            tropism[axis] = new;
            set("tropism", Array::from_iter(tropism.map(keys::figure)).into());
        }
    }
    let [least, most] = keys::numbers(table, "height").unwrap_or(PlantFile::USUAL_HEIGHT.map(f64::from));
    let lower = form.number("Least height", least, 2.0..=120.0, 1.0).map(|new| [new, most.max(new)]);
    let higher = form.number("Most height", most, 2.0..=120.0, 1.0).map(|new| [least.min(new), new]);
    lower.or(higher).inspect(|height| set("height", Array::from_iter(height.map(keys::figure)).into()));

    let (blocks, names) = (&work.services.content.blocks, work.services.content.blocks.names());
    for (key, usual) in [("trunk", BlockId::TRUNK), ("leaves", BlockId::LEAVES), ("soil", BlockId::DIRT)] {
        let name = Some(canonical(keys::text(table, key))).filter(|name| !name.is_empty());
        form.choice(&ui::spoken(key), name.as_deref().unwrap_or(&blocks[usual].name), &names)
            .inspect(|&new| set(key, new.into()));
    }
}

fn paint_plants(ui: &Ui, rect: Rect, world: Option<&World>, art: &Art) {
    let (painter, inside) = (ui.painter(), rect.shrink(PIXEL));
    painter.add(Plate { fill: theme::WATER[2], bottom: theme::WATER[2], ..Plate::WELL }.shape(rect));
    let Some(world) = world else { return };
    let size = Vec2::new(world.bounds().width as f32, world.bounds().height as f32);
    let side = (inside.size() / size).min_elem();
    let corner = inside.center_bottom() - size * side * Vec2::new(0.5, 1.0);
    for pos in world.bounds().positions() {
        let block = world.tile(pos).unwrap_or_default().shown_block();
        if block != BlockId::AIR {
            // The tops of crowns are lit, so that their shapes show.
            let is_lit = world.tile(pos.above()).is_some_and(|above| above.shown_block() != block);
            let [red, green, blue] = art.block(block).ramp[2 + usize::from(is_lit)].0;
            let [from, to] = [pos, pos.offset(1, 1)]
                .map(|at| (corner + Vec2::new(at.x as f32, at.y as f32) * side).round());
            painter.rect_filled(Rect::from_min_max(from, to), 0.0, Color32::from_rgb(red, green, blue));
        }
    }
    paint::outlined(
        painter,
        inside.left_top() + Vec2::splat(GAP),
        egui::Align2::LEFT_TOP,
        "Test shows them as the game does",
        theme::TEXT,
    );
}
