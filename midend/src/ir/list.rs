//! Lists. A value of type `list` is only the items: their number is an int that goes beside it.
//!
//! A list is a value. An operation that changes one takes it over, and gives another. Indices count from 0, and must be
//! below the length.

use super::{CellFormat, Inst, ItemId, Op, Range, Type, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ListOp {
    /// The fields of each item in turn, of which there is at least one.
    New,
    /// `list, index` gives this field of an item.
    Get(u16),
    /// `list, length, index, value` changes this field of an item.
    Set(u16),
    /// `list, length, new length` adds items, whose fields must be set before they are read.
    Grow,
    /// `list, length, new length, at, from, start, count` puts `count` items of `from` at an index, in place of as many
    /// as leave the new length.
    Splice,
    /// `list, length, index` leaves the empty list in this field of an item. It gives the outer list, and then the one that
    /// was there. Only the last pass inserts it.
    Take(u16),
    /// `list, length, coming length` gives the same items with one owner. Only the last pass inserts it, before each
    /// `Set`, `Take` and `Grow` that needs it.
    Own,
}

/// One part of a list's item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub ty: Type,
    pub format: CellFormat,
}

impl Field {
    /// With the format that holds any value of the type.
    pub fn general(ty: Type) -> Field {
        let format = match ty {
            Type::Bool => CellFormat::U8,
            _ if ty.is_counted() => CellFormat::Counted,
            _ => CellFormat::I64,
        };
        Field { ty, format }
    }
}

impl ListOp {
    /// A `Grow` or a `Splice` to any other length ends the program, as out of memory.
    pub const LENGTHS: Range = Range::new(0, i32::MAX as i64);

    /// The types that it takes, given how many operands there are.
    pub fn operands(self, fields: &[Field], count: usize) -> Option<Vec<Type>> {
        use Type::{Int, List};
        let of = |field: u16| Some(fields.get(usize::from(field))?.ty);
        Some(match self {
            ListOp::New => fields.repeat(count.checked_div(fields.len())?.max(1)).iter().map(|it| it.ty).collect(),
            ListOp::Get(field) => of(field).and(Some(vec![List, Int]))?,
            ListOp::Set(field) => vec![List, Int, Int, of(field)?],
            ListOp::Take(field) => of(field).filter(|&ty| ty == List).and(Some(vec![List, Int, Int]))?,
            ListOp::Grow | ListOp::Own => vec![List, Int, Int],
            ListOp::Splice => vec![List, Int, Int, Int, List, Int, Int],
        })
    }
}

impl Inst {
    /// The list that an operation on lists reads or gives, and its item.
    pub fn list(&self) -> Option<(Value, ItemId)> {
        match self.op {
            Op::List(ListOp::Get(_), item) => Some((self.args[0], item)),
            Op::List(_, item) => Some((self.result(), item)),
            _ => None,
        }
    }

    /// What it puts in a list whose items have so many fields, each with its field's number.
    pub fn stored_fields(&self, fields: usize) -> Vec<(usize, Value)> {
        match self.op {
            Op::List(ListOp::New, _) => (0..fields).cycle().zip(self.args.iter().copied()).collect(),
            Op::List(ListOp::Set(field), _) => vec![(field.into(), self.content())],
            _ => Vec::new(),
        }
    }

    /// Of a `Grow` or a `Splice`.
    pub fn new_length(&self) -> Option<Value> {
        matches!(self.op, Op::List(ListOp::Grow | ListOp::Splice, _)).then(|| self.args[2])
    }
}
