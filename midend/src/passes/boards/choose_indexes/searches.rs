//! Queries, scans and the quick test for a run, on one word with a bit for each cell that holds the content.

use crate::edit::Cursor;
use crate::ir::*;

/// The bits of a content, where `load` gives those that are kept for each word up to a spare one, which no cell holds. The
/// blank's are kept inverted, so that all zeros are a blank board.
pub fn bits_of_word(
    code: &mut Cursor,
    word: Value,
    spare: i64,
    load: impl FnOnce(&mut Cursor, Value) -> Value,
) -> Value {
    let operands = [code.op_int(Op::Below, word, spare), word, code.int(spare)];
    let index = code.op(Op::Select, &operands);
    let operands = [code.op_int(Op::Eq, word, 0), code.int(-1), code.int(0)];
    let parts = [load(code, index), code.op(Op::Select, &operands)];
    code.op(Op::Xor, &parts)
}

/// How the parts of a query's total combine.
pub fn combining(query: Query) -> Op {
    if query == Query::Count { Op::Add } else { Op::Or }
}

/// What one word of a region adds to that total.
pub fn part(code: &mut Cursor, query: Query, region: Value, holding: Value) -> Value {
    let found =
        if query == Query::Every { code.without(region, holding) } else { code.op(Op::And, &[region, holding]) };
    if query == Query::Count { code.count(&[found]) } else { found }
}

pub fn answer(code: &mut Cursor, query: Query, total: Value) -> Value {
    match query {
        Query::Every => code.op_int(Op::Eq, total, 0),
        Query::Any => code.op_int(Op::Ne, total, 0),
        Query::Count => total,
    }
}

/// A line of cells in a word.
#[derive(Clone, Copy)]
pub struct Line {
    pub holding: Value,
    /// The bit of the cell to start from, and the bits from each to the next.
    pub position: Value,
    pub step: i64,
    /// The most cells that it can have.
    pub longest: i64,
}

impl Line {
    pub fn scan(self, code: &mut Cursor, equal: bool, limit: Value) -> Value {
        let Line { holding, position, step, longest } = self;
        let stops = if equal { code.not(holding) } else { holding };
        let comb = (0..64).step_by(step.unsigned_abs() as usize).fold(0_i64, |bits, bit| bits | 1 << bit);
        let (ahead, comb, far_end, count) = if step > 0 {
            (code.op(Op::ShrUnsigned, &[stops, position]), comb, i64::MIN, Op::TrailingZeros)
        } else {
            let above = code.not(position);
            (code.op(Op::Shl, &[stops, above]), comb.reverse_bits(), 1, Op::LeadingZeros)
        };
        let on_line = code.op_int(Op::And, ahead, comb);
        // A bit at the far end spares a test for 0. It lies past the limit unless the line can span the whole word.
        let marked = code.op_int(Op::Or, on_line, if (longest - 1) * step.abs() < 63 { far_end } else { 0 });
        let distance = code.op(count, &[marked]);
        // Divides a multiple of the step exactly, and rounds the far end up.
        let scale = (4096 + step.abs() - 1) / step.abs();
        let scaled = code.op_int(Op::Mul, distance, scale);
        let rounded = code.op_int(Op::Add, scaled, 4096 - scale);
        let steps = if step.abs() == 1 { distance } else { code.op_int(Op::Shr, rounded, 12) };
        code.op(Op::Min, &[steps, limit])
    }

    /// Looks for one more than `length` bits in a row anywhere, with the cell's own bit set.
    pub fn may_run(self, code: &mut Cursor, shape: Shape, place: [Value; 2], length: Value) -> Value {
        let ([length], step) = (code.constants([length]).expect("a constant length"), self.step);
        let parts = [self.holding, code.bit(self.position)];
        let (mut starts, mut covered) = (code.op(Op::Or, &parts), 1);
        while covered <= length {
            let more = covered.min(length + 1 - covered);
            let later = if more * step < 64 { code.op_int(Op::ShrUnsigned, starts, more * step) } else { code.int(0) };
            (starts, covered) = (code.op(Op::And, &[starts, later]), covered + more);
        }
        // A cell outside the matrix has no bit, so the scans must decide.
        let inside = [0, 1].map(|axis| code.op_int(Op::Below, place[axis], shape.sides()[axis]));
        let is_inside = code.op(Op::And, &inside);
        let reasons = [code.op_int(Op::Ne, starts, 0), code.is(is_inside, false)];
        code.op(Op::Or, &reasons)
    }
}
