//! A short, readable difference between two outputs.

use std::fmt::Write;

use similar::TextDiff;

const CONTEXT_LINES: usize = 3;
/// Lines of each side that are compared, from just before the first that differs.
const WINDOW_LINES: usize = 200;
const MOST_LINES_SHOWN: usize = 40;
const MOST_CHARACTERS_IN_A_LINE: usize = 200;

/// In the manner of a unified diff, with the number of each line.
pub fn diff(expected_name: &str, expected: &[u8], actual_name: &str, actual: &[u8]) -> String {
    let common = lines(expected).zip(lines(actual)).take_while(|(one, other)| one == other).count();
    let skipped = common.saturating_sub(CONTEXT_LINES);
    let window = |bytes| lines(bytes).skip(skipped).take(WINDOW_LINES).map(visible).collect::<String>();
    let (expected, actual) = (window(expected), window(actual));
    let differences = TextDiff::from_lines(&expected, &actual);
    let operations = differences.grouped_ops(CONTEXT_LINES).concat();
    let mut changes = operations.iter().flat_map(|operation| differences.iter_changes(operation));

    let mut shown = format!("--- {expected_name}\n+++ {actual_name}\n");
    for change in changes.by_ref().take(MOST_LINES_SHOWN) {
        let number = skipped + change.old_index().or(change.new_index()).unwrap_or_default() + 1;
        let line = change.value().trim_end_matches('\n');
        let start: String = line.chars().take(MOST_CHARACTERS_IN_A_LINE).collect();
        let rest = if start.len() < line.len() { "…" } else { "" };
        let ending = if change.missing_newline() { " (no line break)" } else { "" };
        let _ = writeln!(shown, "{number:>5} {}{start}{rest}{ending}", change.tag());
    }
    if changes.next().is_some() {
        shown.push_str("      (and more)\n");
    }
    shown
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n')
}

/// With escapes for what a terminal would hide or obey.
fn visible(line: &[u8]) -> String {
    let mut text = String::new();
    for chunk in line.utf8_chunks() {
        for character in chunk.valid().chars() {
            if character.is_control() && character != '\n' {
                text.extend(character.escape_default());
            } else {
                text.push(character);
            }
        }
        text.push_str(&chunk.invalid().escape_ascii().to_string());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_the_first_difference_with_its_line_number_and_hidden_characters() {
        let same = "same\n".repeat(1000);
        let shown = diff("a", format!("{same}x\n").as_bytes(), "b", &[same.as_bytes(), b"x\r\xff"].concat());
        assert_eq!(
            shown,
            "--- a\n+++ b\n  998  same\n  999  same\n 1000  same\n 1001 -x\n 1001 +x\\r\\xff (no line break)\n"
        );
    }
}
