//! Tests that a structure's rooms can be reached from its entrance and left again.

use std::collections::BTreeSet;

use pathfinding::directed::bfs::bfs_reach;

use super::{Effort, Reach};
use crate::world::{Landmark, Rect, TilePos, World};

/// A way may stray this far outside the structure.
const MARGIN: i32 = 3;
const SECOND_LOOKS: u32 = 2;

pub(crate) struct Survey {
    pub entrance: TilePos,
    /// Where it looked.
    pub area: Rect,
    pub reach: Reach,
    /// The rooms that cannot be reached, or cannot be left.
    pub cut_off: Vec<Rect>,
    /// The places in its rooms that one can get into but not out of.
    pub traps: Vec<TilePos>,
    /// For each place of the reach, whether a way leads back from it.
    leads_back: Vec<bool>,
}

/// The part of a room that counts as having been in it: not its walls, nor its doorways.
pub(crate) fn heart_of(room: Rect) -> Rect {
    let inset = 3.min((room.width - 1) / 2);
    Rect::spanning(room.x + inset..room.right() - inset, room.grown(-1).rows())
}

impl Survey {
    /// `None` for a structure with no entrance, such as a tree.
    pub fn of(world: &World, structure: &Landmark) -> Option<Self> {
        let entrance = structure.entrance?;
        let survey = |effort: Effort| Self::with(effort, world, structure, entrance);
        // What looks like a trap is often a place to jump out of, and that is cheap to find out.
        let mut doubtful = BTreeSet::new();
        let mut quick = survey(Effort::Quick(&doubtful));
        for _ in 0..SECOND_LOOKS {
            if quick.traps.iter().any(|trap| !doubtful.contains(trap)) {
                doubtful.extend(&quick.traps);
                quick = survey(Effort::Quick(&doubtful));
            }
        }
        Some(if quick.cut_off.is_empty() { quick } else { survey(Effort::Thorough) })
    }

    /// No room is cut off, and none holds a trap.
    pub fn is_sound(&self) -> bool {
        self.cut_off.is_empty() && self.traps.is_empty()
    }

    /// Whether one can go from the entrance to `tile` and back.
    pub fn is_connected(&self, tile: TilePos) -> bool {
        self.reach.find(tile).is_some_and(|index| self.leads_back[index])
    }

    /// The traps from which `trap` can be reached, itself among them.
    pub fn traps_leading_to(&self, trap: TilePos) -> Vec<TilePos> {
        let from_traps = |&place: &usize| self.reach.ways_into(place).filter(|&from| !self.leads_back[from]);
        self.reach
            .find(trap)
            .into_iter()
            .flat_map(|index| bfs_reach(index, from_traps))
            .map(|index| self.reach.places()[index])
            .collect()
    }

    /// A connected place in the room, as near its middle as there is one.
    pub fn place_in(&self, room: Rect) -> Option<TilePos> {
        let places =
            heart_of(room).intersection(self.area).positions().filter(|&tile| self.is_connected(tile));
        places.min_by_key(|tile| (tile.x - room.centre().x).abs())
    }

    fn with(effort: Effort, world: &World, structure: &Landmark, entrance: TilePos) -> Self {
        let area = structure.area.grown(MARGIN).intersection(world.bounds());
        let reach = Reach::explore(world, entrance, area, effort);
        let leads_back = reach.steps_to(entrance).iter().map(Option::is_some).collect();
        let mut survey = Self { entrance, area, reach, cut_off: Vec::new(), traps: Vec::new(), leads_back };
        survey.cut_off =
            structure.rooms.iter().copied().filter(|&room| survey.place_in(room).is_none()).collect();
        let insides = structure.rooms.iter().flat_map(|room| room.grown(-1).intersection(area).positions());
        survey.traps =
            insides.filter(|&tile| survey.reach.find(tile).is_some() && !survey.is_connected(tile)).collect();
        survey
    }
}
