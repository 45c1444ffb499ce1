//! Rooms laid out by binary space partition, and the ways between them.

use std::sync::Arc;

use rand::{Rng, RngExt};

use super::{Excavation, Piece};
use crate::content::{Choice, Template};
use crate::world::{Rect, TilePos};
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader};
use crate::worldgen::technique::partition::Partition;

const WALL: i32 = 2;
/// How many templates are tried in a part.
const TRIES: usize = 4;

pub(crate) struct RoomKit(Choice);

impl Parameter for RoomKit {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, |set| set.of_kind("room").map(Self))
    }
}

pub(crate) struct Chambers<'a> {
    pub kit: &'a RoomKit,
    /// A part is cut until it is no larger than this.
    pub largest_part: [i32; 2],
    /// The least share of its part that a plain room fills, each way.
    pub room_size: f64,
    /// The chance that a room is drawn from a template, where one fits.
    pub furnished: f64,
}

impl<'a> Chambers<'a> {
    /// Puts a room in each part of `area` and joins the two sides of every cut. Returns the rooms with their walls.
    pub fn lay_out(&self, works: &mut Excavation<'a>, area: Rect, rng: &mut impl Rng) -> Vec<Rect> {
        let partition = Partition::of(area, self.largest_part, rng);
        let rooms: Vec<Rect> = partition.leaves.iter().map(|&leaf| self.add_room(works, leaf, rng)).collect();
        for [a, b] in partition.joins(&rooms) {
            Self::join(works, rooms[a], rooms[b], rng);
        }
        rooms
    }

    /// By a ladder alone where one room is over the other. Else the upper room's floor runs on to a ladder into the lower.
    pub fn join(works: &mut Excavation, a: Rect, b: Rect, rng: &mut impl Rng) {
        let (upper, lower) = if a.bottom() <= b.bottom() { (a, b) } else { (b, a) };
        let shared = Rect { y: lower.y, height: lower.height, ..upper }.intersection(lower);
        let column = if shared.width > 0 { rng.random_range(shared.columns()) } else { upper.centre().x };
        let foot = nearest_footing(lower, column);
        works.join(nearest_footing(upper, foot.x), foot);
    }

    /// Joins the foot of a gate to the nearest of `rooms`.
    pub fn lead_in(works: &mut Excavation, rooms: &[Rect], foot: TilePos) {
        let distance = |room: &&Rect| (room.centre().x - foot.x).abs() + 2 * (room.y - foot.y);
        if let Some(&first) = rooms.iter().min_by_key(distance) {
            works.join(nearest_footing(first, foot.x), foot.above());
        }
    }

    /// Returns the room with its walls.
    fn add_room(&self, works: &mut Excavation<'a>, leaf: Rect, rng: &mut impl Rng) -> Rect {
        let fits = |room: &&Arc<Template>| room.width <= leaf.width && room.height <= leaf.height;
        let template = (0..TRIES).map(|_| self.kit.0.pick(rng.random())).find(fits);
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
