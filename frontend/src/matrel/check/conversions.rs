//! Where a value of one type may stand for another, and what to say where it may not.

use super::Checker;
use crate::matrel::checked::{Expr, ExprKind, Type};
use crate::matrel::syntax::ast;
use crate::matrel::vocabulary::a;
use crate::{Diagnostic, Span};

/// Where ints and strings convert. Each holds the span that names it.
#[derive(Clone, Copy)]
pub enum Destination {
    Place(Span),
    Parameter(Span),
    Result(Span),
}

impl Expr {
    pub(super) fn default_of(ty: Type, span: Span) -> Expr {
        let zero = || Box::new(Expr::default_of(Type::Int, span));
        let kind = match ty {
            Type::Int | Type::Nothing => ExprKind::Int(0),
            Type::Boolean => ExprKind::Boolean(false),
            Type::String => ExprKind::String("".into()),
            Type::Cell => ExprKind::Cell { row: zero(), column: zero() },
            Type::Matrix => ExprKind::BlankMatrix(zero()),
        };
        Expr { kind, ty, span }
    }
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
    /// Makes an int of a boolean or the reverse, in an appendix function.
    pub(super) fn mix(&self, value: Value, wanted: Type) -> Value {
        match (value.ty, wanted) {
            (Type::Boolean, Type::Int) if self.in_appendix_function() => value.wrap(ExprKind::BooleanToInt, wanted),
            (Type::Int, Type::Boolean) if self.in_appendix_function() => value.wrap(ExprKind::IntToBoolean, wanted),
            _ => value,
        }
    }

    pub(super) fn expect(&mut self, expr: &ast::Expr, wanted: Type, user: &str) -> Option<Expr> {
        let value = self.value(expr)?;
        self.require(value, wanted, user)
    }

    /// The value, if it has the type that `user` needs.
    pub(super) fn require(&mut self, value: Value, wanted: Type, user: &str) -> Option<Expr> {
        let value = self.mix(value, wanted);
        if value.ty == wanted {
            return Some(value.expr);
        }
        let title = format!("{user} needs {}, but this is {}", a(wanted), a(value.ty));
        self.fail(mismatch(title, &value, wanted))
    }

    pub(super) fn convert(&mut self, value: Value, wanted: Type, destination: Destination) -> Option<Expr> {
        let value = self.mix(value, wanted);
        let converted = match (value.ty, wanted, destination) {
            (found, _, _) if found == wanted => value,
            (Type::Int, Type::String, _) => value.wrap(ExprKind::Text, wanted),
            (Type::String, Type::Int, _) => value.wrap(ExprKind::ParseInt, wanted),
            (Type::Int, Type::Matrix, Destination::Place(_)) => value.wrap(ExprKind::BlankMatrix, wanted),
            (found, _, Destination::Place(span) | Destination::Parameter(span) | Destination::Result(span)) => {
                let (prefix, verb) = match destination {
                    Destination::Place(_) => ("", "holds"),
                    Destination::Parameter(_) => ("the parameter ", "takes"),
                    Destination::Result(_) => ("", "returns"),
                };
                let title = format!("{prefix}{} {verb} {}, but this is {}", self.quote(span), a(wanted), a(found));
                return self.fail(mismatch(title, &value, wanted).also(span, format!("{verb} {}", a(wanted))));
            }
        };
        Some(converted.expr)
    }

    pub(super) fn as_text(&mut self, value: Value) -> Option<Expr> {
        match value.ty {
            Type::String => Some(value.expr),
            Type::Matrix => {
                let error = Diagnostic::error("a matrix cannot be turned into text", value.span, "a matrix");
                self.fail(error.hint("Draw it with `printMatrix`, or name one cell: `m[row][column]`."))
            }
            _ => Some(value.wrap(ExprKind::Text, Type::String).expr),
        }
    }
}

pub fn mismatch(title: String, value: &Value, wanted: Type) -> Diagnostic {
    Diagnostic { hint: conversion_hint(value, wanted), ..Diagnostic::error(title, value.span, a(value.ty)) }
}

pub fn conversion_hint(value: &Value, wanted: Type) -> Option<String> {
    let is_element = matches!(value.expr.kind, ExprKind::Element { .. });
    let hint = match (value.ty, wanted) {
        (Type::String, Type::Int) if is_element => {
            "The cells of a matrix hold strings. Store one in an int to use it as a number: `int n = m[r][c]`."
        }
        (Type::String, Type::Int) => "A string becomes a number when it is stored in an int: `int n = s`.",
        (Type::Int, Type::Boolean) => "Compare it with something, as in `n != 0`, or write `true` or `false`.",
        (Type::String, Type::Boolean) => {
            "Compare it with something, as in `s == \"X\"`. `true` and `false` have no quotes."
        }
        (Type::Boolean | Type::Cell, Type::String) => "Join it to a string to get its text: `\"\" + value`.",
        (Type::Boolean, Type::Int) => "Choose the number with an `if`.",
        (Type::Cell, Type::Int) => "The parts of a cell are `c:row` and `c:column`.",
        (Type::Cell, Type::Matrix) => "A matrix is square, so its size is one number: `matrix m = 3`.",
        (Type::String, Type::Matrix) => "A matrix is made from a size, `m = 3`, and filled with `m[][] = \"X\"`.",
        (Type::Int, Type::Matrix) => "Declare a matrix of that size, `matrix m = 3`, and use that.",
        (Type::Int, Type::Cell) => "A cell is a row and a column: `2,3`, or `{2,3}` as an operand.",
        (Type::Matrix, Type::Int) => "The size of a matrix is `rowCount m`.",
        (Type::Matrix, Type::String) => "Name one cell of it: `m[row][column]`.",
        _ => return None,
    };
    Some(hint.to_owned())
}
