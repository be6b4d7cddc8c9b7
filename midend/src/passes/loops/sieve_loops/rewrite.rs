//! Makes a sweep run only the trips that its sieve lets through.
//!
//! Two new blocks take what the outer header takes, with something else in the counter's place. `look` has the lanes that
//! remain, or a stretch's start, and works out the sieve. `next` has the lanes that are pending, and starts the first.

use super::plan::Plan;
use super::sweep::{Kind, Sweep, Table};
use crate::edit::{Cursor, split_edge};
use crate::ir::*;

struct Rewriter<'a> {
    sweep: &'a Sweep<'a>,
    plan: &'a Plan,
    at: Position,
    look: Block,
    next: Block,
    /// What `look` has for a counter.
    start: Value,
    pending: Value,
}

pub fn apply(function: &mut Function, sweep: &Sweep, plan: &Plan) {
    let types = function.param_types(sweep.outer.header);
    let at = sweep.inner.at(function);
    let [look, next] = [(); 2].map(|()| function.add_block(&types));
    let [start, pending] = [look, next].map(|block| function.blocks[block].params[sweep.outer_counter]);
    let rewriter = Rewriter { sweep, plan, at, look, next, start, pending };
    rewriter.lead_in(function);
    let looks_again = rewriter.write_look(function);
    rewriter.write_next(function);
    rewriter.lead_back(function, looks_again);
}

impl Rewriter<'_> {
    /// An edge whose arguments are `carried`, with `counter` in the counter's place.
    fn edge(&self, to: Block, carried: &[Value], counter: Value) -> Edge {
        let mut edge = Edge::new(to, carried);
        edge.args[self.sweep.outer_counter] = counter;
        edge
    }

    fn is_stretch(&self) -> bool {
        matches!(self.sweep.kind, Kind::Stretch)
    }

    fn lead_in(&self, function: &mut Function) {
        let (outer, all) = (self.sweep.outer, function.int(self.sweep.lanes as i64));
        let before = split_edge(function, outer.entry.expect("one way in"), outer.header);
        let args = function.blocks[before].exit.edges()[0].args.clone();
        let start = if self.is_stretch() { args[self.sweep.outer_counter] } else { all };
        function.blocks[before].exit = Terminator::Jump(self.edge(self.look, &args, start));
    }

    /// Gives whether the sieve is to be worked out again after a trip.
    fn write_look(&self, function: &mut Function) -> Value {
        let (own, outer) =
            (function.blocks[self.look].params.clone(), function.blocks[self.sweep.outer.header].params.clone());
        let mut cursor = Cursor::new(function, self.at);
        let rename = |value| outer.iter().position(|&param| param == value).map_or(value, |index| own[index]);
        let sieve = self.plan.formula.emit(&mut cursor, self.plan.sieve, rename);
        let remaining = if self.is_stretch() { cursor.int(self.sweep.lanes as i64) } else { self.start };
        let mut pending = cursor.op(Op::And, &[sieve, remaining]);
        let mut looks_again = cursor.function.bool(false);
        if let Some(most) = self.plan.max_relooks {
            let busy = cursor.op(Op::CountOnes, &[pending]);
            looks_again = cursor.op_int(Op::Le, busy, most);
        }
        if self.is_stretch() {
            // The last lane always runs, so that the loop's own step and test lead to the next stretch.
            pending = cursor.op_int(Op::Or, pending, 1 << self.sweep.lanes.ilog2());
        }
        cursor.finish(self.look, Terminator::Jump(self.edge(self.next, &own, pending)));
        looks_again
    }

    fn lane(&self, cursor: &mut Cursor) -> Value {
        let lane = cursor.op(Op::TrailingZeros, &[self.pending]);
        cursor.op_int(Op::And, lane, 63)
    }

    fn pick(&self, cursor: &mut Cursor, table: &Table) -> Value {
        let mut args = vec![self.lane(cursor)];
        args.extend(table.map(|entry| cursor.int(entry)));
        cursor.op(Op::Pick, &args)
    }

    fn write_next(&self, function: &mut Function) {
        let (sweep, own, trip) = (self.sweep, function.blocks[self.next].params.clone(), function.add_block(&[]));
        let mut cursor = Cursor::new(function, self.at);
        let counter = if let Kind::Board { rows, .. } = &sweep.kind {
            self.pick(&mut cursor, rows)
        } else {
            let first = if self.is_stretch() { self.start } else { cursor.int(sweep.columns[0]) };
            let lane = self.lane(&mut cursor);
            cursor.op(Op::Add, &[lane, first])
        };
        cursor.finish(trip, Terminator::Jump(self.edge(sweep.outer.header, &own, counter)));

        let mut cursor = Cursor::new(function, self.at);
        let exit = match sweep.kind {
            Kind::Stretch => Terminator::Jump(Edge::new(trip, &[])),
            Kind::Row { end } | Kind::Board { end, .. } => {
                let (any, end) = (cursor.op_int(Op::Ne, self.pending, 0), cursor.int(end));
                Terminator::Branch(any, [Edge::new(trip, &[]), self.edge(sweep.outer.header, &own, end)])
            }
        };
        cursor.finish(self.next, exit);

        if let Kind::Board { .. } = sweep.kind {
            let before = split_edge(function, sweep.inner.entry.expect("one way in"), sweep.inner.header);
            let mut edge = function.blocks[before].exit.edges()[0].clone();
            let mut cursor = Cursor::new(function, self.at);
            edge.args[sweep.inner_counter] = self.pick(&mut cursor, &sweep.columns);
            cursor.finish(before, Terminator::Jump(edge));
            let never = split_edge(function, sweep.outer.latches[0], sweep.outer.header);
            function.blocks[never].exit = Terminator::Unreachable;
        }
    }

    fn lead_back(&self, function: &mut Function, looks_again: Value) {
        let sweep = self.sweep;
        let back = split_edge(function, sweep.inner.latches[0], sweep.inner.header);
        let args = function.blocks[back].exit.edges()[0].args.clone();
        let unchanged = function.blocks[self.next].params.iter();
        let carried: Values = sweep
            .carriers
            .iter()
            .zip(unchanged)
            .map(|(carrier, &same)| carrier.map_or(same, |index| args[index]))
            .collect();
        let mut cursor = Cursor::new(function, self.at);
        let less = cursor.op_int(Op::Add, self.pending, -1);
        let done = cursor.op(Op::Xor, &[self.pending, less]);
        let above = cursor.op_int(Op::Xor, done, -1);
        let remaining = cursor.op_int(Op::And, above, sweep.lanes as i64);
        // On a board too crowded to look again, every trip runs.
        let rest = if self.plan.max_relooks.is_some() { remaining } else { cursor.op(Op::And, &[self.pending, less]) };
        let (looks, start) = if self.is_stretch() {
            let is_over = cursor.op_int(Op::Eq, rest, 0);
            (cursor.op(Op::Or, &[looks_again, is_over]), args[sweep.inner_counter])
        } else {
            (looks_again, remaining)
        };
        let edges = [self.edge(self.look, &carried, start), self.edge(self.next, &carried, rest)];
        cursor.finish(back, Terminator::Branch(looks, edges));
    }
}
