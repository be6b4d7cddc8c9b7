//! The syntax tree as text: a line for each statement, with its expressions in prefix form.

use super::syntax::ast::{
    Expr, ExprKind, Function, Item, Link, Move, Operator, Parameter, Section, Statement, StatementKind, Subscript, Type,
};
use crate::{Source, Span};

pub fn dump(source: &Source, items: &[Item]) -> String {
    let mut dump = Dump { source, text: String::new() };
    for item in items {
        match item {
            Item::Function(function) => dump.function(function),
            Item::Record(record) => {
                dump.line(0, &format!("record {}", source.slice(record.name)), None);
                dump.typed_names("field", &record.fields);
            }
            Item::Constant(constant) => {
                let head = format!("constant {}", dump.typed(Some(constant.ty), constant.name));
                dump.line(0, &head, Some(&constant.value));
            }
            Item::Import { path, .. } => dump.line(0, &format!("import {}", source.slice(*path)), None),
            Item::Players(players) => dump.line(0, "players", &players.names),
            Item::Move(kind) => dump.kind_of_move(kind),
            Item::Otherwise(Section { keyword, body }) | Item::Show(Section { keyword, body }) => {
                dump.line(0, source.slice(*keyword), None);
                body.statements.iter().for_each(|statement| dump.statement(statement, 1));
            }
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
    fn line<'e>(&mut self, depth: usize, head: &str, exprs: impl IntoIterator<Item = &'e Expr>) {
        self.text.extend(std::iter::repeat_n("  ", depth));
        self.text.push_str(head);
        exprs.into_iter().for_each(|expr| self.operand(expr));
        self.text.push('\n');
    }

    fn type_name(&self, ty: Type) -> String {
        let name = match self.source.slice(ty.name) {
            "Boolean" => "boolean",
            name => name,
        };
        format!("{name}{}{}", if ty.is_matrix_of { " matrix" } else { "" }, "[]".repeat(ty.lists))
    }

    fn typed(&self, ty: Option<Type>, name: Span) -> String {
        ty.map_or(String::new(), |ty| self.type_name(ty) + " ") + self.source.slice(name)
    }

    fn typed_names(&mut self, noun: &str, list: &[Parameter]) {
        for &Parameter { ty, name } in list {
            self.line(1, &format!("{noun} {}", self.typed(ty, name)), None);
        }
    }

    fn function(&mut self, function: &Function) {
        let kind = if function.is_appendix() { "appendix function" } else { "function" };
        let result = function.result.map_or(String::new(), |ty| format!(" -> {}", self.type_name(ty)));
        self.line(0, &format!("{kind} {}{result}", self.source.slice(function.name)), None);
        self.typed_names("parameter", &function.parameters);
        function.body.statements.iter().for_each(|statement| self.statement(statement, 1));
    }

    fn kind_of_move(&mut self, kind: &Move) {
        let prefix = if kind.is_fallback { "otherwise " } else { "" };
        self.line(0, &format!("{prefix}move {}", self.source.slice(kind.name)), None);
        for parameter in &kind.parameters {
            self.line(1, &format!("parameter {} in", self.typed(parameter.ty, parameter.name)), &parameter.domain);
        }
        kind.guard.iter().for_each(|guard| self.line(1, "guard", Some(guard)));
        kind.body.statements.iter().for_each(|statement| self.statement(statement, 1));
    }

    fn statement(&mut self, statement: &Statement, depth: usize) {
        match &statement.kind {
            StatementKind::Declare { ty, name, value } => {
                self.line(depth, &format!("declare {}", self.typed(Some(*ty), *name)), value.as_deref());
            }
            StatementKind::Evaluate(expr) => self.line(depth, "evaluate", Some(&**expr)),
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
            StatementKind::ForEach(each) => {
                self.line(depth, &format!("for {} in", self.typed(each.ty, each.name)), Some(&each.sequence));
                self.statement(&each.body, depth + 1);
            }
            StatementKind::Update(update) => {
                self.line(depth, self.source.slice(update.sign), std::iter::once(&update.target).chain(&update.value));
            }
            StatementKind::Assert(condition) => self.line(depth, "assert", Some(&**condition)),
            StatementKind::Reject(reason) => self.line(depth, "reject", Some(&**reason)),
            StatementKind::Break => self.line(depth, "break", None),
            StatementKind::Continue => self.line(depth, "continue", None),
            StatementKind::Return(value) => self.line(depth, "return", value.as_deref()),
            StatementKind::PrintOut(value) => self.line(depth, "printOut", Some(&**value)),
            StatementKind::PrintMatrix(value) => self.line(depth, "printMatrix", Some(&**value)),
            StatementKind::GetInput(place) => self.line(depth, "getInput", Some(&**place)),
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
            ExprKind::Complement(operand) => self.form("~", [&**operand]),
            ExprKind::List(elements) => self.form("list", elements),
            ExprKind::Choose(parts) => self.form("?", &**parts),
            ExprKind::Call { name, arguments, .. } => self.form(source.slice(*name), arguments),
            ExprKind::Part { base, name } => self.form(&format!(":{}", source.slice(*name)), [&**base]),
            ExprKind::Index { base, subscript } => match subscript {
                Subscript::All => self.form("[]", [&**base]),
                Subscript::UpDiagonal => self.form("[/]", [&**base]),
                Subscript::DownDiagonal => self.form("[\\]", [&**base]),
                Subscript::At(at) => self.form("index", [&**base, at]),
            },
            ExprKind::Chain { first, links } => {
                let sign =
                    |link: &Link| if link.operator == Operator::NotIn { "not in" } else { source.slice(link.span) };
                let operators: Vec<_> = links.iter().rev().map(|link| format!("({}", sign(link))).collect();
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
