//! Lowers loops. Each `for … in` becomes the counted loop that one would write by hand.

use midend::{Block, Op, Slant, Value};

use super::matrices::Lines;
use super::{LoopTargets, Lowering};
use crate::Span;
use crate::lowering::Structured;
use crate::matrel::checked::{Expr, Sequence, Statement, Type, VariableId};

impl Lowering<'_> {
    pub(super) fn repeat(&mut self, condition: Option<&Expr>, body: &[Statement], step: &[Statement], span: Span) {
        let [header, first, exit] = [(); 3].map(|()| self.builder.block());
        self.builder.continue_in(header);
        match condition {
            Some(condition) => self.branch(condition, first, exit),
            None => self.builder.jump(first),
        }
        self.builder.switch_to(first);
        self.trip(body, exit);
        self.statements(step);
        self.at(span).jump(header);
        self.builder.switch_to(exit);
    }

    fn trip(&mut self, body: &[Statement], exit: Block) {
        let step = self.builder.block();
        self.loops.push(LoopTargets { step, exit });
        self.statements(body);
        self.loops.pop();
        self.builder.continue_in(step);
    }

    pub(super) fn for_each(&mut self, variable: VariableId, sequence: &Sequence, body: &[Statement], span: Span) {
        let exit = self.builder.block();
        self.each_item(sequence, exit, Some(span), |this, item| {
            this.write_words(variable, 0, item);
            this.trip(body, exit);
            this.at(span);
        });
    }

    /// Goes on in `exit` afterwards. The loop's own code is placed at `span`, or else where the sequence is.
    pub(super) fn each_item(
        &mut self,
        sequence: &Sequence,
        exit: Block,
        span: Option<Span>,
        visit: impl FnOnce(&mut Self, &[Value]),
    ) {
        let zero = self.builder.int(0);
        let span = span.unwrap_or(match sequence {
            Sequence::Range { low: first, .. } | Sequence::Elements(first) => first.span,
            Sequence::Positions { span, .. } => *span,
        });
        match sequence {
            Sequence::Range { low, high } => {
                let (low, high) = (self.word(low), self.word(high));
                self.at(span);
                self.count_up_to(low, high, |this, int| {
                    visit(this, &[int]);
                    this.stop_at_greatest(int, high, exit);
                });
            }
            Sequence::Elements(text) if text.ty == Type::String => {
                let text = self.word(text);
                self.at(span);
                let length = self.string_length(text);
                self.count(zero, length, |this, index| {
                    let character = this.character_at(text, index);
                    visit(this, &[character]);
                });
            }
            Sequence::Elements(set) if set.ty == Type::Cells => {
                let set = self.set(set);
                self.at(span);
                self.each_member(set, |this, position| visit(this, &position));
            }
            Sequence::Elements(list) => {
                let (list, start, count) = self.stretch(list);
                self.at(span);
                self.count(zero, count, |this, done| {
                    let index = this.builder.op(Op::Add, &[start, done]);
                    let element = list.get(&mut this.builder, index);
                    visit(this, &element);
                });
            }
            Sequence::Positions { matrix, region, span } => {
                let (matrix, lines) = (self.word(matrix), self.lines(region));
                self.at(*span);
                self.each_position(matrix, lines, |this, position| visit(this, &position));
            }
        }
        self.builder.continue_in(exit);
    }

    /// `high` is included.
    fn count_up_to(&mut self, low: Value, high: Value, body: impl FnOnce(&mut Self, Value)) {
        let (counter, test) = (self.builder.variable_with(low), self.builder.block());
        self.builder.continue_in(test);
        let value = self.builder.get(counter);
        let goes_on = self.builder.op(Op::Le, &[value, high]);
        self.when(goes_on, |this| {
            body(this, value);
            let next = this.builder.op_int(Op::Add, value, 1);
            this.builder.set(counter, next);
            this.builder.jump(test);
        });
    }

    /// Leaves before the counter would wrap. The ranges nearly always show that it cannot.
    fn stop_at_greatest(&mut self, counter: Value, high: Value, exit: Block) {
        if self.builder.function().as_int(high).is_none_or(|high| high == i64::MAX) {
            let is_greatest = self.builder.op_int(Op::Eq, counter, i64::MAX);
            self.when(is_greatest, |this| this.builder.jump(exit));
        }
    }

    fn each_position(&mut self, matrix: Value, lines: Lines, visit: impl FnOnce(&mut Self, [Value; 2])) {
        let ([rows, columns], one) = (self.sides(matrix), self.builder.int(1));
        match lines {
            Lines::Whole => self.count_up_to(one, rows, |this, row| {
                this.count_up_to(one, columns, |this, column| visit(this, [row, column]));
            }),
            Lines::Row(row) => {
                self.row(matrix, row);
                self.count_up_to(one, columns, |this, column| visit(this, [row, column]));
            }
            Lines::Column(column) => {
                self.column(matrix, column);
                self.count_up_to(one, rows, |this, row| visit(this, [row, column]));
            }
            Lines::Set(set) => {
                let set = self.fit(set, [rows, columns]);
                self.each_member(set, visit);
            }
            Lines::Diagonal(slant) => {
                let length = self.builder.op(Op::Min, &[rows, columns]);
                self.count_up_to(one, length, |this, number| {
                    if slant == Slant::Right {
                        return visit(this, [number, number]);
                    }
                    let to_go = this.builder.op(Op::Sub, &[length, number]);
                    let position = [this.builder.op(Op::Sub, &[rows, to_go]), this.builder.op(Op::Add, &[to_go, one])];
                    visit(this, position);
                });
            }
        }
    }
}
