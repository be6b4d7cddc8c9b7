//! Tells blocks from calls, which GridLok writes alike, so that the grammar needs no table of names.
//!
//! In `if ready { go{} }` the name `ready` is followed by a block, and in `if ready{1} { go{} }` by its arguments. No
//! statement starts with an operator or a brace, so what follows the matching `}` decides. At the start of a statement,
//! `ann { … }` is a player's block if it holds anything that a value cannot.

use super::token::{Lexeme, Token};
use crate::Diagnostic;
use crate::limits::{MAX_NESTING, too_deep};

/// The braces of the game, of a section and of a statement are not the author's nesting.
const FIXED_DEPTH: usize = 3;

/// Refuses code that is too deep for the recursive walks that follow.
pub fn check_nesting(tokens: &[Lexeme]) -> Result<(), Box<Diagnostic>> {
    let mut outer = Vec::new();
    let (mut depth, mut prefixes) = (0, 0);
    for (index, lexeme) in tokens.iter().enumerate() {
        let follows_prefix = index > 0 && is_prefix(tokens, index - 1);
        match lexeme.token {
            _ if is_prefix(tokens, index) => prefixes = if follows_prefix { prefixes + 1 } else { 1 },
            Token::OpenBlock => {
                outer.push((depth, 0));
                (depth, prefixes) = (depth + 1, 0);
            }
            Token::OpenBrace | Token::OpenParenthesis | Token::OpenBracket => {
                outer.push((depth, prefixes));
                (depth, prefixes) = (depth + prefixes.max(1), 0);
            }
            Token::CloseBrace | Token::CloseParenthesis | Token::CloseBracket => {
                (depth, prefixes) = outer.pop().unwrap_or_default();
            }
            token if token.is_binary_operator() => prefixes = 0,
            _ => {}
        }
        if depth + prefixes > MAX_NESTING + FIXED_DEPTH {
            return Err(too_deep(lexeme.span).into());
        }
    }
    Ok(())
}

/// Whether the token is a `!`, or a `-` with no left side.
pub fn is_prefix(tokens: &[Lexeme], index: usize) -> bool {
    let follows_operand = index > 0 && tokens[index - 1].token.ends_operand();
    tokens[index].token == Token::Not || (tokens[index].token == Token::Minus && !follows_operand)
}

/// Turns the `{` of each block of an `if`, `elseif`, `for` or player into [`Token::OpenBlock`].
pub fn mark_blocks(tokens: &mut [Lexeme]) {
    let pairs = brace_pairs(tokens);
    let mut in_header = false;
    let mut index = 0;
    while index < tokens.len() {
        let back = |distance| index.checked_sub(distance).map(|at: usize| tokens[at].token);
        let after_name = back(1) == Some(Token::Name);
        match tokens[index].token {
            Token::If | Token::Elseif | Token::For => in_header = true,
            Token::OpenBrace if in_header => {
                let BracePair { close, holds_statements } = pairs[index];
                if after_name
                    && !holds_statements
                    && tokens.get(close + 1).is_some_and(|next| continues_header(next.token))
                {
                    index = close;
                } else {
                    tokens[index].token = Token::OpenBlock;
                    in_header = false;
                }
            }
            Token::OpenBrace
                if after_name && pairs[index].holds_statements && back(2).is_some_and(precedes_statement) =>
            {
                tokens[index].token = Token::OpenBlock;
            }
            _ => {}
        }
        index += 1;
    }
}

pub fn precedes_statement(token: Token) -> bool {
    token.opens_braces() || matches!(token, Token::CloseBrace | Token::Break)
}

fn continues_header(token: Token) -> bool {
    use Token::*;
    token.is_binary_operator()
        || matches!(token, OpenBrace | Dot | Comma | OpenBracket | CloseBracket | CloseParenthesis | Stray)
}

#[derive(Clone, Copy)]
struct BracePair {
    /// The index of the `}`, or the number of tokens if there is none.
    close: usize,
    holds_statements: bool,
}

/// Indexed like the tokens, and meaningful at each `{`.
fn brace_pairs(tokens: &[Lexeme]) -> Vec<BracePair> {
    use Token::*;
    let mut pairs = vec![BracePair { close: tokens.len(), holds_statements: false }; tokens.len()];
    let mut open = Vec::new();
    for (index, lexeme) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1).map(|next| next.token);
        let is_statement = match lexeme.token {
            OpenBrace => {
                open.push(index);
                false
            }
            CloseBrace => open.pop().is_some_and(|opener| {
                pairs[opener].close = index;
                pairs[opener].holds_statements || next == Some(Name)
            }),
            CloseBracket => next == Some(OpenBrace),
            token => matches!(token, Def | Set | If | For | Return | Break),
        };
        if let Some(&opener) = open.last() {
            pairs[opener].holds_statements |= is_statement;
        }
    }
    pairs
}
