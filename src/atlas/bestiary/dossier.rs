//! All that is exported of a species.

use serde::Serialize;
use serde_json::{Value, json};

use super::Species;
use super::report::rounded;
use crate::content::Gene;
use crate::ecology::Profile;
use crate::world::fauna::{Fauna, Stats};

#[derive(Serialize)]
pub(crate) struct Dossier {
    #[serde(flatten)]
    pub species: Species,
    first_generation: u32,
    /// `None` while it lives.
    last_generation: Option<u32>,
    /// Those of its most typical member, whose chromosome follows.
    stats: Value,
    chromosome: String,
    /// The name of the file that holds its sprites.
    pub sprites: String,
}

impl Dossier {
    pub fn of(profile: &Profile, fauna: &Fauna) -> Self {
        let species = &fauna[profile.species];
        // A name comes from a world's file, and so could be any text.
        let stem = species.name.to_lowercase().replace(|letter: char| !letter.is_ascii_alphanumeric(), "-");
        Self {
            species: Species::of(profile, fauna),
            first_generation: species.first_year,
            last_generation: (profile.population == 0).then(|| species.last_year()),
            stats: describe(&profile.stats),
            chromosome: (0..fauna.biology.bits())
                .map(|bit| if profile.chromosome.has(bit) { '1' } else { '0' })
                .collect(),
            sprites: format!("sprites/{stem}.png"),
        }
    }
}

fn describe(stats: &Stats) -> Value {
    let abilities: Vec<&str> = Gene::abilities().filter(|&gene| stats.has(gene)).map(Gene::name).collect();
    let mut described = json!({ "abilities": abilities, "legs": stats.legs, "jump": stats.jump });
    for (name, figure) in [
        ("health", stats.health),
        ("damage", stats.damage),
        ("armour", stats.armour),
        ("perforation", stats.perforation),
        ("venom", stats.venom),
        ("thorns", stats.thorns),
        ("ground_speed", stats.ground_speed),
        ("tree_speed", stats.tree_speed),
        ("air_speed", stats.air_speed),
        ("sight", stats.sight),
        ("night_sight", stats.night_sight),
        ("visibility", stats.visibility),
        ("intimidation", stats.intimidation),
        ("courage", stats.courage),
        ("coldest", stats.comfort[0]),
        ("hottest", stats.comfort[1]),
        ("lifespan", stats.lifespan),
        ("childhood", stats.childhood),
        ("memory", stats.memory),
        ("energy_use", stats.energy_use),
        ("water_use", stats.water_use),
        ("rest_use", stats.rest_use),
        ("digestion", stats.digestion),
        ("meat", stats.meat),
    ] {
        described[name] = rounded(figure).into();
    }
    described
}
