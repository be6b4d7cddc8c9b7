//! Rows, columns and indices that are out of bounds whenever they are reached.

use std::collections::{HashMap, HashSet};

use super::constants::{constant, sizes};
use crate::Diagnostic;
use crate::matrel::checked::{
    BuiltIn, Expr, ExprKind, MAX_MATRIX_SIZE, Move, Program, Region, Sequence, SetBuiltIn, Statement, StatementKind,
    Step, StepKind, VariableId,
};
use crate::matrel::walk::{self, Key, Node};

/// How many loops deep to follow a counter that starts at 0.
const DEEPEST_LOOP: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Axis {
    Row,
    Column,
    /// Of a list or a string.
    Index,
}

type Subscripts<'a> = Vec<(Axis, &'a Expr)>;

impl Axis {
    fn name(self) -> &'static str {
        ["row", "column", "index"][self as usize]
    }

    fn below_one(self, number: i64, index: &Expr, label: &str) -> Diagnostic {
        let (whole, counting) = match self {
            Axis::Index => ("list and string", "Elements and characters count from 1."),
            _ => ("matrix", "Rows and columns count from 1."),
        };
        Diagnostic::warning(format!("{} {number} is outside every {whole}", self.name()), index.span, label)
            .note(counting)
    }
}

pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    let sizes = greatest_sizes(program);
    let mut warnings = Vec::new();
    walk::program(program, |code, node| {
        if let Node::Block(statements) = node {
            let counted = statements.windows(2).filter_map(|pair| Some((start_of_loop(&pair[0], &pair[1])?, &pair[1])));
            let ranges = statements.iter().filter_map(|each| Some((start_of_range(each)?, each)));
            warnings.extend(
                counted.chain(ranges).filter_map(|((counter, start), repeat)| loop_from_zero(counter, start, repeat)),
            );
        }
        let (whole, indices) = subscripts(node);
        let size = whole.and_then(|matrix| sizes.get(&code.key(matrix)).copied());
        warnings.extend(indices.into_iter().find_map(|(axis, index)| outside(axis, index, size)));
    });
    warnings.extend(program.game.iter().flat_map(|game| &game.moves).filter_map(parameter_from_zero));
    warnings
}

/// The variable, if it is one, and the subscripts that a node gives it.
fn subscripts(node: Node<'_>) -> (Option<VariableId>, Subscripts<'_>) {
    match node {
        Node::Expr(Expr { kind: ExprKind::Select { from, steps }, .. }) => {
            (variable(from), steps.iter().flat_map(of_step).collect())
        }
        Node::Expr(Expr { kind: ExprKind::Query(query), .. }) => (variable(&query.searched), of_region(&query.region)),
        Node::Expr(Expr { kind: ExprKind::CellsOf(cells), .. }) => (variable(&cells.matrix), of_region(&cells.region)),
        Node::Expr(Expr { kind: ExprKind::BuiltIn { built_in: BuiltIn::Set(SetBuiltIn::Only), operands }, .. }) => {
            (variable(&operands[0]), of_cell(&operands[1]))
        }
        Node::Store { variable, steps, .. } => (Some(variable), steps.iter().flat_map(of_step).collect()),
        _ => (None, Vec::new()),
    }
}

fn of_step(step: &Step) -> Subscripts<'_> {
    match &step.kind {
        StepKind::Element(at) => of_cell(at),
        StepKind::Index(_) | StepKind::Slice(_) => vec![(Axis::Index, &step.indices()[0])],
        StepKind::Region(region) => of_region(region),
        StepKind::Field(_) => Vec::new(),
    }
}

fn of_cell(at: &Expr) -> Subscripts<'_> {
    match &at.kind {
        ExprKind::Cell { row, column } => vec![(Axis::Row, row), (Axis::Column, column)],
        _ => Vec::new(),
    }
}

fn of_region(region: &Region) -> Subscripts<'_> {
    match region {
        Region::Row(row) => vec![(Axis::Row, row)],
        Region::Column(column) => vec![(Axis::Column, column)],
        _ => Vec::new(),
    }
}

fn variable(expr: &Expr) -> Option<VariableId> {
    if let ExprKind::Variable(variable) = expr.kind { Some(variable) } else { None }
}

fn outside(axis: Axis, index: &Expr, sizes: Option<[i64; 2]>) -> Option<Diagnostic> {
    let (number, name) = (constant(index)?, axis.name());
    let warning =
        |whose| Diagnostic::warning(format!("{name} {number} is outside {whose} matrix"), index.span, "out of range");
    match sizes {
        _ if number < 1 => Some(axis.below_one(number, index, "out of range")),
        _ if axis == Axis::Index => None,
        _ if number > MAX_MATRIX_SIZE => Some(warning("every")),
        Some([0, 0]) => {
            Some(warning("this").note("It is never given a size.").hint("Declare it with one: `matrix m = 3`."))
        }
        Some(sizes) if number > sizes[axis as usize] => {
            Some(warning("this").note(format!("Its last {name} is {}.", sizes[axis as usize])))
        }
        _ => None,
    }
}

/// For each matrix variable that is only ever given constant sizes, the most rows and the most columns.
fn greatest_sizes(program: &Program) -> HashMap<Key, [i64; 2]> {
    let (mut greatest, mut unknown, mut passed) = (HashMap::new(), HashSet::new(), Vec::new());
    let mut parameters_are_resized = false;
    walk::program(program, |code, node| match node {
        Node::Store { variable, value: Some(value), .. } if value.ty.is_matrix() => {
            let is_parameter = code.is_parameter(program, variable);
            parameters_are_resized |= is_parameter;
            match if let ExprKind::NewMatrix(size) = &value.kind { sizes(size) } else { [None; 2] } {
                [Some(rows), Some(columns)] if !is_parameter => {
                    let most: &mut [i64; 2] = greatest.entry(code.key(variable)).or_insert([rows, columns]);
                    *most = [most[0].max(rows), most[1].max(columns)];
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
    greatest.retain(|key, _| !unknown.contains(key));
    greatest
}

/// The counter of `for (int i = 0; …)`, and its first value.
fn start_of_loop<'a>(init: &'a Statement, next: &Statement) -> Option<(VariableId, &'a Expr)> {
    let StatementKind::Loop { .. } = next.kind else { return None };
    match &init.kind {
        StatementKind::Declare { variable, value } => Some((*variable, value)),
        StatementKind::Evaluate(Expr { kind: ExprKind::Assign { place, value }, .. }) => Some((place.variable, value)),
        _ => None,
    }
}

/// The same for `for i in 0..n`.
fn start_of_range(each: &Statement) -> Option<(VariableId, &Expr)> {
    match &each.kind {
        StatementKind::ForEach { variable, sequence: Sequence::Range { low, .. }, .. } => Some((*variable, low)),
        _ => None,
    }
}

/// A counter from 0 that is used as a subscript, which fails on the loop's first trip.
fn loop_from_zero(counter: VariableId, start: &Expr, repeat: &Statement) -> Option<Diagnostic> {
    constant(start).filter(|&start| start == 0)?;
    let (axis, index) = first_use_as_index(counter, repeat, 0)?;
    let warning = axis.below_one(0, index, "0 on the loop's first trip");
    Some(warning.also(start.span, "the counter starts here").hint("Count from 1, while `<=` the size."))
}

/// The same for a move's parameter. A guard may keep the 0 from the body.
fn parameter_from_zero(kind: &Move) -> Option<Diagnostic> {
    kind.parameters.iter().find_map(|parameter| {
        let Sequence::Range { low, .. } = &parameter.domain else { return None };
        constant(low).filter(|&start| start == 0)?;
        let body = if kind.guard.is_none() { &kind.body.statements[..] } else { &[] };
        let (axis, index) = first_use_in(VariableId::Local(parameter.local), kind.guard.as_ref(), body, 0)?;
        Some(axis.below_one(0, index, "0 in the first move").also(low.span, "the domain starts here"))
    })
}

/// Follows the statements that are sure to run, until one may change the counter.
fn first_use_as_index(counter: VariableId, statement: &Statement, depth: usize) -> Option<(Axis, &Expr)> {
    match &statement.kind {
        StatementKind::Loop { condition, body, .. } => first_use_in(counter, condition.as_ref(), body, depth),
        StatementKind::ForEach { body, .. } => first_use_in(counter, None, body, depth),
        _ => None,
    }
}

fn first_use_in<'a>(
    counter: VariableId,
    condition: Option<&'a Expr>,
    body: &'a [Statement],
    depth: usize,
) -> Option<(Axis, &'a Expr)> {
    let (mut found, mut is_in_doubt) = (None, false);
    let mut inspect = |node| {
        is_in_doubt |= match node {
            Node::Store { variable, .. } => variable == counter,
            Node::Expr(Expr { kind: ExprKind::And(_) | ExprKind::Or(_) | ExprKind::Choose { .. }, .. }) => true,
            Node::Expr(Expr { kind: ExprKind::Call { .. }, .. }) => matches!(counter, VariableId::Global(_)),
            _ => false,
        };
        let by_counter = subscripts(node).1.into_iter().find(|(_, index)| variable(index) == Some(counter));
        found = found.or(by_counter.filter(|_| !is_in_doubt));
    };
    condition.iter().for_each(|condition| walk::expr(condition, &mut inspect));
    let is_simple = |statement: &&Statement| {
        matches!(
            statement.kind,
            StatementKind::Declare { .. }
                | StatementKind::Evaluate(_)
                | StatementKind::Update { .. }
                | StatementKind::Print(_)
        )
    };
    body.iter().take_while(is_simple).for_each(|simple| walk::statement(simple, &mut inspect));
    let rest = body.iter().find(|statement| !is_simple(statement));
    if let Some(Statement { kind: StatementKind::If { branches, .. }, .. }) = rest {
        branches.iter().take(1).for_each(|first| walk::expr(&first.condition, &mut inspect));
    }
    found.or_else(|| first_use_as_index(counter, rest.filter(|_| !is_in_doubt && depth < DEEPEST_LOOP)?, depth + 1))
}
