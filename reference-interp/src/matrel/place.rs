//! Stores: the target's indices are evaluated, then the value, and only then are bounds checked.

use frontend::Span;
use frontend::matrel::checked::{Axis, Expr, Part, Place, Region, Type};

use super::Machine;
use super::expression::CELLS_PER_STEP;
use super::matrix::Cells;
use super::value::Value;
use crate::halt::Run;

/// A part of a variable, with its indices evaluated.
enum Target {
    Whole,
    Axis(Axis),
    Element((i64, i64)),
    Region(Cells),
}

impl Machine<'_, '_> {
    #[inline(never)]
    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> Run<Value> {
        let target = self.target(&place.part)?;
        let value = self.evaluate(value)?;
        self.store(place, target, &value)?;
        Ok(value)
    }

    #[inline(never)]
    pub(super) fn input(&mut self, place: &Place, ty: Type, span: Span) -> Run<()> {
        let target = self.target(&place.part)?;
        let value = match ty {
            Type::Int => Value::Int(self.host.read_int(span)?),
            Type::Boolean => Value::Boolean(self.host.read_boolean(span)?),
            Type::Cell => self.host.read_cell(span).map(|(row, column)| Value::Cell(row, column))?,
            _ => Value::String(self.host.read_line(span)?.into()),
        };
        self.store(place, target, &value)
    }

    pub(super) fn region(&mut self, region: &Region) -> Run<Cells> {
        Ok(match region {
            Region::Whole => Cells::Whole,
            Region::Row(row) => Cells::Row(self.int(row)?),
            Region::Column(column) => Cells::Column(self.int(column)?),
            Region::DownDiagonal => Cells::DownDiagonal,
            Region::UpDiagonal => Cells::UpDiagonal,
        })
    }

    #[inline(never)]
    fn target(&mut self, part: &Part) -> Run<Target> {
        Ok(match part {
            Part::Whole => Target::Whole,
            Part::Axis(axis) => Target::Axis(*axis),
            Part::Element(at) => Target::Element(self.evaluate(at)?.cell()),
            Part::Region(region) => Target::Region(self.region(region)?),
        })
    }

    #[inline(never)]
    fn store(&mut self, place: &Place, target: Target, value: &Value) -> Run<()> {
        let variable = self.variable(place.variable);
        match (target, value) {
            // In place, so that the caller sees it if the variable is a parameter.
            (Target::Whole, Value::Matrix(matrix)) => {
                let copy = matrix.borrow().copy(place.span)?;
                *variable.matrix().borrow_mut() = copy;
            }
            (Target::Whole, _) => *variable = value.clone(),
            (Target::Axis(Axis::Row), _) => *variable = Value::Cell(value.int(), variable.cell().1),
            (Target::Axis(Axis::Column), _) => *variable = Value::Cell(variable.cell().0, value.int()),
            (Target::Element(at), _) => variable.matrix().borrow_mut().set(at, value.string(), place.span)?,
            (Target::Region(cells), _) => {
                variable.matrix().borrow_mut().fill(cells, value.string(), place.span)?;
                let size = variable.matrix().borrow().size();
                self.host.spend((size / CELLS_PER_STEP) as u64)?;
            }
        }
        Ok(())
    }
}
