//! How the animals of a world stood in each generation.

use std::io::{self, Write};

use crate::content::Gene;
use crate::ecology::Census;
use crate::world::fauna::{Diet, Fate, Fauna, Tally};

#[derive(Default)]
pub(crate) struct Chronicle(pub(super) Vec<Year>);

pub(super) struct Year {
    pub diets: [u32; Diet::ALL.len()],
    pub species: usize,
    /// Of the year that has just ended.
    pub tally: Tally,
    /// The mean of each, over all animals, from 0 to 1.
    pub genes: Option<[f32; Gene::COUNT]>,
    /// Over the third of the species that live coldest, and warmest.
    pub hair: Option<[f32; 2]>,
}

impl Chronicle {
    pub fn note(&mut self, fauna: &Fauna) {
        let (census, mut diets) = (Census::of(fauna), [0; 3]);
        fauna.animals().for_each(|(.., animal)| diets[animal.stats.diet as usize] += 1);
        let population = diets.iter().sum::<u32>() as f32;
        let mean = |gene: usize| {
            census.0.iter().map(|profile| profile.genes[gene] * profile.population as f32).sum::<f32>()
                / population
        };
        self.0.push(Year {
            diets,
            species: census.0.len(),
            tally: fauna.tally,
            genes: (population > 0.0).then(|| std::array::from_fn(mean)),
            hair: census.established(fauna).in_cold_and_warmth(Gene::Hair),
        });
    }

    /// A mean of nothing is an empty cell.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        let headings = (["generation", "population", "species"].map(String::from).into_iter())
            .chain(Diet::ALL.map(|diet| format!("{}s", diet.name())))
            .chain(["births".into()])
            .chain(Fate::ALL.map(|fate| format!("deaths_{}", fate.name())))
            .chain(Gene::ALL.map(|gene| gene.name().into()))
            .chain(["hair_coldest_third", "hair_warmest_third"].map(String::from));
        table.write_record(headings)?;
        for (generation, year) in (0..).zip(&self.0) {
            let counts = [generation, year.diets.iter().sum(), year.species as u32].into_iter();
            let counts = counts.chain(year.diets).chain([year.tally.births]).chain(year.tally.deaths);
            let genes = (0..Gene::COUNT).map(|gene| year.genes.map(|means| means[gene]));
            let means = genes.chain([0, 1].map(|third| year.hair.map(|means| means[third])));
            let means = means.map(|mean| mean.map(|mean| format!("{mean:.3}")).unwrap_or_default());
            table.write_record(counts.map(|count| count.to_string()).chain(means))?;
        }
        table.flush()
    }
}
