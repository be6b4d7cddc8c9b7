//! How a matrix is stored. Front ends use the general layout, and the optimiser picks better ones.

use super::{Element, Range};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    /// The size that the matrix has whenever it is used.
    pub shape: Option<Shape>,
    /// The cells are on the stack or in static memory, with no header. Needs a shape.
    pub inline: bool,
    pub cell: CellFormat,
    pub index: Index,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub rows: u16,
    pub columns: u16,
}

impl Shape {
    pub fn cells(self) -> u64 {
        u64::from(self.rows) * u64::from(self.columns)
    }
}

/// A cell holds its int, or its string's word, cut to this width. No cell of fewer than 64 bits holds the greatest
/// number of its format, which stands in for any content that is sought and does not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CellFormat {
    U8,
    I8,
    I16,
    I32,
    I64,
    /// A whole word that may own a reference.
    Counted,
}

impl CellFormat {
    /// Narrowest first.
    pub const ALL: [CellFormat; 6] = [Self::U8, Self::I8, Self::I16, Self::I32, Self::I64, Self::Counted];

    pub fn name(self) -> &'static str {
        ["u8", "i8", "i16", "i32", "i64", "counted"][self as usize]
    }

    pub fn bytes(self) -> u64 {
        [1, 1, 2, 4, 8, 8][self as usize]
    }

    pub fn range(self) -> Range {
        match self {
            CellFormat::U8 => Range::new(0, 255),
            signed => Range::signed(signed.bytes() as u32 * 8),
        }
    }
}

/// Bits that say which cells hold what. The midend makes ints of them, so no back end sees any.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Index {
    None,
    /// Planes are to replace the cells, whose words lie from the first of these to the second.
    Planes([i16; 2], Coding),
    /// Beside the cells, for each content from 0 to `contents - 1`, of which no cell holds the last: a mask for each line in
    /// the chosen directions. They are kept only while both sides are at most 64.
    Lines {
        contents: u8,
        directions: [bool; 4],
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Coding {
    /// The contents are numbered, and each bit of the number has a plane.
    Binary,
    /// Each content has a plane. Needs at most 64 cells, and no word below 0.
    ByContent,
}

/// The four ways that a line can lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Row,
    Column,
    Diagonal,
    Antidiagonal,
}

impl Direction {
    pub const ALL: [Direction; 4] = [Self::Row, Self::Column, Self::Diagonal, Self::Antidiagonal];

    pub fn name(self) -> &'static str {
        ["row", "column", "diagonal", "antidiagonal"][self as usize]
    }
}

impl Layout {
    pub const MAX_SIDE: i64 = 16384;
    /// Line masks are kept for matrices up to this size.
    pub const MAX_MASKED_SIDE: i64 = 64;
    /// A larger inline matrix is static, so a recursive function cannot hold one.
    pub const MAX_STACK_BYTES: u64 = 512;

    /// The contents that the cells and the index have room for. Unless that is everything, the greatest is spare.
    pub fn holdable(self) -> Range {
        match self.index {
            Index::Planes([lo, hi], _) => Range::new(lo.into(), hi.into()),
            Index::Lines { contents, .. } => Range::new(0, i64::from(contents) - 1),
            Index::None => self.cell.range(),
        }
    }

    /// Whether the index answers for a region or a scan that lies along `direction`, or along none.
    pub fn indexes(self, direction: Option<Direction>) -> bool {
        match self.index {
            Index::None => false,
            Index::Planes(..) => self.shape.is_some_and(|shape| shape.cells() <= 64 && shape.columns >= 2),
            Index::Lines { directions, .. } => direction.is_some_and(|direction| directions[direction as usize]),
        }
    }

    pub fn longest_masked_line(self) -> i64 {
        self.shape.map_or(Layout::MAX_MASKED_SIDE, |shape| shape.rows.max(shape.columns).into())
    }

    /// How many line masks each content has in each direction.
    pub fn masks_per_direction(self) -> i64 {
        (self.longest_masked_line() as u64).next_power_of_two() as i64
    }

    /// The layout of the matrix of ints that holds its line masks, if it has those.
    pub fn masks(self) -> Option<Layout> {
        let Index::Lines { contents, directions } = self.index else { return None };
        let columns = directions.into_iter().map(u16::from).sum::<u16>() * self.masks_per_direction() as u16;
        let has_room = |cell: &CellFormat| i64::from(cell.range().hi.count_ones()) >= self.longest_masked_line();
        let cell = CellFormat::ALL.into_iter().find(has_room).unwrap_or(CellFormat::I64);
        Some(Layout { shape: Some(Shape { rows: contents.into(), columns }), inline: true, cell, index: Index::None })
    }

    pub fn mask_bytes(self) -> u64 {
        self.masks().and_then(Layout::bytes).unwrap_or(0)
    }

    /// The bytes of the cells, if the size is known.
    pub fn bytes(self) -> Option<u64> {
        Some((self.shape?.cells() * self.cell.bytes()).next_multiple_of(8))
    }

    pub fn inline_bytes(self) -> Option<u64> {
        self.bytes().filter(|_| self.inline)
    }

    pub fn general(element: Element) -> Layout {
        let cell = if element == Element::Str { CellFormat::Counted } else { CellFormat::I64 };
        Layout { shape: None, inline: false, cell, index: Index::None }
    }
}
