//! What the code that can run after the set-up reads and changes.

use std::collections::BTreeSet;

use super::checked::{Action, Coordinates, Expr, ExprKind, Outcome, Place, Program, Region, Statement, Walk};

#[derive(Debug, Default)]
pub struct Footprint {
    /// Indices of [`Program::globals`]. The rest are constants once the set-up has run.
    pub changing: BTreeSet<usize>,
    pub has_chance: bool,
    /// If not, positions that differ only in it are one, and a game can go round in circles.
    pub reads_turn_count: bool,
}

impl Footprint {
    pub(super) fn of(program: &Program) -> Footprint {
        let footprint = Footprint { changing: (0..Outcome::ALL.len()).collect(), ..Footprint::default() };
        let mut survey = Survey { footprint, reached: BTreeSet::new(), waiting: Vec::new() };
        let handlers = program.kinds.iter().flat_map(|kind| kind.on_click.iter().chain(&kind.on_turn));
        handlers.chain(&program.conditions).for_each(|body| survey.statements(&body.statements));
        while let Some(function) = survey.waiting.pop() {
            survey.statements(&program.functions[function].body.statements);
        }
        survey.footprint
    }
}

struct Survey {
    footprint: Footprint,
    /// The functions that are called, and those of them that are yet to be looked at.
    reached: BTreeSet<usize>,
    waiting: Vec<usize>,
}

impl Survey {
    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Define(place, value) | Statement::Store(place, value, _) => self.change(*place, [value]),
            Statement::SetElement { list, index, value, .. } => self.change(*list, [index, value]),
            Statement::RemoveElement { list, index, .. } => self.change(*list, [index]),
            Statement::Evaluate(value) => self.expression(value),
            Statement::Act(action, _) => self.action(action),
            Statement::AsPlayer(_, statements) => self.statements(statements),
            Statement::If { arms, otherwise } => {
                for (condition, statements) in arms {
                    self.expression(condition);
                    self.statements(statements);
                }
                self.statements(otherwise);
            }
            Statement::For(walk, statements, _) => {
                self.walk(walk);
                self.statements(statements);
            }
            Statement::Break => {}
            Statement::Return(value) => self.expressions(value),
        }
    }

    fn change<'a>(&mut self, place: Place, operands: impl IntoIterator<Item = &'a Expr>) {
        if let Place::Global(global) = place {
            self.footprint.changing.insert(global);
        }
        self.expressions(operands);
    }

    fn action(&mut self, action: &Action) {
        match action {
            Action::Place { name, square, visibility } => {
                self.expressions([name].into_iter().chain(visibility));
                self.square(square);
            }
            Action::RemovePiece(square) | Action::Click(square) => self.square(square),
            Action::ChangeType(value)
            | Action::SetVisibility(value)
            | Action::RemovePlayer(value)
            | Action::Print(value)
            | Action::Display(value) => self.expression(value),
            Action::EndTurn => {}
        }
    }

    fn walk(&mut self, walk: &Walk) {
        match walk {
            Walk::Count { from, until, .. } => self.expressions([from, until]),
            Walk::List { list, .. } => self.expression(list),
            Walk::Pieces { region, .. } | Walk::Coordinates { region, .. } => match region {
                Region::Board => {}
                Region::Row(line) | Region::Column(line) => self.expression(line),
                Region::Surrounding(centre) => self.square(centre),
            },
        }
    }

    fn square(&mut self, square: &Coordinates) {
        self.expressions([&square.row, &square.column]);
    }

    fn expressions<'a>(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        exprs.into_iter().for_each(|expr| self.expression(expr));
    }

    fn expression(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Int(_) | ExprKind::Bool(_) | ExprKind::Text(_) | ExprKind::Empty | ExprKind::Variable(_) => {}
            ExprKind::Turn | ExprKind::PieceRow | ExprKind::PieceColumn => {}
            ExprKind::TurnCount => self.footprint.reads_turn_count = true,
            ExprKind::List(elements) => self.expressions(elements),
            &ExprKind::Call(function, ref arguments) => {
                if self.reached.insert(function) {
                    self.waiting.push(function);
                }
                self.expressions(arguments);
            }
            ExprKind::Random(from, until) => {
                self.footprint.has_chance = true;
                self.expressions([&**from, until]);
            }
            ExprKind::Square(square) => self.square(square),
            ExprKind::Element(list, index) => self.expressions([&**list, index]),
            ExprKind::Field(operand, _) | ExprKind::Not(operand) | ExprKind::Negate(operand) => {
                self.expression(operand)
            }
            ExprKind::Chain(first, links) => {
                self.expression(first);
                self.expressions(links.iter().map(|link| &link.operand));
            }
        }
    }
}
