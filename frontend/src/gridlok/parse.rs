//! Tokens to a syntax tree. The first mistake ends the parse, as later ones are mostly its echoes.

use lalrpop_util::{ParseError, lalrpop_mod};

use super::ast::{Expr, ExprKind, File, Link};
use super::lexer::{Lexed, lex};
use super::token::Lexeme;
use super::{blocks, mistakes};
use crate::braces::find_imbalance;
use crate::limits::{MAX_CHAIN, chain_too_long};
use crate::{Diagnostic, Source, Span};

lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/gridlok/grammar.rs"
);

/// The tokens, with blocks told from calls.
pub fn tokenise(source: &Source) -> Result<Lexed, Box<Diagnostic>> {
    let mut lexed = lex(source.text())?;
    blocks::mark_blocks(&mut lexed.tokens);
    Ok(lexed)
}

pub fn parse(source: &Source) -> Result<(File, Lexed), Box<Diagnostic>> {
    let lexed = tokenise(source)?;
    let tokens = &lexed.tokens;
    blocks::check_nesting(tokens)?;
    let triples = tokens.iter().map(|&Lexeme { token, span }| Ok((span.start, token, span.end)));
    let (offset, expected) = match grammar::FileParser::new().parse(source, triples) {
        Ok(file) => return Ok((file, lexed)),
        Err(ParseError::User { error }) => return Err(error),
        Err(ParseError::UnrecognizedToken { token: (start, ..), expected }) => (start, expected),
        Err(ParseError::UnrecognizedEof { expected, .. }) => (source.text().len(), expected),
        Err(ParseError::ExtraToken { token: (location, ..) } | ParseError::InvalidToken { location }) => {
            (location, Vec::new())
        }
    };
    let imbalance = find_imbalance(source, tokens.iter().map(|lexeme| lexeme.span)).map(|found| found.error);
    let index = tokens.partition_point(|lexeme| lexeme.span.start < offset);
    Err(mistakes::explain(source, tokens, index, &expected, imbalance).into())
}

pub(super) fn chain(first: Expr, links: Vec<Link>) -> Result<Expr, Box<Diagnostic>> {
    let Some(last) = links.last() else { return Ok(first) };
    flat(links.len() + 1, last.span)?;
    let span = first.span.to(last.operand.span);
    Ok(Expr { kind: ExprKind::Chain(Box::new(first), links), span })
}

pub(super) fn flat(parts: usize, span: Span) -> Result<(), Box<Diagnostic>> {
    if parts > MAX_CHAIN { Err(chain_too_long(span).into()) } else { Ok(()) }
}
