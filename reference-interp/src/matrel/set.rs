//! A set of cells: a truth for each cell of its board.

use std::rc::Rc;

use frontend::Span;
use frontend::matrel::checked::{Arithmetic, failure};

use super::fail;
use super::matrix::{Position, cell_at, position_on};
use super::value::{Value, make_room};
use crate::exhaustion::claim;
use crate::halt::Run;

/// Rows and columns.
type Size = (usize, usize);

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Set(Rc<Members>);

#[derive(Clone, Debug, Default, PartialEq)]
struct Members {
    size: Size,
    /// Row by row.
    truths: Vec<bool>,
}

impl Set {
    pub fn of(size: Size, positions: impl IntoIterator<Item = Position>, span: Span) -> Run<Set> {
        claim(size_of::<Members>() + size.0 * size.1, span)?;
        let mut truths = vec![false; size.0 * size.1];
        positions.into_iter().for_each(|(row, column)| truths[row * size.1 + column] = true);
        Ok(Set(Rc::new(Members { size, truths })))
    }

    /// The cells of its board that pass a test.
    pub fn board_where(&self, test: impl Fn(Position) -> bool, span: Span) -> Run<Set> {
        Set::of(self.size(), self.board().filter(|&at| test(at)), span)
    }

    /// What a set, or a cell, stands for on a board of this size.
    pub fn on_board(size: Size, value: &Value, span: Span) -> Run<Set> {
        match value {
            Value::Set(set) => set.clone().fitting(size, span),
            cell => Set::of(size, [position_on(size, cell.cell(), span)?], span),
        }
    }

    pub fn fitting(self, size: Size, span: Span) -> Run<Set> {
        let own = self.size();
        if own == size { Ok(self) } else { Err(fail(span, failure::SET_MISFIT, &[&own.0, &own.1, &size.0, &size.1])) }
    }

    pub fn size(&self) -> Size {
        self.0.size
    }

    /// How many cells its board has.
    pub fn area(&self) -> usize {
        self.0.truths.len()
    }

    pub fn has(&self, (row, column): Position) -> bool {
        self.0.truths[row * self.size().1 + column]
    }

    pub fn insert(&mut self, (row, column): Position) {
        let Members { size, truths } = Rc::make_mut(&mut self.0);
        truths[row * size.1 + column] = true;
    }

    /// Where a step leads, unless that is off the board.
    pub fn step(&self, (row, column): Position, (down, right): (i64, i64)) -> Option<Position> {
        let moved =
            |from: usize, by: i64, count| usize::try_from((from as i64).checked_add(by)?).ok().filter(|&to| to < count);
        Some((moved(row, down, self.size().0)?, moved(column, right, self.size().1)?))
    }

    fn board(&self) -> impl Iterator<Item = Position> + use<> {
        let (rows, columns) = self.size();
        (0..rows).flat_map(move |row| (0..columns).map(move |column| (row, column)))
    }

    /// Its cells, row by row.
    pub fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        let (set, columns) = (self.clone(), self.size().1);
        (0..self.area()).filter(move |&place| set.0.truths[place]).map(move |place| (place / columns, place % columns))
    }

    pub fn to_list(&self, span: Span) -> Run<Value> {
        let mut list = Vec::new();
        make_room(&mut list, self.positions().count(), span)?;
        list.extend(self.positions().map(cell_at));
        Ok(list.into())
    }

    /// `other` is a set or a cell.
    pub fn combined(&self, operator: Arithmetic, other: &Value, span: Span) -> Run<Set> {
        let other = Set::on_board(self.size(), other, span)?;
        let is_kept = |(&ours, &theirs): (&bool, &bool)| match operator {
            Arithmetic::BitOr => ours | theirs,
            Arithmetic::BitAnd => ours & theirs,
            Arithmetic::BitXor => ours != theirs,
            _ => ours & !theirs,
        };
        claim(size_of::<Members>() + self.area(), span)?;
        let truths = self.0.truths.iter().zip(&other.0.truths).map(is_kept).collect();
        Ok(Set(Rc::new(Members { size: self.size(), truths })))
    }
}
