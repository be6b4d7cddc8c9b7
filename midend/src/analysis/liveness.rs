//! Which values are still needed at the start of each block.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Cfg;
use crate::ir::{Block, Function, Value};

pub struct Liveness(FxHashMap<Block, Vec<Value>>);

impl Liveness {
    /// Follows the wanted values that `blocks` define, to their uses in `blocks`: a loop's, or all of a function's.
    pub fn new(function: &Function, cfg: &Cfg, blocks: &[Block], is_wanted: impl Fn(Value) -> bool) -> Liveness {
        let mut homes_and_users = BTreeMap::<Value, (Block, Vec<Block>)>::new();
        for &block in blocks {
            let defined = function.blocks[block].definitions().filter(|&value| is_wanted(value));
            homes_and_users.extend(defined.map(|value| (value, (block, Vec::new()))));
        }
        for &block in blocks {
            for value in function.blocks[block].uses() {
                homes_and_users.entry(value).and_modify(|(_, users)| users.push(block));
            }
        }
        let mut live_in = FxHashMap::<Block, Vec<Value>>::default();
        for (value, (home, mut pending)) in homes_and_users {
            while let Some(block) = pending.pop() {
                let live = live_in.entry(block).or_default();
                if block != home && live.last() != Some(&value) {
                    live.push(value);
                    pending.extend(cfg.predecessors(block));
                }
            }
        }
        Liveness(live_in)
    }

    /// In order, and without the block's own parameters.
    pub fn at_start(&self, block: Block) -> &[Value] {
        self.0.get(&block).map_or(&[], Vec::as_slice)
    }
}
