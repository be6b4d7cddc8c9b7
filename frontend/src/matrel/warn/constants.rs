//! Operations on constants that fail whenever they are reached.

use super::walk::{self, Node};
use crate::matrel::checked::{Arithmetic, Expr, ExprKind, MAX_MATRIX_SIZE, Program};
use crate::{Diagnostic, Span};

/// The value of a literal, which may be negated.
pub fn constant(expr: &Expr) -> Option<i64> {
    match &expr.kind {
        ExprKind::Int(int) => Some(*int),
        ExprKind::Negate(operand) => {
            if let ExprKind::Int(int) = operand.kind {
                Some(-int)
            } else {
                None
            }
        }
        _ => None,
    }
}

pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut fails =
        |title: &str, span: Span| warnings.push(Diagnostic::warning(title, span, "the program will stop here"));
    let is_no_number = |expr: &Expr| matches!(&expr.kind, ExprKind::String(text) if midend::parse_int(text).is_none());
    walk::program(program, |_, node| {
        let Node::Expr(expr) = node else { return };
        match &expr.kind {
            ExprKind::Arithmetic { steps, .. } => {
                let divisions =
                    steps.iter().filter(|step| matches!(step.operator, Arithmetic::Divide | Arithmetic::Remainder));
                for step in divisions.filter(|step| constant(&step.operand) == Some(0)) {
                    fails("this divides by zero", step.operator_span);
                }
            }
            ExprKind::ParseInt(text) if is_no_number(text) => fails("this string is not a whole number", expr.span),
            ExprKind::Call { arguments, .. } => {
                let wrong = arguments.iter().filter(|argument| is_no_number(&argument.value));
                wrong
                    .filter_map(|argument| argument.parse_as_int)
                    .for_each(|span| fails("this string is not a whole number", span));
            }
            ExprKind::BlankMatrix(size)
                if constant(size).is_some_and(|size| !(0..=MAX_MATRIX_SIZE).contains(&size)) =>
            {
                fails(&format!("the size of a matrix goes from 0 to {MAX_MATRIX_SIZE}"), expr.span);
            }
            _ => {}
        }
    });
    warnings
}
