//! The levels of the challenges: how each kind is planned and built, and the proof that it can be won.

pub(super) mod cavern;
pub(super) mod evolution;
pub(super) mod maze;
pub(super) mod segment;
#[cfg(test)]
mod tests;
pub(super) mod track;

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::GenerateError;
use super::canvas::Canvas;
use super::stage::Run;
use crate::arcade;
use crate::content::BlockId;
use crate::world::challenge::Challenge;
use crate::world::{Dice, Size, TilePos};

const MOST_TRIES: u64 = 40;

#[derive(Clone)]
pub(super) struct Level {
    pub spawn: TilePos,
    pub challenge: Challenge,
}

/// Lets `propose` build on copies of the canvas until the solver wins one, and keeps that. `propose` may give up a try, with its reason.
pub(super) fn prove(
    canvas: &mut Canvas,
    run: &Run,
    propose: impl Fn(&mut Canvas, Dice) -> Result<Level, String>,
) -> Result<(), GenerateError> {
    let mut reason = String::new();
    for dice in (0..MOST_TRIES).map(|index| run.dice.nth(index)) {
        run.check_cancelled()?;
        let mut draft = canvas.blank();
        reason = match propose(&mut draft, dice) {
            Ok(mut level) => {
                draft.level = Some(level.clone());
                let mut world = run.world_of(draft.clone());
                if let Some(keys) = arcade::solve(&mut world) {
                    level.challenge.par = keys.len() as u32;
                    level.challenge.mark = xxh3_64_with_seed(&level.fingerprint(), world.tile_hash());
                    draft.level = Some(level);
                    *canvas = draft;
                    return Ok(());
                }
                "the solver found no way to win".into()
            }
            Err(reason) => reason,
        };
    }
    Err(run.failure(format!("none of {MOST_TRIES} levels would do; in the last, {reason}")))
}

impl Level {
    /// What sets it apart, besides its tiles.
    fn fingerprint(&self) -> Vec<u8> {
        let cast = self.challenge.cast.iter().flat_map(|&(role, at)| [role as i32, at.x, at.y]);
        let ends = [self.spawn, self.challenge.objective.goal].into_iter().flat_map(|at| [at.x, at.y]);
        ends.chain(cast).flat_map(i32::to_le_bytes).collect()
    }
}

/// The size of a grid of cells with a margin around it.
pub(super) fn framed([columns, rows]: [i32; 2], [width, height]: [i32; 2], margin: i32) -> Size {
    Size::unchecked(columns * width + 2 * margin, rows * height + 2 * margin)
}

/// Blocks by their names. A user's blocks only add to the built-in ones, so these are always there.
fn blocks<const N: usize>(canvas: &Canvas, names: [&str; N]) -> [BlockId; N] {
    names.map(|name| canvas.table.find(name).unwrap_or(BlockId::STONE))
}
