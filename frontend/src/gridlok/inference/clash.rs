//! Words a clash of types, showing both the place that wants one type and the place that decided the other.

use super::{Inference, Node, Shape, Typed};
use crate::gridlok::checked::{Scalar, TypeId};
use crate::{Diagnostic, Span};

impl Inference {
    pub(super) fn unify_or_report(&mut self, wanted: TypeId, found: Typed, subject: &str) {
        if self.unify(wanted, found.ty, found.span) {
            return;
        }
        if self.shape(wanted).is_none() || self.shape(found.ty).is_none() {
            let error = Diagnostic::error("a list cannot hold lists", found.span, "this would put one list in another");
            self.errors.push(error.note("The elements of a list are ints, strings, booleans or pieces."));
            return;
        }
        let (wanted_name, found_name) = (self.describe(wanted), self.describe(found.ty));
        let title = format!("{subject} must be {wanted_name}, but this is {found_name}");
        let mut error = Diagnostic::error(title, found.span, format!("this is {found_name}"));
        if let Some(origin) = self.origin(wanted).filter(|&origin| origin != found.span) {
            error = error.also(origin, format!("this made it {wanted_name}"));
            error = error.note("Each variable, parameter, result and list has one type throughout the program.");
        }
        let error = self.with_origin(error, found);
        let hint = self.conversion_hint(wanted, found.ty);
        self.errors.push(Diagnostic { hint, ..error });
    }

    /// Makes the two sides of `==` or `!=` have one type, or reports the clash.
    pub fn require_alike(&mut self, left: Typed, right: Typed, operator: Span) {
        if !self.unify(left.ty, right.ty, left.span.to(right.span)) {
            let error = self.operand_clash("compare", left, right, operator).note("Both sides must have one type.");
            let hint = self.conversion_hint(left.ty, right.ty);
            self.errors.push(Diagnostic { hint, ..error });
        }
        self.wake();
    }

    pub(super) fn report_sum(&mut self, left: Typed, right: Typed, operator: Span) {
        let error = self.operand_clash("add", left, right, operator);
        self.errors.push(error.note("`+` adds two ints, or joins a string and any other value."));
    }

    fn operand_clash(&mut self, verb: &str, left: Typed, right: Typed, operator: Span) -> Diagnostic {
        let title = format!("cannot {verb} {} and {}", self.describe(left.ty), self.describe(right.ty));
        [left, right].into_iter().fold(Diagnostic::error(title, operator, ""), |error, side| {
            let error = error.also(side.span, format!("this is {}", self.describe(side.ty)));
            self.with_origin(error, side)
        })
    }

    /// Points at what gave this code its type, if that is elsewhere.
    fn with_origin(&mut self, error: Diagnostic, code: Typed) -> Diagnostic {
        match self.origin(code.ty).filter(|origin| !code.span.touches(origin.start)) {
            Some(origin) => error.also(origin, format!("it is {} because of this", self.describe(code.ty))),
            None => error,
        }
    }

    fn origin(&mut self, ty: TypeId) -> Option<Span> {
        let root = self.root(ty);
        if let Node::Known { origin, .. } = self.nodes[root.0] { origin } else { None }
    }

    /// With its article: "an int", "a list of strings".
    fn describe(&mut self, ty: TypeId) -> String {
        match self.shape(ty) {
            Some(Shape::One(Scalar::Int)) => "an int".to_owned(),
            Some(Shape::One(scalar)) => format!("a {scalar}"),
            Some(Shape::List(element)) if self.shape(element).is_none() => "a list".to_owned(),
            Some(Shape::List(_)) => format!("a {}", self.resolve(ty)),
            Some(Shape::Faulty) | None => "a value".to_owned(),
        }
    }

    fn conversion_hint(&mut self, wanted: TypeId, found: TypeId) -> Option<String> {
        let (Shape::One(wanted), Shape::One(found)) = (self.shape(wanted)?, self.shape(found)?) else { return None };
        let hint = match (wanted, found) {
            (Scalar::Text, Scalar::Piece) | (Scalar::Piece, Scalar::Text) => {
                "A piece is not its name. Write `.name` after the piece to get that."
            }
            (Scalar::Text, _) => "`\"\" + value` gives any value as text.",
            (Scalar::Bool, Scalar::Int) => "Compare the number with something, as in `n != 0`.",
            (Scalar::Bool, Scalar::Piece) => "Write `!= empty` after it to ask whether there is a piece.",
            _ => return None,
        };
        Some(hint.to_owned())
    }
}
