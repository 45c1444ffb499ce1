//! Names of two words. The genes pick the consonants, and a lineage keeps its first word.

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use crate::content::Gene;
use crate::world::fauna::{Fauna, Genes, SpeciesId};

/// Those that stand here twice are the more common.
const CONSONANTS: [&str; 24] = [
    "b", "br", "d", "f", "g", "k", "l", "l", "m", "m", "n", "n", "p", "qu", "r", "r", "s", "s", "t", "t",
    "th", "v", "x", "z",
];
const VOWELS: [&str; 16] = ["a", "a", "a", "a", "e", "e", "e", "i", "i", "i", "o", "o", "o", "u", "ae", "ia"];
const ENDINGS: [&str; 8] = ["", "", "", "s", "s", "n", "x", "m"];
const TRIES: usize = 20;

/// No two species of a world have the same.
pub(super) fn coin(fauna: &Fauna, parent: Option<SpeciesId>, genes: &Genes, rng: &mut impl Rng) -> String {
    let first = match parent.and_then(|parent| fauna[parent].name.split(' ').next()) {
        Some(first) => first.to_owned(),
        None => word(genes, [Gene::Size, Gene::Mobility, Gene::Strength], rng),
    };
    let mut name =
        || format!("{first} {}", word(genes, [Gene::Metabolism, Gene::Constitution, Gene::Limbs], rng));
    let fresh = (0..TRIES).map(|_| name()).find(|name| fauna.species.iter().all(|other| other.name != *name));
    fresh.unwrap_or_else(|| format!("{}{}", name(), fauna.species.len()))
}

fn word(genes: &Genes, sources: [Gene; 3], rng: &mut impl Rng) -> String {
    let mut word = String::new();
    for &gene in &sources[..if rng.random() { 2 } else { 3 }] {
        word += CONSONANTS[usize::from(genes[gene]) % CONSONANTS.len()];
        word.extend(VOWELS.choose(rng).copied());
    }
    word.extend(ENDINGS.choose(rng).copied());
    word[..1].make_ascii_uppercase();
    word
}
