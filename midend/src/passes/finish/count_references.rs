//! Inserts `retain` and `release`. It runs last, at every level, so no other pass has to keep counts right.
//!
//! A function's parameters are borrowed, unless it takes them over. Every other value that can be a heap word owns one reference,
//! which it hands on at a consuming use or gives up where it dies. A cell, global or item that is used before anything can
//! free it is only borrowed, so comparing a cell counts nothing. A loose join whose first part dies there becomes an
//! `append`.
//!
//! ```text
//! v2: str = join v0, v1        v2: str = join v0, v1
//! write v2                 =>  write v2
//!                              release v2
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use super::{borrowing, own_before_loops, ownership};
use crate::analysis::{Cfg, Effects, Liveness, use_counts};
use crate::context::Context;
use crate::edit;
use crate::ir::*;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Holding {
    #[default]
    Uncounted,
    Borrowed,
    Owned,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let effects = context.analyses.effects(module);
    let mut counted_globals = SecondaryMap::<GlobalId, bool>::new();
    for function in module.functions.values() {
        for inst in function.insts() {
            if let Op::StoreGlobal(global) = inst.op {
                counted_globals[global] |= may_be_heap(function, inst.operand());
            }
        }
    }
    let takers: FxHashSet<FuncId> =
        module.functions.keys().filter(|&id| module.functions[id].takes_arguments).collect();
    let mut changed = false;
    for function in module.functions.values_mut() {
        edit::compact_blocks(function);
        changed |= ownership::take_inner_lists(function);
        let cfg = Cfg::new(function);
        let holdings = classify(function, &cfg, &effects);
        let live = Liveness::new(function, &cfg, cfg.order(), |value| holdings[value] == Holding::Owned);
        let mut counter = Counter { function, holdings, live, counted_globals: &counted_globals, takers: &takers };
        counter.function.blocks.keys().for_each(|block| counter.count_in(block));
        ownership::settle(function);
        own_before_loops::run(function);
        changed |= function.insts().any(|inst| matches!(inst.op, Op::Retain | Op::Release | Op::List(ListOp::Own, _)));
    }
    changed
}

fn may_be_heap(function: &Function, value: Value) -> bool {
    let ValueData { ty, range, .. } = function.values[value];
    let may_be_long = if ty == Type::Loose { range.hi > Strings::LONGEST_SHORT } else { range.may_be_heap() };
    function.is_computed(value) && ty.is_counted() && may_be_long
}

fn classify(function: &Function, cfg: &Cfg, effects: &Effects) -> SecondaryMap<Value, Holding> {
    const MAX_BORROWED: usize = 16;
    let mut unseen_uses = use_counts(function);
    let mut untouched_at_end = SecondaryMap::<Block, Vec<Value>>::new();
    let mut holdings = SecondaryMap::new();
    for (block, data) in function.blocks.iter() {
        for value in data.definitions().filter(|&value| may_be_heap(function, value)) {
            let is_param = block == function.entry() && data.params.contains(&value);
            holdings[value] = if is_param && !function.takes_arguments { Holding::Borrowed } else { Holding::Owned };
        }
        let mut untouched = cfg.only_predecessor(block).map_or(Vec::new(), |from| untouched_at_end[from].clone());
        untouched.retain(|&value| unseen_uses[value] > 0);
        for inst in &data.insts {
            // A literal's block lasts for ever.
            if inst.op == Op::Loosen && function.values[inst.operand()].range.within(Strings::SMALL_WORDS) {
                holdings[inst.result()] = Holding::Uncounted;
            }
            if inst.op.changes_state() && !matches!(inst.op, Op::Write | Op::Random) {
                untouched.clear();
            }
            for &arg in inst.args.iter().filter(|arg| untouched.contains(*arg)) {
                unseen_uses[arg] -= 1;
                if unseen_uses[arg] == 0 {
                    holdings[arg] = Holding::Borrowed;
                }
            }
            if matches!(inst.op, Op::Load | Op::Peek) && may_be_heap(function, inst.result()) {
                untouched.push(inst.result());
                untouched.drain(..untouched.len().saturating_sub(MAX_BORROWED));
            }
        }
        untouched_at_end[block] = untouched;
    }
    let borrowed = borrowing::borrowed(function, cfg, effects, |value| holdings[value] != Holding::Uncounted);
    borrowed.into_iter().for_each(|value| holdings[value] = Holding::Borrowed);
    holdings
}

struct Counter<'a> {
    function: &'a mut Function,
    holdings: SecondaryMap<Value, Holding>,
    /// Of the owned values.
    live: Liveness,
    counted_globals: &'a SecondaryMap<GlobalId, bool>,
    /// The functions that take over their arguments.
    takers: &'a FxHashSet<FuncId>,
}

impl Counter<'_> {
    fn is_owned(&self, value: Value) -> bool {
        self.holdings[value] == Holding::Owned
    }

    /// The owned values that are needed by an exit or beyond it, in order.
    fn held_at_exit(&self, exit: &Terminator) -> Vec<Value> {
        let mut held: Vec<Value> = exit.uses().filter(|&value| self.is_owned(value)).collect();
        exit.edges().iter().for_each(|edge| held.extend(self.live.at_start(edge.to)));
        held.sort();
        held.dedup();
        held
    }

    fn count_in(&mut self, block: Block) {
        let mut data = std::mem::take(&mut self.function.blocks[block]);
        let at = data.exit_at;
        let held = self.held_at_exit(&data.exit);
        // Thousands of values may only pass through, so just those that the block names are looked up.
        let named = data.uses().chain(data.definitions());
        let mut live: FxHashSet<Value> = named.filter(|value| held.binary_search(value).is_ok()).collect();

        // Built backwards, from the exit up.
        let mut reversed = Vec::new();
        match &mut data.exit {
            Terminator::Return(values) => reversed = self.hand_over(&held, values, &[], at),
            Terminator::Jump(edge) => reversed = self.hand_over(&held, &edge.args, self.live.at_start(edge.to), at),
            Terminator::Branch(_, edges) => {
                for edge in edges {
                    let insts = self.hand_over(&held, &edge.args, self.live.at_start(edge.to), at);
                    if !insts.is_empty() {
                        let exit = Terminator::Jump(edge.clone());
                        *edge = Edge::new(
                            self.function.blocks.push(BlockData { params: vec![], insts, exit, exit_at: at }),
                            &[],
                        );
                    }
                }
            }
            Terminator::Unreachable => {}
        }
        reversed.reverse();
        for inst in std::mem::take(&mut data.insts).into_iter().rev() {
            reversed.extend(self.surround(inst, &mut live).into_iter().rev());
        }
        let unused = data.params.iter().filter(|&&param| self.is_owned(param) && !live.contains(&param));
        reversed.extend(unused.map(|&param| Inst::new(Op::Release, &[param], &[], at)));
        reversed.reverse();
        data.insts = reversed;
        self.function.blocks[block] = data;
    }

    /// Turns one reference for each of `held` into one for each of `passed` and of `kept`, which is a part of it.
    fn hand_over(&self, held: &[Value], passed: &[Value], kept: &[Value], at: Position) -> Vec<Inst> {
        let mut kept = kept.iter().peekable();
        let unkept: Vec<Value> = held.iter().copied().filter(|value| kept.next_if_eq(&value).is_none()).collect();
        let mut spare: FxHashSet<Value> = unkept.iter().copied().collect();
        let counted = passed.iter().filter(|&&value| self.holdings[value] != Holding::Uncounted);
        let mut insts: Vec<Inst> = counted
            .filter(|value| !spare.remove(*value))
            .map(|&value| Inst::new(Op::Retain, &[value], &[], at))
            .collect();
        insts.extend(
            unkept
                .iter()
                .filter(|value| spare.contains(*value))
                .map(|&value| Inst::new(Op::Release, &[value], &[], at)),
        );
        insts
    }

    /// The instruction with the counting before and after it. `live` goes from what is needed after it to before it.
    fn surround(&mut self, mut inst: Inst, live: &mut FxHashSet<Value>) -> Vec<Inst> {
        if let (Op::LooseJoin, [first, rest @ ..]) = (inst.op, &inst.args[..])
            && self.is_owned(*first)
            && !live.contains(first)
            && !rest.contains(first)
        {
            inst.op = Op::Append;
        }
        let (op, at, is_taken) = (inst.op, inst.at, inst.callee().is_some_and(|callee| self.takers.contains(&callee)));
        let count = |op, value| Inst::new(op, &[value], &[], at);
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for &result in inst.results.iter().filter(|&&result| self.is_owned(result)) {
            match (op.borrows_result(), live.remove(&result)) {
                (true, true) => after.push(count(Op::Retain, result)),
                (false, false) => after.push(count(Op::Release, result)),
                _ => {}
            }
        }
        for (index, &arg) in inst.args.iter().enumerate().filter(|&(_, &arg)| self.holdings[arg] != Holding::Uncounted)
        {
            let dies_here = self.is_owned(arg) && live.insert(arg);
            match (is_taken || op.consumes(index), dies_here) {
                (true, false) => before.push(count(Op::Retain, arg)),
                (false, true) => after.push(count(Op::Release, arg)),
                _ => {}
            }
        }
        if let Op::StoreGlobal(global) = op
            && self.counted_globals[global]
        {
            let old = self.function.add_value(self.function.ty(inst.operand()));
            before.push(Inst::new(Op::LoadGlobal(global), &[], &[old], at));
            after.push(count(Op::Release, old));
        }
        before.push(inst);
        before.append(&mut after);
        before
    }
}
