//! Lowers what makes, combines and goes through sets of cells.

use midend::{Op, SetOp, Slant, Value};

use super::Lowering;
use super::matrices::Lines;
use super::words::Words;
use crate::lowering::Structured;
use crate::matrel::checked::{Arithmetic, ArithmeticStep, BuiltIn, CellsOf, Content, Expr, QueryKind, Type, failure};

/// The rows and the columns.
pub type Board = [Value; 2];

/// A word has 2⁶ bits.
const WORD_SHIFT: i64 = 6;

#[derive(Clone, Copy)]
pub struct Set {
    pub bits: Value,
    pub board: Board,
}

impl Set {
    pub const TYPES: [midend::Type; 3] = [midend::Type::Cells, midend::Type::Int, midend::Type::Int];

    pub fn from_words(words: &[Value]) -> Set {
        Set { bits: words[0], board: [words[1], words[2]] }
    }

    pub fn words(self) -> Words {
        Words::from_slice(&[self.bits, self.board[0], self.board[1]])
    }
}

impl Lowering<'_> {
    pub(super) fn set(&mut self, expr: &Expr) -> Set {
        Set::from_words(&self.words(expr))
    }

    pub(super) fn on(&mut self, board: Board, op: SetOp, operands: &[Value]) -> Value {
        self.builder.op(Op::Cells(op), &[&board, operands].concat())
    }

    pub(super) fn no_cells(&mut self, board: Board) -> Value {
        let zero = self.builder.int(0);
        self.on(board, SetOp::Region(Slant::None), &[zero; 4])
    }

    pub(super) fn all_cells(&mut self, board: Board) -> Value {
        let zero = self.builder.int(0);
        self.on(board, SetOp::Region(Slant::None), &[zero, zero, board[0], board[1]])
    }

    pub(super) fn has_cells(&mut self, board: Board, bits: Value) -> Value {
        let is_empty = self.on(board, SetOp::IsEmpty, &[bits]);
        self.builder.not(is_empty)
    }

    fn same_size(&mut self, a: Board, b: Board) -> [Value; 2] {
        [0, 1].map(|axis| self.builder.op(Op::Eq, &[a[axis], b[axis]]))
    }

    /// Checks the size of a set, and gives it as one of this board.
    pub(super) fn fit(&mut self, set: Set, board: Board) -> Set {
        for is_same in self.same_size(set.board, board) {
            self.builder.check(is_same, failure::SET_MISFIT, &[set.board, board].concat());
        }
        Set { board, ..set }
    }

    /// The bits of a set or of a cell, which is checked to belong to the board.
    pub(super) fn bits_on(&mut self, board: Board, words: &[Value]) -> Value {
        if words.len() == Set::TYPES.len() {
            return self.fit(Set::from_words(words), board).bits;
        }
        let ([row, column], one) = (self.on_board(board, words), self.builder.int(1));
        self.on(board, SetOp::Region(Slant::None), &[row, column, one, one])
    }

    pub(super) fn combine(&mut self, left: Set, step: &ArithmeticStep, right: &[Value]) -> Set {
        let op = match step.operator {
            Arithmetic::BitAnd => SetOp::And,
            Arithmetic::BitOr => SetOp::Or,
            Arithmetic::BitXor => SetOp::Xor,
            _ => SetOp::Minus,
        };
        self.at(step.operator_span);
        let right = self.bits_on(left.board, right);
        Set { bits: self.on(left.board, op, &[left.bits, right]), ..left }
    }

    pub(super) fn sets_equal(&mut self, [a, b]: [Set; 2]) -> Value {
        let sides = self.same_size(a.board, b.board);
        let is_same_size = self.builder.op(Op::And, &sides);
        self.either(is_same_size, |this| this.on(a.board, SetOp::Equal, &[a.bits, b.bits]), |_| is_same_size)
    }

    pub(super) fn set_of_region(&mut self, matrix: Value, lines: Lines) -> Set {
        let board = self.sides(matrix);
        if let Lines::Set(set) = lines {
            return self.fit(set, board);
        }
        let unused_content = self.builder.int(0);
        let (region, slant) = self.region(matrix, lines, unused_content);
        let bits = self.on(board, SetOp::Region(slant), &[region.row, region.column, region.height, region.width]);
        Set { bits, board }
    }

    pub(super) fn cells_of(&mut self, cells: &CellsOf) -> Set {
        let (matrix, lines) = (self.word(&cells.matrix), self.lines(&cells.region));
        let contents = cells.holding.as_ref().map(|holding| (holding.ty.element(), self.items(holding)));
        self.at(cells.region_span);
        let region @ Set { board, .. } = self.set_of_region(matrix, lines);
        let Some((element, contents)) = contents else { return region };
        let is_text_wanted = element == Some(Type::Int) && cells.matrix.ty == Type::Matrix(Content::String);
        let holding = self.union_over(board, &contents, |this, content| {
            let content = if is_text_wanted { this.text(Type::Int, content) } else { content[0] };
            this.builder.op(Op::Where, &[matrix, content])
        });
        let bits = if let Lines::Whole = lines { holding } else { self.on(board, SetOp::And, &[holding, region.bits]) };
        Set { bits, board }
    }

    pub(super) fn query_set(&mut self, kind: QueryKind, matrix: Value, set: Set, content: Value) -> Value {
        let holding = self.builder.op(Op::Where, &[matrix, content]);
        let deciding =
            self.on(set.board, if kind == QueryKind::Every { SetOp::Minus } else { SetOp::And }, &[set.bits, holding]);
        match kind {
            QueryKind::Every => self.on(set.board, SetOp::IsEmpty, &[deciding]),
            QueryKind::Any => self.has_cells(set.board, deciding),
            QueryKind::Count | QueryKind::Find => self.on(set.board, SetOp::Count, &[deciding]),
        }
    }

    pub(super) fn contains(&mut self, Set { bits, board }: Set, at: &[Value]) -> Value {
        let [row, column] = [0, 1].map(|axis| self.builder.op_int(Op::Add, at[axis], -1));
        let [has_row, has_column] = [[row, board[0]], [column, board[1]]].map(|it| self.builder.op(Op::Below, &it));
        let test_bit = |this: &mut Self| {
            let start = this.builder.op(Op::Mul, &[row, board[1]]);
            let bit = this.builder.op(Op::Add, &[start, column]);
            let index = this.builder.op_int(Op::Shr, bit, WORD_SHIFT);
            let word = this.on(board, SetOp::Word, &[bits, index]);
            let shifted = this.builder.op(Op::Shr, &[word, bit]);
            let lowest = this.builder.op_int(Op::And, shifted, 1);
            this.builder.op_int(Op::Ne, lowest, 0)
        };
        let off_board = |this: &mut Self| this.builder.bool(false);
        self.either(has_row, |this| this.either(has_column, test_bit, off_board), off_board)
    }

    /// The cell of a bit that is set.
    pub(super) fn cell_of_bit(&mut self, board: Board, bit: Value) -> [Value; 2] {
        let builder = &mut self.builder;
        let area = builder.op(Op::Mul, &board);
        let last = builder.op_int(Op::Add, area, -1);
        let bit = builder.op(Op::Capped, &[bit, last]);
        [Op::Div, Op::Rem].map(|op| {
            let from_zero = builder.op(op, &[bit, board[1]]);
            builder.op_int(Op::Add, from_zero, 1)
        })
    }

    pub(super) fn word_count(&mut self, board: Board) -> Value {
        let area = self.builder.op(Op::Mul, &board);
        let rounded_up = self.builder.op_int(Op::Add, area, (1 << WORD_SHIFT) - 1);
        self.builder.op_int(Op::Shr, rounded_up, WORD_SHIFT)
    }

    /// One loop, which takes the lowest bit of a word, or else fetches the next word.
    pub(super) fn each_member(&mut self, Set { bits, board }: Set, visit: impl FnOnce(&mut Self, [Value; 2])) {
        let (zero, word_count) = (self.builder.int(0), self.word_count(board));
        let has_words = self.builder.op(Op::Lt, &[zero, word_count]);
        let first = self.either(has_words, |this| this.on(board, SetOp::Word, &[bits, zero]), |_| zero);
        let [word_number, unvisited] = [zero, first].map(|value| self.builder.variable_with(value));
        let header = self.builder.block();
        self.builder.continue_in(header);
        let [index, word] = [word_number, unvisited].map(|variable| self.builder.get(variable));
        let has_bit = self.builder.op_int(Op::Ne, word, 0);
        self.when(has_bit, |this| {
            let builder = &mut this.builder;
            let parts = [builder.op_int(Op::Shl, index, WORD_SHIFT), builder.op(Op::TrailingZeros, &[word])];
            let (bit, below) = (builder.op(Op::Add, &parts), builder.op_int(Op::Add, word, -1));
            let rest = builder.op(Op::And, &[word, below]);
            builder.set(unvisited, rest);
            let cell = this.cell_of_bit(board, bit);
            visit(this, cell);
            this.builder.jump(header);
        });
        let next = self.builder.op_int(Op::Add, index, 1);
        let has_next = self.builder.op(Op::Lt, &[next, word_count]);
        self.when(has_next, |this| {
            let word = this.on(board, SetOp::Word, &[bits, next]);
            this.builder.set(word_number, next);
            this.builder.set(unvisited, word);
            this.builder.jump(header);
        });
    }

    pub(super) fn set_text(&mut self, set: Set) -> Value {
        let [open, nothing, comma, close] = ["[", "", ", ", "]"].map(|text| self.builder.str(text));
        let [so_far, separator] = [open, nothing].map(|text| self.builder.variable_with(text));
        self.each_member(set, |this, cell| {
            let parts = [this.builder.get(so_far), this.builder.get(separator), this.text(Type::Cell, &cell)];
            let longer = this.builder.op(Op::Join, &parts);
            this.builder.set(so_far, longer);
            this.builder.set(separator, comma);
        });
        let parts = [self.builder.get(so_far), close];
        self.builder.op(Op::Join, &parts)
    }

    /// `length`, `isEmpty`, `first`, `last` and `pick`.
    pub(super) fn set_as_list(&mut self, built_in: BuiltIn, Set { bits, board }: Set) -> Words {
        let message = match built_in {
            BuiltIn::Length => return Words::from_elem(self.on(board, SetOp::Count, &[bits]), 1),
            BuiltIn::IsEmpty => return Words::from_elem(self.on(board, SetOp::IsEmpty, &[bits]), 1),
            BuiltIn::First => failure::FIRST_OF_EMPTY_SET,
            BuiltIn::Last => failure::LAST_OF_EMPTY_SET,
            _ => failure::PICK_OF_EMPTY_SET,
        };
        let has_cells = self.has_cells(board, bits);
        self.builder.check(has_cells, message, &[]);
        let index = if built_in == BuiltIn::First {
            self.builder.int(0)
        } else {
            let count = self.on(board, SetOp::Count, &[bits]);
            if built_in == BuiltIn::Last { self.builder.op_int(Op::Add, count, -1) } else { self.random_index(count) }
        };
        let bit = self.on(board, SetOp::Nth, &[bits, index]);
        Words::from_slice(&self.cell_of_bit(board, bit))
    }
}
