//! Replaces each value that can be only one thing by that constant, and each comparison that must come out one way by
//! its result. A bounds check goes when its condition does, so one that can fail stays where it is.
//!
//! ```text
//! v0: int = random 0, 2
//! v1: bool = below v0, 3       =>  v0: int = random 0, 2
//! check "…", v1
//! ```

pub mod remainders;

use crate::analysis::{Flow, Prover, Ranges, use_counts};
use crate::context::{Context, Unit};
use crate::edit::Substitution;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let ranges = context.analyses.ranges(module);
    context.each_function(module, |Unit { id, function, strings, flow }, _| {
        let (mut substitution, uses) = (Substitution::default(), use_counts(function));
        for (value, outcome) in find(id, function, flow, &ranges).into_iter().filter(|&(value, _)| uses[value] > 0) {
            let replacement = match (outcome, function.ty(value)) {
                (Outcome::Operand(operand), _) => operand,
                (Outcome::Word(word), Type::Int) => function.int(word),
                (Outcome::Word(word), Type::Bool) => function.bool(word != 0),
                (Outcome::Word(word), Type::Object) => function.constant(Constant::Object(word), Type::Object),
                (Outcome::Word(_), Type::Loose | Type::Float | Type::List | Type::Cells) => continue,
                (Outcome::Word(word), _) => match strings.text_of_word(word) {
                    Some(text) => function.str(strings.intern(&text)),
                    None => continue,
                },
            };
            substitution.replace(value, replacement);
        }
        substitution.apply(function)
    })
}

enum Outcome {
    Word(i64),
    Operand(Value),
}

fn find(id: FuncId, function: &Function, flow: &Flow, ranges: &Ranges) -> Vec<(Value, Outcome)> {
    let word = |value| ranges.of(id, value).single().filter(|_| !function.ty(value).is_matrix());
    let values = function.blocks.values().flat_map(BlockData::definitions);
    let mut found: Vec<_> = values.filter_map(|value| Some((value, Outcome::Word(word(value)?)))).collect();
    Prover::walk(id, function, flow, ranges, |prover, inst| {
        if let [result] = inst.results[..]
            && word(result).is_none()
            && inst.args.first().is_some_and(|&first| function.ty(first) == Type::Int)
        {
            found.extend(outcome(inst, ranges.operands(id, result), prover).map(|outcome| (result, outcome)));
        }
    });
    found
}

fn outcome(inst: &Inst, operands: Option<[Range; 2]>, prover: &Prover) -> Option<Outcome> {
    let [left, right] = operands?;
    match (inst.op, &inst.args[..]) {
        (Op::Wrap32, &[a]) => left.within(Range::signed(32)).then_some(Outcome::Operand(a)),
        (Op::Capped, &[a, _]) => (left.hi <= right.lo).then_some(Outcome::Operand(a)),
        (Op::Rem, &[a, _]) => (left.lo >= 0 && left.hi < right.lo).then_some(Outcome::Operand(a)),
        (Op::Lt | Op::Le | Op::Below, &[a, b]) => prover.decide(inst.op, a, b).map(|truth| Outcome::Word(truth.into())),
        (Op::Eq | Op::Ne, &[a, b]) => {
            let differ = [(a, b), (b, a)].into_iter().any(|(low, high)| prover.decide(Op::Lt, low, high) == Some(true));
            differ.then_some(Outcome::Word((inst.op == Op::Ne).into()))
        }
        (Op::Min | Op::Max, &[a, b]) => {
            let is_at_most =
                |a, b, of_a: Range, of_b: Range| of_a.hi <= of_b.lo || prover.decide(Op::Le, a, b) == Some(true);
            let (least, most) =
                if is_at_most(a, b, left, right) { (a, b) } else { is_at_most(b, a, right, left).then_some((b, a))? };
            Some(Outcome::Operand(if inst.op == Op::Min { least } else { most }))
        }
        _ => None,
    }
}
