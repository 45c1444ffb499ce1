use rayon::prelude::*;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::automaton::Automaton;
use crate::worldgen::technique::noise::Field;

/// The least thickness of rock between the band's caves and the world outside it.
const SEAL: i32 = 3;

parameters! {
    /// Lays a band of obsidian across the map. It keeps its magma, and has sealed caves with crystals on their ceilings.
    struct UndergroundBiome {
        /// The share of the height at which the band begins.
        top: f64 = 0.815, 0.0..=1.0;
        /// The share of the height at which it ends.
        bottom: f64 = 0.945, 0.0..=1.0;
        /// How far its borders wander, in tiles.
        wander: f64 = 9, 0.0..=100.0;
        /// The width of its dithered borders, in tiles.
        dither: i32 = 9, 1..=100;
        /// The chance that a tile starts as rock in its automaton.
        fill: f64 = 0.51, 0.0..=1.0;
        /// How many steps the automaton takes.
        steps: u32 = 4, 0..=32;
        /// The chance of a gem under each tile of a ceiling.
        gems: f64 = 0.22, 0.0..=1.0;
        /// What the band is made of.
        rock: BlockId = "obsidian";
        /// What its gems are.
        gem: BlockId = "crystal";
    }
}

impl Stage for UndergroundBiome {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (bounds, wander) = (canvas.bounds(), canvas.scaled_length(self.wander));
        let border = |purpose: &str, share: f64| {
            Field::rolling(run.dice.stream(purpose), 80.0).line(
                bounds.width,
                canvas.row_at(share).into(),
                wander,
            )
        };
        let (top, bottom) = (border("top", self.top), border("bottom", self.bottom));
        let area = canvas.band(self.top..self.bottom).grown(wander as i32 + self.dither).intersection(bounds);
        // How many tiles inside the band a place lies.
        let inset = |pos: TilePos| (pos.y - top[pos.x as usize]).min(bottom[pos.x as usize] - pos.y);

        self.lay_rock(canvas, run, area, inset);
        self.carve_caves(canvas, run, area, inset);
        canvas.biomes.paint(area, Biome::Obsidian, |pos| inset(pos) >= 0);
        Ok(())
    }
}

impl UndergroundBiome {
    fn lay_rock(&self, canvas: &mut Canvas, run: &Run, area: Rect, inset: impl Fn(TilePos) -> i32 + Sync) {
        let is_solid = canvas.table.lookup(|block| block.is_solid());
        let dice = run.dice.stream("dither");
        let rows = canvas.blocks.par_rows_mut().zip(canvas.walls.par_rows_mut());
        rows.skip(area.y as usize).take(area.height as usize).for_each(|((y, blocks), (_, walls))| {
            for ((x, block), wall) in (0..).zip(blocks).zip(walls) {
                let pos = TilePos::new(x, y);
                let inset = inset(pos);
                if inset >= 0 {
                    *block = if *block == BlockId::MAGMA { *block } else { self.rock };
                    *wall = self.rock;
                } else if is_solid[usize::from(block.0)]
                    && dice.chance(pos, 1.0 + f64::from(inset) / f64::from(self.dither))
                {
                    *block = self.rock;
                }
            }
        });
    }

    fn carve_caves(&self, canvas: &mut Canvas, run: &Run, area: Rect, inset: impl Fn(TilePos) -> i32) {
        if area.area() == 0 {
            return;
        }
        let pattern = Automaton::CAVES.pattern(
            area.width,
            area.height,
            self.fill,
            self.steps,
            run.dice.stream("caves"),
        );
        let gem_dice = run.dice.stream("gems");
        let within_sides = Rect::spanning(SEAL..area.width - SEAL, area.y + 1..area.bottom() - 1);
        for pos in
            within_sides.positions().filter(|&pos| !pattern[pos.offset(0, -area.y)] && inset(pos) >= SEAL)
        {
            let near_magma = (-1..=1)
                .any(|dy| canvas.blocks.row(pos.y + dy)[pos.x as usize - 1..][..3].contains(&BlockId::MAGMA));
            if !near_magma {
                let is_gem = canvas.blocks[pos.above()] == self.rock && gem_dice.chance(pos, self.gems);
                canvas.blocks[pos] = if is_gem { self.gem } else { BlockId::AIR };
            }
        }
    }
}
