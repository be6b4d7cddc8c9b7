//! What `I` and `i` read.

use frontend::Span;
use frontend::matrexp::ast::Notation;

use super::decimal::Decimal;
use crate::characters::Characters;
use crate::exhaustion::claim;
use crate::halt::{Halt, Run};
use crate::host::Host;

/// A message quotes this many characters of a word that is no number.
const LONGEST_QUOTE: usize = 20;

pub(super) fn read(notation: Notation, host: &mut Host, span: Span) -> Run<Decimal> {
    host.flush()?;
    let stdin = &mut host.stdin;
    match notation {
        Notation::Character => Ok(stdin.take_if(|_| true).map_or(0, u32::from).into()),
        Notation::Number => number(stdin, span),
    }
}

fn number(stdin: &mut Characters, span: Span) -> Run<Decimal> {
    while stdin.take_if(is_white_space).is_some() {}
    if stdin.peek(0).is_none() {
        return Ok(Decimal::default());
    }
    let mut text = String::new();
    digits_after('-', stdin, &mut text, span)?;
    digits(stdin, &mut text, span)?;
    if text.is_empty() {
        let word = std::iter::from_fn(|| stdin.take_if(|next| !is_white_space(next)));
        let word: String = word.take(LONGEST_QUOTE).collect();
        return Err(Halt::error(span, format!("the input has \"{word}\" where a number should be")));
    }
    digits_after('.', stdin, &mut text, span)?;
    Ok(Decimal::parse(&text))
}

/// Takes `mark` only if a digit follows it.
fn digits_after(mark: char, stdin: &mut Characters, text: &mut String, span: Span) -> Run<()> {
    if stdin.peek(0) == Some(mark) && stdin.peek(1).is_some_and(|next| next.is_ascii_digit()) {
        text.extend(stdin.take_if(|_| true));
        digits(stdin, text, span)?;
    }
    Ok(())
}

fn digits(stdin: &mut Characters, text: &mut String, span: Span) -> Run<()> {
    while let Some(digit) = stdin.take_if(|next| next.is_ascii_digit()) {
        if text.len() == text.capacity() {
            claim(2 * text.len(), span)?;
        }
        text.push(digit);
    }
    Ok(())
}

fn is_white_space(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r')
}
