//! Reads TOML whose keys and choices are spelt as people spell them, and words its mistakes for them.

use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer, Error};

use super::names;

/// Each takes another pass over the file.
const MOST_SPELLINGS: usize = 200;

/// `Leaf Size` is read as `leaf_size` wherever that is expected.
pub(super) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    let mut outcome = toml::from_str(text);
    let Some(mut tree) = outcome.is_err().then(|| DeTable::parse(text).ok()).flatten() else {
        return outcome;
    };
    for _ in 0..MOST_SPELLINGS {
        let Some((written, meant)) = outcome.as_ref().err().and_then(|error| misspelling(error.message()))
        else {
            break;
        };
        if !respell_keys(tree.get_mut(), &written, &meant) {
            break;
        }
        outcome = T::deserialize(Deserializer::from(tree.clone()));
    }
    outcome
}

/// From serde's message: whether it is about a key or a value, the name that it found, and those that it expected.
fn unexpected(message: &str) -> Option<(&'static str, &str, impl Iterator<Item = &str>)> {
    let what = match message.split(" `").next()? {
        "unknown field" => "key",
        "unknown variant" => "value",
        _ => return None,
    };
    let mut quoted = message.split('`').skip(1).step_by(2);
    Some((what, quoted.next()?, quoted))
}

fn misspelling(message: &str) -> Option<(String, String)> {
    let (_, written, mut expected) = unexpected(message)?;
    Some((written.into(), expected.find(|name| *name == names::canonical(written))?.into()))
}

/// True if it changed anything. A key stays if its table has the right spelling too, so that neither is lost in silence.
fn respell_keys(table: &mut DeTable, written: &str, meant: &str) -> bool {
    let mut has_changed = false;
    if let Some((key, value)) = (!table.contains_key(meant)).then(|| table.remove_entry(written)).flatten() {
        table.insert(Spanned::new(key.span(), meant.to_owned().into()), value);
        has_changed = true;
    }
    table.iter_mut().fold(has_changed, |any, (_, value)| respell(value.get_mut(), written, meant) | any)
}

fn respell(value: &mut DeValue, written: &str, meant: &str) -> bool {
    match value {
        DeValue::String(text) if text == written => {
            *text = meant.to_owned().into();
            true
        }
        DeValue::Array(items) => {
            items.iter_mut().fold(false, |any, item| respell(item.get_mut(), written, meant) | any)
        }
        DeValue::Table(table) => respell_keys(table, written, meant),
        _ => false,
    }
}

/// What the parser or serde has to say of `line`, with the likely fix.
pub(super) fn explain(message: &str, line: &str) -> String {
    if let Some((what, written, expected)) = unexpected(message) {
        return match misspelling(message) {
            Some((written, meant)) => format!("`{written}` and `{meant}` are the same {what}; keep one"),
            None => names::unknown(what, written, expected),
        };
    }
    let message = message.replace("missing field", "missing key");
    let message = [
        ("f64", "a number"),
        ("f32", "a number"),
        ("a sequence", "a list in [brackets]"),
        ("a boolean", "true or false"),
    ]
    .into_iter()
    .chain(["u8", "u16", "u32", "i32"].map(|name| (name, "a whole number")))
    .fold(message, |message, (jargon, plain)| {
        message.replace(&format!("expected {jargon}"), &format!("expected {plain}"))
    });
    likely_fix(&message, line).map_or(message.clone(), |fix| format!("{message}; {fix}"))
}

fn likely_fix(message: &str, line: &str) -> Option<&'static str> {
    let value = line.split_once('=').map_or("", |(_, value)| value.trim());
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    Some(match () {
        () if line.contains(['“', '”', '„', '‘', '’']) => {
            "use straight quotes (\"), not curly ones"
        }
        () if line.starts_with("```") => "take out the lines of backticks",
        () if value.split_once(',').is_some_and(|(whole, part)| is_digits(whole) && is_digits(part)) => {
            "write a decimal point, not a comma"
        }
        () if message.starts_with("invalid type: string")
            && value.trim_matches(['"', '\'']).parse::<f64>().is_ok() =>
        {
            "take the quotes off the number"
        }
        () if value.is_empty() && line.contains(':') => "write `key = value`, with an equals sign",
        () if message.contains("duplicate key") && line.trim() == "[stage]" => {
            "write [[stage]], with two brackets"
        }
        () if message.contains("duplicate key") => "keep one of the two",
        () if message.contains("must be quoted") && !value.is_empty() => "put the text in quotes",
        () if message.starts_with("missing key") => "add a line for it",
        () => return None,
    })
}
