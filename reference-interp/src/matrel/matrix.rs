//! A rectangle of strings, or of ints.

use std::rc::Rc;

use frontend::Span;
use frontend::matrel::checked::{MAX_MATRIX_SIZE, failure};

use super::fail;
use super::set::Set;
use super::value::Value;
use crate::exhaustion::claim;
use crate::halt::Run;

/// Rows are shared until they are written, so the largest matrix costs little until it is used.
#[derive(Clone, Debug, Default)]
pub(super) struct Matrix {
    rows: Vec<Rc<[Value]>>,
    columns: usize,
}

/// A region whose row or column has been evaluated, and counts from 1.
#[derive(Clone)]
pub(super) enum Cells {
    Whole,
    Row(i64),
    Column(i64),
    DownDiagonal,
    UpDiagonal,
    Set(Set),
}

/// A row and a column, from 0.
pub(super) type Position = (usize, usize);

impl Matrix {
    /// `from` is a size, or a list of strings.
    pub fn new(from: &Value, blank: &Value, span: Span) -> Run<Matrix> {
        let (rows, columns) = match from {
            Value::Parts(lines) => (lines.len() as i64, lines.iter().map(Value::length).max().unwrap_or(0) as i64),
            size => size.cell(),
        };
        if [rows, columns].iter().any(|side| !(0..=MAX_MATRIX_SIZE).contains(side)) {
            let message = if matches!(from, Value::Int(_)) { failure::BAD_SIZE } else { failure::BAD_SIZES };
            return Err(fail(span, message, &[&rows, &columns]));
        }
        let mut matrix = Matrix::uniform((rows as usize, columns as usize), blank, span)?;
        let Value::Parts(lines) = from else { return Ok(matrix) };
        for (row, line) in lines.iter().enumerate() {
            claim(line.length() * size_of::<Value>(), span)?;
            for (column, character) in line.string().characters().enumerate().filter(|(_, text)| &**text != " ") {
                *matrix.cell_mut((row, column), span)? = Value::String(character);
            }
        }
        Ok(matrix)
    }

    fn uniform((rows, columns): (usize, usize), content: &Value, span: Span) -> Run<Matrix> {
        claim((rows + columns) * size_of::<Value>(), span)?;
        Ok(Matrix { rows: vec![vec![content.clone(); columns].into(); rows], columns })
    }

    pub fn copy(&self, span: Span) -> Run<Matrix> {
        claim(size_of_val(&*self.rows), span)?;
        Ok(self.clone())
    }

    /// Its rows and its columns.
    pub fn size(&self) -> (usize, usize) {
        (self.rows.len(), self.columns)
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Value]> {
        self.rows.iter().map(|row| &**row)
    }

    pub fn cell(&self, (row, column): Position) -> &Value {
        &self.rows[row][column]
    }

    pub fn cell_mut(&mut self, (row, column): Position, span: Span) -> Run<&mut Value> {
        let row = &mut self.rows[row];
        if Rc::strong_count(row) > 1 {
            claim(size_of_val(&**row), span)?;
        }
        Ok(&mut Rc::make_mut(row)[column])
    }

    pub fn fill(&mut self, cells: Cells, content: &Value, span: Span) -> Run<()> {
        if let Cells::Whole = cells {
            return Matrix::uniform(self.size(), content, span).map(|filled| *self = filled);
        }
        self.positions(cells, span)?.try_for_each(|at| self.cell_mut(at, span).map(|cell| *cell = content.clone()))
    }

    /// Those of a region, row by row.
    pub fn positions(&self, cells: Cells, span: Span) -> Run<Box<dyn Iterator<Item = Position>>> {
        let (rows, columns) = self.size();
        let diagonal = 0..rows.min(columns);
        Ok(match cells {
            Cells::Whole => Box::new((0..rows).flat_map(move |row| (0..columns).map(move |column| (row, column)))),
            Cells::Row(row) => {
                let row = self.row(row, span)?;
                Box::new((0..columns).map(move |column| (row, column)))
            }
            Cells::Column(column) => {
                let column = self.column(column, span)?;
                Box::new((0..rows).map(move |row| (row, column)))
            }
            Cells::DownDiagonal => Box::new(diagonal.map(|step| (step, step))),
            Cells::UpDiagonal => Box::new(diagonal.rev().map(move |step| (rows - 1 - step, step))),
            Cells::Set(set) => Box::new(set.fitting(self.size(), span)?.positions()),
        })
    }

    /// Checks a cell that counts from 1.
    pub fn position(&self, at: (i64, i64), span: Span) -> Run<Position> {
        position_on(self.size(), at, span)
    }

    fn row(&self, number: i64, span: Span) -> Run<usize> {
        index(number, self.rows.len(), self.size(), failure::ROW_OUTSIDE, span)
    }

    fn column(&self, number: i64, span: Span) -> Run<usize> {
        index(number, self.columns, self.size(), failure::COLUMN_OUTSIDE, span)
    }
}

/// Checks a cell that counts from 1, on a board of this size.
pub(super) fn position_on(size: (usize, usize), (row, column): (i64, i64), span: Span) -> Run<Position> {
    Ok((
        index(row, size.0, size, failure::ROW_OUTSIDE, span)?,
        index(column, size.1, size, failure::COLUMN_OUTSIDE, span)?,
    ))
}

/// The cell, as a program counts it.
pub(super) fn cell_at((row, column): Position) -> Value {
    Value::Cell(row as i64 + 1, column as i64 + 1)
}

fn index(number: i64, count: usize, size: (usize, usize), message: &str, span: Span) -> Run<usize> {
    match usize::try_from(number) {
        Ok(number) if (1..=count).contains(&number) => Ok(number - 1),
        _ => Err(fail(span, message, &[&number, &size.0, &size.1])),
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Matrix) -> bool {
        let mut rows = self.rows.iter().zip(&other.rows);
        self.size() == other.size() && rows.all(|(ours, theirs)| Rc::ptr_eq(ours, theirs) || ours == theirs)
    }
}
