//! Code before a loop that works out its first trip, and how many trips its bounds allow.

use rustc_hash::FxHashMap;

use super::Cursor;
use crate::analysis::{Affine, Bound, Origin};
use crate::ir::{Op, Value};

/// More trips than any run can make.
const ENDLESS: i64 = 1 << 60;

pub struct FirstTrip<'a, 'f> {
    pub cursor: Cursor<'f>,
    affine: &'a Affine,
    copies: FxHashMap<Value, Value>,
}

impl<'a, 'f> FirstTrip<'a, 'f> {
    pub fn new(cursor: Cursor<'f>, affine: &'a Affine) -> Self {
        FirstTrip { cursor, affine, copies: FxHashMap::default() }
    }

    /// A value that has a step, as it is on the first trip.
    pub fn value(&mut self, value: Value) -> Value {
        if let Some(&copy) = self.copies.get(&value) {
            return copy;
        }
        let copy = match self.affine.origin(value) {
            None => value,
            Some(Origin::Value(first)) => *first,
            Some(Origin::Inst(op, args)) => self.apply(*op, args),
        };
        self.copies.insert(value, copy);
        copy
    }

    fn apply(&mut self, op: Op, args: &[Value]) -> Value {
        let args: Vec<Value> = args.iter().map(|&arg| self.value(arg)).collect();
        self.cursor.op(op, &args)
    }

    /// The number of the first trip on which the bound fails, from 0.
    pub fn trips(&mut self, bound: &Bound) -> Value {
        let (none, endless) = (self.cursor.int(0), self.cursor.int(ENDLESS));
        match *bound {
            Bound::Steady { condition, wanted } => {
                let first = self.value(condition);
                self.all_or_none(first, wanted)
            }
            Bound::Opening { op, sides, wanted } => {
                let first = self.apply(op, &sides);
                self.all_or_none(first, wanted)
            }
            Bound::Closing { low, high, strict, is_tame } => {
                let gap = self.apply(Op::Sub, &[high, low]);
                let trips = self.cursor.op_int(Op::Add, gap, i64::from(!strict));
                if is_tame {
                    return self.cursor.op(Op::Max, &[trips, none]);
                }
                let (is_near, starts) = (self.cursor.op(Op::Below, &[gap, endless]), self.apply(Op::Le, &[low, high]));
                let trips = self.cursor.op(Op::Select, &[is_near, trips, endless]);
                self.cursor.op(Op::Select, &[starts, trips, none])
            }
            Bound::Apart { behind, ahead } => {
                let gap = self.apply(Op::Sub, &[ahead, behind]);
                let is_near = self.cursor.op(Op::Below, &[gap, endless]);
                self.cursor.op(Op::Select, &[is_near, gap, endless])
            }
            Bound::Index { index, size, rises } => {
                let (starts, first) = (self.apply(Op::Below, &[index, size]), self.value(index));
                let trips =
                    if rises { self.apply(Op::Sub, &[size, index]) } else { self.cursor.op_int(Op::Add, first, 1) };
                self.cursor.op(Op::Select, &[starts, trips, none])
            }
            Bound::Unless(excuse, ref bound) => {
                let (excuse, trips) = (self.value(excuse), self.trips(bound));
                self.cursor.op(Op::Select, &[excuse, endless, trips])
            }
        }
    }

    fn all_or_none(&mut self, condition: Value, wanted: bool) -> Value {
        let args = [self.cursor.is(condition, wanted), self.cursor.int(ENDLESS), self.cursor.int(0)];
        self.cursor.op(Op::Select, &args)
    }

    pub fn least(&mut self, counts: impl IntoIterator<Item = Value>) -> Value {
        let least = counts.into_iter().reduce(|a, b| self.cursor.op(Op::Min, &[a, b]));
        least.unwrap_or_else(|| self.cursor.int(ENDLESS))
    }
}
