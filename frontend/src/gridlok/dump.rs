//! The syntax tree as text: a line for each part and statement, with its expressions in prefix form.

use super::ast::*;
use crate::Source;

pub fn dump(source: &Source, file: &File) -> String {
    let mut dump = Dump { source, text: String::new(), depth: 0 };
    for item in &file.items {
        match item {
            Item::Game { members, .. } => dump.line("game", []).inside(members, Dump::member),
            Item::Outside(member) => dump.member(member),
        }
    }
    dump.text
}

struct Dump<'a> {
    source: &'a Source,
    text: String,
    depth: usize,
}

impl Dump<'_> {
    fn line<'e>(&mut self, head: &str, operands: impl IntoIterator<Item = &'e Expr>) -> &mut Self {
        self.text += &"  ".repeat(self.depth);
        self.text += head;
        self.operands(operands);
        self.text += "\n";
        self
    }

    fn inside<T>(&mut self, parts: &[T], write: impl Fn(&mut Self, &T)) {
        self.depth += 1;
        parts.iter().for_each(|part| write(self, part));
        self.depth -= 1;
    }

    fn block(&mut self, block: &Block) {
        self.inside(&block.statements, Dump::statement);
    }

    fn words<'w>(&mut self, head: &str, words: impl IntoIterator<Item = &'w Word>) {
        let quoted: String = words.into_iter().map(|word| format!(" {:?}", word.text)).collect();
        self.line(&format!("{head}{quoted}"), []);
    }

    fn member(&mut self, member: &Member) {
        let source = self.source;
        let keyword = source.slice(member.keyword);
        match &member.content {
            MemberKind::Board(parts) => self.line(keyword, []).inside(parts, |dump, part| match &part.content {
                BoardPart::Dimensions(rows, columns) => _ = dump.line("dimensions", [rows, columns]),
                BoardPart::Image(path) => dump.words("image", [path]),
            }),
            MemberKind::Piece(parts) => self.line(keyword, []).inside(parts, |dump, part| match &part.content {
                PiecePart::Name(word) | PiecePart::Image(word) => dump.words(source.slice(part.keyword), [word]),
                PiecePart::OnClick(block) | PiecePart::OnTurn(block) => {
                    dump.line(source.slice(part.keyword), []).block(block);
                }
            }),
            MemberKind::Players(names) | MemberKind::TurnOrder(names) | MemberKind::EventPriority(names) => {
                self.words(keyword, names);
            }
            MemberKind::Def(definition) => self.braces("def", definition),
            MemberKind::Fun(Function { name, parameters, body }) => {
                let parameters: Vec<&str> = parameters.iter().map(|parameter| parameter.text.as_str()).collect();
                self.line(&format!("fun {}({})", name.text, parameters.join(", ")), []).block(body);
            }
            MemberKind::Setup(block) | MemberKind::Condition(_, block) => self.line(keyword, []).block(block),
        }
    }

    fn braces(&mut self, head: &str, call: &Call) {
        self.line(&format!("{head} {}{}", call.name.text, if call.is_list { " list" } else { "" }), &call.values);
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Def(call) => self.braces("def", call),
            StatementKind::Set(call) => self.braces("set", call),
            StatementKind::Apply(call) => self.braces("apply", call),
            StatementKind::SetElement { list, index, value } => {
                self.line(&format!("set-element {}", list.text), [index, value]);
            }
            StatementKind::AsPlayer(name, block) => self.line(&format!("as {}", name.text), []).block(block),
            StatementKind::If { arms, otherwise } => {
                for (index, (condition, block)) in arms.iter().enumerate() {
                    self.line(if index == 0 { "if" } else { "elseif" }, [condition]).block(block);
                }
                otherwise.iter().for_each(|block| self.line("else", []).block(block));
            }
            StatementKind::For(walk, body) => self.walk(walk).block(body),
            StatementKind::Break => _ = self.line("break", []),
            StatementKind::Return(value) => _ = self.line("return", value),
        }
    }

    fn walk(&mut self, walk: &Walk) -> &mut Self {
        let (names, region) = match walk {
            Walk::Count(outer, inner) => {
                let counters = || std::iter::once(outer).chain(inner);
                let names: String = counters().map(|counter| format!(" {}", counter.name.text)).collect();
                let bounds = counters().flat_map(|counter| [&counter.from, &counter.until]);
                return self.line(&format!("for{names} between"), bounds);
            }
            Walk::List(element, list) => return self.line(&format!("for {} in", element.text), [list]),
            Walk::Pieces(piece, region) => (piece.text.clone(), region),
            Walk::Coordinates(row, column, region) => (format!("{} {}", row.text, column.text), region),
        };
        match region {
            Region::Board => self.line(&format!("for {names} in board"), []),
            Region::Row(row) => self.line(&format!("for {names} in row"), [row]),
            Region::Column(column) => self.line(&format!("for {names} in col"), [column]),
            Region::Surrounding(row, column) => self.line(&format!("for {names} surrounding"), [row, column]),
        }
    }

    fn operands<'e>(&mut self, operands: impl IntoIterator<Item = &'e Expr>) {
        for operand in operands {
            self.text += " ";
            self.expression(operand);
        }
    }

    fn form<'e>(&mut self, head: &str, operands: impl IntoIterator<Item = &'e Expr>) {
        self.text += &format!("({head}");
        self.operands(operands);
        self.text += ")";
    }

    fn expression(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Int(int) => self.text += &int.to_string(),
            ExprKind::Bool(truth) => self.text += &truth.to_string(),
            ExprKind::Text(text) => self.text += &format!("{text:?}"),
            ExprKind::Empty => self.text += "empty",
            ExprKind::Name(name) => self.text += name,
            ExprKind::Call(call) => self.form(&call.name.text, &call.values),
            ExprKind::Square(row, column) => self.form("board", [&**row, column]),
            ExprKind::Not(operand) => self.form("!", [&**operand]),
            ExprKind::Negate(operand) => self.form("-", [&**operand]),
            ExprKind::Suffixed(atom, suffixes) => {
                for suffix in suffixes.iter().rev() {
                    self.text +=
                        &if let Suffix::Field(name) = suffix { format!("(.{} ", name.text) } else { "(index ".into() };
                }
                self.expression(atom);
                for suffix in suffixes {
                    self.operands(if let Suffix::Index(index, _) = suffix { Some(index) } else { None });
                    self.text += ")";
                }
            }
            ExprKind::Chain(first, links) => {
                self.text.extend(links.iter().rev().flat_map(|link| ["(", self.source.slice(link.span), " "]));
                self.expression(first);
                for link in links {
                    self.operands([&link.operand]);
                    self.text += ")";
                }
            }
        }
    }
}
