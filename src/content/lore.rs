//! What each kind of place is called and furnished with: `templates/places/lore.toml`, which explains the keys.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::legend::checked_weight;
use super::weighted::Weighted;
use super::{BlockId, BlockTable, ContentError, SourceFile, canonical, unknown, within};

const LONGEST_PHRASE: usize = 48;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    #[serde(default)]
    #[serde(deserialize_with = "super::names::read_named")]
    words: BTreeMap<String, Spanned<Vec<String>>>,
    #[serde(default)]
    place: BTreeMap<String, WrittenPlace>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenPlace {
    #[serde(default)]
    names: Vec<Spanned<String>>,
    #[serde(default)]
    furniture: BTreeMap<String, Spanned<f64>>,
    lamp: Option<Spanned<String>>,
}

pub(crate) struct PlaceLore {
    /// Each name is a row of parts, and each part a choice of words.
    pub names: Vec<Vec<Vec<String>>>,
    pub furniture: Option<Weighted<BlockId>>,
    pub lamp: Option<BlockId>,
}

/// By the kind of place.
pub(crate) struct Lore(pub BTreeMap<String, PlaceLore>);

impl Lore {
    pub fn parse(file: &SourceFile, blocks: &BlockTable) -> Result<Self, ContentError> {
        let Written { words, place } = file.parse()?;
        for list in words.values() {
            file.check(list, |list| {
                within("the length of a list of words", list.len(), 1..=256)?;
                list.iter().try_for_each(|word| check_phrase(word))
            })?;
        }
        let mut places = BTreeMap::new();
        for (kind, written) in place {
            let names =
                written.names.iter().map(|pattern| file.check(pattern, |pattern| parts_of(pattern, &words)));
            let furniture = written.furniture.iter().map(|(name, weight)| {
                file.check(weight, |&weight| Ok((blocks.find(name)?, checked_weight(name, Some(weight))?)))
            });
            let mut furniture: Vec<(BlockId, f64)> = furniture.collect::<Result<_, _>>()?;
            furniture.sort_by_key(|(block, _)| *block);
            let lamp =
                written.lamp.as_ref().map(|name| file.check(name, |name| blocks.find(name))).transpose()?;
            places.insert(
                canonical(&kind),
                PlaceLore {
                    names: names.collect::<Result<_, _>>()?,
                    furniture: Weighted::new(furniture),
                    lamp,
                },
            );
        }
        Ok(Self(places))
    }
}

fn check_phrase(phrase: &str) -> Result<(), String> {
    if phrase.contains(char::is_control) {
        return Err(format!("{phrase:?} holds a control character"));
    }
    within("the length of a name or a word", phrase.chars().count(), 1..=LONGEST_PHRASE)
}

/// `{stem}` in a pattern stands for any word of the list `stem`.
fn parts_of(
    pattern: &str,
    words: &BTreeMap<String, Spanned<Vec<String>>>,
) -> Result<Vec<Vec<String>>, String> {
    check_phrase(pattern)?;
    let mut pieces = pattern.split('{');
    let mut parts = vec![vec![pieces.next().unwrap_or_default().to_owned()]];
    for piece in pieces {
        let (list, rest) = piece.split_once('}').ok_or("a `{` is not closed by a `}`")?;
        let list = words.get(&canonical(list)).ok_or_else(|| unknown("list of words", list, words.keys()))?;
        parts.extend([list.get_ref().clone(), vec![rest.to_owned()]]);
    }
    Ok(parts)
}
