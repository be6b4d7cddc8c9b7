//! Seeded choices for the generators.

use reference_interp::SplitMix64;

/// Makes the same choices from the same seed on every machine.
#[derive(Clone, Debug)]
pub struct Rng(SplitMix64);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(SplitMix64(seed))
    }

    /// Another generator, whose choices do not disturb this one's.
    pub fn split(&mut self) -> Self {
        Self::new(self.0.bits())
    }

    /// A number from `low` to `high`, both included. `low` must not be the greater.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.0.between(low, high)
    }

    /// A number less than `count`, which must not be 0.
    pub fn below(&mut self, count: usize) -> usize {
        self.between(0, count as i64 - 1) as usize
    }

    /// True `percent` times in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    /// One of `choices`, which must not be empty.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// One of `choices`, in proportion to its weight. Some weight must not be 0.
    pub fn weighted<T: Clone>(&mut self, choices: &[(usize, T)]) -> T {
        let ticket = self.below(choices.iter().map(|(weight, _)| weight).sum());
        let mut passed = 0;
        let chosen = choices.iter().find(|(weight, _)| {
            passed += weight;
            ticket < passed
        });
        chosen.expect("the ticket is less than the sum of the weights").1.clone()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
