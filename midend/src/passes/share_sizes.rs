//! Where a global, such as a size that is read from the input, is the side of some matrices for the rest of the run, their
//! sizes are read from it. A loop up to that global then proves its own bounds checks. The global is also stored only
//! once the size has passed its check, so that its range is a size's.
//!
//! ```text
//! store_global @n, v0              resize @board, v0, v0
//! resize @board, v0, v0        =>  store_global @n, v0
//! … v1: int = rows @board          … v1: int = load_global @n
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{Access, CallGraph, Cfg, Definitions, Effects, Loops, MatrixSet, MatrixSets, set_before_use};
use crate::ir::*;
use crate::optimiser::Context;

/// Each takes a walk over the program.
const MAX_SIDES: usize = 4;

/// A global's last store, and the first `resize` to that value, by their places in a block of the entry function.
#[derive(Clone, Copy)]
struct Side {
    global: GlobalId,
    value: Value,
    block: Block,
    store: usize,
    resize: usize,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (id, mut shared) = (module.entry(), Vec::new());
    let cfg = Cfg::new(&module.functions[id]);
    let candidates = candidates(&module.functions[id], &cfg);
    if candidates.is_empty() {
        return false;
    }
    let (effects, sets) = (Effects::new(module, &CallGraph::new(module)), MatrixSets::by_layout(module));
    let is_set = set_before_use(module, &effects);
    let mut global_of = SecondaryMap::<MatrixSet, Option<GlobalId>>::new();
    for side in candidates.into_iter().filter(|side| side.is_final(module, &cfg, &effects)) {
        side.sized_sets(module, &cfg, &sets).for_each(|set| global_of[set] = Some(side.global));
        shared.push(side);
    }
    // Until it is resized, a matrix has size 0.
    module.globals.keys().filter(|&global| !is_set[global]).for_each(|global| global_of[sets.of_global(global)] = None);

    // From the end, so that the places stay right: each store is copied down, and the original goes afterwards.
    shared.sort_by_key(|side| std::cmp::Reverse(side.resize));
    for side in &shared {
        let insts = &mut module.functions[id].blocks[side.block].insts;
        insts.insert(side.resize + 1, Inst { at: insts[side.resize].at, ..insts[side.store].clone() });
        context
            .remark(insts[side.resize].at, format!("`{}` is known to be this size", module.globals[side.global].name));
    }
    for side in &shared {
        let insts = &mut module.functions[id].blocks[side.block].insts;
        let is_its_store = |inst: &Inst| inst.op == Op::StoreGlobal(side.global) && inst.args[0] == side.value;
        insts.remove(insts.iter().position(is_its_store).expect("the store that was found"));
    }
    if shared.is_empty() {
        return false;
    }
    for (id, function) in module.functions.iter_mut().skip(1) {
        for inst in function.insts_mut().filter(|inst| matches!(inst.op, Op::Rows | Op::Columns)) {
            if let Some(global) = global_of[sets.of(id, inst.args[0])] {
                (inst.op, inst.args) = (Op::LoadGlobal(global), Values::new());
            }
        }
    }
    context.run_nested(module, &super::FORWARD_GLOBALS);
    true
}

fn candidates(entry: &Function, cfg: &Cfg) -> Vec<Side> {
    let (loops, mut found) = (Loops::new(cfg), Vec::<Side>::new());
    for &block in cfg.order().iter().filter(|&&block| loops.around(block).is_none()) {
        let mut stores = SecondaryMap::<Value, Option<(GlobalId, usize)>>::new();
        for (index, inst) in entry.blocks[block].insts.iter().enumerate() {
            match (inst.op, &inst.args[..]) {
                (Op::StoreGlobal(global), &[value]) if entry.is_computed(value) => {
                    stores[value] = Some((global, index))
                }
                (Op::Resize, &[_, value, columns]) if value == columns => {
                    found.extend(stores[value].take().map(|(global, store)| Side {
                        global,
                        value,
                        block,
                        store,
                        resize: index,
                    }))
                }
                _ => {}
            }
        }
    }
    found.truncate(MAX_SIDES);
    found
}

impl Side {
    /// Whether a place in the entry function is reached only from the `resize` on.
    fn precedes(self, cfg: &Cfg, block: Block, index: usize) -> bool {
        if block == self.block { index >= self.resize } else { cfg.dominates(self.block, block) }
    }

    /// Whether nothing reads the global before the `resize`, and nothing writes it after the store.
    fn is_final(self, module: &Module, cfg: &Cfg, effects: &Effects) -> bool {
        let entry = &module.functions[module.entry()];
        let is_in_order = |block: Block, index: usize, inst: &Inst| {
            let is_earlier = if block == self.block { index <= self.store } else { cfg.dominates(block, self.block) };
            (is_earlier || !effects.on_global(Access::Writes, inst, self.global))
                && (self.precedes(cfg, block, index) || !effects.on_global(Access::Reads, inst, self.global))
        };
        let insts = |block: Block| entry.blocks[block].insts.iter().enumerate();
        cfg.order().iter().all(|&block| insts(block).all(|(index, inst)| is_in_order(block, index, inst)))
    }

    /// The sets whose matrices are resized to this side and to no other.
    fn sized_sets(self, module: &Module, cfg: &Cfg, sets: &MatrixSets) -> impl Iterator<Item = MatrixSet> {
        let mut is_sized = indexmap::IndexMap::<MatrixSet, bool>::new();
        for (id, function) in module.functions.iter() {
            let definitions = Definitions::new(function);
            for (block, data) in function.blocks.iter() {
                for (index, inst) in data.insts.iter().enumerate().filter(|(_, inst)| inst.op == Op::Resize) {
                    let set = sets.of(id, inst.args[0]);
                    let is_the_side = |&side: &Value| match definitions.get(side) {
                        Some((Op::LoadGlobal(global), _)) if global == self.global => true,
                        Some((Op::Rows | Op::Columns, &[other])) if sets.of(id, other) == set => true,
                        _ => id == module.entry() && side == self.value && self.precedes(cfg, block, index),
                    };
                    *is_sized.entry(set).or_insert(true) &= inst.args[1..].iter().all(is_the_side);
                }
            }
        }
        is_sized.into_iter().filter_map(|(set, is_sized)| is_sized.then_some(set))
    }
}
