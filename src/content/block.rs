//! What a block is, and those that the code knows by name.

use serde::Deserialize;

use super::Rgb;

/// A block's place in the [`BlockTable`](super::BlockTable).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BlockId(pub u8);

/// Names the blocks that the code refers to. `assets/blocks.toml` must start with them, in this order.
macro_rules! fixed_blocks {
    ($($id:literal $constant:ident),* $(,)?) => {
        #[allow(dead_code, reason = "some are only placed by templates, but their ids are fixed all the same")]
        impl BlockId {
            $(pub const $constant: Self = Self($id);)*
        }
        pub(super) const FIXED_NAMES: &[&str] = &[$(stringify!($constant)),*];
    };
}

fixed_blocks! {
    0 AIR, 1 DIRT, 2 STONE, 3 WATER, 4 WOOD, 5 LEAVES, 6 REALGAR, 7 GOLD_ORE, 8 GOLD, 9 IRON_ORE,
    10 IRON, 11 MAGMA, 12 GRASS, 13 BRICK, 14 SPIKE, 15 SNOW, 16 ICE, 17 BLUE_ICE, 18 SAND, 19 SANDSTONE,
    20 OBSIDIAN, 21 CRYSTAL, 22 JADE, 23 RUBY, 24 TRUNK, 25 LADDER, 26 PLATFORM, 27 TORCH, 28 GLOWCAP,
    29 MASONRY, 30 CRAG, 31 FAR_CRAG,
}

/// How a block meets a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Substance {
    Solid,
    Open,
    Platform,
    Ladder,
    Liquid,
}

impl Substance {
    /// Whether something can stand on it.
    pub fn bears(self) -> bool {
        matches!(self, Self::Solid | Self::Platform)
    }
}

/// What is put down like a block, and is none once it is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Queen,
    Worker,
    Kernel,
    Cob,
}

impl Piece {
    pub(super) const ALL: [(Self, &str); 4] = [
        (Self::Queen, "ant_queen"),
        (Self::Worker, "ant_worker"),
        (Self::Kernel, "kernel"),
        (Self::Cob, "cob"),
    ];
}

/// The blocks that mean something in a challenge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Props {
    pub coin: BlockId,
    pub jewel: BlockId,
    pub gift: BlockId,
    pub spent_gift: BlockId,
    pub push_block: BlockId,
    pub dart_trap: BlockId,
    pub cannon: BlockId,
    pub exit_door: BlockId,
    pub pennant: BlockId,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    pub name: String,
    pub colour: Rgb,
    pub substance: Substance,
    pub harmful: bool,
    /// Whether it keeps animals out, though the player walks through.
    pub is_door: bool,
    /// Whether it falls once it is disturbed.
    pub falls: bool,
    /// Whether, as a back wall, it stands far off, and so leaves a place in daylight.
    pub backdrop: bool,
    /// Whether it is worth prospecting for.
    pub ore: bool,
    /// How long an ant takes to dig it, if ants do.
    pub bite_ticks: Option<u16>,
    /// The light that it gives, with 1 for daylight.
    pub glow: [f32; 3],
}

impl Block {
    pub fn is_solid(&self) -> bool {
        self.substance == Substance::Solid
    }
}
