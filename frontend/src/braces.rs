//! Finds the brace that lacks its partner. A parser notices only at the end of the file; indentation shows where.

use crate::limits::FAR_TOO_DEEP;
use crate::{Diagnostic, Source, Span};

#[derive(Debug)]
pub struct Imbalance {
    pub error: Diagnostic,
    /// The likeliest change to the tokens that mends it.
    pub repair: Repair,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    /// Put a `}` before the token with this index.
    CloseBefore(usize),
    /// Drop the token with this index.
    Remove(usize),
}

#[derive(Clone, Copy)]
struct Placed {
    index: usize,
    span: Span,
    /// Of the token's line.
    indent: usize,
    starts_line: bool,
}

/// `tokens` are all the tokens of the source, without comments. An empty one is a `}` that a repair has put in.
pub fn find_imbalance(source: &Source, tokens: impl Iterator<Item = Span> + Clone) -> Option<Imbalance> {
    let mut open: Vec<Placed> = Vec::new();
    // The first pairs whose `}` stands to the left, and to the right, of the line that its `{` is on.
    let (mut outdented, mut indented) = (None, None);
    for token in placed(source, tokens.clone()) {
        match source.slice(token.span) {
            // The limit on nesting is the better error, and the quicker.
            "{" if open.len() > FAR_TOO_DEEP => return None,
            "{" => open.push(token),
            "}" | "" => match open.pop() {
                None => return Some(never_opened(indented.unwrap_or(token))),
                Some(opener) if token.starts_line && token.indent < opener.indent => {
                    outdented = outdented.or(Some(opener));
                }
                Some(opener) if token.starts_line && token.indent > opener.indent => {
                    indented = indented.or(Some(token));
                }
                Some(_) => {}
            },
            _ => {}
        }
    }
    let left_open = *open.last()?;
    let opener = outdented.unwrap_or(left_open);
    let mut later = placed(source, tokens.clone()).skip(opener.index + 1);
    let end = later.find(|token| token.starts_line && token.indent <= opener.indent);
    let error = Diagnostic::error("this `{` is never closed", opener.span, "it has no matching `}`");
    let (error, index) = match end {
        Some(end) => (error.also(end.span, "the `}` probably belongs before this"), end.index),
        None => (error, tokens.count()),
    };
    Some(Imbalance { error: error.hint("Add the missing `}`."), repair: Repair::CloseBefore(index) })
}

fn never_opened(closer: Placed) -> Imbalance {
    let error = Diagnostic::error("this `}` closes nothing", closer.span, "it has no matching `{`");
    Imbalance {
        error: error.hint("Remove it, or add the `{` that is missing above."),
        repair: Repair::Remove(closer.index),
    }
}

fn placed(source: &Source, tokens: impl Iterator<Item = Span>) -> impl Iterator<Item = Placed> {
    let (mut line_end, mut indent) = (0, 0);
    tokens.enumerate().map(move |(index, span)| {
        let starts_line = index == 0 || span.start > line_end;
        if starts_line {
            line_end = source.line_span(source.line(span.start)).map_or(0, |line| line.end);
            indent = source.indent(span.start);
        }
        Placed { index, span, indent, starts_line }
    })
}
