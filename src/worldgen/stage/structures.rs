use super::{Outcome, Run, Stage, shared};
use crate::world::Rect;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::{DungeonKit, DungeonRules, LaboratoryKit, TreeKit};

parameters! {
    /// Builds a dungeon under the right half's surface, laboratories low on the left, and trees.
    struct Structures {
        /// How many dungeons there are, on a map of any size.
        dungeons: u32 = 1, 0..=4;
        /// The folder of their templates.
        dungeon_templates: DungeonKit = "dungeon";
        /// The least number of rooms in a dungeon.
        least_rooms: u32 = 9, 1..=40;
        /// The greatest number of rooms.
        most_rooms: u32 = 16, 1..=80;
        /// The chance that a builder that may stop after a room does.
        stop: f64 = 0.25, 0.0..=1.0;
        /// The share of the height below which no dungeon goes.
        dungeon_bottom: f64 = 0.76, 0.0..=1.0;
        /// How many laboratories there are.
        laboratories: u32 = 1, 0..=16;
        /// The folder of their templates.
        laboratory_templates: LaboratoryKit = "laboratory";
        /// The share of the height above which no laboratory has its floor.
        laboratory_top: f64 = 0.64, 0.0..=1.0;
        /// The share of the height below which none has its floor.
        laboratory_bottom: f64 = 0.77, 0.0..=1.0;
        /// How many trees are wanted for every 100 columns.
        trees: f64 = 6, 0.0..=50.0;
        /// The folder of their templates.
        tree_templates: TreeKit = "trees";
    }
}

impl Stage for Structures {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["dungeon", "laboratory", "tree"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let most_rooms = canvas.scaled_count(self.most_rooms) as usize;
        let rules = DungeonRules {
            least_rooms: most_rooms.min(canvas.scaled_count(self.least_rooms) as usize),
            most_rooms,
            stop: self.stop,
            limit: Rect::spanning(2..canvas.bounds().width - 2, 0..canvas.row_at(self.dungeon_bottom)),
            hall_columns: 0.58..0.82,
            first_floor: 0,
        };
        for index in 0..self.dungeons {
            let dice = run.dice.stream("dungeon").nth(index.into());
            self.dungeon_templates
                .plan(canvas, &rules, dice)
                .map_err(|reason| run.failure(reason))?
                .build(canvas, dice);
        }
        for index in 0..canvas.scaled_count(self.laboratories) {
            self.build_laboratory(canvas, run, index)?;
        }
        let wanted = (self.trees * f64::from(canvas.bounds().width) / 100.0).round() as u32;
        self.tree_templates.plant(canvas, wanted, run.dice.stream("trees"));
        Ok(())
    }
}

impl Structures {
    fn build_laboratory(&self, canvas: &mut Canvas, run: &Run, index: u32) -> Outcome {
        const TRIES: u64 = 16;
        let band = canvas.band(self.laboratory_top..self.laboratory_bottom);
        let zone = Rect { width: band.width * 2 / 5, ..band };
        for attempt in 0..TRIES {
            let dice = run.dice.stream("laboratory").nth(index.into()).nth(attempt);
            let plan = self.laboratory_templates.plan(&mut dice.rng());
            let site =
                shared::find_site(canvas, zone, &mut dice.stream("site").rng(), |site| plan.area_at(site));
            let area = plan.area_at(site);
            // Late tries settle for a place that cuts into a sea or a pocket, but never into a structure.
            let is_in_the_way = |built: bool| built || attempt < TRIES / 2;
            let is_clear =
                !canvas.landmarks.iter().any(|other| is_in_the_way(other.built) && other.area.overlaps(area));
            if is_clear && canvas.bounds().encloses(area) {
                plan.build(canvas, site, dice);
                return Ok(());
            }
        }
        Err(run.failure("there is no room for a laboratory; use a larger map or fewer `laboratories`"))
    }
}
