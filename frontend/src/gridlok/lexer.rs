//! Text to tokens and comments.

use logos::Logos;

use super::token::{Lexeme, Token};
use crate::{Diagnostic, Span, string_literal};

#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Lexeme>,
    pub comments: Vec<Span>,
}

pub fn lex(text: &str) -> Result<Lexed, Box<Diagnostic>> {
    let mut lexed = Lexed::default();
    let mut position = 0;
    loop {
        let rest = text[position..].trim_start();
        if rest.is_empty() {
            return Ok(lexed);
        }
        let start = text.len() - rest.len();
        let wants_path = matches!(
            lexed.tokens[..],
            [.., Lexeme { token: Token::Image, .. }, Lexeme { token: Token::OpenBrace, .. }]
        );
        let (token, length) = next_token(rest, start, wants_path)?;
        position = start + length;
        let span = Span::new(start, position);
        if token.is_comment() {
            lexed.comments.push(span);
        } else {
            lexed.tokens.push(Lexeme { token, span });
        }
    }
}

/// The token that starts `rest`, which is at offset `start` of the source, and its length.
fn next_token(rest: &str, start: usize, wants_path: bool) -> Result<(Token, usize), Box<Diagnostic>> {
    let mut lexer = Token::lexer(rest);
    let token = lexer.next().and_then(Result::ok).unwrap_or(Token::Stray);
    let matched = lexer.span().end;
    Ok(match token {
        Token::LineComment => (token, rest.find('\n').unwrap_or(rest.len())),
        Token::BlockComment => {
            let inside =
                rest[matched..].find("*/").ok_or_else(|| unclosed_comment(Span::new(start, start + matched)))?;
            (token, matched + inside + "*/".len())
        }
        Token::Text => {
            let unclosed = |length| string_literal::unclosed(Span::new(start, start + length));
            (token, string_literal::measure(rest).map_err(unclosed)?)
        }
        _ if wants_path && !rest.starts_with(['{', '}']) => (Token::Path, path_length(rest)),
        _ if rest.starts_with(|first: char| first.is_alphabetic() || first == '_') => {
            let length = rest.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(rest.len());
            (if length == matched && token != Token::Stray { token } else { Token::Name }, length)
        }
        Token::Stray => (token, rest.chars().next().map_or(1, char::len_utf8)),
        _ => (token, matched),
    })
}

/// A path without quotes may hold blanks. It ends at the brace, at the end of its line, or where a comment starts.
fn path_length(rest: &str) -> usize {
    let ends_here = |(at, character): &(usize, char)| {
        let starts_comment = rest[*at..].starts_with("/*")
            || (rest[*at..].starts_with("//") && rest[..*at].ends_with(char::is_whitespace));
        matches!(character, '{' | '}' | '\n') || starts_comment
    };
    let end = rest.char_indices().find(ends_here).map_or(rest.len(), |(at, _)| at);
    rest[..end].trim_end().len()
}

fn unclosed_comment(opening: Span) -> Diagnostic {
    Diagnostic::error("this comment is never closed", opening, "it runs to the end of the file")
        .hint("End it with `*/`.")
}
