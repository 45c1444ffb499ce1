//! Marching squares: the line between air and ground, through the densities at the middles of tiles.

use super::{Density, Rect, TilePos, World};

/// In tiles, from the middle of the tile that the contour was asked for.
pub(crate) type Point = [f32; 2];

/// The ground is to its right, seen from its start with `y` downward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Segment(pub Point, pub Point);

/// The square between the middles of four tiles.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Square {
    pub segments: Vec<Segment>,
    /// Whether ants have dug or heaped one of the four.
    pub is_shaped: bool,
    has_ground: bool,
}

impl Segment {
    /// Of length 1, from the ground into the air.
    pub fn normal(self) -> Point {
        let Self([from_x, from_y], [to_x, to_y]) = self;
        let length = (to_x - from_x).hypot(to_y - from_y).max(f32::EPSILON);
        [(to_y - from_y) / length, (from_x - to_x) / length]
    }

    pub fn nearest_to(self, [x, y]: Point) -> Point {
        let Self([from_x, from_y], [to_x, to_y]) = self;
        let (dx, dy) = (to_x - from_x, to_y - from_y);
        let along =
            (((x - from_x) * dx + (y - from_y) * dy) / (dx * dx + dy * dy).max(f32::EPSILON)).clamp(0.0, 1.0);
        [from_x + along * dx, from_y + along * dy]
    }

    fn has_on_its_ground_side(self, [x, y]: Point) -> bool {
        let Self([from_x, from_y], [to_x, to_y]) = self;
        (to_x - from_x) * (y - from_y) >= (to_y - from_y) * (x - from_x)
    }
}

impl Square {
    /// The one whose upper left corner is the middle of `corner`, measured from the middle of `origin`.
    pub fn at(world: &World, corner: TilePos, origin: TilePos) -> Self {
        let clockwise = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(dx, dy)| corner.offset(dx, dy));
        let densities = clockwise.map(|pos| world.density(world.bounds().nearest(pos)));
        let is_solid = |index: usize| densities[index % 4].is_solid();
        let crossing = |side: usize| {
            let [(from, here), (to, there)] =
                [side % 4, (side + 1) % 4].map(|index| (clockwise[index], f32::from(densities[index].0)));
            let share = (Density::SURFACE - here) / (there - here);
            let along = |from: i32, to: i32, origin: i32| (from - origin) as f32 + share * (to - from) as f32;
            [along(from.x, to.x, origin.x), along(from.y, to.y, origin.y)]
        };
        // Each run of open corners is cut off by itself, which joins the solid corners of a saddle.
        let cut_off = |side: usize| {
            let last_open = (side + 1..side + 4).find(|&open| is_solid(open + 1))?;
            Some(Segment(crossing(side), crossing(last_open)))
        };
        Self {
            segments: (0..4)
                .filter(|&side| is_solid(side) && !is_solid(side + 1))
                .filter_map(cut_off)
                .collect(),
            is_shaped: clockwise.iter().any(|&pos| world.is_shaped_by_ants(pos)),
            has_ground: (0..4).any(is_solid),
        }
    }

    /// Those that overlap the tiles within `reach` of `pos`, row by row.
    pub fn around(world: &World, pos: TilePos, reach: i32) -> impl Iterator<Item = Self> {
        let corners = Rect::new(pos.x - reach - 1, pos.y - reach - 1, 2 * reach + 2, 2 * reach + 2);
        corners.positions().map(move |corner| Self::at(world, corner, pos))
    }

    /// For a point within it.
    pub fn is_ground_at(&self, point: Point) -> bool {
        self.has_ground && self.segments.iter().all(|segment| segment.has_on_its_ground_side(point))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use rand::RngExt;

    use super::*;
    use crate::content::BlockId;
    use crate::world::{ChunkPos, Dice, Revision};

    fn segments_in(world: &World, area: Rect) -> Vec<Segment> {
        area.positions().flat_map(|pos| Square::at(world, pos, TilePos::default()).segments).collect()
    }

    #[test]
    fn rebuilding_dirty_chunks_gives_the_whole_contour_and_it_has_no_open_ends() {
        let (mut world, mut rng) = (World::sketch(&format!("{} ", "#".repeat(64)).repeat(48)), Dice(1).rng());
        let chunks = Vec::from_iter(ChunkPos::touching(world.bounds()));
        let (mut kept, mut rebuilt) = (vec![(Revision::default(), Vec::new()); chunks.len()], 0);
        for _ in 0..1000 {
            let pos = TilePos::new(rng.random_range(0..64), rng.random_range(0..48));
            let density = Density(rng.random());
            world.set_block(pos, if density.is_solid() { BlockId::DIRT } else { BlockId::AIR });
            if rng.random() {
                world.set_density(pos, density);
            }
            for (chunk, (revision, segments)) in chunks.iter().zip(&mut kept) {
                let (latest, fresh) = (world.revision_in(chunk.area()), segments_in(&world, chunk.area()));
                if std::mem::replace(revision, latest) != latest {
                    (*segments, rebuilt) = (fresh.clone(), rebuilt + 1);
                }
                assert_eq!(*segments, fresh, "after a change at {pos:?}");
            }
        }
        assert!(rebuilt < 1400, "{rebuilt}");

        let mut ends: BTreeMap<[i32; 2], i32> = BTreeMap::new();
        for &Segment(from, to) in kept.iter().flat_map(|(_, segments)| segments) {
            for (point, sign) in [(from, 1), (to, -1)] {
                *ends.entry(point.map(|part| (part * 4099.0).round() as i32)).or_default() += sign;
            }
        }
        ends.retain(|&[x, y], _| (1..63 * 4099).contains(&x) && (1..47 * 4099).contains(&y));
        assert!(ends.len() > 1000 && ends.values().all(|&balance| balance == 0));
    }

    #[test]
    fn a_saddle_joins_its_solid_corners_and_a_floor_faces_up() {
        let origin = TilePos::default();
        let saddle = Square::at(&World::sketch("#. .#"), origin, origin);
        assert!(
            saddle.segments.len() == 2 && saddle.is_ground_at([0.5, 0.5]) && !saddle.is_ground_at([0.9, 0.1])
        );
        let floor = Square::at(&World::sketch(".. ##"), origin, origin);
        assert_eq!(floor.segments, [Segment([0.0, 0.5], [1.0, 0.5])]);
        assert_eq!(floor.segments[0].normal(), [0.0, -1.0]);
    }
}
