//! Visits every part of a checked program.

use crate::Span;
use crate::matrel::checked::{
    Body, Expr, ExprKind, Move, Place, Program, Sequence, Statement, StatementKind, Step, VariableId,
};

/// The body that some code is in. A move's domains and guard count as part of its body.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Code {
    TopLevel,
    Function(usize),
    Move(usize),
    Otherwise,
    Show,
}

/// A variable, told apart from the locals of other functions.
pub type Key = (Code, VariableId);

impl Code {
    pub fn key(self, variable: VariableId) -> Key {
        (if matches!(variable, VariableId::Global(_)) { Code::TopLevel } else { self }, variable)
    }

    pub fn is_parameter(self, program: &Program, variable: VariableId) -> bool {
        matches!((self, variable), (Code::Function(function), VariableId::Local(index))
            if index < program.functions[function].parameter_count)
    }
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Block(&'a [Statement]),
    Statement(&'a Statement),
    Return(&'a Expr),
    Expr(&'a Expr),
    /// A declaration or an assignment; with no value, any other change of a variable.
    Store {
        variable: VariableId,
        steps: &'a [Step],
        value: Option<&'a Expr>,
        span: Span,
    },
}

pub fn bodies(program: &Program) -> impl Iterator<Item = (Code, &Body)> {
    let functions =
        program.functions.iter().enumerate().map(|(index, function)| (Code::Function(index), &function.body));
    let rules = program.game.iter().flat_map(|game| {
        let moves = game.moves.iter().enumerate().map(|(index, kind)| (Code::Move(index), &kind.body));
        let otherwise = game.otherwise.iter().map(|body| (Code::Otherwise, body));
        moves.chain(otherwise).chain(game.show.iter().map(|body| (Code::Show, body)))
    });
    functions.chain([(Code::TopLevel, &program.top_level)]).chain(rules)
}

pub fn program<'a>(program: &'a Program, mut visit: impl FnMut(Code, Node<'a>)) {
    for (index, kind) in program.game.iter().flat_map(|game| &game.moves).enumerate() {
        head_of_move(kind, &mut |node| visit(Code::Move(index), node));
    }
    bodies(program).for_each(|(code, body)| block(&body.statements, &mut |node| visit(code, node)));
}

type Visit<'v, 'a> = &'v mut dyn FnMut(Node<'a>);

fn head_of_move<'a>(kind: &'a Move, visit: Visit<'_, 'a>) {
    for parameter in &kind.parameters {
        sequence(&parameter.domain, visit);
        parameter.conversion.iter().for_each(|(_, value)| expr(value, visit));
        let unconverted = parameter.conversion.as_ref().map(|&(local, _)| local);
        for local in unconverted.into_iter().chain([parameter.local]) {
            store(VariableId::Local(local), &[], None, kind.body.locals[local].name_span, visit);
        }
    }
    kind.guard.iter().for_each(|guard| expr(guard, visit));
}

pub fn sequence<'a>(sequence: &'a Sequence, visit: Visit<'_, 'a>) {
    let (first, second) = match sequence {
        Sequence::Range { low, high } => (low, Some(high)),
        Sequence::Elements(whole) => (whole, None),
        Sequence::Positions { matrix, region, .. } => (matrix, region.index()),
    };
    std::iter::once(first).chain(second).for_each(|operand| expr(operand, visit));
}

pub fn block<'a>(statements: &'a [Statement], visit: Visit<'_, 'a>) {
    visit(Node::Block(statements));
    statements.iter().for_each(|inner| statement(inner, visit));
}

pub fn statement<'a>(statement: &'a Statement, visit: Visit<'_, 'a>) {
    visit(Node::Statement(statement));
    match &statement.kind {
        StatementKind::Declare { variable, value } => store(*variable, &[], Some(value), statement.span, visit),
        StatementKind::Input { place, .. } => change(place, &[], visit),
        StatementKind::Update { place, step, .. } => change(place, std::slice::from_ref(&step.operand), visit),
        StatementKind::Evaluate(value)
        | StatementKind::Reject(value)
        | StatementKind::Print(value)
        | StatementKind::PrintMatrix(value) => expr(value, visit),
        StatementKind::Return(Some(value)) => {
            visit(Node::Return(value));
            expr(value, visit);
        }
        StatementKind::If { branches, otherwise } => {
            for branch in branches {
                expr(&branch.condition, visit);
                block(&branch.body, visit);
            }
            block(otherwise, visit);
        }
        StatementKind::Loop { condition, body, step } => {
            condition.iter().for_each(|condition| expr(condition, visit));
            block(body, visit);
            block(step, visit);
        }
        StatementKind::ForEach { variable, sequence: items, body } => {
            sequence(items, visit);
            store(*variable, &[], None, statement.span, visit);
            block(body, visit);
        }
        StatementKind::Break | StatementKind::Continue | StatementKind::Return(None) => {}
    }
}

fn store<'a>(variable: VariableId, steps: &'a [Step], value: Option<&'a Expr>, span: Span, visit: Visit<'_, 'a>) {
    visit(Node::Store { variable, steps, value, span });
    steps.iter().flat_map(Step::indices).chain(value).for_each(|operand| expr(operand, visit));
}

fn change<'a>(place: &'a Place, operands: &'a [Expr], visit: Visit<'_, 'a>) {
    store(place.variable, &place.steps, None, place.span, visit);
    operands.iter().for_each(|operand| expr(operand, visit));
}

pub fn expr<'a>(whole: &'a Expr, visit: Visit<'_, 'a>) {
    visit(Node::Expr(whole));
    let mut operand = |operand| expr(operand, visit);
    match &whole.kind {
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Boolean(_) | ExprKind::String(_) => {}
        ExprKind::Variable(_) | ExprKind::Constant(_) => {}
        ExprKind::Negate(only)
        | ExprKind::Not(only)
        | ExprKind::Text(only)
        | ExprKind::ParseInt(only)
        | ExprKind::IntToFloat(only)
        | ExprKind::BooleanToInt(only)
        | ExprKind::IntToBoolean(only)
        | ExprKind::NewMatrix(only) => operand(only),
        ExprKind::Cell { row: left, column: right } | ExprKind::Compare { left, right, .. } => {
            [&**left, right].into_iter().for_each(operand)
        }
        ExprKind::Choose { condition, if_true, if_false } => {
            [&**condition, if_true, if_false].into_iter().for_each(operand)
        }
        ExprKind::List(all)
        | ExprKind::Join(all)
        | ExprKind::And(all)
        | ExprKind::Or(all)
        | ExprKind::BuiltIn { operands: all, .. } => all.iter().for_each(operand),
        ExprKind::Select { from, steps } => {
            std::iter::once(&**from).chain(steps.iter().flat_map(Step::indices)).for_each(operand);
        }
        ExprKind::Arithmetic { first, steps } => {
            std::iter::once(&**first).chain(steps.iter().map(|step| &step.operand)).for_each(operand);
        }
        ExprKind::Call { arguments, .. } | ExprKind::Record(arguments) => {
            arguments.iter().map(|argument| &argument.value).for_each(operand)
        }
        ExprKind::Query(query) => {
            [&query.searched, &query.value].into_iter().chain(query.region.index()).for_each(operand)
        }
        ExprKind::CellsOf(cells) => {
            [&cells.matrix].into_iter().chain(cells.region.index()).chain(&cells.holding).for_each(operand)
        }
        ExprKind::Assign { place, value } => store(place.variable, &place.steps, Some(value), place.span, visit),
        ExprKind::Change { place, operands, .. } => change(place, operands, visit),
    }
}
