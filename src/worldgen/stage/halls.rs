use rand::{Rng, RngExt};

use super::{Outcome, Run, Stage};
use crate::content::{BlockId, Choice};
use crate::world::{Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::structure::{Excavation, Finish, GateKit, Piece};
use crate::worldgen::technique::partition::Partition;

/// A leaf has a third of this at least, which is room for walls and the smallest chamber.
const LEAST_LEAF_LIMIT: [i32; 2] = [39, 27];
const WALL: i32 = 2;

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
        templates: RoomTemplates = "halls";
        /// The folder of the gate's templates.
        gate_templates: GateKit = "halls";
    }
}

pub(super) struct RoomTemplates(Choice);

impl Parameter for RoomTemplates {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, |set| set.of_kind("room").map(Self))
    }
}

impl Stage for Halls {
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
        let partition = Partition::of(area, most, &mut rng);
        let mut works = Excavation::default();
        let rooms: Vec<Rect> =
            partition.leaves.iter().map(|&leaf| self.add_room(&mut works, leaf, &mut rng)).collect();
        for [a, b] in partition.joins(&rooms) {
            join(&mut works, rooms[a], rooms[b], &mut rng);
        }
        let distance = |room: &&Rect| (room.centre().x - gate.foot.x).abs() + 2 * (room.y - gate.foot.y);
        if let Some(&first) = rooms.iter().min_by_key(distance) {
            works.join(nearest_footing(first, gate.foot.x), gate.foot.above());
        }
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

impl Halls {
    /// Returns the room with its walls.
    fn add_room<'a>(&'a self, works: &mut Excavation<'a>, leaf: Rect, rng: &mut impl Rng) -> Rect {
        let template = Some(self.templates.0.pick(rng.random()))
            .filter(|room| room.width <= leaf.width && room.height <= leaf.height);
        let template = template.filter(|_| rng.random_bool(self.furnished));
        let mut side = |whole: i32, least: i32| {
            rng.random_range(((f64::from(whole) * self.room_size) as i32).max(least).min(whole)..=whole)
        };
        let (width, height) = template.map_or_else(
            || (side(leaf.width, 13), side(leaf.height.min(20), 9)),
            |room| (room.width, room.height),
        );
        let room = Rect::new(
            leaf.x + rng.random_range(0..=leaf.width - width),
            leaf.y + rng.random_range(0..=leaf.height - height),
            width,
            height,
        );
        match template {
            Some(template) => {
                works.pieces.push(Piece::with_corner_at(template, TilePos::new(room.x, room.y)))
            }
            None => works.hollows.push(room.grown(-WALL)),
        }
        room
    }
}

/// On the room's floor, clear of its walls.
fn nearest_footing(room: Rect, x: i32) -> TilePos {
    TilePos::new(x.min(room.right() - WALL - 2).max(room.x + WALL + 1), room.bottom() - WALL - 1)
}

/// By a ladder alone where one room is over the other. Else the upper room's floor runs on to a ladder into the lower.
fn join(works: &mut Excavation, a: Rect, b: Rect, rng: &mut impl Rng) {
    let (upper, lower) = if a.bottom() <= b.bottom() { (a, b) } else { (b, a) };
    let shared = Rect { y: lower.y, height: lower.height, ..upper }.intersection(lower);
    let column = if shared.width > 0 { rng.random_range(shared.columns()) } else { upper.centre().x };
    let foot = nearest_footing(lower, column);
    works.join(nearest_footing(upper, foot.x), foot);
}
