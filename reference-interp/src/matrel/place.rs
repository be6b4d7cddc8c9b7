//! Parts of values, read and written. Indices are evaluated first, and only in the end are bounds checked.

use frontend::Span;
use frontend::matrel::checked::{
    ArithmeticStep, Change, Expr, ExprKind, Place, Region, Step, StepKind, Type, VariableId, failure,
};
use smallvec::SmallVec;

use super::matrix::Cells;
use super::value::Value;
use super::{Machine, fail, list, operators};
use crate::exhaustion::claim;
use crate::halt::Run;
use crate::host::Host;

/// A step whose indices have been evaluated.
enum Key {
    Field(usize),
    Element((i64, i64)),
    Index(i64),
    Slice(i64, i64),
    Region(Cells),
}

type Path = SmallVec<[(Key, Span); 2]>;

impl Machine<'_, '_> {
    #[inline(never)]
    pub(super) fn select(&mut self, from: &Expr, steps: &[Step]) -> Run<Value> {
        let early = if matches!(from.kind, ExprKind::Variable(_)) { None } else { Some(self.evaluate(from)?) };
        let path = self.path(steps)?;
        let whole = early.map_or_else(|| self.evaluate(from), Ok)?;
        path.iter().try_fold(whole, |whole, (key, span)| {
            let part = part_of(&whole, key, *span)?;
            self.host.go_through(if let Key::Slice(..) = key { part.size() } else { 0 }).map(|()| part)
        })
    }

    #[inline(never)]
    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> Run<Value> {
        let path = self.path(&place.steps)?;
        let value = self.evaluate(value)?;
        self.store(place, &path, &value)?;
        Ok(value)
    }

    #[inline(never)]
    pub(super) fn input(&mut self, place: &Place, ty: Type, span: Span) -> Run<()> {
        let path = self.path(&place.steps)?;
        let value = match ty {
            Type::Int => Value::Int(self.host.read_int(span)?),
            Type::Boolean => Value::Boolean(self.host.read_boolean(span)?),
            Type::Cell => self.host.read_cell(span).map(|(row, column)| Value::Cell(row, column))?,
            _ => Value::text(self.host.read_line(span)?),
        };
        self.store(place, &path, &value)
    }

    #[inline(never)]
    pub(super) fn update(&mut self, place: &Place, step: &ArithmeticStep) -> Run<()> {
        let path = self.path(&place.steps)?;
        let operand = self.evaluate(&step.operand)?;
        self.modify(place.variable, &path, |value, host| operators::update(value, step, operand, host))
    }

    #[inline(never)]
    pub(super) fn change(&mut self, change: Change, place: &Place, operands: &[Expr], span: Span) -> Run<Value> {
        let path = self.path(&place.steps)?;
        let operands = self.all(operands)?;
        self.modify(place.variable, &path, |value, host| {
            list::change(change, value.parts_mut(span)?, &operands, host, span)
        })
    }

    pub(super) fn region(&mut self, region: &Region) -> Run<Cells> {
        Ok(match region {
            Region::Whole => Cells::Whole,
            Region::Row(row) => Cells::Row(self.int(row)?),
            Region::Column(column) => Cells::Column(self.int(column)?),
            Region::Set(set) => Cells::Set(self.evaluate(set)?.set().clone()),
            Region::DownDiagonal => Cells::DownDiagonal,
            Region::UpDiagonal => Cells::UpDiagonal,
        })
    }

    #[inline(never)]
    fn path(&mut self, steps: &[Step]) -> Run<Path> {
        let mut path = Path::new();
        for step in steps {
            let key = match &step.kind {
                StepKind::Field(field) => Key::Field(*field),
                StepKind::Element(at) => Key::Element(self.evaluate(at)?.cell()),
                StepKind::Index(index) => Key::Index(self.int(index)?),
                StepKind::Slice(ends) => Key::Slice(self.int(&ends[0])?, self.int(&ends[1])?),
                StepKind::Region(region) => Key::Region(self.region(region)?),
            };
            path.push((key, step.span));
        }
        Ok(path)
    }

    #[inline(never)]
    fn store(&mut self, place: &Place, path: &Path, value: &Value) -> Run<()> {
        if let [(Key::Region(ref cells), span)] = path[..] {
            let matrix = self.variable(place.variable).matrix().clone();
            matrix.borrow_mut().fill(cells.clone(), value, span)?;
            let (rows, columns) = matrix.borrow().size();
            return self.host.go_through(if let Cells::Set(set) = cells { set.area() } else { rows.max(columns) });
        }
        self.modify(place.variable, path, |stored, _| {
            match value {
                // In place, so that the caller sees it if the variable is a parameter.
                Value::Matrix(matrix) => {
                    let copy = matrix.borrow().copy(place.span)?;
                    *stored.matrix().borrow_mut() = copy;
                }
                _ => *stored = value.clone(),
            }
            Ok(())
        })
    }

    fn modify<T>(
        &mut self,
        variable: VariableId,
        path: &Path,
        act: impl FnOnce(&mut Value, &mut Host) -> Run<T>,
    ) -> Run<T> {
        let mut value = match variable {
            VariableId::Global(index) => &mut self.globals[index],
            VariableId::Local(index) => &mut self.locals[index],
        };
        for &(ref key, span) in path {
            value = match (value, key) {
                (Value::Cell(row, column), &Key::Field(field)) => {
                    let part = if field == 0 { row } else { column };
                    let mut int = Value::Int(*part);
                    return act(&mut int, self.host).inspect(|_| *part = int.int());
                }
                (Value::Matrix(matrix), &Key::Element(at)) => {
                    let at = matrix.borrow().position(at, span)?;
                    return act(matrix.borrow_mut().cell_mut(at, span)?, self.host);
                }
                (record, &Key::Field(field)) => &mut record.parts_mut(span)?[field],
                (list, &Key::Index(index)) => {
                    let index = index_in(list, index, span)?;
                    &mut list.parts_mut(span)?[index]
                }
                (other, _) => other.mistyped(),
            };
        }
        act(value, self.host)
    }
}

fn part_of(whole: &Value, key: &Key, span: Span) -> Run<Value> {
    Ok(match (whole, key) {
        (&Value::Cell(row, column), &Key::Field(field)) => Value::Int([row, column][field]),
        (_, &Key::Field(field)) => whole.parts()[field].clone(),
        (Value::Matrix(matrix), &Key::Element(at)) => matrix.borrow().cell(matrix.borrow().position(at, span)?).clone(),
        (Value::String(text), &Key::Index(index)) => {
            index_in(whole, index, span).map(|index| Value::String(text.part(index..index + 1)))?
        }
        (_, &Key::Index(index)) => whole.parts()[index_in(whole, index, span)?].clone(),
        (_, &Key::Slice(first, last)) => slice(whole, first, last, span)?,
        _ => whole.mistyped(),
    })
}

/// Checks an index of a list or a string, and counts it from 0.
fn index_in(whole: &Value, index: i64, span: Span) -> Run<usize> {
    let length = whole.length();
    if (1..=length as i64).contains(&index) {
        return Ok(index as usize - 1);
    }
    let message = if let Value::String(_) = whole { failure::OUTSIDE_STRING } else { failure::OUTSIDE_LIST };
    Err(fail(span, message, &[&index, &length]))
}

fn slice(whole: &Value, first: i64, last: i64, span: Span) -> Run<Value> {
    let length = whole.length();
    if first < 1 || first - 1 > last || last > length as i64 {
        let message = if let Value::String(_) = whole { failure::BAD_STRING_SLICE } else { failure::BAD_LIST_SLICE };
        return Err(fail(span, message, &[&first, &last, &length]));
    }
    let range = first as usize - 1..last as usize;
    match whole {
        Value::String(text) => {
            claim(range.len() * char::MAX.len_utf8(), span).map(|()| Value::String(text.part(range)))
        }
        _ => claim(range.len() * size_of::<Value>(), span).map(|()| whole.parts()[range].to_vec().into()),
    }
}
