//! Removes a fill, store, resize, copy or store to a global that is overwritten, on every way forward, before anything
//! may read it. A failed check ends the program without reading, so checks in between do not matter.
//!
//! ```text
//! fill m0, 0, 0, 3, 3, "O"
//! fill m0, 0, 0, 3, 3, "X"     =>  fill m0, 0, 0, 3, 3, "X"
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{Access, Cfg, Effects, Extent, Extents};
use crate::context::{Context, Unit};
use crate::ir::*;

const MAX_FACTS: usize = 32;

/// What will be overwritten before it is read.
#[derive(Clone, Copy, PartialEq)]
enum Doomed {
    Global(GlobalId),
    /// The size as well as the cells.
    Matrix(Value),
    Cells(Value, Extent),
}

impl Doomed {
    fn cells_only(self) -> Doomed {
        if let Doomed::Matrix(matrix) = self { Doomed::Cells(matrix, Extent::WHOLE) } else { self }
    }

    fn includes(self, other: Doomed) -> bool {
        match (self, other) {
            (Doomed::Matrix(a), Doomed::Cells(b, _)) => a == b,
            (Doomed::Cells(a, outer), Doomed::Cells(b, inner)) => a == b && outer.covers(inner),
            _ => self == other,
        }
    }
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let effects = context.analyses.effects(module);
    context.each_function(module, |Unit { id, function, flow, .. }, context| {
        let (cfg, extents) = (&flow.cfg, Extents::new(id, function, flow, &effects));
        let at_return: Vec<Doomed> = function.locals().into_iter().take(MAX_FACTS).map(Doomed::Matrix).collect();
        let ends_unread = find_blocks_that_only_fail(function, cfg);
        // A loop's header has nothing here yet when its latch asks, so nothing is carried around a loop.
        let mut at_start = SecondaryMap::<Block, Vec<Doomed>>::new();
        let mut changed = false;
        for &block in cfg.order().iter().rev() {
            let exit = &function.blocks[block].exit;
            let onward = exit.edges().iter().filter(|edge| !ends_unread[edge.to]).map(|edge| at_start[edge.to].clone());
            let is_return = matches!(exit, Terminator::Return(_));
            let mut doomed =
                if is_return { at_return.clone() } else { onward.reduce(on_both_ways).unwrap_or_default() };
            // A store on the way to failing still needs its matrix to have a size.
            if exit.edges().iter().any(|edge| ends_unread[edge.to]) {
                doomed.iter_mut().for_each(|fact| *fact = fact.cells_only());
            }
            let touched = extents.in_block(id, function, &effects, block);
            let mut kept = Vec::new();
            for (inst, extent) in std::mem::take(&mut function.blocks[block].insts).into_iter().zip(touched).rev() {
                let written = written_by(&inst, extent);
                if written.is_some_and(|written| doomed.iter().any(|later| later.includes(written))) {
                    if let Op::Fill(_) = inst.op {
                        context.remark(inst.at, "removed this fill, which is overwritten before it is read");
                    }
                    changed = true;
                    continue;
                }
                let may = |access, matrix| effects.on_matrix(access, id, function, &inst, matrix);
                doomed.retain(|&fact| survives(fact, &inst, may, &effects));
                let is_read_first =
                    inst.source().is_some_and(|from| effects.may_alias(id, function, inst.matrix(), from));
                doomed.extend(written.filter(|_| !is_read_first));
                doomed.drain(..doomed.len().saturating_sub(MAX_FACTS));
                kept.push(inst);
            }
            kept.reverse();
            function.blocks[block].insts = kept;
            at_start[block] = doomed;
        }
        changed
    })
}

fn written_by(inst: &Inst, extent: Option<Extent>) -> Option<Doomed> {
    match inst.op {
        Op::StoreGlobal(global) => Some(Doomed::Global(global)),
        Op::Resize | Op::Copy | Op::Move => Some(Doomed::Matrix(inst.matrix())),
        Op::Store | Op::Fill(_) => Some(Doomed::Cells(inst.matrix(), extent?)),
        _ => None,
    }
}

/// Whether what is doomed after an instruction is doomed before it too.
fn survives(fact: Doomed, inst: &Inst, may: impl Fn(Access, Value) -> bool, effects: &Effects) -> bool {
    match fact {
        Doomed::Global(global) => !effects.on_global(Access::Reads, inst, global),
        Doomed::Matrix(matrix) => !may(Access::Mentions, matrix),
        // An extent can be "all the rows", which means something else at another size.
        Doomed::Cells(matrix, _) => !may(Access::Reads, matrix) && !may(Access::Resizes, matrix),
    }
}

fn on_both_ways(a: Vec<Doomed>, b: Vec<Doomed>) -> Vec<Doomed> {
    let within = |others: &[Doomed], fact: Doomed| others.iter().any(|other| other.includes(fact));
    let mut both: Vec<Doomed> = a.iter().copied().filter(|&fact| within(&b, fact)).collect();
    both.extend(b.iter().filter(|&&fact| !a.contains(&fact) && within(&a, fact)));
    both
}

/// The blocks from which the program can only compute, write cells and then fail a check.
fn find_blocks_that_only_fail(function: &Function, cfg: &Cfg) -> SecondaryMap<Block, bool> {
    let mut only_fails = SecondaryMap::<Block, bool>::new();
    for &block in cfg.order().iter().rev() {
        let data = &function.blocks[block];
        let is_blind =
            |inst: &Inst| function.can_speculate(inst) || matches!(inst.op, Op::Check(_) | Op::Store | Op::Fill(_));
        let leads_on =
            matches!(data.exit, Terminator::Return(_)) || data.exit.edges().iter().any(|edge| !only_fails[edge.to]);
        only_fails[block] = !leads_on && data.insts.iter().all(is_blind);
    }
    only_fails
}
