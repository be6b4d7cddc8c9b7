//! The syntax tree. A name or a literal is only its span.

use std::collections::VecDeque;

use super::nesting::Depth;
use crate::Span;
use crate::matrel::checked::{Arithmetic, Comparison, QueryKind, Type};

#[derive(Debug)]
pub enum Item {
    Function(Function),
    Statement(Statement),
}

#[derive(Debug)]
pub struct Function {
    /// As written; `empty` is [`Type::Nothing`].
    pub result: Option<Type>,
    pub name: Span,
    pub parameters: Vec<Parameter>,
    pub in_parentheses: bool,
    pub body: Block,
    pub span: Span,
}

impl Function {
    /// Whether it is written as in the appendix, where ints and booleans mix.
    pub fn is_appendix(&self) -> bool {
        self.in_parentheses && self.result.is_none()
    }
}

#[derive(Debug)]
pub struct Parameter {
    pub ty: Option<Type>,
    pub name: Span,
}

#[derive(Debug)]
pub struct Block {
    pub statements: Vec<Statement>,
    /// With its braces.
    pub span: Span,
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    pub depth: Depth,
}

#[derive(Debug)]
pub enum StatementKind {
    Declare {
        ty: Type,
        name: Span,
        value: Option<Box<Expr>>,
    },
    /// An assignment or a call.
    Evaluate(Box<Expr>),
    Block(Block),
    /// With every `elseif` and `else if` that follows it.
    If {
        branches: VecDeque<Branch>,
        otherwise: Option<Box<Otherwise>>,
    },
    Loop(Box<Loop>),
    Break,
    Continue,
    Return(Option<Box<Expr>>),
    PrintOut(Box<Expr>),
    PrintMatrix(Box<Expr>),
    GetInput(Box<Expr>),
    Empty,
    /// In place of one with a syntax error.
    Skipped,
}

#[derive(Debug)]
pub struct Branch {
    /// The `if`, `elseif` or `else` that starts it.
    pub keyword: Span,
    pub condition: Expr,
    pub body: Statement,
}

#[derive(Debug)]
pub struct Otherwise {
    pub keyword: Span,
    pub body: Statement,
}

/// A `for`, or a `while`, which has only a condition.
#[derive(Debug)]
pub struct Loop {
    pub init: Option<Statement>,
    pub condition: Option<Expr>,
    pub step: Option<Statement>,
    pub body: Statement,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    pub depth: Depth,
}

impl Expr {
    /// The expression inside any `{ }` and `( )`.
    pub fn ungrouped(&self) -> &Expr {
        match &self.kind {
            ExprKind::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }
}

#[derive(Debug)]
pub enum ExprKind {
    Int,
    Boolean(bool),
    String,
    Blank,
    Name,
    Group(Box<Expr>),
    Cell {
        row: Box<Expr>,
        column: Box<Expr>,
    },
    Assign {
        target: Box<Expr>,
        operator: Span,
        value: Box<Expr>,
    },
    /// Binary operators of one level.
    Chain {
        first: Box<Expr>,
        links: Vec<Link>,
    },
    Minus(Box<Expr>),
    Not(Box<Expr>),
    /// Of one of the program's functions, or of a built-in.
    Call {
        name: Span,
        arguments: Vec<Expr>,
    },
    Index {
        base: Box<Expr>,
        subscript: Subscript,
    },
    Part {
        cell: Box<Expr>,
        name: Span,
    },
}

#[derive(Debug)]
pub struct Link {
    pub operator: Operator,
    pub span: Span,
    pub operand: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Compare(Comparison),
    Query(QueryKind),
    Arithmetic(Arithmetic),
}

#[derive(Debug)]
pub enum Subscript {
    All,
    UpDiagonal,
    DownDiagonal,
    At(Box<Expr>),
}
