//! The one style: a statement a line, blocks indented, blanks around operators and after commas.

use std::collections::HashSet;

use super::blocks::{is_prefix, precedes_statement};
use super::lexer::Lexed;
use super::token::{Lexeme, Token};
use crate::Source;
use crate::layout::{Gap, Word, keep_short_guards, lay_out};
use crate::string_literal::content;

/// Lays out a source that has parsed.
pub fn format(source: &Source, lexed: &Lexed) -> String {
    let tokens = &lexed.tokens[..];
    let mut spacer = Spacer {
        source,
        tokens,
        players: player_names(source, tokens),
        braces: Vec::new(),
        depth: 0,
        in_header: false,
    };
    let gaps = (0..tokens.len()).map(|index| (tokens[index].span, spacer.gap_before(index)));
    let mut gaps = Vec::from_iter(gaps);
    keep_short_guards(source, &mut gaps, |index| match tokens[index].token {
        Token::If => Word::Head,
        Token::Else | Token::Elseif => Word::Else,
        _ => Word::Other,
    });
    lay_out(source, gaps, &lexed.comments)
}

/// The players whose names the program does not also use for a variable or a function.
fn player_names<'a>(source: &'a Source, tokens: &[Lexeme]) -> HashSet<&'a str> {
    let list = tokens.iter().skip_while(|lexeme| lexeme.token != Token::Players);
    let names =
        list.take_while(|lexeme| lexeme.token != Token::CloseBrace).filter(|lexeme| lexeme.token == Token::Text);
    let mut players: HashSet<&str> = names.map(|lexeme| content(source.slice(lexeme.span))).collect();
    for around in tokens.windows(3).filter(|around| around[1].token == Token::Name) {
        if around[0].token == Token::Def || !around[2].token.opens_braces() {
            players.remove(source.slice(around[1].span));
        }
    }
    players
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Braces {
    Block,
    Values,
}

struct Spacer<'a> {
    source: &'a Source,
    tokens: &'a [Lexeme],
    players: HashSet<&'a str>,
    /// Those that are open.
    braces: Vec<Braces>,
    /// How many of them are blocks.
    depth: usize,
    /// Between the keyword of an `if`, a `for` or a `fun` and its block.
    in_header: bool,
}

impl Spacer<'_> {
    fn token(&self, index: usize, distance: isize) -> Option<Token> {
        Some(self.tokens.get(index.checked_add_signed(distance)?)?.token)
    }

    fn text(&self, index: usize) -> &str {
        self.source.slice(self.tokens[index].span)
    }

    fn gap_before(&mut self, index: usize) -> Gap {
        use Token::*;
        let token = self.tokens[index].token;
        let Some(previous) = self.token(index, -1) else {
            self.in_header = token == Fun;
            return Gap::Line(0);
        };
        let gap = match token {
            OpenBrace | OpenBlock => self.open(index, previous),
            CloseBrace => self.close(index, previous),
            Else | Elseif => Gap::Joined,
            _ if self.starts_statement(token, previous) => Gap::Line(self.depth),
            Comma | Dot | CloseParenthesis | CloseBracket | OpenBracket => Gap::Tight,
            OpenParenthesis if matches!(previous, Name | Row | Col) => Gap::Tight,
            _ if matches!(previous, Dot | OpenBrace | OpenParenthesis | OpenBracket) => Gap::Tight,
            _ if is_prefix(self.tokens, index - 1) => Gap::Tight,
            _ => Gap::Space,
        };
        self.in_header |= matches!(token, If | Elseif | For | Fun);
        gap
    }

    fn starts_statement(&self, token: Token, previous: Token) -> bool {
        let between_statements = !self.in_header && self.braces.last() != Some(&Braces::Values);
        let after_end = previous.ends_operand() || previous.opens_braces() || previous == Token::Break;
        let continues = token.is_binary_operator()
            || matches!(
                token,
                Token::Dot | Token::Comma | Token::OpenBracket | Token::CloseBracket | Token::CloseParenthesis
            );
        between_statements && after_end && !continues
    }

    fn open(&mut self, index: usize, previous: Token) -> Gap {
        use Token::*;
        let is_setting = matches!(previous, Dimensions | Image | Players | TurnOrder | EventPriority | NameKeyword);
        let is_call = matches!(previous, Name | CloseBracket) && !self.opens_short_player_block(index);
        if self.tokens[index].token == OpenBlock || !(is_setting || is_call) {
            self.braces.push(Braces::Block);
            self.depth += 1;
            self.in_header = false;
            return Gap::Joined;
        }
        self.braces.push(Braces::Values);
        if is_setting || self.token(index, -2) == Some(Def) { Gap::Joined } else { Gap::Tight }
    }

    /// `ann { place{…} }` parses as a call does.
    fn opens_short_player_block(&self, index: usize) -> bool {
        let starts_statement = !self.in_header
            && self.braces.last() == Some(&Braces::Block)
            && self.token(index, -2).is_some_and(precedes_statement);
        starts_statement && self.players.contains(self.text(index - 1))
    }

    fn close(&mut self, index: usize, previous: Token) -> Gap {
        if self.braces.pop() != Some(Braces::Block) {
            return Gap::Tight;
        }
        self.depth -= 1;
        let inside = &self.source.text()[self.tokens[index - 1].span.end..self.tokens[index].span.start];
        if previous.opens_braces() && inside.trim().is_empty() && !inside.contains('\n') {
            Gap::Tight
        } else {
            Gap::Closing(self.depth)
        }
    }
}
