//! Edits of a Matrexp program. No line of a drawing can change by itself, so these change the tree and draw it again.

use frontend::matrexp::ast::{Atom, AtomKind, Expr, Matrix};
use frontend::{Source, Span, matrexp};

/// Replaces one expression that starts on the line by something simpler.
pub fn simplify(lines: &[&str], at: usize) -> Vec<String> {
    let Some(program) = matrexp::analyse(&Source::new("", &lines.concat())).0 else { return Vec::new() };
    let start = lines[..at].concat().len();
    let line = start..start + lines[at].len();
    let mut edits = Vec::new();
    visit(&mut program.matrix.clone(), &mut |expr| {
        if line.contains(&start_of(expr)) {
            edits.extend(simpler(expr).into_iter().map(|replacement| (start_of(expr), replacement)));
        }
    });
    let redraw = |(place, replacement)| {
        let (mut matrix, mut replacement) = (program.matrix.clone(), Some(replacement));
        visit(&mut matrix, &mut |expr| {
            if let Some(replacement) = replacement.take_if(|_| start_of(expr) == place) {
                *expr = replacement;
            }
        });
        matrexp::draw(&matrix)
    };
    edits.into_iter().map(redraw).collect()
}

fn simpler(expr: &Expr) -> Vec<Expr> {
    let numbers =
        ["1", "0"].map(|text| Expr::Atom(Atom { kind: AtomKind::Number(text.into()), span: Span::default() }));
    let parts = match expr {
        Expr::Atom(Atom { kind: AtomKind::Matrix(matrix), .. }) => matrix.cells().to_vec(),
        Expr::Atom(_) => Vec::new(),
        Expr::Print { operand, .. } => vec![*operand.clone()],
        Expr::Conditional { condition, then, otherwise } => {
            vec![*then.clone(), *otherwise.clone(), Expr::Atom(condition.clone())]
        }
    };
    numbers.into_iter().chain(parts).collect()
}

fn start_of(expr: &Expr) -> usize {
    match expr {
        Expr::Atom(Atom { span, .. }) | Expr::Print { span, .. } => span.start,
        Expr::Conditional { condition, .. } => condition.span.start,
    }
}

/// Every expression, before its parts.
fn visit(matrix: &mut Matrix, action: &mut impl FnMut(&mut Expr)) {
    let mut waiting: Vec<&mut Expr> = matrix.rows.iter_mut().flatten().collect();
    while let Some(expr) = waiting.pop() {
        action(expr);
        let atom = match expr {
            Expr::Atom(atom) => atom,
            Expr::Print { operand, .. } => {
                waiting.push(operand);
                continue;
            }
            Expr::Conditional { condition, then, otherwise } => {
                waiting.extend([&mut **then, otherwise]);
                condition
            }
        };
        if let AtomKind::Matrix(nested) = &mut atom.kind {
            waiting.extend(nested.rows.iter_mut().flatten());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_conditional_gives_way_to_its_parts() {
        let row = |cell: &str, width| format!("[{cell:width$}|0|0|0]\n");
        let program = |cell: &str| {
            let rest = format!("[{}]\n{}", "-".repeat(cell.len() + 6), row("1", cell.len())).repeat(3);
            format!("({0})\n{1}{rest}({0})\n", "=".repeat(cell.len() + 6), row(cell, 0))
        };
        let text = program("i ? o 5 : 6");
        let edited = simplify(&text.split_inclusive('\n').collect::<Vec<_>>(), 1);
        for cell in ["0", "i", "o 5", "6", "i ? 5 : 6", "i ? o 1 : 6"] {
            assert!(edited.contains(&program(cell)), "{cell}");
        }
    }
}
