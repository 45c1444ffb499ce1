//! What follows from the genes. Both the coarse model and live creatures go by these formulas.

use wide::f32x4;

use crate::content::{Biology, Gene};
use crate::world::fauna::{Animal, DAYS_A_YEAR, Diet, Genes, Stats};

/// The share of an adult's stats that a newborn has.
const AT_BIRTH: f32 = 0.33;

/// Unlike `f32::min`, which minds NaN, it is one instruction. The coarse model's time goes into such sums.
#[inline]
pub(super) fn lesser(one: f32, other: f32) -> f32 {
    if one < other { one } else { other }
}

impl Genes {
    /// From 0 to 1. An ability that is locked counts as 0.
    #[inline]
    pub(crate) fn share(&self, gene: Gene, biology: &Biology) -> f32 {
        f32::from(self.working(gene, biology)) / f32::from(biology[gene].most)
    }

    pub(crate) fn fit(&self, biology: &Biology) -> bool {
        Gene::ALL.iter().all(|&gene| self[gene] <= biology[gene].most)
    }

    #[inline]
    fn working(&self, gene: Gene, biology: &Biology) -> u8 {
        if self[gene] >= biology[gene].unlock { self[gene] } else { 0 }
    }

    /// The comfort band that it would have with no fur.
    pub(super) fn bare_comfort(&self, biology: &Biology) -> [f32; 2] {
        let (figures, ideal) = (&biology.figures, self.share(Gene::IdealTemperature, biology));
        let middle = figures.coolest_ideal + (figures.warmest_ideal - figures.coolest_ideal) * ideal;
        let half = figures.tolerance * self.share(Gene::TemperatureRange, biology);
        [middle - half, middle + half]
    }
}

impl Stats {
    pub(crate) fn of(genes: Genes, biology: &Biology) -> Self {
        let figures = &biology.figures;
        let (value, share) =
            (|gene: Gene| f32::from(genes.working(gene, biology)), |gene: Gene| genes.share(gene, biology));
        let abilities: u32 = Gene::abilities().map(|gene| u32::from(value(gene) > 0.0) << gene as u32).sum();
        let (thirds, most) = (3 * u32::from(genes[Gene::Diet]), u32::from(biology[Gene::Diet].most));
        let diet = Diet::ALL[usize::from(thirds > most) + usize::from(thirds >= 2 * most)];
        let legs = (11 * u32::from(genes[Gene::Limbs]) / (u32::from(biology[Gene::Limbs].most) + 1)) as u8;

        let agility = |gene: Gene| value(Gene::Mobility) * (0.6 + 0.4 * share(gene));
        let [ground_speed, tree_speed, air_speed] =
            match [Gene::Wings, Gene::Arboreal].map(|gene| value(gene) > 0.0) {
                [true, _] => [0.49, 0.7, 1.0].map(|part| part * agility(Gene::Wings)),
                [_, true] => [0.7, 1.0, 0.0].map(|part| part * agility(Gene::Arboreal)),
                _ => [value(Gene::Mobility), 0.0, 0.0],
            };
        let night_vision =
            if value(Gene::NightVision) > 0.0 { 0.5 + 0.5 * share(Gene::NightVision) } else { 0.6 };
        let is_lit = value(Gene::Glow) > 0.0;
        let [coldest, hottest] = genes.bare_comfort(biology);
        let lifespan = (0.5 + value(Gene::Longevity)) * DAYS_A_YEAR as f32;
        let burn = figures.least_upkeep
            + 0.5 * share(Gene::Metabolism)
            + figures.leg_upkeep * f32::from(legs)
            + figures.ability_upkeep * (abilities & !(1 << Gene::Hair as u32)).count_ones() as f32;
        let a_day = |hours: f32| 100.0 * 24.0 / hours;
        let mut stats = Self {
            genes,
            abilities,
            diet,
            legs,
            stature: (0.5 + 3.0 * (share(Gene::Size) - 0.5)).clamp(0.0, 1.0),
            health: 10.0 + 2.0 * value(Gene::Constitution),
            damage: value(Gene::Strength) + value(Gene::Horns),
            armour: value(Gene::Fortitude),
            perforation: value(Gene::Piercing),
            venom: value(Gene::Venomous),
            thorns: value(Gene::Thorns),
            ground_speed,
            tree_speed: (tree_speed - 0.75 * share(Gene::Size)).max(0.0),
            air_speed: (air_speed - 1.5 * share(Gene::Size)).max(0.0),
            jump: (1.5 + 3.0 * share(Gene::Mobility)) as u8,
            sight: (15.0 + 15.0 * share(Gene::Perception)) * (1.0 + share(Gene::Upright) / 2.0),
            night_sight: night_vision.max(0.6 + 0.3 * share(Gene::Glow)),
            visibility: if is_lit { 1.0 } else { 1.0 - 0.7 * share(Gene::Camouflage) },
            intimidation: (value(Gene::Size) / 2.0 + 1.5 * value(Gene::Horns)) * (1.0 + share(Gene::Mimic)),
            courage: 5.0 * value(Gene::Aggressiveness),
            comfort: [
                coldest - figures.fur_warmth * share(Gene::Hair),
                hottest - figures.fur_swelter * share(Gene::Hair),
            ],
            lifespan,
            childhood: figures.childhood * lifespan,
            memory: value(Gene::Knowledge) * 500.0 / 1200.0,
            energy_use: a_day(figures.hours_of_energy)
                * burn
                * if diet == Diet::Carnivore { figures.carnivore_upkeep } else { 1.0 },
            water_use: a_day(figures.hours_of_water) * burn,
            rest_use: a_day(figures.hours_of_rest) * (1.0 - share(Gene::Resistance) / 2.0),
            digestion: if diet == Diet::Omnivore { figures.omnivore_digestion } else { 1.0 },
            meat: figures.meat * share(Gene::Size),
            foraging: [0.0; 4],
            growing: (1.0 - AT_BIRTH) / (figures.childhood * lifespan),
        };
        let skill = 0.85 + stats.sight / 250.0 + stats.best_speed() / 2000.0;
        let for_carrion = if stats.has(Gene::Scavenger) { 1.2 } else { 1.0 };
        stats.foraging = [skill, skill * f32::from(stats.reaches_fruit()), skill * for_carrion, 0.0];
        stats
    }

    #[inline]
    pub(crate) fn has(&self, ability: Gene) -> bool {
        self.abilities >> ability as u32 & 1 == 1
    }

    #[inline]
    pub(crate) fn reaches_fruit(&self) -> bool {
        self.has(Gene::Arboreal) || self.has(Gene::Wings) || self.has(Gene::Upright)
    }

    #[inline]
    pub(crate) fn best_speed(&self) -> f32 {
        self.ground_speed.max(self.tree_speed).max(self.air_speed)
    }

    /// The share of these stats that it has at an age in days.
    #[inline]
    pub(crate) fn growth_at(&self, age: u16) -> f32 {
        lesser(AT_BIRTH + self.growing * f32::from(age), 1.0)
    }

    /// How far a temperature is outside its band.
    #[inline]
    pub(crate) fn exposure(&self, temperature: f32) -> f32 {
        self.exposures(f32x4::splat(temperature))[0]
    }

    #[inline]
    pub(super) fn exposures(&self, temperatures: f32x4) -> [f32; 4] {
        (self.comfort[0] - temperatures)
            .fast_max(temperatures - self.comfort[1])
            .fast_max(f32x4::ZERO)
            .to_array()
    }

    /// What a blow does to it, when each has so much of its growth.
    #[inline]
    pub(crate) fn wound_from(&self, growth: f32, damage: f32, perforation: f32) -> f32 {
        (damage - (self.armour * growth - perforation).max(0.0)).max(0.0)
    }

    /// All the harm that the poison of one of its bites does.
    #[inline]
    pub(crate) fn poison(&self) -> f32 {
        0.25 * self.venom * self.venom
    }

    /// The items that a hunter gets of an adult, each with its mean count.
    pub(crate) fn spoils(&self) -> impl Iterator<Item = (&'static str, f32)> + use<> {
        let of = |ability: Gene| f32::from(self.genes[ability]) * f32::from(self.has(ability));
        let bulk = 0.6 + self.stature;
        let all = [
            ("raw_meat", self.meat / 16.0),
            ("fur", bulk * of(Gene::Hair) / 4.0),
            ("hide", bulk * (self.armour - 8.0) / 4.0),
            ("venom", of(Gene::Venomous) / 6.0),
            ("feather", of(Gene::Wings) / 2.0),
        ];
        all.into_iter().filter(|&(_, mean)| mean > 0.0)
    }

    /// Whether, when hungry, it takes on something so intimidating.
    #[inline]
    pub(crate) fn dares_to_hunt(&self, growth: f32, intimidation: f32) -> bool {
        const BOLDNESS_OF_HUNGER: f32 = 1.5;
        self.diet != Diet::Herbivore && intimidation <= self.courage * growth * BOLDNESS_OF_HUNGER
    }
}

impl Animal {
    #[inline]
    pub(crate) fn growth(&self) -> f32 {
        self.stats.growth_at(self.age)
    }

    #[inline]
    pub(crate) fn is_adult(&self) -> bool {
        f32::from(self.age) >= self.stats.childhood
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    fn with(changes: &[(Gene, u8)]) -> Stats {
        let biology = Content::built_in().biology;
        let mut genes =
            Genes(Gene::ALL.map(|gene| if gene < Gene::Arboreal { biology[gene].most / 2 } else { 0 }));
        changes.iter().for_each(|&(gene, value)| genes.0[gene as usize] = value);
        Stats::of(genes, &biology)
    }

    #[test]
    fn an_ability_of_ten_points_is_off_at_three_and_on_at_four() {
        let [locked, working] = [3, 4].map(|value| with(&[(Gene::Horns, value)]));
        assert!(!locked.has(Gene::Horns) && working.has(Gene::Horns));
        assert_eq!([locked.damage, working.damage], [25.0, 29.0]);
        assert_eq!([locked.intimidation, working.intimidation], [50.0, 56.0]);
        assert!(working.energy_use > locked.energy_use);
    }

    #[test]
    fn fur_helps_in_the_cold_and_has_its_price_in_the_heat() {
        let [bare, furry] = [0, 10].map(|value| with(&[(Gene::Hair, value)]));
        assert!((bare.exposure(0.15) - 0.385).abs() < 1e-6 && furry.exposure(0.15) == 0.0);
        assert!(bare.exposure(0.75) == 0.0 && (furry.exposure(0.75) - 0.215).abs() < 1e-6);
    }

    #[test]
    fn diet_is_cut_into_three_bands() {
        let diets = [0, 5, 6, 9, 10, 15].map(|value| with(&[(Gene::Diet, value)]).diet as u8);
        assert_eq!(diets, [0, 0, 1, 1, 2, 2]);
    }
}
