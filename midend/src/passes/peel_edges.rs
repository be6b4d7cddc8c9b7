//! Gives a long loop along a row, which counts neighbours, a twin for all but its first and last trips. Ranges then
//! decide the twin's tests for the edge, and its wrapping around, so that it can be vectorised. The same trips run in
//! the same order.
//!
//! ```text
//! b1(v0: int): v1: bool = le v0, 99 …      b1(v0: int): v1: bool = le v0, 99 …
//!     jump b1(v2)                      =>      branch v3, b4(2), b1(v2)
//!                                          b4(v4: int): v5: bool = le v4, 98 …
//! ```

use crate::analysis::{Affine, CallGraph, Cfg, Definitions, Frequencies, Loop, Loops, growth_budget, size};
use crate::edit::{Copier, Cursor, split_edge};
use crate::ir::*;
use crate::optimiser::Context;

const MAX_LOOP: usize = 250;
/// What the twins may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 400;
/// A shorter row is a vector or two, of which the middle is too small a part.
const MIN_TRIPS: i64 = 33;
const MIN_LOADS: usize = 3;
/// How many trips at each end are taken to be near the edge, which covers neighbours two cells away.
const MARGIN: i64 = 2;

struct Candidate {
    found: Loop,
    /// Which of the header's parameters counts, and from what.
    counter: usize,
    first: i64,
    /// The header's comparison, which holds until the counter on its left grows too large.
    test: (Op, [Value; 2]),
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let frequencies = Frequencies::new(module, &CallGraph::new(module));
    let mut budget = growth_budget(module, GROWTH_ALLOWANCE);
    let changed = context.each_function(module, |module, id, context| {
        let function = &mut module.functions[id];
        let (cfg, definitions) = (Cfg::new(function), Definitions::new(function));
        let mut candidates = Vec::new();
        for found in Loops::new(&cfg).inner_first {
            let cost = size(found.blocks.iter().map(|&block| &function.blocks[block]));
            if found.is_innermost
                && frequencies.is_hot(id, found.header)
                && cost <= MAX_LOOP.min(budget)
                && let Some(candidate) = Candidate::new(function, &cfg, &definitions, found)
            {
                budget -= cost;
                candidates.push(candidate);
            }
        }
        for candidate in &candidates {
            let at = function.blocks[candidate.found.header].exit_at;
            context.remark(at, "this loop tests for the edges only near them");
            candidate.add_twin(function);
        }
        !candidates.is_empty()
    });
    if changed {
        for pass in [&super::APPLY_RANGES, &super::REDUCE_REMAINDERS, &super::APPLY_RANGES] {
            context.run_nested(module, pass);
        }
    }
    changed
}

impl Candidate {
    fn new(function: &Function, cfg: &Cfg, definitions: &Definitions, found: Loop) -> Option<Candidate> {
        let (header, body) = (&function.blocks[found.header], || found.blocks.iter().skip(1));
        let insts = || body().flat_map(|&block| &function.blocks[block].insts);
        let is_plain =
            |inst: &Inst| inst.op.effect() <= Effect::Guarded || matches!(inst.op, Op::Check(_) | Op::Load | Op::Store);
        let is_stencil = found.latches.len() == 1
            && header.insts.iter().all(|inst| function.can_speculate(inst))
            && body().all(|&block| found.exit_test(function, block).is_none())
            && insts().all(is_plain)
            && insts().filter(|inst| inst.op == Op::Load).count() >= MIN_LOADS
            && found.max_trips(function, cfg, definitions, MIN_TRIPS - 1, |_| true).is_none();
        let (condition, true) = found.exit_test(function, found.header).filter(|_| is_stencil)? else { return None };
        let (op @ (Op::Lt | Op::Le), &[rising, limit]) = definitions.get(condition)? else { return None };
        let induction = found.inductions(function, definitions).into_iter().find(|counter| counter.param == rising)?;
        let first = function.as_int(induction.first).filter(|first| first.unsigned_abs() < 1 << 32)?;

        let affine = Affine::new(function, &found, definitions);
        let is_checked = |value| insts().any(|inst| matches!(inst.op, Op::Check(_)) && inst.args[0] == value);
        let minds_an_edge = |inst: &Inst| {
            matches!(inst.op, Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Rem)
                && matches!([0, 1].map(|side| affine.step(inst.args[side])), [Some(1), Some(0)] | [Some(0), Some(1)])
                && !is_checked(inst.results[0])
        };
        let counter = header.params.iter().position(|&param| param == rising)?;
        let suits = induction.step == 1 && affine.is_steady(limit) && insts().any(minds_an_edge);
        suits.then_some(Candidate { found, counter, first, test: (op, [rising, limit]) })
    }

    fn add_twin(&self, function: &mut Function) {
        let (header, (op, sides)) = (self.found.header, self.test);
        let twin = Copier::duplicate(function, self.found.blocks.iter().copied());
        let (twin_header, at) = (twin.blocks[&header], function.blocks[header].exit_at);
        let [counter, limit] = sides.map(|side| twin.values.get(&side).copied().unwrap_or(side));
        let mut cursor = Cursor::new(function, at);
        let ahead = cursor.op_int(Op::Add, counter, MARGIN);
        let is_far = cursor.op(op, &[ahead, limit]);
        let data = &mut cursor.function.blocks[twin_header];
        data.insts.extend(cursor.insts);
        data.exit = Terminator::Branch(is_far, [data.exit.edges()[0].clone(), Edge::new(header, &data.params)]);

        let back = split_edge(function, self.found.latches[0], header);
        let again = function.blocks[back].exit.edges()[0].clone();
        let mut cursor = Cursor::new(function, at);
        let mut middle = Edge { to: twin_header, ..again.clone() };
        middle.args[self.counter] = cursor.int(self.first + MARGIN);
        let is_past_edge = cursor.op(Op::Eq, &[again.args[self.counter], middle.args[self.counter]]);
        let data = &mut cursor.function.blocks[back];
        (data.insts, data.exit) = (cursor.insts, Terminator::Branch(is_past_edge, [middle, again]));
    }
}
