//! Statements.
//!
//! Here and in expressions, each form has a function that is kept out of line: a deep recursion then holds only the
//! frames of the forms that it passes through.

use frontend::Span;
use frontend::matrel::checked::{Branch, Expr, Sequence, Statement, StatementKind, VariableId};

use super::matrix::cell_at;
use super::value::Value;
use super::{Machine, board};
use crate::exhaustion::deeper;
use crate::halt::Run;

/// Where control goes after a statement.
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

impl Machine<'_, '_> {
    pub(super) fn block(&mut self, statements: &[Statement]) -> Run<Flow> {
        for statement in statements {
            match deeper(statement.span, || self.statement(statement))? {
                Flow::Next => {}
                leaving => return Ok(leaving),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Run<Flow> {
        let span = statement.span;
        match &statement.kind {
            StatementKind::Declare { variable, value } => *self.variable(*variable) = self.copy_of(value)?,
            StatementKind::Evaluate(expr) => drop(self.evaluate(expr)?),
            StatementKind::If { branches, otherwise } => return self.choose(branches, otherwise),
            StatementKind::Loop { condition, body, step } => return self.repeat(condition.as_ref(), body, step),
            StatementKind::ForEach { variable, sequence, body } => return self.for_each(*variable, sequence, body),
            StatementKind::Update { place, step, .. } => self.update(place, step)?,
            StatementKind::Break => return Ok(Flow::Break),
            StatementKind::Continue => return Ok(Flow::Continue),
            StatementKind::Return(None) => return Ok(Flow::Return(Value::Nothing)),
            // A move's body returns no other value than its reason.
            StatementKind::Return(Some(value)) | StatementKind::Reject(value) => {
                return self.copy_of(value).map(Flow::Return);
            }
            StatementKind::Print(text) => self.print(text)?,
            StatementKind::PrintMatrix(matrix) => self.print_matrix(matrix, span)?,
            StatementKind::Input { place, ty } => self.input(place, *ty, span)?,
        }
        Ok(Flow::Next)
    }

    fn copy_of(&mut self, expr: &Expr) -> Run<Value> {
        self.evaluate(expr)?.copied(expr.span)
    }

    #[inline(never)]
    fn choose(&mut self, branches: &[Branch], otherwise: &[Statement]) -> Run<Flow> {
        for branch in branches {
            if self.boolean(&branch.condition)? {
                return self.block(&branch.body);
            }
        }
        self.block(otherwise)
    }

    #[inline(never)]
    fn repeat(&mut self, condition: Option<&Expr>, body: &[Statement], step: &[Statement]) -> Run<Flow> {
        while condition.map_or(Ok(true), |condition| self.boolean(condition))? {
            self.host.step()?;
            match self.block(body)? {
                Flow::Next | Flow::Continue => self.block(step)?,
                Flow::Break => break,
                returning => return Ok(returning),
            };
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn for_each(&mut self, variable: VariableId, sequence: &Sequence, body: &[Statement]) -> Run<Flow> {
        for item in self.items(sequence)? {
            self.host.step()?;
            *self.variable(variable) = item;
            match self.block(body)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => break,
                returning => return Ok(returning),
            }
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    pub(super) fn items(&mut self, sequence: &Sequence) -> Run<Box<dyn Iterator<Item = Value>>> {
        Ok(match sequence {
            Sequence::Range { low, high } => Box::new((self.int(low)?..=self.int(high)?).map(Value::Int)),
            Sequence::Elements(whole) => match self.evaluate(whole)? {
                Value::String(text) => Box::new(text.characters().map(Value::String)),
                Value::Set(set) => Box::new(set.positions().map(cell_at)),
                list => Box::new((0..list.length()).map(move |index| list.parts()[index].clone())),
            },
            Sequence::Positions { matrix, region, span } => {
                let (matrix, cells) = (self.evaluate(matrix)?, self.region(region)?);
                let positions = matrix.matrix().borrow().positions(cells, *span)?;
                Box::new(positions.map(cell_at))
            }
        })
    }

    #[inline(never)]
    fn print(&mut self, text: &Expr) -> Run<()> {
        let text = self.evaluate(text)?;
        self.host.print(text.string())?;
        self.host.print("\n")
    }

    #[inline(never)]
    fn print_matrix(&mut self, matrix: &Expr, span: Span) -> Run<()> {
        let matrix = self.evaluate(matrix)?;
        board::print(&matrix.matrix().borrow(), self.host, span)
    }
}
