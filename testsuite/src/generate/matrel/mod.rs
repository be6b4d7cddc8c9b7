//! The MatrEL generator: a weighted grammar, in `rules/`, that knows which names are in scope.
//!
//! The rules take risks, such as an index that is only probably in range, because those are the programs whose checks
//! the optimiser must reason about. The interpreter then tries each draft, and the first that ends as planned is kept.

mod games;
mod grammar;
mod holes;
mod names;
mod writer;

use std::path::Path;

use frontend::Language;

use super::{Generated, Theme};
use crate::{Case, Failure, Limits, Reference, Rng};
use writer::Writer;

/// One seed in this many gives a program that ends in a run-time error.
const SEEDS_PER_FAILING_PROGRAM: u64 = 8;
/// One seed in this many keeps to square boards of strings and plain values. Every other uses lists, and more.
const SEEDS_PER_CORE_PROGRAM: u64 = 5;
/// One seed in this many gives a game, which names its players.
const SEEDS_PER_GAME: u64 = 11;
/// Drafts share a plan, so that plans with more risks are not crowded out; but a plan may have no good draft.
const DRAFTS_PER_PLAN: usize = 40;
const MOST_STEPS: u64 = 40_000;
const LIMITS: Limits = Limits { time: std::time::Duration::MAX, output_bytes: 256 << 10, steps: None };
/// For a plain program and for a game: the symbols of a plan that ends well and of one that fails, and of the whole text.
const OUTLINES: [([&str; 2], &str); 2] =
    [(["plan", "failing_plan"], "program"), (["game_plan", "failing_game_plan"], "declared_game")];

pub fn generate(seed: u64, only: Option<Theme>) -> Generated {
    let must_fail = seed % SEEDS_PER_FAILING_PROGRAM == SEEDS_PER_FAILING_PROGRAM - 1;
    let is_game = only.map_or(seed % SEEDS_PER_GAME == SEEDS_PER_GAME / 2, |theme| theme == Theme::Games);
    let forms = if seed.is_multiple_of(SEEDS_PER_CORE_PROGRAM) { "core_forms" } else { "rich_forms" };
    let (plans, outline) = OUTLINES[usize::from(is_game)];
    let mut rng = Rng::new(seed);
    loop {
        let planned = Writer::plan(rng.split(), [forms, plans[usize::from(must_fail)]]);
        let Some(planned) = planned.filter(|planned| only != Some(Theme::Sets) || planned.binding("sets").is_some())
        else {
            continue;
        };
        for _ in 0..DRAFTS_PER_PLAN {
            let kept = planned.clone().write(rng.split(), outline).and_then(|draft| match is_game {
                true => games::as_planned(draft.program(), must_fail, &mut rng),
                false => ends_as_planned(&draft, must_fail).then(|| draft.program()),
            });
            if let Some(program) = kept {
                return program;
            }
        }
    }
}

fn ends_as_planned(draft: &Writer, must_fail: bool) -> bool {
    let limits = Limits { steps: Some(MOST_STEPS + draft.extra_steps), ..LIMITS };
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
    use std::ops::Range;
    use std::rc::Rc;

    use frontend::Source;

    use super::*;

    /// A misspelt binding or condition makes a rule unfit for ever, and nothing else would tell.
    #[test]
    fn every_rule_is_in_some_draft_and_every_draft_compiles() {
        let first_of_games = grammar::rules_of("game_plan")[0].number;
        draft_until_all_are_used(OUTLINES[0], 0..first_of_games);
        draft_until_all_are_used(OUTLINES[1], first_of_games..u64::MAX);
    }

    fn draft_until_all_are_used((plans, outline): ([&str; 2], &str), numbers: Range<u64>) {
        let rules = grammar::SYMBOLS.iter().flat_map(|(symbol, rules)| rules.iter().map(move |rule| (symbol, rule)));
        let rules = rules.filter(|(_, rule)| numbers.contains(&rule.number));
        let mut unused: BTreeMap<_, _> = rules.map(|(symbol, rule)| (rule.number, (symbol, &rule.lines))).collect();
        for seed in 0..10_000 {
            let mut rng = Rng::new(seed);
            let planned =
                Writer::plan(rng.split(), [rng.pick(&["core_forms", "rich_forms", "rich_forms"]), rng.pick(&plans)]);
            let Some(mut planned) = planned else { continue };
            planned.wanted = Rc::new(unused.keys().copied().collect());
            let Some(draft) = planned.write(rng, outline) else { continue };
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
