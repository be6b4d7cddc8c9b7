//! Decimal operations on constants, and `x - 0` and `x * 1`.
//!
//! The arithmetic is exact, and gives up on a number of more than 38 digits, so the result is the one that the runtime
//! would reach. A constant that is no small integer stays a `decimal_parse`.

use super::Folder;
use crate::ir::{Constant, DecimalOp, Op, Type, Value};

const MOST_PLACES: u32 = 38;
const PARSE: Op = Op::Decimal(DecimalOp::Parse);

impl Folder<'_> {
    pub(super) fn decimal(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        let (Op::Decimal(op), &a, &b) = (op, args.first()?, args.last()?) else { return None };
        let ([left, right], [zero, one]) = ([a, b].map(|arg| self.known(arg)), [0, 1].map(Decimal::whole));
        let result = match op {
            DecimalOp::Sub if right == Some(zero) => return Some(a),
            DecimalOp::Mul if right == Some(one) => return Some(a),
            DecimalOp::Mul if left == Some(one) => return Some(b),
            DecimalOp::Mul if [left, right].contains(&Some(zero)) => zero,
            DecimalOp::Sub => left?.minus(right?)?,
            DecimalOp::Mul => left?.times(right?)?,
            DecimalOp::IsPositive => return Some(self.function.bool(left?.digits > 0)),
            DecimalOp::Rem => {
                return Some(self.int(left?.whole_part().checked_rem(self.function.as_int(b)?.into())? as i64));
            }
            DecimalOp::Parse => {
                let small = Decimal::parse(self.text(a)?)?.as_small_integer()?;
                return Some(self.function.constant(small, Type::Object));
            }
        };
        Some(match result.as_small_integer() {
            Some(small) => self.function.constant(small, Type::Object),
            None => {
                let text = self.literal(&result.to_string());
                self.op(PARSE, &[text])
            }
        })
    }

    fn known(&self, value: Value) -> Option<Decimal> {
        match self.function.as_constant(value) {
            Some(Constant::Object(word)) if word & 1 == 1 => Some(Decimal::whole((word >> 1).into())),
            _ => self.operands(value, PARSE).and_then(|[text]| Decimal::parse(self.text(text)?)),
        }
    }
}

/// `digits / 10^places`, with no zero at the end of the places.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Decimal {
    digits: i128,
    places: u32,
}

impl Decimal {
    fn whole(digits: i128) -> Decimal {
        Decimal { digits, places: 0 }
    }

    fn new(mut digits: i128, mut places: u32) -> Option<Decimal> {
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        (places <= MOST_PLACES).then_some(Decimal { digits, places })
    }

    fn parse(text: &str) -> Option<Decimal> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        Decimal::new([whole, fraction].concat().parse().ok()?, fraction.len().try_into().ok()?)
    }

    fn minus(self, other: Decimal) -> Option<Decimal> {
        let places = self.places.max(other.places);
        let [left, right] = [self, other].map(|number| number.digits.checked_mul(10i128.pow(places - number.places)));
        Decimal::new(left?.checked_sub(right?)?, places)
    }

    fn times(self, other: Decimal) -> Option<Decimal> {
        Decimal::new(self.digits.checked_mul(other.digits)?, self.places + other.places)
    }

    fn whole_part(self) -> i128 {
        self.digits / 10i128.pow(self.places)
    }

    fn as_small_integer(self) -> Option<Constant> {
        Constant::small_integer(self.digits.try_into().ok().filter(|_| self.places == 0)?)
    }
}

impl std::fmt::Display for Decimal {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let places = self.places as usize;
        let digits = format!("{:0width$}", self.digits.unsigned_abs(), width = places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        write!(f, "{}{whole}{}{fraction}", if self.digits < 0 { "-" } else { "" }, if places > 0 { "." } else { "" })
    }
}
