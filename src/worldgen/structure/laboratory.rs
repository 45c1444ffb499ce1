//! A hall, and at each of its joints a passage that ends in a room.

use rand::{Rng, RngExt};

use super::piece::Heading;
use super::{Piece, patch, with_joints};
use crate::content::{Choice, Side};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader};

pub(crate) struct LaboratoryKit {
    halls: Choice,
    passages: Choice,
    rooms: Choice,
}

impl Parameter for LaboratoryKit {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, |set| {
            Ok(Self {
                halls: with_joints(set, "hall", 1)?,
                passages: with_joints(set, "passage", 1)?,
                rooms: set.of_kind("room")?,
            })
        })
    }
}

/// The pieces of one laboratory, with the hall's anchor at the origin.
pub(crate) struct LaboratoryPlan<'a> {
    pieces: Vec<Piece<'a>>,
}

impl LaboratoryKit {
    pub fn plan(&self, rng: &mut impl Rng) -> LaboratoryPlan<'_> {
        let hall = Piece::new(
            self.halls.pick(rng.random()),
            Heading { at: TilePos::default(), facing: Side::Right },
        );
        let mut pieces = vec![hall];
        for side in hall.joints() {
            let passage = Piece::new(self.passages.pick(rng.random()), side);
            pieces.push(passage);
            pieces.extend(passage.joints().map(|end| Piece::new(self.rooms.pick(rng.random()), end)));
        }
        LaboratoryPlan { pieces }
    }
}

impl LaboratoryPlan<'_> {
    pub fn area_at(&self, site: TilePos) -> Rect {
        let area = patch::area_of(&self.pieces);
        Rect { x: area.x + site.x, y: area.y + site.y, ..area }
    }

    pub fn build(&self, canvas: &mut Canvas, site: TilePos, dice: Dice) {
        let pieces: Vec<Piece> = self.pieces.iter().map(|piece| piece.moved(site.x, site.y)).collect();
        let rooms = pieces.iter().filter(|piece| piece.template.kind != "passage").map(Piece::area).collect();
        let landmark =
            Landmark { entrance: Some(site), rooms, ..Landmark::structure("laboratory", Rect::default()) };
        patch::build(canvas, &pieces, landmark, dice);
    }
}
