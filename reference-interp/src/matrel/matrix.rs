//! A square of strings.

use std::rc::Rc;

use frontend::Span;

use super::value::Text;
use crate::exhaustion::claim;
use crate::halt::{Halt, Run};

const LARGEST_SIZE: usize = 16384;

/// Rows are shared until they are written, so the largest matrix costs little until it is used.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Matrix {
    rows: Vec<Rc<[Text]>>,
}

/// A region whose row or column has been evaluated, and counts from 1.
#[derive(Clone, Copy)]
pub(super) enum Cells {
    Whole,
    Row(i64),
    Column(i64),
    DownDiagonal,
    UpDiagonal,
}

impl Matrix {
    pub fn blank(size: i64, span: Span) -> Run<Matrix> {
        match usize::try_from(size) {
            Ok(size) if size <= LARGEST_SIZE => Matrix::uniform(size, &"".into(), span),
            _ => Err(Halt::error(span, format!("a matrix cannot have size {size}: sizes go from 0 to {LARGEST_SIZE}"))),
        }
    }

    fn uniform(size: usize, text: &Text, span: Span) -> Run<Matrix> {
        claim(2 * size * size_of::<Text>(), span)?;
        Ok(Matrix { rows: vec![vec![text.clone(); size].into(); size] })
    }

    pub fn copy(&self, span: Span) -> Run<Matrix> {
        claim(size_of_val(&*self.rows), span)?;
        Ok(Matrix { rows: self.rows.clone() })
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Text]> {
        self.rows.iter().map(|row| &**row)
    }

    pub fn get(&self, (row, column): (i64, i64), span: Span) -> Run<Text> {
        let row = self.index("row", row, span)?;
        Ok(self.rows[row][self.index("column", column, span)?].clone())
    }

    pub fn set(&mut self, (row, column): (i64, i64), text: &Text, span: Span) -> Run<()> {
        let row = self.index("row", row, span)?;
        self.write((row, self.index("column", column, span)?), text, span)
    }

    pub fn fill(&mut self, cells: Cells, text: &Text, span: Span) -> Run<()> {
        match self.line(cells, span)? {
            Some(line) => line.into_iter().try_for_each(|at| self.write(at, text, span)),
            None => Matrix::uniform(self.size(), text, span).map(|filled| *self = filled),
        }
    }

    /// How many of `cells` hold `text`, and how many there are.
    pub fn count(&self, cells: Cells, text: &Text, span: Span) -> Run<(usize, usize)> {
        Ok(match self.line(cells, span)? {
            Some(line) => (line.iter().filter(|&&(row, column)| self.rows[row][column] == *text).count(), line.len()),
            None => (self.rows().flatten().filter(|&cell| cell == text).count(), self.size() * self.size()),
        })
    }

    /// The positions, from 0, of any region but the whole.
    fn line(&self, cells: Cells, span: Span) -> Run<Option<Vec<(usize, usize)>>> {
        let along = 0..self.size();
        Ok(Some(match cells {
            Cells::Whole => return Ok(None),
            Cells::Row(row) => self.index("row", row, span).map(|row| along.map(|i| (row, i)).collect())?,
            Cells::Column(column) => {
                self.index("column", column, span).map(|column| along.map(|i| (i, column)).collect())?
            }
            Cells::DownDiagonal => along.map(|i| (i, i)).collect(),
            Cells::UpDiagonal => along.map(|i| (self.size() - 1 - i, i)).collect(),
        }))
    }

    fn write(&mut self, (row, column): (usize, usize), text: &Text, span: Span) -> Run<()> {
        let row = &mut self.rows[row];
        if Rc::strong_count(row) > 1 {
            claim(size_of_val(&**row), span)?;
        }
        Rc::make_mut(row)[column] = text.clone();
        Ok(())
    }

    /// Checks a row or column that counts from 1, and counts it from 0.
    fn index(&self, axis: &str, number: i64, span: Span) -> Run<usize> {
        let size = self.size();
        match usize::try_from(number) {
            Ok(number) if (1..=size).contains(&number) => Ok(number - 1),
            _ => Err(Halt::error(span, format!("{axis} {number} is outside this {size}×{size} matrix"))),
        }
    }
}
