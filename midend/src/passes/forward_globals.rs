//! Keeps a global in an SSA value throughout a function if none of the function's callees writes it. Stores stay, for
//! the callees that read it.
//!
//! ```text
//! store_global @n, v0              store_global @n, v0
//! v1: int = load_global @n     =>  write v0
//! write v1
//! ```

use std::cmp::Reverse;

use cranelift_entity::SecondaryMap;
use indexmap::IndexMap;

use crate::analysis::{Access, CallGraph, Cfg, Effects, Loops};
use crate::edit::{Cursor, Variables, promote_variables};
use crate::ir::*;
use crate::optimiser::Context;

/// For one function in one run. LLVM's time grows much faster than the number of values that are live at once.
const MAX_FORWARDED: usize = 24;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let calls = CallGraph::new(module);
    let effects = Effects::new(module, &calls);
    context.each_function(module, |module, id, _| {
        let mut is_volatile = SecondaryMap::<GlobalId, bool>::new();
        calls
            .callees(id)
            .iter()
            .flat_map(|&callee| effects.globals(Access::Writes, callee))
            .for_each(|global| is_volatile[global] = true);
        let is_entry = id == module.entry();
        forward(&mut module.functions[id], is_entry, |global| !is_volatile[global])
    })
}

/// The globals to forward. Where there are too many, those that are loaded most, above all in loops, come first.
fn choose(function: &Function, starts_zero: bool, is_private: impl Fn(GlobalId) -> bool) -> Vec<(GlobalId, Type)> {
    // The loads that open a function are already where they belong.
    let first = &function.blocks[function.entry()].insts;
    let opening = first.iter().take_while(|inst| !starts_zero && matches!(inst.op, Op::LoadGlobal(_))).count();
    let insts = function.blocks.iter().flat_map(|(block, data)| data.insts.iter().map(move |inst| (block, inst)));
    let mut loads = IndexMap::<(GlobalId, Type), Vec<Block>>::new();
    for (block, inst) in insts.skip(opening) {
        // A second reference to a list would make each change to it a copy.
        if let Op::LoadGlobal(global) = inst.op
            && is_private(global)
            && function.ty(inst.results[0]) != Type::Object
        {
            loads.entry((global, function.ty(inst.results[0]))).or_default().push(block);
        }
    }
    if loads.len() > MAX_FORWARDED {
        let loops = Loops::new(&Cfg::new(function));
        let in_loops = |blocks: &[Block]| blocks.iter().filter(|&&block| loops.around(block).is_some()).count();
        loads.sort_by_cached_key(|_, blocks| Reverse((in_loops(blocks), blocks.len())));
    }
    loads.into_keys().take(MAX_FORWARDED).collect()
}

fn forward(function: &mut Function, starts_zero: bool, is_private: impl Fn(GlobalId) -> bool) -> bool {
    let mut variables = Variables::new();
    let mut variable_of = SecondaryMap::<GlobalId, Option<Variable>>::new();
    let mut forwarded = Vec::new();
    for (global, ty) in choose(function, starts_zero, is_private) {
        let variable = variables.push(ty);
        variable_of[global] = Some(variable);
        forwarded.push((global, variable));
    }
    if forwarded.is_empty() {
        return false;
    }
    for block in function.blocks.keys() {
        let (insts, is_first) = (std::mem::take(&mut function.blocks[block].insts), block == function.entry());
        let mut cursor = Cursor::new(function, function.at);
        for &(global, variable) in forwarded.iter().filter(|_| is_first && !starts_zero) {
            let value = cursor.typed(Op::LoadGlobal(global), &[], variables[variable]);
            cursor.act(Op::Set(variable), &[value]);
        }
        for mut inst in insts {
            match (inst.op, inst.op.global().and_then(|global| variable_of[global])) {
                (Op::LoadGlobal(_), Some(variable)) => inst.op = Op::Get(variable),
                (Op::StoreGlobal(_), Some(variable)) => cursor.act(Op::Set(variable), &inst.args),
                (Op::TakeGlobal(_), Some(variable)) => {
                    let zero = cursor.function.zero(variables[variable]);
                    cursor.act(Op::Set(variable), &[zero]);
                }
                _ => {}
            }
            cursor.insts.push(inst);
        }
        function.blocks[block].insts = cursor.insts;
    }
    promote_variables(function, &variables);
    true
}
