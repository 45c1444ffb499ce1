//! The heap of spoil around a nest's mouth.

use crate::content::BlockId;
use crate::world::colony::Colony;
use crate::world::{Rect, TilePos, World};

/// Its height at each distance from the mouth, in tiles. It is a crater, so that the mouth stays open.
const PROFILE: [i32; 10] = [0, 0, 1, 2, 3, 4, 4, 3, 2, 1];
const PELLETS_A_TILE: u16 = 2;

pub(crate) fn wants_spoil(colony: &Colony) -> bool {
    i32::from(colony.spoil) < 2 * PROFILE.iter().sum::<i32>() * i32::from(PELLETS_A_TILE)
}

/// Adds a pellet. Returns the tile that this has filled, which is never within `taken`.
pub(crate) fn heap_up(world: &mut World, colony: &mut Colony, taken: Rect) -> Option<TilePos> {
    colony.spoil = colony.spoil.saturating_add(1);
    colony.spoil.is_multiple_of(PELLETS_A_TILE).then_some(())?;
    let top_of = |dx: i32| {
        let x = colony.mouth.x + dx;
        let ground = colony.yard().rows().map(|y| TilePos::new(x, y)).find(|&pos| world.is_solid(pos))?;
        let height = (0..).take_while(|&down| world.is_anthill(ground.offset(0, down))).count() as i32;
        let is_free = world.tile(ground.above()).is_some_and(|tile| tile.shown_block() == BlockId::AIR)
            && colony.yard().grown(-1).contains(ground.above())
            && !colony.nest.contains(ground.above())
            && !colony.nest.contains(ground)
            && !taken.contains(ground.above());
        // Spoil lies no steeper than this, beside a trunk or on a slope too.
        let is_held = [-1, 1].into_iter().all(|aside| world.is_solid(ground.offset(aside, 0)));
        (is_free && is_held && height < PROFILE[dx.unsigned_abs() as usize])
            .then_some((2 * height + (2 * dx.abs() - 11).abs(), ground.above()))
    };
    let reach = PROFILE.len() as i32 - 1;
    let (_, lowest) = (-reach..=reach).filter_map(top_of).min()?;
    world.set_block(lowest, world.blocks.anthill);
    Some(lowest)
}
