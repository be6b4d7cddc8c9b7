//! Lowers what reads and writes matrices, with their bounds checks.

use midend::{Op, Slant, TextOp, Value};

use super::Lowering;
use super::sets::Set;
use super::words::Words;
use crate::lowering::{List, Structured};
use crate::matrel::checked::{Expr, ExprKind, MAX_MATRIX_SIZE, QueryKind, Region, Type, failure};

/// A drawing of up to this many cells is taken apart by the compiler, which then knows what they can hold.
const MAX_KNOWN_CELLS: usize = 4096;

/// A region whose index has been evaluated, and not yet checked.
#[derive(Clone, Copy)]
pub enum Lines {
    Whole,
    Row(Value),
    Column(Value),
    Diagonal(Slant),
    Set(Set),
}

impl Lowering<'_> {
    /// `is_last_use` says that a variable's old cells will not be wanted again.
    pub(super) fn set_matrix(&mut self, matrix: Value, value: &Expr, is_last_use: bool) {
        let ExprKind::NewMatrix(size) = &value.kind else {
            let from = self.word(value);
            let is_spent = is_last_use || matches!(value.kind, ExprKind::Call { .. });
            self.at(value.span).inst(if is_spent { Op::Move } else { Op::Copy }, &[matrix, from]);
            return;
        };
        if let Some(rows) = self.known_drawing(size) {
            self.at(value.span);
            return self.draw_known(matrix, &rows);
        }
        let words = self.words(size);
        self.at(value.span);
        if size.ty.is_list() { self.draw(matrix, &words) } else { self.resize(matrix, &words) }
    }

    /// There is one side for a square, and else two.
    fn resize(&mut self, matrix: Value, sides: &[Value]) {
        let message = if sides.len() == 1 { failure::BAD_SIZE } else { failure::BAD_SIZES };
        for &side in sides {
            let fits = self.builder.op_int(Op::Below, side, MAX_MATRIX_SIZE + 1);
            self.builder.check(fits, message, sides);
        }
        self.builder.inst(Op::Resize, &[matrix, sides[0], sides[sides.len() - 1]]);
    }

    fn draw(&mut self, matrix: Value, rows: &[Value]) {
        let (rows, zero) = (self.as_list(Type::STRINGS, rows), self.builder.int(0));
        let row_at = |this: &mut Self, row| {
            let text = rows.get(&mut this.builder, row)[0];
            (text, this.string_length(text))
        };
        let longest = self.fold(rows.length, &[zero], |this, longest, row| {
            let (_, length) = row_at(this, row);
            this.builder.inst(Op::Max, &[longest[0], length])
        });
        self.resize(matrix, &[rows.length, longest[0]]);
        self.count(zero, rows.length, |this, row| {
            let (text, length) = row_at(this, row);
            this.count(zero, length, |this, column| {
                let code = this.builder.op(Op::Text(TextOp::Code), &[text, column]);
                let is_drawn = this.builder.op_int(Op::Ne, code, b' '.into());
                this.when(is_drawn, |this| {
                    let character = this.builder.op(Op::Text(TextOp::Character), &[code]);
                    this.builder.inst(Op::Store, &[matrix, row, column, character]);
                });
            });
        });
    }

    /// The rows of a small drawing that is all literals, filled up with spaces.
    fn known_drawing(&self, drawing: &Expr) -> Option<Vec<Vec<char>>> {
        let rows = match &drawing.kind {
            ExprKind::Constant(index) => return self.known_drawing(&self.shared.program.constants[*index].value),
            ExprKind::List(rows) => rows,
            _ => return None,
        };
        let characters = |row: &Expr| match &row.kind {
            ExprKind::String(text) => Some(text.chars().collect()),
            _ => None,
        };
        let mut rows: Vec<Vec<char>> = rows.iter().map(characters).collect::<Option<_>>()?;
        let longest = rows.iter().map(Vec::len).max().filter(|longest| longest * rows.len() <= MAX_KNOWN_CELLS)?;
        rows.iter_mut().for_each(|row| row.resize(longest, ' '));
        Some(rows)
    }

    fn draw_known(&mut self, matrix: Value, rows: &[Vec<char>]) {
        let item = self.item_of(Type::STRINGS);
        let builder = &mut self.builder;
        let cells: Words = rows.iter().flatten().map(|it| builder.str(it.to_string().trim_matches(' '))).collect();
        let cells = List::of(builder, item, &cells);
        let [zero, height, width] = [0, rows.len(), rows[0].len()].map(|int| builder.int(int as i64));
        self.resize(matrix, &[height, width]);
        self.count(zero, height, |this, row| {
            let start = this.builder.op(Op::Mul, &[row, width]);
            this.count(zero, width, |this, column| {
                let index = this.builder.op(Op::Add, &[start, column]);
                let content = cells.get(&mut this.builder, index)[0];
                this.builder.inst(Op::Store, &[matrix, row, column, content]);
            });
        });
    }

    /// Checks a row and a column counted from 1, and gives them counted from 0.
    pub(super) fn element(&mut self, matrix: Value, at: &[Value]) -> [Value; 2] {
        let sides = self.sides(matrix);
        self.on_board(sides, at)
    }

    /// The same for a board with these sides.
    pub(super) fn on_board(&mut self, sides: [Value; 2], at: &[Value]) -> [Value; 2] {
        [0, 1].map(|axis| self.line(sides, at[axis], axis))
    }

    pub(super) fn row(&mut self, matrix: Value, from_one: Value) -> Value {
        let sides = self.sides(matrix);
        self.line(sides, from_one, 0)
    }

    pub(super) fn column(&mut self, matrix: Value, from_one: Value) -> Value {
        let sides = self.sides(matrix);
        self.line(sides, from_one, 1)
    }

    fn line(&mut self, sides: [Value; 2], from_one: Value, axis: usize) -> Value {
        let (from_zero, message) =
            (self.builder.op_int(Op::Add, from_one, -1), [failure::ROW_OUTSIDE, failure::COLUMN_OUTSIDE][axis]);
        let is_inside = self.builder.op(Op::Below, &[from_zero, sides[axis]]);
        self.builder.check(is_inside, message, &[from_one, sides[0], sides[1]]);
        from_zero
    }

    pub(super) fn sides(&mut self, matrix: Value) -> [Value; 2] {
        [Op::Rows, Op::Columns].map(|side| self.builder.op(side, &[matrix]))
    }

    pub(super) fn lines(&mut self, region: &Region) -> Lines {
        match region {
            Region::Whole => Lines::Whole,
            Region::Row(row) => Lines::Row(self.word(row)),
            Region::Column(column) => Lines::Column(self.word(column)),
            Region::Set(set) => Lines::Set(self.set(set)),
            Region::DownDiagonal => Lines::Diagonal(Slant::Right),
            Region::UpDiagonal => Lines::Diagonal(Slant::Left),
        }
    }

    pub(super) fn region(&mut self, matrix: Value, lines: Lines, content: Value) -> (midend::Region, Slant) {
        let (zero, one, [height, width]) = (self.builder.int(0), self.builder.int(1), self.sides(matrix));
        let whole = midend::Region { matrix, row: zero, column: zero, height, width, content };
        match lines {
            Lines::Set(_) => unreachable!("a set has operations of its own"),
            Lines::Whole => (whole, Slant::None),
            Lines::Row(row) => (midend::Region { row: self.row(matrix, row), height: one, ..whole }, Slant::None),
            Lines::Column(column) => {
                (midend::Region { column: self.column(matrix, column), width: one, ..whole }, Slant::None)
            }
            Lines::Diagonal(slant) => {
                let length = self.builder.op(Op::Min, &[height, width]);
                let [row, column] = match slant {
                    Slant::Left => {
                        [self.builder.op(Op::Sub, &[height, length]), self.builder.op_int(Op::Add, length, -1)]
                    }
                    _ => [zero; 2],
                };
                (midend::Region { row, column, height: length, width: one, ..whole }, slant)
            }
        }
    }

    pub(super) fn fill(&mut self, matrix: Value, lines: Lines, content: Value) {
        if let Lines::Set(_) = lines {
            let set = self.set_of_region(matrix, lines);
            self.builder.inst(Op::FillSet, &[matrix, set.bits, content]);
        } else {
            let (region, slant) = self.region(matrix, lines, content);
            self.builder.inst(Op::Fill(slant), &region.args());
        }
    }

    pub(super) fn query_region(&mut self, kind: QueryKind, matrix: Value, lines: Lines, content: Value) -> Value {
        if let Lines::Set(_) = lines {
            let set = self.set_of_region(matrix, lines);
            return self.query_set(kind, matrix, set, content);
        }
        let (region, slant) = self.region(matrix, lines, content);
        let kind = match kind {
            QueryKind::Every => midend::Query::Every,
            QueryKind::Any => midend::Query::Any,
            QueryKind::Count => midend::Query::Count,
            QueryKind::Find => unreachable!("a matrix has no `find`"),
        };
        self.builder.op(Op::Query(kind, slant), &region.args())
    }
}
