//! A template at a place.

use crate::content::{BlockId, Fill, Paint, Side, Template};
use crate::world::{Dice, Rect, TilePos};

/// Where a piece's anchor goes and which way it heads. Templates are drawn heading right or down.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Heading {
    pub at: TilePos,
    pub facing: Side,
}

#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub template: &'a Template,
    pub anchor: TilePos,
    mirrored: bool,
}

impl<'a> Piece<'a> {
    pub fn new(template: &'a Template, heading: Heading) -> Self {
        Self { template, anchor: heading.at, mirrored: heading.facing == Side::Left }
    }

    pub fn with_corner_at(template: &'a Template, corner: TilePos) -> Self {
        Self { template, anchor: corner.offset(template.anchor[0], template.anchor[1]), mirrored: false }
    }

    /// It covers the same tiles.
    pub fn mirrored_in_place(self, mirrored: bool) -> Self {
        let turned = Self { mirrored, ..self };
        turned.moved(self.area().x - turned.area().x, 0)
    }

    pub fn moved(self, dx: i32, dy: i32) -> Self {
        Self { anchor: self.anchor.offset(dx, dy), ..self }
    }

    pub fn area(&self) -> Rect {
        let Template { width, height, .. } = *self.template;
        let corner = self.place([if self.mirrored { width - 1 } else { 0 }, 0]);
        Rect::new(corner.x, corner.y, width, height)
    }

    pub fn rooms(self) -> impl Iterator<Item = Rect> {
        self.template.rooms.iter().map(move |&[x, y, width, height]| {
            let corner = self.place([if self.mirrored { x + width - 1 } else { x }, y]);
            Rect::new(corner.x, corner.y, width, height)
        })
    }

    pub fn joints(self) -> impl Iterator<Item = Heading> {
        self.template.joints.iter().map(move |joint| Heading {
            at: self.place(joint.at),
            facing: if self.mirrored { joint.facing.mirrored() } else { joint.facing },
        })
    }

    /// Calls `put` for every cell but those that keep the world's tile. Nested templates come last.
    pub fn paint(&self, dice: Dice, put: &mut impl FnMut(TilePos, Paint)) {
        let mut nested: Vec<Piece> = Vec::new();
        for (y, row) in (0..).zip(self.template.cells.chunks(self.template.width as usize)) {
            for (x, &symbol) in (0..).zip(row) {
                let pos = self.place([x, y]);
                let paint = match &self.template.legend[usize::from(symbol)] {
                    Fill::PerTile(paints) => *paints.pick_with(|| dice.roll(pos)),
                    Fill::PerPiece(paints) => *paints.pick(dice.nth(symbol.into()).roll(self.anchor)),
                    Fill::Nested(templates) => {
                        nested.push(Piece { template: templates.pick(dice.roll(pos)), anchor: pos, ..*self });
                        Paint::Keep
                    }
                };
                if paint != Paint::Keep {
                    put(pos, paint);
                }
            }
        }
        for piece in nested {
            piece.paint(dice.stream("nested"), put);
        }
    }

    /// Like [`Piece::paint`], with each cell as its block and its back wall. `None` keeps the wall that is there.
    pub fn lay(&self, dice: Dice, mut put: impl FnMut(TilePos, BlockId, Option<BlockId>)) {
        self.paint(dice, &mut |pos, paint| match paint {
            Paint::Block(block) => put(pos, block, self.template.wall),
            _ => put(pos, BlockId::AIR, Some(BlockId::AIR)),
        });
    }

    #[inline]
    fn place(&self, [x, y]: [i32; 2]) -> TilePos {
        let [anchor_x, anchor_y] = self.template.anchor;
        self.anchor.offset(if self.mirrored { anchor_x - x } else { x - anchor_x }, y - anchor_y)
    }
}
