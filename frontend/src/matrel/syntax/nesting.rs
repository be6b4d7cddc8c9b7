//! Builds the nodes of the syntax tree, and refuses one that is past the limits, so that no tree is ever too deep to
//! walk or to drop.

use std::collections::VecDeque;

use super::ast::{Block, Branch, Expr, ExprKind, Link, Loop, Operator, Otherwise, Statement, StatementKind, Subscript};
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
    if matches!(operator, Operator::Compare(_) | Operator::Query(_)) {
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
        Operator::Or => 0,
        Operator::And => 1,
        Operator::Compare(Comparison::Equal | Comparison::NotEqual) => 2,
        Operator::Compare(_) | Operator::Query(_) => 3,
        Operator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 4,
        Operator::Arithmetic(_) => 5,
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

pub fn part(cell: Expr, name: Token) -> Built<Expr> {
    let (span, depth) = (cell.span.to(name.span), cell.depth.linked());
    node(ExprKind::Part { cell: cell.into(), name: name.span }, span, depth)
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

/// A loop's keyword, `init`, condition and step.
pub type LoopHeader = Box<(Token, Option<Statement>, Option<Expr>, Option<Statement>)>;

pub fn repeat(header: LoopHeader, body: Statement) -> Built<Statement> {
    let (keyword, init, condition, step) = *header;
    let (span, depth) = (keyword.span.to(body.span), as_body(&body));
    compound(StatementKind::Loop(Loop { init, condition, step, body }.into()), span, depth)
}
