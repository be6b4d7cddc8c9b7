//! What a run-time error needs to show the calls that led to it, also those that have been inlined.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use super::{Function, Module, Position};

/// The inlined calls that code came through. All are equal, so that no pass tells two positions apart by them.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub struct Via(u32);

#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// The source, by [`Position::line`] less one. Without it, errors show no more than their position.
    pub lines: Vec<String>,
    /// The calls that the source has, with the names that they call.
    written: FxHashMap<Position, String>,
    /// By [`Via`], less one.
    inlined: Vec<Position>,
}

impl Module {
    /// For a front end's module, in which the functions of its own making have a dot in their names.
    pub fn note_written_calls(&mut self) {
        for (callee, call) in self.functions.values().flat_map(Function::calls) {
            let callee = &self.functions[callee];
            if !callee.source_name().contains('.') && call.at != callee.at {
                self.trail.written.insert(call.at, callee.source_name().to_owned());
            }
        }
    }
}

impl Trail {
    /// A copy of `body`, to be put in place of the call at `call`.
    pub(crate) fn called_from(&mut self, body: &Function, call: Position) -> Function {
        let mut body = body.clone();
        let outermost = if self.written.contains_key(&call) { self.through(call) } else { call.via };
        let mut moved = FxHashMap::from_iter([(0, outermost)]);
        for block in body.blocks.values_mut() {
            for at in block.insts.iter_mut().map(|inst| &mut inst.at).chain([&mut block.exit_at]) {
                at.via = self.moved(at.via, &mut moved);
            }
        }
        body
    }

    fn through(&mut self, call: Position) -> Via {
        self.inlined.push(call);
        Via(self.inlined.len() as u32)
    }

    fn moved(&mut self, via: Via, moved: &mut FxHashMap<u32, Via>) -> Via {
        if let Some(&known) = moved.get(&via.0) {
            return known;
        }
        let call = self.inlined[via.0 as usize - 1];
        let outer = self.moved(call.via, moved);
        let new = self.through(Position { via: outer, ..call });
        *moved.entry(via.0).or_insert(new)
    }

    /// The name that the source calls at a position, if it does.
    pub fn callee(&self, call: Position) -> Option<&str> {
        self.written.get(&call).map(String::as_str)
    }

    /// The inlined calls around a position, from the innermost.
    pub fn callers(&self, at: Position) -> impl Iterator<Item = Position> {
        let caller = |at: &Position| Some(self.inlined[at.via.0.checked_sub(1)? as usize]);
        std::iter::successors(caller(&at), caller)
    }
}

impl Via {
    pub fn is_same(self, other: Via) -> bool {
        self.0 == other.0
    }
}

impl PartialEq for Via {
    fn eq(&self, _: &Via) -> bool {
        true
    }
}

impl Ord for Via {
    fn cmp(&self, _: &Via) -> Ordering {
        Ordering::Equal
    }
}

impl PartialOrd for Via {
    fn partial_cmp(&self, other: &Via) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Via {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
