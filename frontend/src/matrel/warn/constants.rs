//! Operations on constants that fail, or do nothing, whenever they are reached.

use crate::matrel::checked::{
    Arithmetic, ArithmeticStep, BuiltIn, COLOURS, Expr, ExprKind, MAX_MATRIX_SIZE, Program, Sequence, StatementKind,
};
use crate::matrel::walk::{self, Node};
use crate::{Diagnostic, Span, suggest};

/// The value of a literal, which may be negated.
pub fn constant(expr: &Expr) -> Option<i64> {
    match &expr.kind {
        ExprKind::Int(int) => Some(*int),
        ExprKind::Negate(operand) => {
            if let ExprKind::Int(int) = operand.kind {
                Some(int.wrapping_neg())
            } else {
                None
            }
        }
        _ => None,
    }
}

/// The rows and the columns that a new matrix gets, where they are literals.
pub fn sizes(size: &Expr) -> [Option<i64>; 2] {
    match &size.kind {
        ExprKind::Cell { row, column } => [constant(row), constant(column)],
        _ => [constant(size); 2],
    }
}

pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    walk::program(program, |_, node| match node {
        Node::Expr(expr) => warnings.extend(failures(expr)),
        Node::Block(statements) => warnings.extend(statements.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Update { step, .. } => division_by_zero(step),
            StatementKind::ForEach { sequence: Sequence::Range { low, high }, .. } => backward_range(low, high),
            _ => None,
        })),
        _ => {}
    });
    let parameters = program.game.iter().flat_map(|game| &game.moves).flat_map(|kind| &kind.parameters);
    warnings.extend(parameters.filter_map(|parameter| {
        let Sequence::Range { low, high } = &parameter.domain else { return None };
        let warning = Diagnostic { title: "this move is never legal".into(), ..backward_range(low, high)? };
        Some(warning.hint("Write the smaller end first."))
    }));
    warnings
}

fn fails(title: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(title, span, "the program will stop here")
}

fn failures(expr: &Expr) -> Vec<Diagnostic> {
    let no_number = |text: &Expr, span| {
        let is_wrong = matches!(&text.kind, ExprKind::String(text) if midend::parse_int(text).is_none());
        is_wrong.then(|| fails("this string is not a whole number", span))
    };
    match &expr.kind {
        ExprKind::Arithmetic { steps, .. } => steps.iter().filter_map(division_by_zero).collect(),
        ExprKind::ParseInt(text) => Vec::from_iter(no_number(text, expr.span)),
        ExprKind::Call { arguments, .. } | ExprKind::Record(arguments) => {
            arguments.iter().filter_map(|argument| no_number(&argument.value, argument.parse_as_int?)).collect()
        }
        ExprKind::NewMatrix(size) if sizes(size).iter().flatten().any(|side| !(0..=MAX_MATRIX_SIZE).contains(side)) => {
            vec![fails(&format!("the size of a matrix goes from 0 to {MAX_MATRIX_SIZE}"), expr.span)]
        }
        ExprKind::BuiltIn { built_in: BuiltIn::Colour, operands } => Vec::from_iter(unknown_colour(&operands[0])),
        _ => Vec::new(),
    }
}

fn division_by_zero(step: &ArithmeticStep) -> Option<Diagnostic> {
    let divides = matches!(step.operator, Arithmetic::Divide | Arithmetic::Remainder);
    (divides && constant(&step.operand) == Some(0)).then(|| fails("this divides by zero", step.operator_span))
}

/// `1..0` is left alone, as a constant may well mean "none".
fn backward_range(low: &Expr, high: &Expr) -> Option<Diagnostic> {
    (constant(low)? > constant(high)?.saturating_add(1)).then(|| {
        Diagnostic::warning("this loop never runs", low.span.to(high.span), "a range only counts up")
            .hint("To count down, write `for (int i = 5; i >= 1; i--)`.")
    })
}

fn unknown_colour(name: &Expr) -> Option<Diagnostic> {
    let ExprKind::String(text) = &name.kind else { return None };
    let warning =
        || fails("there is no such colour", name.span).note(format!("The colours are {}.", COLOURS.join(", ")));
    (!COLOURS.contains(&&**text)).then(|| warning().suggest(suggest::nearest(text, COLOURS)))
}
