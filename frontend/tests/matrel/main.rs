//! MatrEL's front end, through the crate's public functions.

mod formatting;
mod limits;
mod symbols;
mod syntax;
mod types;
mod warnings;

use frontend::{Diagnostic, Language, Source};

fn source(text: &str) -> Source {
    Source::new("game.matrel", text)
}

/// Each diagnostic that `keep` takes, as `LINE:COLUMN title`.
fn reported(text: &str, keep: fn(&Diagnostic) -> bool) -> Vec<String> {
    let source = source(text);
    let brief = |diagnostic: Diagnostic| {
        let (line, column) = source.line_column(diagnostic.primary.span.start);
        format!("{line}:{column} {}", diagnostic.title)
    };
    frontend::analyse(Language::Matrel, &source).1.into_iter().filter(keep).map(brief).collect()
}

fn errors(text: &str) -> Vec<String> {
    reported(text, Diagnostic::is_error)
}

#[track_caller]
fn assert_accepted(text: &str) {
    assert_eq!(errors(text), [""; 0], "{text}");
}

/// There is one error, and it starts with `expected`.
#[track_caller]
fn assert_refused(text: &str, expected: &str) {
    let errors = errors(text);
    assert!(matches!(&errors[..], [only] if only.starts_with(expected)), "{text}\n{errors:#?}");
}
