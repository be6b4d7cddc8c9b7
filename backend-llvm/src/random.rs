//! `random`: SplitMix64, scaled by the high half of a product.
//!
//! A draw often decides a branch that is mispredicted, and the next draw follows at once. So the numbers are mixed some
//! draws ahead, and one is ready as soon as the processor is back on the right path.

use midend::Range;

use crate::emitter::{Emitter, Int};
use crate::memory::{Memory, Pointer};
use crate::optimisations::Optimisation;

/// Enough for a row and a column.
const DRAWS_AHEAD: usize = 2;

impl<'c> Emitter<'_, 'c> {
    /// The state, and then each number that waits. They are private to the program, so LLVM can keep them in registers.
    fn generator_word(&self, index: usize) -> Pointer<'c> {
        let name = format!("mrt.random.{index}");
        let known = self.program.module.get_global(&name);
        known.unwrap_or_else(|| self.program.add_global(&name, self.int(0))).as_pointer_value()
    }

    pub fn seed_random(&self) {
        let seed = self.load_word(self.runtime_data("mrt_random_state"), Memory::Globals);
        self.store(seed, self.generator_word(0), Memory::Globals);
        if self.program.optimisations.is_on(Optimisation::DrawAhead) {
            (1..=DRAWS_AHEAD)
                .for_each(|index| self.store(self.mix_next(), self.generator_word(index), Memory::Globals));
        }
    }

    fn mix_next(&self) -> Int<'c> {
        let (constant, slot) = (|bits: u64| self.int(bits as i64), self.generator_word(0));
        let state = self.add(self.load_word(slot, Memory::Globals), constant(0x9e37_79b9_7f4a_7c15));
        self.store(state, slot, Memory::Globals);
        let mix = |z, shift| self.xor(z, self.lshr(z, self.int(shift)));
        let z = self.mul(mix(state, 30), constant(0xbf58_476d_1ce4_e5b9));
        mix(self.mul(mix(z, 27), constant(0x94d0_49bb_1331_11eb)), 31)
    }

    pub fn draw(&self) -> Int<'c> {
        if !self.program.optimisations.try_use(Optimisation::DrawAhead) {
            return self.mix_next();
        }
        (1..=DRAWS_AHEAD).rev().fold(self.mix_next(), |later, index| {
            let waiting = self.load_word(self.generator_word(index), Memory::Globals);
            self.store(later, self.generator_word(index), Memory::Globals);
            waiting
        })
    }

    /// `gaps` is what `hi - lo` can be, unless that may wrap.
    pub fn scale(&self, z: Int<'c>, lo: Int<'c>, hi: Int<'c>, gaps: Option<Range>) -> Int<'c> {
        let span = self.add(self.sub(hi, lo), self.int(1));
        let is_power_of_two = gaps.and_then(Range::single).is_some_and(|gap| gap > 0 && gap & gap.wrapping_add(1) == 0);
        let scaled = match gaps {
            Some(gaps) if is_power_of_two => self.lshr(z, self.int(gaps.hi.leading_zeros().into())),
            Some(gaps) => self.high_product(z, span, gaps.hi.max(0)),
            // The span of all ints wraps to 0.
            None => self.select(self.nonzero(span), self.high_product(z, span, -2), z),
        };
        self.add(lo, scaled)
    }

    /// The high half, which is at most `most`, unsigned. LLVM's loop passes would take a 128-bit product apart, and
    /// multiply again at each use.
    fn high_product(&self, a: Int<'c>, b: Int<'c>, most: i64) -> Int<'c> {
        let context = self.program.context;
        let product = self.intrinsic("llvm.umul.fix", &[a, b, self.bits(32).const_int(64, false)]).into_int_value();
        let range = context.metadata_node(&[self.int(0).into(), self.int(most.wrapping_add(1)).into()]);
        let call = product.as_instruction().expect("a call");
        call.set_metadata(range, context.get_kind_id("range")).expect("a metadata node");
        product
    }
}
