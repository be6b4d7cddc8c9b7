//! Visits every part of a checked program.

use crate::matrel::checked::{
    Body, Expr, ExprKind, Place, Program, Sequence, Statement, StatementKind, Step, VariableId,
};

/// The function that some code is in; `None` at top level.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Code(pub Option<usize>);

/// A variable, told apart from the locals of other functions.
pub type Key = (Code, VariableId);

impl Code {
    pub fn key(self, variable: VariableId) -> Key {
        (if matches!(variable, VariableId::Global(_)) { Code(None) } else { self }, variable)
    }

    pub fn is_parameter(self, program: &Program, variable: VariableId) -> bool {
        let count = self.0.map_or(0, |function| program.functions[function].parameter_count);
        matches!(variable, VariableId::Local(index) if index < count)
    }
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Block(&'a [Statement]),
    Return(&'a Expr),
    Expr(&'a Expr),
    /// A declaration or an assignment; with no value, any other change of a variable.
    Store {
        variable: VariableId,
        steps: &'a [Step],
        value: Option<&'a Expr>,
    },
}

pub fn bodies(program: &Program) -> impl Iterator<Item = (Code, &Body)> {
    let functions = program.functions.iter().enumerate().map(|(index, function)| (Code(Some(index)), &function.body));
    functions.chain([(Code(None), &program.top_level)])
}

pub fn program<'a>(program: &'a Program, mut visit: impl FnMut(Code, Node<'a>)) {
    bodies(program).for_each(|(code, body)| block(&body.statements, &mut |node| visit(code, node)));
}

type Visit<'v, 'a> = &'v mut dyn FnMut(Node<'a>);

fn block<'a>(statements: &'a [Statement], visit: Visit<'_, 'a>) {
    visit(Node::Block(statements));
    statements.iter().for_each(|inner| statement(inner, visit));
}

pub fn statement<'a>(statement: &'a Statement, visit: Visit<'_, 'a>) {
    match &statement.kind {
        StatementKind::Declare { variable, value } => store(*variable, &[], Some(value), visit),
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
        StatementKind::ForEach { variable, sequence, body } => {
            let (first, second) = match sequence {
                Sequence::Range { low, high } => (low, Some(high)),
                Sequence::Elements(whole) => (whole, None),
                Sequence::Positions { matrix, region, .. } => (matrix, region.index()),
            };
            std::iter::once(first).chain(second).for_each(|operand| expr(operand, visit));
            store(*variable, &[], None, visit);
            block(body, visit);
        }
        StatementKind::Break | StatementKind::Continue | StatementKind::Return(None) => {}
    }
}

fn store<'a>(variable: VariableId, steps: &'a [Step], value: Option<&'a Expr>, visit: Visit<'_, 'a>) {
    visit(Node::Store { variable, steps, value });
    steps.iter().flat_map(Step::indices).chain(value).for_each(|operand| expr(operand, visit));
}

fn change<'a>(place: &'a Place, operands: &'a [Expr], visit: Visit<'_, 'a>) {
    store(place.variable, &place.steps, None, visit);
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
        ExprKind::Assign { place, value } => store(place.variable, &place.steps, Some(value), visit),
        ExprKind::Change { place, operands, .. } => change(place, operands, visit),
    }
}
