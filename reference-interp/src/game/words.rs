//! Taking a typed line apart. Each `after` gives what is left of the line.

use crate::input::as_ascii_character;

fn is_blank(character: char) -> bool {
    matches!(as_ascii_character(character), ' ' | '\t')
}

pub(super) fn after_blanks(line: &str) -> &str {
    line.trim_start_matches(is_blank)
}

pub(crate) fn is_all_blank(line: &str) -> bool {
    after_blanks(line).is_empty()
}

/// The first word, which is empty if there is none, and the rest.
pub(crate) fn split_word(line: &str) -> (&str, &str) {
    let line = after_blanks(line);
    line.split_at(line.find(is_blank).unwrap_or(line.len()))
}

pub(super) fn after_exactly<'a>(line: &'a str, expected: &str) -> Option<&'a str> {
    after_blanks(line).strip_prefix(expected).filter(|rest| rest.chars().next().is_none_or(is_blank))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Case {
    Same,
    Any,
}

pub(super) fn after_words<'a>(line: &'a str, expected: &str, case: Case) -> Option<&'a str> {
    expected.split(is_blank).filter(|word| !word.is_empty()).try_fold(line, |line, expected| {
        let (word, rest) = split_word(line);
        (word == expected || case == Case::Any && word.eq_ignore_ascii_case(expected)).then_some(rest)
    })
}
