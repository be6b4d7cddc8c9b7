//! Takes the branches that can go only one way, skips empty blocks, merges straight runs of blocks, drops
//! parameters that always get the same argument, and gives each loop one way in. None of it changes which instructions run.
//!
//! ```text
//!     branch true, b1, b2
//! b1: return 1               =>  return 1
//! b2: return 2
//! ```

use crate::analysis::{Cfg, Definitions, incoming_arguments, use_counts};
use crate::edit::{Substitution, compact_blocks, retain_params};
use crate::ir::*;

pub fn run(function: &mut Function, _: &mut Strings) -> bool {
    let blocks_before = function.blocks.len();
    let mut changed = settle_exits(function);
    changed |= skip_empty_blocks(function);
    compact_blocks(function);
    changed |= drop_constant_params(function);
    if merge_runs(function) {
        compact_blocks(function);
    }
    changed |= function.blocks.len() != blocks_before;
    gather_loop_entries(function) || changed
}

/// The passes on loops need one way in.
fn gather_loop_entries(function: &mut Function) -> bool {
    let (cfg, mut changed) = (Cfg::new(function), false);
    for &header in cfg.order() {
        let ways_in = || cfg.predecessors(header).iter().copied().filter(|&from| !cfg.dominates(header, from));
        if !(2..cfg.predecessors(header).len()).contains(&ways_in().count()) {
            continue;
        }

        let (before, at) = (function.add_block(&function.param_types(header)), function.blocks[header].exit_at);
        let data = &mut function.blocks[before];
        (data.exit, data.exit_at, changed) = (Terminator::Jump(Edge::new(header, &data.params)), at, true);
        for from in ways_in() {
            let edges = function.blocks[from].exit.edges_mut().iter_mut();
            edges.filter(|edge| edge.to == header).for_each(|edge| edge.to = before);
        }
    }
    changed
}

fn settle_exits(function: &mut Function) -> bool {
    let definitions = Definitions::new(function);
    let mut changed = false;
    for block in function.blocks.keys().rev() {
        let data = &function.blocks[block];
        let always_fails = |inst: &Inst| inst.is_check() && function.as_int(inst.condition()) == Some(0);
        let failing = data.insts.iter().position(always_fails);
        let is_dead_end = |edge: &Edge| {
            function.blocks[edge.to].insts.is_empty() && function.blocks[edge.to].exit == Terminator::Unreachable
        };
        let settled = match &data.exit {
            Terminator::Unreachable if failing.is_none_or(|index| index + 1 == data.insts.len()) => continue,
            _ if failing.is_some() => Terminator::Unreachable,
            Terminator::Jump(edge) if is_dead_end(edge) => Terminator::Unreachable,
            Terminator::Branch(condition, [yes, no]) => {
                match (function.as_int(*condition), definitions.operands(*condition, Op::Xor)) {
                    (Some(truth), _) => Terminator::Jump(if truth != 0 { yes } else { no }.clone()),
                    _ if yes == no || is_dead_end(no) => Terminator::Jump(yes.clone()),
                    _ if is_dead_end(yes) => Terminator::Jump(no.clone()),
                    (_, Some([inner, flip])) if function.as_int(flip) == Some(1) => {
                        Terminator::Branch(inner, [no.clone(), yes.clone()])
                    }
                    _ => continue,
                }
            }
            _ => continue,
        };
        function.blocks[block].insts.truncate(failing.map_or(usize::MAX, |index| index + 1));
        function.blocks[block].exit = settled;
        changed = true;
    }
    changed
}

fn skip_empty_blocks(function: &mut Function) -> bool {
    let (cfg, uses) = (Cfg::new(function), use_counts(function));
    let mut changed = false;
    for &block in cfg.order()[1..].iter().rev() {
        let data = &function.blocks[block];
        let is_only_passed_on =
            |&param: &Value| data.exit.uses().filter(|&value| value == param).count() == uses[param] as usize;
        let Terminator::Jump(onward) = &data.exit else { continue };
        // A loop keeps its one way in and its one way back.
        let gathers_for_a_loop = cfg.is_header(onward.to) && cfg.only_predecessor(block).is_none();
        if !data.insts.is_empty()
            || cfg.is_header(block)
            || gathers_for_a_loop
            || !data.params.iter().all(is_only_passed_on)
        {
            continue;
        }
        let (onward, params) = (onward.clone(), data.params.clone());
        for &from in cfg.predecessors(block) {
            for edge in function.blocks[from].exit.edges_mut().iter_mut().filter(|edge| edge.to == block) {
                let passed =
                    |&arg: &Value| params.iter().position(|&param| param == arg).map_or(arg, |index| edge.args[index]);
                *edge = Edge { to: onward.to, args: onward.args.iter().map(passed).collect() };
                changed = true;
            }
        }
    }
    changed
}

fn drop_constant_params(function: &mut Function) -> bool {
    let incoming = incoming_arguments(function);
    let mut substitution = Substitution::default();
    for &param in function.blocks.values().skip(1).flat_map(|block| &block.params) {
        let mut others = incoming[param].iter().map(|&arg| substitution.resolve(arg)).filter(|&arg| arg != param);
        if let Some(only) = others.next().filter(|&first| others.all(|other| other == first)) {
            substitution.replace(param, only);
        }
    }
    retain_params(function, |param| substitution.resolve(param) == param);
    substitution.apply(function)
}

fn merge_runs(function: &mut Function) -> bool {
    let cfg = Cfg::new(function);
    let mut changed = false;
    for &block in cfg.order() {
        while let Terminator::Jump(edge) = &function.blocks[block].exit
            && edge.args.is_empty()
            && cfg.only_predecessor(edge.to).is_some()
        {
            let next = edge.to;
            let next = std::mem::take(&mut function.blocks[next]);
            let data = &mut function.blocks[block];
            data.insts.extend(next.insts);
            (data.exit, data.exit_at, changed) = (next.exit, next.exit_at, true);
        }
    }
    changed
}
