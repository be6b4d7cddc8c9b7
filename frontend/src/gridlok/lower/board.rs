//! Reading and changing squares.

use midend::{GlobalId, Op, Value, Values};

use super::Lowering;
use crate::gridlok::checked::{Body, Coordinates, Kind};

/// A row and a column, counted from 0.
#[derive(Clone, Copy)]
pub struct Square {
    pub row: Value,
    pub column: Value,
}

/// A piece value. An empty square has kind and owner 0.
#[derive(Clone, Copy)]
pub struct Piece {
    pub kind: Value,
    pub owner: Value,
    pub visible: Value,
    pub square: Square,
}

impl Piece {
    pub fn of(parts: &[Value]) -> Piece {
        Piece { kind: parts[0], owner: parts[1], visible: parts[2], square: Square { row: parts[3], column: parts[4] } }
    }

    pub fn parts(self) -> Values {
        [self.kind, self.owner, self.visible, self.square.row, self.square.column].into_iter().collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handler {
    OnClick = 1,
    OnTurn = 2,
}

impl Handler {
    pub fn name(self) -> &'static str {
        if self == Handler::OnClick { "onClick" } else { "onTurn" }
    }

    /// An empty `onTurn` does nothing, whereas an empty `onClick` uses up its square's one run.
    pub fn of(self, kind: &Kind) -> Option<&Body> {
        match self {
            Handler::OnClick => kind.on_click.as_ref(),
            Handler::OnTurn => kind.on_turn.as_ref().filter(|body| !body.statements.is_empty()),
        }
    }
}

/// The piece whose handler is running. Functions take it as three last parameters, if any of them uses it.
#[derive(Clone, Copy)]
pub struct ThisPiece {
    pub row: Value,
    pub column: Value,
    /// A [`Handler`] as a number, or 0 where none is running.
    pub handler: Value,
}

impl Lowering<'_> {
    fn cell_operands(&mut self, matrix: GlobalId, square: Square) -> [Value; 3] {
        [
            self.ir.global_matrix(matrix),
            self.ir.op_int(Op::Add, square.row, 1),
            self.ir.op_int(Op::Add, square.column, 1),
        ]
    }

    pub(super) fn cell(&mut self, matrix: GlobalId, square: Square) -> Value {
        let operands = self.cell_operands(matrix, square);
        self.ir.op(Op::Load, &operands)
    }

    pub(super) fn set_cell(&mut self, matrix: Option<GlobalId>, square: Square, content: Value) {
        if let Some(matrix) = matrix {
            let [matrix, row, column] = self.cell_operands(matrix, square);
            self.ir.inst(Op::Store, &[matrix, row, column, content]);
        }
    }

    /// Evaluates coordinates, without checking them yet.
    pub(super) fn square(&mut self, coordinates: &Coordinates) -> Square {
        Square { row: self.scalar(&coordinates.row), column: self.scalar(&coordinates.column) }
    }

    pub(super) fn check_square(&mut self, square: Square) {
        self.check_line(square.row, "row", self.program.rows);
        self.check_line(square.column, "column", self.program.columns);
    }

    pub(super) fn check_line(&mut self, line: Value, noun: &str, count: i32) {
        let is_inside = self.ir.op_int(Op::Below, line, count.into());
        let template = format!("{noun} {{}} is outside this {}×{} board", self.program.rows, self.program.columns);
        self.ir.check(is_inside, &template, &[line]);
    }

    /// The square may be in the margin.
    pub(super) fn piece_on(&mut self, square: Square) -> Piece {
        self.read_square(square, self.state.squares.owners.filter(|_| self.program.uses.owner))
    }

    /// Without `owners`, every piece is the first player's.
    pub(super) fn read_square(&mut self, square: Square, owners: Option<GlobalId>) -> Piece {
        let squares = &self.state.squares;
        let kind = self.cell(squares.kinds, square);
        let is_present = self.ir.op_int(Op::Ne, kind, 0);
        let owner = match owners {
            Some(owners) => self.cell(owners, square),
            None => self.ir.op(Op::BoolToInt, &[is_present]),
        };
        let visible = match squares.hidden {
            Some(hidden) => {
                let hidden = self.cell(hidden, square);
                let is_shown = self.ir.op_int(Op::Eq, hidden, 0);
                self.ir.op(Op::And, &[is_present, is_shown])
            }
            None => is_present,
        };
        Piece { kind, owner, visible, square }
    }

    /// Puts a new piece on a square, or with kind and owner 0 none. The one that was there is gone.
    pub(super) fn replace(&mut self, square: Square, kind: Value, owner: Value) {
        let (squares, zero) = (&self.state.squares, self.ir.int(0));
        self.set_cell(Some(squares.kinds), square, kind);
        self.set_cell(squares.owners, square, owner);
        self.set_cell(squares.clicked, square, zero);
        self.set_cell(squares.waiting, square, zero);
    }

    pub(super) fn set_hidden(&mut self, square: Square, is_hidden: Value) {
        let hidden = self.ir.op(Op::BoolToInt, &[is_hidden]);
        self.set_cell(self.state.squares.hidden, square, hidden);
    }

    pub(super) fn this_piece_or_none(&mut self) -> ThisPiece {
        let zero = self.ir.int(0);
        self.this_piece.unwrap_or(ThisPiece { row: zero, column: zero, handler: zero })
    }

    /// The square of this piece, or a run-time error that `what` needs one.
    pub(super) fn this_square(&mut self, what: &str) -> Square {
        let ThisPiece { row, column, handler } = self.this_piece_or_none();
        let is_running = self.ir.op_int(Op::Ne, handler, 0);
        self.ir.check(is_running, &format!("`{what}` needs a piece, but no onClick or onTurn is running"), &[]);
        Square { row, column }
    }

    /// Whether this piece is still on its square. The piece of an `onTurn` may be clicked meanwhile, and may have been
    /// replaced before that, so each handler has a mark of its own.
    pub(super) fn this_piece_remains(&mut self) -> Value {
        let ThisPiece { row, column, handler } = self.this_piece_or_none();
        let [clicked, waiting] = [self.state.squares.clicked, self.state.squares.waiting].map(|marks| match marks {
            Some(marks) => self.cell(marks, Square { row, column }),
            None => self.ir.int(0),
        });
        let is_click = self.ir.op_int(Op::Eq, handler, Handler::OnClick as i64);
        let mark = self.ir.op(Op::Select, &[is_click, clicked, waiting]);
        self.ir.op_int(Op::Ne, mark, 0)
    }
}
