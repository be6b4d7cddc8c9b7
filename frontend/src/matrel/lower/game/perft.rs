//! Lowers perft: each move is made as it is found, and those of the last ply are only counted.

use midend::{Op, Value};

use super::super::Lowering;
use crate::lowering::Structured;

impl Lowering<'_> {
    /// In a game that goes on, for a depth of at least 1.
    pub(super) fn perft_or_count(&mut self, depth: Value) -> Value {
        let (rules, is_last) = (self.rules(), self.builder.op_int(Op::Le, depth, 1));
        self.either(
            is_last,
            |this| this.builder.op(Op::Call(rules.count), &[]),
            |this| this.builder.at(rules.at).op(Op::Call(rules.perft), &[depth]),
        )
    }

    /// The same for a depth of at least 2.
    pub(super) fn perft(&mut self, depth: Value) -> Value {
        let (saved, zero) = (self.save(), self.builder.int(0));
        let (total, below) = (self.builder.variable_with(zero), self.builder.op_int(Op::Add, depth, -1));
        self.each_kind(|this, kind, legal| {
            this.each_combination(&kind.source.parameters, &[], &mut |this, _| {
                this.if_allowed(kind, |this| {
                    let is_accepted = this.make(kind);
                    let is_accepted = if kind.source.can_reject { is_accepted } else { this.builder.bool(true) };
                    this.when(is_accepted, |this| {
                        let (one, count) = (this.builder.int(1), this.unless_over(|this| this.perft_or_count(below)));
                        this.add_to(legal, one);
                        this.add_to(total, count);
                    });
                    this.restore(&saved);
                });
            });
        });
        self.builder.get(total)
    }
}
