//! Intervals of 64-bit words.

/// The words from `lo` to `hi`. A boolean is 0 or 1, and a string is its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub lo: i64,
    pub hi: i64,
}

impl Range {
    pub const FULL: Range = Range { lo: i64::MIN, hi: i64::MAX };
    pub const EMPTY: Range = Range { lo: i64::MAX, hi: i64::MIN };
    pub const BOOL: Range = Range { lo: 0, hi: 1 };
    /// The ints whose text needs no memory.
    pub const IMMEDIATE_INTS: Range = Range::signed(63);

    pub const fn new(lo: i64, hi: i64) -> Range {
        if lo <= hi { Range { lo, hi } } else { Range::EMPTY }
    }

    pub const fn exactly(word: i64) -> Range {
        Range { lo: word, hi: word }
    }

    pub const fn signed(bits: u32) -> Range {
        Range { lo: i64::MIN >> (64 - bits), hi: i64::MAX >> (64 - bits) }
    }

    /// The range of a result that was computed without wrapping, if it fits.
    pub fn fitting(lo: i128, hi: i128) -> Option<Range> {
        Some(Range::new(lo.try_into().ok()?, hi.try_into().ok()?))
    }

    pub fn is_empty(self) -> bool {
        self.lo > self.hi
    }

    pub fn single(self) -> Option<i64> {
        (self.lo == self.hi).then_some(self.lo)
    }

    pub fn contains(self, word: i64) -> bool {
        self.lo <= word && word <= self.hi
    }

    pub fn within(self, outer: Range) -> bool {
        self.is_empty() || (outer.lo <= self.lo && self.hi <= outer.hi)
    }

    pub fn union(self, other: Range) -> Range {
        Range { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    pub fn intersect(self, other: Range) -> Range {
        Range::new(self.lo.max(other.lo), self.hi.min(other.hi))
    }

    /// Heap words are an address with the top bit set, so they lie below -2^62.
    pub fn may_be_heap(self) -> bool {
        self.lo < Range::IMMEDIATE_INTS.lo && self.single().is_none_or(|word| word & 15 == 0)
    }

    /// `None` if the sum can wrap.
    pub fn checked_add(self, other: Range) -> Option<Range> {
        Some(Range::new(self.lo.checked_add(other.lo)?, self.hi.checked_add(other.hi)?))
    }

    pub fn checked_sub(self, other: Range) -> Option<Range> {
        Some(Range::new(self.lo.checked_sub(other.hi)?, self.hi.checked_sub(other.lo)?))
    }

    pub fn checked_mul(self, other: Range) -> Option<Range> {
        self.corners(other, i64::checked_mul)
    }

    /// The range of an operation that is monotonic in each operand.
    pub fn corners(self, other: Range, apply: impl Fn(i64, i64) -> Option<i64>) -> Option<Range> {
        let pairs = [(self.lo, other.lo), (self.lo, other.hi), (self.hi, other.lo), (self.hi, other.hi)];
        pairs.into_iter().try_fold(Range::EMPTY, |so_far, (a, b)| Some(so_far.union(Range::exactly(apply(a, b)?))))
    }
}
