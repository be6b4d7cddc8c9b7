//! Sieves, scans and the quick test for a run, on planes. Only a board of one word has the last two.

use super::Packer;
use super::searches::Line;
use crate::ir::*;

impl Packer<'_, '_> {
    pub(super) fn along_lines(&mut self, inst: &Inst) -> Value {
        let (shape, columns) = (self.board.shape, i64::from(self.board.shape.columns));
        let (position, content) = (self.code.position(shape, inst.cell().place), inst.content());
        match (inst.op, &inst.args[..]) {
            (Op::Scan(scan), &[.., limit, _]) => {
                let step = i64::from(scan.down) * columns + i64::from(scan.right);
                self.line(position, step, content).scan(self.code, scan.equal, limit)
            }
            (Op::MayRun(direction), &[.., length, _]) => {
                let line = self.line(position, [1, columns, columns + 1, columns - 1][direction as usize], content);
                let holding = self.code.op_int(Op::And, line.holding, shape.mask(|_, _| true)[0]);
                Line { holding, ..line }.may_run(self.code, shape, inst.cell().place, length)
            }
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

    fn line(&mut self, position: Value, step: i64, content: Value) -> Line {
        let (first, [rows, columns]) = (self.code.int(0), self.board.shape.sides());
        Line { holding: self.holding(first, content), position, step, longest: rows.max(columns) }
    }
}
