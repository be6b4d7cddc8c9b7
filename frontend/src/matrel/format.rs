//! The formatter: a statement to a line, four blanks to a level, and the `{` of a block on the line of its header. It
//! changes only the space between tokens.

use std::collections::HashMap;

use super::syntax::Parsed;
use super::syntax::ast::{Block, Constant, Item, Record, Section, Statement, StatementKind};
use super::syntax::token::{Kind, Token};
use crate::layout::{self, Gap, Word};
use crate::{Source, Span};

pub fn format(source: &Source, parsed: &Parsed) -> String {
    let mut breaks = Breaks::default();
    for item in &parsed.items {
        match item {
            Item::Statement(statement) => breaks.statement(statement, Gap::Line(0), 0),
            Item::Record(Record { span, .. }) | Item::Constant(Constant { span, .. }) | Item::Import { span, .. } => {
                breaks.set(*span, Gap::Line(0));
            }
            Item::Players(players) => breaks.set(players.keyword, Gap::Line(0)),
            Item::Move(kind) => {
                breaks.set(kind.span, Gap::Line(0));
                breaks.block(&kind.body, Gap::Joined, 0);
            }
            Item::Otherwise(Section { keyword, body }) | Item::Show(Section { keyword, body }) => {
                breaks.set(*keyword, Gap::Line(0));
                breaks.block(body, Gap::Joined, 0);
            }
            Item::Function(function) => {
                breaks.set(function.span, Gap::Line(0));
                breaks.block(&function.body, Gap::Joined, 0);
            }
        }
    }
    breaks.long_lists(&parsed.tokens);
    let gaps = parsed.tokens.iter().enumerate().map(|(index, token)| {
        let within_line = || parsed.tokens[..index].last().map_or(Gap::Tight, |previous| spacing(previous, token));
        (token.span, breaks.before.get(&token.span.start).copied().unwrap_or_else(within_line))
    });
    let mut gaps = Vec::from_iter(gaps);
    layout::keep_short_guards(source, &mut gaps, |index| match parsed.tokens[index].role {
        Kind::If | Kind::Move | Kind::Fallback | Kind::Show => Word::Head,
        Kind::Else | Kind::ElseIf => Word::Else,
        _ => Word::Other,
    });
    layout::lay_out(source, gaps, &parsed.comments)
}

fn spacing(previous: &Token, token: &Token) -> Gap {
    let clings_right = previous.kind.opens()
        || matches!(previous.role, Kind::Negate | Kind::Not | Kind::Tilde | Kind::Colon | Kind::Dots);
    let clings_left = match token.role {
        Kind::OpenParen => matches!(previous.role, Kind::CallWithList | Kind::Defined),
        Kind::Joined => previous.role != Kind::NotIn,
        Kind::Comma | Kind::Semicolon | Kind::EmptyStatement | Kind::Colon | Kind::OpenBracket | Kind::Dots => true,
        Kind::Increment | Kind::Decrement => true,
        role => role.closes(),
    };
    if clings_right || clings_left { Gap::Tight } else { Gap::Space }
}

/// The gaps that the structure of statements decides, by the offset of the token after each.
#[derive(Default)]
struct Breaks {
    before: HashMap<usize, Gap>,
}

impl Breaks {
    fn set(&mut self, span: Span, gap: Gap) {
        self.before.insert(span.start, gap);
    }

    /// Indents the lines of a list, or of a record's fields, whose opening bracket ends its line, as a block's.
    fn long_lists(&mut self, tokens: &[Token]) {
        let (mut statement_depth, mut long_lists, mut open) = (0, 0, Vec::new());
        for (index, token) in tokens.iter().enumerate() {
            let closes_long_list = token.kind.closes() && open.pop() == Some(true);
            long_lists -= usize::from(closes_long_list);
            let depth = statement_depth + long_lists;
            match self.before.get(&token.span.start) {
                Some(&(Gap::Line(own) | Gap::Closing(own))) => statement_depth = own,
                None if token.starts_line && closes_long_list => self.set(token.span, Gap::Closing(depth)),
                None if token.starts_line && open.last() == Some(&true) => self.set(token.span, Gap::Line(depth)),
                _ => {}
            }
            if token.kind.opens() {
                let is_list = token.role == Kind::OpenList || index >= 2 && tokens[index - 2].role == Kind::Record;
                let is_long = is_list && tokens.get(index + 1).is_some_and(|next| next.starts_line);
                long_lists += usize::from(is_long);
                open.push(is_long);
            }
        }
    }

    fn statement(&mut self, statement: &Statement, gap: Gap, depth: usize) {
        match &statement.kind {
            StatementKind::Block(block) => self.block(block, gap, depth),
            StatementKind::Loop(repeat) => self.body(&repeat.body, depth),
            StatementKind::ForEach(each) => self.body(&each.body, depth),
            StatementKind::If { branches, otherwise } => {
                let arms = branches.iter().map(|branch| (branch.keyword, &branch.body));
                let mut before_keyword = gap;
                for (keyword, body) in arms.chain(otherwise.iter().map(|last| (last.keyword, &last.body))) {
                    self.set(keyword, before_keyword);
                    self.body(body, depth);
                    before_keyword =
                        if matches!(body.kind, StatementKind::Block(_)) { Gap::Joined } else { Gap::Line(depth) };
                }
            }
            _ => {}
        }
        self.set(statement.span, gap);
    }

    fn body(&mut self, body: &Statement, depth: usize) {
        match &body.kind {
            StatementKind::Block(block) => self.block(block, Gap::Joined, depth),
            _ => self.statement(body, Gap::Line(depth + 1), depth + 1),
        }
    }

    fn block(&mut self, block: &Block, gap: Gap, depth: usize) {
        self.set(block.span, gap);
        block.statements.iter().for_each(|statement| self.statement(statement, Gap::Line(depth + 1), depth + 1));
        self.before.insert(block.span.end - "}".len(), Gap::Closing(depth));
    }
}
