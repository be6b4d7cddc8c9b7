//! How many ints carry each set from where it is made: enough for the largest that can come the same way.

use indexmap::IndexSet;
use petgraph::unionfind::UnionFind;

use crate::analysis::{ListSet, Ranges};
use crate::ir::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Carrier {
    Value(FuncId, Value),
    Result(FuncId, usize),
    Global(GlobalId),
    Field(ListSet, ItemId, usize),
}

pub struct Webs {
    carriers: IndexSet<Carrier>,
    words: Vec<usize>,
}

impl Webs {
    pub fn new(module: &Module, ranges: &Ranges) -> Webs {
        let (mut flows, mut sizes) = (Vec::new(), Vec::new());
        for (id, function) in module.functions.iter() {
            let own = |&value: &Value| Carrier::Value(id, value);
            let is_set = |value: Value| function.ty(value) == Type::Cells && function.is_computed(value);
            let mut flow = |values: &[Value], other: &dyn Fn(usize) -> Carrier| {
                let sets = values.iter().enumerate().filter(|&(_, &value)| is_set(value));
                flows.extend(sets.map(|(index, value)| [own(value), other(index)]));
            };
            for data in function.blocks.values() {
                data.exit
                    .edges()
                    .iter()
                    .for_each(|edge| flow(&edge.args, &|at| own(&function.blocks[edge.to].params[at])));
                flow(data.exit.operands(), &|index| Carrier::Result(id, index));
            }
            for inst in function.insts() {
                match inst.op {
                    Op::Call(callee) => {
                        flow(&inst.args, &|index| Carrier::Value(callee, module.functions[callee].params()[index]));
                        flow(&inst.results, &|index| Carrier::Result(callee, index));
                    }
                    Op::Select => flow(&inst.args, &|_| own(&inst.result())),
                    Op::Where => sizes.push((own(&inst.result()), ranges.sides(ranges.sets.of(id, inst.matrix())))),
                    Op::Cells(op) if op.result() == Type::Cells => {
                        sizes.push((own(&inst.result()), [0, 1].map(|side| ranges.operand(id, inst.result(), side))))
                    }
                    Op::List(op, _) if let Some((list, item)) = inst.list() => {
                        let width = module.fields(item).len();
                        let field = |index: usize| match op {
                            ListOp::Get(field) | ListOp::Set(field) => field.into(),
                            _ => index % width,
                        };
                        let carrier = |index| Carrier::Field(ranges.lists.of(id, list), item, field(index));
                        [&inst.args, &inst.results].into_iter().for_each(|all| flow(all, &carrier))
                    }
                    op if let Some(global) = op.global() => {
                        [&inst.args, &inst.results].into_iter().for_each(|all| flow(all, &|_| Carrier::Global(global)))
                    }
                    _ => {}
                }
            }
        }
        let carriers: IndexSet<Carrier> =
            flows.iter().flatten().chain(sizes.iter().map(|(made, _)| made)).copied().collect();
        let index = |carrier: &Carrier| carriers.get_index_of(carrier).expect("one that was met");
        let (mut webs, mut most) = (UnionFind::new(carriers.len()), vec![1; carriers.len()]);
        flows.iter().for_each(|[a, b]| _ = webs.union(index(a), index(b)));
        for (made, sides) in &sizes {
            let cells: i64 = sides.iter().map(|side| side.hi.clamp(0, Layout::MAX_SIDE)).product();
            let web = webs.find_mut(index(made));
            most[web] = most[web].max((cells as usize).div_ceil(64));
        }
        for (member, carrier) in carriers.iter().enumerate() {
            // So many fields could not all be numbered.
            if matches!(*carrier, Carrier::Field(_, item, _) if module.fields(item).len() * Shape::FEW_WORDS > u16::MAX.into())
            {
                most[webs.find_mut(member)] = usize::MAX;
            }
        }
        Webs { words: (0..carriers.len()).map(|member| most[webs.find_mut(member)]).collect(), carriers }
    }

    /// Nothing if it stays on the heap.
    pub fn words(&self, carrier: Carrier) -> Option<usize> {
        let words = self.carriers.get_index_of(&carrier).map_or(1, |index| self.words[index]);
        (words <= Shape::FEW_WORDS).then_some(words)
    }
}
