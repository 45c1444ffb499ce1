//! Each hungry hunter has a try a day at one animal that is not its kin.

use rand::RngExt;

use super::Day;
use super::feeding::usual_sight;
use crate::content::Gene;
use crate::world::fauna::{Animal, Fate, Habitat, Herd, Level, are_kin};

const HUNGRY: Level = Level::of(85.0);
/// Hunters get in one another's way: with this many plant-eaters each, they meet half as many as they would alone.
const RIVALRY: f32 = 11.0;
/// With only so many left, prey is half as easy to come upon.
const SCARCE: f32 = 8.0;
/// The share of meetings that end in a kill whatever the two are like. Without it, the prey soon outbreeds every hunter.
const LUCK: f32 = 0.75;
/// An omnivore in a herd of grazers spends most days on plants.
const OMNIVORE_ZEAL: f32 = 0.25;
/// The share of a kill that the hunter eats before others come.
const FIRST_SHARE: f32 = 0.5;

/// Returns the meat that is left lying.
pub(super) fn hunt(day: &mut Day, habitat: &mut Habitat) -> f32 {
    let hunters = habitat.herds.iter().map(Herd::carnivores).sum::<usize>() as f32;
    let (population, mut carrion) = (habitat.population() as f32, 0.0);
    let plenty = (population - hunters) / (population - hunters + RIVALRY * hunters + SCARCE);
    let darkness = day.darkness_in(habitat);
    for pack in 0..habitat.herds.len() {
        let grazing = habitat.herds[pack].grazing();
        for index in 0..habitat.herds[pack].animals.len() {
            let hunter = &habitat.herds[pack].animals[index];
            let zeal = [0.0, 1.0 - (1.0 - OMNIVORE_ZEAL) * grazing, 1.0][hunter.stats.diet as usize];
            if (zeal == 0.0) | hunter.is_abroad | (hunter.energy >= HUNGRY) {
                continue;
            }
            if day.rng.random::<f32>() >= zeal * plenty {
                continue;
            }
            let Some((herd, place)) = choose_prey(day, habitat, pack) else { break };
            let prey = &habitat.herds[herd].animals[place];
            if !prey.is_abroad && day.rng.random::<f32>() < chance_of_kill(hunter, prey, habitat, darkness) {
                let meat = day.tally.bury(&habitat.herds[herd].animals.swap_remove(place), Fate::Predation);
                let hunter = &mut habitat.herds[pack].animals[index];
                hunter.energy.add(meat * FIRST_SHARE * hunter.stats.digestion);
                carrion += meat * (1.0 - FIRST_SHARE);
            }
        }
    }
    carrion
}

/// Any animal of another kind, each as likely as the next.
fn choose_prey(day: &mut Day, habitat: &Habitat, pack: usize) -> Option<(usize, usize)> {
    let own = habitat.herds[pack].species;
    let strangers =
        habitat.herds.iter().enumerate().filter(|(_, herd)| !are_kin(day.species, own, herd.species));
    let mut sizes = strangers.map(|(index, herd)| (index, herd.animals.len()));
    let total: usize = sizes.clone().map(|(_, size)| size).sum();
    let mut left = day.rng.random_range(0..total.max(1) as u32) as usize;
    sizes.find_map(|(herd, size)| {
        let place = left;
        left = left.saturating_sub(size);
        (place < size).then_some((herd, place))
    })
}

/// It must dare, find the prey, catch it and win.
fn chance_of_kill(hunter: &Animal, prey: &Animal, habitat: &Habitat, darkness: f32) -> f32 {
    let (own, other) = (&hunter.stats, &prey.stats);
    let daring =
        if own.dares_to_hunt(hunter.growth(), other.intimidation * prey.growth()) { 1.0 } else { 0.6 };
    let wetness = f32::from(habitat.watered) / 255.0;
    let refuges = [
        (other.has(Gene::Wings) && !own.has(Gene::Wings), 0.45),
        (other.has(Gene::Arboreal) && !own.reaches_fruit(), 0.3),
        (other.has(Gene::Burrowing) && !own.has(Gene::Burrowing), 0.2),
        (other.has(Gene::Gills) && !own.has(Gene::Gills), 0.25 * wetness),
        (other.has(Gene::Paternity) && !prey.is_adult(), 0.4),
    ];
    let exposed: f32 = refuges.iter().map(|&(has, safety)| 1.0 - f32::from(has) * safety).product();
    let odds = |own: f32, other: f32| own / (own + other).max(f32::MIN_POSITIVE);
    let sight = |animal: &Animal| animal.stats.sight * usual_sight(&animal.stats, darkness);
    let found = odds(sight(hunter) * other.visibility, sight(prey) * own.visibility);
    let caught = odds(own.best_speed(), other.best_speed() * prey.growth());
    let won = odds(harm_done(hunter, prey), harm_done(prey, hunter));
    // At even odds in all three, the edge is 1.
    LUCK + (1.0 - LUCK) * 8.0 * daring * exposed * found * caught * won
}

/// The share of the other's health that an exchange of blows takes.
fn harm_done(by: &Animal, to: &Animal) -> f32 {
    let wound =
        to.stats.wound_from(to.growth(), by.stats.damage * by.growth(), by.stats.perforation * by.growth());
    let poison = if wound > 0.0 { by.stats.poison() } else { 0.0 };
    (wound + poison + by.stats.thorns) / (to.stats.health * to.growth())
}
