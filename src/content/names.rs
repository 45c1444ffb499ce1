//! Forgiving names, and what to say when one is not known.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};
use toml::Spanned;

const MOST_NAMES_LISTED: usize = 12;
const LONGEST_NAME_QUOTED: usize = 60;
const LEAST_LIKENESS: f64 = 0.6;

/// `Gold Ore`, `gold-ore` and `gold_ore` are one name.
pub(crate) fn canonical(name: &str) -> String {
    name.trim().to_lowercase().replace([' ', '-'], "_")
}

/// For serde: a name, as [`canonical`] spells it.
pub(super) fn read_name<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    String::deserialize(deserializer).map(|name| canonical(&name))
}

/// The same for the keys of a table.
pub(super) fn read_named<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<BTreeMap<String, T>, D::Error> {
    Ok(BTreeMap::<String, T>::deserialize(deserializer)?
        .into_iter()
        .map(|(name, value)| (canonical(&name), value))
        .collect())
}

/// The entries of a table in the order of their names, however those are spelt.
pub(super) fn in_order<T>(table: BTreeMap<Spanned<String>, T>) -> Vec<(Spanned<String>, T)> {
    let mut entries = Vec::from_iter(table);
    entries.sort_by_cached_key(|(name, _)| canonical(name.get_ref()));
    entries
}

/// "unknown block `drit`; did you mean `dirt`?", or the list of choices when none is close.
pub(crate) fn unknown<S: AsRef<str>>(what: &str, name: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<S> = known.into_iter().collect();
    let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    let name: String = name.chars().take(LONGEST_NAME_QUOTED).collect();
    let fix = match nearest(&name, &known) {
        Some(nearest) => format!("; did you mean `{nearest}`?"),
        None if known.is_empty() => String::new(),
        None if known.len() > MOST_NAMES_LISTED => {
            format!("; expected a name such as {}", known[..MOST_NAMES_LISTED].join(", "))
        }
        None => format!("; expected one of {}", known.join(", ")),
    };
    format!("unknown {what} `{name}`{fix}")
}

pub(crate) fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = canonical(name);
    known
        .iter()
        .map(|candidate| (strsim::normalized_damerau_levenshtein(&name, &canonical(candidate)), *candidate))
        .filter(|(likeness, _)| *likeness >= LEAST_LIKENESS)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// The message for a figure that is out of its range.
pub(crate) fn within<T: PartialOrd + std::fmt::Display>(
    what: &str,
    value: T,
    range: std::ops::RangeInclusive<T>,
) -> Result<(), String> {
    if range.contains(&value) {
        Ok(())
    } else {
        Err(format!("{what} runs from {} to {}, and this is {value}", range.start(), range.end()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_gets_the_nearest_name() {
        assert_eq!(unknown("block", "drit", ["air", "dirt"]), "unknown block `drit`; did you mean `dirt`?");
    }

    #[test]
    fn a_stranger_gets_the_list() {
        assert_eq!(
            unknown("block", "xyzzy", ["air", "dirt"]),
            "unknown block `xyzzy`; expected one of air, dirt"
        );
    }
}
