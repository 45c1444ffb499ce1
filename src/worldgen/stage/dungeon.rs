use std::ops::Range;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::Rect;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::{self, Plot};
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::{DungeonKit, DungeonRules, Piece};

const CASING: i32 = 5;

parameters! {
    /// Builds one great dungeon: a hall on the surface, a deep shaft, and rooms in a thick casing. It needs `land`.
    struct Dungeon {
        /// The least number of rooms. It can have a third more.
        rooms: u32 = 36, 2..=120;
        /// The width within which they keep, in tiles.
        width: i32 = 230, 120..=600;
        /// How far under the ground they begin.
        cover: i32 = 70, 14..=300;
        /// The share of the height below which none goes.
        bottom: f64 = 0.8, 0.4..=0.95;
        /// What the casing is made of.
        casing: BlockId = "brick";
        /// The folder of its templates.
        templates: DungeonKit = "dungeon";
    }
}

impl Stage for Dungeon {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["dungeon"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        const FOOTING: i32 = 44;
        let geography = run.geography(canvas)?;
        let half = geography.scaled(self.width).max(130) / 2;
        let biomes = [Biome::Grassland, Biome::Forest, Biome::Tundra];
        let plot = |half: i32| {
            Plot { footing: FOOTING, reach: [half, 20, 40], biomes: &biomes }
                .find(canvas, &geography, run.dice)
        };
        let Some(ground) = plot(half).or_else(|| plot(FOOTING / 2)) else { return Ok(()) };
        site::terrace(canvas, &geography, ground.x - FOOTING / 2..ground.x + FOOTING / 2);

        let columns = free_columns(canvas, ground.x, half);
        let hall = (f64::from(ground.x - 15) + 0.5) / f64::from(canvas.bounds().width);
        let wanted = (geography.scaled(geography.scaled(self.rooms as i32)) as usize).max(2);
        // Where the ground is too shallow for so many rooms, fewer must do.
        let planned = [wanted, wanted * 2 / 3, wanted / 3, 1].into_iter().find_map(|least_rooms| {
            let rules = DungeonRules {
                least_rooms,
                most_rooms: wanted + wanted / 3,
                stop: 0.0,
                limit: Rect::spanning(columns.clone(), 0..canvas.row_at(self.bottom)),
                hall_columns: hall..hall + 1e-9,
                first_floor: geography.lowest_ground(columns.clone()) + geography.scaled(self.cover),
            };
            self.templates.plan(canvas, &rules, run.dice).ok()
        });
        let Some(plan) = planned else { return Ok(()) };
        for area in plan.pieces.iter().map(Piece::area) {
            site::pack(canvas, area, 3 * CASING, run.dice);
            let casing = area.grown(CASING).intersection(canvas.bounds());
            for pos in casing.positions().filter(|pos| {
                pos.y > canvas.horizon[pos.x as usize].max(geography.ground[pos.x as usize]) + 2
            }) {
                (canvas.blocks[pos], canvas.walls[pos]) = (self.casing, self.casing);
            }
        }
        plan.build(canvas, run.dice);
        Ok(())
    }
}

/// Up to `half` columns to either side of `middle`, moved aside from the map's edges and from other buildings.
fn free_columns(canvas: &Canvas, middle: i32, half: i32) -> Range<i32> {
    let others = || canvas.landmarks.iter().filter(|other| other.built).map(|other| other.area);
    let left = others().map(Rect::right).filter(|&edge| edge <= middle).max().unwrap_or(0) + CASING;
    let right =
        others().map(|area| area.x).filter(|&edge| edge > middle).min().unwrap_or(canvas.bounds().width)
            - CASING;
    let start = (middle - half).min(right - 2 * half).max(left);
    start..(start + 2 * half).min(right)
}
