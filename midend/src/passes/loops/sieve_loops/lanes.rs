//! What a value is in all of a sweep's trips at once, and what each operation makes of that.
//!
//! A result need only be right in the lanes whose trips really run the operation, so its ranges there may be trusted.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::formula::{Formula, Mask, Node, Term};
use super::sweep::{MAX_LANES, Table};
use crate::analysis::Ranges;
use crate::ir::*;

/// The most results that a comparison with a moving number may have.
const MAX_THRESHOLDS: i64 = 2 * MAX_LANES as i64;
/// Guesses at the share of cells that are blank, that hold one other content, and that hold one of the least numbers.
const BLANK_SHARE: f64 = 0.5;
const CONTENT_SHARE: f64 = 0.25;
const LOW_NUMBER_SHARE: f64 = 0.9;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Known {
    Unknown,
    /// The same in every lane, and not an int.
    Steady(Node),
    Int(Sum),
    Cell(Place),
    /// The number in a cell, which is one of [`SMALL_NUMBERS`].
    Number(Place),
    /// A boolean, and the guessed percentage of lanes where it holds.
    Test(Mask, u8),
}

/// A base that is the same in every lane, plus a constant for each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Sum {
    base: Option<Node>,
    offsets: Offsets,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Offsets {
    Same(i64),
    Each(usize),
}

/// A cell for each lane: lane `i` has the one that is `i + turn` on from the given row and column.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub matrix: Node,
    row: Node,
    column: Node,
    length: i64,
    turn: i64,
    /// The constant parts of the first lane's row and column.
    pub near: [i64; 2],
}

pub struct Lanes<'a> {
    pub formula: Formula,
    module: &'a Module,
    ranges: &'a Ranges,
    /// The function that holds the sweep.
    home: FuncId,
    lanes: u64,
    tables: IndexSet<Table, FxBuildHasher>,
}

fn test(mask: Mask, chance: f64) -> Known {
    Known::Test(mask, (chance * 100.0).round() as u8)
}

impl<'a> Lanes<'a> {
    pub fn new(module: &'a Module, ranges: &'a Ranges, home: FuncId, lanes: u64) -> Self {
        Lanes { formula: Formula::default(), module, ranges, home, lanes, tables: IndexSet::default() }
    }

    pub fn steady(&mut self, term: Term, ty: Type) -> Known {
        match (&term, ty) {
            (&Term::Constant(Constant::Int(int), _), _) => Known::Int(Sum { base: None, offsets: Offsets::Same(int) }),
            (_, Type::Int) => Known::Int(Sum { base: Some(self.formula.add(term)), offsets: Offsets::Same(0) }),
            _ => Known::Steady(self.formula.add(term)),
        }
    }

    pub fn moving(&mut self, base: Option<Node>, table: Table) -> Known {
        let is_same = table.iter().all(|&offset| offset == table[0]);
        let offsets = if is_same { Offsets::Same(table[0]) } else { Offsets::Each(self.tables.insert_full(table).0) };
        Known::Int(Sum { base, offsets })
    }

    /// A boolean as a mask, with the chance that it holds.
    pub fn mask(&mut self, known: Known) -> Option<(Mask, f64)> {
        match known {
            Known::Test(mask, percentage) => Some((mask, f64::from(percentage) / 100.0)),
            Known::Steady(node) => Some((self.formula.broadcast(node), 0.5)),
            _ => None,
        }
    }

    /// The result of an instruction of function `id` that does not act. Lanes where that is in doubt join `doubts`.
    pub fn evaluate(&mut self, id: FuncId, inst: &Inst, args: &[Known], doubts: &mut Vec<Mask>) -> Known {
        let function = &self.module.functions[id];
        let known = match (inst.op, args) {
            _ if args.contains(&Known::Unknown) => None,
            (Op::Load, _) => self.place(id, inst, args).map(Known::Cell),
            (Op::StrIsInt | Op::StrToInt, &[Known::Cell(place)]) => {
                let small = self.numbered(place, SMALL_NUMBERS);
                doubts.push(self.formula.not(small));
                Some(if inst.op == Op::StrIsInt { test(Mask::ALL, 1.0) } else { Known::Number(place) })
            }
            (Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Below, &[a, b]) => self.compare(id, inst, [a, b]),
            (Op::And | Op::Or | Op::Xor, &[a, b]) if function.ty(inst.result()) == Type::Bool => {
                self.logic(inst.op, a, b)
            }
            _ => self.arithmetic(inst.op, args),
        };
        let is_movable = function.can_speculate(inst) || matches!(inst.op, Op::Rows | Op::Columns | Op::LoadGlobal(_));
        let steady = || {
            let args = args.iter().map(|&arg| self.node(arg)).collect::<Option<_>>().filter(|_| is_movable)?;
            let ty = function.ty(inst.result());
            Some(self.steady(Term::Apply(inst.op, args, ty), ty))
        };
        known.or_else(steady).unwrap_or(Known::Unknown)
    }

    /// The cells that a load or a store reaches, if they follow one another as the lanes do.
    pub fn place(&mut self, id: FuncId, inst: &Inst, args: &[Known]) -> Option<Place> {
        let [Known::Steady(matrix), Known::Int(row), Known::Int(column), ..] = *args else { return None };
        let (rows, columns) = (self.table(row), self.table(column));
        let [height, width] = self.ranges.sides(self.ranges.sets.of(id, inst.matrix())).map(Range::single);
        let fits = |&cells: &i64| (1..=MAX_LANES as i64).contains(&cells);
        let (row, column, length, turn) = match (row.offsets, width.filter(fits)) {
            (Offsets::Same(down), Some(width)) if column.base.is_none() => {
                ((row.base, down), (None, 0), width, self.shift(|lane| columns[lane])?)
            }
            (Offsets::Same(down), _) => {
                let length = MAX_LANES as i64 - i64::from(self.lanes.leading_zeros());
                ((row.base, down), (column.base, self.shift(|lane| columns[lane])?), length, 0)
            }
            (_, Some(width)) if row.base.is_none() && column.base.is_none() => {
                let turn = self.shift(|lane| rows[lane].wrapping_mul(width).wrapping_add(columns[lane]))?;
                ((None, 0), (None, 0), Some(height? * width).filter(fits)?, turn)
            }
            _ => return None,
        };
        let [row, column] = [row, column].map(|(base, offset)| self.formula.sum(base, offset));
        Some(Place { matrix, row, column, length, turn, near: [rows[0], columns[0]] })
    }

    /// How far a number is ahead of its lane's, if that is the same in all.
    fn shift(&self, number: impl Fn(usize) -> i64) -> Option<i64> {
        let trips = (0..MAX_LANES).filter(|&lane| self.lanes >> lane & 1 == 1);
        let mut shifts = trips.map(|lane| number(lane).wrapping_sub(lane as i64));
        shifts.next().filter(|&first| shifts.all(|other| other == first))
    }

    fn table(&self, sum: Sum) -> Table {
        match sum.offsets {
            Offsets::Same(offset) => [offset; MAX_LANES],
            Offsets::Each(index) => self.tables[index],
        }
    }

    fn node(&mut self, known: Known) -> Option<Node> {
        match known {
            Known::Steady(node) => Some(node),
            Known::Int(Sum { base, offsets: Offsets::Same(offset) }) => Some(self.formula.sum(base, offset)),
            _ => None,
        }
    }

    fn arithmetic(&mut self, op: Op, args: &[Known]) -> Option<Known> {
        let &[Known::Int(a), Known::Int(b)] = args else { return None };
        let base = match (op, a.base, b.base) {
            (_, None, None) => None,
            (Op::Add | Op::Sub, base, None) | (Op::Add, None, base) => base,
            (Op::Add | Op::Sub, left, Some(right)) => {
                let left = self.formula.sum(left, 0);
                Some(self.formula.op(op, &[left, right]))
            }
            _ => return None,
        };
        if let (Offsets::Same(a), Offsets::Same(b)) = (a.offsets, b.offsets) {
            return Some(Known::Int(Sum { base, offsets: Offsets::Same(op.evaluate(&[a, b])?) }));
        }
        let (mut table, right) = (self.table(a), self.table(b));
        for (left, right) in table.iter_mut().zip(right) {
            *left = op.evaluate(&[*left, right])?;
        }
        Some(self.moving(base, table))
    }

    fn logic(&mut self, op: Op, a: Known, b: Known) -> Option<Known> {
        let ((a, of_a), (b, of_b)) = (self.mask(a)?, self.mask(b)?);
        let chance = match op {
            Op::And => of_a * of_b,
            Op::Or => of_a + of_b - of_a * of_b,
            _ if b == Mask::ALL => 1.0 - of_a,
            _ => 0.5,
        };
        Some(test(self.formula.combine(op, a, b), chance))
    }

    fn compare(&mut self, id: FuncId, inst: &Inst, sides: [Known; 2]) -> Option<Known> {
        let (op, is_equality) = (inst.op, matches!(inst.op, Op::Eq | Op::Ne));
        let (equal, chance) = match sides {
            [Known::Int(a), Known::Int(b)] => {
                return self.compare_ints(op, [a, b], self.ranges.operands(id, inst.result()));
            }
            [Known::Number(_), _] | [_, Known::Number(_)] => return self.compare_number(op, sides),
            _ if !is_equality => return None,
            [Known::Cell(place), content] | [content, Known::Cell(place)] => {
                let content = self.node(content)?;
                let is_blank = matches!(self.formula.constant(content), Some(blank) if self.module.strings.word_of(blank) == Some(0));
                (self.cells(Op::Holding, place, &[content]), if is_blank { BLANK_SHARE } else { CONTENT_SHARE })
            }
            [Known::Steady(a), Known::Steady(b)] => {
                let is_equal = self.formula.constant(a)? == self.formula.constant(b)?;
                if is_equal { (Mask::ALL, 1.0) } else { (Mask::NONE, 0.0) }
            }
            _ => return None,
        };
        Some(if op == Op::Eq { test(equal, chance) } else { test(self.formula.not(equal), 1.0 - chance) })
    }

    fn cells(&mut self, op: Op, place: Place, sought: &[Node]) -> Mask {
        let length = self.formula.int(place.length);
        let args = [&[place.matrix, place.row, place.column, length], sought].concat();
        Mask::turned(self.formula.op(op, &args), place.turn)
    }

    fn numbered(&mut self, place: Place, numbers: Range) -> Mask {
        let bounds = [numbers.lo, numbers.hi].map(|bound| self.formula.int(bound));
        if numbers.is_empty() { Mask::NONE } else { self.cells(Op::Numbered, place, &bounds) }
    }

    /// A cell's number against a constant.
    fn compare_number(&mut self, op: Op, sides: [Known; 2]) -> Option<Known> {
        let place = sides.iter().find_map(|side| if let Known::Number(place) = side { Some(*place) } else { None })?;
        let outcome = |number| {
            let value = |side| match side {
                Known::Number(own) if own == place => Some(number),
                Known::Int(Sum { base: None, offsets: Offsets::Same(constant) }) => Some(constant),
                _ => None,
            };
            op.evaluate(&[value(sides[0])?, value(sides[1])?])
        };
        let outcomes: SmallVec<[i64; 64]> = (0..=SMALL_NUMBERS.hi).map(outcome).collect::<Option<_>>()?;
        // The numbers that come out as 0 does, or else those that do not, lie side by side.
        let others = (0..).zip(&outcomes).filter(|(_, outcome)| **outcome != outcomes[0]);
        let others = others.fold(Range::EMPTY, |others, (number, _)| others.union(Range::exactly(number)));
        let differs = self.numbered(place, others);
        let chance = if others.contains(1) { 0.5 } else { 1.0 - LOW_NUMBER_SHARE };
        Some(if outcomes[0] == 0 { test(differs, chance) } else { test(self.formula.not(differs), 1.0 - chance) })
    }

    fn constant_mask(&self, holds: impl Fn(usize) -> bool) -> u64 {
        let bits = (0..MAX_LANES).fold(0, |bits, lane| bits | u64::from(holds(lane)) << lane) & self.lanes;
        if bits == self.lanes { u64::MAX } else { bits }
    }

    fn base_range(&self, base: Option<Node>) -> Range {
        base.map_or(Range::exactly(0), |base| match *self.formula.term(base) {
            Term::Value(value) => self.ranges.of(self.home, value),
            _ => Range::FULL,
        })
    }

    /// `actual` is what the two sides can be where they are compared.
    fn compare_ints(&mut self, op: Op, [a, b]: [Sum; 2], actual: Option<[Range; 2]>) -> Option<Known> {
        let (left, right) = (self.table(a), self.table(b));
        if a.base.is_none() && b.base.is_none() {
            let bits = self.constant_mask(|lane| op.evaluate(&[left[lane], right[lane]]) == Some(1));
            let share = f64::from((bits & self.lanes).count_ones()) / f64::from(self.lanes.count_ones());
            return Some(test(Mask::Constant(bits), share));
        }
        let is_small = left.iter().chain(&right).all(|offset| offset.unsigned_abs() < 1 << 32);
        let actual = actual.filter(|sides| is_small && sides.iter().all(|side| side.within(Range::signed(62))))?;
        if op == Op::Below {
            let zero = Sum { base: None, offsets: Offsets::Same(0) };
            let from_zero = self.compare_ints(Op::Le, [zero, a], Some(actual).filter(|_| actual[1].lo >= 0))?;
            let under = self.compare_ints(Op::Lt, [a, b], Some(actual))?;
            return self.logic(Op::And, from_zero, under);
        }

        // Nothing wraps, so each lane compares a constant with the gap between the bases, and few gaps make a difference.
        let leads: Table = std::array::from_fn(|lane| left[lane] - right[lane]);
        let telling = Range::new(leads.iter().min()? - 1, leads.iter().max()? + 1);
        let possible = self.base_range(b.base).checked_sub(self.base_range(a.base)).filter(|gaps| !gaps.is_empty());
        let possible = possible.unwrap_or(Range::FULL);
        let [least, most] = [possible.lo, possible.hi].map(|gap| gap.clamp(telling.lo, telling.hi));
        if most - least > MAX_THRESHOLDS {
            return None;
        }
        let at_gap = |gap| self.constant_mask(|lane| op.evaluate(&[leads[lane], gap]) == Some(1));
        let masks: Vec<u64> = (least..=most).map(at_gap).collect();
        if masks.iter().all(|&mask| mask == masks[0]) && matches!(masks[0], 0 | u64::MAX) {
            return Some(test(Mask::Constant(masks[0]), f64::from(masks[0] != 0)));
        }
        if matches!([a.offsets, b.offsets], [Offsets::Same(_), Offsets::Same(_)]) {
            let sides = [self.node(Known::Int(a))?, self.node(Known::Int(b))?];
            return Some(Known::Steady(self.formula.add(Term::Apply(op, sides.into(), Type::Bool))));
        }
        let share = |gap: i64| f64::from((masks[(gap.clamp(least, most) - least) as usize] & self.lanes).count_ones());
        let likely = possible.intersect(Range::new(least - MAX_THRESHOLDS, most + MAX_THRESHOLDS));
        let lanes_tried = (likely.hi - likely.lo + 1) as f64 * f64::from(self.lanes.count_ones());
        let chance = (likely.lo..=likely.hi).map(share).sum::<f64>() / lanes_tried;
        let bases = [self.formula.sum(b.base, 0), self.formula.sum(a.base, 0)];
        let gap = self.formula.op(Op::Sub, &bases);
        let gap = self.formula.op_int(Op::Max, gap, least);
        let gap = self.formula.op_int(Op::Min, gap, most);
        let mut args = vec![self.formula.op_int(Op::Sub, gap, least)];
        args.extend(masks.into_iter().map(|mask| self.formula.int(mask as i64)));
        Some(test(Mask::turned(self.formula.op(Op::Pick, &args), 0), chance))
    }
}
