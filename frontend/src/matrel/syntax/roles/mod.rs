//! Gives tokens the roles that make the grammar LR(1).
//!
//! Statements have no terminator and calls need no brackets, so what a token is depends on how many operands the code
//! before it still lacks. This pass keeps that count for each open bracket; at zero, an operand starts a statement.

mod game;
mod words;

use std::collections::HashSet;

use super::names::{Declaration, Names, Scope};
use super::token::{Kind, Token};
use crate::limits::{self, FAR_TOO_DEEP, MAX_CHAIN};
use crate::{Diagnostic, Source};

/// Sets each token's role, given what the names are. Returns the declarations that it met, in order.
pub fn assign<'s>(
    source: &'s Source,
    names: &Names<'s>,
    tokens: &mut [Token],
) -> Result<Vec<Declaration<'s>>, Box<Diagnostic>> {
    for token in tokens.iter_mut() {
        *token = Token::new(token.kind, token.span, token.starts_line);
    }
    let mut walk = Walk {
        source,
        names,
        tokens,
        at: 0,
        frame: Frame::new(Kind::OpenBrace, Content::Statements),
        outer: Vec::new(),
        scope: Scope::TopLevel,
        declarations: Vec::new(),
        variables: HashSet::new(),
    };
    while let Some(&Token { span, .. }) = walk.tokens.get(walk.at) {
        let first = walk.at;
        walk.step();
        walk.tokens[first..=walk.at].iter_mut().for_each(|token| token.scope = walk.scope);
        // The tree has the exact limits. These spare the parser from stacking up a whole file first.
        let Frame { prefixes, bodies, assignments, choices, .. } = walk.frame;
        if walk.outer.len().max(prefixes).max(bodies) > FAR_TOO_DEEP {
            return Err(limits::too_deep(span).into());
        }
        if assignments.max(choices) > 2 * MAX_CHAIN {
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
    /// With how many `;` it has had.
    ForHeader(usize),
    /// Of a move.
    Parameters,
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
    /// How many `?` still wait for their `:`.
    choices: usize,
    /// Whether the statement so far is a variable, with any subscripts and parts.
    is_place: bool,
    /// Whether a `;` would end a statement.
    in_simple_statement: bool,
    /// Whether the next statement is the body of an `if`, an `else` or a loop.
    body_is_next: bool,
    /// Whether an `if` would start the guard of a move.
    in_head_of_move: bool,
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
            choices: 0,
            is_place: false,
            in_simple_statement: false,
            body_is_next: false,
            in_head_of_move: false,
        }
    }
}

struct Walk<'a, 's> {
    source: &'s Source,
    names: &'a Names<'s>,
    tokens: &'a mut [Token],
    at: usize,
    frame: Frame,
    outer: Vec<Frame>,
    scope: Scope,
    declarations: Vec<Declaration<'s>>,
    /// Those declared so far, with the code that declares each.
    variables: HashSet<(&'s str, Scope)>,
}

impl<'s> Walk<'_, 's> {
    fn step(&mut self) {
        let kind = self.tokens[self.at].kind;
        let is_complete = self.frame.lacking == 0;
        let follows_place = std::mem::take(&mut self.frame.is_place);
        match kind {
            Kind::Type | Kind::Matrix => self.declaration(),
            Kind::Name | Kind::Empty if is_complete && self.header() => {}
            Kind::Name if is_complete && self.part_of_game() => {}
            Kind::Name => self.name(),
            Kind::If if self.frame.in_head_of_move => self.guard(),
            Kind::Comma if self.frame.content == Content::Parameters => self.parameter(),
            Kind::Int => self.int(),
            Kind::If | Kind::While | Kind::For | Kind::ElseIf | Kind::Else => self.control(kind),
            Kind::Break | Kind::Continue => self.start_statement(true),
            Kind::Skipped => self.start_statement(false),
            Kind::Return | Kind::PrintOut | Kind::PrintMatrix | Kind::GetInput => self.command(kind),
            Kind::Semicolon => self.semicolon(),
            Kind::OpenBracket if self.follows_operand() => self.subscript(follows_place),
            Kind::OpenBrace | Kind::OpenParen | Kind::OpenBracket => self.open(kind),
            Kind::CloseBrace | Kind::CloseParen | Kind::CloseBracket => self.close(kind),
            Kind::Colon => self.colon(follows_place),
            Kind::Increment => {}
            Kind::Minus if follows_place && self.is_touched_by(Kind::Minus) => {
                self.tokens[self.at].role = Kind::Decrement;
                self.join_next();
            }
            Kind::Minus | Kind::Every | Kind::Any if is_complete => self.frame.lacking = 1,
            Kind::Minus => self.operand(Kind::Negate),
            _ if kind.operand_count().is_some() => self.operand(kind),
            _ => {
                self.frame.lacking = 1;
                self.frame.assignments += usize::from(kind == Kind::Assign);
                self.frame.choices += usize::from(kind == Kind::Question);
            }
        }
    }

    fn peek(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(self.at + ahead).map(|token| token.kind)
    }

    fn text(&self, ahead: usize) -> &'s str {
        self.tokens.get(self.at + ahead).map_or("", |token| self.source.slice(token.span))
    }

    /// The role of the token before.
    fn previous(&self) -> Option<Kind> {
        self.at.checked_sub(1).map(|index| self.tokens[index].role)
    }

    fn follows_operand(&self) -> bool {
        self.tokens[..self.at]
            .iter()
            .rfind(|token| token.role != Kind::Joined)
            .is_some_and(|last| last.role.ends_operand())
    }

    /// Whether the next token is of this kind, with nothing before it.
    fn is_touched_by(&self, kind: Kind) -> bool {
        self.peek(1) == Some(kind) && self.tokens[self.at].touches(&self.tokens[self.at + 1])
    }

    fn join_next(&mut self) {
        self.at += 1;
        self.tokens[self.at].role = Kind::Joined;
    }

    fn operand(&mut self, role: Kind) {
        if self.frame.lacking == 0 {
            self.start_statement(true);
            self.frame.is_place = role == Kind::Name;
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

    fn control(&mut self, kind: Kind) {
        let bodies = self.frame.bodies + 1;
        self.start_statement(false);
        self.frame.bodies = bodies;
        self.frame.lacking = usize::from(!matches!(kind, Kind::For | Kind::Else));
        self.frame.body_is_next = true;
        if kind == Kind::For {
            self.head_of_for_each();
        }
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
        if let Content::ForHeader(semicolons) = &mut self.frame.content {
            *semicolons += 1;
        }
        self.frame.lacking = usize::from(self.frame.content == Content::ForHeader(1));
    }

    fn colon(&mut self, follows_place: bool) {
        if self.frame.choices > 0 && !self.tokens[self.at - 1].touches(&self.tokens[self.at]) {
            self.tokens[self.at].role = Kind::Otherwise;
            self.frame.choices -= 1;
            self.frame.lacking = 1;
        } else {
            self.frame.is_place = follows_place;
            self.at += usize::from(self.peek(1) == Some(Kind::Name));
        }
    }

    fn subscript(&mut self, follows_place: bool) {
        self.frame.is_place = follows_place;
        self.name_diagonal();
        self.enter(Kind::OpenBracket, Content::Operands);
    }

    fn open(&mut self, kind: Kind) {
        let content = match kind {
            _ if self.previous() == Some(Kind::For) => Content::ForHeader(0),
            Kind::OpenBrace if self.frame.lacking == 0 => {
                self.leave_unclosed_brackets(|_| true);
                self.start_statement(false);
                Content::Statements
            }
            _ => {
                self.operand(if kind == Kind::OpenBracket { Kind::OpenList } else { kind });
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
            let ends_block = self.frame.content == Content::Statements;
            self.leave();
            if ends_block && self.outer.is_empty() {
                self.scope = Scope::TopLevel;
            }
        } else if self.frame.opener != Kind::OpenBrace {
            self.leave();
        }
    }
}
