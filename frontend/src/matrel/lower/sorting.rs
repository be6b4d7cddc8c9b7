//! Lowers `sort` to a merge sort, which is stable, with the comparison of its elements written out.

use midend::{FloatOp, Op, Value};

use super::Lowering;
use super::words::{self, Words};
use crate::lowering::{List, Structured};
use crate::matrel::checked::Type;

impl Lowering<'_> {
    /// Merges runs of 1, 2, 4 and so on from the list to a spare one and back.
    pub(super) fn sorted(&mut self, list: List, element: Type) -> List {
        let builder = &mut self.builder;
        let spare = List::of(builder, list.item, &[]).grow(builder, list.length);
        let [unmerged, merged] = [list, spare].map(|list| builder.variable_with(list.items));
        let [zero, one] = [0, 1].map(|int| builder.int(int));
        self.step_through(one, list.length, |this, run| {
            let from = List { items: this.builder.get(unmerged), ..list };
            this.step_through(zero, list.length, |this, start| {
                let mut end_of_run = |start| {
                    let end = this.builder.op(Op::Add, &[start, run]);
                    this.builder.op(Op::Min, &[end, list.length])
                };
                let middle = end_of_run(start);
                let end = end_of_run(middle);
                let to = List { items: this.builder.get(merged), ..list };
                let items = this.merge(from, to, [start, middle, end], element);
                this.builder.set(merged, items);
                end
            });
            let items = this.builder.get(merged);
            this.builder.set(unmerged, items);
            this.builder.set(merged, from.items);
            this.builder.op_int(Op::Mul, run, 2)
        });
        List { items: self.builder.get(unmerged), ..list }
    }

    /// Gives the items of `to`.
    fn merge(&mut self, from: List, to: List, [start, middle, end]: [Value; 3], element: Type) -> Value {
        let count = self.builder.op(Op::Sub, &[end, start]);
        self.fold(count, &[to.items, start, middle], |this, state, done| {
            let (to, left, right) = (List { items: state[0], ..to }, state[1], state[2]);
            let [has_left, has_right] = [[left, middle], [right, end]].map(|sides| this.builder.op(Op::Lt, &sides));
            let has_both = this.builder.op(Op::And, &[has_left, has_right]);
            let right_is_first = |this: &mut Self| {
                let elements = [right, left].map(|index| from.get(&mut this.builder, index));
                this.sorts_before(element, &elements)
            };
            let takes_right = this.either(has_both, right_is_first, |_| has_right);
            let builder = &mut this.builder;
            let (index, taken) =
                (builder.op(Op::Add, &[start, done]), builder.op(Op::Select, &[takes_right, right, left]));
            let fields = from.get(builder, taken);
            let takes_left = builder.not(takes_right);
            let [left, right] = [(left, takes_left), (right, takes_right)].map(|(next, is_taken)| {
                let step = builder.op(Op::BoolToInt, &[is_taken]);
                builder.op(Op::Add, &[next, step])
            });
            Words::from_slice(&[to.set(builder, index, 0, &fields).items, left, right])
        })[0]
    }

    /// The first part in which the two differ decides.
    fn sorts_before(&mut self, ty: Type, [a, b]: &[Words; 2]) -> Value {
        let leaves = words::leaves(self.shared.program, ty);
        let undecided = self.builder.bool(false);
        leaves.into_iter().zip(a.iter().zip(b)).rfold(undecided, |by_later_parts, (leaf, (&a, &b))| {
            let [is_before, is_after] = [[a, b], [b, a]].map(|sides| self.part_sorts_before(leaf, sides));
            let is_not_after = self.builder.not(is_after);
            let tie_is_before = self.builder.op(Op::And, &[is_not_after, by_later_parts]);
            self.builder.op(Op::Or, &[is_before, tie_is_before])
        })
    }

    fn part_sorts_before(&mut self, ty: Type, [a, b]: [Value; 2]) -> Value {
        if ty != Type::Float {
            return self.precedes(ty, [a, b], false);
        }
        // Every comparison with `nan` is false, and it comes last.
        let (is_number, follows) = (self.builder.op(Op::Float(FloatOp::Eq), &[a, a]), self.precedes(ty, [b, a], true));
        let does_not_follow = self.builder.not(follows);
        self.builder.op(Op::And, &[is_number, does_not_follow])
    }
}
