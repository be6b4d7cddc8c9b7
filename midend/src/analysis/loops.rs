//! Natural loops, their counters, and how often they go round.

use cranelift_entity::SecondaryMap;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Cfg, Definitions, Flow, size};
use crate::ir::{Block, Edge, Function, Inst, Op, Position, Terminator, Value};

pub struct Loop {
    pub header: Block,
    /// In reverse postorder, with those of inner loops.
    pub blocks: IndexSet<Block, FxBuildHasher>,
    /// The blocks that go back to the header.
    pub latches: Vec<Block>,
    /// Where the way in starts, if there is just one.
    pub entry: Option<Block>,
    pub is_innermost: bool,
}

pub struct Loops {
    /// Each after the loops that it contains.
    pub inner_first: Vec<Loop>,
    innermost: SecondaryMap<Block, Option<usize>>,
}

/// A header's parameter that changes by a constant on every trip.
pub struct Induction {
    pub param: Value,
    /// Its place among the header's parameters.
    pub index: usize,
    pub first: Value,
    pub step: i64,
}

impl Loops {
    pub fn new(cfg: &Cfg) -> Loops {
        let mut loops = Loops { inner_first: Vec::new(), innermost: SecondaryMap::new() };
        for &header in cfg.order().iter().rev() {
            let (latches, entries): (Vec<Block>, Vec<Block>) =
                cfg.predecessors(header).iter().partition(|&&from| cfg.dominates(header, from));
            if latches.is_empty() {
                continue;
            }
            let mut blocks = IndexSet::from_iter([header]);
            let mut pending = latches.clone();
            while let Some(block) = pending.pop() {
                if blocks.insert(block) {
                    pending.extend(cfg.predecessors(block));
                }
            }
            blocks.sort_by_key(|&block| cfg.number(block));
            let is_innermost = blocks.iter().all(|&block| loops.innermost[block].is_none());
            blocks.iter().for_each(|&block| _ = loops.innermost[block].get_or_insert(loops.inner_first.len()));
            let entry = (entries.len() == 1).then(|| entries[0]);
            loops.inner_first.push(Loop { header, blocks, latches, entry, is_innermost });
        }
        loops
    }

    /// The smallest loop around a block.
    pub fn around(&self, block: Block) -> Option<&Loop> {
        self.innermost[block].map(|index| &self.inner_first[index])
    }

    pub fn headed_by(&self, block: Block) -> Option<&Loop> {
        self.around(block).filter(|found| found.header == block)
    }
}

impl Loop {
    /// The blocks after the header.
    pub fn body(&self) -> impl Iterator<Item = Block> + Clone {
        self.blocks.iter().copied().skip(1)
    }

    pub fn insts<'f>(&self, function: &'f Function) -> impl Iterator<Item = &'f Inst> + Clone {
        self.blocks.iter().flat_map(|&block| &function.blocks[block].insts)
    }

    pub fn size(&self, function: &Function) -> usize {
        size(self.blocks.iter().map(|&block| &function.blocks[block]))
    }

    pub fn at(&self, function: &Function) -> Position {
        function.blocks[self.header].exit_at
    }

    /// Whether it is innermost, has one way back, is left only by a header that just computes its test, and is not known
    /// to make fewer trips than `least`.
    pub fn is_counted(&self, function: &Function, flow: &Flow, least: i64) -> bool {
        self.is_innermost
            && self.latches.len() == 1
            && function.blocks[self.header].insts.iter().all(|inst| function.can_speculate(inst))
            && self.blocks.iter().all(|&block| self.exit_test(function, block).is_some() == (block == self.header))
            && self.max_trips(function, flow, least - 1, |_| true).is_none()
    }

    /// The edges from `from` to the header.
    pub fn edges_from<'f>(&self, function: &'f Function, from: Block) -> impl Iterator<Item = &'f Edge> {
        function.blocks[from].exit.edges().iter().filter(|edge| edge.to == self.header)
    }

    pub fn way_in<'f>(&self, function: &'f Function) -> Option<&'f Edge> {
        self.edges_from(function, self.entry?).next()
    }

    pub fn ways_back<'f>(&self, function: &'f Function) -> impl Iterator<Item = &'f Edge> {
        self.latches.iter().flat_map(|&latch| self.edges_from(function, latch))
    }

    /// The condition of a block's branch if one side leaves the loop, and its value on the side that stays.
    pub fn exit_test(&self, function: &Function, block: Block) -> Option<(Value, bool)> {
        let Terminator::Branch(condition, edges) = &function.blocks[block].exit else { return None };
        let [first_stays, second_stays] = edges.each_ref().map(|edge| self.blocks.contains(&edge.to));
        (first_stays != second_stays).then_some((*condition, first_stays))
    }

    /// The first few tests that open each trip, one straight after another: each block, and its `exit_test`.
    pub fn opening_tests(&self, function: &Function, cfg: &Cfg) -> Vec<(Block, Value, bool)> {
        const MAX_TESTS: usize = 4;
        let test = |block| self.exit_test(function, block).map(|(condition, stays)| (block, condition, stays));
        let next = |&(block, _, stays): &(Block, Value, bool)| {
            let onward = function.blocks[block].exit.edges()[usize::from(!stays)].to;
            cfg.only_predecessor(onward).and_then(|_| test(onward))
        };
        std::iter::successors(test(self.header), next).take(MAX_TESTS).collect()
    }

    pub fn runs_every_trip(&self, cfg: &Cfg, block: Block) -> bool {
        self.latches.iter().all(|&latch| cfg.dominates(block, latch))
    }

    pub fn inductions(&self, function: &Function, definitions: &Definitions) -> Vec<Induction> {
        let Some(way_in) = self.way_in(function) else { return Vec::new() };
        let induction = |(index, &param): (usize, &Value)| {
            let mut next = self.ways_back(function).map(|edge| definitions.split_offset(function, edge.args[index]));
            let (base, step) = next.next()?;
            let is_steady = base == Some(param) && next.all(|other| other == (base, step));
            is_steady.then_some(Induction { param, index, first: way_in.args[index], step })
        };
        function.blocks[self.header].params.iter().enumerate().filter_map(induction).collect()
    }

    /// The most times that the loop can go back to its header, if constants show that it is at most `limit`. A count
    /// from `x - 1` to `x + 1` is taken only from a comparison that `is_tame` says is far from wrapping.
    pub fn max_trips(
        &self,
        function: &Function,
        Flow { cfg, definitions, .. }: &Flow,
        limit: i64,
        is_tame: impl Fn(Value) -> bool,
    ) -> Option<i64> {
        let inductions = self.inductions(function, definitions);
        // A value's base and offset on the first trip, and its step.
        let progression = |value| {
            let (base, offset) = definitions.split_offset(function, value);
            let Some(induction) = inductions.iter().find(|induction| Some(induction.param) == base) else {
                return (base, offset, 0);
            };
            let (base, first) = definitions.split_offset(function, induction.first);
            (base, first.wrapping_add(offset), induction.step)
        };
        let trips_past = |&block: &Block| {
            let (condition, stays) = self.exit_test(function, block).filter(|_| self.runs_every_trip(cfg, block))?;
            let (op, &[left, right]) = definitions.get(condition)? else { return None };
            let sides = [left, right].map(progression);
            let is_small =
                sides.iter().all(|&(_, first, step)| first.unsigned_abs().max(step.unsigned_abs()) < 1 << 32);
            let base_cancels = || matches!(op, Op::Lt | Op::Le | Op::Eq | Op::Ne) && is_small && is_tame(condition);
            let on = |trip: i64| sides.map(|(_, first, step)| first.wrapping_add(step.wrapping_mul(trip)));
            let is_comparable = sides[0].0 == sides[1].0 && (sides[0].0.is_none() || base_cancels());
            (0..=limit).take_while(|_| is_comparable).find(|&trip| op.evaluate(&on(trip)) == Some(i64::from(!stays)))
        };
        self.blocks.iter().filter_map(trips_past).min()
    }
}
