//! Rooms and the ways between them, cut into the ground.

use std::ops::RangeInclusive;

use super::Piece;
use crate::content::{BlockId, Substance};
use crate::world::{Dice, Rect, TilePos};
use crate::worldgen::canvas::Canvas;

const HEADROOM: i32 = 4;
const LINING: i32 = 2;
/// In tiles between one and the next.
const TORCH_SPACING: i32 = 13;
const REST_SPACING: i32 = 8;

/// How the work is finished.
#[derive(Clone, Copy)]
pub(crate) enum Finish {
    /// Straight, vaulted, and lined with this block.
    Masoned(BlockId),
    /// Rounded, uneven, and shored up with timber.
    Dug,
}

#[derive(Default)]
pub(crate) struct Excavation<'a> {
    /// The open part of each plain room.
    pub hollows: Vec<Rect>,
    pub pieces: Vec<Piece<'a>>,
    /// Each the row of the feet, and its columns.
    walkways: Vec<(i32, RangeInclusive<i32>)>,
    /// Each a column, and the rows of the feet at its top and its foot.
    shafts: Vec<(i32, RangeInclusive<i32>)>,
}

impl Excavation<'_> {
    /// A level way from `from`, and then a ladder to `to`. Both are tiles for the feet.
    pub fn join(&mut self, from: TilePos, to: TilePos) {
        if from.x != to.x {
            self.walkways.push((from.y, from.x.min(to.x)..=from.x.max(to.x)));
        }
        if from.y != to.y {
            self.shafts.push((to.x, from.y.min(to.y)..=from.y.max(to.y)));
        }
    }

    /// Each step is laid over the one before, so a way cuts its own doors and bridges what it crosses.
    pub fn build(&self, canvas: &mut Canvas, finish: Finish, dice: Dice) {
        let mut works = Works { canvas, finish, dice };
        let passages: Vec<Rect> = self.passages().collect();
        if let Finish::Masoned(block) = finish {
            let outlines =
                self.hollows.iter().chain(&passages).flat_map(|area| area.grown(LINING).positions());
            outlines.for_each(|pos| works.put(pos, block));
        }
        self.hollows.iter().for_each(|&hollow| works.hollow_out(hollow));
        for piece in &self.pieces {
            piece.lay(dice, |pos, block, wall| works.canvas.build(pos, block, wall));
        }
        passages.iter().for_each(|&passage| works.cut(passage));
        self.hollows.iter().for_each(|&hollow| works.furnish(hollow));
        self.walkways.iter().for_each(|(row, columns)| works.lay_floor(*row, columns.clone()));
        self.shafts.iter().for_each(|(column, rows)| works.raise_ladder(*column, rows.clone()));
    }

    pub fn passages(&self) -> impl Iterator<Item = Rect> {
        let level = self.walkways.iter().map(|(y, columns)| {
            Rect::spanning(columns.start() - 1..columns.end() + 2, y + 1 - HEADROOM..y + 1)
        });
        let upright = self
            .shafts
            .iter()
            .map(|(x, rows)| Rect::spanning(x - 1..x + 2, rows.start() + 1 - HEADROOM..rows.end() + 1));
        level.chain(upright)
    }
}

struct Works<'a> {
    canvas: &'a mut Canvas,
    finish: Finish,
    dice: Dice,
}

impl Works<'_> {
    fn put(&mut self, pos: TilePos, block: BlockId) {
        let wall = if let Finish::Masoned(wall) = self.finish { Some(wall) } else { None };
        self.canvas.build(pos, block, wall);
    }

    fn substance(&self, pos: TilePos) -> Option<Substance> {
        self.canvas.blocks.get(pos).map(|block| self.canvas.table[block].substance)
    }

    fn put_if_empty(&mut self, pos: TilePos, block: BlockId) {
        if self.canvas.blocks.get(pos) == Some(BlockId::AIR) {
            self.canvas.build(pos, block, None);
        }
    }

    fn hollow_out(&mut self, hollow: Rect) {
        for x in hollow.columns() {
            let from_side = (x - hollow.x).min(hollow.right() - 1 - x);
            let sag = match self.finish {
                Finish::Masoned(_) => (2 - from_side).max(0),
                Finish::Dug => {
                    let across = 1.0 - f64::from(2 * from_side + 1) / f64::from(hollow.width);
                    let unevenness = self.dice.roll(TilePos::new(x / 2, hollow.y)) * 1.6;
                    ((1.0 - (1.0 - across * across).sqrt()) * f64::from(hollow.height) * 0.9 + unevenness)
                        as i32
                }
            };
            (hollow.y + sag.min(hollow.height - 2)..hollow.bottom())
                .for_each(|y| self.put(TilePos::new(x, y), BlockId::AIR));
        }
    }

    fn cut(&mut self, passage: Rect) {
        for pos in passage.positions() {
            let is_rough = matches!(self.finish, Finish::Dug)
                && pos.y == passage.y
                && self.dice.chance(TilePos::new(pos.x / 3, pos.y), 0.4);
            if self.substance(pos) == Some(Substance::Solid) && !is_rough {
                self.put(pos, BlockId::AIR);
                [pos.above(), pos.below()].into_iter().for_each(|near| self.remove_if_loose(near));
            }
        }
    }

    fn remove_if_loose(&mut self, pos: TilePos) {
        if self.canvas.blocks.get(pos).is_some_and(|block| self.canvas.table.is_loose(block)) {
            self.canvas.build(pos, BlockId::AIR, None);
        }
    }

    fn furnish(&mut self, hollow: Rect) {
        let (floor, dice) = (hollow.bottom() - 1, self.dice.nth(1));
        let on_floor = |works: &mut Self, x: i32, block: BlockId| {
            if works.substance(TilePos::new(x, floor + 1)) == Some(Substance::Solid) {
                works.put_if_empty(TilePos::new(x, floor), block);
            }
        };
        match self.finish {
            Finish::Masoned(_) => {
                // Galleries along both walls, a jump apart.
                for (y, reach) in (hollow.y + 4..=floor - 2)
                    .rev()
                    .step_by(3)
                    .zip([4, 3, 5].into_iter().cycle())
                    .filter(|_| hollow.width > 15)
                {
                    for x in (hollow.x..hollow.x + reach).chain(hollow.right() - reach..hollow.right()) {
                        self.put_if_empty(TilePos::new(x, y), BlockId::PLATFORM);
                    }
                }
                for quarter in [1, 2] {
                    self.put_if_empty(
                        TilePos::new(hollow.x + hollow.width * quarter / 3, floor - 3),
                        BlockId::TORCH,
                    );
                }
            }
            Finish::Dug => {
                let has_crystals = dice.chance(hollow.centre(), 0.35);
                for x in hollow.columns().filter(|&x| dice.chance(TilePos::new(x, floor), 0.22)) {
                    let ceiling = hollow
                        .rows()
                        .map(|y| TilePos::new(x, y))
                        .find(|&pos| self.substance(pos) == Some(Substance::Open));
                    match ceiling.filter(|pos| {
                        has_crystals
                            && pos.y < floor - 3
                            && self.substance(pos.above()) == Some(Substance::Solid)
                    }) {
                        Some(pos) => self.put_if_empty(pos, BlockId::CRYSTAL),
                        None => on_floor(self, x, BlockId::GLOWCAP),
                    }
                }
            }
        }
    }

    fn lay_floor(&mut self, row: i32, columns: RangeInclusive<i32>) {
        for x in columns.start() - 1..=columns.end() + 1 {
            let feet = TilePos::new(x, row);
            let is_in_tunnel = [feet.below(), feet.offset(0, -HEADROOM)]
                .iter()
                .all(|&pos| self.substance(pos) == Some(Substance::Solid));
            if self.substance(feet.below()) == Some(Substance::Open) {
                self.canvas.build(feet.below(), BlockId::PLATFORM, None);
            } else if is_in_tunnel && (x + row * 5) % TORCH_SPACING == 0 {
                self.put_if_empty(feet.offset(0, -2), BlockId::TORCH);
                if matches!(self.finish, Finish::Dug) {
                    self.shore_up(feet);
                }
            }
        }
    }

    /// A post at the back, and a beam in the roof.
    fn shore_up(&mut self, feet: TilePos) {
        for pos in (0..HEADROOM).map(|up| feet.offset(0, -up)) {
            if self.substance(pos) != Some(Substance::Solid) {
                self.canvas.build(pos, self.canvas.blocks.get(pos).unwrap_or_default(), Some(BlockId::WOOD));
            }
        }
        for pos in (-1..=1).map(|dx| feet.offset(dx, -HEADROOM)) {
            if self.substance(pos) == Some(Substance::Solid) {
                self.canvas.build(pos, BlockId::WOOD, None);
            }
        }
    }

    fn raise_ladder(&mut self, column: i32, rows: RangeInclusive<i32>) {
        for y in rows.start() + 1..=*rows.end() {
            self.canvas.build(TilePos::new(column, y), BlockId::LADDER, None);
            let (below_top, above_foot) = (y - rows.start() - 1, rows.end() - y);
            if below_top == 0 || (below_top % REST_SPACING == 0 && above_foot > HEADROOM) {
                [-1, 1]
                    .into_iter()
                    .for_each(|dx| self.put_if_empty(TilePos::new(column + dx, y), BlockId::PLATFORM));
            } else if below_top % (2 * REST_SPACING) == REST_SPACING - 3 {
                self.put_if_empty(TilePos::new(column + 1, y), BlockId::TORCH);
            }
        }
        (-1..=1)
            .for_each(|dx| self.put_if_empty(TilePos::new(column + dx, rows.end() + 1), BlockId::PLATFORM));
    }
}
