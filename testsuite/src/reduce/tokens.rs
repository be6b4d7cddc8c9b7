//! Edits within a line. They remove the uses that keep declarations alive.

use std::ops::Range;

/// What an operand may become; the compiler rejects those of the wrong type.
const PLAIN_VALUES: [&str; 5] = ["1", "true", "\"\"", "0.5", "[]"];
/// The longest run of operands and operators that one edit replaces.
const LONGEST_RUN: usize = 8;

/// Replaces runs of tokens by nothing or by a plain value, the longest first, and takes operands out of their brackets.
pub fn simplify(lines: &[&str], at: usize) -> Vec<String> {
    let tokens = split(lines[at]);
    let mut edits: Vec<(Range<usize>, String)> = Vec::new();
    for start in (0..tokens.len()).filter(|&start| !tokens[start].trim().is_empty()) {
        for end in run_ends(&tokens, start).take(LONGEST_RUN) {
            let has_a_name =
                tokens[start..end].iter().any(|token| token.starts_with(char::is_alphabetic) || token.contains('<'));
            let values = PLAIN_VALUES.into_iter().filter(|_| has_a_name);
            edits.extend([""].into_iter().chain(values).map(|value| (start..end, value.to_owned())));
        }
        if let Some(end) = run_ends(&tokens, start).next().filter(|end| end - start > 2) {
            edits.push((start..end, tokens[start + 1..end - 1].concat()));
        }
    }
    edits.sort_by_key(|(run, replacement)| replacement.len() as isize - tokens[run.clone()].concat().len() as isize);
    let (before, after) = (lines[..at].concat(), lines[at + 1..].concat());
    let edited = |(run, replacement): (Range<usize>, String)| {
        let (left, right) = (tokens[..run.start].concat(), tokens[run.end..].concat());
        let right = if replacement.is_empty() && left.ends_with(' ') { right.trim_start_matches(' ') } else { &right };
        format!("{before}{left}{replacement}{right}{after}")
    };
    edits.into_iter().map(edited).collect()
}

/// The ends of the runs from `start` whose brackets balance.
fn run_ends<'a>(tokens: &'a [&str], start: usize) -> impl Iterator<Item = usize> + 'a {
    let depths = tokens[start..].iter().scan(0, |depth, token| {
        *depth += nesting_change(token);
        (*depth >= 0).then_some((*depth, token))
    });
    (start + 1..).zip(depths).filter(|(_, (depth, token))| *depth == 0 && !token.trim().is_empty()).map(|(end, _)| end)
}

/// Cuts a line into words, strings, a `//` comment and single characters, which together make the line again.
pub fn split(line: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' | '“' => string_length(rest),
            '/' if rest.starts_with("//") => rest.find('\n'),
            _ if first.is_alphanumeric() => rest.find(|next: char| !next.is_alphanumeric() && next != '_'),
            _ => Some(first.len_utf8()),
        };
        let token;
        (token, rest) = rest.split_at(length.unwrap_or(rest.len()));
        tokens.push(token);
    }
    tokens
}

fn string_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        match character {
            '"' | '”' => return Some(at + character.len_utf8()),
            '\\' => drop(characters.next()),
            _ => {}
        }
    }
    None
}

pub fn nesting_change(token: &str) -> isize {
    match token {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_and_quotes_in_a_comment_do_not_count() {
        assert_eq!(split("x / 2 // a { and \"\n"), ["x", " ", "/", " ", "2", " ", "// a { and \"", "\n"]);
    }

    #[test]
    fn a_list_or_a_float_gives_way_to_a_plain_one() {
        let edited = simplify(&["f(repeat(x, 3), sqrt(y))\n"], 0);
        for line in ["f([], sqrt(y))\n", "f(repeat(x, 3), 0.5)\n"] {
            assert!(edited.iter().any(|edit| edit == line), "{line}");
        }
    }
}
