//! A program's text, and places in it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::encoding::{self, Encoding};
use crate::{Diagnostic, limits};

/// A range of bytes in a program's text. The offsets of the first file start at 0, and those of each further file
/// after the last one's, so an offset also tells its file: see [`Source::file_at`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span::new(self.start, last.end)
    }

    /// Whether a cursor at `offset` is inside the span or at either end.
    pub fn touches(self, offset: usize) -> bool {
        (self.start..=self.end).contains(&offset)
    }
}

/// How far apart [`Source::characters_before_block`] samples the text.
const BLOCK_BYTES: usize = 128;

/// Decoded text whose lines all end in LF, with the name that messages give it. A program's first file holds its
/// other files, and the methods that take an offset or a span serve them all.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    /// The offset of the text's first byte.
    start: usize,
    /// In the files before it.
    lines_before: u32,
    /// In the order of their offsets.
    attached: Vec<Source>,
    /// What came of each import, by the span of its path: the whole of the file that it names, or why there is none.
    imports: BTreeMap<Span, Result<Span, Box<Diagnostic>>>,
    /// Counted from `start`.
    line_starts: Vec<usize>,
    /// Lets a column be found in constant time, however long its line.
    characters_before_block: Vec<usize>,
    encoding: Encoding,
    line_end: &'static str,
    /// Why the file cannot be a program; the text is then empty.
    refusal: Option<Box<Diagnostic>>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Source {
        Source::decode(name, text.as_bytes())
    }

    /// Reads a file as it was saved. What is wrong with the file itself is reported when it is analysed.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Source {
        let name = name.into();
        let refused = |refusal| Source { refusal: Some(Box::new(refusal)), ..Source::indexed(name.clone(), "") };
        if bytes.len() > limits::MAX_FILE_BYTES {
            return refused(limits::too_long());
        }
        let Some((text, encoding)) = encoding::decode(bytes).filter(|(text, _)| !encoding::looks_binary(text)) else {
            let error = Diagnostic::error("this is not a text file", Span::default(), "");
            return refused(error.hint("Name the program's source. If this is it, save it as plain text in UTF-8."));
        };
        let source = Source { encoding, ..Source::indexed(name.clone(), &text) };
        if source.text.len().min(bytes.len()) > limits::MAX_SOURCE_BYTES { refused(limits::too_long()) } else { source }
    }

    fn indexed(name: String, text: &str) -> Source {
        let line_end = encoding::line_end(text);
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let totals = text.as_bytes().chunks(BLOCK_BYTES).scan(0, |total, block| {
            *total += count_characters(block);
            Some(*total)
        });
        let characters_before_block = std::iter::once(0).chain(totals).collect();
        Source {
            name,
            text,
            start: 0,
            lines_before: 0,
            attached: Vec::new(),
            imports: BTreeMap::new(),
            line_starts,
            characters_before_block,
            encoding: Encoding::Utf8,
            line_end,
            refusal: None,
        }
    }

    /// New text for this file, in the encoding and with the line ends that it was saved with.
    pub fn encode_like(&self, text: &str) -> Vec<u8> {
        encoding::encode(&self.with_line_ends(text), self.encoding)
    }

    /// Text with this file's line ends in place of LF.
    pub fn with_line_ends(&self, text: &str) -> String {
        text.replace('\n', self.line_end)
    }

    /// An error if the file cannot be a program, or a warning if its encoding was guessed.
    pub(crate) fn file_problem(&self) -> Option<Diagnostic> {
        if self.encoding != Encoding::Windows1252 {
            return self.refusal.as_deref().cloned();
        }
        let (at, character) = self.text.char_indices().find(|(_, character)| !character.is_ascii())?;
        let span = Span::new(self.start + at, self.start + at + character.len_utf8());
        let warning = Diagnostic::warning("this file is not UTF-8, so it was read as Windows-1252", span, "a guess");
        Some(warning.hint("Save the file as UTF-8."))
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The whole of this file's text.
    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    /// Makes another file part of the program, and gives its offsets.
    pub fn attach(&mut self, file: Source) -> Span {
        let last = self.attached.last().unwrap_or(self);
        let lines_before = last.lines_before + last.line_starts.len() as u32;
        let file = Source { start: last.span().end + 1, lines_before, ..file };
        let span = file.span();
        self.attached.push(file);
        span
    }

    /// Whether it has any `import`, even one that has failed.
    pub fn has_imports(&self) -> bool {
        !self.imports.is_empty()
    }

    pub(crate) fn forget_imports(&mut self) {
        self.attached.clear();
        self.imports.clear();
    }

    /// The path in this file's `import` that brings in the file that holds an offset, itself or through others.
    pub fn import_leading_to(&self, offset: usize) -> Option<Span> {
        // A file is attached at its first import, and the files that it brings in straight after it.
        let brought_in = self
            .imports
            .range(..Span::new(self.span().end, 0))
            .filter_map(|(path, file)| Some((file.as_ref().ok()?.start, *path)));
        brought_in
            .filter(|&(start, _)| start <= offset)
            .max_by_key(|&(start, path)| (start, Reverse(path)))
            .map(|(_, path)| path)
    }

    pub(crate) fn record_import(&mut self, path: Span, imported: Result<Span, Box<Diagnostic>>) {
        self.imports.insert(path, imported);
    }

    /// What came of the imports whose paths start in a span.
    pub(crate) fn imports_in(&self, span: Span) -> impl Iterator<Item = &Result<Span, Box<Diagnostic>>> {
        self.imports
            .range(Span::new(span.start, span.start)..Span::new(span.end, span.end))
            .map(|(_, imported)| imported)
    }

    /// The IR numbers the lines of all of a program's files in one run.
    pub(crate) fn lines_before(&self) -> u32 {
        self.lines_before
    }

    pub fn numbered_files(&self) -> midend::Files {
        let imports = self.attached.iter().map(|file| (file.name.clone(), file.lines_before)).collect();
        midend::Files { first: self.name.clone(), imports }
    }

    /// The lines of all its files, as [`Source::numbered_files`] numbers them.
    pub fn numbered_lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for file in self.files() {
            lines.resize(file.lines_before as usize, String::new());
            lines.extend(file.text.split('\n').map(str::to_owned));
        }
        lines
    }

    /// This file, and then those attached to it.
    pub fn files(&self) -> impl Iterator<Item = &Source> {
        std::iter::once(self).chain(&self.attached)
    }

    /// The file that holds a byte offset.
    pub fn file_at(&self, offset: usize) -> &Source {
        self.attached[..self.attached.partition_point(|file| file.start <= offset)].last().unwrap_or(self)
    }

    pub fn slice(&self, span: Span) -> &str {
        let file = self.file_at(span.start);
        &file.text[span.start - file.start..span.end - file.start]
    }

    /// The line of its file that holds a byte offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        let file = self.file_at(offset);
        file.line_starts.partition_point(|&start| file.start + start <= offset)
    }

    /// A line of this file, counted from 1, without its line end.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).map_or(self.text.len(), |next| next - 1);
        Some(Span::new(self.start + start, self.start + end))
    }

    /// The width of the blanks that start the line holding a byte offset. A tab counts four.
    pub fn indent(&self, offset: usize) -> usize {
        let file = self.file_at(offset);
        let line = file.text[file.line_starts[file.line(offset) - 1]..].chars();
        line.take_while(|&blank| blank != '\n' && blank.is_whitespace())
            .map(|blank| if blank == '\t' { 4 } else { 1 })
            .sum()
    }

    /// The line and column of a byte offset, both from 1. Columns count characters.
    pub fn line_column(&self, offset: usize) -> (u32, u32) {
        let (file, line) = (self.file_at(offset), self.line(offset));
        let before_line = file.characters_before(file.line_starts[line - 1]);
        (line as u32, (file.characters_before(offset - file.start) - before_line + 1) as u32)
    }

    fn characters_before(&self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let block = offset / BLOCK_BYTES;
        self.characters_before_block[block] + count_characters(&self.text.as_bytes()[block * BLOCK_BYTES..offset])
    }
}

fn count_characters(utf8: &[u8]) -> usize {
    let is_continuation = |byte: u8| byte & 0xC0 == 0x80;
    utf8.iter().filter(|&&byte| !is_continuation(byte)).count()
}
