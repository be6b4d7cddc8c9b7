//! Where values are defined, and how often they are used.

use cranelift_entity::SecondaryMap;

use crate::ir::{BlockData, Function, Inst, Op, Range, Value, Values};

pub fn use_counts(function: &Function) -> SecondaryMap<Value, u32> {
    let mut counts = SecondaryMap::with_capacity(function.values.len());
    function.blocks.values().flat_map(BlockData::uses).for_each(|value| counts[value] += 1);
    counts
}

/// For each parameter of a block: what the edges into that block pass.
pub fn incoming_arguments(function: &Function) -> SecondaryMap<Value, Values> {
    let mut incoming = SecondaryMap::<Value, Values>::with_capacity(function.values.len());
    for edge in function.edges() {
        function.blocks[edge.to].params.iter().zip(&edge.args).for_each(|(&param, &arg)| incoming[param].push(arg));
    }
    incoming
}

/// The values that the exits and the instructions that must stay need, however indirectly.
pub fn needed_values(function: &Function, must_stay: impl Fn(&Inst) -> bool) -> SecondaryMap<Value, bool> {
    let mut needs = incoming_arguments(function);
    let mut pending: Vec<Value> = function.blocks.values().flat_map(|block| block.exit.operands()).copied().collect();
    for inst in function.insts() {
        if must_stay(inst) { pending.extend(&inst.args) } else { needs[inst.result()] = inst.args.clone() }
    }
    let mut needed = SecondaryMap::with_capacity(function.values.len());
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut needed[value], true) {
            pending.extend(&needs[value]);
        }
    }
    needed
}

/// The operation and operands that give each result.
#[derive(Default)]
pub struct Definitions(SecondaryMap<Value, Option<(Op, Values)>>);

impl Definitions {
    pub fn new(function: &Function) -> Definitions {
        let mut definitions = Definitions(SecondaryMap::with_capacity(function.values.len()));
        for inst in function.insts() {
            if let [result] = inst.results[..] {
                definitions.record(result, inst.op, &inst.args);
            }
        }
        definitions
    }

    pub fn record(&mut self, result: Value, op: Op, args: &[Value]) {
        self.0[result] = Some((op, args.into()));
    }

    pub fn get(&self, value: Value) -> Option<(Op, &[Value])> {
        self.0[value].as_ref().map(|(op, args)| (*op, &args[..]))
    }

    /// The operands, if `op` gives the value.
    pub fn operands<const N: usize>(&self, value: Value, op: Op) -> Option<[Value; N]> {
        self.get(value).filter(|&(found, _)| found == op)?.1.try_into().ok()
    }

    /// The comparisons whose results follow from a condition's, with those results.
    pub fn comparisons(&self, condition: Value, truth: bool) -> Vec<(Op, [Value; 2], bool)> {
        const MAX_PARTS: usize = 16;
        let (mut found, mut pending) = (Vec::new(), vec![condition]);
        for _ in 0..MAX_PARTS {
            match pending.pop().map(|part| self.get(part)) {
                Some(Some((Op::And, parts))) if truth => pending.extend(parts),
                Some(Some((Op::Or, parts))) if !truth => pending.extend(parts),
                Some(Some((op @ (Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Below), &[a, b]))) => {
                    found.push((op, [a, b], truth))
                }
                Some(_) => {}
                None => break,
            }
        }
        found
    }

    /// An int as a base, which a constant lacks, plus a constant.
    pub fn split_offset(&self, function: &Function, value: Value) -> (Option<Value>, i64) {
        if let Some(constant) = function.as_int(value) {
            return (None, constant);
        }
        let sum = self.operands(value, Op::Add).and_then(|[base, offset]| Some((Some(base), function.as_int(offset)?)));
        sum.unwrap_or((Some(value), 0))
    }

    /// The row and the column of a load or a store, each split in that way.
    pub fn place(&self, function: &Function, access: &Inst) -> [(Option<Value>, i64); 2] {
        access.cell().place.map(|index| self.split_offset(function, index))
    }

    /// How far from an int lie those of the others that differ from it by a modest constant.
    pub fn gaps(&self, function: &Function, from: Value, others: impl Iterator<Item = Value>) -> Range {
        let (base, offset) = self.split_offset(function, from);
        let related = others.map(|other| self.split_offset(function, other)).filter(|other| other.0 == base);
        let gaps = related.map(|other| other.1.wrapping_sub(offset)).filter(|gap| gap.unsigned_abs() < 1 << 32);
        gaps.map(Range::exactly).fold(Range::EMPTY, Range::union)
    }
}

/// A measure of the code in some blocks, for budgets.
pub fn size<'a>(blocks: impl IntoIterator<Item = &'a BlockData>) -> usize {
    blocks.into_iter().map(|block| block.insts.len() + 1).sum()
}
