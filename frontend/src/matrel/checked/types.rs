//! MatrEL's types, and the texts of their values.

use crate::Span;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Float,
    Boolean,
    String,
    Cell,
    /// A set of cells.
    Cells,
    Matrix(Content),
    List(ListType),
    /// An index into [`Program::records`](super::Program::records).
    Record(usize),
    /// Of a call that returns no value, and of the assignment of a whole matrix.
    Nothing,
}

/// What the cells of a matrix hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Content {
    String,
    Int,
}

/// `depth` lists around something that is no list, so that a type needs no allocation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ListType {
    innermost: Innermost,
    depth: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Innermost {
    Int,
    Float,
    Boolean,
    String,
    Cell,
    Cells,
    Record(usize),
}

/// It holds no matrix, and does not hold itself, even through a list. It may have no fields.
#[derive(Debug)]
pub struct Record {
    pub name: String,
    pub name_span: Span,
    pub fields: Vec<Field>,
}

#[derive(Debug)]
pub struct Field {
    pub name: String,
    pub name_span: Span,
    pub ty: Type,
}

impl Type {
    pub const STRINGS: Type = Type::String.list().unwrap();
    pub const CELL_LIST: Type = Type::Cell.list().unwrap();

    /// The type of a list of these, unless no list can hold them.
    pub const fn list(self) -> Option<Type> {
        let (innermost, depth) = match self {
            Type::Int => (Innermost::Int, 0),
            Type::Float => (Innermost::Float, 0),
            Type::Boolean => (Innermost::Boolean, 0),
            Type::String => (Innermost::String, 0),
            Type::Cell => (Innermost::Cell, 0),
            Type::Cells => (Innermost::Cells, 0),
            Type::Record(record) => (Innermost::Record(record), 0),
            Type::List(ListType { innermost, depth }) => (innermost, depth),
            Type::Matrix(_) | Type::Nothing => return None,
        };
        Some(Type::List(ListType { innermost, depth: depth + 1 }))
    }

    /// The type of its elements, if it is a list.
    pub fn element(self) -> Option<Type> {
        if let Type::List(list) = self { Some(list.element()) } else { None }
    }

    pub fn is_matrix(self) -> bool {
        matches!(self, Type::Matrix(_))
    }

    pub fn is_list(self) -> bool {
        matches!(self, Type::List(_))
    }

    pub fn is_number(self) -> bool {
        matches!(self, Type::Int | Type::Float)
    }

    /// As a declaration writes it.
    pub fn name(self, records: &[Record]) -> String {
        match self {
            Type::Int => "int".into(),
            Type::Float => "float".into(),
            Type::Boolean => "boolean".into(),
            Type::String => "string".into(),
            Type::Cell => "cell".into(),
            Type::Cells => "cells".into(),
            Type::Matrix(Content::String) => "matrix".into(),
            Type::Matrix(Content::Int) => "int matrix".into(),
            Type::List(list) => list.innermost().name(records) + &"[]".repeat(list.depth as usize),
            Type::Record(record) => records[record].name.clone(),
            Type::Nothing => "empty".into(),
        }
    }
}

impl Record {
    /// The text of a value whose fields have these texts.
    pub fn text(&self, values: &[String]) -> String {
        let fields: Vec<_> =
            self.fields.iter().zip(values).map(|(field, value)| format!("{}: {value}", field.name)).collect();
        format!("{}({})", self.name, fields.join(", "))
    }
}

pub fn float_text(float: f64) -> String {
    let rounded = format!("{float:.6}").to_lowercase();
    let trimmed = rounded.trim_end_matches('0');
    if trimmed.ends_with('.') { format!("{trimmed}0") } else { trimmed.to_owned() }
}

impl Content {
    pub fn ty(self) -> Type {
        match self {
            Content::String => Type::String,
            Content::Int => Type::Int,
        }
    }
}

impl ListType {
    pub fn element(self) -> Type {
        if self.depth == 1 { self.innermost() } else { Type::List(ListType { depth: self.depth - 1, ..self }) }
    }

    /// What is left without any `[]`.
    pub fn innermost(self) -> Type {
        match self.innermost {
            Innermost::Int => Type::Int,
            Innermost::Float => Type::Float,
            Innermost::Boolean => Type::Boolean,
            Innermost::String => Type::String,
            Innermost::Cell => Type::Cell,
            Innermost::Cells => Type::Cells,
            Innermost::Record(record) => Type::Record(record),
        }
    }
}
