//! Adding, splitting and dropping blocks.

use cranelift_entity::EntityRef;

use crate::analysis::Cfg;
use crate::ir::{Block, BlockData, Edge, Function, Terminator};

/// Drops the unreachable blocks and numbers the rest in reverse postorder.
pub fn compact_blocks(function: &mut Function) {
    let cfg = Cfg::new(function);
    let mut old = std::mem::take(&mut function.blocks);
    for &block in cfg.order() {
        let mut data = std::mem::take(&mut old[block]);
        for edge in data.exit.edges_mut() {
            edge.to = Block::new(cfg.number(edge.to) as usize - 1);
        }
        function.blocks.push(data);
    }
}

/// Puts a new, empty block on the first edge from `from` to `to`.
pub fn split_edge(function: &mut Function, from: Block, to: Block) -> Block {
    let (between, exit_at) = (function.blocks.next_key(), function.blocks[from].exit_at);
    let edge = function.blocks[from].exit.edges_mut().iter_mut().find(|edge| edge.to == to).expect("an edge to split");
    let exit = Terminator::Jump(std::mem::replace(edge, Edge::new(between, &[])));
    function.blocks.push(BlockData { exit, exit_at, ..BlockData::default() })
}
