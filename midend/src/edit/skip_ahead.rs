//! Replaces all the trips that a line loop completes by one fill, count or scan.
//!
//! The loop's body stays, and runs once more, as the trip that leaves the loop or fails a check. So every way out,
//! every value after the loop and every error is still the original's.

use super::{Cursor, FirstTrip, split_edge};
use crate::analysis::{Bound, LineLoop, Stroke, Work};
use crate::ir::*;

pub fn skip_ahead(function: &mut Function, found: &LineLoop) {
    let before = split_edge(function, found.entry, found.header);
    let (params, at) = (function.blocks[found.header].params.clone(), found.position(function));
    let mut starts = function.blocks[before].exit.edges()[0].args.clone();
    let mut first = FirstTrip::new(Cursor::new(function, at), &found.affine);

    let exit_trips: Vec<Value> = found.exits.iter().map(|(.., bound)| first.trips(bound)).collect();
    // A row's check moves out of the loop along the row, so that the loop over the rows can be recognised in turn.
    let is_hoisted = |(check, _): &&(Inst, Bound)| {
        found.affine.is_steady(check.condition()) && !matches!(found.work, Work::Search(_))
    };
    let (hoisted, solved): (Vec<_>, Vec<_>) = found.checks.iter().partition(is_hoisted);
    let check_trips: Vec<Value> = solved.into_iter().map(|(_, bound)| first.trips(bound)).collect();
    let (early, late) = exit_trips.split_at(found.early_test.map_or(exit_trips.len(), |test| test.exits_before));
    // The trip that a late bound ends has tested its cell by then, so the scan takes in that cell too.
    let late = (!late.is_empty()).then(|| first.least(late.iter().copied()));
    let tested = late.map(|late| first.cursor.op_int(Op::Add, late, 1));
    let mut trips = first.least(early.iter().copied().chain(check_trips).chain(tested));
    for (check, _) in hoisted {
        let ways = [first.value(check.condition()), first.cursor.op_int(Op::Eq, trips, 0)];
        let mut args = Values::from_iter([first.cursor.op(Op::Or, &ways)]);
        args.extend(check.args.iter().skip(1).map(|&shown| first.value(shown)));
        first.cursor.insts.push(Inst { args, ..check.clone() });
    }

    match &found.work {
        Work::Fill(strokes) => {
            for &stroke in strokes {
                let (region, slant) = swept(&mut first, stroke, trips);
                first.cursor.act(Op::Fill(slant), &region.args());
            }
        }
        Work::Count(counters) => {
            for counter in counters {
                let (region, slant) = swept(&mut first, counter.stroke, trips);
                let holding = first.cursor.op(Op::Query(Query::Count, slant), &region.args());
                let counted = if counter.equal { holding } else { first.cursor.op(Op::Sub, &[trips, holding]) };
                let index = params.iter().position(|&param| param == counter.param).expect("a header's parameter");
                starts[index] = first.cursor.op(Op::Add, &[starts[index], counted]);
            }
        }
        Work::Search(tests) => {
            let scan = |&(stroke, equal): &(Stroke, bool)| {
                let [row, column, content] =
                    [stroke.row, stroke.column, stroke.content].map(|value| first.value(value));
                first.cursor.op(Op::Scan(stroke.scan(equal)), &[stroke.matrix, row, column, trips, content])
            };
            let lengths: Vec<Value> = tests.iter().map(scan).collect();
            trips = first.least(lengths);
        }
    }

    let mut cursor = first.cursor;
    let last_cell_passes = late.map(|late| cursor.op(Op::Lt, &[late, trips]));
    if let Some((late, passes)) = late.zip(last_cell_passes) {
        trips = cursor.op(Op::Select, &[passes, late, trips]);
    }
    for (&param, start) in params.iter().zip(&mut starts) {
        if let Some(step) = found.affine.step(param) {
            let distance = cursor.op_int(Op::Mul, trips, step);
            *start = cursor.op(Op::Add, &[*start, distance]);
        }
    }
    restate_exits(&mut cursor, found, trips, exit_trips);
    if let Some(passes) = last_cell_passes {
        restate_early_test(&mut cursor, found, passes);
    }
    cursor.finish(before, Terminator::Jump(Edge { to: found.header, args: starts }));
    let back = split_edge(function, found.latch, found.header);
    function.blocks[back].exit = Terminator::Unreachable;
}

/// Says each bound as "the trips made are fewer than it allows", and makes one test of neighbours that leave the same
/// way. A lone bound is then seen to fail, and a search that only wants a yes or a no is seen to be a query.
fn restate_exits(cursor: &mut Cursor, found: &LineLoop, trips: Value, mut allowed: Vec<Value>) {
    let ways = |function: &Function, index: usize| ways(function, (found.exits[index].0, found.exits[index].1));
    for (index, &(block, stays, _)) in found.exits.iter().enumerate().rev() {
        let function = &*cursor.function;
        let is_pure = function.blocks[block].insts.iter().all(|inst| function.can_speculate(inst));
        let follows = |earlier| {
            let [onward, out] = ways(function, earlier);
            onward.to == block && out == ways(function, index)[1]
        };
        let holds = if is_pure && index.checked_sub(1).is_some_and(follows) {
            allowed[index - 1] = cursor.op(Op::Min, &allowed[index - 1..=index]);
            cursor.function.bool(true)
        } else {
            cursor.op(Op::Lt, &[trips, allowed[index]])
        };
        stay_if(cursor, (block, stays), holds);
    }
}

/// The last trip's cell passes only if the bounds before it hold, so those that leave the same way become one test with
/// it. Whether a walk ends at the edge or at a piece is then no branch to mispredict.
fn restate_early_test(cursor: &mut Cursor, found: &LineLoop, passes: Value) {
    let Some(test) = found.early_test else { return };
    let mut first = (test.block, test.stays);
    for &(block, stays, _) in found.exits[..test.exits_before].iter().rev() {
        let (function, [onward, out]) = (&*cursor.function, ways(cursor.function, (block, stays)));
        let is_quiet = function.blocks[first.0].insts.iter().all(|inst| inst.op.effect() != Effect::Acts);
        if onward.to != first.0 || out != ways(function, first)[1] || !is_quiet {
            break;
        }
        let always = cursor.function.bool(true);
        stay_if(cursor, std::mem::replace(&mut first, (block, stays)), always);
    }
    stay_if(cursor, first, passes);
}

/// The edge that stays in the loop, and the one that leaves.
fn ways(function: &Function, (block, stays): (Block, bool)) -> [Edge; 2] {
    [stays, !stays].map(|truth| function.blocks[block].exit.edges()[usize::from(!truth)].clone())
}

fn stay_if(cursor: &mut Cursor, (block, stays): (Block, bool), holds: Value) {
    let restated = cursor.is(holds, stays);
    if let Terminator::Branch(condition, _) = &mut cursor.function.blocks[block].exit {
        *condition = restated;
    }
}

fn swept(first: &mut FirstTrip, stroke: Stroke, trips: Value) -> (Region, Slant) {
    let [row, column, content] = [stroke.row, stroke.column, stroke.content].map(|value| first.value(value));
    let breadth = stroke.breadth.map(|breadth| first.value(breadth));
    first.cursor.swept(Stroke { row, column, breadth, content, ..stroke }, trips)
}

impl Cursor<'_> {
    /// The region that a stroke covers in so many trips.
    pub fn swept(&mut self, stroke: Stroke, trips: Value) -> (Region, Slant) {
        let Stroke { matrix, mut row, mut column, breadth, content, down, right } = stroke;
        if (down, right) < (0, 0) {
            // The region starts where the stroke ends.
            let last = self.op_int(Op::Add, trips, -1);
            for (start, step) in [(&mut row, down), (&mut column, right)] {
                let distance = self.op_int(Op::Mul, last, step);
                *start = self.op(Op::Add, &[*start, distance]);
            }
        }
        let breadth = breadth.unwrap_or(self.int(1));
        let (height, width) = if down == 0 { (breadth, trips) } else { (trips, breadth) };
        let slant = [Slant::Left, Slant::None, Slant::Right][(down * right + 1) as usize];
        (Region { matrix, row, column, height, width, content }, slant)
    }
}
