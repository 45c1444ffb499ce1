use rand::RngExt;

use super::shared::{self, spreads};
use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::blob::Blob;
use crate::worldgen::technique::flood::flood;
use crate::worldgen::technique::growth::{Sowing, Spread};
use crate::worldgen::technique::noise::Field;

parameters! {
    /// Adds aquifers, underground seas, magma pockets and the mantle. Every second planetoid gets a core of water.
    struct Liquids {
        /// The radius of a core, as a share of its planetoid's.
        core: f64 = 0.42, 0.0..=1.0;
        /// Seeds of aquifers, as a share of all tiles.
        water_seeds: f64 = 0.0007, 0.0..=0.3;
        /// Seeds of magma pockets, as a share of all tiles.
        magma_seeds: f64 = 0.0016, 0.0..=0.3;
        /// The share of the height, at the bottom, that has magma in place of water.
        magma_zone: f64 = 0.2, 0.0..=1.0;
        /// How many steps the seeds grow.
        steps: u32 = 4, 0..=32;
        /// The chance, each step, that dirt beside water turns to realgar.
        realgar_growth: f64 = 0.05, 0.0..=1.0;
        /// Failing that, to water.
        water_growth: f64 = 0.3, 0.0..=1.0;
        /// The chance that dirt beside magma turns to magma.
        magma_growth: f64 = 0.5, 0.0..=1.0;
        /// How many seas there are.
        seas: u32 = 2, 0..=16;
        /// Half the width of a sea, in tiles. It is two fifths as high as it is wide.
        sea_radius: f64 = 50, 4.0..=150.0;
        /// How far a sea's shore strays from an ellipse, as a share of its radius.
        sea_warp: f64 = 0.4, 0.0..=1.0;
        /// The share of the height above which no sea has its middle.
        sea_top: f64 = 0.52, 0.0..=1.0;
        /// The share of the height below which no sea has its middle.
        sea_bottom: f64 = 0.7, 0.0..=1.0;
        /// The share of the height that the mantle fills.
        mantle: f64 = 0.04, 0.0..=0.5;
    }
}

impl Stage for Liquids {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["sea"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let magma_zone = canvas.band(1.0 - self.magma_zone..1.0).rows();
        let below_the_valleys = canvas.horizon.iter().copied().max().unwrap_or(0);
        let mut seeds = [
            Sowing {
                seed: BlockId::WATER,
                chance: self.water_seeds,
                rows: below_the_valleys..magma_zone.start,
            },
            Sowing { seed: BlockId::MAGMA, chance: self.magma_seeds, rows: magma_zone },
        ];
        shared::sow(canvas, run, &mut seeds);
        shared::fill_cores(canvas, 0, self.core, BlockId::WATER);
        let rules = [
            Spread { beside: BlockId::WATER, becomes: BlockId::REALGAR, chance: self.realgar_growth },
            spreads(BlockId::WATER, self.water_growth),
            spreads(BlockId::MAGMA, self.magma_growth),
        ];
        shared::grow_into_dirt(canvas, run, self.steps, &rules)?;
        // These come after the growth, which would fray their level surfaces.
        for index in 0..canvas.scaled_count(self.seas) {
            self.add_sea(canvas, run.dice.stream("seas").nth(index.into()));
        }
        self.add_mantle(canvas, run.dice.stream("mantle"));
        Ok(())
    }
}

impl Liquids {
    /// A cavern, filled to a level. Caves that open into it below that level are flooded, not walled off.
    fn add_sea(&self, canvas: &mut Canvas, dice: Dice) {
        const FLATNESS: f64 = 0.4;
        const FLOOD_REACH: i32 = 48;
        let mut rng = dice.rng();
        let radius = canvas.scaled_length(self.sea_radius) * rng.random_range(0.85..1.15);
        let radii = [radius, radius * FLATNESS];
        let zone = canvas.band(self.sea_top..self.sea_bottom);
        let centre =
            shared::find_site(canvas, zone, &mut rng, |centre| Blob::reach(centre, radii, self.sea_warp));
        let cavern = Blob::new(centre, radii, self.sea_warp, dice);
        let level = centre.y - (radii[1] * FLATNESS) as i32;

        let mut water: Vec<TilePos> = Vec::new();
        for pos in cavern.cells(canvas.bounds()) {
            canvas.blocks[pos] = if pos.y < level { BlockId::AIR } else { BlockId::WATER };
            canvas.walls[pos] = BlockId::AIR;
            water.extend((pos.y >= level).then_some(pos));
        }
        let reach = cavern.area.grown(FLOOD_REACH);
        flood(
            &mut canvas.blocks,
            water,
            Rect::spanning(reach.columns(), level..reach.bottom()),
            BlockId::AIR,
            BlockId::WATER,
        );
        canvas.biomes.paint(cavern.area, Biome::Sea, |pos| cavern.contains(pos));
        canvas.landmarks.push(Landmark::feature("sea", cavern.area.intersection(canvas.bounds())));
    }

    /// Rock hangs into the magma in waves; caves that reach down to it fill to one level.
    fn add_mantle(&self, canvas: &mut Canvas, dice: Dice) {
        let zone = canvas.band(1.0 - self.mantle..1.0);
        let thickness = f64::from(zone.height);
        let roof =
            Field::rolling(dice, 45.0).line(zone.width, f64::from(zone.y) + thickness * 0.3, thickness * 0.6);
        for pos in zone.positions() {
            if pos.y >= roof[pos.x as usize] || canvas.blocks[pos] == BlockId::AIR {
                canvas.blocks[pos] = BlockId::MAGMA;
            }
        }
        canvas.biomes.paint(zone, Biome::Mantle, |_| true);
    }
}
