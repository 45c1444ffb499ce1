//! What the living species are like, on average.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::speciation::FEWEST_MEMBERS;
use crate::content::Gene;
use crate::world::fauna::{Animal, Chromosome, Diet, Fauna, Habitat, SpeciesId, Stats};

/// One species, as it now lives.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Profile {
    pub species: SpeciesId,
    pub population: usize,
    /// The mean of where its members live.
    pub temperature: f32,
    /// The mean of each gene, from 0 to 1.
    pub genes: [f32; Gene::COUNT],
    /// That of the member who is most like the rest, whose stats follow.
    pub chromosome: Chromosome,
    pub stats: Stats,
}

/// In the order in which they arose.
pub(crate) struct Census(pub Vec<Profile>);

impl Census {
    pub fn of(fauna: &Fauna) -> Self {
        let mut members: BTreeMap<SpeciesId, Vec<(&Habitat, &Animal)>> = BTreeMap::new();
        for (habitat, species, animal) in fauna.animals() {
            members.entry(species).or_default().push((habitat, animal));
        }
        Self(members.iter().filter_map(|(&species, members)| Profile::of(species, members, fauna)).collect())
    }

    /// Without those that have never been more than a handful.
    pub fn established(mut self, fauna: &Fauna) -> Self {
        self.0.retain(|profile| {
            let earlier = fauna[profile.species].history.iter().map(|&count| usize::from(count));
            earlier.chain([profile.population]).any(|count| count >= FEWEST_MEMBERS)
        });
        self
    }

    /// For a world in which all have died: as many as there were founders, each as it was when it arose.
    pub fn of_longest_lived(fauna: &Fauna) -> Self {
        let mut all: Vec<SpeciesId> = (0..fauna.species.len() as u32).map(SpeciesId).collect();
        all.sort_by_key(|&species| Reverse(fauna[species].history.len()));
        all.truncate(fauna.species.iter().filter(|species| species.parent.is_none()).count());
        all.sort();
        let profile = |species: SpeciesId| {
            let chromosome = fauna[species].chromosome;
            let stats = Stats::of(chromosome.genes(&fauna.biology), &fauna.biology);
            let genes =
                Gene::ALL.map(|gene| f32::from(stats.genes[gene]) / f32::from(fauna.biology[gene].most));
            let temperature = ((stats.comfort[0] + stats.comfort[1]) / 2.0).clamp(0.0, 1.0);
            Profile { species, population: 0, temperature, genes, chromosome, stats }
        };
        Self(all.into_iter().map(profile).collect())
    }

    /// The mean of a gene over the third of the species that live coldest, and over the third that live warmest.
    pub fn in_cold_and_warmth(&self, gene: Gene) -> Option<[f32; 2]> {
        let mut profiles: Vec<&Profile> = self.0.iter().collect();
        profiles.sort_by(|a, b| a.temperature.total_cmp(&b.temperature));
        let third = Some(profiles.len() / 3).filter(|&third| third > 0)?;
        let mean = |part: &[&Profile]| {
            part.iter().map(|profile| profile.genes[gene as usize]).sum::<f32>() / third as f32
        };
        Some([mean(&profiles[..third]), mean(&profiles[profiles.len() - third..])])
    }
}

impl Profile {
    fn of(species: SpeciesId, members: &[(&Habitat, &Animal)], fauna: &Fauna) -> Option<Self> {
        let count = members.len() as f32;
        let share = |animal: &Animal, gene: Gene| {
            f32::from(animal.stats.genes[gene]) / f32::from(fauna.biology[gene].most)
        };
        let genes =
            Gene::ALL.map(|gene| members.iter().map(|(_, animal)| share(animal, gene)).sum::<f32>() / count);
        let diets =
            Diet::ALL.map(|diet| members.iter().filter(|(_, animal)| animal.stats.diet == diet).count());
        let is_usual = |&gene: &Gene| {
            2 * members.iter().filter(|(_, animal)| animal.stats.has(gene)).count() > members.len()
        };
        let usual_abilities: u32 = Gene::abilities().filter(is_usual).map(|gene| 1 << gene as u32).sum();
        let oddness = |animal: &Animal| {
            let apart: f32 =
                Gene::ALL.iter().map(|&gene| (share(animal, gene) - genes[gene as usize]).abs()).sum();
            let unusual = (animal.stats.abilities ^ usual_abilities).count_ones();
            (Reverse(diets[animal.stats.diet as usize]), unusual, (apart * 1000.0) as u32)
        };
        let typical = members.iter().map(|(_, animal)| *animal).min_by_key(|animal| oddness(animal))?;
        Some(Self {
            species,
            population: members.len(),
            temperature: members.iter().map(|(habitat, _)| habitat.climate.temperature).sum::<f32>() / count,
            genes,
            chromosome: typical.chromosome,
            stats: typical.stats,
        })
    }
}
