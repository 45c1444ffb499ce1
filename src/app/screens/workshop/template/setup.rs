//! A template's kind, size, back wall, exits and sockets.

use egui::Ui;
use toml_edit::{InlineTable, Item, Value};

use crate::app::screens::workshop::editor::Work;
use crate::app::screens::workshop::form::Form;
use crate::app::ui::{self, theme};
use crate::content::{Side, canonical};
use crate::workshop::{Drawing, keys};

/// Larger ones are captured from a world, or typed.
const WIDEST_SLIDER: i32 = 64;

pub(super) fn show(ui: &mut Ui, work: &mut Work, drawing: &Drawing) {
    let (form, toml) = (&mut Form::new(ui, 0.34), work.document.toml().clone());
    let mut size = [drawing.0.width(), drawing.0.height()];
    for (axis, label) in ["Width", "Height"].into_iter().enumerate() {
        if let Some(new) =
            form.number(label, size[axis].into(), 1.0..=size[axis].max(WIDEST_SLIDER).into(), 1.0)
        {
            // From the drawing as the drag found it, so that passing through a small size loses nothing.
            let mut resized = Drawing::read(&work.document.before_the_gesture());
            size[axis] = new as i32;
            resized.resize(size);
            work.document.edit(|toml| resized.write(toml));
        }
    }
    let (table, mut set) = (toml.as_table(), |key: &str, value: Value| {
        work.document.edit(|toml| keys::set(toml.as_table_mut(), key, value))
    });
    form.text("Kind", keys::text(table, "kind")).inspect(|kind| set("kind", kind.into()));
    form.number("Weight", keys::number(table, "weight").unwrap_or(1.0), 0.0..=20.0, 0.5)
        .inspect(|&new| set("weight", keys::figure(new)));
    let wall = Some(keys::text(table, "wall")).filter(|wall| !wall.is_empty());
    form.choice("Wall", wall.unwrap_or("air"), &work.services.content.blocks.names())
        .inspect(|&wall| set("wall", wall.into()));

    form.ui.colored_label(theme::SOFT, "Exits");
    for side in Side::ALL {
        let is_it = |exit: &Value| exit.as_str().is_some_and(|exit| canonical(exit) == side.name());
        if let Some(is_open) = form.switch(&ui::spoken(side.name()), keys::list(table, "exits").any(is_it)) {
            let mut exits = keys::get(table, "exits").and_then(Item::as_array).cloned().unwrap_or_default();
            if is_open {
                keys::push(&mut exits, side.name())
            } else {
                keys::retain(&mut exits, |_, exit| !is_it(exit))
            }
            set("exits", exits.into());
        }
    }

    form.ui.colored_label(theme::SOFT, "Sockets, in a tile set");
    let sockets = keys::get(table, "sockets").and_then(Item::as_table_like);
    let socket = |side: Side| sockets.map_or("", |sockets| keys::text(sockets, side.name()));
    for side in Side::ALL {
        if let Some(new) = form.text(&ui::spoken(side.name()), socket(side)) {
            let all = Side::ALL
                .map(|other| (other.name(), if other == side { new.as_str() } else { socket(other) }));
            set("sockets", InlineTable::from_iter(all).into());
        }
    }
    let mirrors = keys::get(table, "mirror").and_then(Item::as_bool).unwrap_or_default();
    form.switch("Mirrored", mirrors).inspect(|&new| set("mirror", new.into()));
}
