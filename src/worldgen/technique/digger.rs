//! An agent that digs as it walks.

use rand::{Rng, RngExt};

use crate::world::{Rect, TilePos};

/// A sighted digger that has found no place for a room in this many steps gives up.
const PATIENCE: u32 = 80;

pub(crate) struct Digger {
    /// Whether it digs a room only where there is none.
    pub is_sighted: bool,
    /// What each step adds to the chance of a turn, and of a room. Each is reset when it comes up.
    pub turn_growth: f64,
    pub room_growth: f64,
    pub largest_room: [i32; 2],
    /// How many steps it takes, for each cell of its ground.
    pub stamina: f64,
}

pub(crate) struct Digging {
    /// Each cell is beside the one before.
    pub trail: Vec<TilePos>,
    /// The trail crosses the bottom row of each.
    pub rooms: Vec<Rect>,
}

impl Digger {
    /// It sets off downward from `start`, and keeps within `area`.
    pub fn dig(&self, area: Rect, start: TilePos, rng: &mut impl Rng) -> Digging {
        let mut digging = Digging { trail: vec![start], rooms: Vec::new() };
        let (mut here, mut heading) = (start, (0, 1));
        let (mut turn_chance, mut room_chance, mut searching) = (0.0, 0.0, 0);
        for _ in 0..(area.area() as f64 * self.stamina) as u32 {
            // Seen from the side, long shafts are dull, so it tires of them sooner.
            turn_chance += self.turn_growth * if heading.0 == 0 { 4.0 } else { 1.0 };
            if rng.random::<f64>() < turn_chance || !area.contains(here.offset(heading.0, heading.1)) {
                // It is drawn to the side that has more ground, or it would wear out one corner.
                let (along, length) = if heading.0 == 0 {
                    (here.x - area.x, area.width)
                } else {
                    (here.y - area.y, area.height)
                };
                let way = if rng.random_range(0..length) >= along { 1 } else { -1 };
                (heading, turn_chance) = (if heading.0 == 0 { (way, 0) } else { (0, way) }, 0.0);
            }
            let next = here.offset(heading.0, heading.1);
            if !area.contains(next) {
                continue;
            }
            here = next;
            digging.trail.push(here);

            room_chance += self.room_growth;
            if searching > 0 || rng.random::<f64>() < room_chance {
                searching += 1;
                if let Some(room) = self.room_at(here, area, &digging.rooms, rng) {
                    digging.rooms.push(room);
                    (room_chance, searching) = (0.0, 0);
                } else if searching > PATIENCE {
                    break;
                }
            }
        }
        digging
    }

    fn room_at(&self, cell: TilePos, area: Rect, rooms: &[Rect], rng: &mut impl Rng) -> Option<Rect> {
        let [width, height] = self.largest_room.map(|most| rng.random_range((most + 1) / 2..=most));
        let room = Rect::new(cell.x - rng.random_range(0..width), cell.y + 1 - height, width, height)
            .intersection(area);
        Some(room).filter(|&room| !self.is_sighted || rooms.iter().all(|other| !other.overlaps(room)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::Dice;

    fn dig(is_sighted: bool, area: Rect, seed: u64) -> Digging {
        let digger = Digger {
            is_sighted,
            turn_growth: 0.03,
            room_growth: 0.05,
            largest_room: [5, 3],
            stamina: 600.0 / area.area() as f64,
        };
        digger.dig(area, area.centre(), &mut Dice(seed).rng())
    }

    fn have_overlap(rooms: &[Rect]) -> bool {
        rooms.iter().enumerate().any(|(index, room)| rooms[..index].iter().any(|other| other.overlaps(*room)))
    }

    #[test]
    fn a_blind_digger_digs_over_its_rooms_and_a_sighted_one_stops_when_none_fits() {
        let [blind, sighted] = [false, true].map(|is_sighted| dig(is_sighted, Rect::new(0, 0, 8, 5), 1));
        assert!(have_overlap(&blind.rooms));
        assert!(sighted.trail.len() < blind.trail.len() && sighted.rooms.len() > 1);
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn sighted_rooms_never_overlap_and_all_lie_on_one_trail(seed: u64, width in 1..50, height in 1..40) {
            let area = Rect::new(3, 3, width, height);
            let Digging { trail, rooms } = dig(true, area, seed);
            assert!(!have_overlap(&rooms));
            assert!(trail.windows(2).all(|step| step[0].side_neighbours().contains(&step[1]) && area.contains(step[1])));
            assert!(rooms.iter().all(|room| area.encloses(*room) && trail.iter().any(|&cell| room.contains(cell))));
        }
    }
}
