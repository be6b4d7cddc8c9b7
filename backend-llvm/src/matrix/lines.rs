//! Line masks: for each content, direction and line, a bit for each cell of the line that holds the content.
//!
//! A row's bits are its columns, and any other line's are its rows. Diagonals are numbered modulo the number of masks:
//! two that share a mask never share a row.

use inkwell::types::IntType;
use midend::{Direction, Index, Layout, Query};

use super::place::{Area, Place, Ray};
use crate::emitter::Int;
use crate::memory::{Memory, Pointer};

impl Area<'_> {
    pub fn lines(self) -> Option<(Direction, i64)> {
        Layout::lines_of(self.height.get_sign_extended_constant(), self.width.get_sign_extended_constant(), self.slant)
    }
}

impl<'c> Place<'_, '_, 'c> {
    fn directions(self) -> Vec<Direction> {
        let Index::Lines { directions, .. } = self.layout.index else { return Vec::new() };
        Direction::ALL.into_iter().filter(|&direction| directions[direction as usize]).collect()
    }

    fn mask_type(self) -> IntType<'c> {
        self.emit.bits(self.layout.masks_per_direction())
    }

    /// The mask of the line through a cell, and the cell's bit. Any cell will do, as an empty region may start anywhere.
    pub(super) fn line(
        self,
        direction: Direction,
        row: Int<'c>,
        column: Int<'c>,
        content: Int<'c>,
    ) -> (Pointer<'c>, Int<'c>) {
        let (emit, directions, count) = (self.emit, self.directions(), self.layout.masks_per_direction() as i64);
        let (line, bit) = match direction {
            Direction::Row => (row, column),
            Direction::Column => (column, row),
            Direction::Diagonal => (emit.sub(row, column), row),
            Direction::Antidiagonal => (emit.add(row, column), row),
        };
        let group = directions.iter().position(|&kept| kept == direction).expect("a direction with masks") as i64;
        let masks =
            emit.element(self.mask_type(), self.masks(), emit.mul(content, emit.int(directions.len() as i64 * count)));
        let masks = emit.element(self.mask_type(), masks, emit.int(group * count));
        (emit.element(self.mask_type(), masks, emit.and(line, emit.int(count - 1))), bit)
    }

    pub(super) fn holding(self, mask: Pointer<'c>, content: Int<'c>) -> Int<'c> {
        let stored = self.emit.load(self.mask_type(), mask, Memory::Masks(self.set)).into_int_value();
        self.emit.true_bits(self.emit.widen(stored), content)
    }

    /// Moves a cell from one content's masks to another's.
    pub(super) fn update_lines(self, row: Int<'c>, column: Int<'c>, contents: [Int<'c>; 2]) {
        let (emit, memory) = (self.emit, Memory::Masks(self.set));
        for content in contents {
            for direction in self.directions() {
                let (mask, bit) = self.line(direction, row, column, content);
                let bit = emit.resize(emit.shl(emit.int(1), bit), self.mask_type(), false);
                emit.store(emit.xor(emit.load(self.mask_type(), mask, memory).into_int_value(), bit), mask, memory);
            }
        }
    }

    pub(super) fn query_lines(self, query: Query, area: Area<'c>, content: Int<'c>) -> Int<'c> {
        let emit = self.emit;
        let (direction, count) = area.lines().expect("an area that the masks cover");
        let length = if direction == Direction::Row { area.width } else { area.height };
        let answers = (0..count).map(|down| {
            let (mask, bit) = self.line(direction, emit.add(area.row, emit.int(down)), area.column, content);
            emit.query_bits(query, self.holding(mask, content), emit.shl(emit.low_bits(length), emit.modulo_64(bit)))
        });
        let combined = answers.reduce(|a, b| match query {
            Query::Every => emit.and(a, b),
            Query::Any => emit.or(a, b),
            Query::Count => emit.add(a, b),
        });
        combined.expect("at least one line")
    }

    pub(super) fn scan_lines(self, ray: Ray<'c>, content: Int<'c>) -> Int<'c> {
        let (mask, bit) = self.line(ray.scan.direction(), ray.row, ray.column, content);
        let step = if ray.scan.down == 0 { ray.scan.right } else { ray.scan.down };
        self.emit.scan_bits(self.holding(mask, content), bit, step > 0, ray, self.layout.masks_per_direction() == 64)
    }
}
