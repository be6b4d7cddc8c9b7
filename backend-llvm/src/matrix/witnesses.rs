//! Remembers the cell that last settled a search of a board. It usually settles the next one too, and one cell can be
//! read straight after a move, where a vector would wait for the store.

use super::place::{Place, Strip};
use crate::emitter::{Expect, Int};
use crate::memory::Memory;
use crate::optimisations::Optimisation;

/// Each search has this many witnesses, which the contents share.
const WITNESSES: u32 = 8;
/// Fewer cells are one vector.
const MIN_CELLS: u64 = 17;

impl<'c> Place<'_, '_, 'c> {
    /// Whether some cell of the strip holds the content or, unless `equal`, does not.
    pub(super) fn has_witness(self, strip: Strip<'c>, content: Int<'c>, equal: bool) -> Int<'c> {
        let emit = self.emit;
        let search = || self.run_length(strip, content, !equal);
        let is_brief = strip.length.get_zero_extended_constant().is_some_and(|length| length < MIN_CELLS);
        if is_brief || !emit.program.optimisations.try_use(Optimisation::Witnesses) {
            return emit.ne(search(), strip.length);
        }
        let witnesses = emit.program.add_scratch("mrt.witnesses", emit.word().array_type(WITNESSES).const_zero());
        let share = emit.and(emit.lshr(content, emit.int(1)), emit.int(i64::from(WITNESSES) - 1));
        let slot = emit.element(emit.word(), witnesses.as_pointer_value(), share);
        let last = emit.load_word(slot, Memory::Globals);
        let holds = || emit.eq(self.holds(self.along(strip, last), content), emit.truth(equal));
        let settles = emit.choose(emit.below(last, strip.length), Expect::Either, holds, || emit.truth(false));
        let afresh = || {
            let found = search();
            emit.store(found, slot, Memory::Globals);
            emit.ne(found, strip.length)
        };
        emit.choose(settles, Expect::Either, || emit.truth(true), afresh)
    }
}
