//! The built-ins on sets, each done cell by cell.

use frontend::Span;
use frontend::matrel::checked::{BuiltIn, CellsOf, Content, SetBuiltIn, Type, failure};

use super::matrix::{Position, cell_at};
use super::set::Set;
use super::value::Value;
use super::{Machine, fail};
use crate::exhaustion::claim;
use crate::halt::Run;
use crate::host::Host;

type Step = (i64, i64);

impl Machine<'_, '_> {
    #[inline(never)]
    pub(super) fn cells_of(&mut self, cells: &CellsOf) -> Run<Value> {
        let (matrix, region) = (self.evaluate(&cells.matrix)?, self.region(&cells.region)?);
        let holding = cells.holding.as_ref().map(|holding| self.evaluate(holding)).transpose()?;
        let as_content = |value: &Value| match (value, cells.matrix.ty) {
            (Value::Int(_), Type::Matrix(Content::String)) => Value::text(value.to_string()),
            _ => value.clone(),
        };
        let contents: Option<Vec<_>> = holding.as_ref().map(|it| one_or_all(it).iter().map(as_content).collect());
        let (matrix, span) = (matrix.matrix().borrow(), cells.region_span);
        let is_wanted = |&at: &Position| contents.as_ref().is_none_or(|contents| contents.contains(matrix.cell(at)));
        let set = Set::of(matrix.size(), matrix.positions(region, span)?.filter(is_wanted), span)?;
        self.host.go_through(set.area()).map(|()| Value::Set(set))
    }
}

fn one_or_all(value: &Value) -> &[Value] {
    if let Value::Parts(elements) = value { elements } else { std::slice::from_ref(value) }
}

pub(super) fn apply(built_in: SetBuiltIn, [a, b, c]: [&Value; 3], host: &mut Host, span: Span) -> Run<Value> {
    let steps = || one_or_all(b).iter().map(Value::cell);
    let step_count = if let Value::Parts(steps) = b { steps.len() } else { 1 };
    host.go_through(a.size().max(c.size()) * step_count)?;
    let board = || a.matrix().borrow().size();
    let from = || Set::on_board(c.set().size(), a, span);
    let set = match built_in {
        SetBuiltIn::Default => Set::default(),
        SetBuiltIn::NoCell => Set::of(board(), [], span)?,
        SetBuiltIn::Only => Set::on_board(board(), b, span)?,
        SetBuiltIn::Complement => a.set().board_where(|at| !a.set().has(at), span)?,
        SetBuiltIn::Contains => {
            let (row, column) = a.cell();
            let at = b.set().step((0, 0), (row.saturating_sub(1), column.saturating_sub(1)));
            return Ok(Value::Boolean(at.is_some_and(|at| b.set().has(at))));
        }
        SetBuiltIn::Overlap => {
            let other = Set::on_board(a.set().size(), b, span)?;
            return Ok(Value::Boolean(a.set().positions().any(|at| other.has(at))));
        }
        SetBuiltIn::Shift | SetBuiltIn::Around => {
            let set = a.set();
            let moved = set.positions().flat_map(|at| steps().filter_map(move |step| set.step(at, step)));
            Set::of(set.size(), moved, span)?
        }
        SetBuiltIn::Slide => slide(&from()?, steps(), c.set(), false, span)?,
        SetBuiltIn::Sight => slide(&from()?, steps(), c.set(), true, span)?,
        SetBuiltIn::Flood => flood(&from()?, &steps().collect::<Vec<_>>(), c.set(), span)?,
        SetBuiltIn::Touching => {
            let set = a.set();
            let count = |at| steps().filter(|&step| set.step(at, step).is_some_and(|to| set.has(to))).count();
            set.board_where(|at| count(at) as i64 == c.int(), span)?
        }
        SetBuiltIn::InLine => return Ok(Value::Boolean(longest_line(a.set()) as i64 >= b.int())),
    };
    Ok(Value::Set(set))
}

/// `with_stops` adds the cell outside `through` at which each walk ends.
fn slide(from: &Set, steps: impl Iterator<Item = Step>, through: &Set, with_stops: bool, span: Span) -> Run<Set> {
    let mut reached = Set::of(through.size(), [], span)?;
    for step in steps {
        for mut at in from.positions() {
            while let Some(next) = through.step(at, step) {
                if through.has(next) || with_stops {
                    reached.insert(next);
                }
                // From a cell of `from`, the way on is that cell's own walk.
                if !through.has(next) || from.has(next) {
                    break;
                }
                at = next;
            }
        }
    }
    Ok(reached)
}

fn flood(from: &Set, steps: &[Step], through: &Set, span: Span) -> Run<Set> {
    claim(through.positions().count() * size_of::<Position>(), span)?;
    let mut pending: Vec<Position> = from.positions().filter(|&at| through.has(at)).collect();
    let mut reached = Set::of(through.size(), pending.iter().copied(), span)?;
    while let Some(at) = pending.pop() {
        for next in steps.iter().filter_map(|&step| through.step(at, step)) {
            if through.has(next) && !reached.has(next) {
                reached.insert(next);
                pending.push(next);
            }
        }
    }
    Ok(reached)
}

fn longest_line(set: &Set) -> usize {
    let next = |at, step| set.step(at, step).filter(|&next| set.has(next));
    let longest = |(down, right): Step| {
        let starts = set.positions().filter(|&at| next(at, (-down, -right)).is_none());
        starts.map(|start| std::iter::successors(Some(start), |&at| next(at, (down, right))).count()).max()
    };
    [(0, 1), (1, 0), (1, 1), (1, -1)].into_iter().filter_map(longest).max().unwrap_or(0)
}

/// `length`, `isEmpty`, `first`, `last` and `pick`.
pub(super) fn as_list(built_in: BuiltIn, set: &Set, host: &mut Host, span: Span) -> Run<Value> {
    host.go_through(set.area())?;
    let length = set.positions().count();
    let (cell, message) = match built_in {
        BuiltIn::Length => return Ok(Value::Int(length as i64)),
        BuiltIn::IsEmpty => return Ok(Value::Boolean(length == 0)),
        BuiltIn::First => (set.positions().next(), failure::FIRST_OF_EMPTY_SET),
        BuiltIn::Last => (set.positions().last(), failure::LAST_OF_EMPTY_SET),
        _ if length == 0 => (None, failure::PICK_OF_EMPTY_SET),
        _ => (set.positions().nth(host.random(1, length as i64, span)? as usize - 1), failure::PICK_OF_EMPTY_SET),
    };
    cell.map(cell_at).ok_or_else(|| fail(span, message, &[]))
}
