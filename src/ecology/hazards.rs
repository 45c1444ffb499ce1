//! Animals grow older, and die of age, hunger, thirst and the weather.

use rand::RngExt;
use wide::f32x4;

use super::Day;
use crate::world::fauna::{Animal, Fate, Habitat, Level, Tally};

/// The chance of dying of thirst in a day, in the driest air with no water near.
const DROUGHT: f32 = 0.005;

/// Returns the meat on the dead.
pub(super) fn take_toll(day: &mut Day, habitat: &mut Habitat) -> f32 {
    let (figures, climate) = (&day.biology.figures, habitat.climate);
    let swing = if habitat.is_cave { 0.0 } else { figures.daily_swing };
    let temperatures = f32x4::from_array([-swing, 0.0, swing, 0.0]) + climate.temperature;
    let severity = figures.exposure * f32::from(day.plan.temperature_harms) / 3.0;
    let drought = DROUGHT * (1.0 - f32::from(habitat.watered) / 255.0) * (1.0 - climate.humidity);
    let (mut carrion, mut grown_up) = (0.0, 0);
    for herd in &mut habitat.herds {
        let mut index = 0;
        while let Some(animal) = herd.animals.get_mut(index) {
            let was_young = !animal.is_adult();
            (animal.age, animal.days_to_heat) =
                (animal.age.saturating_add(1), animal.days_to_heat.saturating_sub(1));
            grown_up += u32::from(was_young & animal.is_adult());
            let ([night, mean, noon, _], roll) =
                (animal.stats.exposures(temperatures), day.rng.random::<f32>());
            let weather = severity * (night + mean + noon);
            let fate = match () {
                () if animal.is_abroad => None,
                () if animal.energy == Level::EMPTY => Some(Fate::Hunger),
                () if f32::from(animal.age) >= animal.stats.lifespan => Some(Fate::OldAge),
                () if roll >= weather + drought => None,
                () => Some(if roll < weather { Fate::Temperature } else { Fate::Thirst }),
            };
            match fate {
                Some(fate) => carrion += day.tally.bury(&herd.animals.swap_remove(index), fate),
                None => index += 1,
            }
        }
    }
    day.tally.grown_up = day.tally.grown_up.saturating_add(grown_up);
    carrion
}

impl Tally {
    /// Counts a death, and returns the meat on the body.
    pub(crate) fn bury(&mut self, animal: &Animal, fate: Fate) -> f32 {
        self.deaths[fate as usize] = self.deaths[fate as usize].saturating_add(1);
        self.adult_deaths = self.adult_deaths.saturating_add(animal.is_adult().into());
        animal.stats.meat * animal.growth()
    }
}
