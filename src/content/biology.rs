//! The genes, plants and constants of wildlife, from `assets/wildlife.toml`.

use std::collections::BTreeMap;
use std::ops::{Index, Range};

use serde::Deserialize;
use toml::Spanned;

use super::{ContentError, SourceFile, canonical, unknown, within};

/// The length of a chromosome, whose first bit is the sex.
pub(crate) const MOST_BITS: usize = 1152;

macro_rules! genes {
    ($($variant:ident $name:literal),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Gene { $($variant),* }

        impl Gene {
            pub const COUNT: usize = [$($name),*].len();
            /// In the order in which they lie on the chromosome.
            pub const ALL: [Self; Self::COUNT] = [$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }
    };
}

genes! {
    Strength "strength", Constitution "constitution", Fortitude "fortitude", Perception "perception",
    Aggressiveness "aggressiveness", Limbs "limbs", Resistance "resistance", Piercing "piercing", Size "size",
    Knowledge "knowledge", Camouflage "camouflage", Metabolism "metabolism", IdealTemperature "ideal_temperature",
    TemperatureRange "temperature_range", Longevity "longevity", Diet "diet", Mobility "mobility",
    Arboreal "arboreal", Wings "wings", Venomous "venomous", NightVision "night_vision", Horns "horns",
    Mimic "mimic", Upright "upright", Thorns "thorns", Scavenger "scavenger", Hair "hair", Paternity "paternity",
    Burrowing "burrowing", Gills "gills", Glow "glow",
}

impl Gene {
    pub fn abilities() -> impl Iterator<Item = Self> {
        Self::ALL[Self::Arboreal as usize..].iter().copied()
    }

    fn find(name: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|gene| gene.name() == canonical(name));
        found.ok_or_else(|| unknown("gene", name, Self::ALL.map(Self::name)))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GeneSpec {
    pub most: u8,
    pub bits: Range<usize>,
    /// Earlier genes, each with what a point of it adds, in units of [`GeneSpec::WHOLE`].
    pub links: Vec<(Gene, i32)>,
    /// The least value that has any effect.
    pub unlock: u8,
}

impl GeneSpec {
    pub const WHOLE: i32 = 1 << 16;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Forage {
    Grass,
    Bush,
    /// It hangs in a tree, where not every animal reaches it.
    Fruit,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ForageSpec {
    pub health: f32,
    pub nutrition: f32,
    pub hours: f32,
}

macro_rules! figures {
    ($($name:ident $range:expr),* $(,)?) => {
        /// The file says what each means.
        #[derive(Clone, Debug, PartialEq)]
        pub(crate) struct Figures { $(pub $name: f32),* }

        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct WrittenFigures { $($name: Spanned<f32>),* }

        impl WrittenFigures {
            fn checked(&self, file: &SourceFile) -> Result<Figures, ContentError> {
                Ok(Figures { $($name: file.check(&self.$name, |&value| {
                    within(concat!("`", stringify!($name), "`"), value, $range).map(|()| value)
                })?),* })
            }
        }
    };
}

figures! {
    clump 1.0..=50.0, hours_of_energy 1.0..=1e4, hours_of_water 1.0..=1e4, hours_of_rest 1.0..=1e4,
    least_upkeep 0.01..=1.0, leg_upkeep 0.0..=1.0, ability_upkeep 0.0..=1.0, carnivore_upkeep 0.1..=10.0, omnivore_digestion 0.0..=1.0,
    meat 0.0..=1000.0, coolest_ideal 0.0..=1.0, warmest_ideal 0.0..=1.0, tolerance 0.0..=1.0, fur_warmth 0.0..=1.0,
    fur_swelter 0.0..=1.0, daily_swing 0.0..=0.5, exposure 0.0..=10.0, night 0.0..=1.0, childhood 0.01..=0.9,
    days_between_litters 1.0..=100.0, birth_cost 1.0..=45.0, likeness 0.5..=0.99,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Biology {
    genes: [GeneSpec; Gene::COUNT],
    forage: [ForageSpec; 3],
    pub figures: Figures,
    /// What it was read from. A chromosome means nothing without it, so it is saved with the world.
    pub text: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    genes: BTreeMap<Spanned<String>, WrittenGene>,
    plants: WrittenPlants,
    figures: WrittenFigures,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenPlants {
    grass: Spanned<ForageSpec>,
    bush: Spanned<ForageSpec>,
    fruit: Spanned<ForageSpec>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenGene {
    most: u8,
    unlock: Option<f64>,
    #[serde(default)]
    links: BTreeMap<String, f64>,
}

impl Biology {
    pub fn parse(file: &SourceFile) -> Result<Self, ContentError> {
        let Written { genes, plants, figures } = file.parse()?;
        let mut written: BTreeMap<Gene, (&Spanned<String>, &WrittenGene)> = BTreeMap::new();
        for (name, gene) in &genes {
            if written.insert(file.check(name, |name| Gene::find(name))?, (name, gene)).is_some() {
                return Err(file.error_at(name.span(), "this gene is here twice"));
            }
        }
        let mut specs: Vec<GeneSpec> = Vec::new();
        for gene in Gene::ALL {
            let (name, given) = written
                .get(&gene)
                .ok_or_else(|| file.error(format!("the gene `{}` is missing", gene.name())))?;
            specs.push(file.check(name, |_| given.following(&specs))?);
        }
        let forage = |spec: &Spanned<ForageSpec>| {
            file.check(spec, |spec| {
                within("`health`", spec.health, 1.0..=1000.0)?;
                within("`nutrition`", spec.nutrition, 0.0..=100.0)?;
                within("`hours`", spec.hours, 1.0..=1e4).map(|()| *spec)
            })
        };
        Ok(Self {
            genes: std::array::from_fn(|gene| specs[gene].clone()),
            forage: [forage(&plants.grass)?, forage(&plants.bush)?, forage(&plants.fruit)?],
            figures: figures.checked(file)?,
            text: file.text().into(),
        })
    }

    /// How many bits of a chromosome are in use.
    pub fn bits(&self) -> usize {
        self[Gene::Glow].bits.end
    }
}

impl WrittenGene {
    fn following(&self, earlier: &[GeneSpec]) -> Result<GeneSpec, String> {
        // 0.4 of 10 must come to 4, though it is a hair more in binary.
        let points = |share: f64| (share * f64::from(self.most) - 1e-9).ceil() as u8;
        let is_ability = earlier.len() >= Gene::Arboreal as usize;
        within("`most`", self.most, 1..=u8::MAX)?;
        within("`unlock`", self.unlock.unwrap_or(0.0), 0.0..=1.0)?;
        if self.unlock.is_some() != is_ability {
            return Err("an ability, and only an ability, has `unlock`".into());
        }
        let link = |(name, &share): (&String, &f64)| {
            let other = Gene::find(name)?;
            let spec = earlier.get(other as usize).ok_or(format!("`{name}` is not an earlier gene"))?;
            within("a link", share, -1.0..=1.0)?;
            let a_point = share * f64::from(self.most) / f64::from(spec.most);
            Ok((other, (a_point * f64::from(GeneSpec::WHOLE)).floor() as i32))
        };
        let links = self.links.iter().map(link).collect::<Result<_, String>>()?;
        let given = points(self.links.values().map(|share| share.max(0.0)).sum());
        let start = earlier.last().map_or(1, |last| last.bits.end);
        let bits = start..start + usize::from(self.most.saturating_sub(given));
        if bits.end > MOST_BITS {
            return Err(format!("the genes up to this one need {} bits, of {MOST_BITS} at most", bits.end));
        }
        Ok(GeneSpec {
            most: self.most,
            bits,
            links,
            unlock: self.unlock.map_or(0, |share| points(share).max(1)),
        })
    }
}

impl Index<Gene> for Biology {
    type Output = GeneSpec;

    #[inline]
    fn index(&self, gene: Gene) -> &GeneSpec {
        &self.genes[gene as usize]
    }
}

impl Index<Forage> for Biology {
    type Output = ForageSpec;

    fn index(&self, forage: Forage) -> &ForageSpec {
        &self.forage[forage as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    #[test]
    fn linked_genes_own_fewer_bits() {
        let biology = Content::built_in().biology;
        assert_eq!([Gene::Size, Gene::Wings].map(|gene| biology[gene].bits.len()), [70, 10]);
        assert_eq!(biology[Gene::Paternity].bits.end, 1 + 1060);
    }

    #[test]
    fn a_mistake_names_its_line() {
        let text = &Content::built_in().biology.text;
        for (right, wrong, said) in [
            ("horns =", "horn =", "did you mean `horns`"),
            ("{ constitution = 0.25 }", "{ glow = 0.25 }", "`glow` is not an earlier gene"),
            ("glow = { most = 10", "glow = { most = 200", "need 1281 bits"),
            ("mimic = { most = 10, unlock = 0.4", "mimic = { most = 10", "only an ability"),
            ("hours = 24", "hours = 0", "`hours` runs from 1"),
            ("likeness = 0.9", "likeness = nan", "`likeness` runs from"),
        ] {
            let line = 1 + text.lines().position(|line| line.contains(right)).unwrap();
            let file = SourceFile::new("w", text.replace(right, wrong).as_bytes());
            let error = Biology::parse(&file).unwrap_err().to_string();
            assert!(error.starts_with(&format!("w, line {line}: ")) && error.contains(said), "{error}");
        }
    }
}
