use serde::Deserialize;

/// The kind of country that a place belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Biome {
    #[default]
    Forest,
    Caves,
    Desert,
    Tundra,
    Sea,
    Jade,
    Obsidian,
    Mantle,
}

impl Biome {
    /// In the order of their numbers.
    pub const ALL: [Self; 8] = [
        Self::Forest,
        Self::Caves,
        Self::Desert,
        Self::Tundra,
        Self::Sea,
        Self::Jade,
        Self::Obsidian,
        Self::Mantle,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Forest => "forest",
            Self::Caves => "caves",
            Self::Desert => "desert",
            Self::Tundra => "tundra",
            Self::Sea => "sea",
            Self::Jade => "jade",
            Self::Obsidian => "obsidian",
            Self::Mantle => "mantle",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|biome| biome.name() == name)
    }
}
