//! What the operators do to values.

use std::cmp::Ordering;

use frontend::Span;
use frontend::matrel::checked::{Arithmetic, ArithmeticStep, Comparison, failure};

use super::fail;
use super::value::{Value, make_room};
use crate::exhaustion::claim;
use crate::halt::Run;
use crate::host::Host;

pub(super) fn arithmetic(left: &Value, step: &ArithmeticStep, right: &Value) -> Run<Value> {
    let ints = |a, b| {
        int_arithmetic(a, step.operator, b).ok_or_else(|| fail(step.operator_span, failure::DIVISION_BY_ZERO, &[left]))
    };
    Ok(match (left, right) {
        (Value::Set(set), _) => Value::Set(set.combined(step.operator, right, step.operator_span)?),
        (&Value::Int(a), &Value::Int(b)) => Value::Int(ints(a, b)?),
        (Value::Float(a), Value::Float(b)) => Value::Float(match step.operator {
            Arithmetic::Add => a + b,
            Arithmetic::Subtract => a - b,
            Arithmetic::Multiply => a * b,
            Arithmetic::Divide => a / b,
            _ => left.mistyped(),
        }),
        _ => Value::Cell(ints(left.cell().0, right.cell().0)?, ints(left.cell().1, right.cell().1)?),
    })
}

/// `None` for a division by zero.
fn int_arithmetic(a: i64, operator: Arithmetic, b: i64) -> Option<i64> {
    match operator {
        Arithmetic::Add => Some(a.wrapping_add(b)),
        Arithmetic::Subtract => Some(a.wrapping_sub(b)),
        Arithmetic::Multiply => Some(a.wrapping_mul(b)),
        Arithmetic::Divide => (b != 0).then(|| a.wrapping_div(b)),
        Arithmetic::Remainder => (b != 0).then(|| a.wrapping_rem(b)),
        Arithmetic::BitAnd => Some(a & b),
        Arithmetic::BitOr => Some(a | b),
        Arithmetic::BitXor => Some(a ^ b),
        Arithmetic::ShiftLeft => Some(a << b.rem_euclid(64)),
        Arithmetic::ShiftRight => Some(a >> b.rem_euclid(64)),
    }
}

pub(super) fn negate(value: &Value) -> Value {
    match *value {
        Value::Float(number) => Value::Float(-number),
        Value::Cell(row, column) => Value::Cell(row.wrapping_neg(), column.wrapping_neg()),
        _ => Value::Int(value.int().wrapping_neg()),
    }
}

pub(super) fn compare(left: &Value, operator: Comparison, right: &Value) -> bool {
    let order = || match (left, right) {
        (Value::Float(a), Value::Float(b)) => a.partial_cmp(b),
        (Value::String(a), Value::String(b)) => Some(a.cmp(b)),
        _ => Some(left.int().cmp(&right.int())),
    };
    match operator {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        Comparison::Less => order().is_some_and(Ordering::is_lt),
        Comparison::LessOrEqual => order().is_some_and(Ordering::is_le),
        Comparison::Greater => order().is_some_and(Ordering::is_gt),
        Comparison::GreaterOrEqual => order().is_some_and(Ordering::is_ge),
    }
}

/// Strings, or lists, end to end.
pub(super) fn join(parts: &[Value], host: &mut Host, span: Span) -> Run<Value> {
    let size = parts.iter().map(Value::size).sum();
    let joined = if let Value::String(_) = parts[0] {
        claim(size, span)?;
        Value::text(parts.iter().map(|part| &**part.string()).collect::<Vec<_>>().concat())
    } else {
        let mut list = Vec::new();
        make_room(&mut list, size, span)?;
        parts.iter().for_each(|part| list.extend_from_slice(part.parts()));
        list.into()
    };
    host.go_through(size).map(|()| joined)
}

/// `value += operand` and its kin.
pub(super) fn update(value: &mut Value, step: &ArithmeticStep, operand: Value, host: &mut Host) -> Run<()> {
    let span = step.operator_span;
    match value {
        Value::Boolean(truth) => *truth |= operand.boolean(),
        Value::String(_) => *value = join(&[value.clone(), operand], host, span)?,
        Value::Parts(_) => {
            let list = value.parts_mut(span)?;
            make_room(list, operand.size(), span)?;
            list.extend_from_slice(operand.parts());
            host.go_through(operand.size())?;
        }
        _ => *value = arithmetic(value, step, &operand)?,
    }
    Ok(())
}
