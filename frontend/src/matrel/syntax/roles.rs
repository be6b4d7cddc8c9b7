//! Gives tokens the roles that make the grammar LR(1).
//!
//! Statements have no terminator and calls need no brackets, so what a token is depends on how many operands the code
//! before it still lacks. This pass keeps that count for each open bracket; at zero, an operand starts a statement.

use super::headers::{Header, Meaning, Names};
use super::token::{Kind, Token};
use crate::limits::{self, FAR_TOO_DEEP, MAX_CHAIN};
use crate::{Diagnostic, Source, Span};

/// Sets each token's role, given what the names are. Returns the declarations that it met, in order.
pub fn assign(source: &Source, names: &Names, tokens: &mut [Token]) -> Result<Vec<(Span, Meaning)>, Box<Diagnostic>> {
    for token in tokens.iter_mut() {
        *token = Token::new(token.kind, token.span, token.starts_line);
    }
    let frame = Frame::new(Kind::OpenBrace, Content::Statements);
    let mut walk = Walk { source, names, tokens, at: 0, frame, outer: Vec::new(), declarations: Vec::new() };
    while let Some(&Token { span, .. }) = walk.tokens.get(walk.at) {
        walk.step();
        // The tree has the exact limits. These spare the parser from stacking up a whole file first.
        let Frame { prefixes, bodies, assignments, .. } = walk.frame;
        if walk.outer.len().max(prefixes).max(bodies) > FAR_TOO_DEEP {
            return Err(limits::too_deep(span).into());
        }
        if assignments > 2 * MAX_CHAIN {
            return Err(limits::chain_too_long(span).into());
        }
        walk.at += 1;
    }
    Ok(walk.declarations)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Statements,
    Operands,
    ForHeader,
}

/// The state inside one bracket.
struct Frame {
    opener: Kind,
    content: Content,
    lacking: usize,
    /// How many prefix operators and calls have come in a row.
    prefixes: usize,
    /// How many `if`s and loops have come in a row, each the body of the one before.
    bodies: usize,
    /// How many `=` the statement has had.
    assignments: usize,
    /// Whether a `;` would end a statement.
    in_simple_statement: bool,
    /// Whether the next statement is the body of an `if`, an `else` or a loop.
    body_is_next: bool,
}

impl Frame {
    fn new(opener: Kind, content: Content) -> Frame {
        let lacking = usize::from(content == Content::Operands);
        Frame {
            opener,
            content,
            lacking,
            prefixes: 0,
            bodies: 0,
            assignments: 0,
            in_simple_statement: false,
            body_is_next: false,
        }
    }
}

struct Walk<'a> {
    source: &'a Source,
    names: &'a Names<'a>,
    tokens: &'a mut [Token],
    at: usize,
    frame: Frame,
    outer: Vec<Frame>,
    declarations: Vec<(Span, Meaning)>,
}

impl Walk<'_> {
    fn step(&mut self) {
        let kind = self.tokens[self.at].kind;
        let is_complete = self.frame.lacking == 0;
        match kind {
            Kind::Type(_) => self.declaration(),
            Kind::Name | Kind::Empty if is_complete && self.header() => {}
            Kind::Name => {
                let role = self.role_of_name();
                self.operand(role);
            }
            Kind::If | Kind::While | Kind::For | Kind::ElseIf | Kind::Else => self.control(kind),
            Kind::Break | Kind::Continue => self.start_statement(true),
            Kind::Skipped => self.start_statement(false),
            Kind::Return | Kind::PrintOut | Kind::PrintMatrix | Kind::GetInput => self.command(kind),
            Kind::Semicolon => self.semicolon(),
            Kind::OpenBrace | Kind::OpenParen | Kind::OpenBracket => self.open(kind),
            Kind::CloseBrace | Kind::CloseParen | Kind::CloseBracket => self.close(kind),
            Kind::Colon => self.at += usize::from(self.peek(1) == Some(Kind::Name)),
            Kind::Minus | Kind::Every | Kind::Any if is_complete => self.frame.lacking = 1,
            Kind::Minus => self.operand(Kind::Negate),
            _ if kind.operand_count().is_some() => self.operand(kind),
            _ => {
                self.frame.lacking = 1;
                self.frame.assignments += usize::from(kind == Kind::Assign);
            }
        }
    }

    fn peek(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(self.at + ahead).map(|token| token.kind)
    }

    fn text(&self, ahead: usize) -> &str {
        self.tokens.get(self.at + ahead).map_or("", |token| self.source.slice(token.span))
    }

    fn previous(&self) -> Option<Kind> {
        self.at.checked_sub(1).map(|index| self.tokens[index].kind)
    }

    fn role_of_name(&self) -> Kind {
        match self.names.get(self.text(0)).map(|declared| declared.meaning) {
            Some(Meaning::Variable) => Kind::Name,
            _ if self.peek(1) == Some(Kind::OpenParen) => Kind::CallWithList,
            Some(Meaning::Function { parameter_count }) => Kind::Call(parameter_count.try_into().unwrap_or(u16::MAX)),
            None => Kind::Name,
        }
    }

    fn operand(&mut self, role: Kind) {
        if self.frame.lacking == 0 {
            self.start_statement(true);
        }
        let count = role.operand_count().unwrap_or(0);
        self.tokens[self.at].role = role;
        self.frame.lacking = self.frame.lacking.saturating_sub(1) + count;
        self.frame.prefixes = if count == 0 { 0 } else { self.frame.prefixes + 1 };
    }

    fn start_statement(&mut self, is_simple: bool) {
        self.leave_unclosed_brackets(|frame| frame.content == Content::Operands);
        self.tokens[self.at].starts_statement = self.frame.content == Content::Statements;
        self.frame =
            Frame { lacking: 0, in_simple_statement: is_simple, ..Frame::new(self.frame.opener, self.frame.content) };
    }

    /// Forgets a `(` or `[` that cannot still be open, so that one mistake does not hide the headers after it.
    fn leave_unclosed_brackets(&mut self, is_over: impl Fn(&Frame) -> bool) {
        while self.frame.opener != Kind::OpenBrace && is_over(&self.frame) {
            self.leave();
        }
    }

    fn leave(&mut self) {
        if let Some(outer) = self.outer.pop() {
            self.frame = outer;
        }
    }

    fn declaration(&mut self) {
        if self.header() {
            return;
        }
        self.start_statement(true);
        if self.peek(1) == Some(Kind::Name) {
            self.at += 1;
            self.declarations.push((self.tokens[self.at].span, Meaning::Variable));
        }
    }

    /// Steps over a function's header, if one starts here.
    fn header(&mut self) -> bool {
        let Some(header) = Header::at(self.tokens, self.at) else { return false };
        self.leave_unclosed_brackets(|frame| frame.content == Content::Operands);
        let is_top_level = self.outer.is_empty() && !self.frame.body_is_next;
        if !is_top_level && !header.is_meant_though_nested(self.tokens) {
            return false;
        }
        self.start_statement(false);
        self.tokens[header.name].role = Kind::Defined;
        self.declarations.push((self.tokens[header.name].span, header.meaning()));
        let parameters = self.tokens[header.name + 1..header.end].iter().filter(|token| token.kind == Kind::Name);
        self.declarations.extend(parameters.map(|token| (token.span, Meaning::Variable)));
        self.at = header.end - 1;
        if !self.tokens[self.at].kind.closes() {
            self.enter(self.tokens[header.name + 1].kind, Content::Statements);
        }
        true
    }

    fn control(&mut self, kind: Kind) {
        let bodies = self.frame.bodies + 1;
        self.start_statement(false);
        self.frame.bodies = bodies;
        self.frame.lacking = usize::from(!matches!(kind, Kind::For | Kind::Else));
        self.frame.body_is_next = true;
    }

    fn command(&mut self, kind: Kind) {
        self.start_statement(true);
        if kind == Kind::Return && !self.tokens.get(self.at + 1).is_some_and(Token::could_be_returned) {
            self.tokens[self.at].role = Kind::BareReturn;
            return;
        }
        if kind == Kind::GetInput && self.text(1) == "stdin" && self.peek(2) == Some(Kind::Name) {
            self.at += 1;
            self.tokens[self.at].role = Kind::Stdin;
        }
        self.frame.lacking = 1;
    }

    fn semicolon(&mut self) {
        if self.frame.content == Content::Statements && !self.frame.in_simple_statement {
            self.start_statement(false);
            self.tokens[self.at].role = Kind::EmptyStatement;
        }
        self.frame.in_simple_statement = false;
        self.frame.lacking = usize::from(self.frame.content == Content::ForHeader);
    }

    fn open(&mut self, kind: Kind) {
        let content = match kind {
            _ if self.previous() == Some(Kind::For) => Content::ForHeader,
            Kind::OpenBracket => {
                self.name_diagonal();
                Content::Operands
            }
            Kind::OpenBrace if self.frame.lacking == 0 => {
                self.leave_unclosed_brackets(|_| true);
                self.start_statement(false);
                Content::Statements
            }
            _ => {
                self.operand(kind);
                Content::Operands
            }
        };
        self.enter(kind, content);
    }

    fn enter(&mut self, opener: Kind, content: Content) {
        self.outer.push(std::mem::replace(&mut self.frame, Frame::new(opener, content)));
    }

    /// `[upDiag]` and `[dnDiag]`, as a first subscript.
    fn name_diagonal(&mut self) {
        if self.previous() == Some(Kind::CloseBracket) || self.peek(2) != Some(Kind::CloseBracket) {
            return;
        }
        self.tokens[self.at + 1].role = match self.text(1) {
            "upDiag" => Kind::Slash,
            "dnDiag" => Kind::Backslash,
            _ => return,
        };
        self.at += 1;
    }

    fn close(&mut self, kind: Kind) {
        if kind == Kind::CloseBrace {
            self.leave_unclosed_brackets(|_| true);
            self.leave();
        } else if self.frame.opener != Kind::OpenBrace {
            self.leave();
        }
    }
}
