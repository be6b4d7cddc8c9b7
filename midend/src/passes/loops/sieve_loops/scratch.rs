//! Finds the boards that a trip copies in order to try a move. Until it is written to, such a copy reads as its original
//! does, and no one sees it after the trip. So making it is no reason to run a trip.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::analysis::{Cfg, Loop};
use crate::ir::*;

/// Each of a function's own matrices whose uses all follow one copy to it, with that copy's block and source. Sources come
/// first.
pub struct ScratchCopies(Vec<(Value, Block, Value)>);

impl ScratchCopies {
    pub fn new(module: &Module, id: FuncId, cfg: &Cfg) -> Self {
        let function = &module.functions[id];
        // The entry function runs once, so a global that no other names is as good as a local.
        let shared = (id == module.entry()).then(|| globals_outside(module, id));
        let is_unshared = |global| shared.as_ref().is_some_and(|shared| !shared.contains(&global));
        let is_own = |value| function.is_local(value) || function.as_global(value).is_some_and(is_unshared);
        let mut first_copies = IndexMap::<Value, Option<(Block, Value)>, FxBuildHasher>::default();
        for &block in cfg.order() {
            for inst in &function.blocks[block].insts {
                for (index, &matrix) in inst.args.iter().enumerate().filter(|&(_, &arg)| is_own(arg)) {
                    let copy =
                        inst.source().filter(|_| inst.op == Op::Copy && index == 0).map(|source| (block, source));
                    first_copies.entry(matrix).or_insert(copy).take_if(|(home, _)| !cfg.dominates(*home, block));
                }
            }
        }
        let copies = first_copies.into_iter().filter_map(|(matrix, copy)| Some((matrix, copy?.0, copy?.1)));
        ScratchCopies(copies.collect())
    }

    /// What each one that a loop makes is a copy of, perhaps by way of others.
    pub fn originals(&self, found: &Loop) -> FxHashMap<Value, Value> {
        let mut originals = FxHashMap::default();
        for &(matrix, _, source) in self.0.iter().filter(|(_, block, _)| found.blocks.contains(block)) {
            originals.insert(matrix, originals.get(&source).copied().unwrap_or(source));
        }
        originals
    }
}

/// The global matrices that other functions name.
fn globals_outside(module: &Module, id: FuncId) -> FxHashSet<GlobalId> {
    let others = module.functions.iter().filter(|&(other, _)| other != id).map(|(_, function)| function);
    others
        .flat_map(|function| function.insts().flat_map(|inst| &inst.args).filter_map(|&arg| function.as_global(arg)))
        .collect()
}
