use std::cmp::Reverse;
use std::collections::BTreeMap;

use disjoint::DisjointSet;
use pathfinding::directed::dijkstra::dijkstra;

use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::{Dice, Grid, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::{Boring, Link};
use crate::worldgen::parameter::parameters;
use crate::worldgen::scan::Marks;
use crate::worldgen::technique::bodies::Bodies;
use crate::worldgen::technique::stroke::{Dab, point_of, winding};

/// Caves are looked for at points this many tiles apart.
const PITCH: i32 = 8;
const HEADINGS: [(i32, i32); 6] = [(1, 0), (0, 1), (1, 1), (-1, 1), (2, 1), (-2, 1)];
/// A system of caves is worth a long way round if it has one in this many of all their points.
const WORTH_A_DETOUR: usize = 16;

parameters! {
    /// Finds the caves that are apart from each other, and joins them by the shortest dry passages.
    /// Where a building or a lake parts two large systems, a passage goes round it.
    struct Passages {
        /// A cave of fewer tiles than this stays sealed.
        least_cave: u32 = 450, 50..=100000;
        /// The length of the longest straight passage, in tiles.
        length: i32 = 100, 16..=400;
        /// Half the width of a passage.
        radius: f64 = 2.5, 2.0..=8.0;
    }
}

struct Underground<'a> {
    boring: Boring<'a>,
    radius: f32,
    /// For each point, the number of its cave.
    cave_at: Grid<Option<usize>>,
}

impl Stage for Passages {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let mut air = Marks::of(&canvas.blocks, &[BlockId::AIR]);
        air.clear_above(&canvas.horizon);
        let caves = Bodies::of(canvas.bounds().rows().map(|y| air.runs(y)));
        let (points, radius) = (canvas.bounds().in_cells_of(PITCH), self.radius as f32);
        let cave_at = Grid::from_fn(points.width, points.height, |point| {
            caves.at(tile_at(point)).filter(|&cave| caves.size(cave) >= self.least_cave)
        });
        let underground = Underground { boring: Boring::new(canvas, radius), radius, cave_at };
        let mut joined = DisjointSet::with_len(caves.count());
        let mut dabs = underground.boring.network(underground.links(self.length), &mut joined, 0.0, run.dice);
        dabs.extend(underground.detours(&mut joined, run.dice));
        Boring::dig(canvas, dabs);
        Ok(())
    }
}

fn tile_at(point: TilePos) -> TilePos {
    TilePos::new(point.x * PITCH, point.y * PITCH)
}

impl Underground<'_> {
    fn points(&self) -> impl Iterator<Item = (TilePos, usize)> {
        self.cave_at.bounds().positions().filter_map(|point| Some((point, self.cave_at[point]?)))
    }

    fn has_room(&self, point: TilePos, radius: f32) -> bool {
        self.boring.is_clear(Dab { at: point_of(tile_at(point)), radius }, true)
    }

    /// The straight ways of up to `length` tiles from one cave to the next.
    fn links(&self, length: i32) -> Vec<Link> {
        let mut links: Vec<Link> = Vec::new();
        for (from, own) in self.points() {
            for (dx, dy) in HEADINGS {
                let mut ahead =
                    (1..=length / PITCH / dx.abs().max(1)).map(|steps| from.offset(dx * steps, dy * steps));
                let found = ahead.find_map(|to| Some((to, self.cave_at.get(to)??))).filter(|&(to, other)| {
                    other != own && self.has_room(from, self.radius) && self.has_room(to, self.radius)
                });
                links.extend(found.map(|(to, other)| Link::new([own, other], [from, to].map(tile_at))));
            }
        }
        links
    }

    /// Joins each large system to the largest.
    fn detours(&self, joined: &mut DisjointSet, dice: Dice) -> Vec<Dab> {
        let mut systems: BTreeMap<usize, Vec<TilePos>> = BTreeMap::new();
        self.points().for_each(|(point, cave)| systems.entry(joined.root_of(cave)).or_default().push(point));
        let least = systems.values().map(Vec::len).sum::<usize>() / WORTH_A_DETOUR;
        let mut large: Vec<(usize, Vec<TilePos>)> =
            systems.into_iter().filter(|(_, points)| points.len() > least).collect();
        large.sort_by_key(|(_, points)| Reverse(points.len()));
        let mut dabs = Vec::new();
        for (system, points) in large.iter().skip(1) {
            let is_goal =
                |point: TilePos| self.cave_at[point].is_some_and(|cave| joined.is_joined(cave, large[0].0));
            let Some(way) = self.way_round(points, is_goal, dice) else { continue };
            joined.join(*system, large[0].0);
            for leg in way.windows(2) {
                let [from, to] = [leg[0], leg[1]].map(|point| point_of(tile_at(point)));
                dabs.extend(winding(from, to, 0.2, self.radius, dice.nth(dice.bits(leg[0]).into())));
            }
        }
        dabs.retain(|&dab| self.boring.is_clear(dab, true));
        dabs
    }

    /// The points of a way from any of `starts`. Rock is hard or soft by chance, which makes it wander.
    fn way_round(
        &self,
        starts: &[TilePos],
        is_goal: impl Fn(TilePos) -> bool,
        dice: Dice,
    ) -> Option<Vec<TilePos>> {
        let has_room = |point: &TilePos| self.has_room(*point, 2.0 * self.radius + 2.0);
        let onward = |from: &Option<TilePos>| -> Vec<(Option<TilePos>, u32)> {
            let next =
                from.map_or_else(|| starts.to_vec(), |from| Rect::around(from, 1, 1).positions().collect());
            let cost = |point: TilePos| if from.is_some() { 1 + dice.bits(point) % 8 } else { 0 };
            next.into_iter().filter(has_room).map(|point| (Some(point), cost(point))).collect()
        };
        let (way, _) = dijkstra(&None, onward, |point| point.is_some_and(&is_goal))?;
        Some(way.into_iter().flatten().collect())
    }
}
