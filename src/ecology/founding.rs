//! The first species: each a random chromosome, cloned into a herd of young adults.

use std::sync::Arc;

use rand::{Rng, RngExt};

use super::speciation;
use crate::content::Biology;
use crate::world::Dice;
use crate::world::fauna::{
    Animal, AnimalId, Chromosome, Diet, Fauna, Habitat, Herd, Level, Plan, Stats, Tally,
};

/// One founder in so many is a hunter. With half as many members, that is one to four plant-eaters.
const FOUNDERS_A_HUNTER: u32 = 3;
/// A founder is the best suited of so many that have its diet, and of no more than [`MOST_DRAWS`] in all.
const CANDIDATES: usize = 6;
const MOST_DRAWS: usize = 200;
/// In days. Half of all random animals would die of age before they had raised a litter.
const SHORTEST_LIFE: f32 = 16.0;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Barren {
    #[error("this world has no ground or cave on which a herd could feed")]
    NoHabitat,
    #[error(
        "this world has {habitats} habitats of {} animals each, which is no room for {} founders of {} members",
        Habitat::MOST_ANIMALS, plan.founders, plan.members
    )]
    NoRoom { habitats: usize, plan: Plan },
}

impl Fauna {
    pub(crate) fn empty(habitats: Vec<Habitat>, biology: Arc<Biology>, plan: Plan) -> Self {
        Self {
            biology,
            plan,
            day: 0,
            next_id: AnimalId(0),
            species: Vec::new(),
            habitats,
            tally: Tally::default(),
        }
    }

    pub(super) fn founded(
        habitats: Vec<Habitat>,
        biology: Arc<Biology>,
        plan: Plan,
        dice: Dice,
    ) -> Result<Self, Barren> {
        let (count, mut rng) = (habitats.len(), dice.stream("founders").rng());
        if count == 0 {
            return Err(Barren::NoHabitat);
        }
        let founders = match plan.founders {
            0 => (count as u32 * FOUNDERS_A_HUNTER).div_ceil(FOUNDERS_A_HUNTER - 1),
            founders => founders,
        };
        let mut fauna = Self::empty(habitats, biology, plan);
        for index in 0..founders {
            let is_hunter = (index + 1).is_multiple_of(FOUNDERS_A_HUNTER);
            let members = if is_hunter { (plan.members / 2).max(2) } else { plan.members } as usize;
            // Plant-eaters are spread evenly, and a hunter starts beside the one before it.
            let grazer = index - (index + 1) / FOUNDERS_A_HUNTER;
            let wanted = grazer as usize * count / (founders - founders / FOUNDERS_A_HUNTER) as usize;
            let home = (wanted..wanted + count)
                .map(|home| home % count)
                .find(|&home| fauna.habitats[home].room() >= members)
                .ok_or(Barren::NoRoom { habitats: count, plan: Plan { founders, ..plan } })?;
            let temperature = fauna.habitats[home].climate.temperature;
            fauna.found(home, draw(is_hunter, temperature, &fauna.biology, &mut rng), members, &mut rng);
        }
        speciation::record_numbers(&mut fauna);
        Ok(fauna)
    }

    /// Adds a species with no parent, half of whose members are female.
    pub(crate) fn found(&mut self, home: usize, chromosome: Chromosome, members: usize, rng: &mut impl Rng) {
        let species = speciation::add_species(self, None, chromosome, rng);
        let stats = Stats::of(chromosome.genes(&self.biology), &self.biology);
        let member = |index: usize| Animal {
            id: self.next_id.take_next(),
            chromosome: chromosome.with_sex(index.is_multiple_of(2)),
            stats,
            age: (stats.childhood + 1.0 + rng.random::<f32>() * stats.childhood) as u16,
            days_to_heat: (index / 2 % 2) as u8,
            energy: Level::of(75.0),
            mother: None,
            at: self.habitats[home].any_place(rng),
            is_abroad: false,
        };
        let animals = (0..members).map(member).collect();
        self.habitats[home].herds.push(Herd { species, animals });
    }
}

/// It is judged without its fur, so that the choice of founders gives no climate its coats.
fn draw(is_hunter: bool, temperature: f32, biology: &Biology, rng: &mut impl Rng) -> Chromosome {
    let diet = if is_hunter { Diet::Carnivore } else { Diet::Herbivore };
    let stats_of = |chromosome: &Chromosome| Stats::of(chromosome.genes(biology), biology);
    let unease = |chromosome: &Chromosome| {
        let stats = stats_of(chromosome);
        Level::of(Stats { comfort: stats.genes.bare_comfort(biology), ..stats }.exposure(temperature))
    };
    let drawn = (0..MOST_DRAWS).map(|_| Chromosome::random(biology, rng));
    let is_viable = |stats: Stats| stats.diet == diet && stats.lifespan >= SHORTEST_LIFE;
    let best = drawn.filter(|chromosome| is_viable(stats_of(chromosome))).take(CANDIDATES).min_by_key(unease);
    best.unwrap_or_else(|| Chromosome::random(biology, rng))
}
