//! Sieves, scans and the quick test for a run, on planes. Only a board of one word has the last two.

use super::Packer;
use crate::ir::*;

impl Packer<'_, '_> {
    pub(super) fn along_lines(&mut self, inst: &Inst) -> Value {
        let (position, content) = (self.code.position(self.board.shape, inst.cell().place), inst.content());
        match (inst.op, &inst.args[..]) {
            (Op::Scan(scan), &[.., limit, _]) => self.scan(scan, position, limit, content),
            (Op::MayRun(direction), &[.., length, _]) => self.may_run(direction, inst.cell().place, length, content),
            (Op::Holding, _) => self.from(position, |this, k| this.holding(k, content)),
            (Op::Numbered, &[.., lo, hi]) => {
                let [lo, hi] = self.code.constants([lo, hi]).expect("constant bounds");
                let is_text = self.board.plain.element() == Some(Element::Str);
                let is_sought =
                    |word: i64| (!is_text || word & 1 == 1) && (lo..=hi).contains(&(word >> i64::from(is_text)));
                self.from(position, |this, k| {
                    if this.board.coding == Coding::ByContent {
                        let words =
                            Vec::from_iter(this.board.contents.words().iter().copied().filter(|&it| is_sought(it)));
                        let each = Vec::from_iter(this.code.ints(&words).into_iter().map(|it| this.plane_of_word(it)));
                        return this.code.combined(Op::Or, &each);
                    }
                    let planes = this.planes(k);
                    this.board.contents.holding_any(this.code, &planes, is_sought)
                })
            }
            (op, _) => unreachable!("a board with planes is never given to {op:?}"),
        }
    }

    /// The 64 bits from a position on, of the set whose words `word` gives.
    fn from(&mut self, position: Value, word: impl Fn(&mut Self, Value) -> Value) -> Value {
        let (back, last) = (self.code.op_int(Op::Mul, position, -1), self.code.op_int(Op::Add, position, 63));
        let [lower, upper] = [position, last].map(|position| {
            let k = self.word_of(position, true);
            word(self, k)
        });
        if self.board.shape.words() == 1 {
            self.code.op(Op::Rotate, &[lower, back])
        } else {
            self.code.funnel([lower, upper], back)
        }
    }

    fn only_word(&mut self, content: Value) -> Value {
        let first = self.code.int(0);
        self.holding(first, content)
    }

    fn scan(&mut self, scan: Scan, position: Value, limit: Value, content: Value) -> Value {
        let ([rows, columns], holding) = (self.board.shape.sides(), self.only_word(content));
        let (code, step) = (&mut *self.code, i64::from(scan.down) * columns + i64::from(scan.right));
        let stops = if scan.equal { code.not(holding) } else { holding };
        let comb = (0..64).step_by(step.unsigned_abs() as usize).fold(0_i64, |bits, bit| bits | 1 << bit);
        let (ahead, comb, far_end, count) = if step > 0 {
            (code.op(Op::ShrUnsigned, &[stops, position]), comb, i64::MIN, Op::TrailingZeros)
        } else {
            let above = code.not(position);
            (code.op(Op::Shl, &[stops, above]), comb.reverse_bits(), 1, Op::LeadingZeros)
        };
        let on_line = code.op_int(Op::And, ahead, comb);
        // A bit at the far end spares a test for 0. It lies past the limit unless the line can span the whole word.
        let marked = code.op_int(Op::Or, on_line, if (rows.max(columns) - 1) * step.abs() < 63 { far_end } else { 0 });
        let distance = code.op(count, &[marked]);
        // Divides a multiple of the step exactly, and rounds the far end up.
        let scale = (4096 + step.abs() - 1) / step.abs();
        let scaled = code.op_int(Op::Mul, distance, scale);
        let rounded = code.op_int(Op::Add, scaled, 4096 - scale);
        let steps = if step.abs() == 1 { distance } else { code.op_int(Op::Shr, rounded, 12) };
        code.op(Op::Min, &[steps, limit])
    }

    /// Looks for one more than `length` bits in a row anywhere, with the cell's own bit set.
    fn may_run(&mut self, direction: Direction, place: [Value; 2], length: Value, content: Value) -> Value {
        let (shape, holding) = (self.board.shape, self.only_word(content));
        let (code, sides @ [_, columns]) = (&mut *self.code, shape.sides());
        let step = [1, columns, columns + 1, columns - 1][direction as usize];
        let ([length], position) = (code.constants([length]).expect("a constant length"), code.position(shape, place));
        let parts = [code.op_int(Op::And, holding, shape.mask(|_, _| true)[0]), code.bit(position)];
        let (mut starts, mut covered) = (code.op(Op::Or, &parts), 1);
        while covered <= length {
            let more = covered.min(length + 1 - covered);
            let later = if more * step < 64 { code.op_int(Op::ShrUnsigned, starts, more * step) } else { code.int(0) };
            (starts, covered) = (code.op(Op::And, &[starts, later]), covered + more);
        }
        // A cell outside the matrix has no bit, so the scans must decide.
        let inside = [0, 1].map(|axis| code.op_int(Op::Below, place[axis], sides[axis]));
        let is_inside = code.op(Op::And, &inside);
        let reasons = [code.op_int(Op::Ne, starts, 0), code.is(is_inside, false)];
        code.op(Op::Or, &reasons)
    }
}
