use super::survival::{Cause, Stack};
use super::wildlife::Story;
use crate::arcade::Happening;
use crate::content::BlockId;
use crate::content::rules::{EnemyId, Station};
use crate::motion::Vector;
use crate::nesting::Breach;
use crate::world::{Fluid, TilePos};

/// Something that the view may want to show or sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Jumped,
    Landed {
        speed: i32,
    },
    /// The body was lifted by `height` at once; the view smooths that out.
    SteppedUp {
        height: i32,
    },
    Splashed {
        fluid: Fluid,
    },
    Mined {
        at: TilePos,
        block: BlockId,
    },
    Placed {
        at: TilePos,
        block: BlockId,
    },
    /// Another block has been put in the hand.
    Picked,
    /// Water has turned magma to obsidian.
    Hardened {
        at: TilePos,
    },
    /// Falling sand has come to rest.
    Settled {
        at: TilePos,
        block: BlockId,
    },
    Refused(Refusal),
    Wild(Story),
    Challenge(Happening),
    /// An ant has bitten the player.
    Nipped {
        from: Vector,
    },

    /// A blow on a block that has not broken yet.
    Chipped {
        at: TilePos,
        block: BlockId,
    },
    Felled {
        at: TilePos,
    },
    /// A tile of the tree whose `Felled` follows.
    Toppled {
        at: TilePos,
        block: BlockId,
    },
    Collected(Stack),
    Crafted,
    Ate,
    /// A chest or a station.
    Opened,
    Rested {
        until_dawn: bool,
    },
    Hooked,
    Swung,
    Loosed,
    Blast {
        at: Vector,
    },
    Struck {
        at: Vector,
        damage: u16,
        hit: Hit,
    },
    WoundUp {
        at: Vector,
        kind: EnemyId,
    },
    Slain {
        at: Vector,
        kind: EnemyId,
    },
    Woke(EnemyId),
    /// An hour before the night.
    SunSets,
    Died(Cause),
    Returned,
    /// One of the next steps.
    Achieved,
    BeaconLit {
        at: TilePos,
    },
}

/// What a blow fell on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hit {
    Player,
    Enemy,
    Shield,
}

/// Why the game did not do what an input asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    OutOfReach,
    NothingToMine,
    Occupied,
    BodyInTheWay,
    /// The liquid that the block would push aside is sealed in.
    NowhereToFlow,
    NoRoomToLand,
    TooHard(BlockId),
    /// The guardian of this vault lives.
    Guarded(TilePos),
    NothingToUse,
    NeedsSupport,
    NeedsFloor,
    NeedsSoil,
    NoHeadroom,
    TooShallow,
    NoArrows,
    Sated,
    EnemiesNear,
    LacksItems,
    LacksStation(Station),
    LacksCores,
    ColonyNear,
    NoColonyNear,
    TooManyAnts,
    Plan(Breach),
}
