//! Replaces a matrix parameter that is always the same global by that global, and removes parameters that are unused.
//! The entry function runs once, so its own matrices become globals first.
//!
//! ```text
//! call @play, @board, v0       =>  call @play, v0
//! ```

use cranelift_entity::SecondaryMap;
use indexmap::IndexSet;

use crate::analysis::use_counts;
use crate::context::{Context, Unit};
use crate::edit::Substitution;
use crate::ir::*;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Referent {
    #[default]
    Nothing,
    Global(GlobalId),
    Several,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let mut changed = make_entry_locals_global(module);
    let referents = find_referents(module);
    for (id, function) in module.functions.iter_mut() {
        let mut substitution = Substitution::default();
        for param in function.params().to_vec() {
            if let Referent::Global(global) = referents[id][param] {
                substitution.replace(param, function.constant(Constant::Matrix(global), function.ty(param)));
            }
        }
        changed |= substitution.apply(function);
    }
    remove_unused_params(module, context) || changed
}

fn make_entry_locals_global(module: &mut Module) -> bool {
    let (entry, mut substitution) = (module.entry(), Substitution::default());
    for local in module.functions[entry].locals() {
        if let ValueData { ty, kind: ValueKind::Local { name, at }, .. } = module.functions[entry].values[local].clone()
        {
            let global = module.declare_global(&name, ty, at);
            substitution.replace(local, module.functions[entry].constant(Constant::Matrix(global), ty));
        }
    }
    substitution.apply(&mut module.functions[entry])
}

fn find_referents(module: &Module) -> SecondaryMap<FuncId, SecondaryMap<Value, Referent>> {
    let mut referents = SecondaryMap::<FuncId, SecondaryMap<Value, Referent>>::new();
    let mut pending: IndexSet<FuncId> = module.functions.keys().collect();
    while let Some(caller) = pending.pop() {
        let function = &module.functions[caller];
        for (callee, inst) in function.calls() {
            let pairs = inst.args.iter().zip(module.functions[callee].params());
            for (&arg, &param) in pairs.filter(|&(&arg, _)| function.ty(arg).is_matrix()) {
                let passed = if function.is_local(arg) {
                    Referent::Several
                } else {
                    function.as_global(arg).map_or(referents[caller][arg], Referent::Global)
                };
                let known = referents[callee][param];
                if passed != Referent::Nothing && passed != known && known != Referent::Several {
                    referents[callee][param] = if known == Referent::Nothing { passed } else { Referent::Several };
                    pending.insert(callee);
                }
            }
        }
    }
    referents
}

fn remove_unused_params(module: &mut Module, context: &mut Context) -> bool {
    let mut kept = SecondaryMap::<FuncId, Vec<bool>>::new();
    for (id, function) in module.functions.iter_mut() {
        let uses = use_counts(function);
        let (entry, is_root) = (function.entry(), function.root.is_some());
        kept[id] = function.params().iter().map(|&param| is_root || uses[param] > 0).collect();
        function.blocks[entry].params.retain(|&param| is_root || uses[param] > 0);
    }
    context.each_function(module, |Unit { function, .. }, _| {
        let mut changed = false;
        for inst in function.insts_mut() {
            if let Op::Call(callee) = inst.op {
                let mut is_kept = kept[callee].iter();
                inst.args.retain(|_| is_kept.next() == Some(&true));
                changed |= kept[callee].contains(&false);
            }
        }
        changed
    })
}
