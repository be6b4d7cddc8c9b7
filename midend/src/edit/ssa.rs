//! Turns `get` and `set` of variables into block parameters, by dominance frontiers (Cytron et al.).

use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::{Substitution, compact_blocks};
use crate::analysis::{Cfg, Visit};
use crate::ir::{Block, Function, Op, Type, Value, Variable};

pub type Variables = PrimaryMap<Variable, Type>;

pub fn promote_variables(function: &mut Function, types: &Variables) {
    compact_blocks(function);
    let cfg = Cfg::new(function);
    let merges = place_params(function, &cfg, types);

    let mut current = SecondaryMap::<Variable, Option<Value>>::new();
    let mut shadowed: Vec<Vec<(Variable, Option<Value>)>> = Vec::new();
    let mut substitution = Substitution::default();
    for visit in cfg.walk() {
        let Visit::Enter(block) = visit else {
            shadowed.pop().into_iter().flatten().rev().for_each(|(variable, value)| current[variable] = value);
            continue;
        };
        let mut data = std::mem::take(&mut function.blocks[block]);
        let mut undo = Vec::new();
        for &variable in &merges[block] {
            let param = function.add_value(types[variable]);
            data.params.push(param);
            undo.push((variable, current[variable].replace(param)));
        }
        let mut value_of = |variable: Variable, known: Option<Value>| known.unwrap_or(function.zero(types[variable]));
        data.insts.retain(|inst| {
            match inst.op {
                Op::Get(variable) => substitution.replace(inst.result(), value_of(variable, current[variable])),
                Op::Set(variable) => undo.push((variable, current[variable].replace(inst.operand()))),
                _ => return true,
            }
            false
        });
        for edge in data.exit.edges_mut() {
            edge.args.extend(merges[edge.to].iter().map(|&variable| value_of(variable, current[variable])));
        }
        function.blocks[block] = data;
        shadowed.push(undo);
    }
    substitution.apply(function);
}

/// The variables that need a parameter in each block.
fn place_params(function: &Function, cfg: &Cfg, types: &Variables) -> SecondaryMap<Block, Vec<Variable>> {
    let mut set_in = SecondaryMap::<Variable, Vec<Block>>::new();
    let mut read_in = SecondaryMap::<Variable, Vec<Block>>::new();
    for (block, data) in function.blocks.iter() {
        for inst in &data.insts {
            match inst.op {
                Op::Set(variable) if set_in[variable].last() != Some(&block) => set_in[variable].push(block),
                Op::Get(variable) if set_in[variable].last() != Some(&block) => read_in[variable].push(block),
                _ => {}
            }
        }
    }
    let frontiers = dominance_frontiers(cfg);
    let mut merges = SecondaryMap::<Block, Vec<Variable>>::new();
    for variable in types.keys().filter(|&variable| !read_in[variable].is_empty()) {
        let mut pending = std::mem::take(&mut set_in[variable]);
        // A variable that is set above all its uses is dead outside that block's part of the tree.
        let scope = pending
            .first()
            .copied()
            .filter(|&first| read_in[variable].iter().all(|&reader| reader != first && cfg.dominates(first, reader)));
        while let Some(block) = pending.pop() {
            for &merge in &frontiers[block] {
                let in_scope = scope.is_none_or(|first| merge != first && cfg.dominates(first, merge));
                if in_scope && merges[merge].last() != Some(&variable) {
                    merges[merge].push(variable);
                    pending.push(merge);
                }
            }
        }
    }
    merges
}

fn dominance_frontiers(cfg: &Cfg) -> SecondaryMap<Block, Vec<Block>> {
    let mut frontiers = SecondaryMap::<Block, Vec<Block>>::new();
    for &merge in cfg.order() {
        for &from in cfg.predecessors(merge) {
            for block in std::iter::successors(Some(from), |&block| cfg.dominator(block)) {
                if Some(block) == cfg.dominator(merge) || frontiers[block].last() == Some(&merge) {
                    break;
                }
                frontiers[block].push(merge);
            }
        }
    }
    frontiers
}
