//! Lowers what makes and changes lists.

use midend::{Op, Value};

use super::Lowering;
use super::words::{Words, element_of};
use crate::Span;
use crate::lowering::{List, Structured};
use crate::matrel::checked::{Change, Expr, Place, Type, failure};

impl Lowering<'_> {
    /// `parts` has the words of each list in turn. The first grows where it lies, unless something else holds it.
    pub(super) fn join_lists(&mut self, whole: &Expr, parts: &[Value]) -> Words {
        let lists: Vec<List> = parts.chunks(List::TYPES.len()).map(|part| self.as_list(whole.ty, part)).collect();
        let builder = self.at(whole.span);
        lists.into_iter().reduce(|list, more| list.insert(builder, list.length, more)).expect("a part").parts()
    }

    pub(super) fn repeat_value(&mut self, ty: Type, operands: &[Value]) -> Words {
        let (&times, value) = operands.split_last().expect("two operands");
        let (item, zero) = (self.item_of(ty), self.builder.int(0));
        let is_possible = self.builder.op(Op::Le, &[zero, times]);
        self.builder.check(is_possible, failure::NEGATIVE_REPEAT, &[times]);
        let list = List::of(&mut self.builder, item, &[]).grow(&mut self.builder, times);
        self.change_each(list, times, |this, list, index| list.set(&mut this.builder, index, 0, value)).parts()
    }

    /// Hands a list, which keeps its length, through `change` once for each number from 0 up to `until`.
    pub(super) fn change_each(
        &mut self,
        list: List,
        until: Value,
        change: impl FnOnce(&mut Self, List, Value) -> List,
    ) -> List {
        let items = self.fold(until, &[list.items], |this, items, index| {
            Words::from_elem(change(this, List { items: items[0], ..list }, index).items, 1)
        });
        List { items: items[0], ..list }
    }

    pub(super) fn check_not_empty(&mut self, list: List, message: &str) {
        let zero = self.builder.int(0);
        let has_element = self.builder.op(Op::Lt, &[zero, list.length]);
        self.builder.check(has_element, message, &[]);
    }

    pub(super) fn last_element(&mut self, list: List) -> Words {
        let last = self.builder.op_int(Op::Add, list.length, -1);
        list.get(&mut self.builder, last)
    }

    /// From 0 up to `until`. It takes the same draw as `random 1 until`.
    pub(super) fn random_index(&mut self, until: Value) -> Value {
        let ends = [self.builder.int(0), self.builder.op_int(Op::Add, until, -1)];
        self.random(ends)
    }

    pub(super) fn change(&mut self, change: Change, place: &Place, operands: &[Expr], span: Span) -> Words {
        let (indices, operands) = (self.indices(&place.steps), self.all_words(operands));
        let part = self.locate(place, &indices);
        let list = self.read_list(&part);
        self.at(span);
        let mut result = Words::new();
        match change {
            Change::Append => self.change_list(&part, list, |this, list| list.push(&mut this.builder, &operands)),
            Change::Insert => {
                let (index, places) =
                    (self.builder.op_int(Op::Add, operands[0], -1), self.builder.op_int(Op::Add, list.length, 1));
                let is_inside = self.builder.op(Op::Below, &[index, places]);
                self.builder.check(is_inside, failure::OUTSIDE_LIST, &[operands[0], list.length]);
                let one = List::of(&mut self.builder, list.item, &operands[1..]);
                self.change_list(&part, list, |this, list| list.insert(&mut this.builder, index, one));
            }
            Change::Pop => {
                self.check_not_empty(list, failure::POP_OF_EMPTY);
                result = self.last_element(list);
                if self.nests_lists(part.ty()) {
                    self.change_list(&part, list, |this, list| list.without_last(&mut this.builder));
                } else {
                    let length = list.without_last(&mut self.builder).length;
                    self.write(&part.length(), &[length]);
                }
            }
            Change::Remove => {
                let index = self.check_index(operands[0], list.length, failure::OUTSIDE_LIST);
                result = list.get(&mut self.builder, index);
                self.change_list(&part, list, |this, list| list.without(&mut this.builder, index));
            }
            Change::Sort => self.change_list(&part, list, |this, list| this.sorted(list, element_of(part.ty()))),
            Change::Shuffle => self.change_list(&part, list, Self::shuffled),
        }
        result
    }

    fn shuffled(&mut self, list: List) -> List {
        let swaps = self.builder.op_int(Op::Add, list.length, -1);
        self.change_each(list, swaps, |this, list, done| {
            let left = this.builder.op(Op::Sub, &[list.length, done]);
            let indices = [this.builder.op_int(Op::Add, left, -1), this.random_index(left)];
            let [a, b] = indices.map(|index| list.get(&mut this.builder, index));
            list.set(&mut this.builder, indices[0], 0, &b).set(&mut this.builder, indices[1], 0, &a)
        })
    }
}
