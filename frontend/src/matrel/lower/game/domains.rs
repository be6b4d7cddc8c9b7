//! Lowers what a move's parameter ranges over, which can be counted and indexed without going through it.

use midend::{Op, SetOp, Value};

use super::super::Lowering;
use super::super::sets::Set;
use super::super::words::Words;
use crate::lowering::{List, Structured};
use crate::matrel::checked::{ExprKind, Parameter, Sequence, Type, VariableId};

/// So that no sum of counts can wrap. Nothing could list as many.
const MOST_CHOICES: i64 = 1 << 40;

/// A longer string is taken apart as the program runs.
const MOST_SPELT: usize = 64;

#[derive(Clone, Copy)]
pub enum Domain {
    /// Both ends are included.
    Ints([Value; 2]),
    Set(Set),
    /// The list, and the start and the length of a part of it.
    Items(List, Value, Value),
    Characters(Value),
}

impl Lowering<'_> {
    pub(super) fn domain(&mut self, parameter: &Parameter) -> Domain {
        match &parameter.domain {
            Sequence::Range { low, high } => Domain::Ints([self.word(low), self.word(high)]),
            Sequence::Elements(whole) => match (&whole.kind, whole.ty) {
                // As literals, the characters fit the narrowest cells.
                (ExprKind::String(text), _) if text.chars().count() <= MOST_SPELT => {
                    let item = self.item_of(Type::STRINGS);
                    let characters: Words = text.chars().map(|it| self.builder.str(&it.to_string())).collect();
                    let list = List::of(&mut self.builder, item, &characters);
                    Domain::Items(list, self.builder.int(0), list.length)
                }
                (_, Type::String) => Domain::Characters(self.word(whole)),
                (_, Type::Cells) => Domain::Set(self.set(whole)),
                _ => {
                    let (list, start, count) = self.stretch(whole);
                    Domain::Items(list, start, count)
                }
            },
            Sequence::Positions { matrix, region, span } => {
                let (matrix, lines) = (self.word(matrix), self.lines(region));
                self.at(*span);
                Domain::Set(self.set_of_region(matrix, lines))
            }
        }
    }

    pub(super) fn size_of(&mut self, domain: Domain) -> Value {
        match domain {
            Domain::Ints([low, high]) => {
                let has_any = self.builder.op(Op::Le, &[low, high]);
                let size = |this: &mut Self| {
                    let gap = this.builder.op(Op::Sub, &[high, low]);
                    let is_countable = this.builder.op_int(Op::Below, gap, MOST_CHOICES);
                    this.builder.check(is_countable, "out of memory", &[]);
                    this.builder.op_int(Op::Add, gap, 1)
                };
                self.either(has_any, size, |this| this.builder.int(0))
            }
            Domain::Set(Set { bits, board }) => self.on(board, SetOp::Count, &[bits]),
            Domain::Items(.., count) => count,
            Domain::Characters(text) => self.string_length(text),
        }
    }

    /// The index counts from 0, and is less than the size.
    pub(super) fn item_in(&mut self, domain: Domain, index: Value) -> Words {
        match domain {
            Domain::Ints(ends) => {
                let int = self.builder.op(Op::Add, &[ends[0], index]);
                Words::from_elem(self.clamped(int, ends), 1)
            }
            Domain::Set(Set { bits, board }) => {
                let bit = self.on(board, SetOp::Nth, &[bits, index]);
                Words::from_slice(&self.cell_of_bit(board, bit))
            }
            Domain::Items(list, start, _) => {
                let index = self.builder.op(Op::Add, &[start, index]);
                list.get(&mut self.builder, index)
            }
            Domain::Characters(text) => Words::from_elem(self.character_at(text, index), 1),
        }
    }

    /// Runs `visit` with the parameter set to each item, and with that item's index.
    pub(super) fn each_choice(&mut self, parameter: &Parameter, visit: impl FnOnce(&mut Self, Value)) {
        if matches!(parameter.domain, Sequence::Positions { .. })
            && self.rules().has_small_board
            && let Domain::Set(set) = self.domain(parameter)
        {
            return self.each_member_choice(parameter, set, visit);
        }
        let zero = self.builder.int(0);
        let bound = |this: &mut Self, item: &[Value], index| {
            this.bind(parameter, item);
            visit(this, index);
        };
        let is_indexed = match &parameter.domain {
            Sequence::Elements(whole) => whole.ty != Type::Cells,
            _ => false,
        };
        if is_indexed {
            let domain = self.domain(parameter);
            let size = self.size_of(domain);
            return self.count(zero, size, |this, index| {
                let item = this.item_in(domain, index);
                bound(this, &item, index);
            });
        }
        let (counter, exit) = (self.builder.variable_with(zero), self.builder.block());
        self.each_item(&parameter.domain, exit, None, |this, item| {
            let index = this.builder.get(counter);
            bound(this, item, index);
            let next = this.builder.op_int(Op::Add, index, 1);
            this.builder.set(counter, next);
        });
    }

    /// The same for a domain that has been evaluated.
    pub(super) fn each_member_choice(&mut self, parameter: &Parameter, set: Set, visit: impl FnOnce(&mut Self, Value)) {
        let (zero, one) = (self.builder.int(0), self.builder.int(1));
        let counter = self.builder.variable_with(zero);
        self.each_member(set, |this, cell| {
            let index = this.add_to(counter, one);
            this.bind(parameter, &cell);
            visit(this, index);
        });
    }

    pub(super) fn bind(&mut self, parameter: &Parameter, item: &[Value]) {
        let value = parameter.conversion.as_ref().map_or_else(
            || Words::from_slice(item),
            |(holder, value)| {
                self.write_words(VariableId::Local(*holder), 0, item);
                self.words(value)
            },
        );
        self.write_words(VariableId::Local(parameter.local), 0, &value);
    }
}
