//! The nested blocks of a function, worked out from the stretches of source in which its variables live.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use midend::Position;

pub struct Scopes<T> {
    whole: T,
    /// By their starts, and outer ones first.
    blocks: Vec<Block<T>>,
}

struct Block<T> {
    start: Position,
    end: Position,
    outer: Option<usize>,
    scope: T,
}

impl<T: Copy> Scopes<T> {
    /// Each declaration opens a block. That takes in the whole of its first line, since a line that lay in two blocks
    /// would stop at a breakpoint twice. `open` makes a scope inside another.
    pub fn new(whole: T, lives: impl Iterator<Item = [Position; 2]>, mut open: impl FnMut(T, Position) -> T) -> Self {
        let stretches: BTreeSet<_> =
            lives.map(|[start, end]| (Position { column: 0, ..start }, Reverse(end))).collect();
        let mut scopes = Scopes { whole, blocks: Vec::new() };
        for (start, Reverse(end)) in stretches {
            let outer = scopes.still_open(scopes.blocks.len().checked_sub(1), end);
            let scope = open(scopes.scope(outer), start);
            scopes.blocks.push(Block { start, end, outer, scope });
        }
        scopes
    }

    pub fn innermost(&self, at: Position) -> T {
        let last_started = self.blocks.partition_point(|block| block.start <= at).checked_sub(1);
        self.scope(self.still_open(last_started, at))
    }

    /// The first block, from `index` outwards, that has not ended before `at`.
    fn still_open(&self, index: Option<usize>, at: Position) -> Option<usize> {
        std::iter::successors(index, |&index| self.blocks[index].outer).find(|&index| at <= self.blocks[index].end)
    }

    fn scope(&self, index: Option<usize>) -> T {
        index.map_or(self.whole, |index| self.blocks[index].scope)
    }
}
