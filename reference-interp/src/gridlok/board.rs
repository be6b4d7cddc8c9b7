//! The board and what is on it.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use frontend::Span;
use frontend::gridlok::checked::Program;

use crate::exhaustion::claim;
use crate::halt::{Halt, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Square {
    pub row: i32,
    pub column: i32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    /// Different for each piece that was ever placed.
    pub identity: u64,
    pub kind: usize,
    pub owner: usize,
    /// Whether the game ever reads `.owner`.
    owner_counts: bool,
    pub visible: bool,
}

impl Piece {
    /// Identities matter only while handlers run, so states are compared without them.
    fn traits(&self) -> (usize, Option<usize>, bool) {
        (self.kind, self.owner_counts.then_some(self.owner), self.visible)
    }
}

impl PartialEq for Piece {
    fn eq(&self, other: &Piece) -> bool {
        self.traits() == other.traits()
    }
}

impl Eq for Piece {}

impl Hash for Piece {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.traits().hash(hasher);
    }
}

/// By row. A row is shared until it is changed.
pub(super) type Contents = Vec<Rc<Vec<Option<Piece>>>>;

#[derive(Clone)]
pub(super) struct Board {
    pub rows: i32,
    pub columns: i32,
    pub contents: Contents,
    pieces_placed: u64,
    owners_count: bool,
}

impl Board {
    pub fn new(program: &Program) -> Run<Board> {
        let (rows, columns) = (program.rows, program.columns);
        let squares = (rows * columns) as usize;
        claim(squares * size_of::<Option<Piece>>(), program.game)?;
        let contents = (0..rows).map(|_| Rc::new(vec![None; columns as usize])).collect();
        Ok(Board { rows, columns, contents, pieces_placed: 0, owners_count: program.uses.owner })
    }

    pub fn contains(&self, square: Square) -> bool {
        (0..self.rows).contains(&square.row) && (0..self.columns).contains(&square.column)
    }

    /// The square, or the run-time error that it is off the board.
    pub fn checked(&self, square: Square, span: Span) -> Run<Square> {
        let outside = match square {
            _ if self.contains(square) => return Ok(square),
            Square { row, .. } if !(0..self.rows).contains(&row) => format!("row {row}"),
            Square { column, .. } => format!("column {column}"),
        };
        Err(Halt::error(span, format!("{outside} is outside this {}×{} board", self.rows, self.columns)))
    }

    /// Row by row.
    pub fn squares(&self) -> impl Iterator<Item = Square> + use<> {
        let columns = self.columns;
        (0..self.rows).flat_map(move |row| (0..columns).map(move |column| Square { row, column }))
    }

    pub fn get(&self, square: Square) -> Option<Piece> {
        self.contents[square.row as usize][square.column as usize]
    }

    pub fn content(&mut self, square: Square) -> &mut Option<Piece> {
        &mut Rc::make_mut(&mut self.contents[square.row as usize])[square.column as usize]
    }

    /// The piece with this identity, if it is still on its square.
    pub fn remaining(&mut self, square: Square, identity: u64) -> Option<&mut Piece> {
        self.content(square).as_mut().filter(|piece| piece.identity == identity)
    }

    pub fn place(&mut self, square: Square, kind: usize, owner: usize, visible: bool) {
        self.pieces_placed += 1;
        *self.content(square) =
            Some(Piece { identity: self.pieces_placed, kind, owner, owner_counts: self.owners_count, visible });
    }
}
