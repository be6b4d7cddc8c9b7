//! Which values from globals and lists need no reference of their own, as their holder keeps one for as long as they live.
//!
//! A global keeps its value until something writes it. A list keeps its items while it is itself still needed, as a change
//! to it is then made to a copy.
//!
//! ```text
//! v2: list = list_get 1.0, v0, v1      no retain, as v0 outlives v2
//! call @show, v2
//! return v0
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::analysis::{Access, Cfg, Effects};
use crate::ir::*;

#[derive(Clone, Copy)]
enum Holder {
    Caller,
    Global(GlobalId),
    Owner(Value),
}

/// For each block where a value is live, the index of the last instruction that needs it. The exit comes after them all.
type Ends = FxHashMap<Block, usize>;

struct Lives<'a> {
    function: &'a Function,
    cfg: &'a Cfg,
    /// The block that defines each value, and the index of the first instruction there that could use it.
    starts: SecondaryMap<Value, Option<(Block, usize)>>,
    uses: SecondaryMap<Value, Vec<(Block, usize)>>,
}

/// `is_counted` says which values may be on the heap.
pub fn borrowed(function: &Function, cfg: &Cfg, effects: &Effects, is_counted: impl Fn(Value) -> bool) -> Vec<Value> {
    let (lives, mut found) = (Lives::new(function, cfg, &is_counted), Vec::new());
    let (mut holders, mut owners) = (FxHashMap::default(), FxHashMap::default());
    holders.extend(function.params().iter().filter(|_| !function.takes_arguments).map(|&it| (it, Holder::Caller)));
    for inst in cfg.order().iter().flat_map(|&block| &function.blocks[block].insts) {
        let holder = match (inst.op, &inst.args[..]) {
            (Op::LoadGlobal(global), _) => Holder::Global(global),
            (Op::List(ListOp::Get(_), _), &[list, _]) if is_counted(list) => {
                holders.get(&list).copied().unwrap_or(Holder::Owner(list))
            }
            _ => continue,
        };
        let value = inst.result();
        let is_kept = is_counted(value)
            && match holder {
                Holder::Caller => true,
                Holder::Global(global) => !lives.meets(value, |inst| effects.on_global(Access::Writes, inst, global)),
                Holder::Owner(list) => lives.ends_within(value, owners.entry(list).or_insert_with(|| lives.ends(list))),
            };
        if is_kept {
            holders.insert(value, holder);
            found.push(value);
        }
    }
    found
}

impl<'a> Lives<'a> {
    fn new(function: &'a Function, cfg: &'a Cfg, is_wanted: impl Fn(Value) -> bool) -> Self {
        let (mut starts, mut uses) = (SecondaryMap::new(), SecondaryMap::<Value, Vec<_>>::new());
        for (block, data) in function.blocks.iter() {
            data.params.iter().for_each(|&param| starts[param] = Some((block, 0)));
            let mut note = |value, index| uses[value].extend(is_wanted(value).then_some((block, index)));
            for (index, inst) in data.insts.iter().enumerate() {
                inst.results.iter().for_each(|&result| starts[result] = Some((block, index + 1)));
                inst.args.iter().for_each(|&arg| note(arg, index));
            }
            data.exit.uses().for_each(|value| note(value, data.insts.len()));
        }
        Lives { function, cfg, starts, uses }
    }

    fn exit(&self, block: Block) -> usize {
        self.function.blocks[block].insts.len()
    }

    fn start_in(&self, value: Value, block: Block) -> Option<usize> {
        self.starts[value].filter(|&(home, _)| home == block).map(|(_, start)| start)
    }

    fn ends(&self, value: Value) -> Ends {
        let (mut ends, mut pending) = (Ends::default(), self.uses[value].clone());
        while let Some((block, index)) = pending.pop() {
            if !ends.contains_key(&block) && self.start_in(value, block).is_none() {
                pending.extend(self.cfg.predecessors(block).iter().map(|&from| (from, self.exit(from))));
            }
            ends.entry(block).and_modify(|end| *end = index.max(*end)).or_insert(index);
        }
        ends
    }

    /// Whether an instruction that passes the test runs while the value is live, or is its last use.
    fn meets(&self, value: Value, test: impl Fn(&Inst) -> bool) -> bool {
        self.ends(value).into_iter().any(|(block, end)| {
            let insts = self.function.blocks[block].insts.iter();
            insts.take(end + 1).skip(self.start_in(value, block).unwrap_or(0)).any(&test)
        })
    }

    /// An exit takes all its references before it gives any up, so the two may end there together.
    fn ends_within(&self, value: Value, outer: &Ends) -> bool {
        let is_within = |(block, end)| outer.get(&block).is_some_and(|&last| end < last || last == self.exit(block));
        self.ends(value).into_iter().all(is_within)
    }
}
