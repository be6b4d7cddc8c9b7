//! A chain of branches on one key, which only chooses constants, or constants to add, becomes a table for each. Keys that
//! fail a check on the way still take the branches.
//!
//! ```text
//!     branch v1, b3("A"), b1
//! b1: v2: bool = eq v0, 1          =>  v3: str = pick v0, "A", "K", "Q"
//!     branch v2, b3("K"), b3("Q")      jump b3(v3)
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::{MAX_ENTRIES, constants, evaluate, look_up, span};
use crate::analysis::{CallGraph, Cfg, Definitions, Frequencies, Ranges};
use crate::edit::Cursor;
use crate::ir::*;
use crate::optimiser::Context;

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
    let (ranges, frequencies) = (Ranges::new(module), Frequencies::new(module, &CallGraph::new(module)));
    context.each_function(module, |module, id, context| {
        let (cfg, definitions) = (Cfg::new(&module.functions[id]), Definitions::new(&module.functions[id]));
        let mut is_gone = SecondaryMap::<Block, bool>::new();
        let mut changed = false;
        for &top in cfg.order().iter().filter(|&&top| frequencies.is_hot(id, top)) {
            let function = &module.functions[id];
            let Some(chain) = (!is_gone[top]).then(|| Chain::below(function, &cfg, &definitions, top)).flatten() else {
                continue;
            };
            let keys = ranges.of(id, chain.key);
            if keys.is_empty() || span(keys) > MAX_ENTRIES {
                continue;
            }
            let walk = |word| Walk::new(module, function, &definitions, &chain, word).arrival();
            let arrivals: Option<Vec<_>> = (keys.lo..=keys.hi).map(walk).collect();
            if arrivals.is_some_and(|arrivals| chain.replace(module, id, keys, &arrivals).is_some()) {
                let at = module.functions[id].blocks[top].exit_at;
                context.remark(at, format!("these tests became a table of {} entries", span(keys)));
                chain.blocks.iter().for_each(|&block| is_gone[block] = true);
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
        let is_harmless = |inst: &Inst| function.can_speculate(inst) || matches!(inst.op, Op::Check(_));
        let (blocks, meeting) = cfg.up_to_meeting(function, top, |next, earlier| {
            let is_loop = cfg.predecessors(next).iter().any(|&from| cfg.dominates(next, from));
            !is_loop && earlier.len() < MAX_BLOCKS && function.blocks[next].insts.iter().all(is_harmless)
        })?;
        let tests = blocks.iter().any(|&block| matches!(function.blocks[block].exit, Terminator::Branch(..)));
        (tests && matches!(function.ty(key), Type::Int | Type::Str)).then_some(Chain { top, blocks, meeting, key })
    }

    /// `arrivals` has what each key passes to the meeting place, or nothing if it fails.
    fn replace(&self, module: &mut Module, id: FuncId, keys: Range, arrivals: &[Option<Vec<Sum>>]) -> Option<()> {
        let function = &mut module.functions[id];
        let usual = arrivals.iter().flatten().next()?;
        let mut tables = Vec::new();
        for (index, &param) in function.blocks[self.meeting].params.iter().enumerate() {
            let (sums, base) = (arrivals.iter().map(|sums| sums.as_ref().unwrap_or(usual)[index]), usual[index].0);
            let words: Vec<i64> = sums.map(|sum| (sum.0 == base).then_some(sum.1)).collect::<Option<_>>()?;
            let is_passed_on = base.is_some() && words.iter().all(|&word| word == 0);
            let ty = Some(function.ty(param)).filter(|&ty| is_passed_on || ty != Type::Object)?;
            tables.push((
                base,
                ty,
                if is_passed_on { None } else { Some(constants(&mut module.strings, ty, &words)?) },
            ));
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
        let data = &mut cursor.function.blocks[self.top];
        data.insts.extend(cursor.insts);
        data.exit = exit;
        Some(())
    }
}

/// The way through a chain for one word of its key.
struct Walk<'a> {
    module: &'a Module,
    function: &'a Function,
    definitions: &'a Definitions,
    chain: &'a Chain,
    /// The key, and what the chain has defined so far. `None` where that is not a sum.
    known: FxHashMap<Value, Option<Sum>>,
}

impl<'a> Walk<'a> {
    fn new(
        module: &'a Module,
        function: &'a Function,
        definitions: &'a Definitions,
        chain: &'a Chain,
        word: i64,
    ) -> Self {
        Walk { module, function, definitions, chain, known: FxHashMap::from_iter([(chain.key, Some((None, word)))]) }
    }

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
                    Op::Check(_) if self.word(inst.args[0], 0)? == 0 => return Some(None),
                    Op::Check(_) => {}
                    op => _ = self.known.insert(inst.results[0], self.apply(op, &inst.args, 0)),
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
            return Some((None, self.module.word(constant)?));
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
                Some((None, evaluate(&self.module.strings, op, &words)?))
            }
        }
    }
}
