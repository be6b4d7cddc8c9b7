//! The passes, and the table of which run at each level.

mod count_references;

use crate::ir::{FuncId, Module};
use crate::optimiser::{Context, Level};

pub(crate) struct Pass {
    pub name: &'static str,
    pub run: Run,
}

/// Each says whether it changed anything.
#[derive(Clone, Copy)]
pub(crate) enum Run {
    Function(fn(&mut Module, FuncId) -> bool),
    Module(fn(&mut Module, &mut Context) -> bool),
}

pub(crate) const TIDY: &[Pass] = &[];

pub(crate) static COUNT_REFERENCES: Pass = Pass { name: "count_references", run: Run::Module(count_references::run) };

pub(crate) fn of_level(_level: Level) -> impl Iterator<Item = &'static Pass> {
    TIDY.iter()
}
