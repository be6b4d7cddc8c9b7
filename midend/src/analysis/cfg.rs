//! The reachable blocks of a function, their predecessors and their dominators.

use std::collections::BTreeMap;

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use crate::ir::{Block, Function, Terminator, Value};

pub struct Cfg {
    order: Vec<Block>,
    nodes: SecondaryMap<Block, Node>,
}

#[derive(Clone, Default)]
struct Node {
    /// The place in reverse postorder, from 1; 0 if the block is unreachable.
    number: u32,
    predecessors: SmallVec<[Block; 2]>,
    dominator: Option<Block>,
    children: SmallVec<[Block; 2]>,
    /// The numbers that the blocks below this one have in a preorder of the dominator tree.
    subtree: std::ops::Range<u32>,
}

/// A step of a walk over the dominator tree.
#[derive(Clone, Copy)]
pub enum Visit {
    Enter(Block),
    Leave(Block),
}

impl Cfg {
    pub fn new(function: &Function) -> Cfg {
        let order = reverse_postorder(function);
        let mut cfg = Cfg { order, nodes: SecondaryMap::with_capacity(function.blocks.len()) };
        for (index, &block) in cfg.order.iter().enumerate() {
            cfg.nodes[block].number = index as u32 + 1;
            for edge in function.blocks[block].exit.edges() {
                cfg.nodes[edge.to].predecessors.push(block);
            }
        }
        cfg.find_dominators();
        let mut entered = 0;
        for visit in cfg.walk() {
            match visit {
                Visit::Enter(block) => (cfg.nodes[block].subtree.start, entered) = (entered, entered + 1),
                Visit::Leave(block) => cfg.nodes[block].subtree.end = entered,
            }
        }
        cfg
    }

    /// Cooper, Harvey and Kennedy's iteration.
    fn find_dominators(&mut self) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in &self.order[1..] {
                // Latest first: the arms of a long chain of tests then cost one step each.
                let mut known = self.nodes[block].predecessors.clone();
                known.retain(|from| *from == self.order[0] || self.nodes[*from].dominator.is_some());
                let dominator = known.into_iter().rev().reduce(|a, b| self.common_dominator(a, b));
                changed |= std::mem::replace(&mut self.nodes[block].dominator, dominator) != dominator;
            }
        }
        for &block in &self.order {
            if let Some(dominator) = self.nodes[block].dominator {
                self.nodes[dominator].children.push(block);
            }
        }
    }

    pub fn common_dominator(&self, mut a: Block, mut b: Block) -> Block {
        while a != b {
            let later = if self.number(a) > self.number(b) { &mut a } else { &mut b };
            *later = self.nodes[*later].dominator.unwrap_or(self.order[0]);
        }
        a
    }

    /// The reachable blocks in reverse postorder.
    pub fn order(&self) -> &[Block] {
        &self.order
    }

    pub fn number(&self, block: Block) -> u32 {
        self.nodes[block].number
    }

    pub fn is_reachable(&self, block: Block) -> bool {
        self.number(block) != 0
    }

    /// One entry for each edge into the block.
    pub fn predecessors(&self, block: Block) -> &[Block] {
        &self.nodes[block].predecessors
    }

    /// The block at the start of the only edge into this one.
    pub fn only_predecessor(&self, block: Block) -> Option<Block> {
        match self.predecessors(block) {
            &[from] => Some(from),
            _ => None,
        }
    }

    /// The condition of the branch that is the only way into a block, a loop's ways back aside, and its value there.
    pub fn condition_on_entry(&self, function: &Function, block: Block) -> Option<(Value, bool)> {
        let mut ways_in = self.predecessors(block).iter().filter(|&&from| !self.dominates(block, from));
        match &function.blocks[*ways_in.next().filter(|_| ways_in.next().is_none())?].exit {
            Terminator::Branch(condition, [first, _]) => Some((*condition, first.to == block)),
            _ => None,
        }
    }

    /// The blocks between `top` and the place where all its paths meet, in reverse postorder, and that place. `admits` is
    /// asked about each, with those found before it.
    pub(crate) fn up_to_meeting(
        &self,
        function: &Function,
        top: Block,
        admits: impl Fn(Block, &[Block]) -> bool,
    ) -> Option<(Vec<Block>, Block)> {
        // A way back to a loop's header can only be where the paths meet, so it sorts last.
        let rank = |block: Block| (self.number(block) <= self.number(top), self.number(block));
        let (mut frontier, mut blocks, mut latest) = (BTreeMap::new(), Vec::new(), top);
        loop {
            frontier.extend(function.blocks[latest].exit.edges().iter().map(|edge| (rank(edge.to), edge.to)));
            let ((is_backward, _), next) = frontier.pop_first()?;
            if frontier.is_empty() {
                return Some((blocks, next));
            }
            if is_backward || function.blocks[next].exit.edges().is_empty() || !admits(next, &blocks) {
                return None;
            }
            blocks.push(next);
            latest = next;
        }
    }

    /// Whether a loop goes back to the block. Such a way in comes last, as the predecessors are in order.
    pub fn is_header(&self, block: Block) -> bool {
        let mut later =
            self.predecessors(block).iter().rev().take_while(|&&from| self.number(from) >= self.number(block));
        later.any(|&from| self.dominates(block, from))
    }

    pub fn dominator(&self, block: Block) -> Option<Block> {
        self.nodes[block].dominator
    }

    /// Whether every path to the reachable block `b` goes through `a`.
    pub fn dominates(&self, a: Block, b: Block) -> bool {
        self.nodes[a].subtree.contains(&self.nodes[b].subtree.start)
    }

    /// The dominator tree, depth first. A block comes after each predecessor that is not in a loop with it.
    pub fn walk(&self) -> Vec<Visit> {
        let mut visits = Vec::with_capacity(self.order.len() * 2);
        let mut pending = vec![Visit::Enter(self.order[0])];
        while let Some(visit) = pending.pop() {
            visits.push(visit);
            if let Visit::Enter(block) = visit {
                pending.push(Visit::Leave(block));
                pending.extend(self.nodes[block].children.iter().rev().map(|&child| Visit::Enter(child)));
            }
        }
        visits
    }
}

/// Second edges are explored first, so that the order reads like the source: `then` before `else`, body before exit.
fn reverse_postorder(function: &Function) -> Vec<Block> {
    let mut seen = SecondaryMap::<Block, bool>::with_capacity(function.blocks.len());
    let mut order = Vec::new();
    let successors = |block: Block| function.blocks[block].exit.edges().iter().rev();
    let mut path = vec![(function.entry(), successors(function.entry()))];
    seen[function.entry()] = true;
    while let Some((block, edges)) = path.last_mut() {
        match edges.next() {
            Some(edge) if !std::mem::replace(&mut seen[edge.to], true) => path.push((edge.to, successors(edge.to))),
            Some(_) => {}
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
