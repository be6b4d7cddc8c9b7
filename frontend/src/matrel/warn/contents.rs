//! Comparisons of a cell with a string that no matrix ever holds.
//!
//! Strings flow through variables, parameters and results into the matrices, which count as one. Order is ignored.

use std::collections::{HashMap, HashSet};

use crate::matrel::checked::{Expr, ExprKind, Program, Step, StepKind, Type, VariableId};
use crate::matrel::walk::{self, Code, Key, Node};
use crate::{Diagnostic, Span};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin<'a> {
    Literal(&'a str),
    Number,
    /// Input, a join, or what a list or a record held.
    Anything,
    Variable(Key),
    Result(Code),
    Matrices,
    Players,
}

pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    let mut feeds: HashMap<Origin, Vec<Origin>> = HashMap::new();
    let mut sought = Vec::new();
    walk::program(program, |code, node| {
        let mut flows = |into, value: Option<_>| {
            if value.is_none_or(|value: &Expr| value.ty == Type::String) {
                feeds.entry(into).or_default().push(value.map_or(Origin::Anything, |value| origin(code, value)));
            }
        };
        match node {
            Node::Store { variable, steps: [], value, .. } => flows(Origin::Variable(code.key(variable)), value),
            Node::Store {
                steps: [Step { kind: StepKind::Element(_) | StepKind::Region(_), ty: Type::String, .. }],
                value,
                ..
            } => flows(Origin::Matrices, value),
            Node::Expr(Expr { kind: ExprKind::NewMatrix(rows), .. }) if rows.ty.is_list() => {
                flows(Origin::Matrices, None)
            }
            Node::Return(value) => flows(Origin::Result(code), Some(value)),
            Node::Expr(Expr { kind: ExprKind::Call { function, arguments }, .. }) => {
                for (index, argument) in arguments.iter().enumerate() {
                    flows(
                        Origin::Variable((Code::Function(*function), VariableId::Local(index))),
                        Some(&argument.value),
                    );
                }
            }
            Node::Expr(expr) => sought.extend(values_sought(expr).iter().filter_map(literal)),
            _ => {}
        }
    });

    if let Some(game) = &program.game {
        feeds.insert(Origin::Players, game.players.iter().map(|name| Origin::Literal(name)).collect());
        let scored = game.score.map(|score| Origin::Variable((Code::Function(score), VariableId::Local(0))));
        scored.into_iter().for_each(|parameter| feeds.entry(parameter).or_default().push(Origin::Players));
    }

    let mut stored = HashSet::from([Origin::Literal("")]);
    let mut pending = vec![Origin::Matrices];
    while let Some(origin) = pending.pop() {
        stored.insert(origin);
        pending.extend(feeds.remove(&origin).unwrap_or_default());
    }
    sought.retain(|&(text, _)| {
        let is_number = text.parse::<i64>().is_ok_and(|int| int.to_string() == text);
        let may_be = [Origin::Anything, Origin::Literal(text)].into_iter().chain(is_number.then_some(Origin::Number));
        !may_be.into_iter().any(|origin| stored.contains(&origin))
    });
    let by_folded = by_folded_text(&stored);
    sought.into_iter().map(|(text, span)| never_stored(span, by_folded.get(&fold(text)).copied())).collect()
}

fn origin(code: Code, value: &Expr) -> Origin<'_> {
    match &value.kind {
        ExprKind::String(text) => Origin::Literal(text),
        ExprKind::Text(operand) if operand.ty == Type::Int => Origin::Number,
        ExprKind::Variable(variable) => Origin::Variable(code.key(*variable)),
        ExprKind::Call { function, .. } => Origin::Result(Code::Function(*function)),
        _ if value.is_element() => Origin::Matrices,
        _ if value.is_player() => Origin::Players,
        _ => Origin::Anything,
    }
}

fn values_sought(expr: &Expr) -> &[Expr] {
    std::slice::from_ref(match &expr.kind {
        ExprKind::CellsOf(cells) => match &cells.holding {
            Some(Expr { kind: ExprKind::List(values), .. }) => return values,
            value => return value.as_slice(),
        },
        ExprKind::Query(query) if query.searched.ty.is_matrix() => &query.value,
        ExprKind::Compare { left, right, .. } if left.is_element() => right,
        ExprKind::Compare { left, right, .. } if right.is_element() => left,
        _ => return &[],
    })
}

fn literal(value: &Expr) -> Option<(&str, Span)> {
    if let ExprKind::String(text) = &value.kind { Some((text, value.span)) } else { None }
}

/// What is left of a string without the differences that are easy to overlook.
fn fold(text: &str) -> String {
    text.trim().to_lowercase().replace('0', "o")
}

fn by_folded_text<'a>(stored: &HashSet<Origin<'a>>) -> HashMap<String, &'a str> {
    let mut literals: Vec<&str> = stored
        .iter()
        .filter_map(|origin| if let Origin::Literal(text) = origin { Some(*text) } else { None })
        .collect();
    literals.sort_unstable();
    literals.into_iter().map(|text| (fold(text), text)).collect()
}

fn never_stored(span: Span, look_alike: Option<&str>) -> Diagnostic {
    let warning = Diagnostic::warning("no cell ever holds this string", span, "nothing stores it in a matrix");
    match look_alike {
        Some("") => warning.hint("An empty cell holds `blank`, which is \"\"."),
        Some(text) => warning.suggest(Some(&format!("{text:?}"))),
        None => warning,
    }
}
