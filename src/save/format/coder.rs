//! Range coding of single bits, with odds that are learnt along the way.

use std::borrow::Borrow;
use std::num::NonZeroU32;

use constriction::UnwrapInfallible;
use constriction::stream::model::{DecoderModel, EncoderModel, EntropyModel};
use constriction::stream::queue::{DefaultRangeDecoder, DefaultRangeEncoder};
use constriction::stream::{Decode, Encode};

const PRECISION: usize = 16;
const CERTAINTY: u32 = 1 << PRECISION;
/// The odds settle into an average over about this many bits.
const MEMORY: u16 = 160;

/// How likely the next bit in some context is to be set.
#[derive(Clone, Copy)]
pub(super) struct Odds {
    /// Never 0, and by its type never [`CERTAINTY`].
    set: u16,
    seen: u16,
}

impl Odds {
    pub const EVEN: Self = Self { set: 1 << 15, seen: 0 };

    #[inline]
    fn learn(&mut self, bit: bool) {
        /// One over the count of bits seen plus one and a half, in 1/32768.
        const RATES: [i32; MEMORY as usize + 1] = {
            let mut rates = [0; MEMORY as usize + 1];
            let mut seen = 0;
            while seen < rates.len() {
                rates[seen] = 65536 / (2 * seen as i32 + 3);
                seen += 1;
            }
            rates
        };
        let (now, target) = (i32::from(self.set), if bit { CERTAINTY as i32 - 1 } else { 1 });
        self.set = (now + (target - now) * RATES[usize::from(self.seen)] / 32768) as u16;
        self.seen = (self.seen + 1).min(MEMORY);
    }

    #[inline]
    fn interval(&self, bit: bool) -> (u32, NonZeroU32) {
        let set = u32::from(self.set);
        let (start, width) = if bit { (0, set) } else { (set, CERTAINTY - set) };
        (start, NonZeroU32::new(width).unwrap_or(NonZeroU32::MIN))
    }
}

impl EntropyModel<PRECISION> for Odds {
    type Symbol = bool;
    type Probability = u32;
}

impl EncoderModel<PRECISION> for Odds {
    #[inline]
    fn left_cumulative_and_probability(&self, bit: impl Borrow<bool>) -> Option<(u32, NonZeroU32)> {
        Some(self.interval(*bit.borrow()))
    }
}

impl DecoderModel<PRECISION> for Odds {
    #[inline]
    fn quantile_function(&self, quantile: u32) -> (bool, u32, NonZeroU32) {
        let bit = quantile < u32::from(self.set);
        let (start, width) = self.interval(bit);
        (bit, start, width)
    }
}

/// Writing and reading share one interface, so that one piece of code describes the format for both.
pub(super) trait Coder {
    /// A writer calls `bit` and writes the answer; a reader never calls it. Both return the bit.
    fn code(&mut self, odds: &mut Odds, bit: impl FnOnce() -> bool) -> bool;
}

#[derive(Default)]
pub(super) struct Writer(DefaultRangeEncoder);

impl Writer {
    pub fn finish(self) -> Vec<u8> {
        self.0.into_compressed().unwrap_infallible().into_iter().flat_map(u32::to_le_bytes).collect()
    }
}

impl Coder for Writer {
    #[inline]
    fn code(&mut self, odds: &mut Odds, bit: impl FnOnce() -> bool) -> bool {
        let bit = bit();
        self.0.encode_symbol(bit, *odds).expect("both values of a bit have a share of the odds");
        odds.learn(bit);
        bit
    }
}

pub(super) struct Reader {
    decoder: DefaultRangeDecoder,
    /// Set once it has met bytes that no writer could have made.
    pub failed: bool,
}

impl Reader {
    pub fn new(bytes: &[u8]) -> Self {
        let words: Vec<u32> = bytes.as_chunks().0.iter().map(|word| u32::from_le_bytes(*word)).collect();
        Self { decoder: DefaultRangeDecoder::from_compressed(words).unwrap_infallible(), failed: false }
    }
}

impl Coder for Reader {
    #[inline]
    fn code(&mut self, odds: &mut Odds, _: impl FnOnce() -> bool) -> bool {
        let bit = self.decoder.decode_symbol(*odds).unwrap_or_else(|_| {
            self.failed = true;
            true
        });
        odds.learn(bit);
        bit
    }
}
