use serde::Deserialize;

macro_rules! biomes {
    ($($(#[$mark:meta])? $variant:ident $name:literal),* $(,)?) => {
        /// The kind of country that a place belongs to.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
        pub(crate) enum Biome {
            $($(#[$mark])? #[serde(rename = $name)] $variant),*
        }

        impl Biome {
            pub const COUNT: usize = [$($name),*].len();
            /// In the order of their numbers.
            pub const ALL: [Self; Self::COUNT] = [$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }
    };
}

biomes! {
    #[default] Forest "forest", Grassland "grassland", Jungle "jungle", Swamp "swamp",
    Desert "desert", Tundra "tundra", Mountains "mountains", Ocean "ocean",
    Caves "caves", IceCaves "ice_caves", SandstoneCaves "sandstone_caves", RootCaves "root_caves",
    MushroomHollows "mushroom_hollows", Jade "jade", Geode "geode", Sea "sea",
    Obsidian "obsidian", Mantle "mantle",
}

impl Biome {
    pub fn find(name: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|biome| biome.name() == super::canonical(name));
        found.ok_or_else(|| super::unknown("biome", name.trim(), Self::ALL.map(Self::name)))
    }

    /// What players call it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Jade => "jade_grotto",
            Self::Geode => "crystal_geode",
            Self::Sea => "sunless_sea",
            Self::Obsidian => "obsidian_deep",
            _ => self.name(),
        }
    }

    pub fn is_on_the_surface(self) -> bool {
        self < Self::Caves
    }
}
