//! Checks a call of a built-in against its row of the table.

use super::Checker;
use crate::Span;
use crate::matrel::built_ins::{self, Gives, Row, Rule, Takes};
use crate::matrel::checked::{ExprKind, Type};
use crate::matrel::syntax::ast;

impl Checker<'_> {
    /// The built-in that a called name stands for, unless it has given way to a function.
    pub(super) fn built_in_named(&self, name: Span) -> Option<&'static Row> {
        built_ins::named(self.text(name)).filter(|_| !self.function_named.contains_key(self.text(name)))
    }

    pub(super) fn call_built_in(&mut self, row: &Row, name: Span, operands: &[ast::Expr]) -> Option<(ExprKind, Type)> {
        self.count_arguments(name, row.operand_count(), operands.len(), row.form)?;
        match row.rule {
            Rule::Call(built_in, takes, Gives::A(ty)) => {
                let user = self.quote(name);
                let check = |(operand, &Takes::A(wanted))| self.expect(operand, wanted, &user);
                let checked: Vec<_> = operands.iter().zip(takes).map(check).collect();
                Some((ExprKind::BuiltIn { built_in, operands: checked.into_iter().collect::<Option<_>>()? }, ty))
            }
            Rule::Compare(operator) => {
                let (left, right) = (self.value(&operands[0]), self.value(&operands[1]));
                self.compare(operator, name, left?, right?)
            }
            Rule::Query(kind) => self.prefix_query(kind, name, [&operands[0], &operands[1]]),
            Rule::Print | Rule::Statement => self.fail(self.returns_nothing(name)),
        }
    }
}
