//! A world as it stood while it grew. Earlier maps are grown again and not kept, since each is as large as the last.

use super::{Order, spoken};
use crate::world::World;
use crate::worldgen::{GenerateError, Observer};

/// The finished world, and a name for each moment at which it could be seen. The last is the finished world's.
pub(crate) fn grow_noting_moments(
    order: &Order,
    observer: &mut dyn Observer,
) -> Result<(World, Vec<String>), GenerateError> {
    let mut historian = Historian { observer, moments: Vec::new(), wanted: None, caught: None };
    Ok((order.grow(&mut historian)?, historian.moments))
}

/// The world as it stood at one of those moments.
pub(crate) fn grow_until(
    order: &Order,
    moment: usize,
    observer: &mut dyn Observer,
) -> Result<World, GenerateError> {
    let mut historian = Historian { observer, moments: Vec::new(), wanted: Some(moment), caught: None };
    let outcome = order.grow(&mut historian);
    historian.caught.map_or(outcome, Ok)
}

struct Historian<'a> {
    observer: &'a mut dyn Observer,
    moments: Vec<String>,
    wanted: Option<usize>,
    caught: Option<World>,
}

impl Observer for Historian<'_> {
    fn stage_began(&mut self, stage: &str, done: usize, total: usize) {
        self.observer.stage_began(stage, done, total);
    }

    fn map_changed(&mut self, stage: &str, step: Option<u32>, world: &dyn Fn() -> World) {
        if self.wanted == Some(self.moments.len()) {
            self.caught = Some(world());
        }
        self.moments.push(spoken(stage) + &step.map(|step| format!(", step {step}")).unwrap_or_default());
    }

    fn is_cancelled(&self) -> bool {
        self.caught.is_some() || self.observer.is_cancelled()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::atlas::Sweep;
    use crate::content::Content;
    use crate::world::Seed;
    use crate::worldgen::Generator;

    #[test]
    fn each_step_of_an_automaton_has_a_map_of_its_own_and_the_last_moment_is_the_world() {
        for (name, automaton) in [("cellular", "Terrain"), ("frontier", "Caves")] {
            let generator = Generator::load(&Content::built_in(), name).unwrap();
            let order = Sweep { size: generator.min_size(), generator }.order(Seed::from(3));
            let (world, moments) = grow_noting_moments(&order, &mut ()).unwrap();
            let hash_at = |moment| grow_until(&order, moment, &mut ()).unwrap().tile_hash();
            let first = moments.iter().position(|moment| *moment == format!("{automaton}, step 0")).unwrap();
            let last = moments.iter().position(|moment| moment == automaton).unwrap();
            let hashes: std::collections::BTreeSet<u64> = (first..=last).map(hash_at).collect();
            assert!(last > first + 1 && hashes.len() == last - first + 1, "{moments:?}");
            assert_eq!(hash_at(moments.len() - 1), world.tile_hash());
        }
    }
}
