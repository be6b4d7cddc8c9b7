//! Sets of cells. A value of type `cells` is only the bits, row by row with no gaps: its rows and columns go beside it.

use super::{Slant, Type};

/// Each takes the rows and the columns of all its sets first, and then the operands that are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SetOp {
    /// `row, column, height, width`, which lie inside the board unless a side is 0.
    Region(Slant),
    /// The ints that hold its bits, 64 in each. Any beyond the board are 0.
    OfWords,
    And,
    Or,
    Xor,
    Minus,
    /// `set, down, right`, without the cells that leave the board.
    Shift,
    /// `from, through, down, right`: what one or more steps reach, each of which lands in `through`.
    Slide,
    /// `from, through`, and constant pairs of `down, right`: what is in both, and all that it reaches within `through`.
    Flood,
    Count,
    IsEmpty,
    Equal,
    /// `set, k` gives the 64 bits from 64k on, of which one is on the board.
    Word,
    /// `set, n` gives the number of its n-th bit from 0, which it has.
    Nth,
}

impl SetOp {
    #[rustfmt::skip]
    pub const NAMED: &[(SetOp, &str)] = &[
        (Self::Region(Slant::None), "set_region"), (Self::Region(Slant::Right), "set_region.diagonal"),
        (Self::Region(Slant::Left), "set_region.antidiagonal"), (Self::OfWords, "set_of_words"), (Self::And, "set_and"),
        (Self::Or, "set_or"), (Self::Xor, "set_xor"), (Self::Minus, "set_minus"), (Self::Shift, "set_shift"),
        (Self::Slide, "set_slide"), (Self::Flood, "set_flood"), (Self::Count, "set_count"),
        (Self::IsEmpty, "set_is_empty"), (Self::Equal, "set_equal"), (Self::Word, "set_word"), (Self::Nth, "set_nth"),
    ];

    /// How many sets it takes, and how many ints after them unless that is any number.
    pub fn operand_counts(self) -> (usize, Option<usize>) {
        match self {
            Self::Region(_) => (0, Some(4)),
            Self::OfWords => (0, None),
            Self::And | Self::Or | Self::Xor | Self::Minus | Self::Equal => (2, Some(0)),
            Self::Shift => (1, Some(2)),
            Self::Slide => (2, Some(2)),
            Self::Flood => (2, None),
            Self::Count | Self::IsEmpty => (1, Some(0)),
            Self::Word | Self::Nth => (1, Some(1)),
        }
    }

    /// The rows and columns, the sets, and the ints after them.
    pub fn split<T>(self, operands: &[T]) -> [&[T]; 3] {
        let (size, rest) = operands.split_at(2);
        let (sets, ints) = rest.split_at(self.operand_counts().0);
        [size, sets, ints]
    }

    pub fn accepts(self, operands: &[Type]) -> bool {
        let (sets, ints) = self.operand_counts();
        let is_expected = |(index, &ty)| ty == if (2..2 + sets).contains(&index) { Type::Cells } else { Type::Int };
        let count = operands.len().checked_sub(2 + sets);
        count.is_some_and(|count| ints.is_none_or(|ints| ints == count)) && operands.iter().enumerate().all(is_expected)
    }

    pub fn result(self) -> Type {
        match self {
            Self::Count | Self::Word | Self::Nth => Type::Int,
            Self::IsEmpty | Self::Equal => Type::Bool,
            _ => Type::Cells,
        }
    }
}
