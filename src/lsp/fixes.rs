//! Hints as quick fixes. What a hint quotes is tried in the mistake's place, and offered if that mends the line.

use frontend::{Diagnostic, Loader, Span};
use lsp_types::TextEdit;
use serde_json::{Value, json};

use super::document::Document;

/// Each trial checks the whole program.
const MOST_DIAGNOSTICS: usize = 4;

pub fn at(document: &Document, selection: Span, loader: &dyn Loader) -> Vec<Value> {
    let (source, all) = (document.source(), document.analyse_text());
    let is_selected =
        |it: &&Diagnostic| it.primary.span.start <= selection.end && selection.start <= it.primary.span.end;
    let mut fixes = Vec::new();
    for diagnostic in all.iter().filter(|it| document.holds(it.primary.span)).filter(is_selected).take(MOST_DIAGNOSTICS)
    {
        let (span, text) = (diagnostic.primary.span, source.text());
        let mistakes_on_line = |document: &Document, diagnostics: &[Diagnostic]| {
            let is_on_line =
                |at: Span| document.holds(at) && document.source().line(at.start) == source.line(span.start);
            let counts = |it: &&Diagnostic| it.severity <= diagnostic.severity && is_on_line(it.primary.span);
            diagnostics.iter().filter(counts).count()
        };
        for new in candidates(source.slice(span), diagnostic.hint.as_deref().unwrap_or_default()) {
            let mut mended = document.with_text(&[&text[..span.start], &new, &text[span.end..]].concat());
            mended.load_imports(loader);
            let after = mended.analyse_text();
            let has_new_error = after.iter().any(Diagnostic::is_error) && !diagnostic.is_error();
            if mistakes_on_line(&mended, &after) < mistakes_on_line(document, &all) && !has_new_error {
                let (title, edits) = (format!("Write `{new}`"), [TextEdit::new(document.range(span), new)]);
                fixes.push(
                    json!({ "title": title, "kind": "quickfix", "edit": { "changes": { &document.uri: edits } } }),
                );
            }
        }
    }
    fixes
}

fn candidates(written: &str, hint: &str) -> Vec<String> {
    let quotations = hint.split('`').skip(1).step_by(2).filter(|_| !hint.starts_with("Declare"));
    // A hint often shows the right word at the head of an example.
    let is_example = |quoted: &str| !quoted.starts_with('"') && !written.contains(' ');
    let heads =
        quotations.map(|quoted| quoted.split_once(' ').filter(|_| is_example(quoted)).map_or(quoted, |it| it.0));
    let mut found: Vec<String> = heads.filter(|&head| head != written && !head.is_empty()).map(str::to_owned).collect();
    found.extend(hint.contains("in quotes").then(|| format!("\"{written}\"")));
    found.dedup();
    found
}
