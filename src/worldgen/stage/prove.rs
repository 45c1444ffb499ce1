use std::sync::Arc;

use rayon::prelude::*;

use super::{Outcome, Run, Stage};
use crate::content::Biology;
use crate::motion::Survey;
use crate::world::{Landmark, Rect, World};
use crate::worldgen::parameter::parameters;
use crate::worldgen::{repair, spawn};

/// A repair to one structure can harm another, or the spawn.
const MOST_PASSES: u32 = 4;
/// Beyond the area of its survey, a repair can matter to a structure this far off.
const REPAIR_REACH: i32 = 8;
/// How many structures are surveyed between two chances to cancel.
const BATCH: usize = 16;

parameters! {
    /// Walks every structure with the real controller: each room must be reached from the entrance and left again,
    /// with no tool. It comes after every stage that changes tiles.
    struct Prove {
        /// Whether to build doors, ladders and platforms where they are missing, or to fail.
        repair: bool = true;
    }
}

impl Stage for Prove {
    fn needs_the_finished_world(&self) -> bool {
        true
    }

    fn finish(&self, world: &mut World, _: &Arc<Biology>, run: &Run) -> Outcome {
        let structures: Vec<Landmark> =
            world.landmarks.iter().filter(|landmark| landmark.entrance.is_some()).cloned().collect();
        let mut doubtful: Vec<&Landmark> = structures.iter().collect();
        for _ in 0..MOST_PASSES {
            let mut unsound: Vec<(&Landmark, Survey)> = Vec::new();
            for batch in doubtful.chunks(BATCH) {
                let surveys = batch
                    .par_iter()
                    .filter_map(|&structure| Some((structure, Survey::of(world, structure)?)));
                unsound.par_extend(surveys.filter(|(_, survey)| !survey.is_sound()));
                run.check_cancelled()?;
            }
            if !self.repair {
                let cut_off = unsound
                    .iter()
                    .find_map(|(structure, survey)| Some((&structure.kind, survey.cut_off.first()?)));
                return cut_off.map_or(Ok(()), |(kind, room)| {
                    Err(run.failure(format!("the room at {}, {} of the {kind} is cut off", room.x, room.y)))
                });
            } else if unsound.is_empty() {
                return Ok(());
            }
            let mut mended: Vec<(&Landmark, Rect)> = Vec::new();
            for (structure, survey) in unsound {
                let reach = survey.area.grown(REPAIR_REACH);
                let is_stale = mended.iter().any(|(_, other)| other.overlaps(reach));
                repair::mend(world, structure, (!is_stale).then_some(survey))
                    .map_err(|reason| run.failure(reason))?;
                mended.push((structure, reach));
            }
            let is_disturbed = |structure: &&Landmark| {
                mended
                    .iter()
                    .any(|(other, reach)| !std::ptr::eq(*other, *structure) && reach.overlaps(structure.area))
            };
            doubtful = structures.iter().filter(is_disturbed).collect();
            world.spawn = spawn::choose(world, world.spawn.x);
        }
        Err(run.failure(format!("the structures still needed repairs after {MOST_PASSES} passes")))
    }
}
