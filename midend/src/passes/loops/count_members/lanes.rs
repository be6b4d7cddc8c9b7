//! What a value of the loop's body is for each member of the set. A *mask* is an int with a bit for each member.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::edit::Cursor;
use crate::ir::*;

/// With more, a trip for each member is likely to be quicker.
const MAX_OFFSETS: usize = 16;

#[derive(Clone, PartialEq)]
pub enum Lane {
    /// The same for all.
    Same(Value),
    /// An int or a boolean that the position alone decides.
    Table(Vec<i64>),
    Bits(Bits),
    /// An int of which only the lowest bit is known, as a mask.
    Lowest(Value),
    /// A boolean, or an int that is 0 or 1, as a mask.
    Truth(Value),
    /// A parameter of the header, if any, with what each of some masks adds to it.
    Sum(Option<Value>, Vec<Term>),
    /// A parameter of the header, with more bits.
    Union(Value, Bits),
}

/// The members of a mask add a weight.
type Term = (Value, Value);

/// For the member at p, the bit at p + d modulo 64 is bit p of `near[d]`. Its other bits are those of `far`.
#[derive(Clone, PartialEq)]
pub struct Bits {
    near: BTreeMap<i64, Value>,
    far: Value,
}

impl Lane {
    pub fn carried(param: Value) -> Lane {
        Lane::Sum(Some(param), Vec::new())
    }
}

pub struct Lanes<'f> {
    cursor: Cursor<'f>,
    members: Value,
    /// The mask of the positions that can be members. What a table has for the others means nothing.
    possible: i64,
    /// The values that the loop defines.
    own: FxHashSet<Value>,
    known: FxHashMap<Value, Lane>,
    failing: Value,
}

fn mask_of(holds: impl Fn(i64) -> bool) -> i64 {
    (0..64).filter(|&position| holds(position)).fold(0, |mask, position| mask | 1 << position)
}

impl<'f> Lanes<'f> {
    pub fn new(mut cursor: Cursor<'f>, members: Value, own: FxHashSet<Value>) -> Self {
        Lanes { failing: cursor.int(0), cursor, members, possible: -1, own, known: FxHashMap::default() }
    }

    /// The code, and whether every member passes every check.
    pub fn finish(mut self) -> (Cursor<'f>, Value) {
        let (failing, none) = (self.both(self.failing, self.members), self.no_one());
        let all_pass = self.op(Op::Eq, failing, none);
        (self.cursor, all_pass)
    }

    /// A value that is not understood matters only if a total needs it.
    pub fn define(&mut self, value: Value, lane: Option<Lane>) {
        self.known.extend(lane.map(|lane| (value, lane)));
    }

    fn lane(&self, value: Value) -> Option<Lane> {
        if self.own.contains(&value) { self.known.get(&value).cloned() } else { Some(Lane::Same(value)) }
    }

    pub fn everyone(&mut self) -> Value {
        self.cursor.int(-1)
    }

    pub fn no_one(&mut self) -> Value {
        self.cursor.int(0)
    }

    /// It folds enough to tell when no bit is left.
    fn op(&mut self, op: Op, a: Value, b: Value) -> Value {
        match (op, self.cursor.function.as_int(a), self.cursor.function.as_int(b)) {
            (Op::Eq, Some(a), Some(b)) => self.cursor.function.bool(a == b),
            (_, Some(a), Some(b)) if let Some(result) = op.evaluate(&[a, b]) => self.cursor.int(result),
            (Op::And | Op::Shl | Op::ShrUnsigned | Op::Rotate, Some(0), _) | (Op::And, _, Some(-1)) => a,
            (Op::Or | Op::Xor | Op::Rotate, _, Some(0)) | (Op::Mul, _, Some(1)) | (Op::Rotate, Some(-1), _) => a,
            (Op::And, _, Some(0)) | (Op::And, Some(-1), _) | (Op::Or | Op::Xor, Some(0), _) => b,
            _ => self.cursor.op(op, &[a, b]),
        }
    }

    fn op_int(&mut self, op: Op, a: Value, int: i64) -> Value {
        let int = self.cursor.int(int);
        self.op(op, a, int)
    }

    fn both(&mut self, a: Value, b: Value) -> Value {
        self.op(Op::And, a, b)
    }

    pub fn either(&mut self, a: Value, b: Value) -> Value {
        self.op(Op::Or, a, b)
    }

    /// Those of some members for which a condition holds, and the rest.
    pub fn split(&mut self, present: Value, condition: Value) -> Option<[Value; 2]> {
        let holds = self.truth(&self.lane(condition)?)?;
        let fails = self.op_int(Op::Xor, holds, -1);
        Some([self.both(present, holds), self.both(present, fails)])
    }

    /// Nothing, if the instruction does what cannot be done for all at once.
    pub fn follow(&mut self, inst: &Inst, present: Value) -> Option<()> {
        if let Op::Check(_) = inst.op {
            let [_, failing] = self.split(present, inst.condition())?;
            self.failing = self.either(self.failing, failing);
            return Some(());
        }
        if inst.op.effect() == Effect::Acts {
            return None;
        }
        let lane = match (inst.op, &inst.args[..]) {
            (Op::TrailingZeros, &[word]) if word == self.members => Some(Lane::Table((0..64).collect())),
            (Op::Capped, &[position, most]) if present == self.everyone() => {
                let tables = [position, most].map(|int| self.table(&self.lane(int)?));
                if let [Some(position), Some(most)] = tables {
                    self.possible &= mask_of(|member| position[member as usize] <= most[member as usize]);
                }
                None
            }
            (Op::Select, &[condition, yes, no]) => {
                let everyone = self.everyone();
                self.split(everyone, condition).and_then(|masks| self.merged(masks.into_iter().zip([yes, no])))
            }
            _ => None,
        };
        let args: Option<Vec<Lane>> = inst.args.iter().map(|&arg| self.lane(arg)).collect();
        let lane = args
            .and_then(|args| self.hoisted(inst, &args).or(lane.clone()).or_else(|| self.apply(inst.op, &args)))
            .or(lane);
        self.define(inst.result(), lane);
        Some(())
    }

    /// The loop changes nothing, so what it reads stays the same.
    fn hoisted(&mut self, inst: &Inst, args: &[Lane]) -> Option<Lane> {
        let same = |lane: &Lane| if let Lane::Same(value) = lane { Some(*value) } else { None };
        let (args, function) = (args.iter().map(same).collect::<Option<Values>>()?, &*self.cursor.function);
        let is_safe = match (inst.op, &args[..]) {
            (Op::LoadGlobal(_), _) => !function.ty(inst.result()).is_counted(),
            (Op::Load, &[matrix, row, column]) => {
                let shape = function.layout(matrix).filter(|layout| layout.inline).and_then(|layout| layout.shape);
                let is_inside = |(index, side)| function.as_int(index).is_some_and(|index| (0..side).contains(&index));
                shape.is_some_and(|shape| [row, column].into_iter().zip(shape.sides()).all(is_inside))
            }
            (Op::WhereWord, &[_, k, _]) => function.is_zero(k),
            _ => function.can_speculate(inst) && !function.ty(inst.result()).is_counted(),
        };
        let ty = function.ty(inst.result());
        (is_safe || inst.op == Op::Select).then(|| Lane::Same(self.cursor.typed(inst.op, &args, ty)))
    }

    fn apply(&mut self, op: Op, args: &[Lane]) -> Option<Lane> {
        if let Some(tables) = args.iter().map(|lane| self.table(lane)).collect::<Option<Vec<_>>>() {
            let at = |position: usize| op.evaluate(&Vec::from_iter(tables.iter().map(|table| table[position])));
            // Where the operands are not valid there is no member, or one that has failed a check.
            let results: Vec<Option<i64>> = (0..64).map(at).collect();
            let some = results.iter().flatten().next().copied()?;
            return Some(Lane::Table(results.into_iter().map(|result| result.unwrap_or(some)).collect()));
        }
        let last = args.last().and_then(|lane| self.constant(lane));
        match (op, args, last) {
            (Op::BoolToInt, [truth @ Lane::Truth(_)], _) => Some(truth.clone()),
            (Op::And, [Lane::Lowest(mask), _], Some(1)) => Some(Lane::Truth(*mask)),
            (
                Op::Or,
                [carried @ (Lane::Sum(..) | Lane::Union(..)), more]
                | [more, carried @ (Lane::Sum(..) | Lane::Union(..))],
                _,
            ) => {
                let ((param, had), more) = (self.union(carried)?, self.bits(more)?);
                Some(Lane::Union(param, self.bitwise(Op::Or, &had, &more)))
            }
            (Op::And | Op::Or | Op::Xor, [a, b], _) if args.iter().any(|lane| matches!(lane, Lane::Truth(_))) => {
                let [a, b] = [self.truth(a)?, self.truth(b)?];
                Some(Lane::Truth(self.op(op, a, b)))
            }
            (Op::And | Op::Or | Op::Xor, [a, b], _) => match [self.truth(a), self.truth(b)] {
                [Some(a), Some(b)] => Some(Lane::Truth(self.op(op, a, b))),
                _ => {
                    let [a, b] = [self.bits(a)?, self.bits(b)?];
                    Some(Lane::Bits(self.bitwise(op, &a, &b)))
                }
            },
            (Op::Shl | Op::ShrUnsigned, [Lane::Bits(bits), _], Some(count)) => {
                Some(Lane::Bits(self.shifted(op, bits, count & 63)))
            }
            (Op::Shr | Op::ShrUnsigned, [bits, Lane::Table(positions)], _) => {
                let bits = self.bits(bits)?;
                self.bit_at(&bits, positions).map(Lane::Lowest)
            }
            (Op::Eq | Op::Ne, [lane, _], Some(0)) => {
                let has_any = self.truth(lane).or_else(|| {
                    let masks = self.own_bits(lane)?;
                    Some(masks.into_iter().fold(self.cursor.int(0), |any, mask| self.either(any, mask)))
                })?;
                Some(Lane::Truth(if op == Op::Eq { self.op_int(Op::Xor, has_any, -1) } else { has_any }))
            }
            (Op::CountOnes, [lane], _) => {
                let one = self.cursor.int(1);
                Some(Lane::Sum(None, self.own_bits(lane)?.into_iter().map(|mask| (mask, one)).collect()))
            }
            (Op::Add, [a, b], _) => {
                let [(a, terms), (b, more)] = [self.sum(a)?, self.sum(b)?];
                a.zip(b).is_none().then(|| Lane::Sum(a.or(b), [terms, more].concat()))
            }
            _ => None,
        }
    }

    fn constant(&self, lane: &Lane) -> Option<i64> {
        if let Lane::Same(value) = lane { self.cursor.function.as_int(*value) } else { None }
    }

    fn table(&self, lane: &Lane) -> Option<Vec<i64>> {
        if let Lane::Table(table) = lane { Some(table.clone()) } else { Some(vec![self.constant(lane)?; 64]) }
    }

    /// The mask of a boolean, or of an int that is 0 or 1.
    fn truth(&mut self, lane: &Lane) -> Option<Value> {
        match (lane, self.table(lane)) {
            (Lane::Truth(mask), _) => Some(*mask),
            (_, Some(table)) if table.iter().all(|&entry| entry as u64 <= 1) => {
                Some(self.cursor.int(mask_of(|position| table[position as usize] == 1)))
            }
            (&Lane::Same(value), _) if self.cursor.function.ty(value) == Type::Bool => {
                let one_or_none = self.cursor.op(Op::BoolToInt, &[value]);
                Some(self.op_int(Op::Mul, one_or_none, -1))
            }
            _ => None,
        }
    }

    fn bits(&mut self, lane: &Lane) -> Option<Bits> {
        let table = match lane {
            Lane::Bits(bits) => return Some(bits.clone()),
            &Lane::Same(far) if self.cursor.function.ty(far) == Type::Int => {
                return Some(Bits { near: BTreeMap::new(), far });
            }
            Lane::Table(table) => table,
            _ => return None,
        };
        [0, -1].into_iter().find_map(|far: i64| {
            let near =
                |offset: i64| mask_of(|position| table[position as usize] >> ((position + offset) & 63) & 1 == 1);
            let masks: Vec<_> = (0..64)
                .map(|offset| (offset, near(offset)))
                .filter(|&(_, mask)| (mask ^ far) & self.possible != 0)
                .collect();
            let near = masks.into_iter().map(|(offset, mask)| (offset, self.cursor.int(mask))).collect();
            Some(Bits { near, far: self.cursor.int(far) }).filter(|bits| bits.near.len() <= MAX_OFFSETS)
        })
    }

    /// A mask for each bit of an int that has none far from its member.
    fn own_bits(&mut self, lane: &Lane) -> Option<Vec<Value>> {
        let bits =
            self.bits(lane).filter(|bits| self.cursor.function.is_zero(bits.far) && bits.near.len() <= MAX_OFFSETS)?;
        Some(bits.near.into_values().collect())
    }

    fn near(&mut self, bits: &Bits, offset: i64) -> Value {
        bits.near.get(&offset).copied().unwrap_or_else(|| self.op_int(Op::Rotate, bits.far, -offset))
    }

    fn bitwise(&mut self, op: Op, a: &Bits, b: &Bits) -> Bits {
        let (offsets, far) =
            (BTreeSet::from_iter(a.near.keys().chain(b.near.keys()).copied()), self.op(op, a.far, b.far));
        let combine = |offset| {
            let [a, b] = [self.near(a, offset), self.near(b, offset)];
            (offset, self.op(op, a, b))
        };
        let near = offsets.into_iter().map(combine).collect();
        self.trimmed(Bits { near, far })
    }

    fn trimmed(&self, mut bits: Bits) -> Bits {
        bits.near.retain(|_, mask| !(*mask == bits.far && self.cursor.function.is_zero(*mask)));
        bits
    }

    fn shifted(&mut self, op: Op, bits: &Bits, count: i64) -> Bits {
        let distance = if op == Op::Shl { count } else { -count };
        let moved = |(&offset, &mask): (&i64, &Value)| {
            let stays = mask_of(|position| (0..64).contains(&(((position + offset) & 63) + distance)));
            ((offset + distance) & 63, self.op_int(Op::And, mask, stays))
        };
        let near = bits.near.iter().map(moved).collect();
        let far = self.op_int(op, bits.far, count);
        self.trimmed(Bits { near, far })
    }

    /// The mask of the members for which the bit at their entry of `positions` is set.
    fn bit_at(&mut self, bits: &Bits, positions: &[i64]) -> Option<Value> {
        let offset_of = |member: i64| positions[member as usize].wrapping_sub(member) & 63;
        let offsets = Some(BTreeSet::from_iter((0..64).filter(|at| self.possible >> at & 1 == 1).map(offset_of)))
            .filter(|all| all.len() <= MAX_OFFSETS)?;
        Some(offsets.into_iter().fold(self.no_one(), |found, offset| {
            let near = self.near(bits, offset);
            let more = self.op_int(Op::And, near, mask_of(|member| offset_of(member) == offset));
            self.either(found, more)
        }))
    }

    fn sum(&mut self, lane: &Lane) -> Option<(Option<Value>, Vec<Term>)> {
        let terms = match lane {
            Lane::Sum(param, terms) => return Some((*param, terms.clone())),
            &Lane::Same(weight) if self.cursor.function.ty(weight) == Type::Int => vec![(self.everyone(), weight)],
            Lane::Truth(mask) => vec![(*mask, self.cursor.int(1))],
            Lane::Table(table) => {
                let weights =
                    Some(BTreeSet::from_iter(table.iter().copied())).filter(|all| all.len() <= MAX_OFFSETS)?;
                let term = |weight| {
                    [mask_of(|member| table[member as usize] == weight), weight].map(|it| self.cursor.int(it)).into()
                };
                weights.into_iter().map(term).collect()
            }
            _ => return None,
        };
        Some((None, terms))
    }

    fn union(&mut self, lane: &Lane) -> Option<(Value, Bits)> {
        match lane {
            Lane::Sum(Some(param), terms) if terms.is_empty() => {
                Some((*param, Bits { near: BTreeMap::new(), far: self.no_one() }))
            }
            Lane::Union(param, bits) => Some((*param, bits.clone())),
            _ => None,
        }
    }

    /// What is one value for the members of each mask. The masks share no member.
    pub fn merged(&mut self, ways: impl Iterator<Item = (Value, Value)>) -> Option<Lane> {
        let ways: Vec<(Value, Lane)> =
            ways.map(|(mask, value)| Some((mask, self.lane(value)?))).collect::<Option<_>>()?;
        let ((_, first), rest) = ways.split_first()?;
        rest.iter().try_fold(first.clone(), |others, (mask, lane)| self.chosen(*mask, lane, &others))
    }

    fn chosen(&mut self, mask: Value, yes: &Lane, no: &Lane) -> Option<Lane> {
        if yes == no {
            return Some(yes.clone());
        }
        if let (Some(mask), Some(yes), Some(no)) = (self.cursor.function.as_int(mask), self.table(yes), self.table(no))
        {
            return Some(Lane::Table((0..64).map(|at| if mask >> at & 1 == 1 { yes[at] } else { no[at] }).collect()));
        }
        if let Some((yes, no)) = self.truth(yes).zip(self.truth(no)) {
            return Some(Lane::Truth(self.blend(mask, yes, no)));
        }
        if let Some(((param, yes), (other, no))) = self.union(yes).zip(self.union(no)) {
            return self.blend_bits(mask, &yes, &no).filter(|_| param == other).map(|bits| Lane::Union(param, bits));
        }
        let is_sum = [yes, no].iter().any(|lane| matches!(lane, Lane::Sum(..) | Lane::Truth(_)));
        if !is_sum
            && let Some(bits) = self.bits(yes).zip(self.bits(no)).and_then(|(a, b)| self.blend_bits(mask, &a, &b))
        {
            return Some(Lane::Bits(bits));
        }
        let [(param, yes), (other, no)] = [self.sum(yes)?, self.sum(no)?];
        let (shared, unmasked) =
            (yes.iter().zip(&no).take_while(|(a, b)| a == b).count(), self.op_int(Op::Xor, mask, -1));
        let own = yes[shared..].iter().map(|term| (mask, term)).chain(no[shared..].iter().map(|term| (unmasked, term)));
        let own: Vec<Term> = own.map(|(side, &(members, weight))| (self.both(members, side), weight)).collect();
        (param == other).then(|| Lane::Sum(param, [&yes[..shared], &own].concat()))
    }

    fn blend(&mut self, mask: Value, yes: Value, no: Value) -> Value {
        let unmasked = self.op_int(Op::Xor, mask, -1);
        let [yes, no] = [self.both(yes, mask), self.both(no, unmasked)];
        self.either(yes, no)
    }

    fn blend_bits(&mut self, mask: Value, yes: &Bits, no: &Bits) -> Option<Bits> {
        let offsets = BTreeSet::from_iter(yes.near.keys().chain(no.near.keys()).copied());
        let blend = |offset| {
            let [yes, no] = [self.near(yes, offset), self.near(no, offset)];
            (offset, self.blend(mask, yes, no))
        };
        (yes.far == no.far).then(|| Bits { near: offsets.into_iter().map(blend).collect(), far: yes.far })
    }

    /// A parameter of the header after all the trips, given what one makes of it.
    pub fn total(&mut self, param: Value, after: Lane) -> Option<Value> {
        match after {
            Lane::Sum(base, terms) if base == Some(param) => {
                Some(terms.into_iter().fold(param, |total, (mask, weight)| {
                    let counted = self.both(mask, self.members);
                    let count = self.cursor.op(Op::CountOnes, &[counted]);
                    let more = self.op(Op::Mul, count, weight);
                    self.op(Op::Add, total, more)
                }))
            }
            Lane::Union(base, bits) if base == param => {
                self.cursor.function.is_zero(bits.far).then_some(())?;
                Some(bits.near.into_iter().fold(param, |total, (offset, mask)| {
                    let adding = self.both(mask, self.members);
                    let more = self.op_int(Op::Rotate, adding, offset);
                    self.either(total, more)
                }))
            }
            _ => None,
        }
    }
}
