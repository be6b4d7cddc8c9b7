//! Recognises a comment that ends at another `#` than its author meant: one that is used as in Python or C and runs on to
//! the next, and one that has a `#` among its words. Words are then read as code.

use std::collections::HashSet;

use super::names::Names;
use super::token::{Kind, Token};
use crate::matrel::foreign;
use crate::{Diagnostic, Source, Span};

/// A comment over several lines whose closing `#` looks meant to open another, or one whose line has a `#` to spare.
pub struct Suspect {
    comment: Span,
    /// Whether what follows on that line cannot be code, whatever other errors say.
    is_certain: bool,
    ends_early: bool,
}

pub(super) fn suspects(source: &Source, names: &Names, tokens: &[Token], comments: &[Span]) -> Vec<Suspect> {
    let suspect = |&comment: &Span| {
        let line = source.line_span(source.line(comment.end))?;
        let Some((first_line, rest)) = source.slice(comment).strip_prefix('#')?.split_once('\n') else {
            let after = || source.slice(Span::new(comment.end, line.end.max(comment.end))).trim_end();
            let is_first = source.slice(Span::new(line.start, comment.start)).rfind('#').is_none();
            let ends_early = is_first
                && (after().starts_with(',')
                    || after().ends_with('#') && !after().matches('#').count().is_multiple_of(2));
            return ends_early.then_some(Suspect { comment, is_certain: false, ends_early });
        };
        let following = &tokens[tokens.partition_point(|token| token.span.start < comment.end)..];
        let mut on_line = following.iter().take_while(|token| token.span.start < line.end).peekable();
        on_line.peek().filter(|_| !first_line.trim().is_empty())?;
        let is_unknown =
            |word| !names.is_known(word) && !["row", "column", "stdin", "upDiag", "dnDiag"].contains(&word);
        let is_certain = on_line.any(|token| token.kind == Kind::Name && is_unknown(source.slice(token.span)));
        let starts_line = rest.rsplit('\n').next().is_some_and(|last_line| last_line.trim() == "#");
        (is_certain || starts_line).then_some(Suspect { comment, is_certain, ends_early: false })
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

/// The error for a comment that starts as `#include` or `#define` does.
pub fn directive(source: &Source, comment: Span) -> Option<Diagnostic> {
    let (title, hint) = foreign::directive(source.slice(comment))?;
    Some(Diagnostic::error(title, Span::new(comment.start, comment.start + 1), "this starts a comment").hint(hint))
}

impl Suspect {
    /// For a program with no error. A `#` to spare is then most likely the start of another comment.
    pub fn warning(&self, source: &Source) -> Option<Diagnostic> {
        (!self.ends_early).then(|| self.error(source).into_warning())
    }

    fn error(&self, source: &Source) -> Diagnostic {
        let Span { start, end } = self.comment;
        if self.ends_early {
            return Diagnostic::error(
                "this `#` ends the comment early",
                Span::new(end - 1, end),
                "what follows is read as code",
            )
            .also(Span::new(start, start + 1), "the comment starts here")
            .hint("A comment that starts with `//` runs to the end of the line, and may hold a `#`.");
        }
        if let Some(error) = directive(source, self.comment) {
            return error;
        }
        let title = format!("the comment on line {} has no closing `#`, so it runs on to here", source.line(start));
        Diagnostic::error(title, Span::new(end - 1, end), "this ends it, and what follows is read as code")
            .also(Span::new(start, start + 1), "the comment starts here")
            .note("A comment runs from one `#` to the next, not to the end of the line.")
            .hint("End every comment with a second `#`, or start it with `//`, which runs to the end of the line.")
    }
}
