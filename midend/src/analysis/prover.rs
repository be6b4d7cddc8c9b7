//! Proves inequalities between values whose ranges alone do not settle them, such as `r - 1 < rows` for `r <= rows`.
//!
//! Facts and goals are sums of values that are known not to be negative. Only arithmetic that cannot wrap is looked into.

use cranelift_entity::SecondaryMap;
use smallvec::{SmallVec, smallvec};

use super::{Definitions, Flow, Loop, Ranges, Visit};
use crate::ir::{FuncId, Function, Inst, Op, Type, Value};

const MAX_EXPANSIONS: u32 = 5;
const MAX_FACTOR: i128 = 1 << 15;
const MAX_FACTS_IN_A_PROOF: u32 = 4;
const MAX_FACTS_OF_A_VALUE: usize = 8;
const MAX_ATTEMPTS: u32 = 100;

#[derive(Clone, Default)]
struct Sum {
    terms: SmallVec<[(Value, i128); 3]>,
    constant: i128,
}

impl Sum {
    /// `None` if the factors grow so large that a product could overflow.
    fn plus(mut self, factor: i128, other: &Sum) -> Option<Sum> {
        self.constant = self.constant.checked_add(other.constant.checked_mul(factor)?)?;
        for &(value, count) in &other.terms {
            match self.terms.iter_mut().find(|(own, _)| *own == value) {
                Some((_, own)) => *own += factor * count,
                None => self.terms.push((value, factor * count)),
            }
        }
        self.terms.retain(|(_, count)| *count != 0);
        let is_small = self.terms.iter().all(|(_, count)| count.abs() <= MAX_FACTOR) && self.constant.abs() < 1 << 100;
        is_small.then_some(self)
    }
}

/// Knows what holds at one point of a walk over the dominator tree.
pub struct Prover<'a> {
    id: FuncId,
    function: &'a Function,
    ranges: &'a Ranges,
    definitions: &'a Definitions,
    facts: Vec<Sum>,
    facts_of: SecondaryMap<Value, Vec<usize>>,
}

impl Prover<'_> {
    /// Shows `visit` each instruction, with what holds just before it.
    pub fn walk(id: FuncId, function: &Function, flow: &Flow, ranges: &Ranges, mut visit: impl FnMut(&Prover, &Inst)) {
        let Flow { cfg, loops, definitions } = flow;
        let mut prover = Prover { id, function, ranges, definitions, facts: Vec::new(), facts_of: SecondaryMap::new() };
        let mut marks = Vec::new();
        for step in cfg.walk() {
            let Visit::Enter(block) = step else {
                prover.forget_since(marks.pop().unwrap_or(0));
                continue;
            };
            marks.push(prover.facts.len());
            if let Some((condition, truth)) = cfg.condition_on_entry(function, block) {
                prover.assume(condition, truth);
            }
            loops.headed_by(block).into_iter().for_each(|entered| prover.enter_loop(entered));
            for inst in &function.blocks[block].insts {
                visit(&prover, inst);
                prover.pass(inst);
            }
        }
    }

    fn forget_since(&mut self, mark: usize) {
        for (value, _) in self.facts.drain(mark..).flat_map(|fact| fact.terms) {
            self.facts_of[value].pop();
        }
    }

    fn assume(&mut self, condition: Value, truth: bool) {
        for (op, [a, b], truth) in self.definitions.comparisons(condition, truth) {
            match (op, truth) {
                (Op::Lt, true) => self.learn(Some(a), b, 1),
                (Op::Le, true) => self.learn(Some(a), b, 0),
                (Op::Lt, false) => self.learn(Some(b), a, 0),
                (Op::Le, false) => self.learn(Some(b), a, 1),
                (Op::Below, true) if self.proves(None, b, 0) => {
                    self.learn(None, a, 0);
                    self.learn(Some(a), b, 1);
                }
                _ => {}
            }
        }
    }

    /// A counter never passes back over its first value.
    fn enter_loop(&mut self, entered: &Loop) {
        for induction in entered.inductions(self.function, self.definitions) {
            let mut next_values = entered.ways_back(self.function).map(|edge| edge.args[induction.index]);
            if induction.step != 0 && next_values.all(|next| self.ranges.never_wraps(self.id, Op::Add, next)) {
                let (low, high) = if induction.step > 0 {
                    (induction.first, induction.param)
                } else {
                    (induction.param, induction.first)
                };
                self.learn(Some(low), high, 0);
            }
        }
    }

    /// Learns what holds once the instruction has run.
    fn pass(&mut self, inst: &Inst) {
        match (inst.op, &inst.args[..], &inst.results[..]) {
            (Op::Check(_), &[condition, ..], _) => self.assume(condition, true),
            (Op::Min | Op::Capped, &[a, b], &[least]) => {
                [a, b].into_iter().for_each(|side| self.learn(Some(least), side, 0))
            }
            (Op::Max, &[a, b], &[most]) => [a, b].into_iter().for_each(|side| self.learn(Some(side), most, 0)),
            (Op::Random | Op::Scale, &[.., lo, hi], &[drawn]) => {
                self.learn(Some(lo), drawn, 0);
                self.learn(Some(drawn), hi, 0);
            }
            (Op::And, &[a, b], &[bits]) if self.function.ty(bits) == Type::Int => {
                let masks: Vec<Value> = [a, b].into_iter().filter(|&side| self.proves(None, side, 0)).collect();
                for mask in masks {
                    self.learn(None, bits, 0);
                    self.learn(Some(bits), mask, 0);
                }
            }
            (Op::Scan(_), &[_, _, _, limit, _], &[length]) => self.learn(Some(length), limit, 0),
            (Op::Rem | Op::Div, &[dividend, divisor], &[result]) if self.proves(None, divisor, 0) => {
                if inst.op == Op::Rem {
                    self.learn(Some(result), divisor, 1);
                }
                if self.proves(None, dividend, 0) {
                    self.learn(None, result, 0);
                    self.learn(Some(result), dividend, 0);
                }
            }
            _ => {}
        }
    }

    /// The result of a comparison, if it is certain.
    pub fn decide(&self, op: Op, a: Value, b: Value) -> Option<bool> {
        match op {
            Op::Lt | Op::Le if self.proves(Some(a), b, i128::from(op == Op::Lt)) => Some(true),
            Op::Lt | Op::Le if self.proves(Some(b), a, i128::from(op == Op::Le)) => Some(false),
            Op::Below if self.proves(None, a, 0) && self.proves(Some(a), b, 1) => Some(true),
            _ => None,
        }
    }

    /// Whether `0 <= value < factor * size`.
    pub fn is_below_multiple(&self, value: Value, factor: i64, size: Value) -> bool {
        let more = self.expand(size, MAX_EXPANSIONS);
        let goal = self.slack(Some(value), size, 1).and_then(|slack| slack.plus(i128::from(factor) - 1, &more));
        let mut attempts = MAX_ATTEMPTS;
        self.proves(None, value, 0) && goal.is_some_and(|goal| self.follows(&goal, MAX_FACTS_IN_A_PROOF, &mut attempts))
    }

    /// Whether `low + gap <= high`. No `low` means 0.
    fn proves(&self, low: Option<Value>, high: Value, gap: i128) -> bool {
        let mut attempts = MAX_ATTEMPTS;
        self.slack(low, high, gap).is_some_and(|goal| self.follows(&goal, MAX_FACTS_IN_A_PROOF, &mut attempts))
    }

    fn learn(&mut self, low: Option<Value>, high: Value, gap: i128) {
        if let Some(fact) = self.slack(low, high, gap) {
            fact.terms.iter().for_each(|&(value, _)| self.facts_of[value].push(self.facts.len()));
            self.facts.push(fact);
        }
    }

    fn slack(&self, low: Option<Value>, high: Value, gap: i128) -> Option<Sum> {
        let low = low.map_or(Sum::default(), |low| self.expand(low, MAX_EXPANSIONS));
        Sum { terms: SmallVec::new(), constant: -gap }.plus(1, &self.expand(high, MAX_EXPANSIONS))?.plus(-1, &low)
    }

    fn expand(&self, value: Value, depth: u32) -> Sum {
        if let Some(constant) = self.function.as_int(value) {
            return Sum { terms: SmallVec::new(), constant: constant.into() };
        }
        let expanded = match self.definitions.get(value) {
            Some((op @ (Op::Add | Op::Sub | Op::Mul), &[a, b]))
                if depth > 0 && self.ranges.never_wraps(self.id, op, value) =>
            {
                let left = self.expand(a, depth - 1);
                match op {
                    Op::Mul => self.function.as_int(b).and_then(|factor| Sum::default().plus(factor.into(), &left)),
                    _ => left.plus(if op == Op::Add { 1 } else { -1 }, &self.expand(b, depth - 1)),
                }
            }
            _ => None,
        };
        expanded.unwrap_or(Sum { terms: smallvec![(value, 1)], constant: 0 })
    }

    /// A goal holds if its ranges show it, or if it is a fact plus a goal that holds.
    fn follows(&self, goal: &Sum, depth: u32, attempts: &mut u32) -> bool {
        let least = |&(value, count): &(Value, i128)| {
            let range = self.ranges.of(self.id, value);
            (count * i128::from(range.lo)).min(count * i128::from(range.hi))
        };
        if goal.constant + goal.terms.iter().map(least).sum::<i128>() >= 0 {
            return true;
        }
        if depth == 0 || *attempts == 0 {
            return false;
        }
        *attempts -= 1;
        goal.terms.iter().any(|&(value, count)| {
            self.facts_of[value].iter().rev().take(MAX_FACTS_OF_A_VALUE).map(|&index| &self.facts[index]).any(|fact| {
                let own = fact.terms.iter().find(|term| term.0 == value).map_or(1, |term| term.1);
                let cancels = count % own == 0 && count / own > 0;
                cancels
                    && goal
                        .clone()
                        .plus(-count / own, fact)
                        .is_some_and(|rest| self.follows(&rest, depth - 1, attempts))
            })
        })
    }
}
