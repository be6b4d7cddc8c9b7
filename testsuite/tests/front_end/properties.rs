//! What must hold of the front end for any bytes at all. The fuzz targets in `fuzz/` check the same.

use frontend::{Diagnostic, Language, Source};

/// Panics if the front end does, or if it breaks a promise.
pub fn check(language: Language, bytes: &[u8]) {
    let source = Source::decode("game", bytes);
    let (program, diagnostics) = frontend::analyse(language, &source);
    assert_eq!(program.is_none(), diagnostics.iter().any(Diagnostic::is_error), "a refusal needs an error");
    frontend::render(&source, &diagnostics, false);
    for label in diagnostics.iter().flat_map(|diagnostic| diagnostic.secondary.iter().chain([&diagnostic.primary])) {
        assert!(source.text().get(label.span.start..label.span.end).is_some(), "{label:?} is not in the source");
    }
    frontend::index_symbols(language, &source);
    if let Some(program) = &program {
        midend::verify(&frontend::lower(program, &source, true)).expect("lowering gives valid IR");
    }
    match frontend::format(language, &source) {
        Ok(formatted) => check_formatting(language, &source, &Source::new("game", &formatted)),
        Err(errors) => {
            assert!(program.is_none() && !errors.is_empty(), "only a program with errors cannot be formatted")
        }
    }
}

fn check_formatting(language: Language, source: &Source, formatted: &Source) {
    let again = frontend::format(language, formatted);
    assert_eq!(again.as_deref(), Ok(formatted.text()), "formatting settles in one run");
    let [before, after] = [source, formatted].map(|source| tree(language, source));
    assert!(before == after, "formatting keeps the meaning");
    // Matrexp's borders are redrawn, and it has no comments.
    if language != Language::Matrexp {
        let ink =
            |source: &Source| source.text().replace(|blank: char| blank.is_whitespace() || blank == '\u{FEFF}', "");
        assert_eq!(ink(source), ink(formatted), "formatting keeps every token and comment");
    }
}

/// The dump of the syntax tree, which holds no positions.
fn tree(language: Language, source: &Source) -> String {
    frontend::dump_syntax(language, source).expect("what can be formatted can be dumped")
}
