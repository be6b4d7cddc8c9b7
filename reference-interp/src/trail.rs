//! A run-time error's source line and chain of calls.

use frontend::{Source, Span};

use crate::halt::RuntimeError;
use crate::width::width;

const LONGEST_LINE: usize = 200;
const MOST_SHOWN: usize = 12;

/// `FILE:LINE:COLUMN`.
pub(crate) fn position(source: &Source, span: Span) -> String {
    let (line, column) = source.line_column(span.start);
    format!("{}:{line}:{column}", source.file_at(span.start).name())
}

/// The lines that follow the message on a terminal.
pub(crate) fn trail(source: &Source, error: &RuntimeError) -> String {
    if error.span == Span::default() {
        return String::new();
    }
    let (mut trail, text) = excerpt(source, error.span);
    if let Some((before, _)) = text.char_indices().nth(source.line_column(error.span.start).1 as usize - 1) {
        trail += &format!("      | {}^\n", " ".repeat(width(&text[..before])));
    }
    for call in error.calls.iter().take(MOST_SHOWN) {
        let times = if call.times > 1 { format!(" ({} times)", call.times) } else { String::new() };
        trail += &format!("in `{}`, called from {}{times}\n", call.name, position(source, call.span));
        trail += &excerpt(source, call.span).0;
    }
    trail + if error.calls.len() > MOST_SHOWN { "and in further calls\n" } else { "" }
}

/// A line with its number, and its text alone.
fn excerpt(source: &Source, span: Span) -> (String, String) {
    let line = source.line(span.start);
    let whole = source.file_at(span.start).line_span(line).map_or("", |span| source.slice(span));
    let text = whole.chars().take(LONGEST_LINE).collect::<String>().replace(char::is_control, " ");
    (format!("{line:>5} | {text}\n"), text)
}
