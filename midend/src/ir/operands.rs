//! An instruction's operands by name. `op.rs` says which operations have which.

use super::{FuncId, Inst, Op, Value};

/// The first operands of a load, a store or a scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub matrix: Value,
    /// The row and the column.
    pub place: [Value; 2],
}

/// The operands of a fill or a query. A slanted region is one cell wide. Height and width are not negative, and every
/// cell is inside the matrix, unless the index of a matrix of known size answers the query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub matrix: Value,
    pub row: Value,
    pub column: Value,
    pub height: Value,
    pub width: Value,
    pub content: Value,
}

impl Cell {
    pub fn of(args: &[Value]) -> Cell {
        Cell { matrix: args[0], place: [args[1], args[2]] }
    }

    pub fn row(self) -> Value {
        self.place[0]
    }

    pub fn column(self) -> Value {
        self.place[1]
    }

    pub fn args(self) -> [Value; 3] {
        [self.matrix, self.row(), self.column()]
    }
}

impl Region {
    pub fn of(args: &[Value]) -> Region {
        Region { matrix: args[0], row: args[1], column: args[2], height: args[3], width: args[4], content: args[5] }
    }

    pub fn args(self) -> [Value; 6] {
        [self.matrix, self.row, self.column, self.height, self.width, self.content]
    }
}

impl Inst {
    pub fn result(&self) -> Value {
        self.results[0]
    }

    /// All of them, for an operation that has just so many.
    pub fn operands<const N: usize>(&self) -> [Value; N] {
        self.args[..].try_into().expect("as many operands as the operation takes")
    }

    pub fn operand(&self) -> Value {
        self.operands::<1>()[0]
    }

    /// Of a check or a select.
    pub fn condition(&self) -> Value {
        self.args[0]
    }

    /// Of an operation on a matrix. For a copy or a move, it is the one that is written.
    pub fn matrix(&self) -> Value {
        self.args[0]
    }

    /// What is stored, filled in or sought.
    pub fn content(&self) -> Value {
        self.args[self.args.len() - 1]
    }

    pub fn cell(&self) -> Cell {
        Cell::of(&self.args)
    }

    pub fn region(&self) -> Region {
        Region::of(&self.args)
    }

    /// The rows and columns that a `resize` gives.
    pub fn new_sides(&self) -> Option<[Value; 2]> {
        (self.op == Op::Resize).then(|| self.cell().place)
    }

    /// The matrix that a copy or a move reads.
    pub fn source(&self) -> Option<Value> {
        matches!(self.op, Op::Copy | Op::Move).then(|| self.args[1])
    }

    pub fn callee(&self) -> Option<FuncId> {
        if let Op::Call(callee) = self.op { Some(callee) } else { None }
    }

    pub fn is_check(&self) -> bool {
        matches!(self.op, Op::Check(_))
    }
}
