//! Operations on IEEE 754 doubles. All are pure, and none may be fused with another or reordered.

use super::{Constant, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatOp {
    Add,
    Sub,
    Mul,
    Div,
    Negate,
    Abs,
    Sqrt,
    /// By the runtime's steps, as is `Exp`.
    Log,
    Exp,
    /// False if either side is `nan`, as are `Lt` and `Le`.
    Eq,
    Lt,
    Le,
    FromInt,
    /// Toward zero. A float that does not fit gives any int.
    Truncate,
    /// With one to six decimals.
    Text,
}

impl FloatOp {
    #[rustfmt::skip]
    pub const NAMED: &[(FloatOp, &str)] = &[
        (Self::Add, "float_add"), (Self::Sub, "float_sub"), (Self::Mul, "float_mul"), (Self::Div, "float_div"),
        (Self::Negate, "float_negate"), (Self::Abs, "float_abs"), (Self::Sqrt, "float_sqrt"), (Self::Log, "float_log"),
        (Self::Exp, "float_exp"), (Self::Eq, "float_eq"), (Self::Lt, "float_lt"), (Self::Le, "float_le"),
        (Self::FromInt, "int_to_float"), (Self::Truncate, "float_to_int"), (Self::Text, "float_to_str"),
    ];

    /// Operand types and result type.
    pub fn signature(self) -> (&'static [Type], Type) {
        use Type::{Bool, Float, Int, Str};
        match self {
            Self::Add | Self::Sub | Self::Mul | Self::Div => (&[Float, Float], Float),
            Self::Negate | Self::Abs | Self::Sqrt | Self::Log | Self::Exp => (&[Float], Float),
            Self::Eq | Self::Lt | Self::Le => (&[Float, Float], Bool),
            Self::FromInt => (&[Int], Float),
            Self::Truncate => (&[Float], Int),
            Self::Text => (&[Float], Str),
        }
    }

    /// The result for constants, unless only the runtime knows it.
    pub fn evaluate(self, args: &[Constant]) -> Option<Constant> {
        let number = |arg: &Constant| match *arg {
            Constant::Float(bits) => Some(f64::from_bits(bits)),
            Constant::Int(int) => Some(int as f64),
            _ => None,
        };
        let (a, b) = (number(args.first()?)?, number(args.last()?)?);
        Some(match self {
            Self::Add => Constant::float(a + b),
            Self::Sub => Constant::float(a - b),
            Self::Mul => Constant::float(a * b),
            Self::Div => Constant::float(a / b),
            Self::Negate => Constant::float(-a),
            Self::Abs => Constant::float(a.abs()),
            Self::Sqrt => Constant::float(a.sqrt()),
            Self::Eq => Constant::Bool(a == b),
            Self::Lt => Constant::Bool(a < b),
            Self::Le => Constant::Bool(a <= b),
            Self::FromInt => Constant::float(a),
            Self::Truncate => Constant::Int(a as i64),
            Self::Log | Self::Exp | Self::Text => return None,
        })
    }
}

impl Constant {
    /// No operation tells one `nan` from another, so there is only one constant for them.
    pub fn float(float: f64) -> Constant {
        Constant::Float(if float.is_nan() { f64::NAN } else { float }.to_bits())
    }
}
