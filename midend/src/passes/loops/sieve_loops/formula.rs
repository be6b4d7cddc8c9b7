//! The code that works out a sieve, as a graph in which equal computations are one node.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::edit::Cursor;
use crate::ir::{Constant, Op, Type, Value};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    /// From outside the loop, or a parameter of its header.
    Value(Value),
    Constant(Constant, Type),
    Apply(Op, SmallVec<[Node; 2]>, Type),
}

impl Term {
    /// The matrix and the number of cells, if it reads cells.
    pub fn cells(&self) -> Option<(Node, Node)> {
        match self {
            Term::Apply(Op::Holding | Op::Numbered, args, _) if let [matrix, _, _, length, ..] = args[..] => {
                Some((matrix, length))
            }
            _ => None,
        }
    }
}

/// A bit for each lane: that of lane `i` is bit `i + turn` of the node, modulo 64. Putting rotations off lets the steps of
/// a walk share them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mask {
    Constant(u64),
    Turned { node: Node, turn: u32 },
}

impl Mask {
    pub const NONE: Mask = Mask::Constant(0);
    pub const ALL: Mask = Mask::Constant(u64::MAX);

    pub fn turned(node: Node, turn: i64) -> Mask {
        Mask::Turned { node, turn: turn.rem_euclid(64) as u32 }
    }
}

/// Each term comes after its operands.
#[derive(Default)]
pub struct Formula(IndexSet<Term, FxBuildHasher>);

impl Formula {
    pub fn add(&mut self, term: Term) -> Node {
        Node(self.0.insert_full(term).0)
    }

    pub fn term(&self, node: Node) -> &Term {
        &self.0[node.0]
    }

    pub fn int(&mut self, int: i64) -> Node {
        self.add(Term::Constant(Constant::Int(int), Type::Int))
    }

    pub fn constant(&self, node: Node) -> Option<Constant> {
        match *self.term(node) {
            Term::Constant(constant, _) => Some(constant),
            _ => None,
        }
    }

    /// An operation that gives an int.
    pub fn op(&mut self, op: Op, args: &[Node]) -> Node {
        self.add(Term::Apply(op, args.into(), Type::Int))
    }

    pub fn op_int(&mut self, op: Op, node: Node, int: i64) -> Node {
        let int = self.int(int);
        self.op(op, &[node, int])
    }

    pub fn sum(&mut self, base: Option<Node>, offset: i64) -> Node {
        match base {
            None => self.int(offset),
            Some(base) if offset == 0 => base,
            Some(base) => self.op_int(Op::Add, base, offset),
        }
    }

    /// A boolean that is the same in every lane.
    pub fn broadcast(&mut self, condition: Node) -> Mask {
        if let Some(Constant::Bool(truth)) = self.constant(condition) {
            return if truth { Mask::ALL } else { Mask::NONE };
        }
        let operands = [self.int(0), self.op(Op::BoolToInt, &[condition])];
        Mask::turned(self.op(Op::Sub, &operands), 0)
    }

    pub fn not(&mut self, mask: Mask) -> Mask {
        self.combine(Op::Xor, mask, Mask::ALL)
    }

    /// `And`, `Or` or `Xor`. The result keeps the first mask's turn.
    pub fn combine(&mut self, op: Op, first: Mask, second: Mask) -> Mask {
        match (op, first, second) {
            (_, Mask::Constant(a), Mask::Constant(b)) => {
                Mask::Constant(op.evaluate(&[a as i64, b as i64]).expect("an operation on bits") as u64)
            }
            (_, Mask::Constant(_), _) => self.combine(op, second, first),
            (Op::And, _, Mask::NONE) | (Op::Or, _, Mask::ALL) => second,
            (Op::And, _, Mask::ALL) | (_, _, Mask::NONE) => first,
            (Op::And | Op::Or, ..) if first == second => first,
            (_, Mask::Turned { node, turn }, Mask::Constant(bits)) => match self.term(node) {
                Term::Apply(inner, args, _)
                    if *inner == op
                        && let [node, earlier] = args[..]
                        && let Some(Constant::Int(earlier)) = self.constant(earlier) =>
                {
                    let rest = Mask::Turned { node, turn };
                    let both = self.combine(op, second, Mask::Constant((earlier as u64).rotate_right(turn)));
                    self.combine(op, rest, both)
                }
                _ => Mask::Turned { node: self.op_int(op, node, bits.rotate_left(turn) as i64), turn },
            },
            (_, Mask::Turned { node, turn }, _) => {
                let other = self.bits(second, turn);
                Mask::Turned { node: self.op(op, &[node, other]), turn }
            }
        }
    }

    /// The node that gives a mask when it has the wanted turn.
    pub fn bits(&mut self, mask: Mask, wanted: u32) -> Node {
        match mask {
            Mask::Constant(bits) => self.int(bits.rotate_left(wanted) as i64),
            Mask::Turned { node, turn } if turn == wanted => node,
            Mask::Turned { node, turn } => self.op_int(Op::Rotate, node, ((64 + wanted - turn) % 64).into()),
        }
    }

    /// The nodes that `root` needs, in order.
    pub fn needed_by(&self, root: Node) -> Vec<Node> {
        let mut is_needed = vec![false; root.0 + 1];
        is_needed[root.0] = true;
        for index in (0..=root.0).rev() {
            if let (true, Term::Apply(_, args, _)) = (is_needed[index], &self.0[index]) {
                args.iter().for_each(|arg| is_needed[arg.0] = true);
            }
        }
        (0..=root.0).filter(|&index| is_needed[index]).map(Node).collect()
    }

    /// Writes the code. `rename` gives what stands for a value there.
    pub fn emit(&self, cursor: &mut Cursor, root: Node, rename: impl Fn(Value) -> Value) -> Value {
        let mut values = FxHashMap::default();
        for node in self.needed_by(root) {
            let value = match self.term(node) {
                Term::Value(value) => rename(*value),
                Term::Constant(constant, ty) => cursor.function.constant(*constant, *ty),
                Term::Apply(op, args, ty) => {
                    cursor.typed(*op, &args.iter().map(|arg| values[arg]).collect::<Vec<_>>(), *ty)
                }
            };
            values.insert(node, value);
        }
        values[&root]
    }
}
