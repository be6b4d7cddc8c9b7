//! The IR values that stand for one of the language's. A cell and a list are two, a set is three, and a record is those of its fields.

use std::ops::Range;

use midend::{Element, ItemId, Value};

use super::Lowering;
use super::sets::Set;
use crate::lowering::List;
use crate::matrel::checked::{Content, Program, Type};

pub type Words = midend::Values;

/// The parts of a cell or a record. One without fields has a boolean, so that a list of them has items.
pub fn fields(program: &Program, ty: Type) -> Option<Vec<(&str, Type)>> {
    match ty {
        Type::Cell => Some(vec![("row", Type::Int), ("column", Type::Int)]),
        Type::Record(record) => Some(match &program.records[record].fields[..] {
            [] => vec![("unused", Type::Boolean)],
            fields => fields.iter().map(|field| (field.name.as_str(), field.ty)).collect(),
        }),
        _ => None,
    }
}

/// The types that are left when cells and records have been taken apart.
pub fn leaves(program: &Program, ty: Type) -> Vec<Type> {
    let of_fields = |fields: Vec<(&str, Type)>| fields.into_iter().flat_map(|(_, ty)| leaves(program, ty)).collect();
    fields(program, ty).map_or(vec![ty], of_fields)
}

pub fn types(program: &Program, ty: Type) -> Vec<midend::Type> {
    let of_leaf = |leaf| match leaf {
        Type::Int => vec![midend::Type::Int],
        Type::Float => vec![midend::Type::Float],
        Type::Boolean => vec![midend::Type::Bool],
        Type::String => vec![midend::Type::Str],
        Type::List(_) => List::TYPES.into(),
        Type::Cells => Set::TYPES.into(),
        Type::Matrix(content) => vec![midend::Type::matrix(element(content))],
        Type::Nothing | Type::Cell | Type::Record(_) => Vec::new(),
    };
    leaves(program, ty).into_iter().flat_map(of_leaf).collect()
}

/// The name and type of each word of a variable.
pub fn named(program: &Program, name: &str, ty: Type) -> Vec<(String, midend::Type)> {
    match fields(program, ty) {
        Some(fields) => fields.into_iter().flat_map(|(it, ty)| named(program, &format!("{name}_{it}"), ty)).collect(),
        None => {
            let suffixes: &[_] = if ty == Type::Cells { &["", "_rows", "_columns"] } else { &["", "_length"] };
            suffixes.iter().map(|suffix| format!("{name}{suffix}")).zip(types(program, ty)).collect()
        }
    }
}

pub fn element(content: Content) -> Element {
    match content {
        Content::String => Element::Str,
        Content::Int => Element::Int,
    }
}

impl Lowering<'_> {
    pub(super) fn width(&self, ty: Type) -> usize {
        types(self.shared.program, ty).len()
    }

    /// Each of some types, with the words that it takes when they lie side by side.
    pub(super) fn side_by_side(&self, types: impl IntoIterator<Item = Type>) -> Vec<(Type, Range<usize>)> {
        let mut end = 0;
        let place = |ty| {
            let start = end;
            end += self.width(ty);
            (ty, start..end)
        };
        types.into_iter().map(place).collect()
    }

    /// Where a field starts among the words of a cell or a record.
    pub(super) fn field_start(&self, whole: Type, field: usize) -> usize {
        fields(self.shared.program, whole).into_iter().flatten().take(field).map(|(_, ty)| self.width(ty)).sum()
    }

    pub(super) fn item_of(&mut self, list: Type) -> ItemId {
        self.builder.module.declare_item(&types(self.shared.program, element_of(list)))
    }

    pub(super) fn as_list(&mut self, ty: Type, words: &[Value]) -> List {
        List::from_parts(self.item_of(ty), words)
    }

    pub(super) fn nests_lists(&self, list: Type) -> bool {
        leaves(self.shared.program, element_of(list)).into_iter().any(Type::is_list)
    }
}

pub fn element_of(list: Type) -> Type {
    list.element().expect("a list")
}
