//! The quick test for k in a row: shifts of a mask against itself.

use midend::Direction;

use super::place::Place;
use crate::emitter::Int;

impl<'c> Place<'_, '_, 'c> {
    /// Looks for `length + 1` bits in a row anywhere in the mask, with the cell's own bit set.
    pub(super) fn may_run(
        self,
        direction: Direction,
        row: Int<'c>,
        column: Int<'c>,
        length: i64,
        content: Int<'c>,
    ) -> Int<'c> {
        let emit = self.emit;
        let (mask, bit) = self.line(direction, row, column, content);
        let holding = self.holding(mask, content);
        let mut starts = emit.or(holding, emit.shl(emit.int(1), emit.modulo_64(bit)));
        let mut covered = 1;
        while covered <= length {
            let more = covered.min(length + 1 - covered);
            starts = emit.and(starts, emit.lshr(starts, emit.int(more)));
            covered += more;
        }
        // A cell outside the matrix has no bit, so the scans must decide.
        let is_inside = emit.and(emit.below(row, self.rows()), emit.below(column, self.columns()));
        emit.or(emit.nonzero(starts), emit.not(is_inside))
    }
}
