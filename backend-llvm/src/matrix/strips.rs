//! Searching and counting one strip, by vectors where they can be used.

use super::place::{Place, Strip};
use crate::emitter::{Expect, Int};

impl<'c> Place<'_, '_, 'c> {
    /// How many cells at the start of the strip hold the content or, unless `equal`, do not.
    pub(super) fn run_length(self, strip: Strip<'c>, content: Int<'c>, equal: bool) -> Int<'c> {
        if strip.step.is_none() && self.uses_vectors() {
            return self.vector_run_length(strip, content, equal);
        }
        let emit = self.emit;
        let passes = |index| emit.eq(self.holds(self.along(strip, index), content), emit.truth(equal));
        let goes_on = |[index]: [Int<'c>; 1]| {
            emit.choose(emit.lt(index, strip.length), Expect::Either, || passes(index), || emit.truth(false))
        };
        emit.repeat([emit.int(0)], goes_on, |[index]| [emit.add(index, emit.int(1))])[0]
    }

    pub(super) fn count_in(self, strip: Strip<'c>, content: Int<'c>) -> Int<'c> {
        if strip.step.is_none() && self.uses_vectors() {
            return self.vector_count(strip, content);
        }
        let emit = self.emit;
        let next = |[index, total]: [Int<'c>; 2]| {
            let holds = self.holds(self.along(strip, index), content);
            [emit.add(index, emit.int(1)), emit.add(total, emit.widen(holds))]
        };
        emit.repeat([emit.int(0); 2], |[index, _]| emit.lt(index, strip.length), next)[1]
    }
}
