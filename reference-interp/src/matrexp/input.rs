//! What `I` and `i` read.

use std::collections::VecDeque;
use std::io::BufRead;

use frontend::Span;
use frontend::matrexp::ast::Notation;

use super::decimal::Decimal;
use crate::exhaustion::claim;
use crate::halt::{Halt, Run};
use crate::host::Host;

/// A message quotes this many characters of a word that is no number.
const LONGEST_QUOTE: usize = 20;

#[derive(Default)]
pub(super) struct Input {
    /// Characters that were looked at, and left for the next read.
    ahead: VecDeque<char>,
    has_started: bool,
}

impl Input {
    pub fn read(&mut self, notation: Notation, host: &mut Host, span: Span) -> Run<Decimal> {
        host.flush(span)?;
        let stdin = &mut *host.stdin;
        match notation {
            Notation::Character => Ok(self.take_if(stdin, |_| true).map_or(0, u32::from).into()),
            Notation::Number => self.number(stdin, span),
        }
    }

    fn number(&mut self, stdin: &mut dyn BufRead, span: Span) -> Run<Decimal> {
        while self.take_if(stdin, is_white_space).is_some() {}
        if self.peek(stdin, 0).is_none() {
            return Ok(Decimal::default());
        }
        let mut text = String::new();
        self.digits_after('-', stdin, &mut text, span)?;
        self.digits(stdin, &mut text, span)?;
        if text.is_empty() {
            let word = std::iter::from_fn(|| self.take_if(stdin, |next| !is_white_space(next)));
            let word: String = word.take(LONGEST_QUOTE).collect();
            return Err(Halt::error(span, format!("the input has \"{word}\" where a number should be")));
        }
        self.digits_after('.', stdin, &mut text, span)?;
        Ok(Decimal::parse(&text))
    }

    /// Takes `mark` only if a digit follows it.
    fn digits_after(&mut self, mark: char, stdin: &mut dyn BufRead, text: &mut String, span: Span) -> Run<()> {
        if self.peek(stdin, 0) == Some(mark) && self.peek(stdin, 1).is_some_and(|next| next.is_ascii_digit()) {
            text.extend(self.ahead.pop_front());
            self.digits(stdin, text, span)?;
        }
        Ok(())
    }

    fn digits(&mut self, stdin: &mut dyn BufRead, text: &mut String, span: Span) -> Run<()> {
        while let Some(digit) = self.take_if(stdin, |next| next.is_ascii_digit()) {
            if text.len() == text.capacity() {
                claim(2 * text.len(), span)?;
            }
            text.push(digit);
        }
        Ok(())
    }

    fn take_if(&mut self, stdin: &mut dyn BufRead, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.peek(stdin, 0).filter(|&next| wanted(next)).and_then(|_| self.ahead.pop_front())
    }

    fn peek(&mut self, stdin: &mut dyn BufRead, distance: usize) -> Option<char> {
        while self.ahead.len() <= distance {
            let next = decode(stdin)?;
            if std::mem::replace(&mut self.has_started, true) || next != '\u{feff}' {
                self.ahead.push_back(next);
            }
        }
        Some(self.ahead[distance])
    }
}

fn is_white_space(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r')
}

/// The next character. Bytes that start one but do not finish it, or a byte that starts none, give U+FFFD.
fn decode(stdin: &mut dyn BufRead) -> Option<char> {
    let mut bytes = Vec::new();
    while let Some(&byte) = stdin.fill_buf().ok().and_then(<[u8]>::first) {
        bytes.push(byte);
        let decoded = std::str::from_utf8(&bytes);
        let is_wrong = decoded.is_err_and(|error| error.error_len().is_some());
        if !is_wrong || bytes.len() == 1 {
            stdin.consume(1);
        }
        match decoded {
            Ok(text) => return text.chars().next(),
            Err(_) if is_wrong => break,
            Err(_) => {}
        }
    }
    (!bytes.is_empty()).then_some(char::REPLACEMENT_CHARACTER)
}
