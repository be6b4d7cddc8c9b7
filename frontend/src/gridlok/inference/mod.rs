//! Type inference by unification, over the whole program, with one type for each variable and function.
//!
//! What `+`, `name{…}` and `visible{…}` mean depends on types that may come later. Each is a [`Demand`] that waits on
//! the types that it lacks and is tried again when one becomes known, so the work is linear in the program.

mod clash;

use super::checked::{Scalar, Type, TypeId};
use crate::syntax_error::quote;
use crate::{Diagnostic, Span};

pub const INT: TypeId = TypeId(0);
pub const BOOL: TypeId = TypeId(1);
pub const TEXT: TypeId = TypeId(2);
pub const PIECE: TypeId = TypeId(3);
/// Of something that already has an error. It fits everywhere, so that one mistake gives one error.
pub const FAULTY: TypeId = TypeId(4);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    One(Scalar),
    List(TypeId),
    Faulty,
}

enum Node {
    /// `waiting` indexes the demands.
    Unknown {
        is_element: bool,
        waiting: Vec<usize>,
    },
    /// `origin` is the code that decided it; the four scalars themselves have none.
    Known {
        shape: Shape,
        origin: Option<Span>,
    },
    SameAs(TypeId),
}

/// The type of a piece of code.
#[derive(Clone, Copy)]
pub struct Typed {
    pub ty: TypeId,
    pub span: Span,
}

#[derive(Clone)]
pub enum Demand {
    Sum { left: Typed, right: Typed, result: TypeId, operator: Span },
    Store { variable: TypeId, name: String, value: Typed },
    Visibility(Typed),
}

pub struct Inference {
    nodes: Vec<Node>,
    /// `None` once met.
    demands: Vec<Option<Demand>>,
    woken: Vec<usize>,
    pub errors: Vec<Diagnostic>,
}

impl Inference {
    pub fn new() -> Inference {
        let scalars = [Scalar::Int, Scalar::Bool, Scalar::Text, Scalar::Piece].map(Shape::One);
        let nodes = scalars.into_iter().chain([Shape::Faulty]).map(|shape| Node::Known { shape, origin: None });
        Inference { nodes: nodes.collect(), demands: Vec::new(), woken: Vec::new(), errors: Vec::new() }
    }

    fn add(&mut self, node: Node) -> TypeId {
        self.nodes.push(node);
        TypeId(self.nodes.len() - 1)
    }

    pub fn unknown(&mut self) -> TypeId {
        self.add(Node::Unknown { is_element: false, waiting: Vec::new() })
    }

    /// A new list type, and the type of its elements.
    pub fn list(&mut self) -> (TypeId, TypeId) {
        let element = self.add(Node::Unknown { is_element: true, waiting: Vec::new() });
        (self.add(Node::Known { shape: Shape::List(element), origin: None }), element)
    }

    fn root(&mut self, ty: TypeId) -> TypeId {
        let mut root = ty;
        while let Node::SameAs(next) = self.nodes[root.0] {
            root = next;
        }
        let mut passed = ty;
        while let Node::SameAs(next) = &mut self.nodes[passed.0] {
            passed = std::mem::replace(next, root);
        }
        root
    }

    pub fn shape(&mut self, ty: TypeId) -> Option<Shape> {
        let root = self.root(ty);
        if let Node::Known { shape, .. } = self.nodes[root.0] { Some(shape) } else { None }
    }

    /// Makes `found` have the type `wanted`, or reports the clash. `subject` is what wants it, such as "`score`".
    pub fn require(&mut self, wanted: TypeId, found: Typed, subject: &str) {
        self.unify_or_report(wanted, found, subject);
        self.wake();
    }

    pub fn demand(&mut self, demand: Demand) {
        let id = self.demands.len();
        let watched = match &demand {
            Demand::Sum { left, right, result, .. } => vec![left.ty, right.ty, *result],
            Demand::Store { variable, value, .. } => vec![*variable, value.ty],
            Demand::Visibility(value) => vec![value.ty],
        };
        for ty in watched {
            let root = self.root(ty);
            if let Node::Unknown { waiting, .. } = &mut self.nodes[root.0] {
                waiting.push(id);
            }
        }
        self.demands.push(Some(demand));
        self.woken.push(id);
        self.wake();
    }

    /// Settles what the program leaves open, such as the parameters of a function that nothing calls.
    pub fn settle(&mut self) {
        // An append says most about the types involved, so those go first.
        for appends_only in [true, false] {
            for id in 0..self.demands.len() {
                let is_append = match self.demands[id] {
                    Some(Demand::Store { variable, .. }) => self.shape(variable).is_some(),
                    _ => false,
                };
                if is_append || !appends_only {
                    self.attempt(id, true);
                    self.wake();
                }
            }
        }
    }

    /// The final type of a handle. One that nothing decided is an int.
    pub fn resolve(&mut self, ty: TypeId) -> Type {
        match self.shape(ty) {
            Some(Shape::One(scalar)) => Type::One(scalar),
            Some(Shape::List(element)) => match self.shape(element) {
                Some(Shape::One(scalar)) => Type::List(scalar),
                _ => Type::List(Scalar::Int),
            },
            Some(Shape::Faulty) | None => Type::One(Scalar::Int),
        }
    }

    pub fn resolve_all(&mut self) -> Vec<Type> {
        (0..self.nodes.len()).map(|index| self.resolve(TypeId(index))).collect()
    }

    fn wake(&mut self) {
        while let Some(id) = self.woken.pop() {
            self.attempt(id, false);
        }
    }

    /// Meets a demand if enough is known, or in any case if `must`.
    fn attempt(&mut self, id: usize, must: bool) {
        let Some(demand) = self.demands[id].take() else { return };
        let is_met = match &demand {
            &Demand::Sum { left, right, result, operator } => self.sum(left, right, result, operator, must),
            Demand::Store { variable, name, value } => self.store(*variable, name, *value, must),
            &Demand::Visibility(value) => {
                let shape = self.shape(value.ty);
                if shape != Some(Shape::One(Scalar::Int)) && (shape.is_some() || must) {
                    self.unify_or_report(BOOL, value, "a visibility");
                }
                shape.is_some() || must
            }
        };
        if !is_met {
            self.demands[id] = Some(demand);
        }
    }

    fn sum(&mut self, left: Typed, right: Typed, result: TypeId, operator: Span, must: bool) -> bool {
        const AN_INT: Option<Shape> = Some(Shape::One(Scalar::Int));
        const A_STRING: Option<Shape> = Some(Shape::One(Scalar::Text));
        let outcome = match (self.shape(left.ty), self.shape(right.ty), self.shape(result)) {
            (Some(Shape::Faulty), ..) | (_, Some(Shape::Faulty), _) => FAULTY,
            (A_STRING, ..) | (_, A_STRING, _) => TEXT,
            (AN_INT, AN_INT, _) => INT,
            (Some(_), Some(_), _) => {
                self.report_sum(left, right, operator);
                FAULTY
            }
            (.., AN_INT) => INT,
            (None, None, A_STRING) if !must => return false,
            (None | AN_INT, None | AN_INT, None) if !must => return false,
            (None | AN_INT, None | AN_INT, shape) if shape != A_STRING => INT,
            (None, ..) => {
                self.unify(TEXT, left.ty, operator);
                TEXT
            }
            _ => {
                self.unify(TEXT, right.ty, operator);
                TEXT
            }
        };
        if outcome == INT {
            self.unify_or_report(INT, left, "this side of `+`");
            self.unify_or_report(INT, right, "this side of `+`");
        }
        self.unify_or_report(result, Typed { ty: outcome, span: left.span.to(right.span) }, "the result of `+`");
        true
    }

    fn store(&mut self, variable: TypeId, name: &str, value: Typed, must: bool) -> bool {
        match (self.shape(variable), self.shape(value.ty)) {
            (Some(Shape::List(_)), None) | (None, None | Some(Shape::One(_))) if !must => return false,
            (Some(Shape::List(element)), None | Some(Shape::One(_))) => {
                self.unify_or_report(element, value, &format!("an element of {}", quote(name)));
            }
            _ => self.unify_or_report(variable, value, &quote(name)),
        }
        true
    }

    /// Types that are both known stay apart, so that each keeps its own origin.
    fn unify(&mut self, first: TypeId, second: TypeId, cause: Span) -> bool {
        let (first, second) = (self.root(first), self.root(second));
        match (self.shape(first), self.shape(second)) {
            _ if first == second => true,
            (None, None) => {
                self.merge(first, second);
                true
            }
            (None, Some(shape)) => self.bind(first, shape, cause),
            (Some(shape), None) => self.bind(second, shape, cause),
            (Some(Shape::List(left)), Some(Shape::List(right))) => self.unify(left, right, cause),
            (left, right) => left == right || left == Some(Shape::Faulty) || right == Some(Shape::Faulty),
        }
    }

    fn merge(&mut self, kept: TypeId, merged: TypeId) {
        if let Node::Unknown { is_element: was_element, waiting: mut moved } =
            std::mem::replace(&mut self.nodes[merged.0], Node::SameAs(kept))
            && let Node::Unknown { is_element, waiting } = &mut self.nodes[kept.0]
        {
            *is_element |= was_element;
            if moved.len() > waiting.len() {
                std::mem::swap(&mut moved, waiting);
            }
            waiting.append(&mut moved);
        }
    }

    fn bind(&mut self, unknown: TypeId, shape: Shape, cause: Span) -> bool {
        if let Node::Unknown { is_element, waiting } = &mut self.nodes[unknown.0] {
            if *is_element && matches!(shape, Shape::List(_)) {
                return false;
            }
            self.woken.extend(waiting.drain(..).rev());
        }
        self.nodes[unknown.0] = Node::Known { shape, origin: Some(cause) };
        true
    }
}
