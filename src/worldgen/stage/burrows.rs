use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::structure::{Excavation, Finish, GateKit};
use crate::worldgen::technique::digger::Digger;

/// The digger walks on a grid of cells with this side, in tiles.
const CELL: i32 = 7;
/// The most ground that one digger has to itself, in tiles.
const CLAIM: [i32; 2] = [300, 260];
const MOST_BURROWS: i32 = 7;

parameters! {
    /// Sends diggers down from the surface, one for every 300 columns and seven at most. Each leaves tunnels and chambers.
    struct Burrows {
        /// A `blind` digger lets chambers overlap; a `sighted` one digs them only where there is none.
        digger: Sight = "sighted";
        /// How many steps of seven tiles a digger takes, for each such cell of its ground.
        stamina: f64 = 0.35, 0.02..=2.0;
        /// What each step adds to the chance of a turn.
        turning: f64 = 0.025, 0.0..=0.3;
        /// What each step adds to the chance of a chamber.
        chambers: f64 = 0.02, 0.0..=0.2;
        /// The width of the largest chamber, in cells. It is half as high.
        chamber_size: i32 = 5, 2..=8;
        /// The folder of the templates for a burrow's mouth.
        gate_templates: GateKit = "burrows";
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sight {
    Blind,
    Sighted,
}

impl Parameter for Sight {
    const CHOICES: &[&str] = &["blind", "sighted"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&[Self::Blind, Self::Sighted])
    }
}

impl Stage for Burrows {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let whole = canvas.bounds().width;
        let count = (whole / CLAIM[0]).clamp(1, MOST_BURROWS);
        let width = (whole / count).min(CLAIM[0] * 2);
        for index in 0..count {
            let left = (whole - count * width) / 2 + index * width;
            let dug = self.dig(canvas, left..left + width, run.dice.nth(index as u64));
            dug.ok_or_else(|| run.failure("there is no room for a burrow; use a larger map, and a stage before this that lays ground"))?;
        }
        Ok(())
    }
}

impl Burrows {
    fn dig(&self, canvas: &mut Canvas, columns: std::ops::Range<i32>, dice: Dice) -> Option<()> {
        let mut rng = dice.rng();
        let top = columns.clone().map(|x| canvas.horizon[x as usize]).max()? + CELL;
        let ground = Rect::spanning(
            columns.start + CELL..columns.end - CELL,
            top..(top + CLAIM[1]).min(canvas.bounds().height - CELL),
        );
        let cells = Some(Rect::new(0, 0, ground.width / CELL, ground.height / CELL))
            .filter(|cells| cells.width >= 4 && cells.height >= 2)?;
        let footing = |cell: TilePos| {
            TilePos::new(ground.x + cell.x * CELL + CELL / 2, ground.y + (cell.y + 1) * CELL - 2)
        };

        let digger = Digger {
            is_sighted: self.digger == Sight::Sighted,
            turn_growth: self.turning,
            room_growth: self.chambers,
            largest_room: [self.chamber_size, self.chamber_size / 2],
            steps: (cells.area() as f64 * self.stamina) as u32,
        };
        let start = TilePos::new((cells.width / 2 + 2).min(cells.width - 2), 0);
        let digging = digger.dig(cells, start, &mut rng);
        let gate = self.gate_templates.site(canvas, footing(start).x, rng.random());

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
        works.build(canvas, Finish::Dug, dice);
        let (rooms, area) = (
            works.hollows.iter().map(|hollow| hollow.grown(1)).collect(),
            ground.grown(1).union(gate.piece.area()),
        );
        canvas.landmarks.push(Landmark {
            entrance: Some(gate.door),
            rooms,
            ..Landmark::structure("burrow", area.intersection(canvas.bounds()))
        });
        Some(())
    }
}
