//! The tunnels and chambers that a digger leaves under a gate.

use std::ops::Range;

use rand::RngExt;

use super::{Excavation, GateKit};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::technique::digger::Digger;

/// The digger walks on a grid of cells with this side, in tiles.
const CELL: i32 = 7;

pub(crate) struct Burrow<'a> {
    pub kind: &'a str,
    pub gates: &'a GateKit,
    pub digger: Digger,
    pub deepest: i32,
}

impl<'a> Burrow<'a> {
    /// Levels the ground for the gate, and leaves the rest to be built. `None` if there is no room.
    pub fn plan(
        &self,
        canvas: &mut Canvas,
        columns: Range<i32>,
        dice: Dice,
    ) -> Option<(Excavation<'a>, Landmark)> {
        let mut rng = dice.rng();
        let top = columns.clone().map(|x| canvas.horizon[x as usize]).max()? + CELL;
        let ground = Rect::spanning(
            columns.start + CELL..columns.end - CELL,
            top..(top + self.deepest).min(canvas.bounds().height - CELL),
        );
        let cells = Some(Rect::new(0, 0, ground.width / CELL, ground.height / CELL))
            .filter(|cells| cells.width >= 4 && cells.height >= 2)?;
        let footing = |cell: TilePos| {
            TilePos::new(ground.x + cell.x * CELL + CELL / 2, ground.y + (cell.y + 1) * CELL - 2)
        };

        let start = TilePos::new((cells.width / 2 + 2).min(cells.width - 2), 0);
        let digging = self.digger.dig(cells, start, &mut rng);
        let gate = self.gates.site(canvas, footing(start).x, rng.random());

        let mut works = Excavation::default();
        works.join(gate.foot.above(), footing(start));
        digging.trail.windows(2).for_each(|step| works.join(footing(step[0]), footing(step[1])));
        let in_tiles = |room: &Rect| {
            Rect::new(
                ground.x + room.x * CELL + 1,
                ground.y + room.y * CELL,
                room.width * CELL - 2,
                room.height * CELL - 1,
            )
        };
        works.hollows = digging.rooms.iter().map(in_tiles).collect();
        works.pieces.push(gate.piece);
        let landmark = Landmark {
            entrance: Some(gate.door),
            rooms: works.hollows.iter().map(|hollow| hollow.grown(1)).collect(),
            ..Landmark::structure(
                self.kind,
                ground.grown(1).union(gate.piece.area()).intersection(canvas.bounds()),
            )
        };
        Some((works, landmark))
    }
}
