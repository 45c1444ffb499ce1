use crate::content::BlockId;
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
}
