//! A hall on the surface, a shaft, and builders that lay corridors and rooms in turn.

use std::collections::VecDeque;
use std::ops::Range;

use rand::{Rng, RngExt};

use super::gate::level_ground;
use super::piece::Heading;
use super::{Piece, patch, with_joints};
use crate::content::{Choice, Side};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader};

const PLAN_TRIES: u32 = 200;
const CORRIDOR_TRIES: u32 = 12;
const MOST_SHAFT_PIECES: usize = 64;
/// How far under the lowest ground nearby the shaft ends.
const COVER: i32 = 14;

pub(crate) struct DungeonKit {
    halls: Choice,
    shafts: Choice,
    landings: Choice,
    corridors: Choice,
    rooms: Choice,
}

pub(crate) struct DungeonRules {
    pub least_rooms: usize,
    pub most_rooms: usize,
    pub stop: f64,
    /// No piece leaves this area.
    pub limit: Rect,
    /// The shares of the width between which the hall's door is.
    pub hall_columns: Range<f64>,
    /// The shaft goes down to this row at least.
    pub first_floor: i32,
}

pub(crate) struct DungeonPlan<'a> {
    pub pieces: Vec<Piece<'a>>,
    rooms: Vec<Rect>,
    entrance: TilePos,
}

impl DungeonPlan<'_> {
    pub fn build(self, canvas: &mut Canvas, dice: Dice) {
        level_ground(canvas, self.pieces[0].area(), self.entrance.y + 1);
        let landmark = Landmark {
            entrance: Some(self.entrance),
            rooms: self.rooms,
            ..Landmark::structure("dungeon", Rect::default())
        };
        patch::build(canvas, &self.pieces, landmark, dice);
    }
}

impl Parameter for DungeonKit {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, |set| {
            let kind = |kind: &str| with_joints(set, kind, 1);
            Ok(Self {
                halls: kind("hall")?,
                shafts: kind("shaft")?,
                landings: kind("landing")?,
                corridors: kind("corridor")?,
                rooms: kind("room")?,
            })
        })
    }
}

impl DungeonKit {
    pub fn plan(&self, canvas: &Canvas, rules: &DungeonRules, dice: Dice) -> Result<DungeonPlan<'_>, String> {
        let mut rng = dice.rng();
        for attempt in 0..PLAN_TRIES {
            // Early tries hold out for level ground and a way around seas and pockets.
            let is_choosy = attempt < PLAN_TRIES / 2;
            let obstacles = canvas
                .landmarks
                .iter()
                .filter(|other| other.built || is_choosy)
                .map(|other| other.area)
                .collect();
            let mut plan = Plan {
                kit: self,
                rules,
                limit: rules.limit,
                obstacles,
                pieces: Vec::new(),
                rooms: Vec::new(),
            };
            let most_slope = 3 + attempt as i32 / 8;
            let Some((entrance, first_room)) = plan.dig_entrance(canvas, most_slope, &mut rng) else {
                continue;
            };
            plan.run_builders(first_room, &mut rng);
            if plan.rooms.len() >= rules.least_rooms {
                return Ok(DungeonPlan { pieces: plan.pieces, rooms: plan.rooms, entrance });
            }
        }
        Err(format!(
            "no dungeon of {} rooms fitted in {PLAN_TRIES} tries; use a larger map or a lower `least_rooms`",
            rules.least_rooms
        ))
    }
}

struct Plan<'a, 'rules> {
    kit: &'a DungeonKit,
    rules: &'rules DungeonRules,
    limit: Rect,
    obstacles: Vec<Rect>,
    pieces: Vec<Piece<'a>>,
    rooms: Vec<Rect>,
}

impl<'a> Plan<'a, '_> {
    fn fits(&self, piece: &Piece) -> bool {
        let area = piece.area();
        self.limit.encloses(area) && !self.obstacles.iter().any(|obstacle| obstacle.overlaps(area))
    }

    /// Adds a piece if it fits, and returns its first joint.
    fn add(&mut self, piece: Piece<'a>) -> Option<Heading> {
        self.fits(&piece).then(|| self.pieces.push(piece))?;
        piece.joints().next()
    }

    /// Lays the hall, the shaft and the landing. Returns the hall's door and the way on from the landing.
    fn dig_entrance(
        &mut self,
        canvas: &Canvas,
        most_slope: i32,
        rng: &mut impl Rng,
    ) -> Option<(TilePos, Heading)> {
        let width = canvas.bounds().width;
        let x = (f64::from(width) * rng.random_range(self.rules.hall_columns.clone())) as i32;
        let hall = self.kit.halls.pick(rng.random());
        // The horizon runs just under the ground, and takes no notice of planetoids.
        let horizon = |columns: Range<i32>| columns.map(|x| canvas.horizon[x.clamp(0, width - 1) as usize]);
        let (highest, lowest) = (horizon(x..x + hall.width).min()?, horizon(x..x + hall.width).max()?);
        (lowest - highest <= most_slope).then_some(())?;
        let door = TilePos::new(x, (highest + lowest) / 2 - 2);

        // Kept narrow, a dungeon goes down and doubles back instead of straggling along one floor.
        let reach = self.kit.rooms.pick(0.0).width * (2 + self.rules.most_rooms.isqrt() as i32);
        self.limit =
            self.limit.intersection(Rect { x: x - reach * 2 / 3, width: reach * 5 / 3, ..self.limit });

        let mut way = self.add(Piece::new(hall, Heading { at: door, facing: Side::Right }))?;
        let deep_enough = (horizon(self.limit.columns()).max()? + COVER).max(self.rules.first_floor);
        for _ in 0..MOST_SHAFT_PIECES {
            if way.at.y < deep_enough {
                way = self.add(Piece::new(self.kit.shafts.pick(rng.random()), way))?;
            }
        }
        let landing = Piece::new(self.kit.landings.pick(rng.random()), way);
        self.rooms.push(landing.area());
        Some((door, self.add(landing)?))
    }

    fn run_builders(&mut self, start: Heading, rng: &mut impl Rng) {
        let mut builders = VecDeque::from([start]);
        // Builders can walk through rooms that exist, so the count of rooms alone does not bound the work.
        for _ in 0..self.rules.most_rooms * 4 {
            let Some(builder) = builders.pop_front() else { break };
            let Some(mut ways_on) = (0..CORRIDOR_TRIES).find_map(|_| self.extend(builder, rng)) else {
                continue;
            };
            let own_way = ways_on.pop_front();
            builders.extend(ways_on);
            let may_stop = self.rooms.len() >= self.rules.least_rooms || !builders.is_empty();
            if self.rooms.len() >= self.rules.most_rooms {
                break;
            } else if let Some(way) = own_way.filter(|_| !(may_stop && rng.random_bool(self.rules.stop))) {
                builders.push_front(way);
            }
        }
    }

    /// Lays a corridor and a room at each of its ends, or nothing. Returns the way on from each room.
    fn extend(&mut self, from: Heading, rng: &mut impl Rng) -> Option<VecDeque<Heading>> {
        let corridor = Piece::new(self.kit.corridors.pick(rng.random()), from);
        let ends: Vec<Piece> =
            corridor.joints().map(|end| Piece::new(self.kit.rooms.pick(rng.random()), end)).collect();
        // A corridor that comes to an older room joins it, which makes a loop.
        let new_rooms: Vec<Piece> = ends
            .iter()
            .filter(|end| !self.rooms.iter().any(|room| room.overlaps(end.area())))
            .copied()
            .collect();
        let all_fit = self.fits(&corridor) && new_rooms.iter().all(|room| self.fits(room));
        (all_fit && self.rooms.len() + new_rooms.len() <= self.rules.most_rooms).then_some(())?;
        self.pieces.push(corridor);
        self.rooms.extend(new_rooms.iter().map(Piece::area));
        self.pieces.extend(new_rooms);
        Some(ends.into_iter().filter_map(|room| room.joints().next()).collect())
    }
}
