use super::colony::Order;
use super::survival::Command;
use crate::content::BlockId;
use crate::content::rules::RecipeId;
use crate::motion::Steering;
use crate::world::{Rect, TilePos};

/// What the player does during one tick. Start from [`Input::default`], which does nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Input {
    /// Move left.
    pub left: bool,
    /// Move right.
    pub right: bool,
    /// Climb, swim or fly up.
    pub up: bool,
    /// Climb, swim or fly down, or drop through a platform.
    pub down: bool,
    /// Jump; the longer it is held, the higher.
    pub jump: bool,
    /// Start or stop flying, while exploring. It acts on every tick on which it is set.
    pub toggle_flight: bool,
    /// Start a challenge again.
    pub retry: bool,
    /// Take this slot of the hotbar in hand, counting from 0.
    pub select: Option<u8>,
    /// Mine this tile, or attack towards it in survival and in a challenge.
    pub mine: Option<TilePos>,
    /// Place the block in hand on this tile, or in survival use what is there or what is in hand.
    pub place: Option<TilePos>,
    /// Make this once, in survival.
    pub craft: Option<RecipeId>,
    pub(crate) command: Option<Command>,
    pub(crate) order: Option<Order>,
    /// The tiles that are on the screen, where no enemy or animal may appear.
    pub(crate) sight: Option<Rect>,
    /// Go straight to this tile.
    pub(crate) travel: Option<TilePos>,
    /// Put this block in the slot that is in hand.
    pub(crate) pick: Option<BlockId>,
}

/// Nothing appears nearer than this, across and down, however small the window is.
const LEAST_SIGHT: [i32; 2] = [32, 19];

impl Input {
    /// The tiles that a player who is `here` may be looking at.
    pub(super) fn sight_around(&self, here: TilePos) -> Rect {
        let least = Rect::around(here, LEAST_SIGHT[0], LEAST_SIGHT[1]);
        let view = self.sight.filter(|view| view.overlaps(least));
        view.map_or(least, |view| view.intersection(least.grown(100)).grown(2).union(least))
    }

    pub(super) fn steering(&self) -> Steering {
        Steering { left: self.left, right: self.right, up: self.up, down: self.down, jump: self.jump }
    }

    pub(crate) fn of(Steering { left, right, up, down, jump }: Steering) -> Self {
        Self { left, right, up, down, jump, ..Self::default() }
    }
}
