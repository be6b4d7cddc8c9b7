//! Adding, splitting and dropping blocks.

use cranelift_entity::EntityRef;

use crate::analysis::Cfg;
use crate::ir::{Block, Function};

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
