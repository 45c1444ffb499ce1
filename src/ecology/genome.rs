//! Reads, draws, crosses and compares chromosomes.

use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use crate::content::{Biology, Gene, GeneSpec, MOST_BITS};
use crate::world::fauna::{Chromosome, Genes};

impl Chromosome {
    /// The count of each gene is uniform. A coin for each bit would make every founder average.
    pub(crate) fn random(biology: &Biology, rng: &mut impl Rng) -> Self {
        let mut chromosome = Self::default();
        let mut bits: Vec<usize> = Vec::new();
        for gene in Gene::ALL {
            bits.clear();
            bits.extend(biology[gene].bits.clone());
            let ones = rng.random_range(0..=bits.len() as u32) as usize;
            bits.partial_shuffle(rng, ones).0.iter().for_each(|&bit| chromosome.flip(bit));
        }
        chromosome
    }

    /// Each bit is from either parent, or with the chance `reroll` drawn anew.
    pub(crate) fn child_of(parents: [&Self; 2], reroll: f32, biology: &Biology, rng: &mut impl Rng) -> Self {
        let mut child = Self(std::array::from_fn(|word| {
            let from_first = rng.next_u64();
            parents[0].0[word] & from_first | parents[1].0[word] & !from_first
        }));
        // Half of the bits that are drawn anew change, and the gaps between those are geometric.
        let rarity = -1.0 / libm::log1pf(-reroll / 2.0);
        let next = |&bit: &usize| {
            let gap = (reroll > 0.0).then(|| -libm::logf(1.0 - rng.random::<f32>()) * rarity)?;
            Some(bit.saturating_add(1).saturating_add(gap as usize)).filter(|&bit| bit < biology.bits())
        };
        std::iter::successors(Some(0), next).skip(1).for_each(|bit| child.flip(bit));
        child.with_sex(rng.random())
    }

    /// Each bit as most of them have it. The first of them settles a tie.
    pub(crate) fn typical_of<'a>(all: impl Iterator<Item = &'a Self> + Clone) -> Self {
        // A counter for every bit at once: a plane for each of their binary digits.
        let mut planes = [Self::default(); 8];
        let mut count: u32 = 0;
        let first = all.clone().take(usize::from(all.clone().count().is_multiple_of(2)));
        for chromosome in first.chain(all).take(u8::MAX.into()) {
            count += 1;
            let mut carry = *chromosome;
            for plane in &mut planes[..=count.ilog2() as usize] {
                for (word, carry) in plane.0.iter_mut().zip(&mut carry.0) {
                    *word ^= *carry;
                    *carry &= !*word;
                }
            }
        }
        Self(std::array::from_fn(|word| {
            (0..).zip(&planes).fold(0, |is_above, (digit, plane): (u32, &Self)| {
                if (count / 2) >> digit & 1 == 1 {
                    is_above & plane.0[word]
                } else {
                    is_above | plane.0[word]
                }
            })
        }))
    }

    pub(crate) fn is_female(&self) -> bool {
        self.has(0)
    }

    pub(crate) fn with_sex(mut self, is_female: bool) -> Self {
        self.0[0] = self.0[0] & !1 | u64::from(is_female);
        self
    }

    pub(crate) fn has(&self, bit: usize) -> bool {
        self.0[bit / 64] >> (bit % 64) & 1 == 1
    }

    pub(super) fn flip(&mut self, bit: usize) {
        self.0[bit / 64] ^= 1 << (bit % 64);
    }

    /// The share of the bits, but for the sex, that are the same in both.
    pub(crate) fn likeness(&self, other: &Self, biology: &Biology) -> f32 {
        let pairs = self.with_sex(other.is_female()).0.into_iter().zip(other.0);
        1.0 - pairs.map(|(own, other)| (own ^ other).count_ones()).sum::<u32>() as f32
            / (biology.bits() - 1) as f32
    }

    pub(crate) fn genes(&self, biology: &Biology) -> Genes {
        let mut genes = Genes([0; Gene::COUNT]);
        let mut in_earlier_words = [0_u32; MOST_BITS / 64];
        for word in 1..in_earlier_words.len() {
            in_earlier_words[word] = in_earlier_words[word - 1] + self.0[word - 1].count_ones();
        }
        let mut before = u32::from(self.is_female());
        for &gene in &Gene::ALL {
            let GeneSpec { most, bits, links, .. } = &biology[gene];
            let (word, last) = ((bits.end - 1) / 64, (bits.end - 1) % 64);
            let so_far = in_earlier_words[word] + (self.0[word] << (63 - last)).count_ones();
            let mut value = (so_far - before) as i32;
            for &(other, a_point) in links {
                value += (a_point * i32::from(genes[other]) + GeneSpec::WHOLE - 1) >> GeneSpec::WHOLE.ilog2();
            }
            genes.0[gene as usize] = value.clamp(0, (*most).into()) as u8;
            before = so_far;
        }
        genes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;
    use crate::world::Dice;

    #[test]
    fn genes_stay_in_range_and_size_goes_with_constitution() {
        let (biology, mut rng) = (Content::built_in().biology, Dice(1).rng());
        let all: Vec<Genes> =
            (0..10_000).map(|_| Chromosome::random(&biology, &mut rng).genes(&biology)).collect();
        assert!(all.iter().all(|genes| Gene::ALL.iter().all(|&gene| genes[gene] <= biology[gene].most)));
        let mean = |of: &dyn Fn(&Genes) -> f64| all.iter().map(of).sum::<f64>() / all.len() as f64;
        let covariance = |a: Gene, b: Gene| {
            mean(&|genes| f64::from(genes[a]) * f64::from(genes[b]))
                - mean(&|genes| genes[a].into()) * mean(&|genes| genes[b].into())
        };
        let spread = covariance(Gene::Size, Gene::Size) * covariance(Gene::Constitution, Gene::Constitution);
        assert!(covariance(Gene::Size, Gene::Constitution) / spread.sqrt() > 0.5);
    }

    #[test]
    fn a_gene_counts_its_own_bits_and_its_links_rounded_up() {
        let (biology, mut chromosome) = (Content::built_in().biology, Chromosome::default().with_sex(true));
        biology[Gene::Strength].bits.clone().take(21).for_each(|bit| chromosome.flip(bit));
        biology[Gene::Size].bits.clone().for_each(|bit| chromosome.flip(bit));
        let genes = chromosome.genes(&biology);
        let shown = [Gene::Strength, Gene::Constitution, Gene::Piercing, Gene::Size, Gene::Wings];
        assert_eq!(shown.map(|gene| genes[gene]), [21, 0, 5, 70 + 21, 0]);
    }

    #[test]
    fn a_reroll_chance_of_a_tenth_flips_a_twentieth() {
        let (biology, mut rng) = (Content::built_in().biology, Dice(2).rng());
        let parent = Chromosome::random(&biology, &mut rng);
        let mut flipped = |reroll| {
            let children = (0..2000).map(|_| Chromosome::child_of([&parent; 2], reroll, &biology, &mut rng));
            1.0 - children.map(|child| child.likeness(&parent, &biology)).sum::<f32>() / 2000.0
        };
        assert!((flipped(0.1) - 0.05).abs() < 0.002);
        assert_eq!(flipped(0.0), 0.0);
    }

    #[test]
    fn the_typical_chromosome_has_the_bits_of_the_majority() {
        let (biology, mut rng) = (Content::built_in().biology, Dice(3).rng());
        for count in [1, 2, 7, 64] {
            let all: Vec<Chromosome> = (0..count).map(|_| Chromosome::random(&biology, &mut rng)).collect();
            let typical = Chromosome::typical_of(all.iter());
            for bit in 0..biology.bits() {
                let twice = 2 * all.iter().filter(|chromosome| chromosome.has(bit)).count();
                assert_eq!(typical.has(bit), twice > count || (twice == count && all[0].has(bit)));
            }
        }
    }
}
