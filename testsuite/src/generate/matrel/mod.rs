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
/// One seed in this many keeps to square boards of strings and plain values. Every other uses lists, and more.
const SEEDS_PER_CORE_PROGRAM: u64 = 5;
/// Drafts share a plan, so that plans with more risks are not crowded out; but a plan may have no good draft.
const DRAFTS_PER_PLAN: usize = 40;
const MOST_STEPS: u64 = 40_000;
const MOST_OUTPUT_BYTES: usize = 256 << 10;

pub fn generate(seed: u64) -> Generated {
    let must_fail = seed % SEEDS_PER_FAILING_PROGRAM == SEEDS_PER_FAILING_PROGRAM - 1;
    let forms = if seed.is_multiple_of(SEEDS_PER_CORE_PROGRAM) { "core_forms" } else { "rich_forms" };
    let mut rng = Rng::new(seed);
    loop {
        let Some(planned) = Writer::plan(rng.split(), [forms, if must_fail { "failing_plan" } else { "plan" }]) else {
            continue;
        };
        let mut drafts = (0..DRAFTS_PER_PLAN).filter_map(|_| planned.clone().write(rng.split(), "program"));
        if let Some(draft) = drafts.find(|draft| ends_as_planned(draft, must_fail)) {
            return draft.program();
        }
    }
}

fn ends_as_planned(draft: &Writer, must_fail: bool) -> bool {
    let steps = Some(MOST_STEPS + draft.extra_steps);
    let limits = Limits { time: std::time::Duration::MAX, output_bytes: MOST_OUTPUT_BYTES, steps };
    match Reference::of(&Case::of_program(Path::new("draft"), Language::Matrel, draft.program()), limits) {
        Ok(reference) => reference.error().is_some() == must_fail && !reference.outcome.stdout.is_empty(),
        Err(Failure::Unfinished(_)) => false,
        // A draft that is rejected, or causes a panic, is a finding: let the campaign report it.
        Err(_) => true,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::rc::Rc;

    use frontend::Source;

    use super::*;

    /// A misspelt binding or condition makes a rule unfit for ever, and nothing else would tell.
    #[test]
    fn every_rule_is_in_some_draft_and_every_draft_compiles() {
        let rules = grammar::SYMBOLS.iter().flat_map(|(symbol, rules)| rules.iter().map(move |rule| (symbol, rule)));
        let mut unused: BTreeMap<_, _> = rules.map(|(symbol, rule)| (rule.number, (symbol, &rule.lines))).collect();
        for seed in 0..10_000 {
            let mut rng = Rng::new(seed);
            let planned = Writer::plan(
                rng.split(),
                [rng.pick(&["core_forms", "rich_forms", "rich_forms"]), rng.pick(&["plan", "failing_plan"])],
            );
            let Some(mut planned) = planned else { continue };
            planned.wanted = Rc::new(unused.keys().copied().collect());
            let Some(draft) = planned.write(rng, "program") else { continue };
            let source = Source::new(format!("seed {seed}"), &draft.program().source);
            let (program, diagnostics) = frontend::analyse(Language::Matrel, &source);
            assert!(program.is_some(), "{}", frontend::render(&source, &diagnostics, false));
            unused.retain(|number, _| !draft.used.contains(number));
            if unused.is_empty() {
                return;
            }
        }
        panic!("no draft has these rules: {unused:#?}");
    }
}
