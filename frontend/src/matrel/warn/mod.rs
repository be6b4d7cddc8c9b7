//! Warnings about a program that has no errors.

mod constants;
mod contents;
mod indices;
mod unused;
mod walk;

use super::checked::Program;
use crate::Diagnostic;

pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    [unused::warnings, constants::warnings, indices::warnings, contents::warnings]
        .iter()
        .flat_map(|find| find(program))
        .collect()
}
