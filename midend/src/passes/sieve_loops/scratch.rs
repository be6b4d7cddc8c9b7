//! Finds the boards that a trip copies in order to try a move. Until it is written to, such a copy reads as its original
//! does, and no one sees it after the trip. So making it is no reason to run a trip.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::analysis::{Cfg, Loop};
use crate::ir::*;

/// Each local whose uses all follow one copy to it, with the block and the source of that copy. Sources come first.
pub struct ScratchCopies(Vec<(Value, Block, Value)>);

impl ScratchCopies {
    pub fn new(function: &Function, cfg: &Cfg) -> Self {
        let mut first_copies = IndexMap::<Value, Option<(Block, Value)>, FxBuildHasher>::default();
        for &block in cfg.order() {
            for inst in &function.blocks[block].insts {
                for (index, &local) in inst.args.iter().enumerate().filter(|&(_, &arg)| function.is_local(arg)) {
                    let copy = (inst.op == Op::Copy && index == 0).then(|| (block, inst.args[1]));
                    first_copies.entry(local).or_insert(copy).take_if(|(home, _)| !cfg.dominates(*home, block));
                }
            }
        }
        let copies = first_copies.into_iter().filter_map(|(local, copy)| Some((local, copy?.0, copy?.1)));
        ScratchCopies(copies.collect())
    }

    /// What each one that a loop makes is a copy of, perhaps by way of others.
    pub fn originals(&self, found: &Loop) -> FxHashMap<Value, Value> {
        let mut originals = FxHashMap::default();
        for &(local, _, source) in self.0.iter().filter(|(_, block, _)| found.blocks.contains(block)) {
            originals.insert(local, originals.get(&source).copied().unwrap_or(source));
        }
        originals
    }
}
