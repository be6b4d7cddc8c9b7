//! Recognises a loop that is safe to run without branches, and whose trips do not depend on one another.

use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::{Access, Affine, Effects, Flow, Loop, Ranges};
use crate::cost;
use crate::ir::*;

/// A shorter loop fills no vector.
const MIN_TRIPS: i64 = 8;

pub struct Surroundings<'a> {
    pub id: FuncId,
    pub function: &'a Function,
    pub strings: &'a Strings,
    pub flow: &'a Flow,
    pub uses: SecondaryMap<Value, u32>,
    pub ranges: &'a Ranges,
    pub effects: &'a Effects,
    pub is_recursive: bool,
}

pub struct Stencil<'l> {
    pub found: &'l Loop,
    /// The matrix of the stores, which are all to one cell.
    pub target: Value,
    pub may_skip_store: bool,
    /// The loads, by result, that may be outside their matrix. They are only compared.
    pub strays: FxHashSet<Value>,
    /// The loads of neighbours in the matrix that is written, which read a copy of it instead.
    pub from_copy: FxHashSet<Value>,
    /// The edge on which that copy is made.
    pub copy_edge: Option<[Block; 2]>,
}

/// Whether a way leads from `from` to `to` that meets no block that `blocks`.
fn can_avoid(function: &Function, from: Block, to: Block, blocks: impl Fn(Block) -> bool) -> bool {
    let (mut pending, mut seen) = (vec![from], FxHashSet::default());
    while let Some(block) = pending.pop() {
        if !blocks(block) && seen.insert(block) {
            if block == to {
                return true;
            }
            pending.extend(function.blocks[block].exit.edges().iter().map(|edge| edge.to));
        }
    }
    false
}

impl<'l> Stencil<'l> {
    pub fn new(around: &Surroundings, found: &'l Loop) -> Option<Self> {
        let Surroundings { id, function, flow: flow @ Flow { cfg, definitions, .. }, .. } = *around;
        let insts =
            || found.body().flat_map(|block| function.blocks[block].insts.iter().map(move |inst| (block, inst)));
        let is_access = |inst: &Inst| matches!(inst.op, Op::Load | Op::Peek | Op::Store);
        let is_cheap = |inst: &Inst| {
            function.can_speculate(inst) && !matches!(inst.op, Op::StrIsInt | Op::StrToInt | Op::Div | Op::Rem)
        };
        let is_plain = found.is_counted(function, flow, MIN_TRIPS)
            && matches!(function.blocks[found.latches[0]].exit, Terminator::Jump(_))
            && found.size(function) <= cost::LARGE
            && function.blocks[found.header].insts.iter().all(is_cheap)
            && insts().all(|(_, inst)| is_access(inst) || is_cheap(inst));
        let (_, store) = insts().find(|(_, inst)| inst.op == Op::Store).filter(|_| is_plain)?;
        let affine = Affine::new(function, found, definitions);
        let runs_along = |inst: &Inst| {
            let is_bytes = |layout: Layout| layout.cell.bytes() == 1 && layout.index == Index::None;
            function.layout(inst.matrix()).is_some_and(is_bytes)
                && affine.is_steady(inst.cell().row())
                && affine.step(inst.cell().column()) == Some(1)
        };
        let accesses: Vec<(Block, &Inst)> = insts().filter(|(_, inst)| is_access(inst)).collect();
        let is_own = |inst: &Inst| around.is_same_cell(inst, store);
        if !accesses.iter().all(|(_, inst)| runs_along(inst) && (inst.op != Op::Store || is_own(inst))) {
            return None;
        }

        let stores = |block: Block| function.blocks[block].insts.iter().any(|inst| inst.op == Op::Store);
        let may_skip_store = can_avoid(function, found.body().next()?, found.latches[0], stores);
        let is_sure = |&&(block, inst): &&(Block, &Inst)| match inst.op {
            Op::Store => !may_skip_store,
            op => op == Op::Load && found.runs_every_trip(cfg, block),
        };
        let sure: Vec<&Inst> = accesses.iter().filter(is_sure).map(|&(_, inst)| inst).collect();
        let is_inside = |inst: &Inst| (0..2).all(|axis| around.is_within(&sure, inst, axis, 0));
        let compared = around.only_comparisons(insts().map(|(_, inst)| inst));
        let (mut strays, mut from_copy, mut has_stored) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
        for &(block, inst) in &accesses {
            let Some(&loaded) = inst.results.first() else {
                has_stored.push(block);
                continue;
            };
            if !is_inside(inst) {
                let is_beside = around.is_within(&sure, inst, 1, MAX_STRAY);
                (is_beside && compared.contains_key(&loaded)).then(|| strays.insert(loaded))?;
            }
            if is_own(inst) {
                // The one store comes last, so a load after a store would miss it.
                let is_after = |&stored: &Block| can_avoid(function, stored, block, |met| met == found.header);
                (!has_stored.iter().any(is_after)).then_some(())?;
            } else if around.effects.may_alias(id, function, inst.matrix(), store.matrix()) {
                let is_unchanged = |&sought: &Value| around.stores_leave_alone(&accesses, sought);
                (inst.matrix() == store.matrix() && compared.get(&loaded)?.iter().all(is_unchanged))
                    .then(|| from_copy.insert(loaded))?;
            }
        }
        let copy_edge = if from_copy.is_empty() { None } else { Some(around.copy_edge(found, store.matrix())?) };
        let gains = found.blocks.len() > 2 || !strays.is_empty() || copy_edge.is_some();
        let target = store.matrix();
        (gains && is_inside(store)).then_some(Stencil { found, target, may_skip_store, strays, from_copy, copy_edge })
    }
}

impl Surroundings<'_> {
    fn is_same_cell(&self, a: &Inst, b: &Inst) -> bool {
        let place = |access| self.flow.definitions.place(self.function, access);
        a.matrix() == b.matrix() && place(a) == place(b)
    }

    /// Whether an access's row or column is at most `slack` outside its matrix, given the accesses that every trip makes.
    fn is_within(&self, sure: &[&Inst], access: &Inst, axis: usize, slack: i64) -> bool {
        let fixed_shape = |matrix| self.function.layout(matrix).filter(|layout| layout.inline)?.shape;
        let shape = fixed_shape(access.matrix());
        let is_alike = |other: &&&Inst| {
            other.matrix() == access.matrix() || shape.is_some() && fixed_shape(other.matrix()) == shape
        };
        let used = sure.iter().filter(is_alike).map(|other| other.cell().place[axis]);
        !self
            .flow
            .definitions
            .gaps(self.function, access.cell().place[axis], used)
            .intersect(Range::new(-slack, slack))
            .is_empty()
    }

    /// For each load that is used for nothing else, what it is compared with.
    fn only_comparisons<'i>(&self, insts: impl Iterator<Item = &'i Inst>) -> FxHashMap<Value, Vec<Value>> {
        let is_load = |value| matches!(self.flow.definitions.get(value), Some((Op::Load | Op::Peek, _)));
        let mut compared = FxHashMap::<Value, Vec<Value>>::default();
        let comparisons = insts.filter(|inst| matches!(inst.op, Op::Eq | Op::Ne)).map(Inst::operands);
        for [loaded, other] in comparisons.filter(|&[loaded, _]| is_load(loaded)) {
            compared.entry(loaded).or_default().push(other);
        }
        compared.retain(|&loaded, others| others.len() == self.uses[loaded] as usize);
        compared
    }

    /// Whether no store writes this content, or writes over it.
    fn stores_leave_alone(&self, accesses: &[(Block, &Inst)], content: Value) -> bool {
        let Some(literal) = self.function.as_literal(content) else { return false };
        let (word, is_a_number) = (self.strings.word(literal), parse_int(self.strings.text(literal)).is_some());
        let differs = |value| {
            let is_number = self.flow.definitions.operands::<1>(value, Op::IntToStr).is_some();
            (is_number && !is_a_number) || !self.ranges.of(self.id, value).contains(word)
        };
        accesses.iter().filter(|(_, inst)| inst.op == Op::Store).all(|&(block, store)| {
            let is_its_cell =
                |cell| accesses.iter().any(|(_, load)| load.results[..] == [cell] && self.is_same_cell(load, store));
            let above = std::iter::successors(Some(block), |&block| self.flow.cfg.dominator(block));
            let conditions = above.filter_map(|block| self.flow.cfg.condition_on_entry(self.function, block));
            let mut tests =
                conditions.flat_map(|(condition, truth)| self.flow.definitions.comparisons(condition, truth));
            let rules_it_out = |(op, [cell, other], truth): (Op, [Value; 2], bool)| match (op, truth) {
                (Op::Eq, true) | (Op::Ne, false) => is_its_cell(cell) && differs(other),
                (Op::Eq, false) | (Op::Ne, true) => is_its_cell(cell) && other == content,
                _ => false,
            };
            differs(store.content()) && tests.any(rules_it_out)
        })
    }

    /// The way into the loop over the rows, if nothing else in that writes the matrix and a copy needs no allocation.
    fn copy_edge(&self, found: &Loop, matrix: Value) -> Option<[Block; 2]> {
        let outer = self.flow.loops.around(found.entry?).filter(|outer| outer.blocks.contains(&found.header))?;
        let others = outer.blocks.iter().filter(|block| !found.blocks.contains(*block));
        let mut insts = others.flat_map(|&block| &self.function.blocks[block].insts);
        let is_written = insts.any(|inst| self.effects.on_matrix(Access::Writes, self.id, self.function, inst, matrix));
        let has_room = !self.is_recursive && self.function.layout(matrix)?.inline;
        (has_room && !is_written).then_some([outer.entry?, outer.header])
    }
}
