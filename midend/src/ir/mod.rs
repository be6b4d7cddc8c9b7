//! The IR's data structures.

mod decimal;
mod float;
mod function;
mod layout;
mod list;
mod module;
mod op;
mod operands;
mod range;
mod sets;
mod source_variables;
mod strings;
mod text;
mod trail;
mod types;

use cranelift_entity::entity_impl;

pub use decimal::DecimalOp;
pub use float::FloatOp;
pub use function::{
    BlockData, Constant, DebugVariable, Edge, Function, Inst, Root, Terminator, ValueData, ValueKind, Values,
};
pub use layout::{CellFormat, Coding, Direction, Index, Layout, Shape};
pub use list::{Field, ListOp};
pub use module::{Extern, Files, Global, Module};
pub use op::{Effect, MAX_STRAY, Op, Query, SMALL_NUMBERS, Scan, Slant};
pub use operands::{Cell, Region};
pub use range::Range;
pub use sets::SetOp;
pub use source_variables::{SourceHome, SourceType, SourceVariable, SourceVariables};
pub use strings::{Numeral, Strings, parse_int};
pub use text::TextOp;
pub use trail::{Trail, Via};
pub use types::{Element, Type};

macro_rules! entities {
    ($($(#[$doc:meta])* $name:ident $prefix:literal;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);
        entity_impl!($name, $prefix);
    )*};
}

entities! {
    Value "v";
    Block "b";
    FuncId "function";
    GlobalId "global";
    ExternId "extern";
    /// The fields of a list's items.
    ItemId "item";
    /// A string literal.
    StrId "string";
    /// The template of a run-time error's message.
    MessageId "message";
    /// A mutable variable, which exists only until SSA form is built.
    Variable "variable";
    DebugId "debug";
    SourceTypeId "type";
}

/// A line and column of the source, from 1. Line 0 means that there is none. The lines of [imported
/// files](Files::imports) follow those of the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
    pub via: Via,
}

impl From<(u32, u32)> for Position {
    fn from((line, column): (u32, u32)) -> Position {
        Position { line, column, via: Via::default() }
    }
}
