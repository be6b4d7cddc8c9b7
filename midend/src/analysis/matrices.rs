//! Sorts the program's matrices, and the parameters that refer to them, into sets.

use cranelift_entity::{EntityRef, SecondaryMap, entity_impl};
use petgraph::unionfind::UnionFind;

use super::CallGraph;
use crate::ir::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MatrixSet(u32);
entity_impl!(MatrixSet, "set");

pub struct MatrixSets {
    /// Globals are numbered first, then each function's locals and parameters.
    members: SecondaryMap<FuncId, SecondaryMap<Value, usize>>,
    sets: Vec<usize>,
}

/// A global or local matrix.
pub(crate) struct Home {
    pub set: MatrixSet,
    pub name: String,
    pub at: Position,
    pub element: Element,
    pub layout: Layout,
    /// Whether each of many nested calls has one.
    pub is_in_recursion: bool,
}

impl MatrixSets {
    /// Matrices of different sets never share a cell.
    pub fn by_aliasing(module: &Module) -> MatrixSets {
        MatrixSets::new(module, &[Op::Move])
    }

    /// Matrices of different sets never meet, so each set can have its own layout.
    pub fn by_layout(module: &Module) -> MatrixSets {
        MatrixSets::new(module, &[Op::Move, Op::Copy, Op::MatrixEq])
    }

    fn new(module: &Module, joining: &[Op]) -> MatrixSets {
        let mut members = SecondaryMap::<FuncId, SecondaryMap<Value, usize>>::new();
        let mut count = module.globals.len();
        for (id, function) in module.functions.iter() {
            for (value, _) in function.values.iter().filter(|(_, data)| data.ty.is_matrix()) {
                members[id][value] = match function.as_constant(value) {
                    Some(Constant::Matrix(global)) => global.index(),
                    _ => {
                        count += 1;
                        count - 1
                    }
                };
            }
        }
        let mut sets = UnionFind::new(count);
        for (id, function) in module.functions.iter() {
            for inst in function.insts() {
                if let Op::Call(callee) = inst.op {
                    let pairs = inst.args.iter().zip(module.functions[callee].params());
                    for (&arg, &param) in pairs.filter(|&(&arg, _)| function.ty(arg).is_matrix()) {
                        sets.union(members[id][arg], members[callee][param]);
                    }
                } else if joining.contains(&inst.op) {
                    let [to, from] = inst.operands();
                    sets.union(members[id][to], members[id][from]);
                }
            }
        }
        MatrixSets { members, sets: sets.into_labeling() }
    }

    pub fn of(&self, function: FuncId, matrix: Value) -> MatrixSet {
        MatrixSet::new(self.sets[self.members[function][matrix]])
    }

    pub(crate) fn homes(&self, module: &Module, calls: &CallGraph) -> Vec<Home> {
        let mut homes = Vec::new();
        let mut add = |set, name: &str, at, ty, is_in_recursion| {
            if let Type::Matrix(element, layout) = ty {
                homes.push(Home { set, name: name.to_owned(), at, element, layout, is_in_recursion });
            }
        };
        module
            .globals
            .iter()
            .for_each(|(id, global)| add(self.of_global(id), &global.name, global.at, global.ty, false));
        for (id, function) in module.functions.iter() {
            for local in function.locals() {
                if let ValueData { ty, kind: ValueKind::Local { name, at }, .. } = &function.values[local] {
                    add(self.of(id, local), name, *at, *ty, calls.is_recursive(id));
                }
            }
        }
        homes
    }

    pub fn of_global(&self, global: GlobalId) -> MatrixSet {
        MatrixSet::new(self.sets[global.index()])
    }
}
