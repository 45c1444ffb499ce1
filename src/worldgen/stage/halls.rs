use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::{Landmark, Rect};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::{Chambers, Excavation, Finish, GateKit, RoomKit};

/// A leaf has a third of this at least, which is room for walls and the smallest chamber.
const LEAST_LEAF_LIMIT: [i32; 2] = [39, 27];

parameters! {
    /// Cuts the ground in two again and again, puts a room in each part, and joins the two sides of every cut.
    struct Halls {
        /// A part is cut until it is no wider than this. 0 is a quarter of the whole; under 39 counts as 39.
        part_width: i32 = 52, 0..=160;
        /// A part is cut until it is no taller than this. 0 is a quarter of the whole; under 27 counts as 27.
        part_height: i32 = 30, 0..=100;
        /// The least share of its part that a plain room fills, each way.
        room_size: f64 = 0.6, 0.0..=1.0;
        /// The chance that a room is drawn from a template, where one fits.
        furnished: f64 = 0.45, 0.0..=1.0;
        /// The width of the whole, at most.
        width: i32 = 900, 60..=2000;
        /// The height of the whole, at most.
        height: i32 = 450, 40..=1000;
        /// What plain rooms and corridors are built of.
        block: BlockId = "brick";
        /// The folder of the rooms' templates.
        templates: RoomKit = "halls";
        /// The folder of the gate's templates.
        gate_templates: GateKit = "halls";
    }
}

impl Stage for Halls {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["halls"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        const MARGIN: i32 = 6;
        let (bounds, mut rng) = (canvas.bounds(), run.dice.rng());
        let gate =
            self.gate_templates.site(canvas, bounds.centre().x + (bounds.width / 4).min(36), rng.random());
        let width = self.width.min(bounds.width - 2 * MARGIN);
        let top = canvas.horizon.iter().copied().max().unwrap_or(0).max(gate.foot.y) + MARGIN;
        let area =
            Rect::new((bounds.width - width) / 2, top, width, self.height.min(bounds.height - MARGIN - top));
        if area.width < LEAST_LEAF_LIMIT[0]
            || area.height < LEAST_LEAF_LIMIT[1]
            || !bounds.encloses(gate.piece.area())
        {
            return Err(run.failure(
                "there is no room for halls; use a larger map, and a stage before this that lays ground",
            ));
        }

        let limit = |set: i32, whole: i32, least: i32| least.max(if set == 0 { whole / 4 } else { set });
        let most = [
            limit(self.part_width, area.width, LEAST_LEAF_LIMIT[0]),
            limit(self.part_height, area.height, LEAST_LEAF_LIMIT[1]),
        ];
        let chambers = Chambers {
            kit: &self.templates,
            largest_part: most,
            room_size: self.room_size,
            furnished: self.furnished,
        };
        let mut works = Excavation::default();
        let rooms = chambers.lay_out(&mut works, area, &mut rng);
        Chambers::lead_in(&mut works, &rooms, gate.foot);
        works.pieces.push(gate.piece);
        works.build(canvas, Finish::Masoned(self.block), run.dice);
        canvas.landmarks.push(Landmark {
            entrance: Some(gate.door),
            rooms,
            ..Landmark::structure("halls", area.union(gate.piece.area()))
        });
        Ok(())
    }
}
