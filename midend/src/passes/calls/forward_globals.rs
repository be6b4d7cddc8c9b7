//! Keeps a global in an SSA value throughout a function if none of the function's callees writes it. Stores stay, for
//! the callees that read it. A store of a string counts references, so if one is in a loop and no callee reads the global,
//! the string is stored only on returning. A second reference to a list would make each change to it a copy, so a list is
//! kept only in that way, by a function that changes it.
//!
//! ```text
//! store_global @n, v0              store_global @n, v0
//! v1: int = load_global @n     =>  write v0
//! write v1
//! ```

use std::cmp::Reverse;

use cranelift_entity::SecondaryMap;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use crate::analysis::{Access, Flow, Loops};
use crate::context::{Context, Unit};
use crate::edit::{Cursor, Variables, promote_variables};
use crate::ir::*;

/// For one function in one run. LLVM's time grows much faster than the number of values that are live at once.
const MAX_FORWARDED: usize = 24;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (calls, effects, entry) = (context.analyses.calls(module), context.analyses.effects(module), module.entry());
    context.each_function(module, |Unit { id, function, flow: Flow { loops, .. }, .. }, _| {
        let by_callees = |access| -> FxHashSet<GlobalId> {
            calls.callees(id).iter().flat_map(|&callee| effects.globals(access, callee)).collect()
        };
        let (written, read) = (by_callees(Access::Writes), by_callees(Access::Reads));

        let mut deferred = costly_stores(function, loops);
        deferred.retain(|global| !read.contains(global));
        let can_keep = |global, ty| !written.contains(&global) && (ty != Type::List || deferred.contains(&global));
        let chosen = choose(function, loops, id == entry, can_keep);
        forward(function, id == entry, &chosen, &deferred);
        !chosen.is_empty()
    })
}

fn costly_stores(function: &Function, loops: &Loops) -> FxHashSet<GlobalId> {
    let costly = function.placed_insts().filter_map(|(block, _, inst)| {
        let Op::StoreGlobal(global) = inst.op else { return None };
        let ty = function.ty(inst.operand());
        (ty == Type::List || (ty == Type::Str && loops.around(block).is_some())).then_some(global)
    });
    costly.collect()
}

/// The globals to forward. Where there are too many, those that are loaded most, above all in loops, come first.
fn choose(
    function: &Function,
    loops: &Loops,
    starts_zero: bool,
    can_keep: impl Fn(GlobalId, Type) -> bool,
) -> Vec<(GlobalId, Type)> {
    // The loads that open a function are already where they belong.
    let first = &function.blocks[function.entry()].insts;
    let mut seen = FxHashSet::default();
    let is_first_load = |inst: &&Inst| matches!(inst.op, Op::LoadGlobal(global) if seen.insert(global));
    let opening = if starts_zero { 0 } else { first.iter().take_while(is_first_load).count() };
    let mut loads = IndexMap::<(GlobalId, Type), Vec<Block>>::new();
    for (block, _, inst) in function.placed_insts().skip(opening) {
        if let Op::LoadGlobal(global) | Op::TakeGlobal(global) = inst.op
            && can_keep(global, function.ty(inst.result()))
        {
            loads.entry((global, function.ty(inst.result()))).or_default().push(block);
        }
    }
    if loads.len() > MAX_FORWARDED {
        let in_loops = |blocks: &[Block]| blocks.iter().filter(|&&block| loops.around(block).is_some()).count();
        loads.sort_by_cached_key(|_, blocks| Reverse((in_loops(blocks), blocks.len())));
    }
    loads.into_keys().take(MAX_FORWARDED).collect()
}

fn forward(function: &mut Function, starts_zero: bool, chosen: &[(GlobalId, Type)], deferred: &FxHashSet<GlobalId>) {
    if chosen.is_empty() {
        return;
    }
    let mut variables = Variables::new();
    let mut variable_of = SecondaryMap::<GlobalId, Option<Variable>>::new();
    let mut forwarded = Vec::new();
    for &(global, ty) in chosen {
        let variable = variables.push(ty);
        variable_of[global] = Some(variable);
        forwarded.push((global, variable));
    }
    for block in function.blocks.keys() {
        let (insts, is_first) = (std::mem::take(&mut function.blocks[block].insts), block == function.entry());
        let mut cursor = Cursor::new(function, function.at);
        for &(global, variable) in forwarded.iter().filter(|_| is_first && !starts_zero) {
            let is_list = variables[variable] == Type::List;
            let read = if is_list { Op::TakeGlobal(global) } else { Op::LoadGlobal(global) };
            let value = cursor.typed(read, &[], variables[variable]);
            cursor.act(Op::Set(variable), &[value]);
            // So that the string has one owner, and may grow where it lies.
            if deferred.contains(&global) && !is_list {
                let blank = cursor.function.zero(Type::Str);
                cursor.act(Op::StoreGlobal(global), &[blank]);
            }
        }
        for mut inst in insts {
            match (inst.op, inst.op.global().and_then(|global| variable_of[global])) {
                (Op::LoadGlobal(_), Some(variable)) => inst.op = Op::Get(variable),
                (Op::StoreGlobal(global), Some(variable)) if deferred.contains(&global) => inst.op = Op::Set(variable),
                (Op::StoreGlobal(_), Some(variable)) => cursor.act(Op::Set(variable), &inst.args),
                (Op::TakeGlobal(global), Some(variable)) => {
                    let zero = cursor.function.zero(variables[variable]);
                    cursor.insts.push(Inst { op: Op::Get(variable), ..inst });
                    cursor.act(Op::Set(variable), &[zero]);
                    if !deferred.contains(&global) {
                        cursor.act(Op::StoreGlobal(global), &[zero]);
                    }
                    continue;
                }
                _ => {}
            }
            cursor.insts.push(inst);
        }
        let returns = matches!(cursor.function.blocks[block].exit, Terminator::Return(_));
        for &(global, variable) in forwarded.iter().filter(|(global, _)| returns && deferred.contains(global)) {
            let value = cursor.typed(Op::Get(variable), &[], variables[variable]);
            cursor.act(Op::StoreGlobal(global), &[value]);
        }
        function.blocks[block].insts = cursor.insts;
    }
    promote_variables(function, &variables);
}
