//! The conditions and selects that stand for the branches of some blocks without a cycle, once they all run in a row.

use rustc_hash::FxHashMap;

use super::Cursor;
use crate::ir::{Block, Edge, Op, Terminator, Value, Values};

/// Is told of the blocks in reverse postorder. The first dominates the others.
#[derive(Default)]
pub struct Paths {
    /// Each edge so far, with its block and the condition under which that block takes it.
    edges: Vec<(Block, Value, Edge)>,
    /// For each block but the first: its dominator, and the condition under which that leads to it.
    entered: FxHashMap<Block, (Block, Value)>,
}

impl Paths {
    pub fn leave(&mut self, cursor: &mut Cursor, block: Block, exit: &Terminator) {
        for (edge, truth) in exit.edges().iter().zip([true, false]) {
            let goes = match exit {
                Terminator::Branch(condition, _) => cursor.is(*condition, truth),
                _ => cursor.function.bool(true),
            };
            self.edges.push((block, goes, edge.clone()));
        }
    }

    /// Gives the block's arguments. Their selects test only what lies below its dominator, so one that does not change in
    /// a loop is seen not to.
    pub fn enter(&mut self, cursor: &mut Cursor, block: Block) -> Values {
        let ways = || self.edges.iter().filter(|(.., edge)| edge.to == block);
        let leads_to_all = |&above: &Block| ways().all(|&(from, ..)| self.is_below(from, above));
        let (first, _, edge) = ways().next().expect("a way in");
        let dominator = self.upwards(*first).find(leads_to_all).expect("the first block, at least");
        let conditions: Vec<Value> = ways()
            .map(|&(from, goes, _)| {
                let operands = [self.leads(cursor, dominator, from), goes];
                cursor.op(Op::And, &operands)
            })
            .collect();
        let options = |index: usize| conditions.iter().copied().zip(ways().map(move |(.., edge)| edge.args[index]));
        let args = (0..edge.args.len()).map(|index| cursor.choose(options(index))).collect();

        let mut onward = self.edges.iter().filter(|&&(from, ..)| self.is_below(from, dominator));
        let is_sure = onward.all(|(.., edge)| edge.to == block || self.is_strictly_below(edge.to, dominator));
        let either = conditions.iter().copied().filter(|_| !is_sure).reduce(|a, b| cursor.op(Op::Or, &[a, b]));
        self.entered.insert(block, (dominator, either.unwrap_or(cursor.function.bool(true))));
        args
    }

    /// The condition under which a block leads to one that it dominates.
    pub fn leads(&self, cursor: &mut Cursor, from: Block, to: Block) -> Value {
        let steps: Vec<Block> = self.upwards(to).take_while(|&block| block != from).collect();
        let always = cursor.function.bool(true);
        steps.iter().rev().fold(always, |so_far, block| cursor.op(Op::And, &[so_far, self.entered[block].1]))
    }

    fn upwards(&self, block: Block) -> impl Iterator<Item = Block> {
        std::iter::successors(Some(block), |block| Some(self.entered.get(block)?.0))
    }

    fn is_below(&self, block: Block, above: Block) -> bool {
        self.upwards(block).any(|dominator| dominator == above)
    }

    fn is_strictly_below(&self, block: Block, above: Block) -> bool {
        block != above && self.is_below(block, above)
    }
}
