//! The random numbers that every language shares.

use std::hash::{BuildHasher, RandomState};

use frontend::Span;
use frontend::matrel::checked::failure::{EMPTY_RANDOM, worded};

use crate::halt::{Halt, Run};
use crate::host::Host;

/// The SplitMix64 generator.
#[derive(Clone, Debug)]
pub struct SplitMix64(pub u64);

impl SplitMix64 {
    /// The next 64 bits.
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut z = self.0;
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number from `low` to `high`, both included. `low` must not be the greater.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        let choices = u128::from(high.abs_diff(low)) + 1;
        low.wrapping_add_unsigned(((u128::from(self.bits()) * choices) >> 64) as u64)
    }
}

impl Host<'_> {
    /// MatrEL's `random low high`.
    pub(crate) fn random(&mut self, low: i64, high: i64, span: Span) -> Run<i64> {
        if low > high {
            return Err(Halt::error(span, worded(EMPTY_RANDOM, &[&low, &high])));
        }
        let mut generator = SplitMix64(self.seed);
        let number = generator.between(low, high);
        self.seed = generator.0;
        Ok(number)
    }
}

/// The seed in `MATREL_SEED`, or else one from the system.
pub fn seed_from_environment() -> u64 {
    let chosen = std::env::var("MATREL_SEED").ok().and_then(|text| parse_seed(&text));
    chosen.unwrap_or_else(|| RandomState::new().hash_one(()))
}

/// Digits, modulo 2⁶⁴.
fn parse_seed(text: &str) -> Option<u64> {
    let append = |seed: u64, digit: char| Some(seed.wrapping_mul(10).wrapping_add(digit.to_digit(10)?.into()));
    text.chars().try_fold(0, append).filter(|_| !text.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sequence_is_splitmix64() {
        let mut generator = SplitMix64(0);
        assert_eq!([generator.bits(), generator.bits()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    }

    #[test]
    fn the_widest_range_takes_all_the_bits() {
        assert_eq!(SplitMix64(0).between(i64::MIN, i64::MAX), 0x6220_a839_7b1d_cdaf);
    }

    #[test]
    fn a_seed_is_digits_that_wrap() {
        assert_eq!(parse_seed("18446744073709551618"), Some(2));
        assert_eq!(["", "+1", " 1", "1x"].map(parse_seed), [None; 4]);
    }
}
