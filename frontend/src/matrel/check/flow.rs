//! Which statements can be reached, by the language's own rule: only a missing or literally `true` condition is known.

use super::Checker;
use crate::Diagnostic;
use crate::matrel::built_ins::Rule;
use crate::matrel::checked::BuiltIn;
use crate::matrel::syntax::ast::{Expr, ExprKind, Statement, StatementKind};

#[derive(Clone, Copy)]
struct Flow {
    completes: bool,
    /// Whether there is a `break` of the enclosing loop.
    breaks: bool,
}

impl Flow {
    const ONWARD: Flow = Flow { completes: true, breaks: false };
    const AWAY: Flow = Flow { completes: false, breaks: false };

    fn or(self, other: Flow) -> Flow {
        Flow { completes: self.completes || other.completes, breaks: self.breaks || other.breaks }
    }
}

impl Checker<'_> {
    /// Whether control can leave the statements by their end. Warns of those that it cannot reach.
    pub(super) fn reaches_end<'a>(&mut self, statements: impl IntoIterator<Item = &'a Statement>) -> bool {
        self.flow_of_all(statements).completes
    }

    fn flow_of_all<'a>(&mut self, statements: impl IntoIterator<Item = &'a Statement>) -> Flow {
        let mut flow = Flow::ONWARD;
        let mut unreported_end: Option<&Statement> = None;
        for statement in statements.into_iter().filter(|statement| !matches!(statement.kind, StatementKind::Empty)) {
            if let Some(end) = unreported_end.take() {
                self.warnings.push(unreachable(statement, end));
            }
            let own = self.flow_of(statement);
            if flow.completes && !own.completes {
                unreported_end = Some(statement);
            }
            flow = Flow { completes: flow.completes && own.completes, breaks: flow.breaks || own.breaks };
        }
        flow
    }

    fn flow_of(&mut self, statement: &Statement) -> Flow {
        match &statement.kind {
            StatementKind::Break => Flow { completes: false, breaks: true },
            StatementKind::Continue | StatementKind::Return(_) | StatementKind::Reject(_) => Flow::AWAY,
            StatementKind::Evaluate(call) if self.is_exit(call) => Flow::AWAY,
            StatementKind::ForEach(each) => {
                self.flow_of(&each.body);
                Flow::ONWARD
            }
            StatementKind::Block(block) => self.flow_of_all(&block.statements),
            StatementKind::If { branches, otherwise } => {
                let taken = branches.iter().map(|branch| self.flow_of(&branch.body)).fold(Flow::AWAY, Flow::or);
                taken.or(otherwise.as_ref().map_or(Flow::ONWARD, |otherwise| self.flow_of(&otherwise.body)))
            }
            StatementKind::Loop(repeat) => {
                let condition = repeat.condition.as_ref().map(|condition| &condition.ungrouped().kind);
                let is_endless = matches!(condition, None | Some(ExprKind::Boolean(true)));
                if self.flow_of(&repeat.body).breaks || !is_endless { Flow::ONWARD } else { Flow::AWAY }
            }
            _ => Flow::ONWARD,
        }
    }

    fn is_exit(&self, call: &Expr) -> bool {
        let ExprKind::Call { name, .. } = call.kind else { return false };
        self.built_in_named(name).is_some_and(|row| matches!(row.rule, Rule::Call(BuiltIn::Exit, ..)))
    }
}

fn unreachable(statement: &Statement, end: &Statement) -> Diagnostic {
    let why = match end.kind {
        StatementKind::Loop(_) => "this loop has no `break`",
        _ => "nothing runs after this",
    };
    Diagnostic::warning("this code can never run", statement.span, "unreachable").also(end.span, why)
}
