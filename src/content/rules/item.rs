//! What can be carried: `assets/items.toml`.

use std::collections::BTreeMap;
use std::num::{NonZeroU8, NonZeroU16};
use std::ops::Index;

use serde::Deserialize;
use toml::Spanned;

use crate::content::names::in_order;
use crate::content::{BlockId, BlockTable, ContentError, SourceFile, canonical, unknown, within};

const MOST_ITEMS: usize = 4096;
const USUAL_STACK: u16 = 250;

/// The blocks come first, under their own ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub u16);

impl From<BlockId> for ItemId {
    fn from(block: BlockId) -> Self {
        Self(block.0.into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Element {
    /// It burns on for a while.
    Fire,
    /// It slows.
    Frost,
    /// It stuns, and throws further.
    Spark,
}

impl Element {
    pub const ALL: [Self; 3] = [Self::Fire, Self::Frost, Self::Spark];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ToolKind {
    #[default]
    Pick,
    Axe,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tool {
    pub tier: u8,
    /// In per cent.
    pub speed: NonZeroU16,
    pub damage: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Blow {
    pub damage: u8,
    pub ticks: NonZeroU8,
    pub element: Option<Element>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum BodyPart {
    Head,
    Body,
    Legs,
    Cloak,
}

/// What an item does.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Role {
    Pick(Tool),
    Axe(Tool),
    Sword(Blow),
    Found,
    Bow(Blow),
    Arrow {
        damage: u8,
        element: Option<Element>,
    },
    Bomb {
        radius: u8,
        damage: u8,
        tier: u8,
    },
    Hook {
        reach: u8,
    },
    Bucket,
    WaterBucket,
    MagmaBucket,
    Worn {
        on: BodyPart,
        #[serde(default)]
        armour: u8,
        #[serde(default)]
        warmth: u8,
        #[serde(default)]
        shade: u8,
    },
    Food {
        food: u8,
        health: u8,
    },
    Core,
    Material,
    // Serde numbers the variants that it reads, so those that it skips come last.
    #[serde(skip)]
    Block(BlockId),
    #[serde(skip)]
    Wall(BlockId),
}

impl Role {
    pub fn tool(self) -> Option<(ToolKind, Tool)> {
        match self {
            Self::Pick(tool) => Some((ToolKind::Pick, tool)),
            Self::Axe(tool) => Some((ToolKind::Axe, tool)),
            _ => None,
        }
    }

    /// Its figures in a line, which is empty if it has none.
    pub fn figures(self) -> String {
        let effect = |element: Option<Element>| {
            element.map_or("", |element| [", burns", ", slows", ", stuns"][element as usize])
        };
        let blow = |blow: Blow| {
            format!(
                "{} damage, {:.1} a second{}",
                blow.damage,
                60.0 / f32::from(blow.ticks.get()),
                effect(blow.element)
            )
        };
        let listed = |figures: &[(u8, &str)]| {
            figures
                .iter()
                .filter(|(figure, _)| *figure > 0)
                .map(|(figure, name)| format!("+{figure} {name}"))
                .collect::<Vec<String>>()
                .join(", ")
        };
        match self {
            Self::Pick(tool) | Self::Axe(tool) => {
                format!("Tier {}, speed {}%, {} damage", tool.tier, tool.speed, tool.damage)
            }
            Self::Sword(figures) | Self::Bow(figures) => blow(figures),
            Self::Arrow { damage, element } => format!("+{damage} damage{}", effect(element)),
            Self::Bomb { damage, radius, .. } => format!("{damage} damage within {radius} tiles"),
            Self::Hook { reach } => format!("Reaches {reach} tiles"),
            Self::Worn { armour, warmth, shade, .. } => {
                listed(&[(armour, "armour"), (warmth, "warmth"), (shade, "shade")])
            }
            Self::Food { food, health } => listed(&[(food, "food"), (health, "health")]),
            _ => String::new(),
        }
    }

    /// Where it comes in a sorted bag.
    pub fn shelf(self) -> u8 {
        match self {
            Self::Pick(_) | Self::Axe(_) => 0,
            Self::Sword(_) | Self::Found | Self::Bow(_) => 1,
            Self::Hook { .. } | Self::Bucket | Self::WaterBucket | Self::MagmaBucket => 2,
            Self::Worn { .. } => 3,
            Self::Arrow { .. } | Self::Bomb { .. } => 4,
            Self::Food { .. } => 5,
            Self::Core | Self::Material => 6,
            Self::Block(_) | Self::Wall(_) => 7,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Icon {
    Block(BlockId),
    Wall(BlockId),
    /// With the ramp that takes the place of steel, and the line that names them.
    Sprite(String, Option<String>, usize),
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub name: String,
    pub role: Role,
    pub icon: Icon,
    /// How many share a slot.
    pub stack: u16,
    pub about: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    start: Vec<Spanned<(String, NonZeroU8)>>,
    items: BTreeMap<Spanned<String>, WrittenItem>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenItem {
    sprite: Option<String>,
    tint: Option<String>,
    stack: Option<u16>,
    #[serde(default)]
    about: String,
    places: Option<String>,
    wall: Option<String>,
    is: Option<Role>,
}

#[derive(Clone)]
pub(crate) struct Items {
    all: Vec<Item>,
    by_name: BTreeMap<String, ItemId>,
    /// What a new player has.
    pub start: Vec<(ItemId, u16)>,
}

impl Items {
    pub(super) fn parse(file: &SourceFile, blocks: &BlockTable) -> Result<Self, ContentError> {
        let written: Written = file.parse()?;
        within("the number of items", written.items.len(), 0..=MOST_ITEMS).map_err(|why| file.error(why))?;
        let mut items = Self { all: Vec::new(), by_name: BTreeMap::new(), start: Vec::new() };
        for (id, block) in blocks.iter() {
            items.add(Item::plain(&block.name, Role::Block(id), Icon::Block(id)));
        }
        for (name, item) in in_order(written.items) {
            let line = file.line_of(name.span().start);
            items.add(file.check(&name, |name| item.checked(&canonical(name), blocks, line))?);
        }
        let start = written
            .start
            .iter()
            .map(|entry| file.check(entry, |(name, count)| Ok((items.find(name)?, count.get().into()))));
        Ok(Self { start: start.collect::<Result<_, _>>()?, ..items })
    }

    pub fn find(&self, name: &str) -> Result<ItemId, String> {
        self.named(&canonical(name)).ok_or_else(|| unknown("item", name, self.by_name.keys()))
    }

    pub fn named(&self, name: &str) -> Option<ItemId> {
        self.by_name.get(name).copied()
    }

    /// A stand-in does nothing, but keeps its name for the day when its file is back. `None` when there is no room.
    pub fn find_or_stand_in(&mut self, name: &str) -> Option<ItemId> {
        let has_room = self.all.len() < 2 * MOST_ITEMS;
        self.named(name)
            .or_else(|| has_room.then(|| self.add(Item::plain(name, Role::Material, Icon::Unknown))))
    }

    pub fn iter(&self) -> impl Iterator<Item = (ItemId, &Item)> {
        (0..).map(ItemId).zip(&self.all)
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = ItemId> {
        self.iter().filter(move |(_, item)| item.role == role).map(|(id, _)| id)
    }

    /// It takes the place of one with its name.
    fn add(&mut self, item: Item) -> ItemId {
        let id = *self.by_name.entry(item.name.clone()).or_insert(ItemId(self.all.len() as u16));
        match self.all.get_mut(usize::from(id.0)) {
            Some(old) => *old = item,
            None => self.all.push(item),
        }
        id
    }
}

impl Index<ItemId> for Items {
    type Output = Item;

    fn index(&self, id: ItemId) -> &Item {
        &self.all[usize::from(id.0)]
    }
}

impl Item {
    fn plain(name: &str, role: Role, icon: Icon) -> Self {
        Self { name: name.into(), role, icon, stack: USUAL_STACK, about: String::new() }
    }
}

impl WrittenItem {
    fn checked(self, name: &str, blocks: &BlockTable, line: usize) -> Result<Item, String> {
        let role = match (self.is, self.places, self.wall) {
            (Some(role), None, None) => role,
            (None, Some(block), None) => Role::Block(blocks.find(&block)?),
            (None, None, Some(block)) => Role::Wall(blocks.find_solid(&block)?),
            (None, None, None) => blocks.find(name).map_or(Role::Material, Role::Block),
            _ => return Err("an item has only one of `is`, `places` and `wall`".into()),
        };
        let icon = match (self.sprite, role) {
            (Some(sprite), _) => Icon::Sprite(sprite, self.tint, line),
            (None, Role::Block(block)) => Icon::Block(block),
            (None, Role::Wall(block)) => Icon::Wall(block),
            (None, _) => return Err("missing key `sprite`".into()),
        };
        if let Role::Bomb { radius, .. } = role {
            within("`radius`", radius, 1..=12)?;
        }
        let most = if role.shelf() <= 3 { 1 } else { 9999 };
        let stack = self.stack.unwrap_or(USUAL_STACK.min(most));
        within("`stack`", stack, 1..=most)?;
        Ok(Item { name: name.into(), role, icon, stack, about: self.about })
    }
}
