//! Reads and writes the keys of a TOML table however they are spelt, and leaves their comments where they are.

use toml_edit::{Array, Item, TableLike, Value};

use crate::content::canonical;

/// As the table has it, or else as it is given.
pub(crate) fn spelling(table: &dyn TableLike, key: &str) -> String {
    table.iter().map(|(written, _)| written).find(|written| canonical(written) == key).unwrap_or(key).into()
}

pub(crate) fn get<'a>(table: &'a dyn TableLike, key: &str) -> Option<&'a Item> {
    table.get(&spelling(table, key))
}

/// Empty unless it is text.
pub(crate) fn text<'a>(table: &'a dyn TableLike, key: &str) -> &'a str {
    get(table, key).and_then(Item::as_str).unwrap_or_default()
}

pub(crate) fn list<'a>(table: &'a dyn TableLike, key: &str) -> impl Iterator<Item = &'a Value> {
    get(table, key).and_then(Item::as_array).into_iter().flatten()
}

pub(crate) fn number_in(value: &Value) -> Option<f64> {
    value.as_float().or(value.as_integer().map(|whole| whole as f64))
}

pub(crate) fn number(table: &dyn TableLike, key: &str) -> Option<f64> {
    number_in(get(table, key)?.as_value()?)
}

pub(crate) fn numbers<const N: usize>(table: &dyn TableLike, key: &str) -> Option<[f64; N]> {
    list(table, key).map(number_in).collect::<Option<Vec<f64>>>()?.try_into().ok()
}

/// As a person would write it: without a slider's stray digits, and whole where it is.
pub(crate) fn figure(number: f64) -> Value {
    let number = (number * 1e6).round() / 1e6;
    if number.fract() == 0.0 { (number as i64).into() } else { number.into() }
}

pub(crate) fn set(table: &mut dyn TableLike, key: &str, value: impl Into<Value>) {
    let key = spelling(table, key);
    set_exactly(table, &key, value.into());
}

pub(super) fn set_exactly(table: &mut dyn TableLike, key: &str, value: Value) {
    match table.get_mut(key).and_then(Item::as_value_mut) {
        Some(old) => replace(old, value),
        None => drop(table.insert(key, Item::Value(value))),
    }
}

pub(crate) fn replace(old: &mut Value, mut new: Value) {
    *new.decor_mut() = old.decor().clone();
    *old = new;
}

/// It starts empty if there is none.
pub(crate) fn change_list(table: &mut dyn TableLike, key: &str, change: impl FnOnce(&mut Array)) {
    let mut list = get(table, key).and_then(Item::as_array).cloned().unwrap_or_default();
    change(&mut list);
    set(table, key, list);
}

/// On a line of its own, if the others have one.
pub(crate) fn push(list: &mut Array, value: impl Into<Value>) {
    let prefix = list.iter().last().and_then(|last| last.decor().prefix()?.as_str());
    match prefix.and_then(|prefix| prefix.rsplit_once('\n')).map(|(_, indent)| format!("\n{indent}")) {
        Some(line) => list.push_formatted(value.into().decorated(line, "")),
        None => list.push(value),
    }
}

/// Comments that stood before an item pass to the next.
pub(crate) fn retain(list: &mut Array, mut keeps: impl FnMut(usize, &Value) -> bool) {
    let gone: Vec<usize> = list
        .iter()
        .enumerate()
        .filter(|(index, item)| !keeps(*index, item))
        .map(|(index, _)| index)
        .collect();
    for index in gone.into_iter().rev() {
        let prefix = list
            .remove(index)
            .decor()
            .prefix()
            .and_then(|prefix| prefix.as_str())
            .unwrap_or_default()
            .to_owned();
        let comments = prefix.rsplit_once('\n').map_or("", |(above, _)| above);
        let joined = |rest: Option<&str>| {
            format!("{comments}{}", rest.filter(|rest| rest.contains('\n')).unwrap_or("\n"))
        };
        let trailing = joined(list.trailing().as_str());
        match list.get_mut(index).map(Value::decor_mut) {
            Some(decor) if comments.contains('#') => {
                decor.set_prefix(joined(decor.prefix().and_then(|own| own.as_str())))
            }
            Some(decor) if index == 0 && !prefix.contains('\n') => decor.set_prefix(prefix),
            None if comments.contains('#') => list.set_trailing(trailing),
            _ => {}
        }
    }
}
