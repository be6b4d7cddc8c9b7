//! MatrEL's front end, through the crate's public functions.

mod formatting;
mod games;
mod hiding;
mod imports;
mod library;
mod limits;
mod symbols;
mod syntax;
mod types;
mod warnings;

use frontend::limits::STACK_BYTES;
use frontend::{Diagnostic, Language, Source};

fn source(text: &str) -> Source {
    Source::new("game.matrel", text)
}

fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}

/// `LINE:COLUMN title`.
fn brief(source: &Source, diagnostic: &Diagnostic) -> String {
    let (line, column) = source.line_column(diagnostic.primary.span.start);
    format!("{line}:{column} {}", diagnostic.title)
}

/// Each diagnostic that `keep` takes, in brief.
fn reported(text: &str, keep: fn(&Diagnostic) -> bool) -> Vec<String> {
    let source = source(text);
    frontend::analyse(Language::Matrel, &source)
        .1
        .into_iter()
        .filter(keep)
        .map(|found| brief(&source, &found))
        .collect()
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
