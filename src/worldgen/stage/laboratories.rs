use super::{Outcome, Run, Stage};
use crate::content::Biome;
use crate::world::TilePos;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::{self, Berth};
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::LaboratoryKit;

parameters! {
    /// Seals laboratories in the deep rock. It needs `land`.
    struct Laboratories {
        /// How many there are.
        count: u32 = 3, 0..=16;
        /// The share of the height above which none has its middle.
        top: f64 = 0.56, 0.0..=1.0;
        /// The share of the height below which none has its middle.
        bottom: f64 = 0.78, 0.0..=1.0;
        /// The folder of their templates.
        templates: LaboratoryKit = "laboratory";
    }
}

impl Stage for Laboratories {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["laboratory"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let geography = run.geography(canvas)?;
        for dice in (0..geography.count_by_area(self.count)).map(|index| run.dice.nth(index.into())) {
            let mut rng = dice.rng();
            let plan = self.templates.plan(&mut rng);
            let extent = plan.area_at(TilePos::default());
            let berth = Berth {
                kind: "laboratory",
                size: [extent.width, extent.height],
                depths: [self.top, self.bottom],
                firmness: 0.75,
                biomes: &[Biome::Caves],
            };
            if let Some(area) = berth.find(canvas, &geography, &mut rng) {
                site::pack(canvas, area, 9, dice);
                plan.build(canvas, TilePos::new(area.x - extent.x, area.y - extent.y), dice);
            }
        }
        Ok(())
    }
}
