//! Recognises a loop that only walks along a line of cells, or of rows, to fill, count or search them.
//!
//! Its body is one path, with any number of ways out. Each way out, and each check, is either a bound that can be
//! solved or a test of the cell.

use std::cell::LazyCell;

use super::{Affine, Bound, Definitions, Flow, Loop, Ranges, steering_values};
use crate::cost;
use crate::ir::*;

pub struct LineLoop {
    pub header: Block,
    pub entry: Block,
    pub latch: Block,
    pub affine: Affine,
    /// The blocks that leave the loop unless a bound holds, with the value of the condition that stays.
    pub exits: Vec<(Block, bool, Bound)>,
    pub checks: Vec<(Inst, Bound)>,
    pub work: Work,
    pub early_test: Option<EarlyTest>,
}

/// The one test of the cell in a search, if bounds come after it but no checks do.
#[derive(Clone, Copy)]
pub struct EarlyTest {
    pub block: Block,
    /// The value of the condition that stays in the loop.
    pub stays: bool,
    /// How many of the loop's `exits` come before it.
    pub exits_before: usize,
}

pub enum Work {
    /// Stores, or fills of one row or column.
    Fill(Vec<Stroke>),
    Count(Vec<Counter>),
    /// Each load, and whether the loop goes on while the cell holds the content or while it does not.
    Search(Vec<(Stroke, bool)>),
}

/// What one trip touches, and how that moves.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub matrix: Value,
    pub row: Value,
    pub column: Value,
    /// The cells across the direction of travel. A single cell has none.
    pub breadth: Option<Value>,
    pub content: Value,
    pub down: i64,
    pub right: i64,
}

/// A header's parameter that adds up the cells that hold the content or, unless `equal`, those that do not.
pub struct Counter {
    pub param: Value,
    pub stroke: Stroke,
    pub equal: bool,
}

struct Matcher<'a> {
    function: &'a Function,
    definitions: &'a Definitions,
    affine: &'a Affine,
}

impl LineLoop {
    /// Those that are worth replacing.
    pub fn all(id: FuncId, function: &Function, flow: &Flow, ranges: &Ranges) -> Vec<LineLoop> {
        let steers = LazyCell::new(|| steering_values(function, flow));
        let worthwhile = |found: &Loop| {
            let line = LineLoop::new(id, function, found, &flow.definitions, ranges)?;
            let is_short = |stroke: &Stroke| {
                let [rows, _] = ranges.sides(ranges.sets.of(id, stroke.matrix));
                stroke.breadth.is_none() && stroke.down != 0 && rows.hi <= cost::FEW_CELLS
            };
            let pays = match &line.work {
                // A few cells in different rows are stored sooner than a fill of unknown length is set up.
                Work::Fill(strokes) => {
                    !strokes.iter().all(is_short)
                        || found.max_trips(function, flow, cost::FEW_CELLS, |_| true).is_some()
                }
                Work::Count(_) => true,
                Work::Search(_) => !function.blocks[line.header].params.iter().any(|&param| steers[param]),
            };
            pays.then_some(line)
        };
        flow.loops.inner_first.iter().filter_map(worthwhile).collect()
    }

    pub fn new(
        id: FuncId,
        function: &Function,
        found: &Loop,
        definitions: &Definitions,
        ranges: &Ranges,
    ) -> Option<LineLoop> {
        let (header, entry, &[latch]) = (found.header, found.entry?, &found.latches[..]) else { return None };
        let insts = || found.insts(function);
        let is_on_path = |&block: &Block| {
            found.exit_test(function, block).is_some() || matches!(function.blocks[block].exit, Terminator::Jump(_))
        };
        let is_allowed = |inst: &Inst| {
            function.can_speculate(inst)
                || matches!(inst.op, Op::Check(_) | Op::Load | Op::Store | Op::Fill(_) | Op::Query(Query::Count, _))
        };
        if !found.is_innermost || !found.blocks.iter().all(is_on_path) || !insts().all(is_allowed) {
            return None;
        }
        let affine = Affine::new(function, found, definitions);
        let matcher = Matcher { function, definitions, affine: &affine };

        let checked = insts().filter(|inst| inst.is_check());
        let indices: Vec<Value> = checked
            .clone()
            .filter_map(|check| Some(definitions.operands::<2>(check.condition(), Op::Below)?[0]))
            .collect();
        let is_index = |value| indices.iter().any(|&index| matcher.is_near(index, value));
        let bound = |test| affine.bound(test, definitions, &|condition| ranges.operands(id, condition), &is_index);
        let can_hoist = |check: &Inst| check.args[1..].iter().all(|&shown| affine.step(shown).is_some());
        let checks =
            checked.map(|check| Some((check.clone(), bound((check.condition(), true)).filter(|_| can_hoist(check))?)));
        let checks: Vec<(Inst, Bound)> = checks.collect::<Option<_>>()?;

        let (mut exits, mut tests, mut early_test) = (Vec::new(), Vec::new(), None);
        for &block in &found.blocks {
            early_test.take_if(|_| function.blocks[block].insts.iter().any(|inst| inst.is_check()));
            if let Some((condition, stays)) = found.exit_test(function, block) {
                match bound((condition, stays)) {
                    Some(bound) => exits.push((block, stays, bound)),
                    None => {
                        tests.push(matcher.cell_test(condition).map(|(stroke, equal)| (stroke, equal == stays))?);
                        early_test = Some(EarlyTest { block, stays, exits_before: exits.len() });
                    }
                }
            }
        }
        let early_test = early_test.filter(|test| tests.len() == 1 && test.exits_before < exits.len());
        let mut bounds = exits.iter().map(|(.., bound)| bound).chain(checks.iter().map(|(_, bound)| bound));
        if !bounds.any(Bound::always_ends_the_loop) {
            return None;
        }

        let writes = insts().filter(|inst| matches!(inst.op, Op::Store | Op::Fill(_)));
        let writes: Vec<Stroke> =
            writes.map(|inst| matcher.stroke(inst.op, &inst.args, inst.content())).collect::<Option<_>>()?;
        let carried = function.blocks[header].params.iter().zip(&found.edges_from(function, latch).next()?.args);
        let counters = carried
            .filter(|&(&param, _)| affine.step(param).is_none())
            .map(|(&param, &next)| matcher.counter(param, next));
        let counters: Vec<Counter> = counters.collect::<Option<_>>()?;
        let work = match (writes.is_empty(), counters.is_empty(), tests.is_empty()) {
            (false, true, true) => Work::Fill(writes),
            (true, false, true) => Work::Count(counters),
            (true, true, false) => Work::Search(tests),
            _ => return None,
        };
        Some(LineLoop { header, entry, latch, affine, exits, checks, work, early_test })
    }

    pub fn position(&self, function: &Function) -> Position {
        function.blocks[self.header].exit_at
    }
}

impl Stroke {
    pub fn scan(self, equal: bool) -> Scan {
        Scan { down: self.down as i8, right: self.right as i8, equal }
    }
}

impl Matcher<'_> {
    fn is_near(&self, a: Value, b: Value) -> bool {
        let [(a, from_a), (b, from_b)] = [a, b].map(|value| self.definitions.split_offset(self.function, value));
        a == b && from_a.abs_diff(from_b) < 1 << 32
    }

    fn stroke(&self, op: Op, args: &[Value], content: Value) -> Option<Stroke> {
        let Cell { matrix, place: [row, column] } = Cell::of(args);
        let (down, right) = (self.affine.step(row)?, self.affine.step(column)?);
        let is_one = |value| self.function.as_int(value) == Some(1);
        let breadth = match (op, down, right) {
            (_, 0, 0) => return None,
            (Op::Load | Op::Store, -1..=1, -1..=1) => None,
            (Op::Fill(Slant::None) | Op::Query(_, Slant::None), -1 | 1, 0) if is_one(Region::of(args).height) => {
                Some(Region::of(args).width)
            }
            (Op::Fill(Slant::None) | Op::Query(_, Slant::None), 0, -1 | 1) if is_one(Region::of(args).width) => {
                Some(Region::of(args).height)
            }
            _ => return None,
        };
        let is_steady = breadth.into_iter().chain([content]).all(|value| self.affine.is_steady(value));
        is_steady.then_some(Stroke { matrix, row, column, breadth, content, down, right })
    }

    /// A comparison of the current cell, and whether it is for equality.
    fn cell_test(&self, condition: Value) -> Option<(Stroke, bool)> {
        let (op @ (Op::Eq | Op::Ne), &[a, b]) = self.definitions.get(condition)? else { return None };
        let (cell, content) = if self.affine.is_steady(a) { (b, a) } else { (a, b) };
        Some((self.stroke(Op::Load, &self.definitions.operands::<3>(cell, Op::Load)?, content)?, op == Op::Eq))
    }

    fn counter(&self, param: Value, next: Value) -> Option<Counter> {
        let [a, b] = self.definitions.operands(next, Op::Add)?;
        let added = if a == param { b } else { (b == param).then_some(a)? };
        let (stroke, equal) = match self.definitions.get(added)? {
            (Op::BoolToInt, &[condition]) => self.cell_test(condition)?,
            (op @ Op::Query(Query::Count, _), args) => (self.stroke(op, args, Region::of(args).content)?, true),
            _ => return None,
        };
        Some(Counter { param, stroke, equal })
    }
}
