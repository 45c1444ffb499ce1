//! The section for survival. A world that has only been explored lacks it.
//!
//! Items and enemies are stored by name, and a variant of an enum as its place in a list that is frozen here.

mod stack;
mod thing;

use serde::{Deserialize, Serialize};

use self::stack::{StoredInventory, StoredStack};
use self::thing::StoredThing;
use super::codes::{Pair, if_any, index_in, of_tile, of_vector, tile_in, vector_in};
use super::container::Tag;
use super::plane::Plane;
use super::record::Record;
use crate::content::Content;
use crate::content::rules::Rules;
use crate::motion::Vector;
use crate::sim::survival::{Arm, Needs, Seen, Serial, State, Survival, Swing};
use crate::sim::{Difficulty, Game};
use crate::world::{Grid, Rect, TilePos};

const DIFFICULTIES: [Difficulty; 3] = [Difficulty::Peaceful, Difficulty::Normal, Difficulty::Hard];

#[derive(Serialize, Deserialize)]
pub(super) struct StoredSurvival {
    /// With none, the player is exploring.
    difficulty: Option<u8>,
    inventory: StoredInventory,
    /// Food, breath, heat and the top of the fall.
    needs: [i32; 4],
    safe: u8,
    sore: u16,
    dying: Option<u8>,
    /// Its age, length and aim.
    swing: Option<(u8, u8, Pair)>,
    digging: Option<(Pair, u32)>,
    busy: u8,
    anchor: Option<Pair>,
    chests: Vec<(Pair, Vec<Option<StoredStack>>)>,
    open_chest: Option<Pair>,
    crops: Vec<(Pair, u64)>,
    built_walls: Vec<Pair>,
    bed: Option<Pair>,
    slept: u64,
    unguarded: Vec<Pair>,
    steps_done: Vec<String>,
    deaths: u32,
    kills: u32,
    has_won: bool,
    next_serial: u64,
    things: Vec<StoredThing>,
}

impl Record for StoredSurvival {
    const TAG: Tag = *b"LIFE";
}

/// A section of its own, since it is encoded away from the game's thread.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredSeen(Plane);

impl Record for StoredSeen {
    const TAG: Tag = *b"SEEN";
}

impl StoredSeen {
    pub fn of(cells: &Grid<bool>) -> Self {
        Self(Plane::encode(&cells.map(u16::from)))
    }
}

/// Checks what is read against the world, and finds what it names.
struct Restorer {
    bounds: Rect,
    rules: Rules,
}

impl Restorer {
    fn tile(&self, pair: Pair) -> Option<TilePos> {
        tile_in(self.bounds, pair)
    }

    fn vector(&self, pair: Pair) -> Option<Vector> {
        vector_in(self.bounds, pair)
    }
}

impl StoredSurvival {
    pub fn of(game: &Game, Survival { rules, state, .. }: &Survival) -> Self {
        let State { inventory, needs, arm, .. } = state;
        Self {
            difficulty: state.difficulty.map(|difficulty| index_in(&DIFFICULTIES, difficulty)),
            inventory: StoredInventory::of(inventory, rules),
            needs: [needs.food, needs.breath, needs.heat, needs.highest],
            safe: needs.safe,
            sore: needs.sore,
            dying: needs.dying,
            swing: arm.swing.map(|swing| (swing.age, swing.length, of_vector(swing.aim))),
            digging: arm.digging.map(|(at, work)| (of_tile(&at), work)),
            busy: arm.busy,
            anchor: arm.anchor.map(of_vector),
            chests: state
                .chests
                .iter()
                .map(|(at, chest)| (of_tile(at), StoredStack::of_slots(chest, rules)))
                .collect(),
            open_chest: state.open_chest.as_ref().map(of_tile),
            crops: state.crops.iter().map(|(at, &due)| (of_tile(at), due)).collect(),
            built_walls: state.built_walls.iter().map(of_tile).collect(),
            bed: state.bed.as_ref().map(of_tile),
            slept: state.slept,
            unguarded: state.unguarded.iter().map(of_tile).collect(),
            steps_done: state.steps_done.iter().cloned().collect(),
            deaths: state.deaths,
            kills: state.kills,
            has_won: state.has_won,
            next_serial: state.next_serial.0,
            things: game.things().into_iter().map(|thing| StoredThing::of(thing, rules)).collect(),
        }
    }

    /// `None` if it does not fit the game.
    pub fn restore(mut self, seen: StoredSeen, content: &Content, game: &mut Game) -> Option<()> {
        let mut restorer = Restorer { bounds: game.world().bounds(), rules: Rules::clone(&content.rules) };
        for stored in std::mem::take(&mut self.things) {
            if let Some((serial, body, thing)) = stored.restore(&mut restorer)? {
                game.put_back(serial, body, thing);
            }
        }
        let cells = restorer.bounds.in_cells_of(Seen::CELL_SIDE);
        let state = self.state(
            Seen::of(seen.0.decode(cells.width, cells.height, |cell| Some(cell != 0))?),
            &mut restorer,
        )?;
        game.resume_survival(Survival::of(content, restorer.rules.into(), state));
        Some(())
    }

    fn state(self, seen: Seen, from: &mut Restorer) -> Option<State> {
        let [food, breath, heat, highest] = self.needs;
        [food, breath, heat.checked_abs()?]
            .iter()
            .all(|level| (0..=Needs::FULL).contains(level))
            .then_some(())?;
        Some(State {
            difficulty: if_any(self.difficulty, |index| DIFFICULTIES.get(usize::from(index)).copied())?,
            inventory: from.inventory(self.inventory)?,
            needs: Needs { food, breath, heat, highest, safe: self.safe, sore: self.sore, dying: self.dying },
            arm: Arm {
                swing: if_any(self.swing, |(age, length, aim)| {
                    Some(Swing { age, length, aim: from.vector(aim)? })
                })?,
                digging: if_any(self.digging, |(at, work)| Some((from.tile(at)?, work)))?,
                busy: self.busy,
                anchor: if_any(self.anchor, |anchor| from.vector(anchor))?,
            },
            chests: self
                .chests
                .into_iter()
                .map(|(at, slots)| Some((from.tile(at)?, from.slots(slots)?)))
                .collect::<Option<_>>()?,
            open_chest: if_any(self.open_chest, |at| from.tile(at))?,
            crops: self
                .crops
                .into_iter()
                .map(|(at, due)| Some((from.tile(at)?, due)))
                .collect::<Option<_>>()?,
            built_walls: self.built_walls.into_iter().map(|at| from.tile(at)).collect::<Option<_>>()?,
            bed: if_any(self.bed, |at| from.tile(at))?,
            slept: self.slept,
            unguarded: self.unguarded.into_iter().map(|at| from.tile(at)).collect::<Option<_>>()?,
            steps_done: self.steps_done.into_iter().collect(),
            deaths: self.deaths,
            kills: self.kills,
            has_won: self.has_won,
            next_serial: Serial(self.next_serial),
            seen,
        })
    }
}
