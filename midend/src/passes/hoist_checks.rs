//! Gives a hot counted loop a twin without its bounds checks, and a test before it of whether any of them could fail in
//! the trips that it may make. If one could, the original runs, and fails where it always did.
//!
//! ```text
//!     jump b1(0)                               branch v9, b4(0), b1(0)
//! b1(v0: int): … check "…", v2 …       =>  b1(v0: int): … check "…", v2 …
//!                                          b4(v5: int): … …
//! ```

use crate::analysis::{
    Affine, Bound, CallGraph, Cfg, Definitions, Frequencies, Loop, Loops, Ranges, growth_budget, size,
};
use crate::edit::{Copier, Cursor, FirstTrip, demote_escaping, promote_variables, split_edge};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_LOOP: usize = 150;
/// What the twins may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 400;
/// A loop that is known to be shorter does not repay the test.
const MIN_TRIPS: i64 = 16;

struct Candidate {
    found: Loop,
    entry: Block,
    affine: Affine,
    limit: Bound,
    checks: Vec<(Block, Value, Bound)>,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (ranges, frequencies) = (Ranges::new(module), Frequencies::new(module, &CallGraph::new(module)));
    let mut budget = growth_budget(module, GROWTH_ALLOWANCE);
    context.each_function(module, |module, id, context| {
        let function = &mut module.functions[id];
        let (cfg, definitions) = (Cfg::new(function), Definitions::new(function));
        let mut candidates = Vec::new();
        for found in Loops::new(&cfg).inner_first {
            let cost = size(found.blocks.iter().map(|&block| &function.blocks[block]));
            if found.is_innermost
                && frequencies.is_hot(id, found.header)
                && cost <= MAX_LOOP.min(budget)
                && let Some(candidate) =
                    Candidate::new(function, &cfg, &definitions, found, |condition| ranges.operands(id, condition))
            {
                budget -= cost;
                candidates.push(candidate);
            }
        }
        if candidates.is_empty() {
            return false;
        }
        // The tests come first, as they use values of other loops that must then be demoted too.
        let guards: Vec<(Block, Value)> = candidates.iter().map(|candidate| candidate.guard(function)).collect();
        let groups: Vec<Vec<Block>> =
            candidates.iter().map(|candidate| candidate.found.blocks.iter().copied().collect()).collect();
        let dropped: Vec<Vec<usize>> = candidates.iter().map(|candidate| candidate.check_numbers(function)).collect();
        let variables = demote_escaping(function, &groups);
        for ((candidate, guard), dropped) in candidates.iter().zip(guards).zip(dropped) {
            context.remark(
                function.blocks[candidate.found.header].exit_at,
                "this loop's bounds are checked once, before it",
            );
            candidate.add_twin(function, guard, &dropped);
        }
        promote_variables(function, &variables);
        true
    })
}

impl Candidate {
    fn new(
        function: &Function,
        cfg: &Cfg,
        definitions: &Definitions,
        found: Loop,
        compared: impl Fn(Value) -> Option<[Range; 2]>,
    ) -> Option<Candidate> {
        let insts = || {
            found.blocks.iter().flat_map(|&block| function.blocks[block].insts.iter().map(move |inst| (block, inst)))
        };
        // A loop that may stop early, or that calls, gains too little.
        let exits = found.blocks.iter().filter(|&&block| found.exit_test(function, block).is_some()).count();
        let is_slow =
            insts().any(|(_, inst)| matches!(inst.op, Op::Call(_) | Op::CallExtern(_) | Op::Write | Op::Join));
        if exits > 1 || is_slow || found.max_trips(function, cfg, definitions, MIN_TRIPS - 1, |_| true).is_some() {
            return None;
        }
        let affine = Affine::new(function, &found, definitions);
        let bound = |test| affine.bound(test, definitions, &compared, &|_| false);
        let limit = bound(found.exit_test(function, found.header)?).filter(Bound::always_ends_the_loop)?;
        let is_regular = |block| block != found.header && found.runs_every_trip(cfg, block);
        let checks = insts().filter(|&(block, inst)| matches!(inst.op, Op::Check(_)) && is_regular(block));
        let checks: Vec<_> =
            checks.filter_map(|(block, check)| Some((block, check.args[0], bound((check.args[0], true))?))).collect();
        let entry = found.entry.filter(|_| !checks.is_empty())?;
        Some(Candidate { found, entry, affine, limit, checks })
    }

    /// A new block before the loop, and its value that says that no check can fail.
    fn guard(&self, function: &mut Function) -> (Block, Value) {
        let before = split_edge(function, self.entry, self.found.header);
        let mut first = FirstTrip::new(Cursor::new(function, function.blocks[before].exit_at), &self.affine);
        let safe_trips: Vec<Value> = self.checks.iter().map(|(.., bound)| first.trips(bound)).collect();
        let counts = [first.trips(&self.limit), first.least(safe_trips)];
        let is_safe = first.cursor.op(Op::Le, &counts);
        function.blocks[before].insts = first.cursor.insts;
        (before, is_safe)
    }

    /// Which of the loop's checks, counted in order, the guard covers.
    fn check_numbers(&self, function: &Function) -> Vec<usize> {
        let insts = self
            .found
            .blocks
            .iter()
            .flat_map(|&block| function.blocks[block].insts.iter().map(move |inst| (block, inst)));
        let checks = insts.filter(|(_, inst)| matches!(inst.op, Op::Check(_))).enumerate();
        let is_covered =
            |block, check: &Inst| self.checks.iter().any(|covered| (covered.0, covered.1) == (block, check.args[0]));
        checks.filter(|&(_, (block, check))| is_covered(block, check)).map(|(number, _)| number).collect()
    }

    fn add_twin(&self, function: &mut Function, (before, is_safe): (Block, Value), dropped: &[usize]) {
        let twin = Copier::duplicate(function, self.found.blocks.iter().copied());
        let mut numbers = 0..;
        for block in &self.found.blocks {
            let is_dropped = |number: Option<usize>| number.is_some_and(|number| dropped.contains(&number));
            function.blocks[twin.blocks[block]]
                .insts
                .retain(|inst| !matches!(inst.op, Op::Check(_)) || !is_dropped(numbers.next()));
        }
        let checked = function.blocks[before].exit.edges()[0].clone();
        let unchecked = Edge { to: twin.blocks[&self.found.header], ..checked.clone() };
        function.blocks[before].exit = Terminator::Branch(is_safe, [unchecked, checked]);
    }
}
