//! Operations on exact decimals of any size, which are objects.

use super::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalOp {
    Sub,
    Mul,
    IsPositive,
}

impl DecimalOp {
    pub const ALL: &[DecimalOp] = &[DecimalOp::Sub, DecimalOp::Mul, DecimalOp::IsPositive];

    pub fn name(self) -> &'static str {
        match self {
            DecimalOp::Sub => "decimal_sub",
            DecimalOp::Mul => "decimal_mul",
            DecimalOp::IsPositive => "decimal_is_positive",
        }
    }

    /// Operand types and result type. Each operation is pure, and borrows its operands.
    pub fn signature(self) -> (&'static [Type], Type) {
        match self {
            DecimalOp::Sub | DecimalOp::Mul => (&[Type::Object, Type::Object], Type::Object),
            DecimalOp::IsPositive => (&[Type::Object], Type::Bool),
        }
    }
}
