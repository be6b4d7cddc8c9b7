//! What `count_references` does to a function once its counts are there to see.
//!
//! A reference that is taken and given up with nothing between that could free it is left out. A list is changed where
//! it lies, so one that may have another owner gets a `list_own` first.
//!
//! ```text
//! v2: list = list_get 0.0, v0, v1      v2: list = list_get 0.0, v0, v1
//! retain v2                        =>  v3: int = list_get 1.0, v2, 0
//! v3: int = list_get 1.0, v2, 0
//! release v2
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::edit::rewrite_block;
use crate::ir::*;

pub fn settle(function: &mut Function) {
    function.blocks.values_mut().for_each(|block| cancel_pairs(&mut block.insts));
    let is_shared = shared_lists(function);
    for block in function.blocks.keys() {
        rewrite_block(function, block, |cursor, mut inst| {
            if let Op::List(ListOp::Set(_) | ListOp::Grow, item) = inst.op
                && let [list, length, ..] = inst.args[..]
                && is_shared[list]
            {
                let operands = [list, length, inst.new_length().unwrap_or(length)];
                inst.args[0] = cursor.typed(Op::List(ListOp::Own, item), &operands, Type::List);
            }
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

/// A list has one owner if it was just made or changed, and neither this function nor a callee takes another reference.
fn shared_lists(function: &Function) -> SecondaryMap<Value, bool> {
    let mut pending: Vec<Value> = function.params().to_vec();
    for inst in function.insts() {
        match inst.op {
            Op::List(ListOp::Get(_), _) | Op::LoadGlobal(_) | Op::TakeGlobal(_) => pending.push(inst.result()),
            Op::Retain | Op::Call(_) | Op::Select => pending.extend(inst.args.iter().chain(&inst.results)),
            _ => {}
        }
    }
    let mut passed_to = SecondaryMap::<Value, Vec<Value>>::new();
    for edge in function.edges() {
        let pairs = edge.args.iter().zip(&function.blocks[edge.to].params);
        pairs.filter(|&(&arg, _)| function.ty(arg) == Type::List).for_each(|(&arg, &param)| passed_to[arg].push(param));
    }
    let mut is_shared = SecondaryMap::new();
    while let Some(list) = pending.pop() {
        if !std::mem::replace(&mut is_shared[list], true) {
            pending.extend(&passed_to[list]);
        }
    }
    is_shared
}
