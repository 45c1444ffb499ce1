use super::{Outcome, Run, Stage};
use crate::motion::Survey;
use crate::world::World;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::{repair, spawn};

/// A repair to one structure can harm another, or the spawn.
const MOST_PASSES: u32 = 4;

parameters! {
    /// Walks every structure with the real controller: each room must be reached from the entrance and left again,
    /// with no tool. It comes last in its recipe.
    struct Prove {
        /// Whether to build doors, ladders and platforms where they are missing, or to fail.
        repair: bool = true;
    }
}

impl Stage for Prove {
    fn run(&self, _: &mut Canvas, _: &mut Run) -> Outcome {
        Ok(())
    }

    fn must_be_last(&self) -> bool {
        true
    }

    fn finish(&self, world: &mut World, run: &Run) -> Outcome {
        let structures: Vec<_> =
            world.landmarks.iter().filter(|landmark| landmark.entrance.is_some()).cloned().collect();
        for _ in 0..MOST_PASSES {
            let mut has_changed = false;
            for structure in &structures {
                if self.repair {
                    has_changed |= repair::mend(world, structure).map_err(|reason| run.failure(reason))?;
                } else if let Some(room) =
                    Survey::of(world, structure).and_then(|survey| survey.cut_off.first().copied())
                {
                    return Err(run.failure(format!(
                        "the room at {}, {} of the {} is cut off",
                        room.x, room.y, structure.kind
                    )));
                }
            }
            if !has_changed {
                return Ok(());
            }
            world.spawn = spawn::choose(world, world.spawn.x);
        }
        Err(run.failure(format!("the structures still needed repairs after {MOST_PASSES} passes")))
    }
}
