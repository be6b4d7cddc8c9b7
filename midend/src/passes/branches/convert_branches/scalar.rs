//! Chooses the small tangles that only compute values, or store to one cell on every path, unless their first test is
//! predicted. A load whose place is not known to be inside the matrix becomes a `peek`.

use super::Tangle;
use crate::analysis::{Flow, predicted_conditions};
use crate::context::{Context, Unit};
use crate::cost;
use crate::edit::{Claims, Substitution};
use crate::ir::*;

const MAX_BLOCKS: usize = 12;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let frequencies = context.analyses.frequencies(module);
    context.each_function(module, |Unit { id, function, flow, .. }, _| {
        let predicted = predicted_conditions(function, flow);
        let (mut gone, mut substitution, mut changed) = (Claims::default(), Substitution::default(), false);
        for &top in flow.cfg.order() {
            if gone.are_free([&top])
                && let Some(tangle) = Tangle::below(function, flow, top)
                && tangle.insts(function).count() <= if frequencies.is_hot(id, top) { cost::TINY } else { 1 }
                && !function.blocks[top].exit.operands().iter().any(|condition| predicted.contains(condition))
                && tangle.stores_agree(function, flow)
                && tangle.make_loads_safe(function, flow)
            {
                gone.take(&tangle.blocks);
                tangle.convert(function, false, &mut substitution);
                changed = true;
            }
        }
        substitution.apply(function) || changed
    })
}

impl Tangle {
    fn below(function: &Function, Flow { cfg, .. }: &Flow, top: Block) -> Option<Tangle> {
        let Terminator::Branch(..) = function.blocks[top].exit else { return None };
        let is_harmless =
            |inst: &Inst| cost::is_cheap(function, inst) || matches!(inst.op, Op::Load | Op::Peek | Op::Store);
        let (blocks, meeting) = cfg.up_to_meeting(function, top, |next, earlier| {
            let is_private = cfg.predecessors(next).iter().all(|from| *from == top || earlier.contains(from));
            is_private && earlier.len() < MAX_BLOCKS && function.blocks[next].insts.iter().all(is_harmless)
        })?;
        Some(Tangle { top, blocks, meeting })
    }

    fn with_top<'f>(&self, function: &'f Function) -> impl Iterator<Item = &'f BlockData> + Clone {
        [&self.top].into_iter().chain(&self.blocks).map(|&block| &function.blocks[block])
    }

    /// Either nothing is stored, or the last block of every path stores to the same cell and then reads no more.
    fn stores_agree(&self, function: &Function, flow: &Flow) -> bool {
        let mut stores = self.insts(function).filter(|inst| inst.op == Op::Store).peekable();
        let Some(&first) = stores.peek() else { return true };
        let place = |store: &Inst| (store.matrix(), flow.definitions.place(function, store));
        let is_own = |value| self.with_top(function).skip(1).flat_map(BlockData::definitions).any(|own| own == value);
        let mut arrivals =
            self.with_top(function).filter(|data| data.exit.edges().iter().any(|edge| edge.to == self.meeting));
        let ends_in_store = |data: &BlockData| {
            let last = data.insts.iter().rfind(|inst| inst.op.effect() >= Effect::Reads);
            matches!(data.exit, Terminator::Jump(_))
                && last.is_some_and(|last| last.op == Op::Store && place(last) == place(first))
        };
        !place(first).1.iter().any(|(base, _)| base.is_some_and(is_own))
            && arrivals.clone().count() == stores.count()
            && arrivals.all(ends_in_store)
    }

    /// Says whether it could.
    fn make_loads_safe(&self, function: &mut Function, flow: &Flow) -> bool {
        let run_up = std::iter::successors(Some(self.top), |&block| flow.cfg.only_predecessor(block)).take(MAX_BLOCKS);
        let above = run_up.flat_map(|block| function.blocks[block].insts.iter().rev()).take(cost::MEDIUM);
        let same_size = above.take_while(|inst| !matches!(inst.op, Op::Resize | Op::Copy | Op::Move | Op::Call(_)));
        let used: Vec<Cell> =
            same_size.filter(|inst| matches!(inst.op, Op::Load | Op::Store)).map(Inst::cell).collect();
        // An index between two that have just been used is inside the matrix too.
        let is_inside = |cell: Cell, axis: usize| {
            let alike = used.iter().filter(|other| other.matrix == cell.matrix).map(|other| other.place[axis]);
            flow.definitions.gaps(function, cell.place[axis], alike).contains(0)
        };
        let is_risky = |inst: &&Inst| inst.op == Op::Load && !(0..2).all(|axis| is_inside(inst.cell(), axis));
        let peek = |load: &Inst| function.shape(load.matrix()).map(|_| load.result());
        let Some(peeks) = self.insts(function).filter(is_risky).map(peek).collect::<Option<Values>>() else {
            return false;
        };
        for &block in &self.blocks {
            let loads = function.blocks[block].insts.iter_mut().filter(|inst| inst.op == Op::Load);
            loads.filter(|load| peeks.contains(&load.result())).for_each(|load| load.op = Op::Peek);
        }
        true
    }
}
