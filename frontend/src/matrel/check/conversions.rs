//! Where a value of one type may stand for another, and what to say where it may not.

use super::{Checker, sets};
use crate::matrel::checked::{Argument, Content, Expr, ExprKind, SetBuiltIn, Type};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span};

pub const HINT_FOR_PLAYER: &str = "A player is a name. The number of the one to move is `seat`, from 1.";

/// Where ints and strings convert. Each holds the span that names it.
#[derive(Clone, Copy)]
pub enum Destination {
    Place(Span),
    LoopVariable(Span),
    MoveParameter(Span),
    Parameter(Span),
    Field(Span),
    Result(Span),
    /// Of a list.
    Element,
}

/// A checked value, with the span of all that was written for it. Its own span leaves out brackets around it, as its
/// own run-time errors must; a conversion's takes them in.
pub struct Value {
    pub expr: Expr,
    pub ty: Type,
    pub span: Span,
}

impl Value {
    pub fn new(expr: Expr) -> Value {
        Value { ty: expr.ty, span: expr.span, expr }
    }

    pub fn wrap(self, kind: fn(Box<Expr>) -> ExprKind, ty: Type) -> Value {
        Value::new(Expr { kind: kind(self.expr.into()), ty, span: self.span })
    }
}

impl Checker<'_> {
    pub(super) fn default_of(&self, ty: Type, span: Span) -> Expr {
        let zero = || Box::new(self.default_of(Type::Int, span));
        let kind = match ty {
            Type::Int | Type::Nothing => ExprKind::Int(0),
            Type::Float => ExprKind::Float(0.0),
            Type::Boolean => ExprKind::Boolean(false),
            Type::String => ExprKind::String("".into()),
            Type::Cell => ExprKind::Cell { row: zero(), column: zero() },
            Type::Cells => sets::on_sets(SetBuiltIn::Default, Vec::new()),
            Type::Matrix(_) => ExprKind::NewMatrix(zero()),
            Type::List(_) => ExprKind::List(Vec::new()),
            Type::Record(record) => {
                let sound = self.records[record].fields.iter().filter(|field| field.ty != Type::Nothing);
                let values = sound.map(|field| self.default_of(field.ty, span));
                ExprKind::Record(values.map(|value| Argument { value, parse_as_int: None }).collect())
            }
        };
        Expr { kind, ty, span }
    }

    /// Makes an int of a boolean or the reverse, in an appendix function.
    pub(super) fn mix(&self, value: Value, wanted: Type) -> Value {
        match (value.ty, wanted) {
            (Type::Boolean, Type::Int) if self.in_appendix_function() => value.wrap(ExprKind::BooleanToInt, wanted),
            (Type::Int, Type::Boolean) if self.in_appendix_function() => value.wrap(ExprKind::IntToBoolean, wanted),
            _ => value,
        }
    }

    /// The same for a boolean that must agree with an int.
    pub(super) fn mix_pair(&self, left: Value, right: Value) -> (Value, Value) {
        let has_int = left.ty == Type::Int || right.ty == Type::Int;
        if has_int { (self.mix(left, Type::Int), self.mix(right, Type::Int)) } else { (left, right) }
    }

    pub(super) fn expect(&mut self, expr: &ast::Expr, wanted: Type, user: &str) -> Option<Expr> {
        let value = self.value_for(expr, Some(wanted))?;
        self.require(value, wanted, user)
    }

    /// The value, if it has the type that `user` needs.
    pub(super) fn require(&mut self, value: Value, wanted: Type, user: &str) -> Option<Expr> {
        let value = self.mix(value, wanted);
        if value.expr.fits(wanted) {
            return Some(value.expr.fitted(wanted));
        }
        let title = format!("{user} needs {}, but this is {}", self.a(wanted), self.a(value.ty));
        self.fail(self.mismatch(title, &value, wanted))
    }

    /// An expression, as it is stored in something of the type `wanted`.
    pub(super) fn stored(&mut self, expr: &ast::Expr, wanted: Type, destination: Destination) -> Option<Expr> {
        if wanted == Type::Nothing {
            return self.discard(expr);
        }
        let value = self.value_for(expr, Some(wanted))?;
        self.convert(value, wanted, destination)
    }

    pub(super) fn convert(&mut self, value: Value, wanted: Type, destination: Destination) -> Option<Expr> {
        let value = self.mix(value, wanted);
        let takes_size =
            wanted.is_matrix() && matches!(destination, Destination::Place(_) | Destination::LoopVariable(_));
        let converted = match (value.ty, wanted) {
            (_, Type::Nothing) => return None,
            _ if value.expr.fits(wanted) => return Some(value.expr.fitted(wanted)),
            (Type::Int, Type::String) => value.wrap(ExprKind::Text, wanted),
            (Type::String, Type::Int) => value.wrap(ExprKind::ParseInt, wanted),
            (Type::Int | Type::Cell, _) if takes_size => value.wrap(ExprKind::NewMatrix, wanted),
            (_, Type::Matrix(Content::String)) if takes_size && value.expr.fits(Type::STRINGS) => {
                Value { expr: value.expr.fitted(Type::STRINGS), ..value }.wrap(ExprKind::NewMatrix, wanted)
            }
            _ => return self.fail(self.misfit(&value, wanted, destination)),
        };
        Some(converted.expr)
    }

    fn misfit(&self, value: &Value, wanted: Type, destination: Destination) -> Diagnostic {
        let (wanted_is, found) = (self.a(wanted), self.a(value.ty));
        let (prefix, span, verb) = match destination {
            Destination::Place(span) => ("", span, "holds"),
            Destination::Parameter(span) => ("the parameter ", span, "takes"),
            Destination::Field(span) => ("the field ", span, "holds"),
            Destination::Result(span) => ("", span, "returns"),
            Destination::LoopVariable(span) => {
                let title = format!("{} holds {wanted_is}, but this gives {found} on each trip", self.quote(span));
                let hint =
                    "Leave out the type. A matrix gives the positions of its cells: `for at in m printOut m[at]`.";
                return Diagnostic::error(title, value.span, format!("gives {found}")).hint(hint);
            }
            Destination::MoveParameter(span) => {
                let title = format!("{} holds {wanted_is}, but its domain gives {found}", self.quote(span));
                let error = Diagnostic::error(title, value.span, format!("gives {found}"));
                return error.note("A range gives ints, a list its elements, and a set or a matrix its cells.");
            }
            Destination::Element => {
                return self.mismatch(
                    format!("each element of this list is {wanted_is}, but this is {found}"),
                    value,
                    wanted,
                );
            }
        };
        let title = format!("{prefix}{} {verb} {wanted_is}, but this is {found}", self.quote(span));
        self.mismatch(title, value, wanted).also(span, format!("{verb} {wanted_is}"))
    }

    pub(super) fn as_text(&mut self, value: Value) -> Option<Expr> {
        match value.ty {
            Type::String => Some(value.expr),
            Type::Matrix(_) => {
                let error = Diagnostic::error("a matrix cannot be turned into text", value.span, "a matrix");
                self.fail(error.hint("Draw it with `printMatrix`, or name one cell: `m[row][column]`."))
            }
            _ => Some(value.wrap(ExprKind::Text, Type::String).expr),
        }
    }

    pub(super) fn mismatch(&self, title: String, value: &Value, wanted: Type) -> Diagnostic {
        Diagnostic {
            hint: self.conversion_hint(value, wanted),
            ..Diagnostic::error(title, value.span, self.a(value.ty))
        }
    }

    pub(super) fn conversion_hint(&self, value: &Value, wanted: Type) -> Option<String> {
        let hint = match (value.ty, wanted) {
            _ if let Some(hint) = sets::conversion_hint(value.ty, wanted) => hint,
            (Type::String, Type::Int) if value.expr.is_player() => HINT_FOR_PLAYER,
            (Type::String, Type::Int | Type::Float) if value.expr.is_element() => {
                "The cells of a `matrix` hold strings. Declare an `int matrix`, or write `number m[r][c]`."
            }
            (Type::String, Type::Int) => "`number s` gives the int that a string spells.",
            (Type::String, Type::Float) => "A string never becomes a float. `number s` gives the int that it spells.",
            (Type::Float, Type::Int) => "Make an int of it with `floor x` or `round x`.",
            (Type::Int, Type::Boolean) => "Compare it with something, as in `n != 0`, or write `true` or `false`.",
            (Type::String, Type::Boolean) => {
                "Compare it with something, as in `s == \"X\"`. `true` and `false` have no quotes."
            }
            (Type::List(_), Type::Boolean) => "To test whether it has elements, write `!isEmpty xs`.",
            (Type::Matrix(_), Type::String) => "Name one cell of it: `m[row][column]`.",
            (Type::List(_), Type::String) => "Pick one element, `xs[i]`, or join them all: `join xs \" \"`.",
            (_, Type::String) => "Join it to a string to get its text: `\"\" + value`.",
            (Type::Cell, Type::Boolean) => "To test a cell, write `c in s` or `c not in s`.",
            (Type::Boolean, Type::Int) => "Choose the number: `condition ? 1 : 0`.",
            (Type::Cell, Type::Int) => "The parts of a cell are `c:row` and `c:column`.",
            (Type::Matrix(_), Type::Matrix(_)) => {
                "Neither kind of matrix converts to the other. Declare both alike, or copy the cells one by one."
            }
            (Type::String, Type::Matrix(_)) => {
                "A matrix is made from a size, `m = 3`, and filled with `m[][] = \"X\"`."
            }
            (Type::Int | Type::Cell, Type::Matrix(_)) => "Declare a matrix of that size, `matrix m = 3`, and use that.",
            (Type::List(_), Type::Matrix(_)) => {
                "A matrix is declared with a size, as in `6,7`; a `matrix` also with a list of strings, one for each row."
            }
            (Type::Int, Type::Cell) => "A cell is a row and a column: `2,3`, or `{2,3}` as an operand or in a list.",
            (Type::Matrix(_), Type::Int) => "The size of a matrix is `rowCount m`.",
            (Type::List(list), _) if list.element() == wanted => "Pick one element: `xs[i]`.",
            (Type::List(_), Type::List(_)) => "A list does not convert as a whole. Copy it with `for` and `append`.",
            (Type::String, Type::List(_)) if matches!(value.expr.kind, ExprKind::Join(_)) => {
                "A call ends with its last operand, so `f a + b` is `{f a} + b`. For one operand, write `f(a + b)`."
            }
            (_, Type::List(_)) => "A list goes in square brackets, `[a, b]`, and `repeat value n` makes a long one.",
            (_, Type::Record(record)) => return Some(format!("Make one with `{}(…)`.", self.records[record].name)),
            _ => return None,
        };
        Some(hint.to_owned())
    }
}
