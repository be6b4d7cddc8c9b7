//! Rows and columns that are outside their matrix whenever they are reached.

use std::collections::{HashMap, HashSet};

use super::constants::constant;
use super::walk::{self, Key, Node};
use crate::Diagnostic;
use crate::matrel::checked::{
    Expr, ExprKind, MAX_MATRIX_SIZE, Part, Program, Region, Statement, StatementKind, Type, VariableId,
};

const COUNTING: &str = "Rows and columns count from 1.";

/// How many loops deep to follow a counter that starts at 0.
const DEEPEST_LOOP: usize = 3;

pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    let sizes = greatest_sizes(program);
    let mut warnings = Vec::new();
    walk::program(program, |code, node| {
        if let Node::Block(statements) = node {
            warnings.extend(statements.windows(2).filter_map(|pair| loop_from_zero(&pair[0], &pair[1])));
        }
        let (matrix, indices) = subscripts(node);
        let size = matrix.and_then(|matrix| sizes.get(&code.key(matrix)).copied());
        warnings.extend(indices.into_iter().find_map(|(axis, index)| outside(axis, index, size)));
    });
    warnings
}

/// The matrix variable, if it is one, and the rows and columns that a node names.
fn subscripts(node: Node<'_>) -> (Option<VariableId>, Vec<(&'static str, &Expr)>) {
    fn of_cell(at: &Expr) -> Vec<(&'static str, &Expr)> {
        if let ExprKind::Cell { row, column } = &at.kind { vec![("row", row), ("column", column)] } else { Vec::new() }
    }
    fn of_region(region: &Region) -> Vec<(&'static str, &Expr)> {
        match region {
            Region::Row(row) => vec![("row", row)],
            Region::Column(column) => vec![("column", column)],
            _ => Vec::new(),
        }
    }
    match node {
        Node::Expr(Expr { kind: ExprKind::Element { matrix, at }, .. }) => (variable(matrix), of_cell(at)),
        Node::Expr(Expr { kind: ExprKind::Query(query), .. }) => (variable(&query.matrix), of_region(&query.region)),
        Node::Store { variable, part: Part::Element(at), .. } => (Some(variable), of_cell(at)),
        Node::Store { variable, part: Part::Region(region), .. } => (Some(variable), of_region(region)),
        _ => (None, Vec::new()),
    }
}

fn variable(expr: &Expr) -> Option<VariableId> {
    if let ExprKind::Variable(variable) = expr.kind { Some(variable) } else { None }
}

fn outside(axis: &str, index: &Expr, size: Option<i64>) -> Option<Diagnostic> {
    let number = constant(index)?;
    let warning =
        |whose| Diagnostic::warning(format!("{axis} {number} is outside {whose} matrix"), index.span, "out of range");
    match size {
        _ if number < 1 => Some(warning("every").note(COUNTING)),
        _ if number > MAX_MATRIX_SIZE => Some(warning("every")),
        Some(0) => Some(warning("this").note("It is never given a size.").hint("Declare it with one: `matrix m = 3`.")),
        Some(size) if number > size => Some(warning("this").note(format!("Its last {axis} is {size}."))),
        _ => None,
    }
}

/// For each matrix variable that is only ever given constant sizes, the greatest.
fn greatest_sizes(program: &Program) -> HashMap<Key, i64> {
    let (mut sizes, mut unknown, mut passed) = (HashMap::new(), HashSet::new(), Vec::new());
    let mut parameters_are_resized = false;
    walk::program(program, |code, node| match node {
        Node::Store { variable, value: Some(value), .. } if value.ty == Type::Matrix => {
            let is_parameter = code.is_parameter(program, variable);
            parameters_are_resized |= is_parameter;
            match if let ExprKind::BlankMatrix(size) = &value.kind { constant(size) } else { None } {
                Some(size) if !is_parameter => {
                    sizes.entry(code.key(variable)).and_modify(|most| *most = size.max(*most)).or_insert(size);
                }
                _ => _ = unknown.insert(code.key(variable)),
            }
        }
        Node::Expr(Expr { kind: ExprKind::Call { arguments, .. }, .. }) => {
            passed.extend(arguments.iter().filter_map(|argument| variable(&argument.value)).map(|id| code.key(id)));
        }
        _ => {}
    });
    unknown.extend(passed.into_iter().filter(|_| parameters_are_resized));
    sizes.retain(|key, _| !unknown.contains(key));
    sizes
}

/// `for (int i = 0; …) m[i][…]`, which fails on its first trip.
fn loop_from_zero(init: &Statement, next: &Statement) -> Option<Diagnostic> {
    let (counter, start) = match &init.kind {
        StatementKind::Declare { variable, value } => (*variable, value),
        StatementKind::Evaluate(Expr { kind: ExprKind::Assign { place, value }, .. }) => (place.variable, &**value),
        _ => return None,
    };
    let StatementKind::Loop { .. } = next.kind else { return None };
    constant(start).filter(|&start| start == 0)?;
    let (axis, index) = first_use_as_index(counter, next, 0)?;
    let warning =
        Diagnostic::warning(format!("{axis} 0 is outside every matrix"), index.span, "0 on the loop's first trip");
    Some(warning.also(start.span, "the counter starts here").note(COUNTING).hint("Count from 1, while `<=` the size."))
}

/// Follows the statements that are sure to run, until one may change the counter.
fn first_use_as_index(counter: VariableId, statement: &Statement, depth: usize) -> Option<(&'static str, &Expr)> {
    let StatementKind::Loop { condition, body, .. } = &statement.kind else { return None };
    let (mut found, mut is_in_doubt) = (None, false);
    let mut inspect = |node| {
        is_in_doubt |= match node {
            Node::Store { variable, .. } => variable == counter,
            Node::Expr(Expr { kind: ExprKind::And(_) | ExprKind::Or(_), .. }) => true,
            Node::Expr(Expr { kind: ExprKind::Call { .. }, .. }) => matches!(counter, VariableId::Global(_)),
            _ => false,
        };
        let by_counter = subscripts(node).1.into_iter().find(|(_, index)| variable(index) == Some(counter));
        found = found.or(by_counter.filter(|_| !is_in_doubt));
    };
    condition.iter().for_each(|condition| walk::expr(condition, &mut inspect));
    let is_simple = |statement: &&Statement| {
        matches!(statement.kind, StatementKind::Declare { .. } | StatementKind::Evaluate(_) | StatementKind::Print(_))
    };
    body.iter().take_while(is_simple).for_each(|simple| walk::statement(simple, &mut inspect));
    let rest = body.iter().find(|statement| !is_simple(statement));
    if let Some(Statement { kind: StatementKind::If { branches, .. }, .. }) = rest {
        branches.iter().take(1).for_each(|first| walk::expr(&first.condition, &mut inspect));
    }
    found.or_else(|| first_use_as_index(counter, rest.filter(|_| !is_in_doubt && depth < DEEPEST_LOOP)?, depth + 1))
}
