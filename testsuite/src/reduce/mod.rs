//! Shrinks a failing program, keeping its kind of failure.
//!
//! The reducer knows lines, brackets and Matrexp's boxes, and no other syntax.
//! Most of what it tries does not compile, which costs next to
//! nothing; only a valid program that ends is built, and only at the level that failed.

mod boxes;
mod lines;
mod tokens;

use std::collections::HashSet;
use std::time::Duration;

use frontend::Language;

use crate::case::Case;
use crate::execute::Limits;
use crate::failure::Failure;
use crate::runner::{LeftOut, Reference, Runner};

/// An edit often makes a loop endless, so candidates get little time.
const LIMITS: Limits = Limits { time: Duration::from_secs(2), output_bytes: 1 << 20, steps: Some(200_000) };
/// For a program that needs more even as it is, such as a deep recursion.
const LONG_LIMITS: Limits = Limits { time: Duration::from_secs(10), steps: Some(20_000_000), ..LIMITS };
const MOST_BUILDS: usize = 600;
const MOST_LONG_BUILDS: usize = 40;

/// A smaller case that fails in the same way, and its failure; or the same again if no smaller one does.
pub fn reduce(runner: &Runner, case: Case, failure: Failure) -> (Case, Failure) {
    let is_long = matches!(Reference::of(&case, LIMITS), Err(Failure::Unfinished(_)));
    let (limits, builds_left) = if is_long { (LONG_LIMITS, MOST_LONG_BUILDS) } else { (LIMITS, MOST_BUILDS) };
    let quick = Runner { limits, ..*runner };
    let mut reducer =
        Reducer { runner: quick, failure: &failure, best: case.clone(), tried: HashSet::new(), builds_left };
    loop {
        let before = reducer.best.source.clone();
        if case.language == Language::Matrexp {
            reducer.shrink(boxes::simplify);
        } else {
            reducer.shrink(lines::remove_blocks);
            reducer.shrink(lines::remove_runs::<4>);
            reducer.shrink(lines::remove_runs::<1>);
            reducer.shrink(lines::unwrap_blocks);
            // Edits within a line cost the most builds, so they wait until no whole line can go.
            if reducer.best.source == before {
                reducer.shrink(tokens::simplify);
            }
        }
        if reducer.best.source == before {
            break;
        }
    }
    reducer.drop_unread_input();
    match quick.check(&reducer.best) {
        Ok(_) | Err(Failure::Unfinished(_)) => (case, failure),
        Err(smaller) => (reducer.best, smaller),
    }
}

/// Gives the programs that one kind of edit at a line can make, the most promising first.
type Edit = fn(lines: &[&str], at: usize) -> Vec<String>;

struct Reducer<'a> {
    runner: Runner<'a>,
    failure: &'a Failure,
    best: Case,
    tried: HashSet<String>,
    builds_left: usize,
}

impl Reducer<'_> {
    /// Goes from the last line to the first, so that uses go before their declarations.
    fn shrink(&mut self, edit: Edit) {
        let mut end = usize::MAX;
        loop {
            let text = String::from_utf8_lossy(&self.best.source).into_owned();
            let lines: Vec<_> = text.split_inclusive('\n').collect();
            let Some(at) = end.min(lines.len()).checked_sub(1) else { return };
            let smaller = edit(&lines, at).into_iter().filter(|candidate| candidate.len() < text.len());
            let improved = smaller.into_iter().any(|candidate| self.try_source(candidate));
            end = if improved { at + 1 } else { at };
        }
    }

    fn drop_unread_input(&mut self) {
        while let Some((_, rest)) = self.best.input.split_last() {
            let kept = rest.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
            if !self.try_case(Case { input: rest[..kept].to_vec(), ..self.best.clone() }) {
                return;
            }
        }
    }

    fn try_source(&mut self, source: String) -> bool {
        self.tried.insert(source.clone()) && self.try_case(Case { source: source.into_bytes(), ..self.best.clone() })
    }

    /// Keeps `candidate` if it fails as the original did.
    fn try_case(&mut self, candidate: Case) -> bool {
        if self.builds_left == 0 {
            return false;
        }
        let mut reference = Reference::of(&candidate, self.runner.limits);
        if self.failure.may_be_in_an_analysis() {
            reference = reference.and_then(|reference| reference.with_analyses(self.runner.limits));
        }
        let fails_alike = match (self.failure, reference) {
            (Failure::Native { level, fault, .. }, Ok(reference)) => {
                self.builds_left -= 1;
                self.runner
                    .compare(&candidate, &reference, *level, LeftOut::Nothing)
                    .is_err_and(|found| found.is_like(fault))
            }
            (Failure::Panic(_), Err(Failure::Panic(_))) => true,
            _ => false,
        };
        if fails_alike {
            self.best = candidate;
        }
        fails_alike
    }
}
