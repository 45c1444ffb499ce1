//! Seeds, and the chance that is drawn from them.

use std::fmt;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde::{Serialize, Serializer};
use unicode_normalization::UnicodeNormalization;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::TilePos;

/// What a world grows from: a whole number, or any text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Seed(String);

impl Seed {
    /// Text is trimmed and normalised to NFC. Text that spells a number is that number.
    pub fn from_text(text: &str) -> Self {
        text.trim().parse::<i64>().map_or_else(|_| Self(text.trim().nfc().collect()), Self::from)
    }

    /// A fresh number, short enough to read out to a friend.
    pub fn random() -> Self {
        Self::from(rand::rng().random_range(0..1_000_000_000))
    }

    pub(crate) fn dice(&self) -> Dice {
        Dice(self.number().map_or_else(|| xxh3_64(self.0.as_bytes()), i64::cast_unsigned))
    }

    /// Numbers count on, and "moss" is followed by "moss 2".
    pub(crate) fn nth_after(&self, steps: usize) -> Self {
        match self.number() {
            Some(number) => Self::from(number.wrapping_add(steps as i64)),
            None if steps == 0 => self.clone(),
            None => Self::from_text(&format!("{self} {}", steps + 1)),
        }
    }

    pub(crate) fn number(&self) -> Option<i64> {
        self.0.parse().ok()
    }
}

impl From<i64> for Seed {
    fn from(number: i64) -> Self {
        Self(number.to_string())
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.0)
    }
}

impl Serialize for Seed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.number() {
            Some(number) => serializer.serialize_i64(number),
            None => serializer.serialize_str(&self.0),
        }
    }
}

/// One stream of chance. A roll depends on the place alone, so the order of rolling never matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dice(pub u64);

impl Dice {
    /// An unrelated stream for the named purpose.
    pub fn stream(self, purpose: &str) -> Self {
        Self(xxh3_64_with_seed(purpose.as_bytes(), self.0))
    }

    /// The `index`th of a series of unrelated streams.
    #[inline]
    pub fn nth(self, index: u64) -> Self {
        Self(scramble(self.0 ^ scramble(index.wrapping_add(1))))
    }

    /// For choices that are made one after another.
    pub fn rng(self) -> Xoshiro256PlusPlus {
        Xoshiro256PlusPlus::seed_from_u64(self.0)
    }

    #[inline]
    pub fn bits(self, pos: TilePos) -> u32 {
        (self.all_bits(pos) >> 32) as u32
    }

    /// Four coarse rolls for the price of one.
    #[inline]
    pub fn four_rolls(self, pos: TilePos) -> [u16; 4] {
        [0, 16, 32, 48].map(|shift| (self.all_bits(pos) >> shift) as u16)
    }

    /// Uniform in 0..1.
    #[inline]
    pub fn roll(self, pos: TilePos) -> f64 {
        f64::from(self.bits(pos)) / 4_294_967_296.0
    }

    #[inline]
    pub fn chance(self, pos: TilePos, chance: f64) -> bool {
        self.roll(pos) < chance
    }

    #[inline]
    fn all_bits(self, pos: TilePos) -> u64 {
        let place = u64::from(pos.y.cast_unsigned()) << 32 | u64::from(pos.x.cast_unsigned());
        scramble(self.0.wrapping_add(place.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
    }
}

/// The finaliser of SplitMix64.
#[inline]
const fn scramble(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_seed_agree() {
        assert_eq!(Seed::from_text(" +007 "), Seed::from(7));
        assert_eq!(Seed::from_text("cafe\u{301} ").dice(), Seed::from_text("café").dice());
        assert_ne!(Seed::from(-1).dice(), Seed::from(1).dice());
    }

    #[test]
    fn json_keeps_numbers_and_text_apart() {
        let seeds = [Seed::from(-3), Seed::from_text("a \"b\"")];
        assert_eq!(serde_json::to_string(&seeds).unwrap(), r#"[-3,"a \"b\""]"#);
    }
}
