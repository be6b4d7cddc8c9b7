//! Expressions.

use super::Checker;
use super::scope::Access;
use crate::gridlok::ast::{self, Suffix, Word};
use crate::gridlok::checked::{Coordinates, Expr, ExprKind, Field, Link, Operator, TypeId};
use crate::gridlok::inference::{BOOL, Demand, FAULTY, INT, PIECE, Shape, TEXT, Typed};
use crate::gridlok::vocabulary::{self, BUILT_INS, PREDEFINED, Predefined};
use crate::syntax_error::quote;
use crate::{Diagnostic, Severity, Span};

const FIELDS: [(&str, Field, TypeId); 6] = [
    ("name", Field::Name, TEXT),
    ("visible", Field::Visible, BOOL),
    ("owner", Field::Owner, TEXT),
    ("row", Field::Row, INT),
    ("col", Field::Column, INT),
    ("length", Field::Length, INT),
];

impl Expr {
    /// Stands in for an expression that has an error.
    pub(super) fn faulty(span: Span) -> Expr {
        Expr { kind: ExprKind::Empty, ty: FAULTY, span }
    }

    pub(super) fn typed(&self) -> Typed {
        Typed { ty: self.ty, span: self.span }
    }
}

impl Checker {
    /// An expression that must have this type, because `subject` does.
    pub(super) fn expect(&mut self, expr: &ast::Expr, ty: TypeId, subject: &str) -> Expr {
        let checked = self.expression(expr);
        self.types.require(ty, checked.typed(), subject);
        checked
    }

    pub(super) fn expression(&mut self, expr: &ast::Expr) -> Expr {
        let span = expr.span;
        let (kind, ty) = match &expr.kind {
            &ast::ExprKind::Int(digits) => self.int(i128::from(digits), span),
            &ast::ExprKind::Bool(truth) => (ExprKind::Bool(truth), BOOL),
            ast::ExprKind::Text(text) => (ExprKind::Text(text.clone()), TEXT),
            ast::ExprKind::Empty => (ExprKind::Empty, PIECE),
            ast::ExprKind::Name(name) => self.name(name, span).unwrap_or((ExprKind::Empty, FAULTY)),
            ast::ExprKind::Call(call) => return self.call_value(call).unwrap_or(Expr::faulty(span)),
            ast::ExprKind::Square(row, column) => (ExprKind::Square(Box::new(self.coordinates(row, column))), PIECE),
            ast::ExprKind::Suffixed(atom, suffixes) => {
                let atom = self.expression(atom);
                return suffixes.iter().fold(atom, |value, suffix| self.suffix(value, suffix));
            }
            ast::ExprKind::Not(operand) => {
                (ExprKind::Not(Box::new(self.expect(operand, BOOL, "what follows `!`"))), BOOL)
            }
            ast::ExprKind::Negate(operand) => match operand.kind {
                ast::ExprKind::Int(digits) => self.int(-i128::from(digits), span),
                _ => (ExprKind::Negate(Box::new(self.expect(operand, INT, "what follows `-`"))), INT),
            },
            ast::ExprKind::Chain(first, links) => self.chain(first, links),
        };
        Expr { kind, ty, span }
    }

    fn int(&mut self, value: i128, span: Span) -> (ExprKind, TypeId) {
        let fitted = i32::try_from(value).unwrap_or_else(|_| {
            let error = Diagnostic::error("this number does not fit an int", span, "");
            self.diagnostics.push(error.note("An int goes from -2147483648 to 2147483647."));
            0
        });
        (ExprKind::Int(fitted), INT)
    }

    fn name(&mut self, name: &str, span: Span) -> Option<(ExprKind, TypeId)> {
        if let Some((place, ty)) = self.variable(name, span, Access::Read) {
            return Some((ExprKind::Variable(place), ty));
        }
        let Some(entry) = vocabulary::find(&PREDEFINED, name) else {
            if self.functions_by_name.contains_key(name) || vocabulary::find(&BUILT_INS, name).is_some() {
                let hint = format!("Call it with braces: {}.", quote(&format!("{name}{{…}}")));
                self.error(format!("{} is a function", quote(name)), span, "it is used like a variable", hint);
            } else {
                self.unknown_name(name, span, "variable");
            }
            return None;
        };
        if matches!(entry.meaning, Predefined::PieceRow | Predefined::PieceColumn) {
            self.use_this_piece(entry.name, span);
        }
        Some(match entry.meaning {
            Predefined::Rows => (ExprKind::Int(self.rows), INT),
            Predefined::Columns => (ExprKind::Int(self.columns), INT),
            Predefined::Turn => (ExprKind::Turn, TEXT),
            Predefined::TurnCount => (ExprKind::TurnCount, INT),
            Predefined::PieceRow => (ExprKind::PieceRow, INT),
            Predefined::PieceColumn => (ExprKind::PieceColumn, INT),
        })
    }

    pub(super) fn coordinates(&mut self, row: &ast::Expr, column: &ast::Expr) -> Coordinates {
        Coordinates {
            row: self.coordinate(row, "row", self.rows),
            column: self.coordinate(column, "column", self.columns),
        }
    }

    pub(super) fn coordinate(&mut self, coordinate: &ast::Expr, noun: &str, count: i32) -> Expr {
        let checked = self.expect(coordinate, INT, &format!("a {noun}"));
        if let ExprKind::Int(number) = checked.kind
            && !(0..count).contains(&number)
        {
            let title = format!("{noun} {number} is always off the board");
            let warning = Diagnostic::warning(title, checked.span, "the game will stop with an error here");
            self.diagnostics.push(warning.note(format!("This board's {noun}s go from 0 to {}.", count - 1)));
        }
        checked
    }

    /// The type of the elements of something that must be a list.
    pub(super) fn element_type(&mut self, list: Typed, subject: &str) -> TypeId {
        match self.types.shape(list.ty) {
            Some(Shape::List(element)) => element,
            shape => {
                let (wanted, element) = self.types.list();
                self.types.require(wanted, list, subject);
                if shape.is_none() && self.types.shape(list.ty).is_some() { element } else { FAULTY }
            }
        }
    }

    /// After an error the value is dropped, so that a long run of wrong suffixes does not make a deep tree.
    fn suffix(&mut self, value: Expr, suffix: &Suffix) -> Expr {
        let (Suffix::Index(_, end) | Suffix::Field(Word { span: end, .. })) = suffix;
        let span = value.span.to(*end);
        let errors_before = self.types.errors.len();
        let was_faulty = self.types.shape(value.ty) == Some(Shape::Faulty);
        let result = match suffix {
            Suffix::Index(index, _) => {
                let element = self.element_type(value.typed(), "what is indexed");
                Some((element, ExprKind::Element(Box::new(value), Box::new(self.expect(index, INT, "an index")))))
            }
            Suffix::Field(name) => self.field(value, name),
        };
        match result {
            Some((ty, kind)) if !was_faulty && self.types.errors.len() == errors_before => Expr { kind, ty, span },
            _ => Expr::faulty(span),
        }
    }

    fn field(&mut self, value: Expr, name: &Word) -> Option<(TypeId, ExprKind)> {
        let Some(&(_, field, ty)) = FIELDS.iter().find(|(known, ..)| *known == name.text) else {
            let error =
                Diagnostic::error(format!("nothing has a {}", quote(&format!(".{}", name.text))), name.span, "")
                    .note("A piece has `.name`, `.visible`, `.owner`, `.row` and `.col`. A list has `.length`.");
            self.diagnostics.push(error.suggest(self.nearest(&name.text, FIELDS.iter().map(|field| field.0))));
            return None;
        };
        self.uses.owner |= field == Field::Owner;
        let subject = format!("what comes before `.{}`", name.text);
        if field == Field::Length {
            self.element_type(value.typed(), &subject);
        } else {
            self.types.require(PIECE, value.typed(), &subject);
        }
        Some((ty, ExprKind::Field(Box::new(value), field)))
    }

    fn chain(&mut self, first: &ast::Expr, links: &[ast::Link]) -> (ExprKind, TypeId) {
        let first = self.expression(first);
        let mut left = first.typed();
        let mut checked = Vec::new();
        for &ast::Link { operator, span, ref operand } in links {
            let operand = self.expression(operand);
            let ty = self.operation(left, operator, span, &operand);
            if checked.is_empty() && matches!(operator, Operator::Equal | Operator::NotEqual) {
                self.check_compared_name(&first, &operand);
                self.check_compared_name(&operand, &first);
            }
            left = Typed { ty, span: left.span.to(operand.span) };
            checked.push(Link { operator, span, operand, ty });
        }
        (ExprKind::Chain(Box::new(first), checked), left.ty)
    }

    fn operation(&mut self, left: Typed, operator: Operator, span: Span, right: &Expr) -> TypeId {
        use Operator::*;
        let (operands, subject, result) = match operator {
            Add => {
                let result = self.types.unknown();
                self.types.demand(Demand::Sum { left, right: right.typed(), result, operator: span });
                return result;
            }
            Equal | NotEqual => {
                self.types.require_alike(left, right.typed(), span);
                return BOOL;
            }
            Or => (BOOL, "each side of `OR`", BOOL),
            And => (BOOL, "each side of `AND`", BOOL),
            Less | LessOrEqual | Greater | GreaterOrEqual => (INT, "each side of this comparison", BOOL),
            Subtract | Multiply | Divide | Remainder => (INT, "each side of this arithmetic", INT),
        };
        let errors_before = self.types.errors.len();
        self.types.require(operands, left, subject);
        if self.types.errors.len() == errors_before {
            self.types.require(operands, right.typed(), subject);
        }
        if matches!((operator, &right.kind), (Divide | Remainder, ExprKind::Int(0))) {
            self.diagnostics.push(Diagnostic::warning(
                "this divides by zero",
                span,
                "the game will stop with an error here",
            ));
        }
        result
    }

    /// Warns of `p.name == "mine"` where no piece has that name.
    fn check_compared_name(&mut self, named: &Expr, literal: &Expr) {
        let ExprKind::Text(text) = &literal.kind else { return };
        let roster = match named.kind {
            ExprKind::Field(..) if text.is_empty() => return,
            ExprKind::Field(_, Field::Name) => &mut self.kinds,
            ExprKind::Field(_, Field::Owner) | ExprKind::Turn => &mut self.players,
            _ => return,
        };
        roster.require(text, literal.span, Severity::Warning, &mut self.diagnostics);
    }
}
