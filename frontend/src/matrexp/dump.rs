//! The tree as text, for `--emit=ast`: one line for each row, and nested matrices below under their positions.

use super::ast::{Atom, AtomKind, Expr, Matrix, Program};
use crate::Source;

pub fn dump(program: &Program, source: &Source) -> String {
    let mut dump = Dump { source, waiting: vec![&program.matrix] };
    let mut text = String::new();
    let mut done = 0;
    while let Some(&matrix) = dump.waiting.get(done) {
        text += &format!("{}\n", dump.name(matrix));
        for row in matrix.rows.iter() {
            text += &format!("  {}\n", row.each_ref().map(|cell| dump.expr(cell)).join(" | "));
        }
        done += 1;
    }
    text
}

struct Dump<'a> {
    source: &'a Source,
    waiting: Vec<&'a Matrix>,
}

impl<'a> Dump<'a> {
    fn name(&self, matrix: &Matrix) -> String {
        let (line, column) = self.source.line_column(matrix.span.start);
        format!("matrix@{line}:{column}")
    }

    fn expr(&mut self, expr: &'a Expr) -> String {
        match expr {
            Expr::Atom(atom) => self.atom(atom),
            Expr::Print { notation, operand, .. } => format!("({} {})", notation.print_letter(), self.expr(operand)),
            Expr::Conditional { condition, then, otherwise } => {
                format!("({} ? {} : {})", self.atom(condition), self.expr(then), self.expr(otherwise))
            }
        }
    }

    fn atom(&mut self, atom: &'a Atom) -> String {
        match &atom.kind {
            AtomKind::Blank => "0".into(),
            AtomKind::Number(text) => text.to_string(),
            AtomKind::Argument(level) => format!("V{level}"),
            AtomKind::Itself => "!".into(),
            AtomKind::Read(notation) => notation.read_letter().into(),
            AtomKind::Matrix(matrix) => {
                self.waiting.push(matrix);
                self.name(matrix)
            }
        }
    }
}
