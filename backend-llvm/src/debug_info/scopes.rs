//! The nested blocks of a function, worked out from the stretches of source in which its variables live.

use std::collections::BTreeMap;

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
    /// Variables that end together share a block. It takes in the whole of its first line, since a line that lay in two
    /// blocks would stop at a breakpoint twice. `open` makes a scope inside another.
    pub fn new(whole: T, lives: impl Iterator<Item = [Position; 2]>, mut open: impl FnMut(T, Position) -> T) -> Self {
        let mut starts = BTreeMap::new();
        for [start, end] in lives {
            let start = Position { column: 0, ..start };
            starts.entry(end).and_modify(|first: &mut Position| *first = start.min(*first)).or_insert(start);
        }
        let mut stretches: Vec<_> = starts.into_iter().rev().collect();
        stretches.sort_by_key(|&(_, start)| start);

        let mut scopes = Scopes { whole, blocks: Vec::new() };
        for (end, start) in stretches {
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
