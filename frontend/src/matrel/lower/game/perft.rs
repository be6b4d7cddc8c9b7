//! Lowers perft: each move is made as it is found, and those of the last ply are only counted.

use midend::{Op, Value};

use super::super::Lowering;
use super::parts::Part;
use crate::lowering::Structured;

impl Lowering<'_> {
    /// In a game that goes on, for a depth of at least 1.
    pub(super) fn perft_or_count(&mut self, depth: Value) -> Value {
        let is_last = self.builder.op_int(Op::Le, depth, 1);
        self.either(is_last, |this| this.call_part(Part::Count, &[])[0], |this| this.perft_from_two(depth))
    }

    fn perft_from_two(&mut self, depth: Value) -> Value {
        let at = self.rules().at;
        let is_two = self.builder.at(at).op_int(Op::Le, depth, 2);
        self.either(
            is_two,
            |this| this.call_part(Part::LastPlies, &[])[0],
            |this| this.call_part(Part::Perft, &[depth])[0],
        )
    }

    /// For a depth of 3 or more, or else for 2.
    pub(super) fn perft(&mut self, depth: Option<Value>) -> Value {
        let (saved, zero) = (self.save(), self.builder.int(0));
        let (total, below) = (self.builder.variable_with(zero), depth.map(|it| self.builder.op_int(Op::Add, it, -1)));
        let count_below = |this: &mut Self| match below {
            Some(depth) => this.perft_from_two(depth),
            None => this.call_part(Part::Count, &[])[0],
        };
        self.each_kind(|this, kind, legal| {
            this.each_combination(&kind.source.parameters, &[], &mut |this, _| {
                this.if_allowed(kind, |this| {
                    let is_accepted = this.make(kind);
                    let is_accepted = if kind.source.can_reject { is_accepted } else { this.builder.bool(true) };
                    this.when(is_accepted, |this| {
                        let (one, count) =
                            (this.builder.int(1), this.unless_over(|this| this.by_next_seat(count_below)));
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
