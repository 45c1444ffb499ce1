//! A template's legend: its characters to draw with, and what the chosen one stands for.

use egui::{Align2, Color32, Painter, Rect, Ui, Vec2};

use super::Sheet;
use crate::app::screens::workshop::editor::Work;
use crate::app::screens::workshop::form::Form;
use crate::app::services::Services;
use crate::app::ui::theme::{self, GAP, PIXEL, ROW};
use crate::app::ui::{self, Tone, paint};
use crate::content::BlockId;
use crate::workshop::legend::{self, Entry, Manner};

const MANNERS: [(Manner, &str); 3] = [
    (Manner::EachTile, "chosen_for_each_tile"),
    (Manner::Once, "chosen_once"),
    (Manner::Template, "a_nested_template"),
];
const NESTED: Color32 = Color32::from_rgb(122, 60, 196);
/// Smaller cells show only a colour.
const LEAST_DETAILED: f32 = 16.0;

pub(super) fn show(ui: &mut Ui, work: &mut Work, sheet: &Sheet, chosen: &mut Option<char>) {
    *chosen =
        chosen.filter(|symbol| sheet.legend.contains_key(symbol)).or(sheet.legend.keys().next().copied());
    let mut added = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(PIXEL);
        for (&symbol, entry) in &sheet.legend {
            let swatch = ui::pressable(
                ui,
                Vec2::splat(ROW + 2.0 * PIXEL),
                if *chosen == Some(symbol) { Tone::Leading } else { Tone::Quiet },
            );
            paint_entry(ui.painter(), swatch.rect.shrink(3.0 * PIXEL), (symbol, Some(entry)), work.services);
            *chosen = swatch.clicked().then_some(symbol).or(*chosen);
        }
        added = ui::button_of_width(ui, "+", Tone::Plain, ROW + 2.0 * PIXEL)
            .clicked()
            .then(|| legend::free_symbol(&sheet.legend))
            .flatten();
    });
    if let Some(symbol) = added {
        work.document.edit(|toml| legend::write(toml, symbol, &Entry::of("brick")));
        *chosen = Some(symbol);
    }
    let Some((symbol, entry)) = chosen.and_then(|symbol| Some((symbol, sheet.legend.get(&symbol)?))) else {
        return;
    };
    ui.colored_label(theme::SOFT, format!("The character {symbol} is"));
    let changed = show_entry(&mut Form::new(ui, 0.3), entry.clone(), sheet, work.services);
    if changed != *entry {
        work.document.edit(|toml| legend::write(toml, symbol, &changed));
    }
}

fn show_entry(form: &mut Form, mut entry: Entry, sheet: &Sheet, services: &Services) -> Entry {
    let names_for = |manner: Manner| match manner {
        Manner::Template => sheet.templates.iter().map(String::as_str).collect(),
        _ => [vec!["keep", "sky"], services.content.blocks.names()].concat(),
    };
    let (names, before, mut removed) = (names_for(entry.manner), entry.options.clone(), None);
    let is_free = |name: &str| before.iter().all(|(other, _)| other != name);
    for (index, (name, weight)) in entry.options.iter_mut().enumerate() {
        let offered: Vec<&str> =
            names.iter().copied().filter(|other| other == name || is_free(other)).collect();
        *name = form.choice("", name, &offered).map_or(name.clone(), String::from);
        if before.len() > 1 {
            form.ui.horizontal(|ui| {
                let share = format!(
                    "{:.0}%",
                    100.0 * *weight / before.iter().map(|(_, weight)| weight).sum::<f64>().max(1e-9)
                );
                ui::slider(ui, weight, 1.0..=100.0, 1.0, &share, ui.available_width() - ROW - GAP);
                removed =
                    removed.or(ui::button_of_width(ui, "×", Tone::Quiet, ROW).clicked().then_some(index));
            });
        }
    }
    removed.inspect(|&index| drop(entry.options.remove(index)));
    if ui::button_of_width(form.ui, "Or, by chance...", Tone::Plain, form.ui.available_width()).clicked() {
        let weight = before.first().map_or(1.0, |(_, weight)| *weight);
        let other = ["air"]
            .iter()
            .filter(|_| entry.manner != Manner::Template)
            .chain(&names)
            .find(|name| is_free(name));
        entry.options.extend(other.map(|&name| (name.into(), weight)));
    }
    let manner = form.choice("", MANNERS[entry.manner as usize].1, &MANNERS.map(|(_, name)| name));
    if let Some(&(manner, _)) = MANNERS.iter().find(|(_, name)| Some(*name) == manner) {
        if [manner, entry.manner].contains(&Manner::Template) {
            entry.options = names_for(manner).first().map(|&name| (name.into(), 1.0)).into_iter().collect();
        }
        entry.manner = manner;
    }
    entry
}

/// A block shows as itself, and a choice as stripes with its character.
pub(super) fn paint_entry(
    painter: &Painter,
    rect: Rect,
    (symbol, entry): (char, Option<&Entry>),
    services: &Services,
) {
    let blocks = &services.content.blocks;
    let colour = |name: &str| match (name, blocks.id_of(name)) {
        ("keep", _) => theme::WELL,
        ("sky", _) => theme::WATER[2],
        (_, Some(BlockId::AIR)) => theme::RAISED,
        (_, Some(block)) => {
            Color32::from_rgb(blocks[block].colour.0[0], blocks[block].colour.0[1], blocks[block].colour.0[2])
        }
        _ => NESTED,
    };
    let (options, is_detailed) =
        (entry.map_or(&[][..], |entry| &entry.options), rect.width() >= LEAST_DETAILED);
    let is_nested = entry.is_some_and(|entry| entry.manner == Manner::Template);
    let inside = if is_detailed { rect.shrink(0.5) } else { rect };
    match options {
        _ if is_nested => _ = painter.rect_filled(inside, 0.0, NESTED),
        [(name, _)] => {
            let block = blocks.id_of(name).filter(|&block| block != BlockId::AIR && is_detailed);
            painter.rect_filled(
                inside,
                0.0,
                if block.is_some_and(|block| !blocks[block].is_solid()) {
                    theme::RAISED
                } else {
                    colour(name)
                },
            );
            if let Some(icon) = block.map(|block| services.art.block(block).icon) {
                let size = Vec2::new(icon.width as f32, icon.height as f32);
                return paint::sprite_in(
                    painter,
                    &services.art,
                    icon,
                    Rect::from_center_size(inside.center(), size * inside.width() / size.max_elem()),
                );
            } else if name != "keep" {
                return;
            }
        }
        _ => {
            let (total, mut left) =
                (options.iter().map(|(_, weight)| weight).sum::<f64>().max(1e-9), inside.left());
            for (name, weight) in options {
                let right = left + inside.width() * (weight / total) as f32;
                painter.rect_filled(
                    inside.with_min_x(std::mem::replace(&mut left, right)).with_max_x(right),
                    0.0,
                    colour(name),
                );
            }
        }
    }
    if is_detailed {
        let ink = if entry.is_none() {
            theme::WARNING
        } else if options.len() == 1 && !is_nested {
            theme::RIM
        } else {
            theme::TEXT
        };
        paint::lettering(painter, rect.center(), Align2::CENTER_CENTER, &symbol.to_string(), ink);
    }
}
