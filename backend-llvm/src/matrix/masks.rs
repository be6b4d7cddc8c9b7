//! Queries and scans on one mask. Content 0's bits are stored inverted, so that all-zero memory is a blank matrix.

use midend::Query;

use super::place::Ray;
use crate::emitter::{Emitter, Int};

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

    /// How many bits from `start` on, up or down, pass the ray's test before one fails, up to its limit.
    pub(super) fn scan_bits(
        &self,
        holding: Int<'c>,
        start: Int<'c>,
        rises: bool,
        ray: Ray<'c>,
        may_fill_word: bool,
    ) -> Int<'c> {
        let stops = if ray.scan.equal { self.not(holding) } else { holding };
        let (ahead, last) = if rises {
            (self.lshr(stops, self.modulo_64(start)), i64::MIN)
        } else {
            (self.shl(stops, self.modulo_64(self.not(start))), 1)
        };
        // A bit at the far end spares a test for 0. It lies past the limit unless the line can span the whole word.
        let marked = self.or(ahead, self.int(last));
        let mut distance = if rises { self.trailing_zeros(marked) } else { self.leading_zeros(marked) };
        if may_fill_word {
            distance = self.select(self.nonzero(ahead), distance, self.int(64));
        }
        self.unsigned_min(distance, ray.limit)
    }
}
