//! Bit planes: for each content, one word with a bit for each cell that holds it.
//!
//! Content 0's bits are stored inverted, here and in line masks, so that all-zero memory is a blank matrix.

use midend::Query;

use super::place::{Area, Place, Ray};
use crate::emitter::{Emitter, Int};
use crate::memory::Memory;

impl<'c> Emitter<'_, 'c> {
    /// Undoes the inversion of content 0's bits.
    pub(super) fn true_bits(&self, stored: Int<'c>, content: Int<'c>) -> Int<'c> {
        self.xor(stored, self.resize(self.eq(content, self.int(0)), self.word(), true))
    }

    /// The lowest `count` bits, or all 64.
    pub(super) fn low_bits(&self, count: Int<'c>) -> Int<'c> {
        let some = self.not(self.shl(self.int(-1), self.modulo_64(count)));
        self.select(self.below(count, self.int(64)), some, self.int(-1))
    }

    /// Answers a query from the cells that hold the content and the cells of the region.
    pub(super) fn query_bits(&self, query: Query, holding: Int<'c>, region: Int<'c>) -> Int<'c> {
        let found = self.and(holding, region);
        match query {
            Query::Every => self.eq(found, region),
            Query::Any => self.nonzero(found),
            Query::Count => self.count_ones(found),
        }
    }

    /// How many of the bits `start`, `start + step`… pass the ray's test before one fails, up to its limit.
    pub(super) fn scan_bits(
        &self,
        holding: Int<'c>,
        start: Int<'c>,
        step: i64,
        ray: Ray<'c>,
        may_fill_word: bool,
    ) -> Int<'c> {
        let stops = if ray.scan.equal { self.not(holding) } else { holding };
        let comb = every_nth_bit(step.abs());
        let (ahead, last) = if step > 0 {
            (self.and(self.lshr(stops, self.modulo_64(start)), self.int(comb)), i64::MIN)
        } else {
            (self.and(self.shl(stops, self.modulo_64(self.not(start))), self.int(comb.reverse_bits())), 1)
        };
        // A bit at the far end spares a test for 0. It lies past the limit unless the line can span the whole word.
        let marked = self.or(ahead, self.int(last));
        let mut distance = if step > 0 { self.trailing_zeros(marked) } else { self.leading_zeros(marked) };
        if may_fill_word {
            distance = self.select(self.nonzero(ahead), distance, self.int(64));
        }
        // Divides a multiple of the step exactly, and rounds the far end up.
        let scale = (4096 + step.abs() - 1) / step.abs();
        let steps = self.lshr(self.add(self.mul(distance, self.int(scale)), self.int(4096 - scale)), self.int(12));
        self.unsigned_min(if step.abs() == 1 { distance } else { steps }, ray.limit)
    }
}

fn every_nth_bit(step: i64) -> i64 {
    (0..64).step_by(step as usize).fold(0, |bits, bit| bits | 1 << bit)
}

impl<'c> Place<'_, '_, 'c> {
    pub(super) fn plane(self, content: Int<'c>) -> Int<'c> {
        let emit = self.emit;
        emit.true_bits(
            emit.load_word(emit.element(emit.word(), self.masks(), content), Memory::Masks(self.set)),
            content,
        )
    }

    pub(super) fn width(self) -> i64 {
        self.layout.shape.expect("planes only for a known size").columns.into()
    }

    /// Moves a cell from one content's plane to another's.
    pub(super) fn update_planes(self, position: Int<'c>, contents: [Int<'c>; 2]) {
        let (emit, memory) = (self.emit, Memory::Masks(self.set));
        for content in contents {
            let plane = emit.element(emit.word(), self.masks(), content);
            emit.store(emit.xor(emit.load_word(plane, memory), emit.shl(emit.int(1), position)), plane, memory);
        }
    }

    pub(super) fn query_planes(self, query: Query, area: Area<'c>, content: Int<'c>) -> Int<'c> {
        let (emit, step) = (self.emit, self.width() + area.slant as i64);
        let row_starts = emit.and(emit.int(every_nth_bit(step)), emit.low_bits(emit.mul(area.height, emit.int(step))));
        let at_corner = emit.mul(row_starts, emit.low_bits(area.width));
        let region = emit.shl(at_corner, emit.modulo_64(self.position(area.row, area.column)));
        emit.query_bits(query, self.plane(content), region)
    }

    pub(super) fn scan_planes(self, ray: Ray<'c>, content: Int<'c>) -> Int<'c> {
        let step = i64::from(ray.scan.down) * self.width() + i64::from(ray.scan.right);
        let longest = self.layout.shape.map_or(64, |shape| i64::from(shape.rows.max(shape.columns)));
        let may_fill_word = (longest - 1) * step.abs() >= 63;
        self.emit.scan_bits(self.plane(content), self.position(ray.row, ray.column), step, ray, may_fill_word)
    }
}
