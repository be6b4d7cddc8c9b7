//! Removes the functions that nothing calls and the globals that nothing reads. A copy of a function whose original is
//! gone takes its name. Where a set-up always fails, the roots lose only their bodies, as the runtime links to them.
//!
//! ```text
//! store_global @unused, v0     =>
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use crate::analysis::{Analyses, CallGraph};
use crate::context::{Context, Unit};
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let removed_functions = remove_functions(module, &context.analyses.calls(module));
    remove_globals(module, context) || removed_functions
}

fn remove_functions(module: &mut Module, calls: &CallGraph) -> bool {
    let mut is_called = SecondaryMap::<FuncId, bool>::new();
    let mut pending = vec![module.entry()];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_called[id], true) {
            pending.extend(calls.callees(id));
        }
    }
    let mut has_emptied = false;
    for id in module.roots().filter(|&id| !is_called[id]).collect::<Vec<_>>() {
        let old = &mut module.functions[id];
        has_emptied |= old.blocks.len() > 1 || old.insts().next().is_some();
        let mut empty = Function::new(old.name.clone(), &vec![Type::Int; old.params().len()], &old.results, old.at);
        empty.root = old.root;
        (*old, is_called[id]) = (empty, true);
    }
    let (before, mut new_ids) = (module.functions.len(), SecondaryMap::with_default(module.entry()));
    for (id, function) in std::mem::take(&mut module.functions).into_iter().filter(|&(id, _)| is_called[id]) {
        new_ids[id] = module.functions.push(function);
    }
    let mut names: FxHashSet<String> = module.functions.values().map(|function| function.name.clone()).collect();
    names.extend(module.globals.values().map(|global| global.name.clone()));
    for function in module.functions.values_mut() {
        if names.insert(function.source_name().to_owned()) {
            function.name = function.source_name().to_owned();
        }
        for inst in function.insts_mut() {
            if let Op::Call(callee) = &mut inst.op {
                *callee = new_ids[*callee];
            }
        }
    }
    has_emptied || module.functions.len() != before
}

fn remove_globals(module: &mut Module, context: &mut Context) -> bool {
    let mut is_used = SecondaryMap::<GlobalId, bool>::new();
    for function in module.functions.values() {
        for inst in function.insts() {
            if let Op::LoadGlobal(global) | Op::TakeGlobal(global) = inst.op {
                is_used[global] = true;
            }
            inst.args.iter().filter_map(|&arg| function.as_global(arg)).for_each(|global| is_used[global] = true);
        }
    }
    if module.globals.keys().all(|global| is_used[global]) {
        return false;
    }
    let mut new_ids = SecondaryMap::<GlobalId, Option<GlobalId>>::new();
    for (id, global) in std::mem::take(&mut module.globals).into_iter().filter(|&(id, _)| is_used[id]) {
        new_ids[id] = Some(module.globals.push(global));
    }
    context.analyses = Analyses::default();
    context.each_function(module, |Unit { function, .. }, _| {
        function.map_constants(|constant| match constant {
            Constant::Matrix(global) => new_ids[global].map(Constant::Matrix),
            other => Some(other),
        });
        let before = function.insts().count();
        for block in function.blocks.values_mut() {
            block.insts.retain_mut(|inst| match &mut inst.op {
                Op::LoadGlobal(global) | Op::StoreGlobal(global) | Op::TakeGlobal(global) => {
                    new_ids[*global].map(|new| *global = new).is_some()
                }
                _ => true,
            });
        }
        function.insts().count() != before
    });
    true
}
