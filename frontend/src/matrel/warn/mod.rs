//! Warnings about a program that has no errors.

mod constants;
mod contents;
mod game;
mod indices;
mod unused;

use super::checked::Program;
use crate::{Diagnostic, Source};

pub fn warnings(program: &Program, source: &Source) -> Vec<Diagnostic> {
    let certain_failures =
        [constants::warnings, indices::warnings, contents::warnings, game::warnings].map(|find| find(program));
    unused::warnings(program, source).into_iter().chain(certain_failures.into_iter().flatten()).collect()
}
