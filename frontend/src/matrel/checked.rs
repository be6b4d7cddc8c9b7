//! The checked tree of a MatrEL program: names are resolved, every expression has a type, and every conversion is a
//! node. Other spellings, grouping, blocks and `<name>` in strings are gone.
//!
//! Operands are evaluated in the order of their fields, and only then does the operation convert, check bounds, read or
//! write. An expression of type [`Type::Matrix`] stands for a reference, so a matrix variable is not read until then.
//! A run-time error is reported at the start of the failing node's `span`, unless the node says otherwise.

use std::fmt;
use std::sync::Arc;

use crate::Span;

/// The greatest number of rows, and of columns, in a matrix.
pub const MAX_MATRIX_SIZE: i64 = 16384;

#[derive(Debug)]
pub struct Program {
    /// Each holds its type's default value until its declaration runs.
    pub globals: Vec<Variable>,
    pub functions: Vec<Function>,
    /// The top-level statements, ending with a call of `main` where the language asks for one.
    pub top_level: Body,
}

#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub name_span: Span,
    /// The parameters are the first locals of the body.
    pub parameter_count: usize,
    /// Unless this is [`Type::Nothing`], the end of the body cannot be reached.
    pub result: Type,
    pub body: Body,
}

#[derive(Debug, Default)]
pub struct Body {
    /// One for each parameter and each declaration, so names may repeat.
    pub locals: Vec<Variable>,
    pub statements: Vec<Statement>,
}

#[derive(Debug, Clone)]
pub struct Variable {
    pub name: String,
    pub name_span: Span,
    pub ty: Type,
    /// The offset at which its block, or the file, ends.
    pub scope_end: usize,
}

/// An index into [`Program::globals`], or into the [`Body::locals`] of the running code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum VariableId {
    Global(usize),
    Local(usize),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Boolean,
    String,
    Cell,
    Matrix,
    /// Of a call that returns no value, and of the assignment of a whole matrix.
    Nothing,
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind {
    /// Stores the value, which is spelt out even where it is the default. A matrix is copied.
    Declare {
        variable: VariableId,
        value: Expr,
    },
    /// An assignment or a call, whose value is dropped.
    Evaluate(Expr),
    /// Runs the first branch whose condition holds.
    If {
        branches: Vec<Branch>,
        otherwise: Vec<Statement>,
    },
    /// `while` and `for`; the `init` of a `for` comes before it. `continue` goes to the step.
    Loop {
        condition: Option<Expr>,
        body: Vec<Statement>,
        step: Vec<Statement>,
    },
    Break,
    Continue,
    /// A matrix is copied. At top level it ends the program.
    Return(Option<Expr>),
    /// Writes a string and a line break.
    Print(Expr),
    PrintMatrix(Expr),
    /// Evaluates the place's indices, reads lines until one fits `ty`, and stores it. The place is not a region.
    Input {
        place: Place,
        ty: Type,
    },
}

#[derive(Debug)]
pub struct Branch {
    pub condition: Expr,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Int(i64),
    Boolean(bool),
    String(Arc<str>),
    Variable(VariableId),
    Cell {
        row: Box<Expr>,
        column: Box<Expr>,
    },
    CellPart {
        cell: Box<Expr>,
        axis: Axis,
    },
    /// One cell of a matrix; `at` has type cell. The row is checked before the column.
    Element {
        matrix: Box<Expr>,
        at: Box<Expr>,
    },
    /// The value has the place's type and is also the result, except that a matrix is copied and gives nothing.
    Assign {
        place: Place,
        value: Box<Expr>,
    },
    /// Of an int, wrapping.
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// `first`, then each step's operand and operation in turn. A long chain is flat so that no walk of it is deep.
    Arithmetic {
        first: Box<Expr>,
        steps: Vec<ArithmeticStep>,
    },
    /// Strings, end to end.
    Join(Vec<Expr>),
    /// Both sides have one type, which is int unless the operator is `==` or `!=`.
    Compare {
        operator: Comparison,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// Stops at the first false operand.
    And(Vec<Expr>),
    /// Stops at the first true operand.
    Or(Vec<Expr>),
    /// `function` is an index into [`Program::functions`].
    Call {
        function: usize,
        arguments: Vec<Argument>,
    },
    BuiltIn {
        built_in: BuiltIn,
        operands: Vec<Expr>,
    },
    Query(Box<Query>),
    /// The text of an int, a boolean or a cell.
    Text(Box<Expr>),
    /// The int that a string spells, or a run-time error.
    ParseInt(Box<Expr>),
    /// 1 or 0.
    BooleanToInt(Box<Expr>),
    /// Whether an int is not 0.
    IntToBoolean(Box<Expr>),
    /// A blank matrix of a size, or a run-time error. Only ever the value of a declaration or an assignment.
    BlankMatrix(Box<Expr>),
}

/// An operation on values. The table of built-ins gives the types of its operands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BuiltIn {
    RowCount,
    ColumnCount,
    Random,
}

#[derive(Debug)]
pub struct ArithmeticStep {
    pub operator: Arithmetic,
    /// Where a division by zero is reported.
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

/// `every`, `any` or `count`.
#[derive(Debug)]
pub struct Query {
    pub kind: QueryKind,
    pub matrix: Expr,
    pub region: Region,
    /// Where a row or column outside the matrix is reported.
    pub region_span: Span,
    /// A string.
    pub value: Expr,
    /// Whether the value was written, and so is evaluated, before the matrix and the region.
    pub value_first: bool,
}

#[derive(Debug)]
pub enum Region {
    Whole,
    Row(Box<Expr>),
    Column(Box<Expr>),
    /// `m[\]`, from top left to bottom right.
    DownDiagonal,
    /// `m[/]`, from bottom left to top right.
    UpDiagonal,
}

/// Where a value is stored: a variable, or a part of one.
#[derive(Debug)]
pub struct Place {
    pub variable: VariableId,
    pub part: Part,
    /// Where a row or column outside the matrix is reported.
    pub span: Span,
}

#[derive(Debug)]
pub enum Part {
    Whole,
    /// The row or the column of a variable of type cell.
    Axis(Axis),
    /// One cell of a matrix, at a value of type cell.
    Element(Box<Expr>),
    /// Every cell of a region gets the one string.
    Region(Region),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Row,
    Column,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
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
}

impl fmt::Display for Type {
    /// The type's keyword.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Type::Int => "int",
            Type::Boolean => "boolean",
            Type::String => "string",
            Type::Cell => "cell",
            Type::Matrix => "matrix",
            Type::Nothing => "empty",
        })
    }
}
