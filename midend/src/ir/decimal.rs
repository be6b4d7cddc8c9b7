//! Operations on exact decimals of any size, which are objects.

use super::{Constant, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalOp {
    /// The number that a string spells: an optional `-`, digits, and optionally a point and more digits.
    Parse,
    Sub,
    Mul,
    IsPositive,
    /// `number, divisor`: cuts off the places and divides by a positive int. The remainder has the number's sign.
    Rem,
}

impl DecimalOp {
    pub const ALL: &[DecimalOp] = &[Self::Parse, Self::Sub, Self::Mul, Self::IsPositive, Self::Rem];

    pub fn name(self) -> &'static str {
        match self {
            DecimalOp::Parse => "decimal_parse",
            DecimalOp::Sub => "decimal_sub",
            DecimalOp::Mul => "decimal_mul",
            DecimalOp::IsPositive => "decimal_is_positive",
            DecimalOp::Rem => "decimal_rem",
        }
    }

    /// Operand types and result type. Each operation is pure, and borrows its operands.
    pub fn signature(self) -> (&'static [Type], Type) {
        match self {
            DecimalOp::Parse => (&[Type::Str], Type::Object),
            DecimalOp::Sub | DecimalOp::Mul => (&[Type::Object, Type::Object], Type::Object),
            DecimalOp::IsPositive => (&[Type::Object], Type::Bool),
            DecimalOp::Rem => (&[Type::Object, Type::Int], Type::Int),
        }
    }
}

impl Constant {
    /// The object for an integer that fits a word. Such an integer has no other form.
    pub fn small_integer(integer: i64) -> Option<Constant> {
        Some(Constant::Object(integer.checked_mul(2)? + 1))
    }
}
