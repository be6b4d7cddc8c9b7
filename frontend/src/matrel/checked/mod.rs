//! The checked tree of a MatrEL program: names are resolved, every expression has a type, and every conversion is a
//! node. Other spellings, grouping, blocks, imports and `<name>` in strings are gone.
//!
//! Operands are evaluated in the order of their fields, and only then does the operation convert, check bounds, read or
//! write. An expression of a matrix type stands for a reference, so a matrix variable is not read until then. All else
//! is a value, taken in its turn: no later change of a variable shows in a list or record that was read from it.
//!
//! A run-time error is one of [`failure`]. It is reported at the start of the failing node's `span`, unless the node
//! says otherwise, and in the file that [`Source::file_at`](crate::Source::file_at) gives for that offset.

mod built_in;
mod expression;
pub mod failure;
mod game;
mod sets;
mod types;

use crate::Span;
pub use built_in::{BuiltIn, COLOURS, Change};
pub use expression::{
    Argument, Arithmetic, ArithmeticStep, Comparison, Expr, ExprKind, Place, Query, QueryKind, Region, Step, StepKind,
};
pub use game::{Game, GameBuiltIn, LONGEST_PLAYOUT, MAX_PLAYERS, Move, Parameter};
pub use sets::{CellsOf, SetBuiltIn};
pub use types::{Content, Field, ListType, Record, Type, float_text};

/// The greatest number of rows, and of columns, in a matrix.
pub const MAX_MATRIX_SIZE: i64 = 16384;

#[derive(Debug)]
pub struct Program {
    pub records: Vec<Record>,
    pub constants: Vec<Constant>,
    /// Each holds its type's default value until its declaration runs.
    pub globals: Vec<Variable>,
    pub functions: Vec<Function>,
    /// The top-level statements, with each imported file's in place of its first `import`, and ending with a call of
    /// `main` where the language asks for one.
    pub top_level: Body,
    pub game: Option<Game>,
}

/// A constant list or record, which holds from the program's start. Any other constant has become a literal.
#[derive(Debug)]
pub struct Constant {
    pub name: String,
    pub name_span: Span,
    /// Only literals, and cells, lists and records of them.
    pub value: Expr,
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
    /// The offset at which its block, or its file, ends.
    pub scope_end: usize,
}

/// An index into [`Program::globals`], or into the [`Body::locals`] of the running code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum VariableId {
    Global(usize),
    Local(usize),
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
    /// `place += operand` and its kin. Evaluates the place's indices and the operand, then checks and reads the place,
    /// applies the step and stores the result. The place is no region, and has type `ty`, which is one of:
    /// - int, float, cell or cells, for a step as in [`ExprKind::Arithmetic`];
    /// - string or a list, for [`Arithmetic::Add`] of an operand of that type, which joins them;
    /// - boolean, for [`Arithmetic::BitOr`] of a boolean.
    Update {
        place: Place,
        ty: Type,
        step: ArithmeticStep,
    },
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
    /// Evaluates the sequence once, and runs the body with the variable, a local, set to each of its items. Nothing
    /// else stores in the variable. Where the items convert, the body starts by declaring a second one.
    ForEach {
        variable: VariableId,
        sequence: Sequence,
        body: Vec<Statement>,
    },
    Break,
    Continue,
    /// A matrix is copied. At top level it ends the program.
    Return(Option<Expr>),
    /// Only in a move's own body, which it leaves once the reason, a string, has been evaluated.
    Reject(Expr),
    /// Writes a string and a line break.
    Print(Expr),
    PrintMatrix(Expr),
    /// Evaluates the place's indices, reads lines until one fits `ty`, and stores it. The place is not a region, and
    /// `ty` is int, boolean, string or cell.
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
pub enum Sequence {
    /// The ints from `low` to `high`, both included; `high` may be the greatest int.
    Range { low: Expr, high: Expr },
    /// The elements of a list, the characters of a string or the cells of a set, as they were before the first trip.
    Elements(Expr),
    /// The positions of a region's cells, for the size that the matrix had before the first trip. They come row by
    /// row, so those of `m[/]` start at its top right end. A row or column outside the matrix is reported at `span`.
    Positions { matrix: Expr, region: Region, span: Span },
}
