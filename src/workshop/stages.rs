//! Adds, removes and reorders the stages of a recipe.

use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, Value};

use super::keys;
use crate::content::canonical;
use crate::worldgen::StageKind;

/// Whichever way they are written.
pub(crate) fn all(toml: &DocumentMut) -> Vec<Table> {
    let stages =
        keys::get(toml.as_table(), "stage").cloned().and_then(|item| item.into_array_of_tables().ok());
    stages.into_iter().flatten().collect()
}

pub(crate) fn name_of(stage: &Table) -> String {
    canonical(keys::text(stage, "name"))
}

pub(crate) fn kind_of(stage: &Table) -> Option<&'static StageKind> {
    let name =
        canonical(keys::get(stage, "kind").and_then(Item::as_str).unwrap_or(keys::text(stage, "name")));
    StageKind::ALL.iter().find(|kind| kind.name == name)
}

pub(crate) fn set(toml: &mut DocumentMut, index: usize, parameter: &str, value: Value) {
    change(toml, |stages| {
        stages.get_mut(index).into_iter().for_each(|stage| keys::set(stage, parameter, value.clone()))
    });
}

/// It is named after its kind, with a number if that name is taken.
pub(crate) fn insert(toml: &mut DocumentMut, index: usize, kind: &StageKind) {
    change(toml, |stages| {
        let names =
            [kind.name.to_owned()].into_iter().chain((2..).map(|count| format!("{}_{count}", kind.name)));
        let name =
            names.take(stages.len() + 1).find(|name| stages.iter().all(|stage| name_of(stage) != *name));
        let mut stage = Table::from_iter([("name", name.clone().unwrap_or_default())]);
        if name.as_deref() != Some(kind.name) {
            keys::set(&mut stage, "kind", kind.name);
        }
        stages.insert(index.min(stages.len()), stage);
    });
}

/// The last one stays. Its dials leave the menu, and the comments above it pass to the next.
pub(crate) fn remove(toml: &mut DocumentMut, index: usize) {
    let before = all(toml);
    let Some(gone) = before.get(index).filter(|_| before.len() > 1) else { return };
    let above =
        |stage: &Table| stage.decor().prefix().and_then(|prefix| prefix.as_str()).unwrap_or("\n").to_owned();
    let comments = Some(above(gone)).filter(|above| above.contains('#')).unwrap_or_default();
    let comments = comments.trim_end_matches([' ', '\t']);
    change(toml, |stages| {
        stages.remove(index);
        if let Some(next) = stages.get_mut(index) {
            let prefix = format!("{comments}{}", above(next));
            next.decor_mut().set_prefix(prefix);
        }
    });
    if index + 1 == before.len() {
        toml.set_trailing(format!("{comments}{}", toml.trailing().as_str().unwrap_or_default()));
    }
    let is_its_dial = |key: &Value| match canonical(key.as_str().unwrap_or_default()).split_once('.') {
        Some((stage, _)) => stage == name_of(gone),
        None => kind_of(gone).is_some_and(|kind| kind.has(&canonical(key.as_str().unwrap_or_default()))),
    };
    if keys::list(toml.as_table(), "menu").any(is_its_dial) {
        keys::change_list(toml.as_table_mut(), "menu", |menu| keys::retain(menu, |_, key| !is_its_dial(key)));
    }
}

pub(crate) fn swap(toml: &mut DocumentMut, one: usize, other: usize) {
    change(toml, |stages| {
        if one.max(other) < stages.len() {
            stages.swap(one, other);
        }
    });
}

fn change(toml: &mut DocumentMut, change: impl FnOnce(&mut Vec<Table>)) {
    let (mut stages, key) = (all(toml), keys::spelling(toml.as_table(), "stage"));
    change(&mut stages);
    // Tables are written in the order of their places, and not in that of their list.
    (1..).zip(&mut stages).for_each(|(place, stage)| stage.set_position(Some(place)));
    toml[&key] = Item::ArrayOfTables(ArrayOfTables::from_iter(stages));
}
