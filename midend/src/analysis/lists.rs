//! Sorts the program's lists into sets. No block of items passes from one set to another, so each has its own ranges
//! and its own layout.

use cranelift_entity::{EntityRef, SecondaryMap, entity_impl};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::ir::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ListSet(u32);
entity_impl!(ListSet, "lists");

pub struct ListSets {
    /// The globals are numbered first, and then each function's values and its results.
    starts: SecondaryMap<FuncId, usize>,
    sets: UnionFind<usize>,
}

impl ListSets {
    pub fn new(module: &Module) -> ListSets {
        let (mut starts, mut count) = (SecondaryMap::new(), module.globals.len());
        for (id, function) in module.functions.iter() {
            starts[id] = count;
            count += function.values.len() + function.results.len();
        }
        let mut sets = ListSets { starts, sets: UnionFind::new(count) };
        let held: Vec<_> = module.functions.keys().flat_map(|id| sets.follow(module, id)).collect();
        // The lists in one field of one set are a set, which may bring their own fields together.
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            let mut first_held = FxHashMap::default();
            for &(outer, field, inner) in &held {
                let first = *first_held.entry((sets.sets.find_mut(outer), field)).or_insert(inner);
                has_grown |= sets.sets.union(first, inner);
            }
        }
        sets
    }

    pub fn of(&self, function: FuncId, list: Value) -> ListSet {
        ListSet::new(self.sets.find(self.member(function, list)))
    }

    fn member(&self, function: FuncId, list: Value) -> usize {
        self.starts[function] + list.index()
    }

    /// Joins what flows in one function. Gives each list that holds another, with the field and the other.
    fn follow(&mut self, module: &Module, id: FuncId) -> Vec<(usize, usize, usize)> {
        let function = &module.functions[id];
        let result = |of: FuncId, index| self.starts[of] + module.functions[of].values.len() + index;
        // The empty list has no items, and so joins nothing.
        let is_list = |value: Value| function.ty(value) == Type::List && function.is_computed(value);
        let (mut flows, mut held) = (Vec::new(), Vec::new());
        for data in function.blocks.values() {
            for edge in data.exit.edges() {
                let params = function.blocks[edge.to].params.iter().map(|&param| self.member(id, param));
                flows.extend(edge.args.iter().copied().zip(params));
            }
            if let Terminator::Return(values) = &data.exit {
                flows.extend(values.iter().enumerate().map(|(index, &value)| (value, result(id, index))));
            }
        }
        for inst in function.insts() {
            let (args, results) = (inst.args.iter().copied(), inst.results.iter().copied());
            let stored = inst.list().map(|(_, item)| inst.stored_fields(module.fields(item).len()));
            let mut inner = stored.unwrap_or_default();
            match inst.op {
                Op::Call(callee) => {
                    let params = module.functions[callee].params().iter().map(|&param| self.member(callee, param));
                    flows.extend(args.zip(params).chain(results.zip((0..).map(|index| result(callee, index)))));
                }
                Op::List(ListOp::New, _) => {}
                Op::List(ListOp::Get(field), _) => inner.push((field.into(), inst.result())),
                Op::List(ListOp::Set(_), _) => flows.push((inst.args[0], self.member(id, inst.result()))),
                Op::List(..) | Op::Select => flows.extend(args.map(|arg| (arg, self.member(id, inst.result())))),
                op => {
                    flows.extend(op.global().into_iter().flat_map(|global| {
                        args.clone().chain(results.clone()).map(move |value| (value, global.index()))
                    }))
                }
            }
            if let Some((outer, _)) = inst.list().filter(|&(outer, _)| is_list(outer)) {
                let lists = inner.into_iter().filter(|&(_, value)| is_list(value));
                held.extend(lists.map(|(field, list)| (self.member(id, outer), field, self.member(id, list))));
            }
        }
        for (list, other) in flows.into_iter().filter(|&(value, _)| is_list(value)) {
            self.sets.union(self.member(id, list), other);
        }
        held
    }
}
