use std::collections::BTreeMap;

use serde::Serialize;

use crate::content::Gene;
use crate::ecology::Profile;
use crate::world::fauna::Fauna;

/// A kind of animal that lives in a world.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Species {
    /// No other of its world has the same.
    pub name: String,
    /// The name of the species that it arose from, which may be extinct. A founder has none.
    pub parent: Option<String>,
    /// `herbivore`, `omnivore` or `carnivore`, as most of its members are.
    pub diet: String,
    /// How many there are.
    pub population: usize,
    /// The mean of where they live, from 0 to 1.
    pub temperature: f64,
    /// The mean of each gene, from 0 to 1.
    pub genes: BTreeMap<String, f64>,
}

/// To three places, which is all that such a mean has to say.
pub(super) fn rounded(figure: f32) -> f64 {
    (f64::from(figure) * 1000.0).round() / 1000.0
}

impl Species {
    pub(crate) fn of(profile: &Profile, fauna: &Fauna) -> Self {
        let species = &fauna[profile.species];
        Self {
            name: species.name.clone(),
            parent: species.parent.map(|parent| fauna[parent].name.clone()),
            diet: profile.stats.diet.name().into(),
            population: profile.population,
            temperature: rounded(profile.temperature),
            genes: Gene::ALL.iter().map(|gene| gene.name().into()).zip(profile.genes.map(rounded)).collect(),
        }
    }
}
