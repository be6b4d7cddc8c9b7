//! Lowers moves to the words that the runtime keeps, and back.
//!
//! After its kind, a move has a cell's two parts, an int as it is, and a string's index in its domain. So it owns nothing,
//! and any thread can use it.

use midend::{Op, Type, Value};

use super::super::Lowering;
use super::super::words::Words;
use super::{Kind, Rules, parameter_types};
use crate::lowering::Structured;
use crate::matrel::checked::{self, VariableId};

/// As many as `mrt_game_put` takes.
const WORDS_PUT: usize = 3;

impl Rules<'_> {
    pub(super) fn move_words(&self) -> usize {
        1 + self.kinds.iter().map(|kind| kind.samples.len()).max().unwrap_or(0)
    }
}

impl Lowering<'_> {
    /// Appends the legal moves, or else the rejected ones, and gives their number.
    pub(super) fn list_moves(&mut self, list: Value, wants_rejected: Value) -> Value {
        let (zero, one) = (self.builder.int(0), self.builder.int(1));
        let (listed, wants_rejected) =
            (self.builder.variable_with(zero), self.builder.op(Op::Ne, &[wants_rejected, zero]));
        self.each_kind(|this, kind, legal| {
            this.each_combination(&kind.source.parameters, &[], &mut |this, indices| {
                this.if_allowed(kind, |this| {
                    let is_accepted = this.is_accepted(kind);
                    let accepted = this.builder.op(Op::BoolToInt, &[is_accepted]);
                    this.add_to(legal, accepted);
                    let is_wanted = this.builder.op(Op::Xor, &[is_accepted, wants_rejected]);
                    this.when(is_wanted, |this| {
                        this.put_move(list, kind, indices);
                        this.add_to(listed, one);
                    });
                });
            });
        });
        self.builder.get(listed)
    }

    fn put_move(&mut self, list: Value, kind: &Kind, indices: &[Value]) {
        let (source, zero) = (kind.source, self.builder.int(0));
        let mut words = Words::from_elem(self.builder.int(kind.number as i64), 1);
        for ((parameter, ty), &index) in source.parameters.chunks(1).zip(parameter_types(source)).zip(indices) {
            match ty {
                checked::Type::String => words.push(index),
                _ => words.extend(self.arguments_of(source, parameter)),
            }
        }
        kind.samples.iter().zip(&words[1..]).for_each(|(&sample, &word)| self.store(sample, word));
        words.resize(self.rules().move_words(), zero);
        for part in words.chunks(WORDS_PUT) {
            let mut operands = [&[list, self.builder.int(part.len() as i64)], part].concat();
            operands.resize(2 + WORDS_PUT, zero);
            self.builder.call_runtime("mrt_game_put", &operands, &[]);
        }
    }

    fn word_of_move(&mut self, listed: Value, index: usize) -> Value {
        let operands = [listed, self.builder.int(index as i64)];
        self.builder.call_runtime("mrt_game_word", &operands, &[Type::Int])[0]
    }

    /// Runs `then` with the parameters of a listed move's kind set to its arguments.
    fn with_listed(&mut self, listed: Value, mut then: impl FnMut(&mut Self, &Kind)) {
        let (kinds, end) = (&self.rules().kinds, self.builder.block());
        let number = if kinds.len() > 1 { self.word_of_move(listed, 0) } else { self.builder.int(0) };
        for kind in kinds {
            let is_this_kind = self.at(kind.source.name_span).op_int(Op::Eq, number, kind.number as i64);
            self.when(is_this_kind, |this| {
                this.take_arguments(listed, kind);
                then(this, kind);
                this.builder.jump(end);
            });
        }
        self.builder.continue_in(end);
    }

    fn take_arguments(&mut self, listed: Value, kind: &Kind) {
        let recall = |(index, &sample)| {
            let operands = [self.word_of_move(listed, index), self.load(sample)];
            self.builder.op(Op::Recall, &operands)
        };
        let words: Words = (1..).zip(&kind.samples).map(recall).collect();
        self.enter(&kind.source.body);
        for (parameter, (ty, place)) in
            kind.source.parameters.iter().zip(self.side_by_side(parameter_types(kind.source)))
        {
            if ty == checked::Type::String {
                let domain = self.domain(parameter);
                let item = self.item_in(domain, words[place.start]);
                self.bind(parameter, &item);
            } else {
                self.write_words(VariableId::Local(parameter.local), 0, &words[place]);
            }
        }
    }

    pub(super) fn play_listed(&mut self, listed: Value) -> Value {
        self.with_listed(listed, |this, kind| _ = this.make(kind));
        self.load(self.rules().outcome)
    }

    /// Gives the runtime the string that is this argument of a listed move.
    pub(super) fn spell(&mut self, listed: Value, wanted: Value) -> Value {
        self.with_listed(listed, |this, kind| {
            let numbered = (0..).zip(&kind.source.parameters).zip(parameter_types(kind.source));
            for ((number, parameter), _) in numbered.filter(|&(_, ty)| ty == checked::Type::String) {
                let is_wanted = this.builder.op_int(Op::Eq, wanted, number);
                this.when(is_wanted, |this| {
                    let text = this.read_word(VariableId::Local(parameter.local), 0);
                    this.builder.call_runtime("mrt_game_give", &[text], &[]);
                });
            }
        });
        wanted
    }
}
