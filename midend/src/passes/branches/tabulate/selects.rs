//! A chain of selects, or a long test, that depends only on a few keys becomes one table.
//!
//! ```text
//! v3: int = select v1, 10, v0
//! v4: int = select v2, 50, v3      =>  v4: int = pick v0, 0, 1, 10, 50
//! ```

use cranelift_entity::SecondaryMap;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::{MAX_ENTRIES, constants, evaluate, look_up, span};
use crate::analysis::use_counts;
use crate::context::{Context, Unit};
use crate::edit::{Cursor, Substitution};
use crate::ir::*;

const MAX_KEYS: usize = 3;
/// How far above a select its chain is followed.
const WINDOW: usize = 64;
/// In instructions, of which a select counts two, beyond those that make the index.
const MIN_SAVING: i64 = 5;
/// A chain that saves this much is worth a table that takes more of the cache.
const LARGE_SAVING: i64 = 20;
const MOST_ENTRIES: i64 = 1024;

/// The instructions that a table replaces, last first, and the values that they depend on.
#[derive(Clone)]
struct Chain {
    places: Vec<usize>,
    keys: Vec<(Value, Range)>,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (ranges, frequencies) = (context.analyses.ranges(module), context.analyses.frequencies(module));
    context.each_function(module, |Unit { id, function, strings, flow }, context| {
        let uses = use_counts(function);
        // A loop of a test and one block may be vectorised, and a table would prevent that.
        let suits = |&block: &Block| {
            frequencies.is_hot(id, block) && flow.loops.around(block).is_none_or(|around| around.blocks.len() > 2)
        };
        let mut substitution = Substitution::default();
        for block in function.blocks.keys().filter(suits) {
            let mut is_replaced = vec![false; function.blocks[block].insts.len()];
            for root in (0..is_replaced.len()).rev() {
                let insts = &function.blocks[block].insts;
                if is_replaced[root] || !matches!(insts[root].op, Op::Select | Op::Eq | Op::Ne) {
                    continue;
                }
                let (old, at) = (insts[root].result(), insts[root].at);
                let ty = function.ty(old);
                if !matches!(ty, Type::Int | Type::Str) && insts[root].op == Op::Select {
                    continue;
                }
                let Some(chain) = Chain::above(function, &insts[..=root], &uses, |value| ranges.of(id, value)) else {
                    continue;
                };
                let words = chain.entries(strings, function, insts);
                let Some(entries) = words.and_then(|words| constants(strings, ty, &words)) else {
                    continue;
                };
                chain.places.iter().for_each(|&place| is_replaced[place] = true);
                context.remark(at, format!("these tests became a table of {} entries", entries.len()));
                let mut cursor = Cursor::new(function, at);
                substitution.replace(old, look_up(&mut cursor, &chain.keys, ty, &entries));
                let added = cursor.insts;
                function.blocks[block].insts.splice(root + 1..root + 1, added);
            }
        }
        substitution.apply(function)
    })
}

impl Chain {
    /// Takes in one instruction after another, upward from the last, and keeps the stage that saves the most.
    fn above(
        function: &Function,
        insts: &[Inst],
        uses: &SecondaryMap<Value, u32>,
        range: impl Fn(Value) -> Range,
    ) -> Option<Chain> {
        // The values that the chain reads and does not define, with how often.
        let mut inputs = IndexMap::<Value, u32>::new();
        // A test is often predicted, and then nothing waits for it.
        let least = if insts.last()?.op == Op::Select { MIN_SAVING } else { LARGE_SAVING };
        let (mut places, mut removed, mut best) = (Vec::new(), 0, (least - 1, None));
        for (place, inst) in insts.iter().enumerate().rev().take(WINDOW) {
            let is_root = places.is_empty();
            let is_needed = is_root || inst.results.first().is_some_and(|result| inputs.contains_key(result));
            let reads_object = inst.args.iter().any(|&arg| function.ty(arg) == Type::Object);
            if !is_needed || !function.can_speculate(inst) || reads_object {
                continue;
            }
            if inputs.shift_remove(&inst.result()).is_none_or(|count| count == uses[inst.result()]) {
                removed += if inst.op == Op::Select { 2 } else { 1 };
            }
            inst.args
                .iter()
                .filter(|&&arg| function.is_computed(arg))
                .for_each(|&arg| *inputs.entry(arg).or_default() += 1);
            places.push(place);
            let keys: Vec<(Value, Range)> = inputs.keys().map(|&key| (key, range(key))).collect();
            let entries = keys
                .iter()
                .try_fold(1_i64, |entries, key| entries.checked_mul(span(key.1)).filter(|_| !key.1.is_empty()));
            let saving = removed - 2 * keys.len() as i64;
            if (1..=MAX_KEYS).contains(&keys.len())
                && entries
                    .is_some_and(|entries| entries <= if saving >= LARGE_SAVING { MOST_ENTRIES } else { MAX_ENTRIES })
                && saving > best.0
            {
                best = (saving, Some(Chain { places: places.clone(), keys }));
            }
        }
        best.1
    }

    /// The result for each combination of the keys. The last key changes fastest.
    fn entries(&self, strings: &Strings, function: &Function, insts: &[Inst]) -> Option<Vec<i64>> {
        let entry = |mut number: i64| {
            let mut known = FxHashMap::default();
            for &(key, range) in self.keys.iter().rev() {
                known.insert(key, range.lo + number % span(range));
                number /= span(range);
            }
            let mut result = None;
            for inst in self.places.iter().rev().map(|&place| &insts[place]) {
                let args: Vec<i64> = inst
                    .args
                    .iter()
                    .map(|arg| known.get(arg).copied().or_else(|| strings.word_of(function.as_constant(*arg)?)))
                    .collect::<Option<_>>()?;
                result = evaluate(strings, inst.op, &args);
                known.insert(inst.result(), result?);
            }
            result
        };
        (0..self.keys.iter().map(|key| span(key.1)).product()).map(entry).collect()
    }
}
