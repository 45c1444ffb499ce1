//! The data of survival: items, gathering, crafting, loot and enemies. Each file in `assets/` explains its keys.

mod crafting;
mod enemy;
mod gathering;
mod item;
mod loot;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use toml::Spanned;

pub use crafting::RecipeId;
pub(crate) use crafting::{Recipe, Station};
pub(crate) use enemy::{Attack, EnemyId, EnemyKind, Gait, Haunt};
pub(crate) use gathering::{Bearing, Gathering, Ripening};
pub(crate) use item::{Blow, Element, Icon, ItemId, Items, Role, Tool, ToolKind};
pub(crate) use loot::Loot;

use super::{BlockId, BlockTable, ContentError, Library, SourceFile, within};

#[derive(Clone)]
pub(crate) struct Rules {
    pub items: Items,
    pub gathering: Gathering,
    pub recipes: Vec<Recipe>,
    pub loot: Loot,
    pub enemies: Vec<EnemyKind>,
    pub fixtures: Fixtures,
}

/// The blocks that do something.
#[derive(Clone, Copy)]
pub(crate) struct Fixtures {
    pub chest: BlockId,
    pub bed: BlockId,
    pub door: BlockId,
    pub beacon: BlockId,
    pub lit_beacon: BlockId,
    /// In the order of [`Station::ALL`], after the hand.
    stations: [BlockId; 3],
}

impl Fixtures {
    pub fn can_be_used(&self, block: BlockId) -> bool {
        [self.chest, self.bed, self.beacon].contains(&block) || self.stations.contains(&block)
    }

    pub fn station_of(&self, block: BlockId) -> Option<Station> {
        self.stations.iter().position(|&station| station == block).map(|index| Station::ALL[index + 1])
    }
}

impl Rules {
    /// The names of their files in `assets/`.
    pub const FILES: [&str; 5] = ["items", "gathering", "crafting", "loot", "enemies"];

    pub fn load(library: &Library, blocks: &BlockTable) -> Result<Self, ContentError> {
        let [items, gathering, crafting, loot, enemies] =
            Self::FILES.map(|name| library.read(&format!("assets/{name}")));
        Self::parse(
            [items?, gathering?, crafting?, loot?, enemies?],
            blocks,
            &library.names_in("templates/plants"),
        )
    }

    fn parse(
        [items, gathering, crafting, loot, enemies]: [SourceFile; 5],
        blocks: &BlockTable,
        species: &[String],
    ) -> Result<Self, ContentError> {
        let items = Items::parse(&items, blocks)?;
        // A user's blocks only add to the built-in ones, so these are always there.
        let [chest, bed, door, beacon, lit_beacon, stations @ ..] =
            ["chest", "bed", "door", "beacon", "lit_beacon", "workbench", "furnace", "anvil"]
                .map(|name| blocks.find(name).unwrap_or_default());
        Ok(Self {
            gathering: Gathering::parse(&gathering, blocks, &items, species)?,
            recipes: crafting::parse(&crafting, &items)?,
            loot: Loot::parse(&loot, &items)?,
            enemies: enemy::parse(&enemies, blocks, &items)?,
            fixtures: Fixtures { chest, bed, door, beacon, lit_beacon, stations },
            items,
        })
    }

    /// The first that makes the item of this name.
    pub fn recipe_for(&self, name: &str) -> Result<RecipeId, String> {
        let item = self.items.find(name)?;
        let found = self.recipes.iter().position(|recipe| recipe.makes == item);
        found.map(RecipeId).ok_or_else(|| format!("no recipe makes `{name}`"))
    }
}

/// Items, each with how many there are on average.
pub(crate) type Yield = Vec<(ItemId, f64)>;

type WrittenYield = BTreeMap<String, Spanned<f64>>;

fn read_yield(written: &WrittenYield, file: &SourceFile, items: &Items) -> Result<Yield, ContentError> {
    let entry = |(name, mean): (&String, &Spanned<f64>)| {
        file.check(mean, |&mean| {
            within("the number of an item", mean, 0.0..=100.0).and(items.find(name)).map(|item| (item, mean))
        })
    };
    written.iter().map(entry).collect()
}
