//! Lines of input, and the values that a player types on them.

use frontend::Span;
use frontend::matrel::checked::failure::INPUT_ENDED;

use crate::exhaustion::claim;
use crate::halt::{Halt, Run};
use crate::host::Host;

pub(crate) const BLANKS: [char; 2] = [' ', '\t'];

impl Host<'_> {
    /// Flushes the output, and waits to know whether there is another line.
    pub(crate) fn has_line(&mut self) -> Run<bool> {
        self.keyboard.iter_mut().for_each(|keyboard| keyboard.take_single_keys(false));
        self.flush()?;
        if std::mem::take(&mut self.has_read_cr) {
            self.stdin.take_if(|next| next == '\n');
        }
        Ok(self.stdin.peek(0).is_some())
    }

    /// Flushes the output and reads a line, without its ending.
    pub(crate) fn read_whole_line(&mut self, span: Span) -> Run<String> {
        if !self.has_line()? {
            return Err(Halt::error(span, INPUT_ENDED));
        }
        let mut line = String::new();
        while let Some(character) = self.stdin.take_if(|next| next != '\n' && next != '\r') {
            claim(if line.len() + character.len_utf8() > line.capacity() { 2 * line.len() } else { 0 }, span)?;
            line.push(character);
        }
        self.has_read_cr = self.stdin.take_if(|_| true) == Some('\r');
        Ok(line)
    }

    /// The same, without the blanks around it.
    pub(crate) fn read_line(&mut self, span: Span) -> Run<String> {
        Ok(self.read_whole_line(span)?.trim_matches(BLANKS).to_owned())
    }

    pub(crate) fn read_int(&mut self, span: Span) -> Run<i64> {
        self.read_until_it_fits(span, |line| parse_int(&as_ascii(line)), "Please type a whole number, such as 42.\n")
    }

    pub(crate) fn read_cell(&mut self, span: Span) -> Run<(i64, i64)> {
        self.read_until_it_fits(
            span,
            |line| parse_cell(&as_ascii(line)),
            "Please type a row and a column, such as 2,3.\n",
        )
    }

    pub(crate) fn read_boolean(&mut self, span: Span) -> Run<bool> {
        self.read_until_it_fits(span, parse_boolean, "Please type yes or no.\n")
    }

    fn read_until_it_fits<T>(&mut self, span: Span, parse: fn(&str) -> Option<T>, hint: &str) -> Run<T> {
        loop {
            match parse(&self.read_line(span)?) {
                Some(value) => return Ok(value),
                None => self.remark(hint),
            }
        }
    }
}

/// Replaces what East Asian keyboards and pasted text have for the characters of a number.
pub(crate) fn as_ascii_character(character: char) -> char {
    match character {
        '０'..='９' => char::from(b'0' + (character as u32 - '０' as u32) as u8),
        '＋' => '+',
        '－' | '−' => '-',
        '，' | '、' => ',',
        '\u{a0}' | '\u{2007}' | '\u{202f}' | '\u{3000}' => ' ',
        other => other,
    }
}

pub(crate) fn as_ascii(line: &str) -> String {
    line.chars().map(as_ascii_character).collect::<String>().trim_matches(BLANKS).to_owned()
}

/// An optional sign and ASCII digits, with optional blanks around, that fit 64 bits.
pub(crate) fn parse_int(text: &str) -> Option<i64> {
    text.trim_matches(BLANKS).parse().ok()
}

/// Two ints, parted by a comma or by blanks.
pub(crate) fn parse_cell(line: &str) -> Option<(i64, i64)> {
    let (row, column) = line.split_once(',').or_else(|| line.split_once(BLANKS))?;
    Some((parse_int(row)?, parse_int(column)?))
}

fn parse_boolean(line: &str) -> Option<bool> {
    match line.to_ascii_lowercase().as_str() {
        "true" | "yes" | "y" => Some(true),
        "false" | "no" | "n" => Some(false),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_int_is_a_sign_and_digits_that_fit() {
        assert_eq!(parse_int(" \t+007 "), Some(7));
        assert_eq!(parse_int("-9223372036854775808"), Some(i64::MIN));
        for text in ["", "-", "- 1", "1 2", "1\n", "٣", "9223372036854775808", "0x1"] {
            assert_eq!(parse_int(text), None, "{text:?}");
        }
    }

    #[test]
    fn a_cell_is_two_ints() {
        for line in ["2,-3", "2, -3", "2 , -3", "2 -3", "2\t -3"] {
            assert_eq!(parse_cell(line), Some((2, -3)), "{line:?}");
        }
        for line in ["2", "2,", ",3", "2,,3", "2 3 4", "2,3,4", "2-3"] {
            assert_eq!(parse_cell(line), None, "{line:?}");
        }
    }

    #[test]
    fn lines_lose_their_mark_blanks_and_ending() {
        let mut stdin: &[u8] = b"\xef\xbb\xbf a \r\n\xef\xbb\xbf\n\xff";
        let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
        let mut host = Host::new(&mut stdin, &mut stdout, &mut stderr, 1);
        let lines: Vec<_> = std::iter::from_fn(|| host.read_line(Span::default()).ok()).collect();
        assert_eq!(lines, ["a", "\u{feff}", "\u{fffd}"]);
    }
}
