//! Lowers the finding of a library's legal actions, as bits and without a list of moves.

use midend::{Op, SetOp, Value, Variable};

use super::super::Lowering;
use super::domains::Domain;
use super::moves::free_parameter;
use super::{Kind, parameter_types};
use crate::lowering::Structured;
use crate::matrel::checked::{Sequence, Type};
use crate::matrel::library::{self, Interface};

const WORD_BITS: i64 = 64;

/// How one kind's moves are numbered, and where the legal ones go.
#[derive(Clone, Copy)]
struct Marks<'a> {
    situation: Value,
    /// For a game whose actions fit in one word.
    word: Option<Variable>,
    numbered: &'a library::Kind,
    board: Option<[i64; 2]>,
    /// Not 0 once the tier has a legal move.
    found: Variable,
}

impl Lowering<'_> {
    /// Gives a bit for each, if they fit in a word. Otherwise it passes them to `mrt_note_actions`.
    pub(super) fn legal_actions(&mut self, situation: Value, interface: &Interface) -> Value {
        let zero = self.builder.int(0);
        let (Ok(kinds), Some(count)) = (&interface.actions, interface.action_count()) else { return zero };
        let word = (count <= WORD_BITS).then(|| self.builder.variable_with(zero));
        self.each_kind(|this, kind, found| {
            this.mark_kind(
                kind,
                Marks { situation, word, numbered: &kinds[kind.number], board: interface.board, found },
            );
        });
        word.map_or(zero, |word| self.builder.get(word))
    }

    fn mark_kind(&mut self, kind: &Kind, marks: Marks) {
        let parameters = &kind.source.parameters;
        let last_set = free_parameter(kind.source)
            .filter(|last| !matches!(&last.domain, Sequence::Elements(whole) if whole.ty != Type::Cells))
            .filter(|_| parameter_types(kind.source).last() == Some(Type::Cell));
        let (Some(last), Some([rows, columns])) = (last_set, marks.board) else {
            return self.each_combination(parameters, &[], &mut |this, indices| {
                let is_legal = this.legality(kind);
                this.mark_move(kind, marks, indices, is_legal);
            });
        };
        self.each_combination(&parameters[..parameters.len() - 1], &[], &mut |this, indices| {
            let Domain::Set(set) = this.domain(last) else { unreachable!("a set or a region") };
            let (before, is_numbered) = this.place_among(kind, marks, indices);
            let sides =
                [(0, rows), (1, columns)].map(|(axis, side)| this.builder.op_int(Op::Eq, set.board[axis], side));
            let fits = sides.into_iter().fold(is_numbered, |all, fits| this.builder.op(Op::And, &[all, fits]));
            // The words of a set of the board's size are those of its actions.
            let by_words = |this: &mut Self| {
                let (zero, word_count) = (this.builder.int(0), this.word_count(set.board));
                let first = this.builder.op_int(Op::Mul, before, rows * columns);
                this.count(zero, word_count, |this, index| {
                    let passed = this.builder.op_int(Op::Mul, index, WORD_BITS);
                    let start = this.builder.op(Op::Add, &[first, passed]);
                    let bits = this.on(set.board, SetOp::Word, &[set.bits, index]);
                    this.mark(marks, start, bits);
                });
                zero
            };
            this.either(fits, by_words, |this| {
                let one = this.builder.int(1);
                this.each_member(set, |this, cell| {
                    this.bind(last, &cell);
                    this.mark_move(kind, marks, &[indices, &[one]].concat(), one);
                });
                one
            });
        });
    }

    /// For the move that the parameters now hold. `is_legal` is 1 or 0.
    fn mark_move(&mut self, kind: &Kind, marks: Marks, indices: &[Value], is_legal: Value) {
        let (place, is_numbered) = self.place_among(kind, marks, indices);
        let mark = |this: &mut Self| {
            this.mark(marks, place, is_legal);
            is_legal
        };
        self.either(is_numbered, mark, |this| {
            this.add_to(marks.found, is_legal);
            let operands = [marks.situation, this.builder.int(kind.number as i64), is_legal];
            this.builder.call_runtime("mrt_note_stray_move", &operands, &[]);
            is_legal
        });
    }

    /// Of the first parameters' present values among all their choices, and whether their cells are on the board.
    fn place_among(&mut self, kind: &Kind, marks: Marks, indices: &[Value]) -> (Value, Value) {
        let (mut total, mut is_numbered) = (self.builder.int(0), self.builder.bool(true));
        for ((parameter, domain), &index) in kind.source.parameters.chunks(1).zip(&marks.numbered.domains).zip(indices)
        {
            let place = match marks.board.filter(|_| *domain == library::Domain::Squares) {
                Some(sides) => {
                    let cell = self.arguments_of(kind.source, parameter);
                    let [row, column] = [0, 1].map(|axis| {
                        let from_zero = self.builder.op_int(Op::Add, cell[axis], -1);
                        let is_inside = self.builder.op_int(Op::Below, from_zero, sides[axis]);
                        is_numbered = self.builder.op(Op::And, &[is_numbered, is_inside]);
                        from_zero
                    });
                    let above = self.builder.op_int(Op::Mul, row, sides[1]);
                    self.builder.op(Op::Add, &[above, column])
                }
                None => domain.repeats().into_iter().fold(index, |place, [repeat, first]| {
                    let choice = [self.builder.op_int(Op::Eq, index, repeat), self.builder.int(first), place];
                    self.builder.op(Op::Select, &choice)
                }),
            };
            let earlier = self.builder.op_int(Op::Mul, total, domain.count(marks.board));
            total = self.builder.op(Op::Add, &[earlier, place]);
        }
        (total, is_numbered)
    }

    /// The bits stand for the kind's moves from this place on.
    fn mark(&mut self, marks: Marks, place: Value, bits: Value) {
        let action = self.builder.op_int(Op::Add, place, marks.numbered.first_action);
        let has_any = self.builder.op_int(Op::Ne, bits, 0);
        let count = self.builder.op(Op::BoolToInt, &[has_any]);
        self.add_to(marks.found, count);
        match marks.word {
            Some(word) => {
                let all = [self.builder.get(word), self.builder.op(Op::Shl, &[bits, action])];
                let all = self.builder.op(Op::Or, &all);
                self.builder.set(word, all);
            }
            None => self.when(has_any, |this| {
                this.builder.call_runtime("mrt_note_actions", &[marks.situation, action, bits], &[]);
            }),
        }
    }
}
