//! What chests hold, and the parts of found swords: `assets/loot.toml`.

use std::collections::BTreeMap;
use std::num::NonZeroU8;
use std::ops::RangeInclusive;

use serde::Deserialize;
use toml::Spanned;

use super::{Element, ItemId, Items};
use crate::content::weighted::Weighted;
use crate::content::{ContentError, SourceFile, canonical, within};

#[derive(Clone)]
pub(crate) struct Loot {
    pub tables: Vec<Table>,
    pub swords: Swords,
    /// Places in the swords' list.
    pub rarities: Weighted<u8>,
}

#[derive(Clone)]
pub(crate) struct Table {
    /// With none, it is for anywhere.
    pub places: Vec<String>,
    pub below: f64,
    pub draws: RangeInclusive<u8>,
    pub level: RangeInclusive<u8>,
    pub items: Weighted<(ItemId, RangeInclusive<u8>)>,
}

/// Neither list is empty.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Swords {
    pub damage: u8,
    pub damage_a_level: u8,
    pub blades: Vec<Blade>,
    pub rarities: Vec<Rarity>,
    pub elements: BTreeMap<Element, String>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Blade {
    pub name: String,
    pub damage: u8,
    pub ticks: NonZeroU8,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rarity {
    pub name: String,
    weight: u16,
    pub damage: u8,
    pub speed: NonZeroU8,
    pub element: f64,
    pub epithets: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    table: Vec<Spanned<WrittenTable>>,
    swords: Spanned<Swords>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenTable {
    #[serde(default)]
    places: Vec<String>,
    #[serde(default)]
    below: f64,
    draws: Spanned<[u8; 2]>,
    level: Spanned<[u8; 2]>,
    items: Vec<Spanned<(String, u16, u8, u8)>>,
}

impl Loot {
    pub(super) fn parse(file: &SourceFile, items: &Items) -> Result<Self, ContentError> {
        let Written { table, swords } = file.parse()?;
        let rarities = file.check(&swords, |swords| {
            within("the number of `blades`", swords.blades.len(), 1..=64)?;
            within("the number of `rarities`", swords.rarities.len(), 1..=16)?;
            let weights = (0..).zip(&swords.rarities).map(|(index, rarity)| (index, rarity.weight.into()));
            Weighted::new(weights).ok_or_else(|| "some rarity needs a weight".into())
        })?;
        let tables = table.iter().map(|table| read_table(table, file, items)).collect::<Result<_, _>>()?;
        Ok(Self { tables, swords: swords.into_inner(), rarities })
    }
}

fn read_table(
    table: &Spanned<WrittenTable>,
    file: &SourceFile,
    items: &Items,
) -> Result<Table, ContentError> {
    let range = |[least, most]: [u8; 2], limit: u8| {
        within("the least", least, 1..=limit)
            .and(within("the most", most, least..=limit))
            .map(|()| least..=most)
    };
    let entry = |entry: &Spanned<(String, u16, u8, u8)>| {
        file.check(entry, |(name, weight, least, most)| {
            Ok(((items.find(name)?, range([*least, *most], u8::MAX)?), f64::from(*weight)))
        })
    };
    let written = table.get_ref();
    file.check(table, |table| within("`below`", table.below, 0.0..=1.0))?;
    Ok(Table {
        places: written.places.iter().map(|kind| canonical(kind)).collect(),
        below: written.below,
        draws: file.check(&written.draws, |&draws| range(draws, 20))?,
        level: file.check(&written.level, |&level| range(level, 20))?,
        items: Weighted::new(written.items.iter().map(entry).collect::<Result<Vec<_>, _>>()?)
            .ok_or_else(|| file.error_at(table.span(), "some item of a table needs a weight"))?,
    })
}
