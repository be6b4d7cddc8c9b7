//! Recognises `#` used as in Python: the comment runs on to the next one, whose words are then read as code.

use std::collections::HashSet;

use super::names::Names;
use super::token::{Kind, Token};
use crate::{Diagnostic, Source, Span};

/// A comment over several lines whose closing `#` looks meant to open another.
pub struct Suspect {
    comment: Span,
    /// Whether what follows on that line cannot be code, whatever other errors say.
    is_certain: bool,
}

pub(super) fn suspects(source: &Source, names: &Names, tokens: &[Token], comments: &[Span]) -> Vec<Suspect> {
    let suspect = |&comment: &Span| {
        let (first_line, rest) = source.slice(comment).strip_prefix('#')?.split_once('\n')?;
        let line = source.line_span(source.line(comment.end))?;
        let following = &tokens[tokens.partition_point(|token| token.span.start < comment.end)..];
        let mut on_line = following.iter().take_while(|token| token.span.start < line.end).peekable();
        on_line.peek().filter(|_| !first_line.trim().is_empty())?;
        let is_unknown =
            |word| !names.is_known(word) && !["row", "column", "stdin", "upDiag", "dnDiag"].contains(&word);
        let is_certain = on_line.any(|token| token.kind == Kind::Name && is_unknown(source.slice(token.span)));
        let starts_line = rest.rsplit('\n').next().is_some_and(|last_line| last_line.trim() == "#");
        (is_certain || starts_line).then_some(Suspect { comment, is_certain })
    };
    comments.iter().filter_map(suspect).collect()
}

/// Puts one error in place of all that follow from such a comment.
pub fn explain(source: &Source, suspects: &[Suspect], errors: &mut Vec<Diagnostic>) {
    let lines: HashSet<usize> = errors
        .iter()
        .filter(|error| source.span().touches(error.primary.span.start))
        .map(|error| source.line(error.primary.span.start))
        .collect();
    let is_guilty = |suspect: &&Suspect| suspect.is_certain || lines.contains(&source.line(suspect.comment.end));
    if let Some(guilty) = suspects.iter().find(is_guilty).filter(|_| !errors.is_empty()) {
        *errors = vec![guilty.error(source)];
    }
}

impl Suspect {
    pub fn error(&self, source: &Source) -> Diagnostic {
        let Span { start, end } = self.comment;
        let title = format!("the comment on line {} has no closing `#`, so it runs on to here", source.line(start));
        Diagnostic::error(title, Span::new(end - 1, end), "this ends it, and what follows is read as code")
            .also(Span::new(start, start + 1), "the comment starts here")
            .note("A comment runs from one `#` to the next, not to the end of the line.")
            .hint("End every comment with a second `#`, or start it with `//`, which runs to the end of the line.")
    }
}
