//! The tree of a Matrexp program. The reader hands one out only when it is free of errors.

use crate::Span;

/// The number of rows in a matrix, and of cells in a row.
pub const SIDE: usize = 4;

#[derive(Clone, Debug)]
pub struct Program {
    pub matrix: Matrix,
}

#[derive(Clone, Debug)]
pub struct Matrix {
    /// The top border, which also tells this matrix from every other.
    pub span: Span,
    pub rows: Box<[[Expr; SIDE]; SIDE]>,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Atom(Atom),
    /// `O operand` or `o operand`.
    Print {
        notation: Notation,
        operand: Box<Expr>,
        span: Span,
    },
    /// Neither branch is itself a conditional, though a print in it may hold one.
    Conditional {
        condition: Atom,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
}

#[derive(Clone, Debug)]
pub struct Atom {
    pub kind: AtomKind,
    /// Where it starts, which no other atom shares.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum AtomKind {
    /// An empty cell, which is 0.
    Blank,
    /// As written: an optional `-`, digits, and optionally a point and more digits.
    Number(Box<str>),
    /// `Vn`: the argument of the nth enclosing matrix, from 1.
    Argument(usize),
    Matrix(Matrix),
    /// `!`
    Itself,
    /// `I` or `i`.
    Read(Notation),
}

/// How a value is read or printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `I` and `O`.
    Character,
    /// `i` and `o`.
    Number,
}

impl Matrix {
    /// The cells in reading order.
    pub fn cells(&self) -> &[Expr] {
        self.rows.as_flattened()
    }

    /// Calls `visit` on each atom of this matrix, in reading order, without entering nested matrices.
    pub fn for_each_atom<'a>(&'a self, mut visit: impl FnMut(&'a Atom)) {
        self.cells().iter().for_each(|cell| cell.for_each_atom(&mut visit));
    }
}

impl Expr {
    fn for_each_atom<'a>(&'a self, visit: &mut impl FnMut(&'a Atom)) {
        match self {
            Expr::Atom(atom) => visit(atom),
            Expr::Print { operand, .. } => operand.for_each_atom(visit),
            Expr::Conditional { condition, then, otherwise } => {
                visit(condition);
                then.for_each_atom(visit);
                otherwise.for_each_atom(visit);
            }
        }
    }
}

impl Notation {
    pub(super) fn read_letter(self) -> &'static str {
        match self {
            Notation::Character => "I",
            Notation::Number => "i",
        }
    }

    pub(super) fn print_letter(self) -> &'static str {
        match self {
            Notation::Character => "O",
            Notation::Number => "o",
        }
    }
}
