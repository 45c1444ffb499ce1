use rand::RngExt;

use super::{Outcome, Run, Stage, shared};
use crate::content::{Biome, BlockId};
use crate::world::{Dice, Landmark, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::automaton::Automaton;
use crate::worldgen::technique::blob::Blob;

/// Caves stay within this share of a pocket's radius, so that a rind of rock is left around them.
const CAVE_DEPTH: f64 = 0.82;

parameters! {
    /// Sets pockets of jade in the ground, each with caves of its own and rubies on their walls.
    struct MiniBiomes {
        /// How many pockets there are.
        pockets: u32 = 3, 0..=32;
        /// The radius of a pocket, in tiles.
        radius: f64 = 24, 6.0..=100.0;
        /// How far its outline strays from a circle, as a share of its radius.
        warp: f64 = 0.35, 0.0..=1.0;
        /// The share of the height above which no pocket has its middle.
        top: f64 = 0.42, 0.0..=1.0;
        /// The share of the height below which no pocket has its middle.
        bottom: f64 = 0.72, 0.0..=1.0;
        /// The chance that a tile starts as rock in the pocket's automaton.
        fill: f64 = 0.51, 0.0..=1.0;
        /// How many steps the automaton takes.
        steps: u32 = 4, 0..=32;
        /// How far the rock creeps into the ground around it, as a share of its radius.
        creep: f64 = 0.2, 0.0..=1.0;
        /// The chance of a gem in each tile of a cave's wall.
        gems: f64 = 0.16, 0.0..=1.0;
        /// What a pocket is made of.
        rock: BlockId = "jade";
        /// What its gems are.
        gem: BlockId = "ruby";
    }
}

impl Stage for MiniBiomes {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["jade_pocket"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        for index in 0..canvas.scaled_count(self.pockets) {
            let dice = run.dice.nth(index.into());
            let mut rng = dice.rng();
            let radius = canvas.scaled_length(self.radius) * (1.0 + self.creep);
            let radii = [radius * rng.random_range(0.95..1.3), radius * rng.random_range(0.8..1.0)];
            let zone = canvas.band(self.top..self.bottom);
            let centre =
                shared::find_site(canvas, zone, &mut rng, |centre| Blob::reach(centre, radii, self.warp));
            self.add_pocket(canvas, &Blob::new(centre, radii, self.warp, dice), dice);
        }
        Ok(())
    }
}

impl MiniBiomes {
    /// Rock and caves are decided together from the blob, so the rock's spread cannot fill a cave.
    fn add_pocket(&self, canvas: &mut Canvas, blob: &Blob, dice: Dice) {
        let area = blob.area;
        let solid_to = 1.0 / (1.0 + self.creep);
        let pattern =
            Automaton::CAVES.pattern(area.width, area.height, self.fill, self.steps, dice.stream("caves"));
        let is_cave =
            |pos: TilePos| blob.depth(pos) < solid_to * CAVE_DEPTH && !pattern[pos.offset(-area.x, -area.y)];
        let (gem_dice, creep_dice) = (dice.stream("gems"), dice.stream("creep"));
        for pos in blob.cells(canvas.bounds()) {
            let depth = blob.depth(pos);
            if depth < solid_to {
                let is_gem =
                    gem_dice.chance(pos, self.gems) && pos.side_neighbours().into_iter().any(is_cave);
                let rock = if is_gem { self.gem } else { self.rock };
                canvas.blocks[pos] = if is_cave(pos) { BlockId::AIR } else { rock };
                canvas.walls[pos] = self.rock;
            } else if canvas.table[canvas.blocks[pos]].is_solid()
                && creep_dice.chance(pos, (1.0 - depth) / (1.0 - solid_to))
            {
                canvas.blocks[pos] = self.rock;
            }
        }
        canvas.biomes.paint(area, Biome::Jade, |pos| blob.depth(pos) < solid_to);
        canvas.landmarks.push(Landmark::feature("jade_pocket", area.intersection(canvas.bounds())));
    }
}
