//! Operations that take strings apart. An index counts code points, from 0, and must be in range.

use super::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextOp {
    Length,
    /// `string, index` gives that code point.
    Code,
    /// The string of one code point, which is no surrogate. It never needs memory.
    Character,
    /// `string, start, length`.
    Slice,
    /// `string, part, start` gives the first index from `start` on where the part is, or -1.
    Find,
    /// -1, 0 or 1, as the first string comes before the second, is the same, or comes after it.
    Order,
    /// Of the letters a to z.
    Upper,
    /// Of the letters A to Z.
    Lower,
    /// Of spaces and tabs.
    Trim,
}

impl TextOp {
    #[rustfmt::skip]
    pub const NAMED: &[(TextOp, &str)] = &[
        (Self::Length, "str_length"), (Self::Code, "str_code"), (Self::Character, "str_character"),
        (Self::Slice, "str_slice"), (Self::Find, "str_find"), (Self::Order, "str_order"), (Self::Upper, "str_upper"),
        (Self::Lower, "str_lower"), (Self::Trim, "str_trim"),
    ];

    /// Operand types and result type. Each operation borrows its operands.
    pub fn signature(self) -> (&'static [Type], Type) {
        use Type::{Int, Str};
        match self {
            Self::Length => (&[Str], Int),
            Self::Code => (&[Str, Int], Int),
            Self::Character => (&[Int], Str),
            Self::Slice => (&[Str, Int, Int], Str),
            Self::Find => (&[Str, Str, Int], Int),
            Self::Order => (&[Str, Str], Int),
            Self::Upper | Self::Lower | Self::Trim => (&[Str], Str),
        }
    }
}
