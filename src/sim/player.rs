//! The components that make up the player.

use crate::content::BlockId;
use crate::motion::Walker;
use crate::world::TilePos;

pub(crate) const HOTBAR_SLOTS: usize = 10;

const FIRST_HOTBAR: [BlockId; HOTBAR_SLOTS] = [
    BlockId::DIRT,
    BlockId::STONE,
    BlockId::WOOD,
    BlockId::BRICK,
    BlockId::TORCH,
    BlockId::PLATFORM,
    BlockId::LADDER,
    BlockId::SAND,
    BlockId::WATER,
    BlockId::MAGMA,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hands {
    pub hotbar: [BlockId; HOTBAR_SLOTS],
    /// Below [`HOTBAR_SLOTS`].
    pub selected: u8,
}

impl Hands {
    pub fn held(&self) -> BlockId {
        self.hotbar[usize::from(self.selected)]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Health(pub u16);

impl Health {
    pub const FULL: Self = Self(100);
}

/// A copy of the player's components.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Player {
    pub walker: Walker,
    pub hands: Hands,
    pub health: Health,
}

impl Player {
    pub fn at(feet: TilePos) -> Self {
        let hands = Hands { hotbar: FIRST_HOTBAR, selected: 0 };
        Self { walker: Walker::standing_on(feet), hands, health: Health::FULL }
    }
}
