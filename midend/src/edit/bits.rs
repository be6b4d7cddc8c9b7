//! Sets of cells on a board of known size, as arithmetic on a few ints. The bits go row by row with no gaps.

use std::collections::BTreeMap;

use super::{Cursor, Sequence};
use crate::ir::*;

/// The ints of one set, lowest first.
pub type Words = Vec<Value>;

impl Shape {
    /// Up to this many words, a set is that many values.
    pub const FEW_WORDS: usize = 16;
    /// Up to this many, it has loops of its own.
    pub const MANY_WORDS: usize = 4096;

    pub fn words(self) -> usize {
        self.cells().div_ceil(64) as usize
    }

    pub fn sides(self) -> [i64; 2] {
        [self.rows, self.columns].map(i64::from)
    }

    /// The words of the cells that pass a test of their row and column.
    pub fn mask(self, holds: impl Fn(i64, i64) -> bool) -> Vec<i64> {
        let (mut words, [_, columns]) = (vec![0; self.words()], self.sides());
        for bit in (0..self.cells() as i64).filter(|bit| holds(bit / columns, bit % columns)) {
            words[bit as usize / 64] |= 1 << (bit % 64);
        }
        words
    }

    /// The cells that a step can land on.
    pub fn landings(self, step: [i64; 2]) -> Vec<i64> {
        let comes_from_inside =
            |place: i64, axis: usize| (0..self.sides()[axis]).contains(&place.saturating_sub(step[axis]));
        self.mask(|row, column| comes_from_inside(row, 0) && comes_from_inside(column, 1))
    }

    pub fn region_mask(self, slant: Slant, [row, column, height, width]: [i64; 4]) -> Vec<i64> {
        let is_within = |place: i64, start: i64, length: i64| (0..length).contains(&place.wrapping_sub(start));
        self.mask(|r, c| {
            is_within(r, row, height)
                && is_within(c.wrapping_sub(r.wrapping_sub(row).wrapping_mul(slant as i64)), column, width)
        })
    }

    /// How many bits a step moves a cell, or nothing if no cell can take it.
    pub fn distance(self, [down, right]: [i64; 2]) -> Option<i64> {
        let fits = down.unsigned_abs() < self.rows.into() && right.unsigned_abs() < self.columns.into();
        fits.then(|| down * i64::from(self.columns) + right)
    }
}

impl Cursor<'_> {
    pub fn constants<const N: usize>(&self, values: [Value; N]) -> Option<[i64; N]> {
        let ints = values.map(|value| self.function.as_int(value));
        ints.iter().all(Option::is_some).then(|| ints.map(Option::unwrap_or_default))
    }

    pub fn ints(&mut self, ints: &[i64]) -> Words {
        ints.iter().map(|&int| self.int(int)).collect()
    }

    /// An int as it is, or the word of a string.
    pub fn word(&mut self, strings: &Strings, content: Value) -> Value {
        match self.function.as_literal(content) {
            Some(literal) => self.int(strings.word(literal)),
            None if self.function.ty(content) == Type::Str => self.op(Op::Word, &[content]),
            None => content,
        }
    }

    pub fn not(&mut self, bits: Value) -> Value {
        self.op_int(Op::Xor, bits, -1)
    }

    pub fn without(&mut self, bits: Value, removed: Value) -> Value {
        let kept = self.not(removed);
        self.op(Op::And, &[bits, kept])
    }

    pub fn clamp(&mut self, value: Value, lo: i64, hi: i64) -> Value {
        let raised = self.op_int(Op::Max, value, lo);
        self.op_int(Op::Min, raised, hi)
    }

    /// The index is in range.
    pub fn entry(&mut self, index: Value, table: &[i64]) -> Value {
        match self.function.as_int(index).and_then(|index| table.get(usize::try_from(index).ok()?)) {
            Some(&entry) => self.int(entry),
            _ if table.iter().all(|&entry| entry == table[0]) => self.int(table[0]),
            _ => {
                let operands = [vec![index], self.ints(table)].concat();
                self.op(Op::Pick, &operands)
            }
        }
    }

    pub fn pairwise(&mut self, op: Op, a: &[Value], b: &[Value]) -> Words {
        a.iter().zip(b).map(|(&a, &b)| self.op(op, &[a, b])).collect()
    }

    pub fn combined(&mut self, op: Op, values: &[Value]) -> Value {
        values.iter().copied().reduce(|a, b| self.op(op, &[a, b])).unwrap_or_else(|| self.int(0))
    }

    pub fn masked(&mut self, words: &[Value], mask: &[i64]) -> Words {
        let mask = self.ints(mask);
        self.pairwise(Op::And, words, &mask)
    }

    /// The number of a cell's bit.
    pub fn position(&mut self, shape: Shape, [row, column]: [Value; 2]) -> Value {
        let start = self.op_int(Op::Mul, row, shape.columns.into());
        self.op(Op::Add, &[start, column])
    }

    /// The bit of its word that a position stands for.
    pub fn bit(&mut self, position: Value) -> Value {
        let one = self.int(1);
        self.op(Op::Shl, &[one, position])
    }

    /// One of some words, by an index that is in range.
    pub fn word_at(&mut self, words: &[Value], index: Value) -> Value {
        (1..).zip(&words[1..]).fold(words[0], |earlier, (number, &word)| {
            let is_it = self.op_int(Op::Eq, index, number);
            self.op(Op::Select, &[is_it, word, earlier])
        })
    }

    /// The words of a region: its row, column, height and width.
    pub fn region(&mut self, shape: Shape, slant: Slant, region @ [row, column, height, width]: [Value; 4]) -> Words {
        if let Some(region) = self.constants(region) {
            return self.ints(&shape.region_mask(slant, region));
        }
        let ([rows, columns], position) = (shape.sides(), self.position(shape, [row, column]));
        match self.constants([height, width]) {
            Some([height @ 0..=64, width @ 0..=64]) if shape.words() == 1 => {
                let starts = (0..height).map(|down| down * (columns + slant as i64));
                let bits = starts.flat_map(|start| start..start + width).fold(0, |bits, bit| bits | 1 << (bit & 63));
                let at_corner = self.int(bits);
                return vec![self.op(Op::Shl, &[at_corner, position])];
            }
            Some([1, 1]) => {
                let (bit, home, none) = (self.bit(position), self.op_int(Op::Shr, position, 6), self.int(0));
                let homes: Vec<Value> = (0..shape.words() as i64).map(|k| self.op_int(Op::Eq, home, k)).collect();
                return homes.into_iter().map(|is_home| self.op(Op::Select, &[is_home, bit, none])).collect();
            }
            _ => {}
        }
        let across = self.band(shape, [row, height], 0..rows, |row, _| row);
        let lean = self.op_int(Op::Mul, row, slant as i64);
        let lines = if slant == Slant::None { 0..columns } else { -rows..rows + columns };
        let line = self.op(Op::Sub, &[column, lean]);
        let down = self.band(shape, [line, width], lines, |row, column| column - row * slant as i64);
        self.pairwise(Op::And, &across, &down)
    }

    /// The cells of so many lines from a start, as the difference of two entries in a table of those before each line.
    fn band(
        &mut self,
        shape: Shape,
        run: [Value; 2],
        lines: std::ops::Range<i64>,
        line_of: impl Fn(i64, i64) -> i64,
    ) -> Words {
        let before: Vec<Vec<i64>> =
            (lines.start..=lines.end).map(|line| shape.mask(|r, c| line_of(r, c) < line)).collect();
        let [start, end] = [run[0], self.op(Op::Add, &run)].map(|line| {
            let line = self.clamp(line, lines.start, lines.end);
            let index = self.op_int(Op::Sub, line, lines.start);
            let column = |k: usize| before.iter().map(|words| words[k]).collect::<Vec<i64>>();
            (0..shape.words()).map(|k| self.entry(index, &column(k))).collect::<Words>()
        });
        self.pairwise(Op::Xor, &start, &end)
    }

    /// One word of some bits after they have moved up by `distance`. `source` gives the word so many from that one.
    pub fn moved_word(&mut self, distance: i64, mut source: impl FnMut(&mut Self, i64) -> Value) -> Value {
        let (whole, part) = (distance.div_euclid(64), distance.rem_euclid(64));
        let upper = source(self, -whole);
        if part == 0 {
            return upper;
        }
        let lower = source(self, -whole - 1);
        let halves = [self.op_int(Op::Shl, upper, part), self.op_int(Op::ShrUnsigned, lower, 64 - part)];
        self.op(Op::Or, &halves)
    }

    /// Cells wrap round into other rows, so a mask must follow.
    pub fn moved(&mut self, words: &[Value], distance: i64) -> Words {
        let none = self.int(0);
        let word = |index: i64| usize::try_from(index).ok().and_then(|index| words.get(index)).map_or(none, |&it| it);
        (0..words.len() as i64).map(|k| self.moved_word(distance, |_, offset| word(k + offset))).collect()
    }

    /// The high 64 bits of two words, after they have moved up by `count` modulo 64.
    pub fn funnel(&mut self, [lower, upper]: [Value; 2], count: Value) -> Value {
        let (halved, rest) = (self.op_int(Op::ShrUnsigned, lower, 1), self.not(count));
        let halves = [self.op(Op::Shl, &[upper, count]), self.op(Op::ShrUnsigned, &[halved, rest])];
        self.op(Op::Or, &halves)
    }

    pub fn shift(&mut self, shape: Shape, words: &[Value], step: [Value; 2]) -> Words {
        if let Some(step) = self.constants(step) {
            let moved = self.moved(words, shape.distance(step).unwrap_or(0));
            return self.masked(&moved, &shape.landings(step));
        }
        // Only the cells that stay on the board move, so a rotation serves for either way.
        let (sides, step) = (shape.sides(), self.bounded(shape, step));
        let [row, column] = step.map(|step| {
            let back = self.op_int(Op::Mul, step, -1);
            self.op_int(Op::Max, back, 0)
        });
        let [height, width] = [0, 1].map(|axis| {
            let operands = [self.int(sides[axis]), self.op(Op::Abs, &[step[axis]])];
            self.op(Op::Sub, &operands)
        });
        let staying = self.region(shape, Slant::None, [row, column, height, width]);
        let (mut words, distance) = (self.pairwise(Op::And, words, &staying), self.position(shape, step));
        let count = words.len();
        if count == 1 {
            return vec![self.op(Op::Rotate, &[words[0], distance])];
        }
        let upward = self.op_int(Op::Add, distance, 3 * 64 * count as i64);
        let whole = self.op_int(Op::Shr, upward, 6);
        let whole = self.op_int(Op::Rem, whole, count as i64);
        for stage in (0..).map(|power| 1 << power).take_while(|&stage| stage < count) {
            let bit = self.op_int(Op::And, whole, stage as i64);
            let turns = self.op_int(Op::Ne, bit, 0);
            words = (0..count)
                .map(|k| self.op(Op::Select, &[turns, words[(k + count - stage) % count], words[k]]))
                .collect();
        }
        (0..count).map(|k| self.funnel([words[(k + count - 1) % count], words[k]], distance)).collect()
    }

    /// A step that does the same, and is too short to wrap when it is doubled.
    fn bounded(&mut self, shape: Shape, step: [Value; 2]) -> [Value; 2] {
        [0, 1].map(|axis| self.clamp(step[axis], -shape.sides()[axis], shape.sides()[axis]))
    }

    /// Kogge and Stone's fill: each round doubles the steps covered, and `open` has the cells at the end of that many.
    pub fn slide(&mut self, shape: Shape, from: &[Value], through: &[Value], step: [Value; 2]) -> Words {
        let (known, sides) = (self.constants(step), shape.sides());
        let room =
            |axis: usize| (sides[axis] as u64 - 1).checked_div(known.map_or(1, |step| step[axis].unsigned_abs()));
        let rooms = [room(0), room(1)].into_iter().flatten();
        let steps = if known.is_some() { rooms.min() } else { rooms.max() }.unwrap_or(1);
        let bounded = self.bounded(shape, step);
        let ahead = |this: &mut Self, words: &[Value], times: i64| match known {
            Some(step) => this.moved(words, shape.distance(step).unwrap_or(0) * times),
            None => {
                let step = bounded.map(|step| this.op_int(Op::Mul, step, times));
                this.shift(shape, words, step)
            }
        };
        let mut open = known.map_or(through.to_vec(), |step| self.masked(through, &shape.landings(step)));
        let first = ahead(self, from, 1);
        let mut reached = self.pairwise(Op::And, &first, &open);
        for covered in (0..).map(|power| 1 << power).take_while(|&covered| covered < steps as i64) {
            let [further, longer] = [&reached, &open].map(|words| ahead(self, words, covered));
            let fresh = self.pairwise(Op::And, &further, &open);
            (reached, open) = (self.pairwise(Op::Or, &reached, &fresh), self.pairwise(Op::And, &open, &longer));
        }
        reached
    }

    /// The cells that some steps reach from a position, from a table.
    pub fn reached(&mut self, shape: Shape, position: Value, steps: &[[i64; 2]]) -> Words {
        let ([rows, columns], mut table) = (shape.sides(), vec![vec![0; shape.cells() as usize]; shape.words()]);
        for (start, [down, right]) in (0..rows * columns).flat_map(|start| steps.iter().map(move |&step| (start, step)))
        {
            let [row, column] = [(start / columns).saturating_add(down), (start % columns).saturating_add(right)];
            if (0..rows).contains(&row) && (0..columns).contains(&column) {
                let bit = row * columns + column;
                table[bit as usize / 64][start as usize] |= 1 << (bit % 64);
            }
        }
        table.iter().map(|word| self.entry(position, word)).collect()
    }

    /// The ray from a position, up to and with the nearest cell that is not in `through`.
    pub fn sight(&mut self, shape: Shape, position: Value, through: &[Value], step: [i64; 2]) -> Words {
        let longest = shape.rows.max(shape.columns).into();
        let steps: Vec<_> = (1..longest).map(|times| step.map(|part| part.saturating_mul(times))).collect();
        let (mut seen, is_upward) = (self.reached(shape, position, &steps), shape.distance(step) > Some(0));
        let mut nearest_first: Vec<usize> = (0..seen.len()).collect();
        nearest_first.sort_by_key(|&k| if is_upward { k } else { !k });
        let mut earlier = self.int(0);
        for k in nearest_first {
            let blocks = self.without(seen[k], through[k]);
            let nearer = if is_upward {
                let below = self.op_int(Op::Add, blocks, -1);
                self.op(Op::Xor, &[blocks, below])
            } else {
                // With none, bit 0 stands in.
                let marked = self.op_int(Op::Or, blocks, 1);
                let operands = [self.int(i64::MIN), self.op(Op::LeadingZeros, &[marked])];
                self.op(Op::Shr, &operands)
            };
            let choice = [self.op_int(Op::Eq, earlier, 0), self.op(Op::And, &[seen[k], nearer]), self.int(0)];
            (seen[k], earlier) = (self.op(Op::Select, &choice), self.op(Op::Or, &[earlier, blocks]));
        }
        seen
    }

    /// A set and what one of the steps reaches from it, perhaps with bits beyond the board. Those that go to one row move
    /// there together.
    fn spread(&mut self, shape: Shape, words: &[Value], steps: &[[i64; 2]]) -> Words {
        let mut rows = BTreeMap::from([(0, words.to_vec())]);
        for &[down, right] in steps.iter().filter(|&&step| shape.distance(step).is_some()) {
            let sideways = [self.int(0), self.int(right)];
            let moved = if right == 0 { words.to_vec() } else { self.shift(shape, words, sideways) };
            let row = rows.get(&down).map_or(moved.clone(), |row| self.pairwise(Op::Or, row, &moved));
            rows.insert(down, row);
        }
        let moved: Vec<Words> =
            rows.iter().map(|(down, row)| self.moved(row, down * i64::from(shape.columns))).collect();
        moved[1..].iter().fold(moved[0].clone(), |all, row| self.pairwise(Op::Or, &all, row))
    }

    pub fn count(&mut self, words: &[Value]) -> Value {
        let counts: Words = words.iter().map(|&word| self.op(Op::CountOnes, &[word])).collect();
        self.combined(Op::Add, &counts)
    }

    pub fn is_empty(&mut self, words: &[Value]) -> Value {
        let any = self.combined(Op::Or, words);
        self.op_int(Op::Eq, any, 0)
    }

    pub fn nth(&mut self, words: &[Value], n: Value) -> Value {
        let (mut chosen, mut rest, is_first) = ([words[0], n, self.int(0)], n, self.function.is_zero(n));
        for (k, pair) in (1..).zip(words.windows(2)) {
            let passed = self.op(Op::CountOnes, &pair[..1]);
            rest = self.op(Op::Sub, &[rest, passed]);
            let (is_earlier, later) = (self.op_int(Op::Lt, rest, 0), [pair[1], rest, self.int(64 * k)]);
            chosen = [0, 1, 2].map(|part| self.op(Op::Select, &[is_earlier, chosen[part], later[part]]));
        }
        let [word, n, start] = chosen;
        let bit = if is_first { self.op(Op::TrailingZeros, &[word]) } else { self.op(Op::NthBit, &[word, n]) };
        self.op(Op::Add, &[start, bit])
    }
}

impl Sequence<'_> {
    /// From one cell, whose position is then given, the first round comes from a table and is often the last.
    pub fn flood(
        &mut self,
        shape: Shape,
        (from, position): (&[Value], Option<Value>),
        through: &[Value],
        steps: &[[i64; 2]],
    ) -> Words {
        let round = |this: &mut Self, reached: &[Value]| {
            let grown = this.spread(shape, reached, steps);
            let next = this.pairwise(Op::And, &grown, through);
            let fresh = this.pairwise(Op::Xor, &next, reached);
            let is_done = this.is_empty(&fresh);
            (next, this.is(is_done, false))
        };
        let first = self.pairwise(Op::And, from, through);
        let Some(position) = position else { return self.repeat(&first, round) };
        let beside = self.reached(shape, position, steps);
        let beside = self.pairwise(Op::And, &beside, through);
        let stops = [self.is_empty(&beside), self.is_empty(&first)];
        let stops = self.op(Op::Or, &stops);
        self.unless(stops, &first, |this| {
            let second = this.pairwise(Op::Or, &first, &beside);
            this.repeat(&second, round)
        })
    }
}
