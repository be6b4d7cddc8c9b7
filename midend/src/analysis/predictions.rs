//! Where a branch is better than computing without one. The processor runs ahead of a branch that it predicts, while a
//! select or a scan makes everything after it wait.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Affine, Flow, Loop, incoming_arguments};
use crate::ir::{Block, Function, Inst, Op, Terminator, Type, Value};

/// The conditions that follow a pattern, as their loop works them out from nothing but its own counting, and that stand
/// in the way of no vectors.
pub fn predicted_conditions(function: &Function, flow: &Flow) -> FxHashSet<Value> {
    let mut predicted = FxHashSet::default();
    for found in flow.loops.inner_first.iter().filter(|found| found.is_innermost) {
        let (users, params) = (users(function, flow, found), &function.blocks[found.header].params);
        let scrambles = |inst: &&Inst| !function.can_speculate(inst) || matches!(inst.op, Op::Mul | Op::Div | Op::Rem);
        let irregular = reached(&users, found.insts(function).filter(scrambles).flat_map(|inst| &inst.results));
        let (changing, affine) = (reached(&users, params), Affine::new(function, found, &flow.definitions));
        let mut accesses = found.insts(function).filter(|inst| matches!(inst.op, Op::Load | Op::Peek | Op::Store));
        let may_be_vectorised = accesses.all(|access| !changing.contains(&access.cell().row()))
            && params.iter().all(|&param| irregular.contains(&param) || affine.step(param).is_some());
        predicted.extend(changing.difference(&irregular).filter(|_| !may_be_vectorised));
    }
    predicted
}

/// The values of a loop that each value has a say in.
fn users(function: &Function, flow: &Flow, found: &Loop) -> FxHashMap<Value, Vec<Value>> {
    let mut users = FxHashMap::<Value, Vec<Value>>::default();
    for &block in &found.blocks {
        let data = &function.blocks[block];
        for inst in &data.insts {
            inst.args.iter().for_each(|&arg| users.entry(arg).or_default().extend(&inst.results));
        }
        for edge in data.exit.edges().iter().filter(|edge| found.blocks.contains(&edge.to)) {
            let params = &function.blocks[edge.to].params;
            edge.args.iter().zip(params).for_each(|(&arg, &param)| users.entry(arg).or_default().push(param));
        }
        // Which argument a parameter takes depends on the branch above it.
        let above = flow.cfg.dominator(block).filter(|_| block != found.header);
        for &condition in above.iter().flat_map(|&above| function.blocks[above].exit.operands()) {
            users.entry(condition).or_default().extend(&data.params);
        }
    }
    users
}

fn reached<'v>(users: &FxHashMap<Value, Vec<Value>>, from: impl IntoIterator<Item = &'v Value>) -> FxHashSet<Value> {
    let (mut pending, mut reached) = (Vec::from_iter(from.into_iter().copied()), FxHashSet::default());
    while let Some(value) = pending.pop() {
        if reached.insert(value) {
            pending.extend(users.get(&value).into_iter().flatten());
        }
    }
    reached
}

/// The ints that decide which cells are written: the places of stores, and the limits of loops that store. If a scan gave
/// one, it would wait for the masks that the last such store changed, and the next store for it.
pub fn steering_values(function: &Function, flow: &Flow) -> SecondaryMap<Value, bool> {
    let is_store = |inst: &&Inst| inst.op == Op::Store;
    let usual = flow.cfg.order().iter().filter(|&&block| !needs_a_coincidence(function, flow, block));
    let stores = usual.flat_map(|&block| &function.blocks[block].insts).filter(is_store);
    let mut pending: Vec<Value> = stores.flat_map(|store| store.cell().place).collect();
    let storing = |found: &&Loop| found.is_innermost && found.insts(function).any(|inst| is_store(&inst));
    let tests =
        flow.loops.inner_first.iter().filter(storing).filter_map(|found| found.exit_test(function, found.header));
    pending.extend(tests.filter_map(|(condition, _)| flow.definitions.get(condition)).flat_map(|(_, sides)| sides));
    let (incoming, mut steers) = (incoming_arguments(function), SecondaryMap::new());
    while let Some(value) = pending.pop() {
        if function.ty(value) == Type::Int && !std::mem::replace(&mut steers[value], true) {
            let is_arithmetic = |&(op, _): &(Op, &[Value])| matches!(op, Op::Add | Op::Sub | Op::Mul | Op::Select);
            pending
                .extend(flow.definitions.get(value).filter(is_arithmetic).map_or(&incoming[value][..], |(_, of)| of));
        }
    }
    steers
}

/// Whether a block is entered only where two computed ints are equal, which is seldom.
fn needs_a_coincidence(function: &Function, flow: &Flow, block: Block) -> bool {
    let is_computed_int = |value| function.ty(value) == Type::Int && function.is_computed(value);
    let on_equality = |&from: &Block| match &function.blocks[from].exit {
        Terminator::Branch(condition, [_, otherwise]) if otherwise.to != block => flow
            .definitions
            .operands::<2>(*condition, Op::Eq)
            .is_some_and(|sides| sides.into_iter().all(is_computed_int)),
        _ => false,
    };
    let from = flow.cfg.predecessors(block);
    !from.is_empty() && from.iter().all(on_equality)
}
