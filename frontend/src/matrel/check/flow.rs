//! Which statements can be reached, by the language's own rule: only a missing or literally `true` condition is known.

use crate::Diagnostic;
use crate::matrel::syntax::ast::{ExprKind, Statement, StatementKind};

/// Whether control can leave the statements by their end. Warns of those that it cannot reach.
pub fn reaches_end<'a>(statements: impl IntoIterator<Item = &'a Statement>, warnings: &mut Vec<Diagnostic>) -> bool {
    sequence(statements, warnings).completes
}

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

fn sequence<'a>(statements: impl IntoIterator<Item = &'a Statement>, warnings: &mut Vec<Diagnostic>) -> Flow {
    let mut flow = Flow::ONWARD;
    let mut unreported_end: Option<&Statement> = None;
    for statement in statements.into_iter().filter(|statement| !matches!(statement.kind, StatementKind::Empty)) {
        if let Some(end) = unreported_end.take() {
            warnings.push(unreachable(statement, end));
        }
        let own = single(statement, warnings);
        if flow.completes && !own.completes {
            unreported_end = Some(statement);
        }
        flow = Flow { completes: flow.completes && own.completes, breaks: flow.breaks || own.breaks };
    }
    flow
}

fn single(statement: &Statement, warnings: &mut Vec<Diagnostic>) -> Flow {
    match &statement.kind {
        StatementKind::Break => Flow { completes: false, breaks: true },
        StatementKind::Continue | StatementKind::Return(_) => Flow::AWAY,
        StatementKind::Block(block) => sequence(&block.statements, warnings),
        StatementKind::If { branches, otherwise } => {
            let taken = branches.iter().map(|branch| single(&branch.body, warnings)).fold(Flow::AWAY, Flow::or);
            taken.or(otherwise.as_ref().map_or(Flow::ONWARD, |otherwise| single(&otherwise.body, warnings)))
        }
        StatementKind::Loop(repeat) => {
            let condition = repeat.condition.as_ref().map(|condition| &condition.ungrouped().kind);
            let is_endless = matches!(condition, None | Some(ExprKind::Boolean(true)));
            if single(&repeat.body, warnings).breaks || !is_endless { Flow::ONWARD } else { Flow::AWAY }
        }
        _ => Flow::ONWARD,
    }
}

fn unreachable(statement: &Statement, end: &Statement) -> Diagnostic {
    let why = match end.kind {
        StatementKind::Loop(_) => "this loop has no `break`",
        _ => "nothing runs after this",
    };
    Diagnostic::warning("this code can never run", statement.span, "unreachable").also(end.span, why)
}
