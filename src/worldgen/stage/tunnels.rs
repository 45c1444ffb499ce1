use std::ops::Range;

use disjoint::DisjointSet;
use rand::{Rng, RngExt};

use super::{Outcome, Run, Stage};
use crate::world::{Dice, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::{Boring, Link};
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::stroke::{Dab, point_of};

/// How many of its nearest neighbours a junction may be joined to.
const NEIGHBOURS: usize = 4;

parameters! {
    /// Joins the caves by long winding tunnels that keep clear of buildings and liquids, and opens them to the sky. It needs `land`.
    struct Tunnels {
        /// The columns from one junction to the next. The rows are three quarters of that.
        spacing: i32 = 200, 60..=1000;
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

impl Stage for Tunnels {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, mut rng) = (run.geography(canvas)?, run.dice.rng());
        let boring = Boring::new(canvas, self.radius as f32);
        let mut junctions =
            self.junctions(&boring, geography.scaled(self.spacing).min(self.spacing), &mut rng);
        let (width, count) =
            (canvas.bounds().width, geography.count_by_width(self.mouths).max(self.mouths.min(4)) as i32);
        let stretches = (0..count).map(|index| index * width / count..(index + 1) * width / count);
        let mut dabs: Vec<Dab> = stretches
            .filter_map(|columns| mouth(&boring, columns, geography.home, &junctions, &mut rng))
            .flatten()
            .collect();

        junctions.extend(&canvas.openings);
        let link = |a: usize, b: usize| Link::new([a, b], [junctions[a], junctions[b]]);
        let links = (0..junctions.len()).flat_map(|from| {
            nearest(&junctions, junctions[from])
                .into_iter()
                .skip(1)
                .map(move |to| link(from.min(to), from.max(to)))
        });
        dabs.extend(boring.network(
            links.collect(),
            &mut DisjointSet::with_len(junctions.len()),
            self.loops,
            run.dice,
        ));
        Boring::dig(canvas, dabs);
        Ok(())
    }
}

impl Tunnels {
    /// One in each cell of a grid, unless something is in the way there.
    fn junctions(&self, boring: &Boring, across: i32, rng: &mut impl Rng) -> Vec<TilePos> {
        let (down, bottom) = (across * 3 / 4, boring.canvas.row_at(self.bottom));
        let cells = Rect::new(0, 0, boring.canvas.bounds().width / across + 1, bottom / down + 1);
        let junction = |cell: TilePos| {
            let mut tries = (0..4).map(|_| {
                TilePos::new(
                    cell.x * across + rng.random_range(0..across),
                    bottom - cell.y * down - rng.random_range(0..down),
                )
            });
            tries.find(|&pos| boring.is_clear(Dab { at: point_of(pos), radius: 14.0 }, true))
        };
        cells.positions().filter_map(junction).collect()
    }
}

/// From dry ground among `columns` to a junction near by.
fn mouth(
    boring: &Boring,
    columns: Range<i32>,
    home: i32,
    junctions: &[TilePos],
    rng: &mut impl Rng,
) -> Option<Vec<Dab>> {
    const TRIES: usize = 24;
    const WIDEST: i32 = 22;
    const SPAWN_ROOM: i32 = 40;
    let horizon = &boring.canvas.horizon;
    (0..TRIES).find_map(|_| {
        let x = rng.random_range(columns.start..=columns.end.min(horizon.len() as i32 - 1));
        let from = TilePos::new(x, horizon[x as usize] - 2);
        let to = junctions[*nearest(junctions, from.offset(0, 40)).first()?];
        let way = boring.way(from, to, false, Dice(rng.random()))?;
        // It goes straight in, and does not plough along the surface.
        let mut shallow = way
            .iter()
            .map(|dab| dab.tile())
            .filter(|tile| horizon.get(tile.x as usize).is_none_or(|row| tile.y < row + Boring::COVER));
        shallow.all(|tile| (tile.x - x).abs() < WIDEST && (tile.x - home).abs() > SPAWN_ROOM).then_some(way)
    })
}

/// The indices of the few that are nearest to `pos`, the nearest first.
fn nearest(junctions: &[TilePos], pos: TilePos) -> Vec<usize> {
    let mut order: Vec<(i32, usize)> =
        junctions.iter().map(|&other| Link::effort([pos, other])).zip(0..).collect();
    if order.len() > NEIGHBOURS + 1 {
        order.select_nth_unstable(NEIGHBOURS);
        order.truncate(NEIGHBOURS + 1);
    }
    order.sort_unstable();
    order.into_iter().map(|(_, index)| index).collect()
}
