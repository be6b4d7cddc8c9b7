//! Splits the words in a cell into tokens. Blanks between tokens are optional.

use logos::Logos;

use super::ast::Notation;
use super::layout::{Cell, Drawing, Part};
use crate::{Diagnostic, Span};

#[derive(Logos, Clone, Copy)]
pub enum Word {
    #[regex(r"-?[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex("V[0-9]+")]
    Argument,
    #[token("!")]
    Itself,
    #[token("I", |_| Notation::Character)]
    #[token("i", |_| Notation::Number)]
    Read(Notation),
    #[token("O", |_| Notation::Character)]
    #[token("o", |_| Notation::Number)]
    Print(Notation),
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
}

#[derive(Clone, Copy)]
pub enum Token<'a> {
    Word(Word),
    Box(&'a Drawing),
}

pub fn tokens<'a>(text: &str, cell: &'a Cell) -> Result<Vec<(Token<'a>, Span)>, Box<Diagnostic>> {
    let mut tokens = vec![];
    for part in &cell.parts {
        match part {
            Part::Box(drawing) => tokens.push((Token::Box(drawing), drawing.top)),
            Part::Word(span) => {
                let word = &text[span.start..span.end];
                for (token, range) in Word::lexer(word).spanned() {
                    let token = token.map_err(|()| unknown(word, range.start, *span))?;
                    tokens.push((Token::Word(token), Span::new(span.start + range.start, span.start + range.end)));
                }
            }
        }
    }
    Ok(tokens)
}

/// The error for a word in which no token starts at byte `at`.
fn unknown(word: &str, at: usize, span: Span) -> Box<Diagnostic> {
    let first = word[at..].chars().next().unwrap_or_default();
    let here = Span::new(span.start + at, span.start + at + first.len_utf8());
    let follows_digit = word[..at].ends_with(|last: char| last.is_ascii_digit());
    Box::new(match first {
        '$' => Diagnostic::error("this compiler defines no extensions", span, "`$` starts an extension")
            .note("Matrexp leaves the meaning of `$…` to each implementation, and this one gives it none."),
        'V' | 'v' => Diagnostic::error("an argument is a capital `V` and a number", here, "this is not one")
            .hint("Write `V1` for the argument of this matrix, and `V2` for that of the one around it."),
        _ if matches!(first, '+' | '-' | '.' | ',') || (follows_digit && matches!(first, 'e' | 'E')) => {
            Diagnostic::error("this is not how a number is written", span, "not a number").note(
                "A number looks like `7`, `0.5` or `-12.5`: digits on both sides of a point, and no `+` or exponent.",
            )
        }
        _ => Diagnostic::error(format!("{} means nothing in a cell", describe(first)), here, "not part of Matrexp")
            .note("A cell holds a number, `V1`, `!`, `I`, `i`, a matrix, `O x`, `o x` or `x ? y : z`."),
    })
}

/// A character as a message shows it.
pub fn describe(character: char) -> String {
    match character {
        ' ' => "a blank".to_owned(),
        '\t' => "a tab".to_owned(),
        _ if character.is_ascii_graphic() || character.is_alphanumeric() => format!("`{character}`"),
        _ => format!("the character U+{:04X}", u32::from(character)),
    }
}
