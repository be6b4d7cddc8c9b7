//! Lowers the built-ins on sets. A list of directions that is written out becomes straight code.

use midend::{Op, SetOp, Value};

use super::Lowering;
use super::sets::{Board, Set};
use super::words::Words;
use crate::Span;
use crate::lowering::{List, Structured};
use crate::matrel::checked::{Expr, ExprKind, MAX_MATRIX_SIZE, Program, SetBuiltIn};

/// A longer list is gone through as the program runs.
const MOST_WRITTEN: usize = 48;

/// Along a row, a column and the two diagonals.
const LINES: [[i64; 2]; 4] = [[0, 1], [1, 0], [1, 1], [1, -1]];

/// The elements of a list, or one value.
pub enum Items {
    Written(Vec<Words>),
    Listed(List),
}

/// The expressions of a short list's elements, if the program spells them out. Anything but a list is one such.
pub fn written<'a>(program: &'a Program, expr: &'a Expr) -> Option<Vec<&'a Expr>> {
    match &expr.kind {
        _ if !expr.ty.is_list() => Some(vec![expr]),
        ExprKind::Constant(index) => written(program, &program.constants[*index].value),
        ExprKind::List(elements) => Some(elements.iter().take(MOST_WRITTEN + 1).collect()),
        ExprKind::Join(parts) => {
            Some(parts.iter().map(|it| written(program, it)).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
    .filter(|elements| elements.len() <= MOST_WRITTEN)
}

impl Lowering<'_> {
    pub(super) fn items(&mut self, expr: &Expr) -> Items {
        match written(self.shared.program, expr) {
            Some(elements) => Items::Written(elements.into_iter().map(|element| self.words(element)).collect()),
            None => {
                let words = self.words(expr);
                Items::Listed(self.as_list(expr.ty, &words))
            }
        }
    }

    /// Hands a set through `change` once for each item.
    fn fold_items(
        &mut self,
        items: &Items,
        first: Value,
        change: impl Fn(&mut Self, Value, &[Value]) -> Value,
    ) -> Value {
        match items {
            Items::Written(items) => items.iter().fold(first, |so_far, item| change(self, so_far, item)),
            Items::Listed(list) => self.fold(list.length, &[first], |this, so_far, index| {
                let item = list.get(&mut this.builder, index);
                Words::from_elem(change(this, so_far[0], &item), 1)
            })[0],
        }
    }

    pub(super) fn union_over(
        &mut self,
        board: Board,
        items: &Items,
        part: impl Fn(&mut Self, &[Value]) -> Value,
    ) -> Value {
        let none = self.no_cells(board);
        self.fold_items(items, none, |this, so_far, item| {
            let part = part(this, item);
            let is_first = so_far == none;
            if is_first { part } else { this.on(board, SetOp::Or, &[so_far, part]) }
        })
    }

    pub(super) fn set_built_in(&mut self, built_in: SetBuiltIn, operands: &[Expr], span: Span) -> Words {
        use SetBuiltIn::{Around, Flood, Shift, Sight, Slide, Touching};
        if let Shift | Around | Slide | Sight | Flood | Touching = built_in {
            let (first, steps) = (self.words(&operands[0]), self.items(&operands[1]));
            let last = self.all_words(&operands[2..]);
            self.at(span);
            return self.take_steps(built_in, &first, &steps, &last).words();
        }
        let words = self.all_words(operands);
        self.at(span);
        let truth = match built_in {
            SetBuiltIn::Contains => self.contains(Set::from_words(&words[2..]), &words),
            SetBuiltIn::InLine => self.in_line(Set::from_words(&words), words[3]),
            SetBuiltIn::Overlap => {
                let Set { bits, board } = Set::from_words(&words);
                let both = [bits, self.bits_on(board, &words[3..])];
                let shared = self.on(board, SetOp::And, &both);
                self.has_cells(board, shared)
            }
            _ => return self.make_set(built_in, &words).words(),
        };
        Words::from_elem(truth, 1)
    }

    fn make_set(&mut self, built_in: SetBuiltIn, words: &[Value]) -> Set {
        match built_in {
            SetBuiltIn::Default => Set::from_words(&Set::TYPES.map(|ty| self.builder.zero(ty))),
            SetBuiltIn::Complement => {
                let Set { bits, board } = Set::from_words(words);
                let all = self.all_cells(board);
                Set { bits: self.on(board, SetOp::Minus, &[all, bits]), board }
            }
            _ => {
                let board = self.sides(words[0]);
                let bits =
                    if built_in == SetBuiltIn::Only { self.bits_on(board, &words[1..]) } else { self.no_cells(board) };
                Set { bits, board }
            }
        }
    }

    /// `first` and `last` are the words of the operands before and after the steps.
    fn take_steps(&mut self, built_in: SetBuiltIn, first: &[Value], steps: &Items, last: &[Value]) -> Set {
        if let SetBuiltIn::Shift | SetBuiltIn::Around | SetBuiltIn::Touching = built_in {
            let set @ Set { bits, board } = Set::from_words(first);
            let bits = match last {
                &[count] => self.touching(set, steps, count),
                _ => {
                    self.union_over(board, steps, |this, step| this.on(board, SetOp::Shift, &[bits, step[0], step[1]]))
                }
            };
            return Set { bits, board };
        }
        let Set { bits: through, board } = Set::from_words(last);
        let from = self.bits_on(board, first);
        let bits = match built_in {
            SetBuiltIn::Flood => self.flood(board, from, steps, through),
            _ => self.union_over(board, steps, |this, step| {
                let reached = this.on(board, SetOp::Slide, &[from, through, step[0], step[1]]);
                if built_in == SetBuiltIn::Slide {
                    return reached;
                }
                let passed = this.on(board, SetOp::Or, &[from, reached]);
                this.on(board, SetOp::Shift, &[passed, step[0], step[1]])
            }),
        };
        Set { bits, board }
    }

    fn flood(&mut self, board: Board, from: Value, steps: &Items, through: Value) -> Value {
        if let Items::Written(steps) = steps
            && steps.iter().flatten().all(|&part| self.builder.function().as_int(part).is_some())
        {
            let operands: Vec<_> = [from, through].into_iter().chain(steps.iter().flatten().copied()).collect();
            return self.on(board, SetOp::Flood, &operands);
        }
        let start = self.on(board, SetOp::And, &[from, through]);
        let (reached, round) = (self.builder.variable_with(start), self.builder.block());
        self.builder.continue_in(round);
        let before = self.builder.get(reached);
        let after = self.fold_items(steps, before, |this, so_far, step| {
            let more = this.on(board, SetOp::Slide, &[so_far, through, step[0], step[1]]);
            this.on(board, SetOp::Or, &[so_far, more])
        });
        self.builder.set(reached, after);
        let (is_settled, end) = (self.on(board, SetOp::Equal, &[before, after]), self.builder.block());
        self.builder.branch(is_settled, end, round);
        self.builder.switch_to(end);
        after
    }

    /// For each line it keeps the cells that end a run, and doubles the length of the runs until they are long enough.
    fn in_line(&mut self, Set { bits, board }: Set, wanted: Value) -> Value {
        let lengthen = |this: &mut Self, ends: Value, line: [i64; 2], by: Value| {
            let [down, right] = line.map(|part| match this.builder.function().as_int(by) {
                Some(by) => this.builder.int(by * part),
                None => this.builder.op_int(Op::Mul, by, part),
            });
            let further = this.on(board, SetOp::Shift, &[ends, down, right]);
            this.on(board, SetOp::And, &[ends, further])
        };
        let mut ends = [bits; LINES.len()];
        if let Some(wanted) = self.builder.function().as_int(wanted) {
            let mut length = 1;
            while length < wanted.min(MAX_MATRIX_SIZE + 1) {
                let more = length.min(wanted - length);
                let by = self.builder.int(more);
                ends = std::array::from_fn(|line| lengthen(self, ends[line], LINES[line], by));
                length += more;
            }
        } else {
            let (one, variables) = (self.builder.int(1), ends.map(|first| self.builder.variable_with(first)));
            self.step_through(one, wanted, |this, length| {
                let lacking = this.builder.op(Op::Sub, &[wanted, length]);
                let by = this.builder.op(Op::Min, &[length, lacking]);
                for (variable, line) in variables.into_iter().zip(LINES) {
                    let shorter = this.builder.get(variable);
                    let longer = lengthen(this, shorter, line, by);
                    this.builder.set(variable, longer);
                }
                this.builder.op(Op::Add, &[length, by])
            });
            ends = variables.map(|variable| self.builder.get(variable));
        }
        let any_end = ends[1..].iter().fold(ends[0], |so_far, &more| self.on(board, SetOp::Or, &[so_far, more]));
        let either = [self.builder.op_int(Op::Le, wanted, 0), self.has_cells(board, any_end)];
        self.builder.op(Op::Or, &either)
    }
}
