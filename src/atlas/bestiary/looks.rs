//! From genes to what shows: the anatomy of a sprite, and the same in words.

use crate::atlas::portrait::{Anatomy, COATS};
use crate::content::{Content, Gene, Palette, Ramp, Rgb};
use crate::world::Dice;
use crate::world::fauna::{Diet, Fauna, SpeciesId, Stats};

/// The palette's ramps for animals.
#[derive(Clone)]
pub(crate) struct Coats {
    coats: [Ramp; COATS.len()],
    bone: Ramp,
    ink: Ramp,
}

impl Coats {
    /// A ramp that a user's palette lacks is taken from the built-in one.
    pub fn of(palette: &Palette) -> Self {
        let ramp = |name: &str| {
            palette.ramp(name).or_else(|_| Content::built_in().palette.ramp(name)).unwrap_or_default()
        };
        Self { coats: COATS.map(ramp), bone: ramp("bone"), ink: ramp("ink") }
    }

    /// A lineage keeps its hue, and neighbouring founders get hues that are far apart.
    pub fn of_species(&self, fauna: &Fauna, species: SpeciesId) -> Ramp {
        self.coats[hue_of(fauna, species)]
    }

    /// Of an animal that has so much of its growth.
    pub fn anatomy(&self, fauna: &Fauna, species: SpeciesId, stats: &Stats, growth: f32) -> Anatomy {
        let part = |gene: Gene| stats.genes.share(gene, &fauna.biology);
        // Mutation draws long genes towards their middle, so their differences are made large enough to see.
        let build = |gene: Gene| (0.5 + 2.5 * (part(gene) - 0.5)).clamp(0.0, 1.0);
        let grown = |gene: Gene| if growth < 0.7 { 0.0 } else { part(gene) };
        let quirks = dice_of(fauna, species);
        let accent = hue_of(fauna, species) + 4 + (quirks.stream("accent").0 % 6) as usize;
        Anatomy {
            diet: stats.diet,
            legs: stats.legs,
            size: stats.stature * growth,
            bulk: build(Gene::Constitution),
            speed: build(Gene::Mobility),
            armour: build(Gene::Fortitude),
            camouflage: build(Gene::Camouflage),
            hair: part(Gene::Hair),
            wings: part(Gene::Wings),
            horns: grown(Gene::Horns),
            thorns: grown(Gene::Thorns),
            venom: part(Gene::Venomous),
            night_vision: part(Gene::NightVision),
            upright: part(Gene::Upright),
            arboreal: part(Gene::Arboreal),
            glow: part(Gene::Glow),
            gills: part(Gene::Gills),
            burrowing: part(Gene::Burrowing),
            coat: self.of_species(fauna, species),
            accent: self.coats[accent % COATS.len()],
            bone: self.bone,
            ink: self.ink,
            quirks,
        }
    }

    /// The light of one that glows.
    pub fn glow(anatomy: &Anatomy) -> Option<Rgb> {
        (anatomy.glow > 0.0).then_some(anatomy.accent[4])
    }
}

fn dice_of(fauna: &Fauna, species: SpeciesId) -> Dice {
    Dice(0).stream(&fauna[species].name)
}

fn hue_of(fauna: &Fauna, species: SpeciesId) -> usize {
    let founder = fauna.ancestry(species).last().unwrap_or(species);
    (dice_of(fauna, SpeciesId(0)).0 as u16 as usize + 5 * founder.0 as usize) % COATS.len()
}

/// Its working abilities, the plainest to see first.
pub(crate) fn traits_of(stats: &Stats) -> Vec<&'static str> {
    let words = [
        (Gene::Hair, "fur"),
        (Gene::Wings, "wings"),
        (Gene::Horns, "horns"),
        (Gene::Thorns, "thorns"),
        (Gene::Venomous, "venom"),
        (Gene::Glow, "glows"),
        (Gene::Gills, "gills"),
        (Gene::Upright, "stands upright"),
        (Gene::Arboreal, "climbs"),
        (Gene::Burrowing, "burrows"),
        (Gene::NightVision, "sees in the dark"),
        (Gene::Scavenger, "eats carrion"),
        (Gene::Mimic, "bluffs"),
        (Gene::Paternity, "young follow their mother"),
    ];
    let works = |gene: Gene| stats.has(gene) && (gene != Gene::Scavenger || stats.diet != Diet::Herbivore);
    words.into_iter().filter(|&(gene, _)| works(gene)).map(|(_, word)| word).collect()
}
