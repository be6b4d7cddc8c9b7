//! The built-ins that change a list.

use std::cmp::Ordering;

use frontend::Span;
use frontend::matrel::checked::{Change, failure};

use super::fail;
use super::value::{Value, make_room};
use crate::exhaustion::claim;
use crate::halt::Run;
use crate::host::Host;

pub(super) fn change(
    change: Change,
    list: &mut Vec<Value>,
    operands: &[Value],
    host: &mut Host,
    span: Span,
) -> Run<Value> {
    let length = list.len();
    let index_up_to = |last: usize| match operands[0].int() {
        index if (1..=last as i64).contains(&index) => Ok(index as usize - 1),
        index => Err(fail(span, failure::OUTSIDE_LIST, &[&index, &length])),
    };
    match change {
        Change::Append | Change::Insert => {
            let index = if change == Change::Insert { index_up_to(length + 1)? } else { length };
            make_room(list, 1, span)?;
            list.insert(index, operands[operands.len() - 1].clone());
            host.go_through(length - index)?;
        }
        Change::Pop => return list.pop().ok_or_else(|| fail(span, failure::POP_OF_EMPTY, &[])),
        Change::Remove => {
            let index = index_up_to(length)?;
            return host.go_through(length - index).map(|()| list.remove(index));
        }
        Change::Sort => {
            claim(size_of_val(&list[..]), span)?;
            host.spend(length as u64)?;
            list.sort_by(order);
        }
        Change::Shuffle => {
            host.spend(length as u64)?;
            for last in (2..=length).rev() {
                list.swap(last - 1, host.random(1, last as i64, span)? as usize - 1);
            }
        }
    }
    Ok(Value::Nothing)
}

fn order(a: &Value, b: &Value) -> Ordering {
    match (a, b) {
        (Value::Float(a), Value::Float(b)) => a.partial_cmp(b).unwrap_or(a.is_nan().cmp(&b.is_nan())),
        (Value::String(a), Value::String(b)) => a.cmp(b),
        (Value::Parts(a), Value::Parts(b)) => {
            a.iter().zip(b.iter()).map(|(a, b)| order(a, b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        }
        _ => a.cell().cmp(&b.cell()),
    }
}
