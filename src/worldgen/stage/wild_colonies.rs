use std::sync::Arc;

use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::Biology;
use crate::nesting;
use crate::world::colony::Antland;
use crate::world::{Landmark, Rect, TilePos, World};
use crate::worldgen::parameter::parameters;

const KIND: &str = "ant_nest";
const TRIES: u32 = 40;
/// A new player has this much ground without ants on either side, in tiles.
const CLEARING: i32 = 40;

parameters! {
    /// Founds wild colonies of ants in dry, level soil, each with a small nest already dug. It comes after all that shapes the land.
    struct WildColonies {
        /// There is one in each stretch of so many columns, if the ground there suits.
        spacing: i32 = 300, 100..=20000;
    }
}

impl Stage for WildColonies {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec![KIND]
    }

    fn needs_the_finished_world(&self) -> bool {
        true
    }

    fn finish(&self, world: &mut World, _: &Arc<Biology>, run: &Run) -> Outcome {
        let (bounds, mut rng) = (world.bounds(), run.dice.rng());
        // Half of the places are left for the player's own.
        let room = (Antland::MOST_COLONIES / 2).saturating_sub(world.antland.colonies.len());
        let count = (bounds.width / self.spacing).min(room as i32);
        // A plant has no rooms, and a nest may lie under it.
        let buildings = world.landmarks.iter().filter(|place| place.built && !place.rooms.is_empty());
        let mut taken: Vec<Rect> = buildings.map(|place| place.area).collect();
        taken.push(Rect::around(world.spawn, CLEARING, bounds.height));
        for stretch in 0..count {
            let found = (0..TRIES).find_map(|_| {
                let x =
                    rng.random_range(bounds.width * stretch / count..bounds.width * (stretch + 1) / count);
                let is_free = |area: Rect| !taken.iter().any(|other| other.overlaps(area.grown(4)));
                let mouth = level_soil_at(world, x).filter(|&mouth| is_free(Rect::around(mouth, 0, 0)))?;
                nesting::found_wild(world, mouth, run.dice.nth(x as u64), is_free)
            });
            taken.extend(found);
            world.landmarks.extend(found.map(|area| Landmark::feature(KIND, area)));
        }
        Ok(())
    }
}

fn level_soil_at(world: &World, x: i32) -> Option<TilePos> {
    let mouth = world.surface_at(x)?;
    let is_level = |dx: i32| {
        let beside = world.surface_at(x + dx);
        beside.is_some_and(|pos| {
            (pos.y - mouth.y).abs() <= 1 + dx.abs() / 3 && world.liquid(pos).fluid().is_none()
        })
    };
    let is_warm = world.climate.get(x as usize).is_none_or(|climate| climate.temperature > 0.25);
    (is_warm && nesting::can_dig(world, mouth.below()) && [-9, -4, 4, 9].into_iter().all(is_level))
        .then_some(mouth)
}
