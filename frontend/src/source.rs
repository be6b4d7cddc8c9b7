//! A program's text, and places in it.

use crate::encoding::{self, Encoding};
use crate::{Diagnostic, limits};

/// A range of bytes in [`Source::text`].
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

/// Decoded text whose lines all end in LF, with the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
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
        Source { name, text, line_starts, characters_before_block, encoding: Encoding::Utf8, line_end, refusal: None }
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
        let span = Span::new(at, at + character.len_utf8());
        let warning = Diagnostic::warning("this file is not UTF-8, so it was read as Windows-1252", span, "a guess");
        Some(warning.hint("Save the file as UTF-8."))
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// The line that holds a byte offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// A line, counted from 1, without its line end.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        Some(Span::new(start, self.line_starts.get(line).map_or(self.text.len(), |next| next - 1)))
    }

    /// The width of the blanks that start the line holding a byte offset. A tab counts four.
    pub fn indent(&self, offset: usize) -> usize {
        let line = self.text[self.line_starts[self.line(offset) - 1]..].chars();
        line.take_while(|&blank| blank != '\n' && blank.is_whitespace())
            .map(|blank| if blank == '\t' { 4 } else { 1 })
            .sum()
    }

    /// The line and column of a byte offset, both from 1. Columns count characters.
    pub fn line_column(&self, offset: usize) -> (u32, u32) {
        let line = self.line(offset);
        let column = self.characters_before(offset) - self.characters_before(self.line_starts[line - 1]) + 1;
        (line as u32, column as u32)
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
