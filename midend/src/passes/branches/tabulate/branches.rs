//! A chain of branches on one key, which only chooses constants, or constants to add, becomes a table for each. Keys that
//! fail a check on the way still take the branches.
//!
//! ```text
//!     branch v1, b3("A"), b1
//! b1: v2: bool = eq v0, 1          =>  v3: str = pick v0, "A", "K", "Q"
//!     branch v2, b3("K"), b3("Q")      jump b3(v3)
//! ```

use rustc_hash::FxHashMap;

use super::{MAX_ENTRIES, constants, evaluate, look_up, span};
use crate::analysis::{Cfg, Definitions, Flow};
use crate::context::{Context, Unit};
use crate::edit::{Claims, Cursor};
use crate::ir::*;

const MAX_BLOCKS: usize = 40;
/// How many operations deep a value is followed, towards the key.
const MAX_DEPTH: u32 = 6;

/// A value that does not depend on the key, if there is one, plus a word.
type Sum = (Option<Value>, i64);

/// The blocks between a branch and the place where all its paths meet.
struct Chain {
    top: Block,
    blocks: Vec<Block>,
    meeting: Block,
    key: Value,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (ranges, frequencies) = (context.analyses.ranges(module), context.analyses.frequencies(module));
    context.each_function(module, |Unit { id, function, strings, flow: Flow { cfg, definitions, .. } }, context| {
        let (mut gone, mut changed) = (Claims::default(), false);
        for &top in cfg.order().iter().filter(|&&top| frequencies.is_hot(id, top)) {
            if gone.are_free([&top])
                && let Some(chain) = Chain::below(function, cfg, definitions, top)
                && let keys = ranges.of(id, chain.key)
                && !keys.is_empty()
                && span(keys) <= MAX_ENTRIES
                && let Some(arrivals) = chain.arrivals(function, strings, definitions, keys)
                && chain.replace(function, strings, keys, &arrivals).is_some()
            {
                context.remark(
                    function.blocks[top].exit_at,
                    format!("these tests became a table of {} entries", span(keys)),
                );
                gone.take(&chain.blocks);
                changed = true;
            }
        }
        changed
    })
}

impl Chain {
    fn below(function: &Function, cfg: &Cfg, definitions: &Definitions, top: Block) -> Option<Chain> {
        let Terminator::Branch(condition, _) = function.blocks[top].exit else { return None };
        let (Op::Eq | Op::Ne | Op::Lt | Op::Le, &[a, b]) = definitions.get(condition)? else { return None };
        let key = if function.is_computed(a) { a } else { b };
        let is_harmless = |inst: &Inst| function.can_speculate(inst) || inst.is_check();
        let (blocks, meeting) = cfg.up_to_meeting(function, top, |next, earlier| {
            !cfg.is_header(next) && earlier.len() < MAX_BLOCKS && function.blocks[next].insts.iter().all(is_harmless)
        })?;
        let tests = blocks.iter().any(|&block| matches!(function.blocks[block].exit, Terminator::Branch(..)));
        (tests && matches!(function.ty(key), Type::Int | Type::Str)).then_some(Chain { top, blocks, meeting, key })
    }

    /// What each key passes to the meeting place, or nothing if it fails.
    fn arrivals(
        &self,
        function: &Function,
        strings: &Strings,
        definitions: &Definitions,
        keys: Range,
    ) -> Option<Vec<Option<Vec<Sum>>>> {
        let known = |word| FxHashMap::from_iter([(self.key, Some((None, word)))]);
        (keys.lo..=keys.hi)
            .map(|word| Walk { strings, function, definitions, chain: self, known: known(word) }.arrival())
            .collect()
    }

    fn replace(
        &self,
        function: &mut Function,
        strings: &mut Strings,
        keys: Range,
        arrivals: &[Option<Vec<Sum>>],
    ) -> Option<()> {
        let usual = arrivals.iter().flatten().next()?;
        let mut tables = Vec::new();
        for (index, &param) in function.blocks[self.meeting].params.iter().enumerate() {
            let (sums, base) = (arrivals.iter().map(|sums| sums.as_ref().unwrap_or(usual)[index]), usual[index].0);
            let words: Vec<i64> = sums.map(|sum| (sum.0 == base).then_some(sum.1)).collect::<Option<_>>()?;
            let is_passed_on = base.is_some() && words.iter().all(|&word| word == 0);
            let ty = Some(function.ty(param))
                .filter(|&ty| is_passed_on || matches!(ty, Type::Int | Type::Bool | Type::Str))?;
            tables.push((base, ty, if is_passed_on { None } else { Some(constants(strings, ty, &words)?) }));
        }

        let (keys, mut cursor) = ([(self.key, keys)], Cursor::new(function, function.blocks[self.top].exit_at));
        let argument = |(base, ty, entries): (Option<Value>, Type, Option<Vec<Constant>>)| {
            let entry = entries.map(|entries| look_up(&mut cursor, &keys, ty, &entries));
            base.into_iter().chain(entry).reduce(|base, entry| cursor.op(Op::Add, &[base, entry])).expect("one of them")
        };
        let onward = Edge { to: self.meeting, args: tables.into_iter().map(argument).collect() };
        let exit = if arrivals.iter().all(Option::is_some) {
            Terminator::Jump(onward)
        } else {
            let passes: Vec<Constant> = arrivals.iter().map(|sums| Constant::Int(sums.is_some().into())).collect();
            let passes = look_up(&mut cursor, &keys, Type::Bool, &passes);
            let exit = cursor.function.blocks[self.top].exit.clone();
            let failing = cursor.function.blocks.push(BlockData { exit, exit_at: cursor.at, ..BlockData::default() });
            Terminator::Branch(passes, [onward, Edge::new(failing, &[])])
        };
        cursor.finish(self.top, exit);
        Some(())
    }
}

/// The way through a chain for one word of its key.
struct Walk<'a> {
    strings: &'a Strings,
    function: &'a Function,
    definitions: &'a Definitions,
    chain: &'a Chain,
    /// The key, and what the chain has defined so far. `None` where that is not a sum.
    known: FxHashMap<Value, Option<Sum>>,
}

impl Walk<'_> {
    /// The arguments for the meeting place, or `Some(None)` if a check fails.
    fn arrival(mut self) -> Option<Option<Vec<Sum>>> {
        let mut data = &self.function.blocks[self.chain.top];
        loop {
            let edge = match &data.exit {
                Terminator::Branch(condition, edges) => &edges[usize::from(self.word(*condition, 0)? == 0)],
                exit => exit.edges().first()?,
            };
            let args: Vec<Option<Sum>> = edge.args.iter().map(|&arg| self.sum(arg, 0)).collect();
            if edge.to == self.chain.meeting {
                return args.into_iter().collect::<Option<_>>().map(Some);
            }
            data = &self.function.blocks[edge.to];
            self.known.extend(data.params.iter().copied().zip(args));
            for inst in &data.insts {
                match inst.op {
                    Op::Check(_) if self.word(inst.condition(), 0)? == 0 => return Some(None),
                    Op::Check(_) => {}
                    op => _ = self.known.insert(inst.result(), self.apply(op, &inst.args, 0)),
                }
            }
        }
    }

    fn word(&self, value: Value, depth: u32) -> Option<i64> {
        self.sum(value, depth).and_then(|(base, word)| base.is_none().then_some(word))
    }

    /// A value from above the chain is a base, unless the key settles it.
    fn sum(&self, value: Value, depth: u32) -> Option<Sum> {
        if let Some(&known) = self.known.get(&value) {
            return known;
        }
        if let Some(constant) = self.function.as_constant(value) {
            return Some((None, self.strings.word_of(constant)?));
        }
        let definition = self
            .definitions
            .get(value)
            .filter(|&(op, args)| depth < MAX_DEPTH && args.len() <= 3 && op.effect() <= Effect::Guarded);
        definition.and_then(|(op, args)| self.apply(op, args, depth + 1)).or(Some((Some(value), 0)))
    }

    fn apply(&self, op: Op, args: &[Value], depth: u32) -> Option<Sum> {
        match (op, args) {
            (Op::Select, &[condition, yes, no]) => {
                self.sum(if self.word(condition, depth)? != 0 { yes } else { no }, depth)
            }
            (Op::Add, &[a, b]) => match [self.sum(a, depth)?, self.sum(b, depth)?] {
                [(base, a), (None, b)] | [(None, a), (base, b)] => Some((base, a.wrapping_add(b))),
                _ => None,
            },
            _ => {
                let words: Vec<i64> = args.iter().map(|&arg| self.word(arg, depth)).collect::<Option<_>>()?;
                Some((None, evaluate(self.strings, op, &words)?))
            }
        }
    }
}
