//! The values of a loop that change by a constant on each trip, and the tests whose first failure can be computed.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Definitions, Loop};
use crate::ir::{Function, Inst, Op, Range, Value, Values};

/// A value that starts in here needs over 2^60 trips to wrap, and two of them can be subtracted.
const TAME: Range = Range::signed(62);
/// The longest chain of instructions that is followed.
const MAX_DEPTH: u32 = 32;

pub struct Affine {
    /// Every value that the loop defines, with its progression if it has one.
    defined: FxHashMap<Value, Option<Progression>>,
}

struct Progression {
    step: i64,
    origin: Origin,
    depth: u32,
}

/// How to compute a value as it is on the first trip.
pub enum Origin {
    Value(Value),
    Inst(Op, Values),
}

/// A test that must pass for a trip to complete.
#[derive(Clone)]
pub enum Bound {
    /// A condition that goes on being what is wanted, if it is on the first trip.
    Steady { condition: Value, wanted: bool },
    /// A comparison whose sides move apart, which is as good as steady.
    Opening { op: Op, sides: [Value; 2], wanted: bool },
    /// `low < high`, or `<=` unless `strict`, where the gap closes by one each trip. `is_tame` if it cannot overflow.
    Closing { low: Value, high: Value, strict: bool, is_tame: bool },
    /// `behind != ahead`, where `ahead - behind` falls by one each trip. It is exact in wrapping arithmetic.
    Apart { behind: Value, ahead: Value },
    /// `0 <= index < size`, where the index moves by one.
    Index { index: Value, size: Value, rises: bool },
    /// A steady condition that excuses a bound when it holds.
    Unless(Value, Box<Bound>),
}

impl Bound {
    pub fn always_ends_the_loop(&self) -> bool {
        matches!(self, Bound::Closing { .. } | Bound::Index { .. })
    }
}

impl Affine {
    pub fn new(function: &Function, found: &Loop, definitions: &Definitions) -> Affine {
        let values = found.blocks.iter().flat_map(|&block| function.blocks[block].definitions());
        let mut affine = Affine { defined: values.map(|value| (value, None)).collect() };
        for induction in found.inductions(function, definitions) {
            let progression = Progression { step: induction.step, origin: Origin::Value(induction.first), depth: 0 };
            affine.defined.insert(induction.param, Some(progression));
        }

        let only_reads = found.insts(function).all(|inst| !inst.op.changes_state());
        for inst in found.insts(function) {
            if let Some(progression) = affine.derive(function, inst, only_reads) {
                affine.defined.insert(inst.result(), Some(progression));
            }
        }
        affine
    }

    fn derive(&self, function: &Function, inst: &Inst, only_reads: bool) -> Option<Progression> {
        let depth = inst.args.iter().filter_map(|&arg| Some(self.progression(arg)?.depth + 1)).max().unwrap_or(0);
        // A cell that the loop keeps going back to can be peeked at before it.
        let is_peekable = inst.op == Op::Load && only_reads && function.shape(inst.matrix()).is_some();
        if !(is_peekable || function.can_speculate(inst)) || depth > MAX_DEPTH {
            return None;
        }
        let steps: SmallVec<[i64; 3]> = inst.args.iter().map(|&arg| self.step(arg)).collect::<Option<_>>()?;
        let step = match (inst.op, &steps[..]) {
            _ if steps.iter().all(|&step| step == 0) => 0,
            (Op::Add, &[a, b]) => a.checked_add(b)?,
            (Op::Sub, &[a, b]) => a.checked_sub(b)?,
            (Op::Mul, &[a, 0]) if let [_, factor] = inst.args[..] => a.checked_mul(function.as_int(factor)?)?,
            _ => return None,
        };
        let op = if is_peekable { Op::Peek } else { inst.op };
        Some(Progression { step, origin: Origin::Inst(op, inst.args.clone()), depth })
    }

    fn progression(&self, value: Value) -> Option<&Progression> {
        self.defined.get(&value)?.as_ref()
    }

    /// `None` for a value from outside the loop.
    pub fn origin(&self, value: Value) -> Option<&Origin> {
        Some(&self.progression(value)?.origin)
    }

    pub fn step(&self, value: Value) -> Option<i64> {
        self.defined.get(&value).map_or(Some(0), |known| Some(known.as_ref()?.step))
    }

    pub fn is_steady(&self, value: Value) -> bool {
        self.step(value) == Some(0)
    }

    /// What it takes for `condition` to be `wanted` on each trip. `compared` gives the ranges of a comparison's sides,
    /// and `is_index` tells of values that a trip must find near the inside of a matrix.
    pub fn bound(
        &self,
        (condition, wanted): (Value, bool),
        definitions: &Definitions,
        compared: &impl Fn(Value) -> Option<[Range; 2]>,
        is_index: &impl Fn(Value) -> bool,
    ) -> Option<Bound> {
        if self.is_steady(condition) {
            return Some(Bound::Steady { condition, wanted });
        }
        let (op, &[a, b]) = definitions.get(condition)? else { return None };
        let ranges = compared(condition)?;
        match (op, wanted) {
            (Op::Or, true) => {
                let (excuse, rest) = if self.is_steady(a) { (a, b) } else { (b, a) };
                let is_simple = self.is_steady(excuse) && definitions.operands::<2>(rest, Op::Or).is_none();
                let rest = is_simple.then(|| self.bound((rest, true), definitions, compared, is_index))??;
                Some(Bound::Unless(excuse, Box::new(rest)))
            }
            (Op::Below, true) if self.is_steady(b) && ranges[1].lo >= 0 && matches!(self.step(a)?, -1 | 1) => {
                Some(Bound::Index { index: a, size: b, rises: self.step(a) == Some(1) })
            }
            (Op::Eq, false) | (Op::Ne, true) => match self.step(a)?.checked_sub(self.step(b)?)? {
                1 => Some(Bound::Apart { behind: a, ahead: b }),
                -1 => Some(Bound::Apart { behind: b, ahead: a }),
                _ => None,
            },
            (Op::Lt | Op::Le, _) => {
                let (low, high, strict) = if wanted { (a, b, op == Op::Lt) } else { (b, a, op == Op::Le) };
                let may_wrap = |side, range: Range| !self.is_steady(side) && !range.within(TAME) && !is_index(side);
                let is_tame = ranges.iter().all(|range| range.within(TAME));
                match (self.step(low)?, self.step(high)?) {
                    _ if may_wrap(a, ranges[0]) || may_wrap(b, ranges[1]) => None,
                    (1, 0) | (0, -1) => Some(Bound::Closing { low, high, strict, is_tame }),
                    (-1, 0) | (0, 1) => Some(Bound::Opening { op, sides: [a, b], wanted }),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}
