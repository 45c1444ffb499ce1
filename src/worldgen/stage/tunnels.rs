use std::collections::BTreeMap;

use pathfinding::undirected::kruskal::kruskal_indices;
use rand::{Rng, RngExt};
use rayon::prelude::*;

use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::{Dice, Fluid, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::Geography;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::stroke::{Dab, point_of, winding};

/// How many of its nearest neighbours a junction may be joined to.
const NEIGHBOURS: usize = 5;
const MOST_ROUNDS: usize = 12;
/// The rock that a tunnel leaves between itself and the surface, a building or a liquid.
const COVER: i32 = 5;

parameters! {
    /// Joins the caves by long winding tunnels that keep clear of buildings and liquids, and opens them to the sky. It needs `land`.
    struct Tunnels {
        /// The columns from one junction to the next. The rows are three quarters of that.
        spacing: i32 = 170, 60..=1000;
        /// The chance that a tunnel is dug where there is already a way round.
        loops: f64 = 0.2, 0.0..=1.0;
        /// Half the width of a tunnel, in tiles.
        radius: f64 = 3.1, 2.0..=8.0;
        /// How many mouths open on the surface.
        mouths: u32 = 14, 0..=64;
        /// The share of the height below which there is no junction.
        bottom: f64 = 0.92, 0.5..=1.0;
    }
}

struct Works<'a> {
    canvas: &'a Canvas,
    geography: &'a Geography,
    buildings: Vec<Rect>,
    radius: f32,
}

impl Stage for Tunnels {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, mut rng) = (run.geography(canvas)?, run.dice.rng());
        let buildings = canvas
            .landmarks
            .iter()
            .filter(|landmark| landmark.built)
            .map(|landmark| landmark.area.grown(COVER))
            .collect();
        let works = Works { canvas, geography: &geography, buildings, radius: self.radius as f32 };
        let mut junctions = self.junctions(&works, &mut rng);
        let own = junctions.len();
        junctions.extend(&canvas.openings);

        let mut tunnels = self.network(&works, &junctions, run.dice);
        run.check_cancelled()?;
        let count = geography.count_by_width(self.mouths).max(self.mouths.min(4)) as i32;
        for mouth in 0..count {
            let columns = mouth * canvas.bounds().width / count..(mouth + 1) * canvas.bounds().width / count;
            tunnels.extend(works.mouth(columns, &junctions[..own], &mut rng));
        }
        for dab in tunnels.into_iter().flatten() {
            dab.paint(&mut canvas.blocks, |_, block| *block = BlockId::AIR);
        }
        Ok(())
    }
}

impl Tunnels {
    /// One in each cell of a grid, unless something is in the way there.
    fn junctions(&self, works: &Works, rng: &mut impl Rng) -> Vec<TilePos> {
        let across = works.geography.scaled(self.spacing).min(self.spacing);
        let (down, bottom) = (across * 3 / 4, works.canvas.row_at(self.bottom));
        let cells = Rect::new(0, 0, works.canvas.bounds().width / across + 1, bottom / down + 1);
        let junction = |cell: TilePos| {
            let mut tries = (0..4).map(|_| {
                TilePos::new(
                    cell.x * across + rng.random_range(0..across),
                    bottom - cell.y * down - rng.random_range(0..down),
                )
            });
            tries.find(|&pos| works.is_clear(Dab { at: point_of(pos), radius: 12.0 }, &works.buildings, true))
        };
        cells.positions().filter_map(junction).collect()
    }

    /// The shortest tunnels that join all that can be joined, and a few more.
    fn network(&self, works: &Works, junctions: &[TilePos], dice: Dice) -> Vec<Vec<Dab>> {
        let mut pairs: Vec<(usize, usize)> = (0..junctions.len())
            .flat_map(|from| {
                nearest(junctions, junctions[from])
                    .into_iter()
                    .skip(1)
                    .map(move |to| (from.min(to), from.max(to)))
            })
            .collect();
        pairs.sort_unstable();
        pairs.dedup();
        let dice_of = |(from, to): (usize, usize)| dice.nth(from as u64).nth(to as u64);
        let trace = |pair: (usize, usize)| {
            (0..3).find_map(|attempt| {
                works.way(junctions[pair.0], junctions[pair.1], true, dice_of(pair).nth(attempt))
            })
        };
        let mut ways: BTreeMap<(usize, usize), Option<Vec<Dab>>> = BTreeMap::new();
        let mut wanted: Vec<(usize, usize)> = pairs
            .iter()
            .copied()
            .filter(|&pair| dice_of(pair).chance(TilePos::default(), self.loops))
            .collect();
        // A way is traced only once it is wanted. One that is blocked drops out, and the next round goes around it.
        for _ in 0..MOST_ROUNDS {
            let open = pairs.iter().filter(|pair| !matches!(ways.get(pair), Some(None)));
            let edges: Vec<(usize, usize, i32)> =
                open.map(|&(from, to)| (from, to, effort(junctions[from], junctions[to]))).collect();
            wanted.extend(
                kruskal_indices(junctions.len(), &edges)
                    .map(|(from, to, _)| (from, to))
                    .filter(|pair| !ways.contains_key(pair)),
            );
            if wanted.is_empty() {
                break;
            }
            ways.par_extend(wanted.par_drain(..).map(|pair| (pair, trace(pair))));
        }
        ways.into_values().flatten().collect()
    }
}

impl Works<'_> {
    /// From dry ground among `columns` to a junction near by.
    fn mouth(
        &self,
        columns: std::ops::Range<i32>,
        junctions: &[TilePos],
        rng: &mut impl Rng,
    ) -> Option<Vec<Dab>> {
        const TRIES: usize = 24;
        const SPAWN_ROOM: i32 = 40;
        (0..TRIES).find_map(|_| {
            let x = rng.random_range(columns.start..=columns.end.min(self.canvas.bounds().width - 1));
            let from = TilePos::new(x, self.canvas.horizon[x as usize] - 2);
            let to = junctions[*nearest(junctions, from.offset(0, 40)).first()?];
            let way = self.way(from, to, false, Dice(rng.random()))?;
            let is_shallow = |dab: &&Dab| dab.tile().y < self.canvas.horizon[dab.tile().x as usize] + COVER;
            // It goes straight in, and does not plough along the surface.
            let shallow: Vec<&Dab> = way.iter().filter(is_shallow).collect();
            shallow
                .iter()
                .all(|dab| {
                    (dab.tile().x - x).abs() < 22 && (dab.tile().x - self.geography.home).abs() > SPAWN_ROOM
                })
                .then_some(way)
        })
    }

    fn way(&self, from: TilePos, to: TilePos, is_buried: bool, dice: Dice) -> Option<Vec<Dab>> {
        let girth = 0.8 + 0.55 * dice.roll(from) as f32;
        let way = winding(point_of(from), point_of(to), 0.2, self.radius * girth, dice);
        let area = way.iter().map(|dab| dab.area()).reduce(Rect::union)?;
        let near: Vec<Rect> =
            self.buildings.iter().copied().filter(|building| building.overlaps(area)).collect();
        way.iter().step_by(3).all(|&dab| self.is_clear(dab, &near, is_buried)).then_some(way)
    }

    fn is_clear(&self, dab: Dab, buildings: &[Rect], is_buried: bool) -> bool {
        let (area, middle) = (dab.area().grown(COVER), dab.tile());
        let probes = || {
            [area.x, middle.x, area.right() - 1]
                .into_iter()
                .flat_map(|x| [area.y, middle.y, area.bottom() - 1].map(|y| TilePos::new(x, y)))
        };
        let is_sound = |pos: TilePos| {
            Fluid::of_block(self.canvas.blocks[pos]).is_none()
                && (!is_buried || pos.y > self.canvas.horizon[pos.x as usize])
        };
        self.canvas.bounds().encloses(area)
            && !buildings.iter().any(|building| building.overlaps(dab.area()))
            && probes().all(is_sound)
    }
}

/// Seen from the side, a steep tunnel is a pit, so depth counts for more than distance.
fn effort(from: TilePos, to: TilePos) -> i32 {
    (from.x - to.x).pow(2) + 2 * (from.y - to.y).pow(2)
}

/// The indices of the few that are nearest to `pos`, the nearest first.
fn nearest(junctions: &[TilePos], pos: TilePos) -> Vec<usize> {
    let (mut order, key) =
        ((0..junctions.len()).collect::<Vec<usize>>(), |&at: &usize| (effort(pos, junctions[at]), at));
    if order.len() > NEIGHBOURS + 1 {
        order.select_nth_unstable_by_key(NEIGHBOURS, key);
        order.truncate(NEIGHBOURS + 1);
    }
    order.sort_unstable_by_key(key);
    order
}
