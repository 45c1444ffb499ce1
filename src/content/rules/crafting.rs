//! What can be made: `assets/crafting.toml`.

use std::collections::BTreeMap;
use std::num::NonZeroU8;

use serde::Deserialize;
use toml::Spanned;

use super::{ItemId, Items};
use crate::content::{ContentError, SourceFile, within};

/// A recipe of crafting, as [`Game::recipe_for`](crate::Game::recipe_for) gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecipeId(pub(crate) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Station {
    Hand,
    Workbench,
    Furnace,
    Anvil,
}

impl Station {
    pub const ALL: [Self; 4] = [Self::Hand, Self::Workbench, Self::Furnace, Self::Anvil];

    pub fn name(self) -> &'static str {
        ["hand", "workbench", "furnace", "anvil"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Recipe {
    pub station: Station,
    pub makes: ItemId,
    pub count: u16,
    /// Each item once, the most needed first.
    pub needs: Vec<(ItemId, u16)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    makes: String,
    count: Option<NonZeroU8>,
    from: BTreeMap<String, NonZeroU8>,
}

pub(super) fn parse(file: &SourceFile, items: &Items) -> Result<Vec<Recipe>, ContentError> {
    let by_station: BTreeMap<Station, Vec<Spanned<Written>>> = file.parse()?;
    let all =
        by_station.iter().flat_map(|(&station, recipes)| recipes.iter().map(move |recipe| (station, recipe)));
    all.map(|(station, recipe)| file.check(recipe, |recipe| recipe.checked(station, items))).collect()
}

impl Written {
    fn checked(&self, station: Station, items: &Items) -> Result<Recipe, String> {
        within("the number of items in `from`", self.from.len(), 1..=4)?;
        let mut counts: BTreeMap<ItemId, u16> = BTreeMap::new();
        for (name, count) in &self.from {
            *counts.entry(items.find(name)?).or_default() += u16::from(count.get());
        }
        let mut needs = Vec::from_iter(counts);
        needs.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        Ok(Recipe {
            station,
            makes: items.find(&self.makes)?,
            count: self.count.map_or(1, |count| count.get().into()),
            needs,
        })
    }
}
