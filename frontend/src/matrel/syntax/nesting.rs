//! Builds the nodes of the syntax tree, and refuses one that is past the limits, so that no tree is ever too deep to
//! walk or to drop.

use std::collections::VecDeque;

use super::ast::{
    Block, Branch, Expr, ExprKind, ForEach, Link, Loop, Operator, Otherwise, Statement, StatementKind, Subscript, Type,
    Update,
};
use super::token::Token;
use crate::limits::{self, MAX_CHAIN, MAX_NESTING};
use crate::matrel::checked::{Arithmetic, Comparison};
use crate::{Diagnostic, Span};

pub type ParseError = lalrpop_util::ParseError<usize, Token, Box<Diagnostic>>;
type Built<T> = Result<T, ParseError>;

/// The longest way down from a node. Statements and expressions are measured apart.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depth {
    /// Nesting as the author sees it: `-{x}` and `if c { … }` are one level each.
    levels: u32,
    /// Parts of chains that look flat but are nested in the checked tree: `a = b = c` and `a == b == c`.
    links: u32,
}

impl Depth {
    fn max(self, other: Depth) -> Depth {
        Depth { levels: self.levels.max(other.levels), links: self.links.max(other.links) }
    }

    fn deeper_if(self, is_deeper: bool) -> Depth {
        Depth { levels: self.levels + u32::from(is_deeper), ..self }
    }

    fn linked(self) -> Depth {
        Depth { links: self.links + 1, ..self }
    }

    fn within_limits(self, span: Span) -> Built<Depth> {
        if self.levels as usize > MAX_NESTING {
            return Err(refusal(limits::too_deep(span)));
        }
        // A longest chain may still stand in the middle of the deepest nest.
        limit_chain(self.links as usize, MAX_CHAIN + 3 * MAX_NESTING, span)?;
        Ok(self)
    }
}

fn refusal(error: Diagnostic) -> ParseError {
    ParseError::User { error: error.into() }
}

fn limit_chain(parts: usize, limit: usize, span: Span) -> Built<()> {
    if parts > limit { Err(refusal(limits::chain_too_long(span))) } else { Ok(()) }
}

fn node(kind: ExprKind, span: Span, depth: Depth) -> Built<Expr> {
    Ok(Expr { kind, span, depth: depth.within_limits(span)? })
}

fn as_operand(expr: &Expr) -> Depth {
    expr.depth.deeper_if(!matches!(expr.kind, ExprKind::Group(_)))
}

pub fn leaf(kind: ExprKind, token: Token) -> Expr {
    Expr { kind, span: token.span, depth: Depth::default() }
}

pub fn group(open: Token, inner: Expr, close: Token) -> Built<Expr> {
    let depth = inner.depth.deeper_if(true);
    node(ExprKind::Group(inner.into()), open.span.to(close.span), depth)
}

pub fn list(open: Token, elements: Vec<Expr>, close: Token) -> Built<Expr> {
    let depth = elements.iter().map(|element| element.depth).fold(Depth::default(), Depth::max);
    node(ExprKind::List(elements), open.span.to(close.span), depth.deeper_if(true))
}

pub fn choose(condition: Expr, if_true: Expr, if_false: Expr) -> Built<Expr> {
    let span = condition.span.to(if_false.span);
    let depth = condition.depth.max(as_operand(&if_true)).max(if_false.depth.linked());
    node(ExprKind::Choose([condition, if_true, if_false].into()), span, depth)
}

pub fn named_type(name: Token, matrix: Option<Token>) -> Type {
    Type { name: name.span, is_matrix_of: matrix.is_some(), lists: 0, span: name.span.to(matrix.unwrap_or(name).span) }
}

pub fn list_type(element: Type, close: Token) -> Built<Type> {
    if element.lists == MAX_NESTING {
        return Err(refusal(limits::too_deep(close.span)));
    }
    Ok(Type { lists: element.lists + 1, span: element.span.to(close.span), ..element })
}

pub fn cell(row: Expr, column: Expr) -> Expr {
    let (span, depth) = (row.span.to(column.span), row.depth.max(column.depth));
    Expr { kind: ExprKind::Cell { row: row.into(), column: column.into() }, span, depth }
}

pub fn assign(target: Expr, operator: Token, value: Expr) -> Built<Expr> {
    let (span, depth) = (target.span.to(value.span), target.depth.max(value.depth).linked());
    node(ExprKind::Assign { target: target.into(), operator: operator.span, value: value.into() }, span, depth)
}

pub fn binary(left: Expr, (operator, operator_span): (Operator, Span), operand: Expr) -> Built<Expr> {
    let (span, mut depth) = (left.span.to(operand.span), left.depth.max(operand.depth));
    if matches!(operator, Operator::Compare(_) | Operator::Query(_) | Operator::In | Operator::NotIn) {
        depth = depth.linked();
    }
    let (first, mut links) = match left.kind {
        ExprKind::Chain { first, links } if level(links[0].operator) == level(operator) => (first, links),
        _ => (left.into(), Vec::with_capacity(1)),
    };
    links.push(Link { operator, span: operator_span, operand });
    limit_chain(links.len() + 1, MAX_CHAIN, operator_span)?;
    node(ExprKind::Chain { first, links }, span, depth)
}

fn level(operator: Operator) -> u8 {
    match operator {
        Operator::Or | Operator::Arithmetic(Arithmetic::BitOr) => 0,
        Operator::And => 1,
        Operator::Compare(Comparison::Equal | Comparison::NotEqual) => 2,
        Operator::Compare(_) | Operator::Query(_) | Operator::In | Operator::NotIn => 3,
        Operator::Range => 4,
        Operator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract | Arithmetic::BitXor) => 5,
        Operator::Arithmetic(_) => 6,
    }
}

pub fn prefix(kind: fn(Box<Expr>) -> ExprKind, operator: Token, operand: Expr) -> Built<Expr> {
    let (span, depth) = (operator.span.to(operand.span), as_operand(&operand));
    node(kind(operand.into()), span, depth)
}

/// `close` is the `)` of an argument list.
pub fn call(name: Token, arguments: Vec<Expr>, close: Option<Token>) -> Built<Expr> {
    let last = close.map(|close| close.span).or(arguments.last().map(|last| last.span)).unwrap_or(name.span);
    let depth = arguments.iter().map(as_operand).fold(Depth::default(), Depth::max);
    node(ExprKind::Call { name: name.span, arguments }, name.span.to(last), depth)
}

pub fn index(base: Expr, subscript: Subscript, close: Token) -> Built<Expr> {
    let inner = if let Subscript::At(at) = &subscript { at.depth.deeper_if(true) } else { Depth::default() };
    let (span, depth) = (base.span.to(close.span), base.depth.linked().max(inner));
    node(ExprKind::Index { base: base.into(), subscript }, span, depth)
}

pub fn part(base: Expr, name: Token) -> Built<Expr> {
    let (span, depth) = (base.span.to(name.span), base.depth.linked());
    node(ExprKind::Part { base: base.into(), name: name.span }, span, depth)
}

pub fn simple(kind: StatementKind, span: Span) -> Statement {
    Statement { kind, span, depth: Depth::default() }
}

pub fn command(kind: fn(Box<Expr>) -> StatementKind, keyword: Token, operand: Expr) -> Statement {
    let span = keyword.span.to(operand.span);
    simple(kind(operand.into()), span)
}

pub fn evaluate(expr: Expr) -> Statement {
    let span = expr.span;
    simple(StatementKind::Evaluate(expr.into()), span)
}

pub fn update(target: Expr, sign: Token, value: Option<Expr>) -> Statement {
    let span = target.span.to(value.as_ref().map_or(sign.span, |value| value.span));
    simple(StatementKind::Update(Update { target, sign: sign.span, value }.into()), span)
}

fn compound(kind: StatementKind, span: Span, depth: Depth) -> Built<Statement> {
    Ok(Statement { kind, span, depth: depth.within_limits(span)? })
}

fn as_body(statement: &Statement) -> Depth {
    statement.depth.deeper_if(!matches!(statement.kind, StatementKind::Block(_)))
}

pub fn block(block: Block) -> Built<Statement> {
    let depth = block.statements.iter().map(|statement| statement.depth).fold(Depth::default(), Depth::max);
    let span = block.span;
    compound(StatementKind::Block(block), span, depth.deeper_if(true))
}

pub fn conditional(
    keyword: Token,
    condition: Expr,
    body: Statement,
    rest: Option<(Token, Statement)>,
) -> Built<Statement> {
    let span = keyword.span.to(rest.as_ref().map_or(body.span, |(_, rest)| rest.span));
    let (mut branches, otherwise, rest_depth) = match rest {
        None => (VecDeque::with_capacity(1), None, Depth::default()),
        Some((word, Statement { kind: StatementKind::If { mut branches, otherwise }, depth, .. })) => {
            branches[0].keyword = word.span;
            (branches, otherwise, depth)
        }
        Some((word, body)) => {
            let depth = as_body(&body);
            (VecDeque::with_capacity(1), Some(Otherwise { keyword: word.span, body }.into()), depth)
        }
    };
    let depth = as_body(&body).max(rest_depth);
    branches.push_front(Branch { keyword: keyword.span, condition, body });
    // Generous by one, so that an `if` may have the full number of `elseif`s.
    limit_chain(branches.len(), MAX_CHAIN + 1, keyword.span)?;
    compound(StatementKind::If { branches, otherwise }, span, depth)
}

/// What stands between a loop's keyword and its body.
pub enum LoopHead {
    Steps { init: Option<Statement>, condition: Option<Expr>, step: Option<Statement> },
    Each { ty: Option<Type>, name: Span, sequence: Expr },
}

pub fn repeat((keyword, head): (Token, Box<LoopHead>), body: Statement) -> Built<Statement> {
    let (span, depth) = (keyword.span.to(body.span), as_body(&body));
    let kind = match *head {
        LoopHead::Steps { init, condition, step } => StatementKind::Loop(Loop { init, condition, step, body }.into()),
        LoopHead::Each { ty, name, sequence } => StatementKind::ForEach(ForEach { ty, name, sequence, body }.into()),
    };
    compound(kind, span, depth)
}
