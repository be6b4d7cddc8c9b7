//! Lowers `touching`. All cells count at once: a *plane* is the set of those whose count has a certain binary digit.

use std::collections::BTreeMap;

use midend::{Op, SetOp, Value};

use super::Lowering;
use super::set_rules::Items;
use super::sets::{Board, Set};
use super::words::Words;
use crate::lowering::{List, Structured};
use crate::matrel::checked::Type;

/// For a list whose length is unknown, so many planes are variables. Only a list of 16 or more needs others.
const LOW_PLANES: usize = 4;

/// The sets that are still to be added, by the number of the digit that they count for.
type Addends = Vec<Vec<Value>>;

impl Lowering<'_> {
    pub(super) fn touching(&mut self, set: Set, steps: &Items, count: Value) -> Value {
        let board = set.board;
        let most = match steps {
            Items::Written(steps) => self.builder.int(steps.len() as i64),
            Items::Listed(list) => list.length,
        };
        let matching = |this: &mut Self| match steps {
            Items::Written(steps) => {
                let planes = this.count_written(set, steps);
                this.matching_written(board, &planes, count, steps.len())
            }
            Items::Listed(list) => this.matching_listed(set, *list, count),
        };
        let limit = self.builder.op_int(Op::Add, most, 1);
        let is_possible = self.builder.op(Op::Below, &[count, limit]);
        self.either(is_possible, matching, |this| this.no_cells(board))
    }

    /// The cells from which the step lands in the set.
    fn before_step(&mut self, board: Board, bits: Value, step: [Value; 2]) -> Value {
        if step.iter().all(|&part| self.builder.function().as_int(part) == Some(0)) {
            return bits;
        }
        let [up, left] = step.map(|part| self.negated(part));
        self.on(board, SetOp::Shift, &[bits, up, left])
    }

    /// The steps that go to one row are summed first, and their planes then move as a whole. Rows with the same sideways
    /// steps give the same operations, of which value numbering keeps one.
    fn count_written(&mut self, Set { bits, board }: Set, steps: &[Words]) -> Vec<Value> {
        let zero = self.builder.int(0);
        let mut rows: BTreeMap<(Option<i64>, usize), (Value, Vec<Value>)> = BTreeMap::new();
        for (index, step) in steps.iter().enumerate() {
            let key = self.builder.function().as_int(step[0]).map_or((None, index), |down| (Some(down), 0));
            rows.entry(key).or_insert((step[0], Vec::new())).1.push(step[1]);
        }
        let mut addends = vec![Vec::new(); digits(steps.len())];
        for (down, mut sideways) in rows.into_values() {
            // With the cell itself last, a row of three starts with the sum of a row of two.
            sideways.sort_by_key(|&right| self.builder.function().as_int(right).map(|right| (right == 0, right)));
            let mut row = vec![Vec::new(); digits(sideways.len())];
            row[0] = sideways.into_iter().map(|right| self.before_step(board, bits, [zero, right])).collect();
            for (digit, plane) in self.add_up(board, row).into_iter().enumerate() {
                addends[digit].push(self.before_step(board, plane, [down, zero]));
            }
        }
        self.add_up(board, addends)
    }

    /// The planes of a sum that has no more digits than the addends.
    fn add_up(&mut self, board: Board, addends: Addends) -> Vec<Value> {
        let (mut planes, mut carries) = (Vec::new(), Vec::new());
        for mut sets in addends {
            sets.append(&mut carries);
            let mut sum = sets[0];
            for more in sets[1..].chunks(2) {
                let mut carry;
                (sum, carry) = self.half_add(board, sum, more[0]);
                if let Some(&third) = more.get(1) {
                    let second_carry;
                    (sum, second_carry) = self.half_add(board, sum, third);
                    carry = self.on(board, SetOp::Or, &[carry, second_carry]);
                }
                carries.push(carry);
            }
            planes.push(sum);
        }
        planes
    }

    /// The sum and the carry.
    fn half_add(&mut self, board: Board, a: Value, b: Value) -> (Value, Value) {
        (self.on(board, SetOp::Xor, &[a, b]), self.on(board, SetOp::And, &[a, b]))
    }

    /// The cells whose sum is `count`. No sum is above `most`.
    fn matching_written(&mut self, board: Board, planes: &[Value], count: Value, most: usize) -> Value {
        // The low digits decide, once no other possible sum has the same.
        let known = self.builder.function().as_int(count).and_then(|count| usize::try_from(count).ok());
        let deciding = known.map_or(planes.len(), |count| digits(count.max(most.saturating_sub(count))));
        let all = self.all_cells(board);
        // From the top, so that the tests for counts that are close share their start.
        planes.iter().enumerate().take(deciding).rev().fold(all, |so_far, (digit, &plane)| {
            let digit = self.builder.int(digit as i64);
            self.with_digit(board, so_far, plane, count, digit)
        })
    }

    /// Those of the `candidates` that agree with `count` in the digit that this plane holds.
    fn with_digit(&mut self, board: Board, candidates: Value, plane: Value, count: Value, digit: Value) -> Value {
        let keep = |this: &mut Self, is_one| {
            this.on(board, if is_one { SetOp::And } else { SetOp::Minus }, &[candidates, plane])
        };
        if let [Some(count), Some(digit)] = [count, digit].map(|int| self.builder.function().as_int(int)) {
            return keep(self, count >> digit & 1 == 1);
        }
        let shifted = self.builder.op(Op::Shr, &[count, digit]);
        let lowest = self.builder.op_int(Op::And, shifted, 1);
        let is_one = self.builder.op_int(Op::Ne, lowest, 0);
        self.either(is_one, |this| keep(this, true), |this| keep(this, false))
    }

    fn matching_listed(&mut self, Set { bits, board }: Set, steps: List, count: Value) -> Value {
        let (none, high) = (self.no_cells(board), self.high_planes(board, steps.length));
        let first: Words = [none; LOW_PLANES].into_iter().chain([high.items]).collect();
        let sums = self.fold(steps.length, &first, |this, sums, index| {
            let step = steps.get(&mut this.builder, index);
            let (mut sums, mut carry) = (Words::from_slice(sums), this.before_step(board, bits, [step[0], step[1]]));
            for plane in &mut sums[..LOW_PLANES] {
                (*plane, carry) = this.half_add(board, *plane, carry);
            }
            sums[LOW_PLANES] = this.fold(high.length, &[sums[LOW_PLANES], carry], |this, state, index| {
                let high = List { items: state[0], ..high };
                let plane = high.get(&mut this.builder, index)[0];
                let (plane, carry) = this.half_add(board, plane, state[1]);
                Words::from_slice(&[high.set(&mut this.builder, index, 0, &[plane]).items, carry])
            })[0];
            sums
        });
        let low_match = self.matching_written(board, &sums[..LOW_PLANES], count, usize::MAX);
        self.fold(high.length, &[low_match], |this, so_far, index| {
            let plane = List { items: sums[LOW_PLANES], ..high }.get(&mut this.builder, index)[0];
            let digit = this.builder.op_int(Op::Add, index, LOW_PLANES as i64);
            Words::from_elem(this.with_digit(board, so_far[0], plane, count, digit), 1)
        })[0]
    }

    /// A list of empty planes, for the digits above the low ones that a sum of up to `most` needs.
    fn high_planes(&mut self, board: Board, most: Value) -> List {
        let (zero, none) = (self.builder.int(0), self.no_cells(board));
        let (needed, first_weight) = (self.builder.variable_with(zero), self.builder.int(1 << LOW_PLANES));
        let beyond = self.builder.op_int(Op::Add, most, 1);
        self.step_through(first_weight, beyond, |this, weight| {
            let so_far = this.builder.get(needed);
            let one_more = this.builder.op_int(Op::Add, so_far, 1);
            this.builder.set(needed, one_more);
            this.builder.op(Op::Add, &[weight, weight])
        });
        let (ty, needed) = (Type::Cells.list().expect("a list may hold sets"), self.builder.get(needed));
        let planes = self.repeat_value(ty, &[none, board[0], board[1], needed]);
        self.as_list(ty, &planes)
    }
}

/// How many binary digits a number has.
fn digits(number: usize) -> usize {
    (usize::BITS - number.leading_zeros()) as usize
}
