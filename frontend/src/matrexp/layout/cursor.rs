//! A place in one line of the text, known both as a byte offset and as a column.

use crate::Span;

#[derive(Clone)]
pub struct Cursor<'a> {
    /// What is left of the line, without the blanks at its end.
    rest: &'a str,
    offset: usize,
    column: usize,
}

impl<'a> Cursor<'a> {
    /// A cursor at the start of each line.
    pub fn lines(text: &'a str) -> impl Iterator<Item = Cursor<'a>> {
        text.split_inclusive('\n').scan(0, |offset, line| {
            let cursor = Cursor { rest: line.trim_end(), offset: *offset, column: 0 };
            *offset += line.len();
            Some(cursor)
        })
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    pub fn column(&self) -> usize {
        self.column
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// The next character, or an empty span at the end of the line.
    pub fn here(&self) -> Span {
        Span::new(self.offset, self.offset + self.peek().map_or(0, char::len_utf8))
    }

    pub fn advance(&mut self) {
        if let Some(next) = self.peek() {
            self.rest = &self.rest[next.len_utf8()..];
            self.offset += next.len_utf8();
            self.column += 1;
        }
    }

    /// Passes over the characters that are `wanted`, up to `column` at most.
    pub fn take_before(&mut self, column: usize, wanted: impl Fn(char) -> bool) -> Span {
        let start = self.offset;
        while self.column < column && self.peek().is_some_and(&wanted) {
            self.advance();
        }
        Span::new(start, self.offset)
    }

    pub fn skip_blanks_before(&mut self, column: usize) {
        self.take_before(column, char::is_whitespace);
    }

    pub fn rest_has_bar_before(&self, column: usize) -> bool {
        self.rest.chars().take(column.saturating_sub(self.column)).any(|next| next == '|')
    }
}
