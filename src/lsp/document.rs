//! An open file, and the protocol's positions in it, which count UTF-16 units.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use frontend::symbols::SymbolIndex;
use frontend::{Diagnostic, Language, Loader, Source, Span};
use lsp_types::{Position, Range, TextDocumentContentChangeEvent};

use super::imports::identity;
use super::params::Opened;
use super::uri::{path_of, uri_of};
use crate::files::Input;

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// A file's identity, and an offset in its text.
pub type Place = (PathBuf, usize);

pub struct Document {
    pub uri: String,
    pub version: i32,
    pub input: Input,
    /// Some editors send it as the first character. The source does not have it.
    has_mark: bool,
    symbols: OnceCell<SymbolIndex>,
}

impl Document {
    /// The extension decides the language, and failing that the editor's name for it.
    pub fn open(item: &Opened) -> Document {
        let path = path_of(&item.uri);
        let language = Language::of_path(&path).or(item.language_id.parse().ok()).unwrap_or(Language::Matrel);
        Document::new(item.uri.clone(), item.version, &path, language, &item.text)
    }

    fn new(uri: String, version: i32, path: &Path, language: Language, text: &str) -> Document {
        let input = Input { path: path.to_owned(), language, source: Source::new(path.to_string_lossy(), text) };
        Document { uri, version, input, has_mark: text.starts_with(BYTE_ORDER_MARK), symbols: OnceCell::new() }
    }

    /// A MatrEL file that the editor has not opened.
    pub fn closed(path: &Path, bytes: &[u8]) -> Document {
        Document::new(uri_of(path), 0, path, Language::Matrel, Source::decode("", bytes).text())
    }

    /// The same file with another text, and without its imports.
    pub fn with_text(&self, text: &str) -> Document {
        let document = Document::new(self.uri.clone(), self.version, &self.input.path, self.input.language, text);
        Document { has_mark: self.has_mark, ..document }
    }

    /// Its diagnostics, without those about images.
    pub fn analyse_text(&self) -> Vec<Diagnostic> {
        frontend::analyse(self.input.language, self.source()).1
    }

    pub fn place_of(&self, offset: usize) -> Place {
        let file = self.source().file_at(offset);
        (self.identity_of(file), offset - file.span().start)
    }

    /// If the place is in this file, or in one that it imports.
    pub fn offset_of(&self, (path, offset): &Place) -> Option<usize> {
        self.source().files().find(|file| self.identity_of(file) == *path).map(|file| file.span().start + offset)
    }

    fn identity_of(&self, file: &Source) -> PathBuf {
        identity(if self.holds(file.span()) { &self.input.path } else { Path::new(file.name()) })
    }

    pub fn change(&mut self, change: &TextDocumentContentChangeEvent, version: i32) {
        let text = match change.range {
            None => change.text.clone(),
            Some(Range { start, end }) => {
                let (old, start) = (self.source().text(), self.offset(start));
                let mark = if self.has_mark { BYTE_ORDER_MARK.to_string() } else { String::new() };
                [&mark, &old[..start], &change.text, &old[self.offset(end).max(start)..]].concat()
            }
        };
        *self = Document::new(self.uri.clone(), version, &self.input.path, self.input.language, &text);
    }

    pub fn load_imports(&mut self, loader: &dyn Loader) {
        let Input { path, language, source } = &mut self.input;
        frontend::load_imports(*language, source, path, loader);
        self.symbols.take();
    }

    /// Of the file that holds a span: this one, or one that it imports.
    pub fn uri_at(&self, span: Span) -> String {
        if self.holds(span) {
            self.uri.clone()
        } else {
            uri_of(&identity(Path::new(self.source().file_at(span.start).name())))
        }
    }

    pub fn holds(&self, span: Span) -> bool {
        self.source().span().touches(span.start)
    }

    pub fn source(&self) -> &Source {
        &self.input.source
    }

    pub fn symbols(&self) -> &SymbolIndex {
        self.symbols.get_or_init(|| frontend::index_symbols(self.input.language, self.source()))
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(line) = self.source().line_span(position.line as usize + 1) else { return self.source().text().len() };
        let mut units = self.units_before_text(position.line);
        let mut characters = self.source().slice(line).char_indices();
        let reached = characters.find(|(_, character)| {
            units += character.len_utf16();
            units > position.character as usize
        });
        reached.map_or(line.end, |(at, _)| line.start + at)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.source().line(offset);
        let start = self.source().file_at(offset).line_span(line).map_or(offset, |line| line.start);
        let (line, before) = (line as u32 - 1, self.source().slice(Span::new(start, offset)));
        let mark = if self.source().span().touches(offset) { self.units_before_text(line) } else { 0 };
        Position::new(line, (mark + before.encode_utf16().count()) as u32)
    }

    fn units_before_text(&self, line: u32) -> usize {
        usize::from(self.has_mark && line == 0)
    }
}
