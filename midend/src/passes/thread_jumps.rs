//! Gives an edge its own copy of a small block whose branch that edge's constants decide. The copy does what the block
//! did, and then jumps on. This turns an inlined test back into control flow that the ranges can follow.
//!
//! ```text
//!     jump b2(false)
//! b2(v0: bool):                =>  jump b4
//!     branch v0, b3, b4
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::analysis::Cfg;
use crate::edit::{Copier, demote_escaping, promote_variables};
use crate::ir::*;

const MAX_COPIED_INSTS: usize = 4;

pub fn run(module: &mut Module, id: FuncId) -> bool {
    thread(module, id, outcome)
}

/// `outcome` gives the condition of the branch that an edge leads to, if that is known on the edge.
pub(super) fn thread(
    module: &mut Module,
    id: FuncId,
    outcome: impl Fn(&Module, &Function, &Edge) -> Option<bool>,
) -> bool {
    let function = &module.functions[id];
    let cfg = Cfg::new(function);
    let mut is_chosen = SecondaryMap::<Block, bool>::new();
    let mut threads = Vec::new();
    for &block in cfg.order() {
        let (data, predecessors) = (&function.blocks[block], cfg.predecessors(block));
        let is_small =
            data.insts.len() <= MAX_COPIED_INSTS && data.insts.iter().all(|inst| function.can_speculate(inst));
        // Copying a loop's header would give the loop a second way in.
        let must_wait = |&from: &Block| is_chosen[from] || cfg.dominates(block, from);
        if data.params.is_empty() || !is_small || predecessors.len() < 2 || predecessors.iter().any(must_wait) {
            continue;
        }
        for &from in predecessors {
            for (index, edge) in function.blocks[from].exit.edges().iter().enumerate() {
                if edge.to == block
                    && let Some(truth) = outcome(module, function, edge)
                    && threads.last() != Some(&(from, index, block, truth))
                {
                    threads.push((from, index, block, truth));
                    is_chosen[block] = true;
                }
            }
        }
    }
    if threads.is_empty() {
        return false;
    }
    let function = &mut module.functions[id];
    let groups: Vec<Vec<Block>> =
        cfg.order().iter().filter(|&&block| is_chosen[block]).map(|&block| vec![block]).collect();
    let variables = demote_escaping(function, &groups);
    for (from, index, block, truth) in threads {
        let copy = Copier::duplicate(function, [block]).blocks[&block];
        function.blocks[from].exit.edges_mut()[index].to = copy;
        let onward = function.blocks[copy].exit.edges()[usize::from(!truth)].clone();
        function.blocks[copy].exit = Terminator::Jump(onward);
    }
    promote_variables(function, &variables);
    true
}

fn outcome(module: &Module, function: &Function, edge: &Edge) -> Option<bool> {
    let data = &function.blocks[edge.to];
    let Terminator::Branch(condition, _) = data.exit else { return None };
    let word = |value| module.word(function.as_constant(value)?);
    let mut known: FxHashMap<Value, i64> =
        data.params.iter().zip(&edge.args).filter_map(|(&param, &arg)| Some((param, word(arg)?))).collect();
    for inst in &data.insts {
        let args: Option<Vec<i64>> = inst.args.iter().map(|&arg| word(arg).or(known.get(&arg).copied())).collect();
        known.extend(args.and_then(|args| inst.op.evaluate(&args)).map(|result| (inst.results[0], result)));
    }
    known.get(&condition).map(|&truth| truth != 0)
}
