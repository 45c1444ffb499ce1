use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::{Grid, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::{Boring, Link};
use crate::worldgen::parameter::parameters;
use crate::worldgen::scan::Marks;
use crate::worldgen::technique::bodies::Bodies;
use crate::worldgen::technique::stroke::{Dab, point_of};

/// Caves are looked for at every so many tiles.
const PITCH: i32 = 8;
const HEADINGS: [(i32, i32); 6] = [(1, 0), (0, 1), (1, 1), (-1, 1), (2, 1), (-2, 1)];

parameters! {
    /// Finds the caves that are apart from each other, and joins them by the shortest dry passages.
    struct Passages {
        /// A cave of fewer tiles than this stays sealed.
        least_cave: u32 = 450, 50..=100000;
        /// The length of the longest passage, in tiles.
        length: i32 = 100, 16..=400;
        /// Half the width of a passage.
        radius: f64 = 2.5, 2.0..=8.0;
    }
}

impl Stage for Passages {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (mut air, boring) =
            (Marks::of(&canvas.blocks, &[BlockId::AIR]), Boring::new(canvas, self.radius as f32));
        air.clear_above(&canvas.horizon);
        let caves = Bodies::of(canvas.bounds().rows().map(|y| air.runs(y)));
        let (points, tile) = (canvas.bounds().in_cells_of(PITCH), |point: TilePos| {
            TilePos::new(point.x * PITCH, point.y * PITCH)
        });
        let cave_at = Grid::from_fn(points.width, points.height, |point| {
            caves.at(tile(point)).filter(|&cave| caves.size(cave) >= self.least_cave)
        });
        let is_clear = |point: TilePos| {
            boring.is_clear(Dab { at: point_of(tile(point)), radius: self.radius as f32 }, true)
        };

        let mut links: Vec<Link> = Vec::new();
        for (from, own) in points.positions().filter_map(|point| Some((point, cave_at[point]?))) {
            for (dx, dy) in HEADINGS {
                let mut ahead = (1..=self.length / PITCH / dx.abs().max(1))
                    .map(|steps| from.offset(dx * steps, dy * steps));
                let found = ahead
                    .find_map(|to| Some((to, cave_at.get(to)??)))
                    .filter(|&(to, other)| other != own && is_clear(from) && is_clear(to));
                links.extend(found.map(|(to, other)| Link::new([own, other], [tile(from), tile(to)])));
            }
        }
        let dabs = boring.network(links, caves.count(), 0.0, run.dice);
        Boring::dig(canvas, dabs);
        Ok(())
    }
}
