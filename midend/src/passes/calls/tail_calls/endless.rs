//! A call that never returns needs no frame: a recursion of such calls becomes a loop.
//!
//! A function never returns if every path to a `return` passes a call that never returns. Nothing after such a call can
//! run, so its caller's frame is dead, and the call may be a jump to a copy of the callee. That turns running out of stack
//! into running for ever, so the module must allow it.
//!
//! ```text
//! function @f(v0) { write v0; v1 = call @f, 7; v2 = sub v1, 1; return v2 }
//! =>  function @f(v0) { jump b1(v0)  b1(v1): write v1; jump b1(7) }
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::analysis::strong_components;
use crate::context::Context;
use crate::edit::{Copier, compact_blocks};
use crate::ir::{Block, Edge, FuncId, Function, Inst, Module, Op, Terminator, Value};
use crate::remarks::RemarkKind;

/// Each member of a cycle gets a copy of all the others. This bounds the instructions that those copies hold.
const MOST_COPIED: usize = 100_000;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let returns = find_returning(module);
    let mut changed = false;
    for function in module.functions.values_mut() {
        changed |= end_blocks_at_endless_calls(function, &returns);
    }

    let endless_calls = |id| callees(&module.functions[id]).filter(|&callee| !returns[callee]).map(move |to| (id, to));
    let calls: Vec<_> = module.functions.keys().flat_map(endless_calls).collect();
    for cycle in strong_components(module.functions.len(), calls.into_iter()) {
        if cycle.len() == 1 && (returns[cycle[0]] || !callees(&module.functions[cycle[0]]).any(|id| id == cycle[0])) {
            continue;
        }
        let members: Vec<_> = cycle.iter().map(|&id| (id, module.functions[id].clone())).collect();
        if !can_merge(&members) {
            context.remark_as(
                RemarkKind::Obstacle,
                members[0].1.at,
                "this recursion never returns, but keeps its frames",
            );
            continue;
        }
        for (id, member) in &members {
            context.remark(member.at, "this recursion never returns, and became a loop");
            module.functions[*id] = merged(*id, member, &members);
        }
        changed = true;
    }
    changed
}

fn callees(function: &Function) -> impl Iterator<Item = FuncId> {
    function.calls().map(|(callee, _)| callee)
}

/// Walks every function from its entry. A walk waits at each call until the callee is found to return.
fn find_returning(module: &Module) -> SecondaryMap<FuncId, bool> {
    let mut returns = SecondaryMap::<FuncId, bool>::new();
    let mut waiting_for = SecondaryMap::<FuncId, Vec<(FuncId, Block, usize)>>::new();
    let mut entered = SecondaryMap::<FuncId, SecondaryMap<Block, bool>>::new();
    let mut walks: Vec<_> = module.functions.iter().map(|(id, function)| (id, function.entry(), 0)).collect();
    while let Some((id, block, start)) = walks.pop() {
        let data = &module.functions[id].blocks[block];
        let mut calls =
            data.insts.iter().enumerate().skip(start).filter_map(|(index, inst)| Some((index, inst.callee()?)));
        if let Some((index, callee)) = calls.find(|&(_, callee)| !returns[callee]) {
            waiting_for[callee].push((id, block, index + 1));
        } else if let Terminator::Return(_) = data.exit {
            returns[id] = true;
            walks.append(&mut waiting_for[id]);
        } else {
            let is_new = |edge: &&Edge| !std::mem::replace(&mut entered[id][edge.to], true);
            walks.extend(data.exit.edges().iter().filter(is_new).map(|edge| (id, edge.to, 0)));
        }
    }
    returns
}

fn end_blocks_at_endless_calls(function: &mut Function, returns: &SecondaryMap<FuncId, bool>) -> bool {
    let mut changed = false;
    for data in function.blocks.values_mut() {
        if let Some(index) = data.insts.iter().position(|inst| inst.callee().is_some_and(|callee| !returns[callee])) {
            changed |= data.insts.len() > index + 1 || data.exit != Terminator::Unreachable;
            data.insts.truncate(index + 1);
            data.exit = Terminator::Unreachable;
        }
    }
    if changed {
        compact_blocks(function);
    }
    changed
}

/// A matrix belongs to a frame, and cannot be passed to a block.
fn can_merge(members: &[(FuncId, Function)]) -> bool {
    let has_matrix = |function: &Function| {
        !function.locals().is_empty() || function.params().iter().any(|&param| function.ty(param).is_matrix())
    };
    let size: usize = members.iter().map(|(_, member)| member.insts().count()).sum();
    (members.len() - 1) * size <= MOST_COPIED && !members.iter().any(|(_, member)| has_matrix(member))
}

/// A function that does what `host` does, and holds the whole cycle with jumps in place of its calls.
fn merged(host_id: FuncId, host: &Function, members: &[(FuncId, Function)]) -> Function {
    let types = |of: &Function| of.param_types(of.entry());
    let mut function = Function::new(host.name.clone(), &types(host), &host.results, host.at);
    let mut starts = FxHashMap::default();
    for (id, member) in members {
        let params: Vec<Value> = types(member).into_iter().map(|ty| function.add_value(ty)).collect();
        let start = Copier::import(&mut function, member, &params).blocks[&member.entry()];
        function.blocks[start].params = params;
        starts.insert(*id, start);
    }
    for data in function.blocks.values_mut() {
        data.insts.retain(|inst| !matches!(inst.op, Op::Note(_)));
        if let Some(&start) = data.insts.last().and_then(Inst::callee).and_then(|callee| starts.get(&callee))
            && let Some(call) = data.insts.pop()
        {
            (data.exit, data.exit_at) = (Terminator::Jump(Edge::new(start, &call.args)), call.at);
        }
    }
    let (entry, begin) = (function.entry(), Edge::new(starts[&host_id], function.params()));
    (function.blocks[entry].exit, function.blocks[entry].exit_at) = (Terminator::Jump(begin), host.at);
    compact_blocks(&mut function);
    function
}
