//! The syntax tree as text: a line for each statement, with its expressions in prefix form.

use super::syntax::ast::{Expr, ExprKind, Function, Item, Statement, StatementKind, Subscript};
use crate::Source;

pub fn dump(source: &Source, items: &[Item]) -> String {
    let mut dump = Dump { source, text: String::new() };
    for item in items {
        match item {
            Item::Function(function) => dump.function(function),
            Item::Statement(statement) => dump.statement(statement, 0),
        }
    }
    dump.text
}

struct Dump<'s> {
    source: &'s Source,
    text: String,
}

impl Dump<'_> {
    fn line(&mut self, depth: usize, head: &str, expr: Option<&Expr>) {
        self.text.extend(std::iter::repeat_n("  ", depth));
        self.text.push_str(head);
        if let Some(expr) = expr {
            self.operand(expr);
        }
        self.text.push('\n');
    }

    fn function(&mut self, function: &Function) {
        let kind = if function.is_appendix() { "appendix function" } else { "function" };
        let result = function.result.map_or(String::new(), |ty| format!(" -> {ty}"));
        self.line(0, &format!("{kind} {}{result}", self.source.slice(function.name)), None);
        for parameter in &function.parameters {
            let ty = parameter.ty.map_or(String::new(), |ty| format!("{ty} "));
            self.line(1, &format!("parameter {ty}{}", self.source.slice(parameter.name)), None);
        }
        function.body.statements.iter().for_each(|statement| self.statement(statement, 1));
    }

    fn statement(&mut self, statement: &Statement, depth: usize) {
        match &statement.kind {
            StatementKind::Declare { ty, name, value } => {
                self.line(depth, &format!("declare {ty} {}", self.source.slice(*name)), value.as_deref());
            }
            StatementKind::Evaluate(expr) => self.line(depth, "evaluate", Some(expr)),
            StatementKind::Block(block) => {
                self.line(depth, "block", None);
                block.statements.iter().for_each(|inner| self.statement(inner, depth + 1));
            }
            StatementKind::If { branches, otherwise } => {
                for (index, branch) in branches.iter().enumerate() {
                    self.line(depth, if index == 0 { "if" } else { "elseif" }, Some(&branch.condition));
                    self.statement(&branch.body, depth + 1);
                }
                self.labelled(depth, "else", otherwise.as_ref().map(|otherwise| &otherwise.body));
            }
            StatementKind::Loop(repeat) => {
                self.line(depth, "loop", repeat.condition.as_ref());
                self.labelled(depth + 1, "init", repeat.init.as_ref());
                self.labelled(depth + 1, "step", repeat.step.as_ref());
                self.statement(&repeat.body, depth + 1);
            }
            StatementKind::Break => self.line(depth, "break", None),
            StatementKind::Continue => self.line(depth, "continue", None),
            StatementKind::Return(value) => self.line(depth, "return", value.as_deref()),
            StatementKind::PrintOut(value) => self.line(depth, "printOut", Some(value)),
            StatementKind::PrintMatrix(value) => self.line(depth, "printMatrix", Some(value)),
            StatementKind::GetInput(place) => self.line(depth, "getInput", Some(place)),
            StatementKind::Empty | StatementKind::Skipped => self.line(depth, "nothing", None),
        }
    }

    fn labelled(&mut self, depth: usize, label: &str, statement: Option<&Statement>) {
        if let Some(statement) = statement {
            self.line(depth, label, None);
            self.statement(statement, depth + 1);
        }
    }

    fn operand(&mut self, expr: &Expr) {
        let (source, expr) = (self.source, expr.ungrouped());
        self.text.push(' ');
        match &expr.kind {
            ExprKind::Cell { row, column } => self.form("cell", [&**row, column]),
            ExprKind::Assign { target, value, .. } => self.form("=", [&**target, value]),
            ExprKind::Minus(operand) => self.form("-", [&**operand]),
            ExprKind::Not(operand) => self.form("!", [&**operand]),
            ExprKind::Call { name, arguments, .. } => self.form(source.slice(*name), arguments),
            ExprKind::Part { cell, name } => self.form(&format!(":{}", source.slice(*name)), [&**cell]),
            ExprKind::Index { base, subscript } => match subscript {
                Subscript::All => self.form("[]", [&**base]),
                Subscript::UpDiagonal => self.form("[/]", [&**base]),
                Subscript::DownDiagonal => self.form("[\\]", [&**base]),
                Subscript::At(at) => self.form("index", [&**base, at]),
            },
            ExprKind::Chain { first, links } => {
                let operators: Vec<_> =
                    links.iter().rev().map(|link| format!("({}", source.slice(link.span))).collect();
                self.text.push_str(&operators.join(" "));
                self.operand(first);
                for link in links {
                    self.operand(&link.operand);
                    self.text.push(')');
                }
            }
            _ => self.text.push_str(source.slice(expr.span)),
        }
    }

    fn form<'e>(&mut self, head: &str, operands: impl IntoIterator<Item = &'e Expr>) {
        self.text.push('(');
        self.text.push_str(head);
        operands.into_iter().for_each(|operand| self.operand(operand));
        self.text.push(')');
    }
}
