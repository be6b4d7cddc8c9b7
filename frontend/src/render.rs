//! Shows diagnostics to people, through codespan-reporting, and to tools, as JSON.

use std::collections::HashMap;
use std::ops::Range;

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, termcolor};
use serde_json::{Value, json};

use crate::{Diagnostic, Label, Severity, Source, Span};

/// People are shown this many errors, and as many warnings.
const MOST_SHOWN: usize = 20;
/// A line longer than this many bytes is shown only around its label.
const WIDEST_LINE: usize = 200;

/// The text for standard error: errors first, then warnings.
pub fn render(source: &Source, diagnostics: &[Diagnostic], colour: bool) -> String {
    let mut output = if colour { termcolor::Buffer::ansi() } else { termcolor::Buffer::no_color() };
    let mut left_out = String::new();
    let shown_files = source.files().filter(|_| !diagnostics.is_empty());
    let texts = shown_files.map(|file| (file.span().start, printable(file.text()))).collect();
    for severity in [Severity::Error, Severity::Warning] {
        let mut alike = diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity);
        for diagnostic in alike.by_ref().take(MOST_SHOWN) {
            let excerpt = Excerpt { source, texts: &texts, diagnostic };
            term::emit_to_write_style(&mut output, &term::Config::default(), &excerpt, &excerpt.to_codespan())
                .expect("every label lies in the source");
        }
        match alike.count() {
            0 => {}
            1 => left_out += &format!("1 more {} is not shown.\n", severity.name()),
            count => left_out += &format!("{count} more {}s are not shown.\n", severity.name()),
        }
    }
    String::from_utf8_lossy(output.as_slice()).into_owned() + &left_out
}

/// One line of JSON, without a line end. A related place has a `file` only if it is in another.
pub fn render_json(source: &Source, diagnostic: &Diagnostic) -> String {
    let file_of = |label: &Label| source.file_at(label.span.start).name();
    let labelled = |label: &Label| {
        let ((line, column), (end_line, end_column)) =
            (source.line_column(label.span.start), source.line_column(label.span.end));
        let mut object = json!({ "line": line, "column": column, "end_line": end_line, "end_column": end_column });
        object["label"] = label.text.as_str().into();
        if file_of(label) != file_of(&diagnostic.primary) {
            object["file"] = file_of(label).into();
        }
        object
    };
    let mut object = labelled(&diagnostic.primary);
    object["file"] = file_of(&diagnostic.primary).into();
    object["severity"] = diagnostic.severity.name().into();
    object["message"] = diagnostic.title.as_str().into();
    object["related"] = diagnostic.secondary.iter().map(labelled).collect::<Value>();
    object["note"] = diagnostic.note.as_deref().into();
    object["hint"] = diagnostic.hint.as_deref().into();
    object.to_string()
}

/// Replaces each control character, which a terminal would obey, by a mark of the same length in bytes.
fn printable(text: &str) -> String {
    let mark = |character: char| match character {
        '\n' | '\t' => character,
        _ if character.is_ascii_control() => '?',
        _ if character.is_control() => '¿',
        _ => character,
    };
    text.chars().map(mark).collect()
}

/// The source as one diagnostic shows it.
struct Excerpt<'a> {
    source: &'a Source,
    /// Each file's printable text, by its first offset, which is also what codespan knows it by.
    texts: &'a HashMap<usize, String>,
    diagnostic: &'a Diagnostic,
}

impl Excerpt<'_> {
    fn labels(&self) -> impl Iterator<Item = &Label> {
        std::iter::once(&self.diagnostic.primary).chain(&self.diagnostic.secondary)
    }

    /// The part of a line, counted from 1, that is shown, as offsets in its file.
    fn window(&self, file: usize, line: usize) -> Option<Span> {
        let (whole, text) = (self.source.file_at(file).line_span(line)?, &self.texts[&file]);
        if whole.end - whole.start <= WIDEST_LINE {
            return Some(Span::new(whole.start - file, whole.end - file));
        }
        let focus = self.labels().map(|label| label.span.start).find(|&start| whole.touches(start));
        let start = focus.unwrap_or(0).saturating_sub(WIDEST_LINE / 4).max(whole.start);
        let end = whole.end.min(start + WIDEST_LINE / 2);
        Some(Span::new(text.floor_char_boundary(start - file), text.floor_char_boundary(end - file)))
    }

    /// A label is cut off at the end of its first line, and left out if it starts outside that line's window.
    fn to_codespan(&self) -> codespan::Diagnostic<usize> {
        let labels = self.labels().enumerate().filter_map(|(index, Label { span, text })| {
            let file = self.source.file_at(span.start).span().start;
            let start = span.start - file;
            let window = self.window(file, self.source.line(span.start)).filter(|window| window.touches(start))?;
            let style = if index == 0 { codespan::LabelStyle::Primary } else { codespan::LabelStyle::Secondary };
            let range = start..(span.end - file).clamp(start, window.end);
            Some(codespan::Label::new(style, file, range).with_message(printable(text)))
        });
        let Diagnostic { severity, title, note, hint, .. } = self.diagnostic;
        let notes = note.iter().cloned().chain(hint.iter().map(|hint| format!("Hint: {hint}")));
        let severity = match severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
        };
        codespan::Diagnostic::new(severity)
            .with_message(printable(title))
            .with_labels_iter(labels)
            .with_notes_iter(notes.map(|note| printable(&note)))
    }
}

impl<'a> Files<'a> for Excerpt<'a> {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(self.source.file_at(file).name())
    }

    fn source(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.texts[&file])
    }

    fn line_index(&'a self, file: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.source.line(file + offset) - 1)
    }

    fn column_number(&'a self, file: usize, _line_index: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.source.line_column(file + offset).1 as usize)
    }

    fn line_range(&'a self, file: usize, line_index: usize) -> Result<Range<usize>, Error> {
        self.window(file, line_index + 1).map(|window| window.start..window.end).ok_or(Error::FileMissing)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_label_is_shown_in_its_own_file() {
        let mut source = Source::new("game", "one\ntwo");
        let start = source.attach(Source::new("rules", "\n\né three")).start + "\n\né ".len();
        let error = Diagnostic::error("twice", Span::new(start, start + 5), "here").also(Span::new(4, 7), "and here");
        let shown = render(&source, std::slice::from_ref(&error), false);
        for part in ["rules:3:3", "é three", "game:2:1", "two"] {
            assert!(shown.contains(part), "{shown}");
        }
        let json: Value = serde_json::from_str(&render_json(&source, &error)).unwrap();
        assert_eq!([&json["file"], &json["related"][0]["file"]], ["rules", "game"]);
    }
}
