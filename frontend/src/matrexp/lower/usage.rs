//! Which arguments each matrix uses, and which arguments are only ever numbers.

use std::collections::{BTreeSet, HashMap};

use midend::Type;

use crate::Span;
use crate::matrexp::ast::{Atom, AtomKind, Expr, Matrix};

/// Matrices are numbered so that each comes after those around it.
pub type MatrixId = usize;

pub struct Usage<'a> {
    matrices: Vec<MatrixUsage<'a>>,
    by_top_border: HashMap<Span, MatrixId>,
    /// For each `Vn`, the matrix whose argument it is.
    owners: HashMap<Span, MatrixId>,
}

struct MatrixUsage<'a> {
    matrix: &'a Matrix,
    /// The owners of the arguments that it, or a matrix in it, uses.
    parameters: BTreeSet<MatrixId>,
    may_take_matrix: bool,
}

/// What an atom is, as far as calls go.
#[derive(Clone, Copy)]
pub enum Kind {
    Number,
    Matrix(MatrixId),
    ArgumentOf(MatrixId),
}

impl<'a> Usage<'a> {
    pub const PROGRAM: MatrixId = 0;

    pub fn of(program: &'a Matrix) -> Usage<'a> {
        let mut usage = Usage { matrices: vec![], by_top_border: HashMap::new(), owners: HashMap::new() };
        usage.collect(program, &mut vec![]);
        usage.follow_passed_matrices();
        usage
    }

    pub fn ids(&self) -> std::ops::Range<MatrixId> {
        0..self.matrices.len()
    }

    pub fn matrix(&self, id: MatrixId) -> &'a Matrix {
        self.matrices[id].matrix
    }

    /// The owners of the arguments that a matrix uses, outermost first.
    pub fn parameters(&self, id: MatrixId) -> impl Iterator<Item = MatrixId> {
        self.matrices[id].parameters.iter().copied()
    }

    /// Its parameters without its own argument.
    pub fn captures(&self, id: MatrixId) -> impl Iterator<Item = MatrixId> {
        self.parameters(id).filter(move |&owner| owner != id)
    }

    pub fn uses_argument(&self, id: MatrixId) -> bool {
        self.matrices[id].parameters.contains(&id)
    }

    pub fn may_take_matrix(&self, id: MatrixId) -> bool {
        self.matrices[id].may_take_matrix
    }

    /// How a matrix's argument is passed: a closure's code comes first, where it can be one.
    pub fn argument_types(&self, id: MatrixId) -> &'static [Type] {
        if self.may_take_matrix(id) { &[Type::Int, Type::Object] } else { &[Type::Object] }
    }

    /// The kind of an atom that stands in the matrix `within`.
    pub fn kind(&self, atom: &Atom, within: MatrixId) -> Kind {
        match &atom.kind {
            AtomKind::Matrix(matrix) => Kind::Matrix(self.by_top_border[&matrix.span]),
            AtomKind::Itself => Kind::Matrix(within),
            AtomKind::Argument(_) => Kind::ArgumentOf(self.owners[&atom.span]),
            AtomKind::Blank | AtomKind::Number(_) | AtomKind::Read(_) => Kind::Number,
        }
    }

    fn collect(&mut self, matrix: &'a Matrix, enclosing: &mut Vec<MatrixId>) -> MatrixId {
        let id = self.matrices.len();
        self.matrices.push(MatrixUsage { matrix, parameters: BTreeSet::new(), may_take_matrix: false });
        self.by_top_border.insert(matrix.span, id);
        enclosing.push(id);
        let mut parameters = BTreeSet::new();
        matrix.for_each_atom(|atom| match &atom.kind {
            AtomKind::Argument(level) => {
                let owner = enclosing[enclosing.len() - level];
                self.owners.insert(atom.span, owner);
                parameters.insert(owner);
            }
            AtomKind::Matrix(nested) => {
                let nested = self.collect(nested, enclosing);
                parameters.extend(self.captures(nested));
            }
            _ => {}
        });
        enclosing.pop();
        self.matrices[id].parameters = parameters;
        id
    }

    /// Follows each matrix that is passed, from argument to argument. One more node stands for the argument of every
    /// call through a `Vn`, which any passed matrix may receive.
    fn follow_passed_matrices(&mut self) {
        let any_closure = self.matrices.len();
        let mut flows_to = vec![vec![]; any_closure + 1];
        let mut reached = vec![];
        for (callee, argument) in self.ids().flat_map(|id| self.possible_calls(id)) {
            let receiver = match callee {
                Kind::Number => continue,
                Kind::Matrix(id) => id,
                Kind::ArgumentOf(_) => any_closure,
            };
            match argument {
                Kind::Number => {}
                Kind::ArgumentOf(owner) => flows_to[owner].push(receiver),
                Kind::Matrix(passed) => {
                    reached.push(receiver);
                    flows_to[any_closure].push(passed);
                }
            }
        }
        while let Some(node) = reached.pop() {
            reached.append(&mut flows_to[node]);
            if let Some(usage) = self.matrices.get_mut(node) {
                usage.may_take_matrix = true;
            }
        }
    }

    /// Each pair that can stand side by side in a matrix once its conditionals are decided.
    fn possible_calls(&self, id: MatrixId) -> Vec<(Kind, Kind)> {
        let mut calls = vec![];
        for pair in self.matrix(id).rows.iter().flat_map(|row| row.windows(2)) {
            for callee in self.outcomes(&pair[0], id) {
                calls.extend(self.outcomes(&pair[1], id).into_iter().map(|argument| (callee, argument)));
            }
        }
        calls
    }

    fn outcomes(&self, cell: &Expr, within: MatrixId) -> Vec<Kind> {
        match cell {
            Expr::Atom(atom) => vec![self.kind(atom, within)],
            Expr::Print { .. } => vec![Kind::Number],
            Expr::Conditional { then, otherwise, .. } => {
                [self.outcomes(then, within), self.outcomes(otherwise, within)].concat()
            }
        }
    }
}
