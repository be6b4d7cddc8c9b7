//! Text to syntax tree. A statement with an error is reported, cut out, and the rest is parsed again, so there is
//! always a tree.

pub mod ast;
mod form_mistakes;
mod game_mistakes;
mod guess;
mod headers;
mod lexer;
mod mistakes;
pub mod names;
mod nesting;
mod operand_mistakes;
mod roles;
pub mod runaway_comment;
pub mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(unused_imports, clippy::all, reason = "generated code")]
    grammar,
    "/matrel/syntax/grammar.rs"
);

use std::ops::Range;

use crate::braces::{self, Repair};
use crate::{Diagnostic, Source, Span};
use mistakes::Failure;
use names::{Declaration, Dialect, Names, Scope};
use nesting::ParseError;
use token::{Kind, Token};

/// How many tokens may be parsed again in search of further errors.
const RETRY_BUDGET: usize = 2_000_000;
const MOST_RETRIES: usize = 25;

#[derive(Default)]
pub struct Parsed<'s> {
    pub items: Vec<ast::Item>,
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub names: Names<'s>,
    /// The names that a file which imports this one sees, of those that this one declares.
    pub exports: Vec<Declaration<'s>>,
    /// Comments that may have been meant to end with their first line.
    pub suspects: Vec<runaway_comment::Suspect>,
    /// Whether it has the word that makes a game, even in a statement with an error.
    pub names_players: bool,
    pub errors: Vec<Diagnostic>,
}

/// `imported` are the top-level names of all the files that this one imports, itself or through others.
pub fn parse<'s>(source: &'s Source, imported: &[Declaration<'s>], dialect: Dialect) -> Parsed<'s> {
    let lexer::Lexed { mut tokens, comments, mut errors, text_lost, .. } = lexer::lex(source);
    let imbalance = balance_all_braces(source, &mut tokens);
    let mut declarations = match find_declarations(source, &mut tokens, imported, dialect) {
        Ok(declarations) => declarations,
        Err(error) => return Parsed { tokens, comments, errors: vec![*error], ..Parsed::default() },
    };
    let mut names = Names::new(&declarations, imported, dialect);
    let names_players =
        tokens.iter().any(|token| token.role == Kind::Players && names.hider("players", token.scope).is_none());
    let suspects = runaway_comment::suspects(source, &names, &tokens, &comments);
    let (items, parse_errors) = parse_with_recovery(source, &names, &mut tokens);
    match (imbalance, names.clash.take()) {
        // Either of these leaves the parser's complaints in doubt.
        (Some(error), _) => errors.extend((!text_lost || errors.is_empty()).then_some(error)),
        (None, Some(error)) => errors.push(error),
        (None, None) => errors.extend(parse_errors),
    }
    // The sort is stable, so on each line the lexer's error is the one kept.
    errors.sort_by_key(|error| source.line(error.primary.span.start));
    errors.dedup_by_key(|error| source.line(error.primary.span.start));
    runaway_comment::explain(source, &suspects, &mut errors);
    declarations.retain(|declaration| declaration.scope == Scope::File);
    Parsed { items, tokens, comments, names, exports: declarations, suspects, names_players, errors }
}

/// The literal after each `import`. These are needed before the file can be parsed.
pub fn imported_paths(source: &Source) -> Vec<Span> {
    if !source.text().contains("import") {
        return Vec::new();
    }
    let mut tokens = lexer::lex(source).tokens;
    balance_all_braces(source, &mut tokens);
    // What looks like a function named `import` may be a move.
    let is_hidden = [Dialect::Plain, Dialect::Game].into_iter().all(|dialect| {
        let Ok(declarations) = find_declarations(source, &mut tokens, &[], dialect) else { return true };
        Names::new(&declarations, &[], dialect).hider("import", Scope::TopLevel).is_some()
    });
    let imports = tokens.windows(2).filter(|pair| (pair[0].role, pair[1].role) == (Kind::Import, Kind::String));
    imports.filter(|pair| !is_hidden && pair[0].scope == Scope::TopLevel).map(|pair| pair[1].span).collect()
}

fn attempts(tokens: &[Token]) -> usize {
    1 + MOST_RETRIES.min(RETRY_BUDGET / tokens.len().max(1))
}

/// Code that is being typed may lack several braces. Only the first is reported.
fn balance_all_braces(source: &Source, tokens: &mut Vec<Token>) -> Option<Diagnostic> {
    let repairs = std::iter::repeat_n((), attempts(tokens)).map_while(|()| balance_braces(source, tokens));
    repairs.reduce(|first, _| first)
}

fn balance_braces(source: &Source, tokens: &mut Vec<Token>) -> Option<Diagnostic> {
    let imbalance = braces::find_imbalance(source, tokens.iter().map(|token| token.span))?;
    match imbalance.repair {
        Repair::Remove(index) => drop(tokens.remove(index)),
        Repair::CloseBefore(index) => {
            let at = tokens.get(index).map_or(source.span().end, |next| next.span.start);
            tokens.insert(index, Token::new(Kind::CloseBrace, Span::new(at, at), true));
        }
    }
    Some(imbalance.error)
}

/// Which tokens are headers depends on how many operands each function takes, and the reverse; a guess breaks the circle.
fn find_declarations<'s>(
    source: &'s Source,
    tokens: &mut [Token],
    imported: &[Declaration<'s>],
    dialect: Dialect,
) -> Result<Vec<Declaration<'s>>, Box<Diagnostic>> {
    roles::assign(source, &guess::names(source, tokens, imported, dialect), tokens)
}

fn parse_with_recovery<'s>(
    source: &'s Source,
    names: &Names<'s>,
    tokens: &mut Vec<Token>,
) -> (Vec<ast::Item>, Vec<Diagnostic>) {
    let mut errors = Vec::new();
    for _ in 0..attempts(tokens) {
        let (found, expected) = match parse_once(source, names, tokens) {
            Ok(items) => return (items, errors),
            Err(ParseError::UnrecognizedToken { token: (start, ..), expected }) => {
                (tokens.partition_point(|token| token.span.start < start), expected)
            }
            Err(ParseError::UnrecognizedEof { expected, .. }) => (tokens.len(), expected),
            Err(ParseError::User { error }) => {
                errors.push(*error);
                break;
            }
            Err(ParseError::InvalidToken { .. } | ParseError::ExtraToken { .. }) => {
                unreachable!("the lexer is external, and the grammar reads to the end")
            }
        };
        let failure = Failure::new(source, names, tokens, found, &expected);
        errors.extend(failure.explain());
        let broken = broken_statement(source, tokens, failure.statement, found);
        let skipped = Token::new(Kind::Skipped, tokens[broken.start].span, true);
        tokens.splice(broken, [skipped]);
    }
    (Vec::new(), errors)
}

fn parse_once<'s>(source: &'s Source, names: &Names<'s>, tokens: &mut [Token]) -> Result<Vec<ast::Item>, ParseError> {
    roles::assign(source, names, tokens).map_err(|error| ParseError::User { error })?;
    grammar::ProgramParser::new().parse(tokens.chunk_by(|_, next| next.role == Kind::Joined).flat_map(|halves| {
        let (token, span) = (halves[0], halves[0].span.to(halves[halves.len() - 1].span));
        let roles =
            if token.role == Kind::ElseIf { [Some(Kind::Else), Some(Kind::If)] } else { [Some(token.role), None] };
        roles.into_iter().flatten().map(move |role| Ok((span.start, Token { role, span, ..token }, span.end)))
    }))
}

/// The tokens of the statement that starts at `start` and failed at `found`, judged by braces and indentation.
fn broken_statement(source: &Source, tokens: &[Token], start: usize, found: usize) -> Range<usize> {
    let indent = source.indent(tokens[start].span.start);
    let mut open_braces = 0_usize;
    for (index, token) in tokens.iter().enumerate().skip(start) {
        let continues = token.role == Kind::Guard
            || matches!(
                token.kind,
                Kind::Else | Kind::ElseIf | Kind::OpenBrace | Kind::CloseParen | Kind::CloseBracket
            );
        let starts_another = || token.starts_line && !continues && source.indent(token.span.start) <= indent;
        if index > start && index >= found && open_braces == 0 && (token.kind == Kind::CloseBrace || starts_another()) {
            return start..index;
        }
        match token.kind {
            Kind::OpenBrace => open_braces += 1,
            Kind::CloseBrace => open_braces = open_braces.saturating_sub(1),
            _ => {}
        }
    }
    start..tokens.len()
}
