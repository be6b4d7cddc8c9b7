//! The tree of a random program.

use frontend::Span;
use frontend::matrexp::ast::{Atom, AtomKind, Expr, Matrix, Notation, SIDE};

use super::values;
use crate::Rng;

const DEEPEST: usize = 6;

type Row = [Expr; SIDE];

pub fn program(rng: &mut Rng) -> Matrix {
    let mut weight = |weights: &[usize]| rng.pick(weights);
    let mut drafter = Drafter {
        reads: weight(&[0, 1, 3]),
        prints: weight(&[3, 10, 25]),
        conditionals: weight(&[0, 10, 25]),
        recursions: weight(&[0, 10, 25]),
        matrices_left: weight(&[4, 10, 24]),
        wide_numbers: rng.chance(60),
        depth: 1,
        rng,
    };
    // Each result is printed, so that a zero in one does not hide the others.
    matrix_of([(); SIDE].map(|()| {
        let result = drafter.nested(|drafter| [(); SIDE].map(|()| drafter.row()));
        row([print(Notation::Number, expr(result))])
    }))
}

/// The weights are what a seed switches on and off.
struct Drafter<'r> {
    rng: &'r mut Rng,
    reads: usize,
    prints: usize,
    conditionals: usize,
    recursions: usize,
    wide_numbers: bool,
    matrices_left: usize,
    depth: usize,
}

impl Drafter<'_> {
    fn nested(&mut self, rows: impl FnOnce(&mut Self) -> [Row; SIDE]) -> AtomKind {
        self.matrices_left = self.matrices_left.saturating_sub(1);
        self.depth += 1;
        let matrix = matrix_of(rows(self));
        self.depth -= 1;
        AtomKind::Matrix(matrix)
    }

    /// A random matrix with one given row.
    fn nested_with(&mut self, special: impl Fn(&mut Self) -> Row) -> AtomKind {
        let place = self.rng.below(SIDE);
        self.nested(|drafter| {
            std::array::from_fn(|index| if index == place { special(drafter) } else { drafter.row() })
        })
    }

    fn may_nest(&self) -> bool {
        self.matrices_left > 0 && self.depth < DEEPEST
    }

    fn row(&mut self) -> Row {
        if self.rng.chance(45) {
            return row([number("1")]);
        }
        if self.may_nest() && self.rng.chance(self.recursions) {
            let recursion = self.nested_with(Self::recursive_row);
            return row([expr(recursion), number(&self.rng.between(1, 4).to_string()), self.expression()]);
        }
        std::array::from_fn(|column| match self.rng.chance(20 * column) {
            true if self.rng.chance(20) => expr(AtomKind::Blank),
            true => number("0"),
            false => self.expression(),
        })
    }

    /// A row that calls its own matrix until the argument, or the input, is used up.
    fn recursive_row(&mut self) -> Row {
        let argument = || AtomKind::Argument(1);
        match self.rng.below(4) {
            0 => {
                let again = conditional(AtomKind::Read(Notation::Character), expr(AtomKind::Itself), self.branch());
                row([again, self.expression()])
            }
            1 => {
                let step = self.nested_with(|drafter| row([expr(argument()), expr(one_less(3)), drafter.expression()]));
                let last = self.nested_with(Self::row);
                row([conditional(argument(), expr(step), expr(last)), expr(AtomKind::Itself)])
            }
            kind => {
                // A print makes a number of what would otherwise be passed unevaluated.
                let next = if kind == 2 { print(self.notation(), expr(one_less(2))) } else { expr(one_less(2)) };
                row([conditional(argument(), expr(AtomKind::Itself), self.branch()), next, self.expression()])
            }
        }
    }

    fn expression(&mut self) -> Expr {
        if self.rng.chance(self.conditionals) {
            conditional(self.atom(), self.branch(), self.branch())
        } else {
            self.branch()
        }
    }

    fn branch(&mut self) -> Expr {
        if self.rng.chance(self.prints) { print(self.notation(), self.expression()) } else { expr(self.atom()) }
    }

    fn atom(&mut self) -> AtomKind {
        let matrices = if self.may_nest() { 12 } else { 0 };
        match self.rng.weighted(&[(matrices, "matrix"), (14, "argument"), (self.reads, "read"), (14, "number")]) {
            "matrix" => self.nested_with(Self::row),
            "argument" if self.rng.chance(50) => AtomKind::Argument(1),
            "argument" => AtomKind::Argument(1 + self.rng.below(self.depth)),
            "read" => AtomKind::Read(self.notation()),
            _ if self.rng.chance(1) => AtomKind::Itself,
            _ => AtomKind::Number(values::number(self.rng, self.wide_numbers).into()),
        }
    }

    fn notation(&mut self) -> Notation {
        self.rng.weighted(&[(1, Notation::Character), (2, Notation::Number)])
    }
}

/// A matrix that gives 1 less than an argument.
fn one_less(level: usize) -> AtomKind {
    let first = row([expr(AtomKind::Argument(level)), number("0"), number("1")]);
    AtomKind::Matrix(matrix_of([first, row([number("1")]), row([number("1")]), row([number("1")])]))
}

fn matrix_of(rows: [Row; SIDE]) -> Matrix {
    Matrix { span: Span::default(), rows: Box::new(rows) }
}

/// Fills the row up with zeros.
fn row<const N: usize>(cells: [Expr; N]) -> Row {
    let mut cells = cells.into_iter();
    [(); SIDE].map(|()| cells.next().unwrap_or_else(|| number("0")))
}

fn number(text: &str) -> Expr {
    expr(AtomKind::Number(text.into()))
}

fn expr(kind: AtomKind) -> Expr {
    Expr::Atom(Atom { kind, span: Span::default() })
}

fn print(notation: Notation, operand: Expr) -> Expr {
    Expr::Print { notation, operand: Box::new(operand), span: Span::default() }
}

fn conditional(condition: AtomKind, then: Expr, otherwise: Expr) -> Expr {
    let condition = Atom { kind: condition, span: Span::default() };
    Expr::Conditional { condition, then: Box::new(then), otherwise: Box::new(otherwise) }
}
