//! The section for liquids and sand that are on the move.

use serde::{Deserialize, Serialize};

use super::container::Tag;
use super::record::Record;
use crate::sim::{Awake, Unrest};
use crate::world::{Rect, TilePos};

/// The tiles that are awake, as column and row.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredUnrest {
    water: Vec<[i32; 2]>,
    magma: Vec<[i32; 2]>,
    sand: Vec<[i32; 2]>,
}

impl Record for StoredUnrest {
    const TAG: Tag = *b"FLOW";
}

impl StoredUnrest {
    pub fn of(unrest: &Unrest) -> Self {
        let list = |awake: &Awake| awake.iter().map(|pos| [pos.x, pos.y]).collect();
        Self { water: list(&unrest.water), magma: list(&unrest.magma), sand: list(&unrest.sand) }
    }

    /// `None` if a tile is far outside `bounds`. The one above a tile of the top row can be awake.
    pub fn restore(self, bounds: Rect) -> Option<Unrest> {
        let tile = |[x, y]: [i32; 2]| Some(TilePos::new(x, y)).filter(|&pos| bounds.grown(1).contains(pos));
        let awake = |list: Vec<[i32; 2]>| list.into_iter().map(tile).collect::<Option<Awake>>();
        Some(Unrest { water: awake(self.water)?, magma: awake(self.magma)?, sand: awake(self.sand)? })
    }
}
