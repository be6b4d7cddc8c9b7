//! The syntax tree. A name or a literal is only its span.

use std::collections::VecDeque;

use super::nesting::Depth;
use crate::Span;
use crate::matrel::checked::{Arithmetic, Comparison, QueryKind};

#[derive(Debug)]
pub enum Item {
    Function(Function),
    Record(Record),
    Constant(Constant),
    Import { path: Span, span: Span },
    Players(Players),
    Move(Box<Move>),
    Otherwise(Section),
    Show(Section),
    Statement(Statement),
}

impl Item {
    pub fn as_statement(&self) -> Option<&Statement> {
        if let Item::Statement(statement) = self { Some(statement) } else { None }
    }
}

/// `int`, `int matrix`, `Step[][]`, or as a result `empty`.
#[derive(Clone, Copy, Debug)]
pub struct Type {
    /// Its first word.
    pub name: Span,
    /// Whether `matrix` follows that.
    pub is_matrix_of: bool,
    /// How many `[]` it has.
    pub lists: usize,
    pub span: Span,
}

#[derive(Debug)]
pub struct Record {
    pub name: Span,
    pub fields: Vec<Parameter>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Constant {
    pub ty: Type,
    pub name: Span,
    pub value: Expr,
    pub span: Span,
}

#[derive(Debug)]
pub struct Function {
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
pub struct Players {
    pub keyword: Span,
    /// The checker takes only string literals.
    pub names: Vec<Expr>,
}

#[derive(Debug)]
pub struct Move {
    /// Whether `otherwise` stands before it.
    pub is_fallback: bool,
    pub name: Span,
    pub parameters: Vec<MoveParameter>,
    pub guard: Option<Expr>,
    pub body: Block,
    pub span: Span,
}

#[derive(Debug)]
pub struct MoveParameter {
    pub ty: Option<Type>,
    pub name: Span,
    pub domain: Option<Expr>,
}

/// `otherwise { … }` or `show { … }`.
#[derive(Debug)]
pub struct Section {
    pub keyword: Span,
    pub body: Block,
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
    Update(Box<Update>),
    Block(Block),
    /// With every `elseif` and `else if` that follows it.
    If {
        branches: VecDeque<Branch>,
        otherwise: Option<Box<Otherwise>>,
    },
    Loop(Box<Loop>),
    ForEach(Box<ForEach>),
    Break,
    Continue,
    Return(Option<Box<Expr>>),
    PrintOut(Box<Expr>),
    PrintMatrix(Box<Expr>),
    GetInput(Box<Expr>),
    Assert(Box<Expr>),
    Reject(Box<Expr>),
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
pub struct ForEach {
    pub ty: Option<Type>,
    pub name: Span,
    pub sequence: Expr,
    pub body: Statement,
}

/// `target += value` and its kin; `++` and `--` have no value.
#[derive(Debug)]
pub struct Update {
    pub target: Expr,
    pub sign: Span,
    pub value: Option<Expr>,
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

    /// What stands before its subscripts and parts, and then the expression that ends with each of those.
    pub fn suffixes(&self) -> (&Expr, Vec<&Expr>) {
        let (mut root, mut suffixed) = (self, Vec::new());
        while let ExprKind::Index { base, .. } | ExprKind::Part { base, .. } = &root.kind {
            suffixed.push(std::mem::replace(&mut root, base));
        }
        suffixed.reverse();
        (root, suffixed)
    }

    /// Its two ends, if it is a range.
    pub fn as_range(&self) -> Option<[&Expr; 2]> {
        let ExprKind::Chain { first, links } = &self.ungrouped().kind else { return None };
        let [Link { operator: Operator::Range, operand, .. }] = &links[..] else { return None };
        Some([first, operand])
    }
}

#[derive(Debug)]
pub enum ExprKind {
    Int,
    Float,
    Boolean(bool),
    String,
    Blank,
    Name,
    Group(Box<Expr>),
    List(Vec<Expr>),
    /// The condition and the two sides of `? :`.
    Choose(Box<[Expr; 3]>),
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
    Complement(Box<Expr>),
    /// Of one of the program's functions, of a record's name, or of a built-in.
    Call {
        name: Span,
        arguments: Vec<Expr>,
    },
    Index {
        base: Box<Expr>,
        subscript: Subscript,
    },
    Part {
        base: Box<Expr>,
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
    In,
    NotIn,
    Range,
    /// `|` is [`Arithmetic::BitOr`], even where it turns out to mean `or`.
    Arithmetic(Arithmetic),
}

#[derive(Debug)]
pub enum Subscript {
    All,
    UpDiagonal,
    DownDiagonal,
    At(Box<Expr>),
}
