//! Division of ints, the one operation on them that can fail.

use frontend::Span;

use crate::halt::{Halt, Run};

/// Rounds toward zero, and wraps.
pub(crate) fn divide(dividend: i64, divisor: i64, span: Span) -> Run<i64> {
    check_divisor(dividend, divisor, span).map(|()| dividend.wrapping_div(divisor))
}

/// Has the sign of the dividend.
pub(crate) fn remainder(dividend: i64, divisor: i64, span: Span) -> Run<i64> {
    check_divisor(dividend, divisor, span).map(|()| dividend.wrapping_rem(divisor))
}

fn check_divisor(dividend: i64, divisor: i64, span: Span) -> Run<()> {
    if divisor == 0 { Err(Halt::error(span, format!("cannot divide {dividend} by zero"))) } else { Ok(()) }
}
