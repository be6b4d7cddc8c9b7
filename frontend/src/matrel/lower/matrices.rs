//! Lowers what reads and writes matrices, with their bounds checks.

use midend::{Op, Slant, Value};

use super::Lowering;
use crate::matrel::checked::{Expr, ExprKind, MAX_MATRIX_SIZE, Query, QueryKind, Region, failure};

/// A region whose index has been evaluated, and not yet checked.
#[derive(Clone, Copy)]
pub enum Lines {
    Whole,
    Row(Value),
    Column(Value),
    Diagonal(Slant),
}

impl Lowering<'_> {
    /// `is_last_use` says that a variable's old cells will not be wanted again.
    pub(super) fn set_matrix(&mut self, matrix: Value, value: &Expr, is_last_use: bool) {
        if let ExprKind::NewMatrix(size) = &value.kind {
            let size = self.word(size);
            let fits = self.at(value.span).op_int(Op::Below, size, MAX_MATRIX_SIZE + 1);
            self.builder.check(fits, failure::BAD_SIZE, &[size]);
            self.builder.inst(Op::Resize, &[matrix, size, size]);
        } else {
            let from = self.word(value);
            let is_spent = is_last_use || matches!(value.kind, ExprKind::Call { .. });
            self.at(value.span).inst(if is_spent { Op::Move } else { Op::Copy }, &[matrix, from]);
        }
    }

    /// Checks a row and a column counted from 1, and gives them counted from 0.
    pub(super) fn element(&mut self, matrix: Value, at: &[Value]) -> [Value; 2] {
        [self.index(matrix, at[0], failure::ROW_OUTSIDE), self.index(matrix, at[1], failure::COLUMN_OUTSIDE)]
    }

    fn index(&mut self, matrix: Value, from_one: Value, message: &str) -> Value {
        let (from_zero, size) = (self.builder.op_int(Op::Add, from_one, -1), self.size(matrix));
        let is_inside = self.builder.op(Op::Below, &[from_zero, size]);
        self.builder.check(is_inside, message, &[from_one, size, size]);
        from_zero
    }

    /// One operation stands for both sides of the square, so a loop up to `rowCount` proves its columns too.
    pub(super) fn size(&mut self, matrix: Value) -> Value {
        self.builder.op(Op::Rows, &[matrix])
    }

    pub(super) fn lines(&mut self, region: &Region) -> Lines {
        match region {
            Region::Whole => Lines::Whole,
            Region::Row(row) => Lines::Row(self.word(row)),
            Region::Column(column) => Lines::Column(self.word(column)),
            Region::DownDiagonal => Lines::Diagonal(Slant::Right),
            Region::UpDiagonal => Lines::Diagonal(Slant::Left),
        }
    }

    pub(super) fn region(&mut self, matrix: Value, lines: Lines, content: Value) -> (midend::Region, Slant) {
        let (zero, one, size) = (self.builder.int(0), self.builder.int(1), self.size(matrix));
        let whole = midend::Region { matrix, row: zero, column: zero, height: size, width: size, content };
        let column_at = |column| midend::Region { column, width: one, ..whole };
        match lines {
            Lines::Whole => (whole, Slant::None),
            Lines::Row(row) => (
                midend::Region { row: self.index(matrix, row, failure::ROW_OUTSIDE), height: one, ..whole },
                Slant::None,
            ),
            Lines::Column(column) => (column_at(self.index(matrix, column, failure::COLUMN_OUTSIDE)), Slant::None),
            Lines::Diagonal(Slant::Left) => (column_at(self.builder.op_int(Op::Add, size, -1)), Slant::Left),
            Lines::Diagonal(slant) => (column_at(zero), slant),
        }
    }

    pub(super) fn query(&mut self, query: &Query) -> Value {
        let early_content = query.value_first.then(|| self.word(&query.value));
        let (matrix, lines) = (self.word(&query.searched), self.lines(&query.region));
        let content = early_content.unwrap_or_else(|| self.word(&query.value));
        self.at(query.region_span);
        let (region, slant) = self.region(matrix, lines, content);
        let kind = match query.kind {
            QueryKind::Every => midend::Query::Every,
            QueryKind::Any => midend::Query::Any,
            QueryKind::Count => midend::Query::Count,
            QueryKind::Find => unreachable!("a matrix has no `find`"),
        };
        self.builder.op(Op::Query(kind, slant), &region.args())
    }
}
