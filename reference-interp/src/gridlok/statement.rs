//! Statements.

use frontend::Span;
use frontend::gridlok::checked::{Expr, Place, Region, Statement, Type, Walk};

use super::Machine;
use super::board::Square;
use super::value::Value;
use crate::exhaustion::deeper;
use crate::halt::Run;

/// How a statement ended.
pub(super) enum Flow {
    Next,
    Break,
    Return(Value),
}

impl Machine<'_, '_> {
    pub(super) fn block(&mut self, statements: &[Statement]) -> Run<Flow> {
        for statement in statements {
            let flow = deeper(self.program.game, || self.statement(statement))?;
            if !matches!(flow, Flow::Next) {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Run<Flow> {
        match *statement {
            Statement::Define(place, ref value) => {
                *self.slot(place) = self.evaluate(value)?;
                self.defined_globals += usize::from(matches!(place, Place::Global(_)));
            }
            Statement::Store(place, ref value, span) => self.store(place, value, span)?,
            Statement::SetElement { list, ref index, ref value, span } => {
                self.change_element(list, index, Some(value), span)?
            }
            Statement::RemoveElement { list, ref index, span } => self.change_element(list, index, None, span)?,
            Statement::Evaluate(ref call) => drop(self.evaluate(call)?),
            Statement::Act(ref action, span) => self.act(action, span)?,
            Statement::AsPlayer(player, ref statements) => {
                let outer = std::mem::replace(&mut self.state.turn, player);
                let flow = self.block(statements);
                self.state.turn = outer;
                return flow;
            }
            Statement::If { ref arms, ref otherwise } => {
                for (condition, statements) in arms {
                    if self.evaluate(condition)?.truth() {
                        return self.block(statements);
                    }
                }
                return self.block(otherwise);
            }
            Statement::For(ref walk, ref body, span) => {
                return self.walk(walk, body, span).map(|flow| if let Flow::Break = flow { Flow::Next } else { flow });
            }
            Statement::Break => return Ok(Flow::Break),
            Statement::Return(None) => return Ok(Flow::Return(Value::Nothing)),
            Statement::Return(Some(ref value)) => return self.evaluate(value).map(Flow::Return),
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn store(&mut self, place: Place, value: &Expr, span: Span) -> Run<()> {
        let value = self.evaluate(value)?;
        if self.is_list(place) && !matches!(value, Value::List(_)) {
            self.variable(place, span)?.list_mut(span)?.push(value);
        } else {
            *self.slot(place) = value;
        }
        Ok(())
    }

    fn is_list(&self, place: Place) -> bool {
        match place {
            // Its `def` may not have run yet.
            Place::Global(index) => {
                matches!(self.program.type_of(self.program.globals[index].ty), Type::List(_))
            }
            Place::Local(index) => matches!(self.locals[index], Value::List(_)),
        }
    }

    /// Replaces an element, or without a value removes it.
    #[inline(never)]
    fn change_element(&mut self, place: Place, index: &Expr, value: Option<&Expr>, span: Span) -> Run<()> {
        let index = self.evaluate(index)?.int();
        let value = value.map(|value| self.evaluate(value)).transpose()?;
        let list = self.variable(place, span)?;
        let position = list.position(index, span)?;
        match value {
            Some(value) => list.list_mut(span)?[position] = value,
            None => drop(list.list_mut(span)?.remove(position)),
        }
        Ok(())
    }

    /// Runs a loop until its end or until a trip does not give [`Flow::Next`].
    #[inline(never)]
    fn walk(&mut self, walk: &Walk, body: &[Statement], span: Span) -> Run<Flow> {
        match *walk {
            Walk::Count { counter, ref from, ref until } => {
                let (mut value, until) = (self.evaluate(from)?.int(), self.evaluate(until)?.int());
                while value < until {
                    self.locals[counter] = Value::Int(value);
                    if let Some(flow) = self.trip(body)? {
                        return Ok(flow);
                    }
                    value = self.locals[counter].int().wrapping_add(1);
                }
                Ok(Flow::Next)
            }
            Walk::List { element, ref list } => {
                let list = self.evaluate(list)?;
                self.each(list.list().iter(), body, |machine, value| {
                    machine.locals[element] = value.clone();
                    true
                })
            }
            Walk::Pieces { piece, ref region } => {
                let squares = self.squares_of(region, span)?;
                self.each(squares, body, |machine, square| {
                    machine.locals[piece] = machine.read_square(square);
                    matches!(region, Region::Board) || machine.state.board.get(square).is_some()
                })
            }
            Walk::Coordinates { row, column, ref region } => {
                let squares = self.squares_of(region, span)?;
                self.each(squares, body, |machine, square| {
                    machine.locals[row] = Value::Int(square.row);
                    machine.locals[column] = Value::Int(square.column);
                    true
                })
            }
        }
    }

    /// `prepare` sets the loop's variables for an item, and gives whether the body runs for it.
    fn each<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        body: &[Statement],
        prepare: impl Fn(&mut Self, T) -> bool,
    ) -> Run<Flow> {
        for item in items {
            if prepare(self, item)
                && let Some(flow) = self.trip(body)?
            {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    /// Runs a loop's body once, and gives how it left the loop, if it did.
    fn trip(&mut self, body: &[Statement]) -> Run<Option<Flow>> {
        self.host.step()?;
        Ok(Some(self.block(body)?).filter(|flow| !matches!(flow, Flow::Next)))
    }

    #[inline(never)]
    fn squares_of(&mut self, region: &Region, span: Span) -> Run<Box<dyn Iterator<Item = Square>>> {
        Ok(match region {
            Region::Board => Box::new(self.state.board.squares()),
            Region::Row(row) => {
                let row = self.evaluate(row)?.int();
                self.state.board.checked(Square { row, column: 0 }, span)?;
                Box::new((0..self.state.board.columns).map(move |column| Square { row, column }))
            }
            Region::Column(column) => {
                let column = self.evaluate(column)?.int();
                self.state.board.checked(Square { row: 0, column }, span)?;
                Box::new((0..self.state.board.rows).map(move |row| Square { row, column }))
            }
            Region::Surrounding(centre) => {
                let centre = self.square_on_board(centre, span)?;
                let rows = centre.row - 1..=centre.row + 1;
                let block = rows
                    .flat_map(|row| (centre.column - 1..=centre.column + 1).map(move |column| Square { row, column }));
                let neighbours: Vec<Square> =
                    block.filter(|&square| square != centre && self.state.board.contains(square)).collect();
                Box::new(neighbours.into_iter())
            }
        })
    }
}
