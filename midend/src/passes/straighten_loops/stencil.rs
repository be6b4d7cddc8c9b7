//! Recognises a loop that is safe to run without branches, and whose trips do not depend on one another.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::{Access, Affine, Cfg, Definitions, Effects, Loop, Loops, Ranges, size, use_counts};
use crate::ir::*;

const MAX_LOOP: usize = 250;
/// A shorter loop fills no vector.
const MIN_TRIPS: i64 = 8;

pub struct Surroundings<'a> {
    pub id: FuncId,
    pub function: &'a Function,
    pub strings: &'a Strings,
    pub cfg: &'a Cfg,
    pub definitions: &'a Definitions,
    pub loops: &'a Loops,
    pub ranges: &'a Ranges,
    pub effects: &'a Effects,
    pub is_recursive: bool,
}

pub struct Stencil<'l> {
    pub found: &'l Loop,
    /// The operands of one of the stores, which are all to one cell.
    pub target: [Value; 3],
    pub may_skip_store: bool,
    /// The loads, by result, that may be outside their matrix. They are only compared.
    pub strays: FxHashSet<Value>,
    /// The loads of neighbours in the matrix that is written, which read a copy of it instead.
    pub from_copy: FxHashSet<Value>,
    /// The edge on which that copy is made.
    pub copy_edge: Option<[Block; 2]>,
}

/// A row or a column, as a base and an offset.
type Coordinate = (Option<Value>, i64);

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
        let Surroundings { id, function, cfg, definitions, .. } = *around;
        let body = || found.blocks.iter().copied().skip(1);
        let insts = || body().flat_map(|block| function.blocks[block].insts.iter().map(move |inst| (block, inst)));
        let is_access = |inst: &Inst| matches!(inst.op, Op::Load | Op::Peek | Op::Store);
        let is_cheap = |inst: &Inst| {
            function.can_speculate(inst) && !matches!(inst.op, Op::StrIsInt | Op::StrToInt | Op::Div | Op::Rem)
        };
        let is_plain = matches!(found.latches[..], [latch] if matches!(function.blocks[latch].exit, Terminator::Jump(_)))
            && size(body().map(|block| &function.blocks[block])) <= MAX_LOOP
            && function.blocks[found.header].insts.iter().all(is_cheap)
            && found.exit_test(function, found.header).is_some()
            && body().all(|block| found.exit_test(function, block).is_none())
            && insts().all(|(_, inst)| is_access(inst) || is_cheap(inst))
            && found.max_trips(function, cfg, definitions, MIN_TRIPS - 1, |_| true).is_none();
        let (_, store) = insts().find(|(_, inst)| inst.op == Op::Store).filter(|_| is_plain)?;
        let affine = Affine::new(function, found, definitions);
        let runs_along = |inst: &Inst| {
            let is_bytes = |layout: Layout| layout.cell.bytes() == 1 && layout.index == Index::None;
            function.ty(inst.args[0]).layout().is_some_and(is_bytes)
                && affine.is_steady(inst.args[1])
                && affine.step(inst.args[2]) == Some(1)
        };
        let accesses: Vec<(Block, &Inst)> = insts().filter(|(_, inst)| is_access(inst)).collect();
        let is_own = |inst: &Inst| inst.args[0] == store.args[0] && around.place(inst) == around.place(store);
        if !accesses.iter().all(|(_, inst)| runs_along(inst) && (inst.op != Op::Store || is_own(inst))) {
            return None;
        }

        let stores = |block: Block| function.blocks[block].insts.iter().any(|inst| inst.op == Op::Store);
        let may_skip_store = can_avoid(function, body().next()?, found.latches[0], stores);
        let is_sure = |&&(block, inst): &&(Block, &Inst)| match inst.op {
            Op::Store => !may_skip_store,
            op => op == Op::Load && found.runs_every_trip(cfg, block),
        };
        let sure: Vec<&Inst> = accesses.iter().filter(is_sure).map(|&(_, inst)| inst).collect();
        let is_inside = |inst: &Inst| [1, 2].into_iter().all(|axis| around.is_within(&sure, inst, axis, 0));
        let compared = around.only_comparisons(insts().map(|(_, inst)| inst));
        let (mut strays, mut from_copy, mut has_stored) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
        for &(block, inst) in &accesses {
            let Some(&loaded) = inst.results.first() else {
                has_stored.push(block);
                continue;
            };
            if !is_inside(inst) {
                let is_beside = around.is_within(&sure, inst, 2, MAX_STRAY);
                (is_beside && compared.contains_key(&loaded)).then(|| strays.insert(loaded))?;
            }
            if is_own(inst) {
                // The one store comes last, so a load after a store would miss it.
                let is_after = |&stored: &Block| can_avoid(function, stored, block, |met| met == found.header);
                (!has_stored.iter().any(is_after)).then_some(())?;
            } else if around.effects.may_alias(id, function, inst.args[0], store.args[0]) {
                let is_unchanged = |&sought: &Value| around.stores_leave_alone(&accesses, sought);
                (inst.args[0] == store.args[0] && compared.get(&loaded)?.iter().all(is_unchanged))
                    .then(|| from_copy.insert(loaded))?;
            }
        }
        let copy_edge = if from_copy.is_empty() { None } else { Some(around.copy_edge(found, store.args[0])?) };
        let gains = found.blocks.len() > 2 || !strays.is_empty() || copy_edge.is_some();
        let target = [store.args[0], store.args[1], store.args[2]];
        (gains && is_inside(store)).then_some(Stencil { found, target, may_skip_store, strays, from_copy, copy_edge })
    }
}

impl Surroundings<'_> {
    fn place(&self, access: &Inst) -> [Coordinate; 2] {
        [1, 2].map(|axis| self.definitions.split_offset(self.function, access.args[axis]))
    }

    /// Whether an access's row or column is at most `slack` outside its matrix, given the accesses that every trip makes.
    fn is_within(&self, sure: &[&Inst], access: &Inst, axis: usize, slack: i64) -> bool {
        let fixed_shape = |matrix| self.function.ty(matrix).layout().filter(|layout| layout.inline)?.shape;
        let shape = fixed_shape(access.args[0]);
        let is_alike =
            |other: &&&Inst| other.args[0] == access.args[0] || shape.is_some() && fixed_shape(other.args[0]) == shape;
        let used = sure.iter().filter(is_alike).map(|other| other.args[axis]);
        !self.definitions.gaps(self.function, access.args[axis], used).intersect(Range::new(-slack, slack)).is_empty()
    }

    /// For each load that is used for nothing else, what it is compared with.
    fn only_comparisons<'i>(&self, insts: impl Iterator<Item = &'i Inst>) -> FxHashMap<Value, Vec<Value>> {
        let is_load = |value| matches!(self.definitions.get(value), Some((Op::Load | Op::Peek, _)));
        let mut compared = FxHashMap::<Value, Vec<Value>>::default();
        for inst in insts.filter(|inst| matches!(inst.op, Op::Eq | Op::Ne) && is_load(inst.args[0])) {
            compared.entry(inst.args[0]).or_default().push(inst.args[1]);
        }
        let uses = use_counts(self.function);
        compared.retain(|&loaded, others| others.len() == uses[loaded] as usize);
        compared
    }

    /// Whether no store writes this content, or writes over it.
    fn stores_leave_alone(&self, accesses: &[(Block, &Inst)], content: Value) -> bool {
        let Some(Constant::Str(literal)) = self.function.as_constant(content) else { return false };
        let (word, is_a_number) = (self.strings.word(literal), parse_int(self.strings.text(literal)).is_some());
        let differs = |value| {
            let is_number = self.definitions.operands::<1>(value, Op::IntToStr).is_some();
            (is_number && !is_a_number) || !self.ranges.of(self.id, value).contains(word)
        };
        accesses.iter().filter(|(_, inst)| inst.op == Op::Store).all(|&(block, store)| {
            let is_its_cell = |cell| {
                let is_it = |load: &Inst| load.results[..] == [cell] && load.args[0] == store.args[0];
                accesses.iter().any(|(_, load)| is_it(load) && self.place(load) == self.place(store))
            };
            let above = std::iter::successors(Some(block), |&block| self.cfg.dominator(block));
            let conditions = above.filter_map(|block| self.cfg.condition_on_entry(self.function, block));
            let mut tests = conditions.flat_map(|(condition, truth)| self.definitions.comparisons(condition, truth));
            let rules_it_out = |(op, [cell, other], truth): (Op, [Value; 2], bool)| match (op, truth) {
                (Op::Eq, true) | (Op::Ne, false) => is_its_cell(cell) && differs(other),
                (Op::Eq, false) | (Op::Ne, true) => is_its_cell(cell) && other == content,
                _ => false,
            };
            differs(store.args[3]) && tests.any(rules_it_out)
        })
    }

    /// The way into the loop over the rows, if nothing else in that writes the matrix and a copy needs no allocation.
    fn copy_edge(&self, found: &Loop, matrix: Value) -> Option<[Block; 2]> {
        let outer = self.loops.around(found.entry?).filter(|outer| outer.blocks.contains(&found.header))?;
        let others = outer.blocks.iter().filter(|block| !found.blocks.contains(*block));
        let mut insts = others.flat_map(|&block| &self.function.blocks[block].insts);
        let is_written = insts.any(|inst| self.effects.on_matrix(Access::Writes, self.id, self.function, inst, matrix));
        let has_room = !self.is_recursive && self.function.ty(matrix).layout()?.inline;
        (has_room && !is_written).then_some([outer.entry?, outer.header])
    }
}
