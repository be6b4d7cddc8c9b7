//! Checks loops.

use super::Checker;
use super::conversions::{Destination, Value};
use super::names::Access;
use super::selections::Operand;
use crate::matrel::checked::{Expr, ExprKind, Region, Sequence, Statement, StatementKind, Type, VariableId};
use crate::matrel::syntax::ast;
use crate::{Diagnostic, Span};

/// What `name in sequence` comes to.
pub struct Items {
    pub named: VariableId,
    pub sequence: Sequence,
    /// Where the items have another type: the local that takes each, and the named one's value from that.
    pub conversion: Option<(VariableId, Expr)>,
}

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
        let head = self.items(each.name, declared, &each.sequence, Access::LoopVariable);
        let mut body = self.loop_body(&each.body);
        let Items { named, sequence, conversion } = head?;
        let Some((unconverted, value)) = conversion else {
            return Some(StatementKind::ForEach { variable: named, sequence, body });
        };
        body.insert(0, Statement { span: each.sequence.span, kind: StatementKind::Declare { variable: named, value } });
        Some(StatementKind::ForEach { variable: unconverted, sequence, body })
    }

    /// Declares the variable of a `for`, or a move's parameter, even if what it goes through is faulty.
    pub(super) fn items(
        &mut self,
        name: Span,
        declared: Option<Type>,
        syntax: &ast::Expr,
        access: Access,
    ) -> Option<Items> {
        let (user, destination) = match access {
            Access::MoveParameter => ("a move's parameter", Destination::MoveParameter(name)),
            _ => ("`for`", Destination::LoopVariable(name)),
        };
        // A string may fail to become an int, and must do so on its own trip.
        let sequence = self.sequence(syntax, declared.filter(|&ty| ty != Type::Int).and_then(Type::list), user);
        let item = sequence.as_ref().map_or(Type::Nothing, |&(_, item)| item);
        let (ty, span) = (declared.unwrap_or(item), syntax.span);

        let unconverted = (ty != item).then(|| self.add_local(name, item));
        let named = self.declare(name, ty, access, span.end);
        let (sequence, _) = sequence?;
        let Some(unconverted) = unconverted else { return Some(Items { named, sequence, conversion: None }) };
        let value = Value::new(Expr { kind: ExprKind::Variable(unconverted), ty: item, span });
        Some(Items { named, sequence, conversion: Some((unconverted, self.convert(value, ty, destination)?)) })
    }

    /// What a `for` goes through, and the type of its items.
    fn sequence(&mut self, syntax: &ast::Expr, goal: Option<Type>, user: &str) -> Option<(Sequence, Type)> {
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
            Type::Cells => Some((Sequence::Elements(expr), Type::Cell)),
            Type::String => Some((Sequence::Elements(expr), Type::String)),
            _ => {
                let title =
                    format!("{user} needs a range, a list, a set, a string or a matrix, but this is {}", self.a(ty));
                let hint = match ty {
                    Type::Cell => "For this one cell, write a list: `[c]`.",
                    _ if user == "`for`" => "To count, write a range: `for i in 1..n`.",
                    _ => "To count, write a range: `int i in 1..n`.",
                };
                self.fail(Diagnostic::error(title, span, self.a(ty)).hint(hint))
            }
        }
    }

    pub(super) fn in_loop(&mut self, kind: StatementKind, span: Span) -> Option<StatementKind> {
        if self.loop_depth > 0 {
            return Some(kind);
        }
        let title = format!("{} is not inside a loop", self.quote(span));
        let error = Diagnostic::error(title, span, "no `while` or `for` around it");
        self.fail(error.hint(match self.part {
            Some(_) => "To leave this body, write `return`.",
            None => "To leave a function, or to end the program, write `return`.",
        }))
    }
}
