//! The MatrEL generator: a weighted grammar, in `rules/`, that knows which names are in scope.
//!
//! The rules take risks, such as an index that is only probably in range, because those are the programs whose checks
//! the optimiser must reason about. The interpreter then tries each draft, and the first that ends as planned is kept.

mod grammar;
mod holes;
mod names;
mod writer;

use std::path::Path;

use frontend::Language;

use super::Generated;
use crate::{Case, Failure, Limits, Reference, Rng};
use writer::Writer;

/// One seed in this many gives a program that ends in a run-time error.
const SEEDS_PER_FAILING_PROGRAM: u64 = 8;
/// Drafts share a plan, so that plans with more risks are not crowded out; but a plan may have no good draft.
const DRAFTS_PER_PLAN: usize = 40;
const MOST_STEPS: u64 = 40_000;
const MOST_OUTPUT_BYTES: usize = 256 << 10;

pub fn generate(seed: u64) -> Generated {
    let must_fail = seed % SEEDS_PER_FAILING_PROGRAM == SEEDS_PER_FAILING_PROGRAM - 1;
    let mut rng = Rng::new(seed);
    loop {
        let Some(planned) = Writer::plan(rng.split(), if must_fail { "failing_plan" } else { "plan" }) else {
            continue;
        };
        let mut drafts = (0..DRAFTS_PER_PLAN).filter_map(|_| planned.clone().write(rng.split(), "program"));
        if let Some(program) = drafts.find(|draft| ends_as_planned(draft, must_fail)) {
            return program;
        }
    }
}

fn ends_as_planned(draft: &Generated, must_fail: bool) -> bool {
    let limits = Limits { time: std::time::Duration::MAX, output_bytes: MOST_OUTPUT_BYTES, steps: Some(MOST_STEPS) };
    match Reference::of(&Case::of_program(Path::new("draft"), Language::Matrel, draft.clone()), limits) {
        Ok(reference) => reference.error().is_some() == must_fail && !reference.outcome.stdout.is_empty(),
        Err(Failure::Unfinished(_)) => false,
        // A draft that is rejected, or causes a panic, is a finding: let the campaign report it.
        Err(_) => true,
    }
}
