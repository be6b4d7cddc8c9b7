//! Expressions and places.

use std::sync::Arc;

use super::{BuiltIn, CellsOf, Change, GameBuiltIn, Type, VariableId};
use crate::Span;

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Int(i64),
    /// A constant may have made it negative, infinite or `nan`.
    Float(f64),
    Boolean(bool),
    String(Arc<str>),
    Variable(VariableId),
    /// An index into [`Program::constants`](super::Program::constants).
    Constant(usize),
    Cell {
        row: Box<Expr>,
        column: Box<Expr>,
    },
    /// Each has the type of the list's elements.
    List(Vec<Expr>),
    /// One for each field of the record that is this expression's type.
    Record(Vec<Argument>),
    /// A part of a value. First `from` is evaluated, then the indices of all the steps, and then each step is checked
    /// and taken. But if `from` is a variable, it is read after the indices. `from` is not itself a selection.
    Select {
        from: Box<Expr>,
        steps: Vec<Step>,
    },
    /// The value has the place's type and is also the result, except that a matrix is copied and gives nothing.
    Assign {
        place: Place,
        value: Box<Expr>,
    },
    /// Changes the list in a place. Its indices come first, then the operands, and then it is checked and read.
    Change {
        change: Change,
        place: Place,
        operands: Vec<Expr>,
    },
    /// Of an int or a cell's parts, wrapping; or of a float, whose sign it flips.
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// `first`, then each step's operand and operation in turn. A long chain is flat so that no walk of it is deep.
    ///
    /// In a chain of ints or of floats, every operand has that type. A chain of type cell works part by part, and an
    /// int in it stands for both parts: it has `cell + cell`, `cell - cell`, `cell * int`, `cell / int`, and as its
    /// first step `int * cell`. `~a` is `a ^ -1`. A chain of sets has `|`, `&`, `-` and `^`, each with a set or a cell.
    Arithmetic {
        first: Box<Expr>,
        steps: Vec<ArithmeticStep>,
    },
    /// Strings, or lists, end to end. Each has this expression's type.
    Join(Vec<Expr>),
    /// Both sides have one type, which is int, float or string unless the operator is `==` or `!=`. Strings are ordered
    /// by code point. Floats compare as in IEEE 754, in a list or record too: `nan` is unequal to itself.
    Compare {
        operator: Comparison,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// Stops at the first false operand.
    And(Vec<Expr>),
    /// Stops at the first true operand.
    Or(Vec<Expr>),
    /// Only the chosen side is evaluated. Both have this expression's type, which is no matrix.
    Choose {
        condition: Box<Expr>,
        if_true: Box<Expr>,
        if_false: Box<Expr>,
    },
    /// `function` is an index into [`Program::functions`](super::Program::functions).
    Call {
        function: usize,
        arguments: Vec<Argument>,
    },
    BuiltIn {
        built_in: BuiltIn,
        operands: Vec<Expr>,
    },
    Query(Box<Query>),
    CellsOf(Box<CellsOf>),
    /// The text of anything but a string or a matrix. A string inside a list or record has no quotes: `[a, b]`,
    /// `Step(from: 1,2, cost: 3)`, `Nothing()`. A float is as by C's `%.6f`, without the zeros at its end but for one
    /// straight after the point; or `inf`, `-inf`, or `nan` of either sign.
    Text(Box<Expr>),
    /// The int that a string spells, or [`NOT_A_NUMBER`](super::failure::NOT_A_NUMBER).
    ParseInt(Box<Expr>),
    /// The nearest float.
    IntToFloat(Box<Expr>),
    /// 1 or 0.
    BooleanToInt(Box<Expr>),
    /// Whether an int is not 0.
    IntToBoolean(Box<Expr>),
    /// Only ever the value of a declaration or an assignment. An int or a cell is the size of a matrix of blanks or
    /// zeros. A `string[]` gives a matrix of strings: a row for each, as many columns as the longest has characters, and
    /// a character in each cell, but blank for a space and past a row's end. See
    /// [`BAD_SIZE`](super::failure::BAD_SIZE).
    NewMatrix(Box<Expr>),
}

#[derive(Debug)]
pub struct ArithmeticStep {
    pub operator: Arithmetic,
    /// Where a division by zero is reported, or a set or cell that does not fit the board.
    pub operator_span: Span,
    pub operand: Expr,
}

#[derive(Debug)]
pub struct Argument {
    /// A matrix variable is passed by reference; any other matrix is a temporary.
    pub value: Expr,
    /// Set when a string is passed for an int. It is converted only after all the arguments have been evaluated, so it
    /// cannot be an [`ExprKind::ParseInt`]; this is where a failure is reported.
    pub parse_as_int: Option<Span>,
}

/// A search of a matrix's region for a value of its cells' type, of a list for an element, or of a string for a part.
/// `x in xs` is [`QueryKind::Any`] with the value first.
#[derive(Debug)]
pub struct Query {
    /// A matrix has no `Find`, and a string has only `Any` and `Find`. The empty string is found at 1 in any string.
    pub kind: QueryKind,
    pub searched: Expr,
    /// [`Region::Whole`], unless a matrix is searched.
    pub region: Region,
    /// Where a row or column outside the matrix is reported.
    pub region_span: Span,
    /// It is compared as by `==`.
    pub value: Expr,
    /// Whether the value was written, and so is evaluated, before what is searched and the region.
    pub value_first: bool,
}

#[derive(Debug)]
pub enum Region {
    Whole,
    Row(Box<Expr>),
    Column(Box<Expr>),
    /// `m[\]`, from the top left, as far as the shorter side goes.
    DownDiagonal,
    /// `m[/]`, from the bottom left, as far as the shorter side goes.
    UpDiagonal,
    /// `m[s]`.
    Set(Box<Expr>),
}

/// Where a value is stored: a variable, or a part of one. The variable is not read, and no step is checked, until the
/// indices and the value to store have been evaluated. No step goes into a string or takes a slice.
#[derive(Debug)]
pub struct Place {
    pub variable: VariableId,
    pub steps: Vec<Step>,
    pub span: Span,
}

/// From a value to a part of it.
#[derive(Debug)]
pub struct Step {
    pub kind: StepKind,
    /// Of the part; for a region, of each cell.
    pub ty: Type,
    /// Where an index out of bounds is reported.
    pub span: Span,
}

#[derive(Debug)]
pub enum StepKind {
    /// Of a record, from 0; or of a cell, whose row is 0 and whose column is 1.
    Field(usize),
    /// One cell of a matrix, at a value of type cell. The row is checked before the column. Always a first step.
    Element(Expr),
    /// An element of a list, or a character of a string, from 1.
    Index(Expr),
    /// The part of a list or a string between two indices, both included.
    Slice(Box<[Expr; 2]>),
    /// Only ever the one step of an assignment's place: every cell of the region gets the value.
    Region(Region),
}

/// Floats have the first four, and cannot fail. A shift takes its count modulo 64, and `>>` keeps the sign.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum QueryKind {
    Every,
    Any,
    Count,
    /// The first index, from 1, or 0.
    Find,
}

impl Expr {
    /// Whether it is `turn` or `opponent`.
    pub fn is_player(&self) -> bool {
        matches!(
            self.kind,
            ExprKind::BuiltIn { built_in: BuiltIn::Game(GameBuiltIn::Turn | GameBuiltIn::Opponent), .. }
        )
    }

    /// Whether it reads one cell of a matrix.
    pub fn is_element(&self) -> bool {
        matches!(&self.kind, ExprKind::Select { steps, .. } if matches!(steps[..], [Step { kind: StepKind::Element(_), .. }]))
    }
}

impl Region {
    /// Its row, its column or its set.
    pub fn index(&self) -> Option<&Expr> {
        if let Region::Row(index) | Region::Column(index) | Region::Set(index) = self { Some(index) } else { None }
    }
}

impl Step {
    /// In the order of their evaluation.
    pub fn indices(&self) -> &[Expr] {
        match &self.kind {
            StepKind::Field(_) => &[],
            StepKind::Element(index) | StepKind::Index(index) => std::slice::from_ref(index),
            StepKind::Slice(ends) => &ends[..],
            StepKind::Region(region) => region.index().map(std::slice::from_ref).unwrap_or_default(),
        }
    }
}
