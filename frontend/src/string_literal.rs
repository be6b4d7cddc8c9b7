//! String literals, which MatrEL and GridLok write alike.

use crate::{Diagnostic, Span};

const QUOTES: [char; 3] = ['"', '“', '”'];

/// The length in bytes, quotes included, of the literal whose opening quote starts `text`. If it is not closed on its
/// line, the error is the length of the rest of the line.
pub fn measure(text: &str) -> Result<usize, usize> {
    let is_curly = !text.starts_with('"');
    let mut characters = text.char_indices().skip(1).peekable();
    while let Some((at, character)) = characters.next() {
        match character {
            '\n' => return Err(at),
            '\\' => drop(characters.next_if(|&(_, next)| escape(next).is_some())),
            '"' => return Ok(at + 1),
            '“' | '”' if is_curly => return Ok(at + character.len_utf8()),
            _ => {}
        }
    }
    Err(text.len())
}

/// The error for a literal that [`measure`] found open.
pub fn unclosed(span: Span) -> Diagnostic {
    Diagnostic::error("this string is never closed", span, "the line ends before a closing quote")
        .hint("End it with `\"` on the same line. Write `\\n` for a line break inside a string.")
}

/// What stands between the quotes of a closed literal.
pub fn content(literal: &str) -> &str {
    let opened = literal.strip_prefix(QUOTES).unwrap_or(literal);
    opened.strip_suffix(QUOTES).unwrap_or(opened)
}

/// The text that a literal's content stands for.
pub fn unescape(content: &str) -> String {
    let mut text = String::with_capacity(content.len());
    let mut characters = content.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|&next| character == '\\' && escape(next).is_some());
        text.push(escaped.and_then(escape).unwrap_or(character));
    }
    text
}

fn escape(after_backslash: char) -> Option<char> {
    match after_backslash {
        'n' => Some('\n'),
        't' => Some('\t'),
        '"' | '\\' | '<' => Some(after_backslash),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_curly_literal_closes_at_a_curly_quote() {
        assert_eq!(measure("“a” b"), Ok("“a”".len()));
        assert_eq!(measure("\"a” b\" c"), Ok("\"a” b\"".len()));
        assert_eq!(measure("\"a\\\"\nb\""), Err(4));
    }

    #[test]
    fn a_backslash_before_anything_else_is_itself() {
        assert_eq!(unescape(r#"\n\t\"\\\<\q\"#), "\n\t\"\\<\\q\\");
    }
}
