//! Gives loops twins, each behind a guard, in which more is known.

use super::{Copier, Cursor, demote_escaping, promote_variables, split_edge};
use crate::analysis::Loop;
use crate::ir::*;

/// Pairs of a value and what it is known to be.
pub type Facts = Vec<(Value, Value)>;

/// The twins that one loop is to get.
pub struct Versions {
    header: Block,
    blocks: Vec<Block>,
    /// The block that jumps to the original when no guard holds.
    pub fallback: Block,
    twins: Vec<(Block, Facts)>,
    /// What holds in the original from now on.
    pub otherwise: Facts,
    /// Whether a twin is entered from the loop's own way back, and goes on in the original when its header's test fails.
    is_detour: bool,
}

impl Versions {
    /// The guards go on the edge from `from` to the header.
    pub fn new(function: &mut Function, found: &Loop, from: Block) -> Versions {
        let (header, is_detour) = (found.header, found.blocks.contains(&from));
        let fallback = split_edge(function, from, header);
        let blocks = found.blocks.iter().copied().chain(is_detour.then_some(fallback)).collect();
        Versions { header, blocks, fallback, twins: Vec::new(), otherwise: Facts::new(), is_detour }
    }

    /// Plans a twin that is entered with `args` where `guard` holds. The cursor holds the code of the guard.
    pub fn add(&mut self, cursor: Cursor, guard: Value, args: &[Value], facts: Facts) {
        let BlockData { exit, exit_at, .. } = cursor.function.blocks[self.fallback].clone();
        let next = cursor.function.blocks.push(BlockData { exit, exit_at, ..BlockData::default() });
        cursor.finish(self.fallback, Terminator::Branch(guard, [Edge::new(self.header, args), Edge::new(next, &[])]));
        self.twins.push((std::mem::replace(&mut self.fallback, next), facts));
        self.blocks.extend(self.is_detour.then_some(next));
    }

    /// What the original is entered with.
    pub fn args(&self, function: &Function) -> Values {
        function.blocks[self.fallback].exit.edges()[0].args.clone()
    }
}

/// The loops share no block. Says whether there were any.
pub fn version_loops(function: &mut Function, loops: &[Versions]) -> bool {
    if loops.is_empty() {
        return false;
    }
    let variables = demote_escaping(function, loops.iter().map(|versions| versions.blocks.iter().copied()));
    for versions in loops {
        let copies = versions.twins.iter().map(|_| Copier::duplicate(function, versions.blocks.iter().copied()));
        for ((gate, facts), twin) in versions.twins.iter().zip(copies.collect::<Vec<_>>()) {
            assume(function, &versions.blocks, &twin, facts);
            let header = twin.block(versions.header);
            function.blocks[*gate].exit.edges_mut()[0].to = header;
            if versions.is_detour {
                function.blocks[header].exit.edges_mut()[1] =
                    Edge::new(versions.header, &function.blocks[header].params);
            }
        }
        assume(function, &versions.blocks, &Copier::default(), &versions.otherwise);
    }
    promote_variables(function, &variables);
    true
}

fn assume(function: &mut Function, blocks: &[Block], copy: &Copier, facts: &Facts) {
    let known = |used| facts.iter().find(|fact| copy.value(fact.0) == used).map_or(used, |fact| copy.value(fact.1));
    blocks.iter().for_each(|&block| function.blocks[copy.block(block)].map_uses(known));
}
