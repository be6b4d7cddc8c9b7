//! Edits that remove whole lines.

use std::ops::Range;

use super::tokens::{nesting_change, split};

/// Removes the block that opens at `at`.
pub fn remove_blocks(lines: &[&str], at: usize) -> Vec<String> {
    let block = balanced_run(lines, at, 1).filter(|run| run.len() > 1);
    block.map(|run| without(lines, run)).into_iter().collect()
}

/// Removes at least `LENGTH` lines from `at`, up to where their brackets close.
pub fn remove_runs<const LENGTH: usize>(lines: &[&str], at: usize) -> Vec<String> {
    let run = balanced_run(lines, at, LENGTH).filter(|_| at.is_multiple_of(LENGTH));
    run.map(|run| without(lines, run)).into_iter().collect()
}

/// Puts the lines of one arm of the block that opens at `at` in the block's place; or, if `at` is a line such as
/// `} else {`, removes the arm that it opens.
pub fn unwrap_blocks(lines: &[&str], at: usize) -> Vec<String> {
    if !lines[at].trim_end().ends_with('{') {
        return Vec::new();
    }
    let Some(block) = balanced_run(lines, at, 1) else {
        return arm_end(lines, at).map(|end| without(lines, at..end)).into_iter().collect();
    };
    let borders: Vec<_> =
        std::iter::successors(Some(at), |&start| arm_end(lines, start).filter(|end| block.contains(end))).collect();
    let with_arm = |arm: &[usize]| {
        let inner: Vec<_> =
            lines[arm[0] + 1..arm[1]].iter().map(|line| line.strip_prefix("    ").unwrap_or(line)).collect();
        [&lines[..at], &inner, &lines[block.end..]].concat().concat()
    };
    borders.windows(2).map(with_arm).collect()
}

/// The line that closes the bracket at the end of line `start`.
fn arm_end(lines: &[&str], start: usize) -> Option<usize> {
    let mut depth = 0;
    (start + 1..lines.len()).find(|&line| !descend(lines[line], &mut depth))
}

/// The shortest run of at least `length` lines from `start` that closes just the brackets that it opens.
fn balanced_run(lines: &[&str], start: usize, length: usize) -> Option<Range<usize>> {
    let mut depth = 0;
    for (end, line) in (start + 1..).zip(&lines[start..]) {
        if !descend(line, &mut depth) {
            return None;
        } else if depth == 0 && end - start >= length {
            return Some(start..end);
        }
    }
    None
}

/// Follows the brackets of `line`, and says whether it stayed at or below depth 0.
fn descend(line: &str, depth: &mut isize) -> bool {
    split(line).iter().all(|token| {
        *depth += nesting_change(token);
        *depth >= 0
    })
}

fn without(lines: &[&str], run: Range<usize>) -> String {
    [&lines[..run.start], &lines[run.end..]].concat().concat()
}
