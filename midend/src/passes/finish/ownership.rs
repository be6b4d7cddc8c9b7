//! What `count_references` does to a function besides counting.
//!
//! A reference that is taken and given up with nothing between that could free it is left out. A list is changed where
//! it lies, so one that may have another owner gets a `list_own` first. One that leaves a list to be changed brings its
//! reference with it.
//!
//! ```text
//! v3: list = list_get 0.0, v0, v2
//! v4: list = list_set 0.0, v0, v1, v2, empty   =>  v4: list, v3: list = list_take 0.0, v0, v1, v2
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::{Cfg, Liveness, use_counts};
use crate::edit::rewrite_block;
use crate::ir::*;

/// The rest of the block uses what is taken, so an earlier reading of it may be borrowed.
pub fn take_inner_lists(function: &mut Function) -> bool {
    let mut readings = FxHashMap::default();
    for inst in function.insts() {
        if let (Op::List(ListOp::Get(field), _), &[list, index]) = (inst.op, &inst.args[..]) {
            readings.insert(inst.result(), (list, index, field));
        }
    }
    let mut changed = false;
    for block in function.blocks.keys() {
        let (mut data, mut taken) = (std::mem::take(&mut function.blocks[block]), FxHashMap::default());
        let current =
            |taken: &FxHashMap<_, Value>, value| *readings.get(&value).and_then(|it| taken.get(it)).unwrap_or(&value);
        for inst in &mut data.insts {
            let place = inst.args.clone();
            inst.args.iter_mut().for_each(|arg| *arg = current(&taken, *arg));
            if let (Op::List(ListOp::Set(field), item), &[list, _, index, value]) = (inst.op, &place[..])
                && function.as_constant(value) == Some(Constant::EmptyList)
            {
                let inner = function.add_value(Type::List);
                taken.insert((list, index, field), inner);
                (inst.op, changed) = (Op::List(ListOp::Take(field), item), true);
                inst.args.pop();
                inst.results.push(inner);
            }
        }
        data.exit.map_uses(|value| current(&taken, value));
        function.blocks[block] = data;
    }
    if changed {
        remove_unused_readings(function);
    }
    changed
}

fn remove_unused_readings(function: &mut Function) {
    let uses = use_counts(function);
    let is_needed = |inst: &Inst| !matches!(inst.op, Op::List(ListOp::Get(_), _)) || uses[inst.result()] > 0;
    function.blocks.values_mut().for_each(|data| data.insts.retain(is_needed));
}

pub fn settle(function: &mut Function) {
    function.blocks.values_mut().for_each(|block| cancel_pairs(&mut block.insts));
    let mut shared = shared_lists(function);
    for block in function.blocks.keys() {
        let mut shared = std::mem::take(&mut shared[block]);
        rewrite_block(function, block, |cursor, mut inst| {
            if let Op::List(ListOp::Set(_) | ListOp::Take(_) | ListOp::Grow, item) = inst.op
                && let [list, length, ..] = inst.args[..]
                && shared.contains(&list)
            {
                let operands = [list, length, inst.new_length().unwrap_or(length)];
                inst.args[0] = cursor.typed(Op::List(ListOp::Own, item), &operands, Type::List);
            }
            shared.extend(shared_by(cursor.function, &inst));
            cursor.insts.push(inst);
        });
    }
}

fn cancel_pairs(insts: &mut Vec<Inst>) {
    let (mut retained_at, mut is_kept) = (FxHashMap::default(), vec![true; insts.len()]);
    for (index, inst) in insts.iter().enumerate() {
        match inst.op {
            Op::Retain => _ = retained_at.insert(inst.operand(), index),
            Op::Release if retained_at.contains_key(&inst.operand()) => {
                retained_at.remove(&inst.operand()).into_iter().chain([index]).for_each(|at| is_kept[at] = false);
            }
            Op::Write | Op::Random => {}
            op if op.changes_state() || op.consumes(0) => retained_at = FxHashMap::default(),
            _ => {}
        }
    }
    let mut is_kept = is_kept.into_iter();
    insts.retain(|_| is_kept.next() == Some(true));
}

/// A list has one owner if it was just made or changed, until this function or a callee takes another reference.
fn shared_by<'a>(function: &'a Function, inst: &'a Inst) -> impl Iterator<Item = Value> + 'a {
    let (args, results): (&[Value], &[Value]) = match inst.op {
        Op::List(ListOp::Get(_), _) | Op::LoadGlobal(_) | Op::TakeGlobal(_) => (&[], &inst.results),
        Op::List(ListOp::Take(_), _) => (&[], &inst.results[1..]),
        Op::Retain | Op::Call(_) | Op::Select => (&inst.args, &inst.results),
        _ => (&[], &[]),
    };
    args.iter().chain(results).copied().filter(|&value| function.ty(value) == Type::List)
}

/// Those that may have another owner at the start of each block.
fn shared_lists(function: &Function) -> SecondaryMap<Block, FxHashSet<Value>> {
    let cfg = Cfg::new(function);
    let live = Liveness::new(function, &cfg, cfg.order(), |value| function.ty(value) == Type::List);
    let mut at_start = SecondaryMap::<Block, FxHashSet<Value>>::new();
    at_start[function.entry()].extend(function.params());
    let mut at_end: Vec<(Block, Value)> = function.params().iter().map(|&param| (function.entry(), param)).collect();
    for (block, _, inst) in function.placed_insts() {
        at_end.extend(shared_by(function, inst).map(|list| (block, list)));
    }
    while let Some((block, list)) = at_end.pop() {
        for edge in function.blocks[block].exit.edges() {
            let passed = edge.args.iter().zip(&function.blocks[edge.to].params).filter(|&(&arg, _)| arg == list);
            let kept = live.at_start(edge.to).binary_search(&list).is_ok().then_some(list);
            for list in passed.map(|(_, &param)| param).chain(kept) {
                at_end.extend(at_start[edge.to].insert(list).then_some((edge.to, list)));
            }
        }
    }
    at_start
}
