//! A list is two values, its items and its length, so that the optimiser treats a length like any other int.

use std::ops::Range;

use midend::{Builder, ItemId, ListOp, Op, Type, Value, Values};

use super::Structured;

/// Indices count from 0, and the caller has checked them.
#[derive(Clone, Copy)]
pub struct List {
    pub item: ItemId,
    pub items: Value,
    pub length: Value,
}

impl List {
    pub const TYPES: [Type; 2] = [Type::List, Type::Int];

    pub fn from_parts(item: ItemId, parts: &[Value]) -> List {
        List { item, items: parts[0], length: parts[1] }
    }

    pub fn parts(self) -> Values {
        Values::from_slice(&[self.items, self.length])
    }

    /// `fields` has those of each item in turn.
    pub fn of(ir: &mut Builder, item: ItemId, fields: &[Value]) -> List {
        let items = if fields.is_empty() { ir.zero(Type::List) } else { ir.op(Op::List(ListOp::New, item), fields) };
        let length = fields.len() / ir.module.fields(item).len();
        List { item, items, length: ir.int(length as i64) }
    }

    pub fn get(self, ir: &mut Builder, index: Value) -> Values {
        let count = ir.module.fields(self.item).len();
        self.get_fields(ir, index, 0..count)
    }

    pub fn get_fields(self, ir: &mut Builder, index: Value, fields: Range<usize>) -> Values {
        fields.map(|field| ir.op(Op::List(ListOp::Get(field as u16), self.item), &[self.items, index])).collect()
    }

    /// Stores in an item's fields, from number `first` on.
    pub fn set(self, ir: &mut Builder, index: Value, first: usize, values: &[Value]) -> List {
        let items = (first..).zip(values).fold(self.items, |items, (field, &value)| {
            ir.op(Op::List(ListOp::Set(field as u16), self.item), &[items, self.length, index, value])
        });
        List { items, ..self }
    }

    /// A longer list, whose new items must be set before they are read.
    pub fn grow(self, ir: &mut Builder, length: Value) -> List {
        List { items: ir.op(Op::List(ListOp::Grow, self.item), &[self.items, self.length, length]), length, ..self }
    }

    pub fn push(self, ir: &mut Builder, fields: &[Value]) -> List {
        let length = ir.op_int(Op::Add, self.length, 1);
        self.grow(ir, length).set(ir, self.length, 0, fields)
    }

    /// Without its last item, which lets go of the lists that it holds so that they are not shared.
    pub fn without_last(self, ir: &mut Builder) -> List {
        let (last, none) = (ir.op_int(Op::Add, self.length, -1), ir.zero(Type::List));
        let fields = ir.module.fields(self.item).to_vec();
        let lists = (0..fields.len()).filter(|&field| fields[field].ty == Type::List);
        List { length: last, ..lists.fold(self, |list, field| list.set(ir, last, field, &[none])) }
    }

    pub fn without(self, ir: &mut Builder, index: Value) -> List {
        let (length, nothing) = (ir.op_int(Op::Add, self.length, -1), List::of(ir, self.item, &[]));
        self.splice(ir, length, index, nothing, nothing.length)
    }

    /// With all of `more` before the item at `index`, which may be the length.
    pub fn insert(self, ir: &mut Builder, index: Value, more: List) -> List {
        let (length, start) = (ir.op(Op::Add, &[self.length, more.length]), ir.int(0));
        self.splice(ir, length, index, more, start)
    }

    pub fn slice(self, ir: &mut Builder, start: Value, length: Value) -> List {
        let empty = List::of(ir, self.item, &[]);
        empty.splice(ir, length, empty.length, List { length, ..self }, start)
    }

    fn splice(self, ir: &mut Builder, length: Value, at: Value, from: List, start: Value) -> List {
        let operands = [self.items, self.length, length, at, from.items, start, from.length];
        List { items: ir.op(Op::List(ListOp::Splice, self.item), &operands), length, ..self }
    }

    /// The texts that `text_at` gives for each index, with a separator between them.
    pub fn joined<'m, L: Structured<'m>>(
        self,
        lowering: &mut L,
        separator: Value,
        text_at: impl FnOnce(&mut L, Value) -> Value,
    ) -> Value {
        let nothing = lowering.builder().str("");
        lowering.fold(self.length, &[nothing, nothing], |lowering, state, index| {
            let parts = [state[0], state[1], text_at(lowering, index)];
            Values::from_slice(&[lowering.builder().op(Op::Join, &parts), separator])
        })[0]
    }

    /// As `[1, 2, 3]`.
    pub fn text<'m, L: Structured<'m>>(self, lowering: &mut L, text_at: impl FnOnce(&mut L, Value) -> Value) -> Value {
        let [open, comma, close] = ["[", ", ", "]"].map(|text| lowering.builder().str(text));
        let inside = self.joined(lowering, comma, text_at);
        lowering.builder().op(Op::Join, &[open, inside, close])
    }

    pub fn equals<'m, L: Structured<'m>>(
        self,
        lowering: &mut L,
        other: List,
        is_equal_at: impl FnOnce(&mut L, Value) -> Value,
    ) -> Value {
        let is_as_long = lowering.builder().op(Op::Eq, &[self.length, other.length]);
        lowering.either(is_as_long, |this| this.all(self.length, is_equal_at), |this| this.builder().bool(false))
    }
}
