//! A matrix and the parts of it that an operation names.

use midend::analysis::MatrixSet;
use midend::{Layout, Scan, Slant};

use crate::emitter::{Emitter, Int};
use crate::memory::Pointer;

/// A matrix, as generated code reaches it.
#[derive(Clone, Copy)]
pub struct Place<'e, 'p, 'c> {
    pub(super) emit: &'e Emitter<'p, 'c>,
    /// The cells of an inline matrix, or else the header.
    pub(super) base: Pointer<'c>,
    pub layout: Layout,
    pub(super) set: MatrixSet,
    /// Whether what is sought is a heap word, which a cell may equal without having its word.
    pub(super) seeks_text: bool,
}

/// A region's operands.
#[derive(Clone, Copy)]
pub struct Area<'c> {
    pub row: Int<'c>,
    pub column: Int<'c>,
    pub height: Int<'c>,
    pub width: Int<'c>,
    pub slant: Slant,
}

impl<'c> Area<'c> {
    pub fn is_one_wide(self) -> bool {
        self.width.get_zero_extended_constant() == Some(1)
    }

    pub fn starts_at_corner(self) -> bool {
        [self.row, self.column].iter().all(|start| start.get_zero_extended_constant() == Some(0))
    }

    pub fn is_one_high(self) -> bool {
        self.height.get_zero_extended_constant() == Some(1)
    }
}

/// The cells that a scan may look at.
#[derive(Clone, Copy)]
pub struct Ray<'c> {
    pub row: Int<'c>,
    pub column: Int<'c>,
    pub limit: Int<'c>,
    pub scan: Scan,
}

/// Cells at equal steps in memory.
#[derive(Clone, Copy)]
pub struct Strip<'c> {
    pub start: Pointer<'c>,
    pub length: Int<'c>,
    /// `None` when the cells are side by side.
    pub step: Option<Int<'c>>,
}
