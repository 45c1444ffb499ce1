use std::collections::BTreeMap;

use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::{Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::scan::Marks;
use crate::worldgen::technique::bodies::Bodies;

/// What reaches this far below the lowest horizon counts as held.
const DEEP: i32 = 60;
/// A pillar under one slab may stand on another, which is then propped in its turn.
const MOST_ROUNDS: usize = 4;

parameters! {
    /// Props with a pillar each slab of the surface that caves have cut loose.
    struct Pillars {
        /// A slab of more tiles than this needs none.
        largest_slab: u32 = 4000, 100..=20000;
    }
}

impl Stage for Pillars {
    fn run(&self, canvas: &mut Canvas, _: &mut Run) -> Outcome {
        let [highest, lowest] =
            [canvas.horizon.iter().min(), canvas.horizon.iter().max()].map(|row| row.copied().unwrap_or(0));
        let crust = Rect::spanning(canvas.bounds().columns(), highest - 1..lowest + DEEP)
            .intersection(canvas.bounds());
        for _ in 0..MOST_ROUNDS {
            let gaps = self.gaps_under_slabs(canvas, crust);
            if gaps.is_empty() {
                break;
            }
            gaps.into_iter().for_each(|gap| raise_pillar(canvas, gap));
        }
        Ok(())
    }
}

impl Pillars {
    /// For each loose slab, the shortest column of open tiles between it and other ground.
    fn gaps_under_slabs(&self, canvas: &Canvas, crust: Rect) -> Vec<Rect> {
        let open = Marks::of(&canvas.blocks.crop(crust), &[BlockId::AIR, BlockId::WATER]);
        let bodies = Bodies::of((0..crust.height).map(|y| open.gaps(y, crust.width)));
        let body_at = |x: i32, y: i32| bodies.at(TilePos::new(x, y - crust.y));
        let mut gaps: BTreeMap<usize, Rect> = BTreeMap::new();
        for (x, &top) in (0..).zip(&canvas.horizon) {
            let Some(slab) = body_at(x, top).filter(|&body| bodies.size(body) <= self.largest_slab) else {
                continue;
            };
            let floor = (top..crust.bottom()).find(|&y| body_at(x, y).is_some_and(|body| body != slab));
            let ceiling = floor.and_then(|floor| (top..floor).rfind(|&y| body_at(x, y).is_some()));
            let gap = floor.zip(ceiling).map(|(floor, ceiling)| Rect::spanning(x..x + 1, ceiling + 1..floor));
            if let Some(gap) = gap.filter(|gap| !canvas.is_built_over(gap.grown(3))) {
                let shortest = gaps.entry(slab).or_insert(gap);
                *shortest = if gap.height < shortest.height { gap } else { *shortest };
            }
        }
        gaps.into_values().collect()
    }
}

/// Of the block above `gap`, and narrowest in its middle.
fn raise_pillar(canvas: &mut Canvas, gap: Rect) {
    let block = canvas.blocks[TilePos::new(gap.x, gap.y - 1)];
    for y in gap.y - 1..=gap.bottom() {
        let from_end = (y - gap.y).min(gap.bottom() - 1 - y).max(0);
        for pos in Rect::around(TilePos::new(gap.x, y), 1 + (gap.height / 3 - from_end).clamp(0, 8) / 2, 0)
            .positions()
        {
            if matches!(canvas.blocks.get(pos), Some(BlockId::AIR | BlockId::WATER)) {
                canvas.blocks[pos] = block;
            }
        }
    }
}
