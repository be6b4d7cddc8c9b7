//! Turns a small tangle of branches that only computes values, or stores to one cell on every path, into straight code
//! with selects. Tests of cells are hard to predict, and a loop without branches can be vectorised.
//!
//! Everything in the tangle then always runs, so it may hold no check. A load whose place is not known to be inside the
//! matrix becomes a `peek`, and its result is used only where the load's was.
//!
//! ```text
//!     branch v0, b1, b2(v1)        v2: int = add v1, 1
//! b1: v2: int = add v1, 1      =>  v3: int = select v0, v2, v1
//!     jump b2(v2)                  jump b2(v3)
//! ```

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use crate::analysis::{Affine, CallGraph, Cfg, Definitions, Frequencies, Loops, retraced_walks};
use crate::edit::{Cursor, Paths, Substitution};
use crate::ir::*;
use crate::optimiser::Context;

/// The most instructions that may run when they need not.
const MAX_WASTE: usize = 10;
const MAX_BLOCKS: usize = 12;
const ROUNDS: usize = 3;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let mut frequencies = Frequencies::new(module, &CallGraph::new(module));
    let mut changed = false;
    for _ in 0..ROUNDS {
        let fired = context.each_function(module, |module, id, _| {
            let function = &mut module.functions[id];
            frequencies.refresh(id, function);
            let (cfg, definitions) = (Cfg::new(function), Definitions::new(function));
            let (loops, retraced) = (Loops::new(&cfg), retraced_walks(function));
            let mut is_gone = SecondaryMap::<Block, bool>::new();
            let mut changed = false;
            for &top in cfg.order() {
                let tangle = (!is_gone[top]).then(|| Tangle::below(function, &cfg, &definitions, top)).flatten();
                if let Some(mut tangle) =
                    tangle.filter(|tangle| frequencies.is_hot(id, top) || tangle.size(function) <= 1)
                    && !tangle.leads_to(function, &retraced)
                    && !tangle.is_clockwork(function, &cfg, &definitions, &loops)
                    && tangle.speculate_loads(function, &cfg, &definitions)
                    && !tangle.guards_a_walk(function, &definitions, &loops)
                {
                    tangle.blocks.iter().for_each(|&block| is_gone[block] = true);
                    tangle.flatten(function);
                    changed = true;
                }
            }
            changed
        });
        changed |= fired;
        if !fired {
            break;
        }
    }
    changed
}

/// The blocks between a branch and the place where all its paths meet.
struct Tangle {
    top: Block,
    /// In reverse postorder.
    blocks: Vec<Block>,
    meeting: Block,
    peeks: Vec<Value>,
}

impl Tangle {
    fn below(function: &Function, cfg: &Cfg, definitions: &Definitions, top: Block) -> Option<Tangle> {
        let Terminator::Branch(..) = function.blocks[top].exit else { return None };
        let is_harmless = |inst: &Inst| is_cheap(function, inst) || matches!(inst.op, Op::Load | Op::Peek | Op::Store);
        let (blocks, meeting) = cfg.up_to_meeting(function, top, |next, earlier| {
            let is_private = cfg.predecessors(next).iter().all(|from| *from == top || earlier.contains(from));
            is_private && earlier.len() < MAX_BLOCKS && function.blocks[next].insts.iter().all(is_harmless)
        })?;
        let tangle = Tangle { top, blocks, meeting, peeks: Vec::new() };
        (tangle.size(function) <= MAX_WASTE && tangle.stores_agree(function, definitions)).then_some(tangle)
    }

    fn insts<'f>(&self, function: &'f Function) -> impl Iterator<Item = &'f Inst> {
        self.blocks.iter().flat_map(|&block| &function.blocks[block].insts)
    }

    fn size(&self, function: &Function) -> usize {
        self.insts(function).count()
    }

    /// Either nothing is stored, or the last block of every path stores to the same cell and then reads no more.
    fn stores_agree(&self, function: &Function, definitions: &Definitions) -> bool {
        let mut stores = self.insts(function).filter(|inst| inst.op == Op::Store).peekable();
        let Some(&first) = stores.peek() else { return true };
        let place =
            |store: &Inst| (store.args[0], [1, 2].map(|axis| definitions.split_offset(function, store.args[axis])));
        let is_own =
            |value| self.blocks.iter().any(|&block| function.blocks[block].definitions().any(|own| own == value));
        let arrivals = [self.top].into_iter().chain(self.blocks.iter().copied()).map(|block| &function.blocks[block]);
        let mut arrivals = arrivals.filter(|data| data.exit.edges().iter().any(|edge| edge.to == self.meeting));
        let ends_in_store = |data: &BlockData| {
            let last = data.insts.iter().rfind(|inst| inst.op.effect() >= Effect::Reads);
            matches!(data.exit, Terminator::Jump(_))
                && last.is_some_and(|last| last.op == Op::Store && place(last) == place(first))
        };
        !place(first).1.iter().any(|(base, _)| base.is_some_and(is_own))
            && arrivals.clone().count() == stores.count()
            && arrivals.all(ends_in_store)
    }

    /// Whether its results go straight to one of these loops, which a branch often lets the processor skip.
    fn leads_to(&self, function: &Function, headers: &FxHashSet<Block>) -> bool {
        headers.contains(&self.meeting)
            || matches!(&function.blocks[self.meeting].exit, Terminator::Jump(edge) if headers.contains(&edge.to))
    }

    /// Whether the tests steer a loop's counters by nothing but those counters, as on the way round a track. They
    /// follow a pattern that is predicted, while selects would make each trip wait for the last.
    fn is_clockwork(&self, function: &Function, cfg: &Cfg, definitions: &Definitions, loops: &Loops) -> bool {
        const MAX_VALUES: usize = 48;
        let conditions =
            [&self.top].into_iter().chain(&self.blocks).flat_map(|&block| function.blocks[block].exit.operands());
        let mut pending: Vec<Value> = conditions.copied().collect();
        let Some(around) = loops.around(self.top).filter(|around| around.is_innermost) else {
            return false;
        };
        let (mut seen, mut feeds_itself) = (FxHashSet::default(), false);
        while let Some(value) = pending.pop() {
            if !function.is_computed(value) || !seen.insert(value) {
                continue;
            }
            if seen.len() > MAX_VALUES || around.blocks.len() > 2 * MAX_BLOCKS {
                return false;
            }
            let defines = |&&block: &&Block| function.blocks[block].definitions().any(|own| own == value);
            let Some(&home) = around.blocks.iter().find(defines) else { continue };
            if let Some(index) = function.blocks[home].params.iter().position(|&param| param == value) {
                if home != around.header && home != self.meeting && !self.blocks.contains(&home) {
                    return false;
                }
                feeds_itself |= home == self.meeting;
                let sources = cfg.predecessors(home).iter().filter(|&from| around.blocks.contains(from));
                let edges = sources.flat_map(|&from| function.blocks[from].exit.edges());
                pending.extend(edges.filter(|edge| edge.to == home).map(|edge| edge.args[index]));
            } else {
                let Some((_, args)) = definitions.get(value).filter(|(op, _)| op.effect() == Effect::Pure) else {
                    return false;
                };
                pending.extend(args);
            }
        }
        feeds_itself
    }

    /// Whether the test only keeps a loop's steps down or across the board inside it. That changes once or twice in a
    /// run of the loop, so it is predicted, and such a loop is never vectorised.
    fn guards_a_walk(&self, function: &Function, definitions: &Definitions, loops: &Loops) -> bool {
        let Some(around) = loops.around(self.top).filter(|around| around.is_innermost && !self.peeks.is_empty()) else {
            return false;
        };
        let affine = Affine::new(function, around, definitions);
        let moves = |value| affine.step(value).is_some_and(|step| step != 0);
        let test = definitions.get(function.blocks[self.top].exit.operands()[0]);
        matches!(test, Some((Op::Lt | Op::Le, &[a, b])) if moves(a) || moves(b))
            && self.insts(function).any(|inst| inst.op == Op::Load && moves(inst.args[1]))
    }

    /// Finds the loads that must become peeks, and says whether they can.
    fn speculate_loads(&mut self, function: &Function, cfg: &Cfg, definitions: &Definitions) -> bool {
        let run_up = std::iter::successors(Some(self.top), |&block| cfg.only_predecessor(block)).take(MAX_BLOCKS);
        let above = run_up.flat_map(|block| function.blocks[block].insts.iter().rev());
        let same_size = above.take_while(|inst| !matches!(inst.op, Op::Resize | Op::Copy | Op::Move | Op::Call(_)));
        let accesses: Vec<&Inst> = same_size.take(128).filter(|inst| matches!(inst.op, Op::Load | Op::Store)).collect();
        // An index between two that have just been used is inside the matrix too.
        let is_inside = |load: &Inst, axis: usize| {
            let alike = accesses.iter().filter(|access| access.args[0] == load.args[0]);
            definitions.gaps(function, load.args[axis], alike.map(|access| access.args[axis])).contains(0)
        };
        let risky: Vec<&Inst> = self
            .insts(function)
            .filter(|inst| inst.op == Op::Load && !(is_inside(inst, 1) && is_inside(inst, 2)))
            .collect();
        self.peeks = risky.iter().map(|load| load.results[0]).collect();
        risky.iter().all(|load| function.ty(load.args[0]).layout().is_some_and(|layout| layout.shape.is_some()))
    }

    fn flatten(&self, function: &mut Function) {
        let mut cursor = Cursor::new(function, function.blocks[self.top].exit_at);
        let (mut paths, mut replacements, mut store) = (Paths::default(), Substitution::default(), None::<Inst>);
        let exit = std::mem::take(&mut cursor.function.blocks[self.top].exit);
        paths.leave(&mut cursor, self.top, &exit);
        for &block in &self.blocks {
            let data = std::mem::take(&mut cursor.function.blocks[block]);
            let args = paths.enter(&mut cursor, block);
            data.params.into_iter().zip(args).for_each(|(param, arg)| replacements.replace(param, arg));
            for mut inst in data.insts {
                if inst.op == Op::Store {
                    if let Some(earlier) = &store {
                        let reached = paths.leads(&mut cursor, self.top, block);
                        inst.args[3] = cursor.op(Op::Select, &[reached, inst.args[3], earlier.args[3]]);
                    }
                    store = Some(inst);
                    continue;
                }
                if self.peeks.contains(&inst.results[0]) {
                    inst.op = Op::Peek;
                }
                cursor.insts.push(inst);
            }
            paths.leave(&mut cursor, block, &data.exit);
        }
        cursor.insts.extend(store);
        let args = paths.enter(&mut cursor, self.meeting);
        let insts = cursor.insts;
        function.blocks[self.top].insts.extend(insts);
        function.blocks[self.top].exit = Terminator::Jump(Edge { to: self.meeting, args });
        replacements.apply(function);
    }
}

/// Conversions are left out: away from its test, a number's range may no longer show that it fits a narrow cell.
pub(super) fn is_cheap(function: &Function, inst: &Inst) -> bool {
    function.can_speculate(inst) && !matches!(inst.op, Op::IntToStr | Op::StrToInt | Op::StrIsInt)
}
