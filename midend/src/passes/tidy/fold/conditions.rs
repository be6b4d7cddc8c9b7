//! Identities of comparisons, logic and selections.

use super::Folder;
use crate::ir::{Op, Type, Value};

impl Folder<'_> {
    pub(super) fn condition(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        match (op, args) {
            (Op::Select, &[condition, yes, no]) => self.select(condition, yes, no),
            (Op::And | Op::Or | Op::Xor, &[a, b]) => self.logic(op, a, b),
            (Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Below, &[a, b]) => self.compare(op, a, b),
            _ => None,
        }
    }

    fn logic(&mut self, op: Op, a: Value, b: Value) -> Option<Value> {
        let all_ones = if self.function.ty(a) == Type::Bool { 1 } else { -1 };
        Some(match (op, self.function.as_int(b)) {
            (Op::Xor, _) if a == b => self.function.zero(self.function.ty(a)),
            _ if a == b => a,
            (Op::And, Some(0)) => b,
            (Op::Or | Op::Xor, Some(0)) => a,
            (Op::And, Some(constant)) if constant == all_ones => a,
            (Op::Or, Some(constant)) if constant == all_ones => b,
            (Op::Xor, Some(constant)) if constant == all_ones => match self.definitions.get(a)? {
                (Op::Xor, &[inner, flip]) if flip == b => inner,
                (comparison, &[left, right]) => {
                    let (opposite, sides) = comparison.opposite([left, right])?;
                    self.op(opposite, &sides)
                }
                _ => return None,
            },
            _ => return None,
        })
    }

    fn compare(&mut self, op: Op, a: Value, b: Value) -> Option<Value> {
        if a == b {
            return Some(self.function.bool(matches!(op, Op::Eq | Op::Le)));
        }
        let is_equality = matches!(op, Op::Eq | Op::Ne);
        if is_equality && !self.function.is_computed(a) && !self.function.is_computed(b) {
            return Some(self.function.bool(op == Op::Ne));
        }
        if self.function.is_computed(b) {
            return None;
        }
        let (condition, arms) = match self.definitions.get(a) {
            _ if self.function.ty(a) == Type::Bool => (a, [true, false].map(|truth| self.function.bool(truth))),
            Some((Op::BoolToInt, &[condition])) => (condition, [1, 0].map(|int| self.int(int))),
            Some((Op::Select, &[condition, yes, no]))
                if !self.function.is_computed(yes) && !self.function.is_computed(no) =>
            {
                (condition, [yes, no])
            }
            _ => return None,
        };
        let [yes, no] = arms.map(|arm| self.op(op, &[arm, b]));
        Some(self.op(Op::Select, &[condition, yes, no]))
    }

    fn select(&mut self, condition: Value, yes: Value, no: Value) -> Option<Value> {
        if let Some(truth) = self.function.as_int(condition) {
            return Some(if truth != 0 { yes } else { no });
        }
        match (self.function.ty(yes), self.function.as_int(yes), self.function.as_int(no)) {
            _ if yes == no => Some(yes),
            (Type::Bool, Some(1), _) => Some(self.op(Op::Or, &[condition, no])),
            (Type::Bool, _, Some(0)) => Some(self.op(Op::And, &[condition, yes])),
            (Type::Bool, Some(0), _) | (Type::Bool, _, Some(1)) => {
                let opposite = self.not(condition);
                Some(self.op(Op::Select, &[opposite, no, yes]))
            }
            (Type::Int, ..) => self.select_int(condition, yes, no),
            _ => None,
        }
    }

    /// `if c { n = n + 1 }` adds the condition itself.
    fn select_int(&mut self, condition: Value, yes: Value, no: Value) -> Option<Value> {
        let ((base, if_yes), (other_base, if_no)) = (self.split(yes), self.split(no));
        // A step that is guarded by a test of the same value, as in a clamp, has its range only as it stands.
        let tested = self.definitions.comparisons(condition, true).into_iter().flat_map(|(_, sides, _)| sides);
        if base != other_base || (base.is_some() && tested.into_iter().any(|side| self.split(side).0 == base)) {
            return None;
        }
        let (counted, least) = match if_yes.wrapping_sub(if_no) {
            1 => (condition, no),
            -1 => (self.not(condition), yes),
            _ => return None,
        };
        let one_or_none = self.op(Op::BoolToInt, &[counted]);
        Some(self.op(Op::Add, &[least, one_or_none]))
    }
}
