//! Checks a call of a built-in against its row of the table.

use super::Checker;
use super::conversions::{Destination, Value};
use super::places::Store;
use crate::matrel::built_ins::{Gives, Row, Rule, Takes};
use crate::matrel::checked::{Change, Expr, ExprKind, Type};
use crate::matrel::syntax::ast;
use crate::matrel::vocabulary::constant_changed;
use crate::{Diagnostic, Span};

impl Checker<'_> {
    /// The built-in that a called name stands for, unless it has given way to a function or a record.
    pub(super) fn built_in_named(&self, name: Span) -> Option<&'static Row> {
        let row = self.files.dialect.built_in(self.text(name));
        row.filter(|_| self.function_named(name).or(self.record_named(name)).is_none())
    }

    pub(super) fn call_built_in(
        &mut self,
        row: &Row,
        name: Span,
        operands: &[ast::Expr],
        goal: Option<Type>,
    ) -> Option<(ExprKind, Type)> {
        self.count_arguments(name, row.operand_count(), operands.len(), row.form)?;
        match row.rule {
            Rule::Call(built_in, takes, gives) => {
                let operands = self.built_in_operands(name, operands, takes, None)?;
                let ty = gives.given(operands.first().map(|first| first.ty))?;
                Some((ExprKind::BuiltIn { built_in, operands }, ty))
            }
            Rule::Change(change, takes, gives) => self.change(change, name, operands, takes, gives),
            Rule::Repeat => self.repeated(operands, goal),
            Rule::ParseInt => Some((
                ExprKind::ParseInt(self.expect(&operands[0], Type::String, &self.quote(name))?.into()),
                Type::Int,
            )),
            Rule::Compare(operator) => {
                let (left, right) = (self.value(&operands[0]), self.value(&operands[1]));
                self.compare(operator, name, left?, right?)
            }
            Rule::Query(kind) => self.prefix_query(kind, name, operands),
            Rule::CellsOf(_) => self.cells_of(name, operands),
            Rule::Directions(steps) => Some((self.directions(name, steps)?, Type::CELL_LIST)),
            Rule::Players => Some((self.list_of_players(name)?, Type::STRINGS)),
            Rule::Print | Rule::Statement => self.fail(self.returns_nothing(name)),
        }
    }

    /// `element` is the type of the elements of the list that is being changed.
    fn built_in_operands(
        &mut self,
        name: Span,
        operands: &[ast::Expr],
        takes: &[Takes],
        element: Option<Type>,
    ) -> Option<Vec<Expr>> {
        let check = |(operand, &takes)| self.built_in_operand(name, operand, takes, element);
        let mut checked: Vec<Expr> = operands.iter().zip(takes).map(check).collect::<Option<_>>()?;
        if takes.iter().all(|&takes| takes == Takes::Number) && checked.iter().any(|number| number.ty == Type::Float) {
            checked = checked.into_iter().map(|number| number.fitted(Type::Float)).collect();
        }
        Some(checked)
    }

    fn built_in_operand(
        &mut self,
        name: Span,
        operand: &ast::Expr,
        takes: Takes,
        element: Option<Type>,
    ) -> Option<Expr> {
        let (wanted, is_right): (&str, fn(Type) -> bool) = match takes {
            Takes::A(ty) => return self.expect(operand, ty, &self.quote(name)),
            Takes::Element => return self.stored(operand, element?, Destination::Element),
            Takes::Text => return self.value(operand).and_then(|value| self.as_text(value)),
            Takes::SetOnBoard => return self.set_on_board(name, operand),
            Takes::Player => return self.player(name, operand),
            Takes::Number => ("a number", Type::is_number),
            Takes::Matrix => ("a matrix", Type::is_matrix),
            Takes::List => ("a list", Type::is_list),
            Takes::ListOrSet => ("a list or a set", |ty| matches!(ty, Type::List(_) | Type::Cells)),
            Takes::ListSetOrString => {
                ("a list, a set or a string", |ty| matches!(ty, Type::List(_) | Type::Cells | Type::String))
            }
            Takes::SetOrCell => ("a set or a cell to start from", |ty| matches!(ty, Type::Cells | Type::Cell)),
            Takes::Direction => ("a direction", |ty| ty == Type::Cell),
            Takes::Directions => ("a list of directions", |ty| ty == Type::CELL_LIST),
            Takes::DirectionOrList => {
                ("a direction or a list of them", |ty| matches!(ty, Type::Cell | Type::CELL_LIST))
            }
        };
        let goal = matches!(takes, Takes::Directions | Takes::DirectionOrList).then_some(Type::CELL_LIST);
        let value = self.value_for(operand, goal)?;
        let value = if takes == Takes::Number { self.mix(value, Type::Int) } else { value };
        if is_right(value.ty) {
            return Some(value.expr);
        }
        let error = self.wrong_operand(name, wanted, takes, &value);
        self.fail(if goal.is_some() { self.blame_hidden_word(error) } else { error })
    }

    fn wrong_operand(&self, name: Span, wanted: &str, takes: Takes, value: &Value) -> Diagnostic {
        let title = format!("{} needs {wanted}, but this is {}", self.quote(name), self.a(value.ty));
        let hint = match (takes, value.ty) {
            (Takes::Number, _) => self.conversion_hint(value, Type::Int),
            (Takes::Matrix, Type::List(_) | Type::String) => Some("Its size is `length xs`.".to_owned()),
            (Takes::List | Takes::ListOrSet, Type::String) => {
                Some("`split s \"\"` gives a string's characters as a list.".to_owned())
            }
            (Takes::ListSetOrString, Type::Matrix(_)) => {
                Some("Its size is `rowCount m` by `columnCount m`.".to_owned())
            }
            (Takes::Matrix, Type::Cells) => Some("Name the board that the set came from.".to_owned()),
            (Takes::List, Type::Cells) => self.conversion_hint(value, Type::CELL_LIST),
            (Takes::SetOrCell, _) | (Takes::ListOrSet, Type::Matrix(_)) => self.conversion_hint(value, Type::Cells),
            (Takes::Direction, Type::CELL_LIST) => Some("For several, write `around s directions`.".to_owned()),
            (Takes::Direction | Takes::DirectionOrList, _) => {
                Some("A direction is a cell, such as `{-1,0}` for up.".to_owned())
            }
            (Takes::Directions, _) => {
                Some("Write `orthogonal`, `diagonal`, `adjacent`, or a list such as `[{0,1}, {1,0}]`.".to_owned())
            }
            _ => None,
        };
        Diagnostic { hint, ..Diagnostic::error(title, value.span, self.a(value.ty)) }
    }

    fn change(
        &mut self,
        change: Change,
        name: Span,
        operands: &[ast::Expr],
        takes: &[Takes],
        gives: Gives,
    ) -> Option<(ExprKind, Type)> {
        let target = operands[0].ungrouped();
        if let ast::ExprKind::Call { name, .. } = target.suffixes().0.kind
            && self.built_in_named(name).is_some_and(Row::is_constant)
        {
            return self.fail(constant_changed(self.text(name), name));
        }
        if !matches!(target.suffixes().0.kind, ast::ExprKind::Name) {
            let title = format!("{} changes its list, so it needs a variable", self.quote(name));
            let error = Diagnostic::error(title, target.span, "not a variable, or a part of one");
            return self.fail(error.hint("Store the list in a variable first."));
        }
        let (place, ty) = self.place(target, Store::Change)?;
        let Some(element) = ty.element() else {
            let found = if place.is_region() { "a region".to_owned() } else { self.a(ty) };
            let title = format!("{} needs a list, but this is {found}", self.quote(name));
            let hint = match (ty, change) {
                (Type::String, Change::Append) => Some("Add to a string with `+=`.".to_owned()),
                (Type::Cells, _) => Some("`s |= c` adds a cell to a set, and `s -= c` takes one out.".to_owned()),
                _ => None,
            };
            return self.fail(Diagnostic { hint, ..Diagnostic::error(title, target.span, found) });
        };
        if change == Change::Sort && !self.has_order(element) {
            let error = Diagnostic::error(format!("{} cannot be sorted", self.a(ty)), target.span, "has no order");
            return self
                .fail(error.note("`sort` takes ints, floats, strings, cells, and records that hold only these."));
        }
        let operands = self.built_in_operands(name, &operands[1..], takes, Some(element))?;
        Some((ExprKind::Change { change, place, operands }, gives.given(Some(ty))?))
    }

    fn has_order(&self, ty: Type) -> bool {
        match ty {
            Type::Record(record) => self.records[record].fields.iter().all(|field| self.has_order(field.ty)),
            Type::Boolean | Type::Cells | Type::List(_) | Type::Matrix(_) => false,
            Type::Int | Type::Float | Type::String | Type::Cell | Type::Nothing => true,
        }
    }
}
