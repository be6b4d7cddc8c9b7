//! Adding, splitting and dropping blocks.

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::analysis::Cfg;
use crate::ir::{Block, BlockData, Edge, Function, Terminator, Value};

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

/// Moves a block's instructions from `index` on, and its exit, to a new block with these parameters.
pub fn split_block(function: &mut Function, block: Block, index: usize, params: &[Value]) -> Block {
    let data = &mut function.blocks[block];
    let (insts, exit, exit_at) = (data.insts.split_off(index), std::mem::take(&mut data.exit), data.exit_at);
    function.blocks.push(BlockData { params: params.to_vec(), insts, exit, exit_at })
}

/// The blocks that a pass has chosen to change, so that it chooses no two changes that overlap.
#[derive(Default)]
pub struct Claims(SecondaryMap<Block, bool>);

impl Claims {
    pub fn are_free<'b>(&self, blocks: impl IntoIterator<Item = &'b Block>) -> bool {
        !blocks.into_iter().any(|&block| self.0[block])
    }

    pub fn take<'b>(&mut self, blocks: impl IntoIterator<Item = &'b Block>) {
        blocks.into_iter().for_each(|&block| self.0[block] = true);
    }
}
