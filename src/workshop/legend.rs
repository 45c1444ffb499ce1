//! What a template's characters stand for, in a form that can be edited.

use std::collections::BTreeMap;

use toml_edit::{DocumentMut, InlineTable, Item, Value};

use super::keys;
use crate::content::{Library, canonical};

/// Those that are offered for new entries, the plainest first.
const SYMBOLS: &str = "abcdefghjkmnopqrstuvwxyzABCDEFGJKLMNPQRSTUVWXYZ23456789+*%&@$!~^<>/|:;,_()[]{}";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Manner {
    EachTile,
    Once,
    Template,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    pub manner: Manner,
    /// Blocks, `keep` and `sky`, or else templates, each with its weight.
    pub options: Vec<(String, f64)>,
}

pub(crate) type Legend = BTreeMap<char, Entry>;

/// The shared entries, and over them the template's own.
pub(crate) fn read(toml: &DocumentMut, library: &Library) -> Legend {
    let shared = library
        .find(&format!("templates/{}", keys::text(toml.as_table(), "shared_legend").trim()))
        .ok()
        .flatten();
    let shared: DocumentMut = shared.and_then(|file| file.text().parse().ok()).unwrap_or_default();
    let tables =
        [&shared, toml].map(|toml| keys::get(toml.as_table(), "legend").and_then(Item::as_table_like));
    let entries = tables.into_iter().flatten().flat_map(|table| table.iter());
    entries.filter_map(|(key, item)| Some((key.parse().ok()?, Entry::read(item)))).collect()
}

/// Into the template's own legend, so that those that share one are not changed with it.
pub(crate) fn write(toml: &mut DocumentMut, symbol: char, entry: &Entry) {
    let key = keys::spelling(toml.as_table(), "legend");
    if let Some(legend) = toml.entry(&key).or_insert_with(toml_edit::table).as_table_like_mut() {
        keys::set_exactly(legend, &symbol.to_string(), entry.to_value());
    }
}

/// Latin letters with accents follow the plain ones, so there is one for every block.
pub(crate) fn free_symbol(legend: &Legend) -> Option<char> {
    SYMBOLS.chars().chain('À'..='ɏ').find(|symbol| !legend.contains_key(symbol))
}

impl Entry {
    pub fn of(name: &str) -> Self {
        Self { manner: Manner::EachTile, options: vec![(name.into(), 1.0)] }
    }

    fn read(item: &Item) -> Self {
        let wrapped = |key: &str| {
            item.as_table_like().filter(|table| table.len() == 1).and_then(|table| keys::get(table, key))
        };
        let (manner, odds) = match (wrapped("once"), wrapped("template")) {
            (Some(odds), _) => (Manner::Once, odds),
            (_, Some(odds)) => (Manner::Template, odds),
            _ => (Manner::EachTile, item),
        };
        let weighted = odds.as_table_like().into_iter().flat_map(|table| table.iter());
        let weighted =
            weighted.map(|(name, weight)| (name, weight.as_value().and_then(keys::number_in).unwrap_or(1.0)));
        let options = odds.as_str().map(|name| (name, 1.0)).into_iter().chain(weighted);
        Self { manner, options: options.map(|(name, weight)| (canonical(name), weight)).collect() }
    }

    fn to_value(&self) -> Value {
        let odds: Value = match &self.options[..] {
            [(name, _)] => name.into(),
            all => {
                InlineTable::from_iter(all.iter().map(|(name, weight)| (name, keys::figure(*weight)))).into()
            }
        };
        match self.manner {
            Manner::EachTile => odds,
            Manner::Once => InlineTable::from_iter([("once", odds)]).into(),
            Manner::Template => InlineTable::from_iter([("template", odds)]).into(),
        }
    }
}
