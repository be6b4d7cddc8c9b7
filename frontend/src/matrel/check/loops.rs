//! Checks loops.

use super::Checker;
use super::conversions::{Destination, Value};
use super::names::Access;
use super::selections::Operand;
use crate::matrel::checked::{Expr, ExprKind, Region, Sequence, Statement, StatementKind, Type};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn repeat(&mut self, repeat: &ast::Loop, span: Span, checked: &mut Vec<Statement>) {
        repeat.init.iter().for_each(|init| self.statement(init, checked));
        let condition = repeat.condition.as_ref().and_then(|condition| self.condition(condition));
        let step = repeat.step.as_ref().map(|step| self.body(step)).unwrap_or_default();
        let body = self.loop_body(&repeat.body);
        checked.push(Statement { kind: StatementKind::Loop { condition, body, step }, span });
    }

    fn loop_body(&mut self, body: &ast::Statement) -> Vec<Statement> {
        self.loop_depth += 1;
        let body = self.controlled(body);
        self.loop_depth -= 1;
        body
    }

    pub(super) fn for_each(&mut self, each: &ast::ForEach) -> Option<StatementKind> {
        let declared = each.ty.map(|ty| self.type_or_nothing(&ty));
        // A string may fail to become an int, and must do so on its own trip.
        let sequence = self.sequence(&each.sequence, declared.filter(|&ty| ty != Type::Int).and_then(Type::list));
        let item = sequence.as_ref().map_or(Type::Nothing, |&(_, item)| item);
        let (ty, span) = (declared.unwrap_or(item), each.sequence.span);

        let unconverted = (ty != item).then(|| self.add_local(each.name, item));
        let named = self.declare(each.name, ty, Access::LoopVariable, span.end);
        let conversion = unconverted.filter(|_| sequence.is_some()).and_then(|unconverted| {
            let value = Value::new(Expr { kind: ExprKind::Variable(unconverted), ty: item, span });
            let value = self.convert(value, ty, Destination::LoopVariable(each.name))?;
            Some(Statement { kind: StatementKind::Declare { variable: named, value }, span })
        });
        let body = conversion.into_iter().chain(self.loop_body(&each.body)).collect();
        Some(StatementKind::ForEach { variable: unconverted.unwrap_or(named), sequence: sequence?.0, body })
    }

    /// What a `for` goes through, and the type of its items.
    fn sequence(&mut self, syntax: &ast::Expr, goal: Option<Type>) -> Option<(Sequence, Type)> {
        if let Some(ends) = syntax.as_range() {
            return self.range(ends).map(|[low, high]| (Sequence::Range { low, high }, Type::Int));
        }
        let Value { expr, ty, span } = match self.operand(syntax, goal)? {
            Operand::Value(value) => value,
            Operand::Region { matrix, region, span } => {
                return Some((Sequence::Positions { matrix, region, span }, Type::Cell));
            }
        };
        match ty {
            Type::Matrix(_) => Some((Sequence::Positions { matrix: expr, region: Region::Whole, span }, Type::Cell)),
            Type::List(list) => Some((Sequence::Elements(expr), list.element())),
            Type::String => Some((Sequence::Elements(expr), Type::String)),
            _ => {
                let title = format!("`for` needs a range, a list, a string or a matrix, but this is {}", self.a(ty));
                self.fail(Diagnostic::error(title, span, self.a(ty)).hint("To count, write a range: `for i in 1..n`."))
            }
        }
    }

    pub(super) fn in_loop(&mut self, kind: StatementKind, span: Span) -> Option<StatementKind> {
        if self.loop_depth > 0 {
            return Some(kind);
        }
        let title = format!("{} is not inside a loop", self.quote(span));
        let error = Diagnostic::error(title, span, "no `while` or `for` around it");
        self.fail(error.hint("To leave a function, or to end the program, write `return`."))
    }
}
