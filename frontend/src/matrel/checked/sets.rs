//! Sets of cells. A set has the size of a board, and its cells come row by row.
//!
//! Where two sets meet, or a set and a matrix, their sizes must be equal, or it is `SET_MISFIT`. A cell that stands for a
//! set must be on the board, or it is `ROW_OUTSIDE` or `COLUMN_OUTSIDE`. A step is any cell, and nothing wraps around.

use super::{Expr, Region};
use crate::Span;

/// `all` and `where`.
#[derive(Debug)]
pub struct CellsOf {
    pub matrix: Expr,
    pub region: Region,
    /// Where a region that does not fit the matrix is reported.
    pub region_span: Span,
    /// What the cells must hold: a value of their type, or any element of a list of such. A list of ints may be sought
    /// among strings, and stands for the texts of its elements.
    pub holding: Option<Expr>,
}

/// Each comment starts with the operands. `from` is a set, or a cell on the board of `through`. `steps` is a list of
/// cells, which may be empty and may repeat one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SetBuiltIn {
    /// The set of the 0 × 0 board.
    Default,
    /// `matrix`.
    NoCell,
    /// `matrix, cell`.
    Only,
    /// `set`: the rest of its board.
    Complement,
    /// `cell, set`: false off the board.
    Contains,
    /// `set, set`: whether they share a cell.
    Overlap,
    /// `set, step`.
    Shift,
    /// `set, steps`: the union of the shifts.
    Around,
    /// `from, step, through`: what is reached by one or more such steps, each of which lands in `through`. For a list of
    /// steps, the union.
    Slide,
    /// As [`SetBuiltIn::Slide`], but the last step may land anywhere on the board.
    Sight,
    /// `from, steps, through`: the cells of `from` in `through`, and all that they reach by steps within it.
    Flood,
    /// `set, steps, n`: the board's cells from which exactly `n` of the steps land in the set.
    Touching,
    /// `set, n`: whether it has `n` neighbouring cells along a row, a column or a diagonal, or `n <= 0`.
    InLine,
}
