//! Words a parser's complaint without the names of its tokens.

use crate::{Diagnostic, Source, Span};

/// How much of a long token a message quotes, in characters.
const LONGEST_QUOTE: usize = 40;

/// Text in backquotes, shortened if it is long.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// Sums up lalrpop's list of expected terminals: `phrases` pairs a terminal, named as in the grammar but without
/// quotes, with words such as "a value", and the first pair whose terminal was expected wins.
pub fn wanted<'a>(expected: &[String], phrases: &[(&str, &'a str)]) -> Option<&'a str> {
    let is_expected = |terminal: &str| expected.iter().any(|name| name.trim_matches('"') == terminal);
    phrases.iter().find(|(terminal, _)| is_expected(terminal)).map(|&(_, phrase)| phrase)
}

/// The error for finding a token, or the end of the file, where `wanted` should follow `previous`.
pub fn unexpected(source: &Source, previous: Option<Span>, found: Option<Span>, wanted: &str) -> Diagnostic {
    let Some(found) = found else {
        let title = format!("expected {wanted}, but the file ends");
        return Diagnostic::error(title, previous.unwrap_or_default(), format!("{wanted} should follow this"));
    };
    let title = format!("expected {wanted}, but found {}", quote(source.slice(found)));
    let error = Diagnostic::error(title, found, format!("expected {wanted}"));
    match previous.filter(|previous| source.line(previous.end) < source.line(found.start)) {
        Some(previous) => error.also(previous, "after this"),
        None => error,
    }
}

/// The error for text that is no token. It names a character that cannot be seen by its number.
pub fn stray_character(source: &Source, span: Span) -> Diagnostic {
    let character = source.slice(span).chars().next().unwrap_or_default();
    let shown = if character.is_ascii_graphic() || character.escape_debug().len() == 1 {
        format!("`{character}`")
    } else {
        format!("the invisible character U+{:04X}", u32::from(character))
    };
    Diagnostic::error(format!("{shown} has no meaning here"), span, "not part of the language")
}
