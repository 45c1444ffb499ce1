//! The building on the surface from which a way leads down.

use super::piece::Heading;
use super::{Piece, with_joints};
use crate::content::{BlockId, Choice, Side};
use crate::world::{Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader};

pub(crate) struct GateKit(Choice);

pub(crate) struct Gate<'a> {
    pub piece: Piece<'a>,
    pub door: TilePos,
    /// Where the way down goes on.
    pub foot: TilePos,
}

impl Parameter for GateKit {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, |set| with_joints(set, "gate", 1).map(Self))
    }
}

impl GateKit {
    /// Levels the ground for a gate whose way down is in `column`.
    pub fn site(&self, canvas: &mut Canvas, column: i32, roll: f64) -> Gate<'_> {
        let ground = canvas.horizon[canvas.bounds().nearest(TilePos::new(column, 0)).x as usize];
        let gate = self.standing_on(TilePos::new(column, ground - 1), roll);
        level_ground(canvas, gate.piece.area(), gate.door.y + 1);
        gate
    }

    /// A gate whose way down begins at `floor`.
    pub fn standing_on(&self, floor: TilePos, roll: f64) -> Gate<'_> {
        let at_origin =
            Piece::new(self.0.pick(roll), Heading { at: TilePos::default(), facing: Side::Right });
        let way_down = at_origin.joints().next().map_or(TilePos::default(), |joint| joint.at);
        let door = floor.offset(-way_down.x, -1);
        Gate { piece: at_origin.moved(door.x, door.y), door, foot: way_down.offset(door.x, door.y) }
    }
}

/// Cuts and fills the ground so that it meets the hall's floor, and slopes away a tile a column.
pub(super) fn level_ground(canvas: &mut Canvas, hall: Rect, floor: i32) {
    const APRON: i32 = 3;
    const REACH: i32 = 16;
    for x in hall.grown(REACH).intersection(canvas.bounds()).columns() {
        let slack = ((hall.x - x).max(x + 1 - hall.right()) - APRON).max(0);
        let Some(ground) = canvas.first_block_below(TilePos::new(x, floor - REACH)) else { continue };
        let wanted = ground.y.clamp(floor - slack, floor + slack);
        let soil = Some(canvas.blocks[ground])
            .filter(|&block| canvas.table[block].is_solid())
            .unwrap_or(BlockId::DIRT);
        for y in ground.y..wanted + 2 {
            canvas.walls.set(TilePos::new(x, y), BlockId::AIR);
            canvas.blocks.set(TilePos::new(x, y), if y < wanted { BlockId::AIR } else { soil });
        }
        for y in wanted..ground.y.min(wanted + REACH) {
            canvas.blocks.set(TilePos::new(x, y), soil);
        }
        if wanted != ground.y {
            canvas.horizon[x as usize] = (wanted + 2).clamp(0, canvas.bounds().height);
        }
    }
}
