//! What each function, with all that it calls, does to globals and to the matrices that it is given.

use cranelift_entity::{EntityRef, SecondaryMap};
use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::{CallGraph, MatrixSet, MatrixSets};
use crate::ir::{Constant, FuncId, Function, GlobalId, Inst, Module, Op, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// In any way, if only for its size.
    Mentions,
    Reads,
    Writes,
    Resizes,
}

impl Access {
    const ALL: [Access; 4] = [Access::Mentions, Access::Reads, Access::Writes, Access::Resizes];

    /// Whether an operation other than a call does this to its matrix operand at `index`, or to the global it names.
    fn is_made_by(self, op: Op, index: usize) -> bool {
        let replaces = matches!((op, index), (Op::Resize | Op::Copy, 0) | (Op::Move, _));
        let writes = replaces
            || matches!(
                op,
                Op::Store | Op::Fill(_) | Op::FillSet | Op::FillWord | Op::StoreGlobal(_) | Op::TakeGlobal(_)
            );
        match self {
            Access::Mentions => true,
            Access::Reads => match op {
                Op::Rows | Op::Columns => false,
                Op::TakeGlobal(_) => true,
                _ => !writes || index == 1,
            },
            Access::Writes => writes,
            Access::Resizes => replaces,
        }
    }
}

#[derive(Clone, Default)]
struct Targets {
    globals: FixedBitSet,
    params: FixedBitSet,
}

pub struct Effects {
    pub aliases: MatrixSets,
    /// The sets by layout, and those of them that some `resize` may not make square.
    layouts: MatrixSets,
    oblongs: FxHashSet<MatrixSet>,
    summaries: SecondaryMap<FuncId, [Targets; 4]>,
}

impl Effects {
    pub fn new(module: &Module, calls: &CallGraph) -> Effects {
        let (layouts, mut oblongs) = (MatrixSets::by_layout(module), FxHashSet::default());
        for (id, function) in module.functions.iter() {
            let is_oblong = |inst: &&Inst| inst.new_sides().is_some_and(|[rows, columns]| rows != columns);
            oblongs.extend(function.insts().filter(is_oblong).map(|resize| layouts.of(id, resize.matrix())));
        }
        let mut effects =
            Effects { aliases: MatrixSets::by_aliasing(module), layouts, oblongs, summaries: SecondaryMap::new() };
        let mut callers = SecondaryMap::<FuncId, Vec<FuncId>>::new();
        for caller in module.functions.keys() {
            let in_group = calls.callees(caller).iter().filter(|&&callee| calls.recurses(caller, callee));
            in_group.for_each(|&callee| callers[callee].push(caller));
        }
        calls.groups().iter().for_each(|group| effects.summarise_group(module, group, &callers));
        effects
    }

    /// `callers` holds the calls within each group.
    fn summarise_group(&mut self, module: &Module, group: &[FuncId], callers: &SecondaryMap<FuncId, Vec<FuncId>>) {
        let mut pending: IndexSet<FuncId> = group.iter().copied().collect();
        while let Some(id) = pending.pop() {
            let summary = Access::ALL.map(|access| self.summarise(module, &module.functions[id], access));
            if summary.iter().zip(&self.summaries[id]).any(|(new, old)| !new.params.is_subset(&old.params)) {
                pending.extend(&callers[id]);
            }
            self.summaries[id] = summary;
        }
        // Each reaches all the others, so they all use the same globals.
        for access in Access::ALL.map(|access| access as usize).into_iter().filter(|_| group.len() > 1) {
            let mut globals = FixedBitSet::new();
            group.iter().for_each(|&id| globals.union_with(&self.summaries[id][access].globals));
            group.iter().for_each(|&id| self.summaries[id][access].globals = globals.clone());
        }
    }

    fn summarise(&self, module: &Module, function: &Function, access: Access) -> Targets {
        let mut globals = FixedBitSet::with_capacity(module.globals.len());
        let mut params = FixedBitSet::with_capacity(function.params().len());
        for inst in function.insts() {
            if let Op::Call(callee) = inst.op {
                globals.union_with(&self.summaries[callee][access as usize].globals);
            }
            globals.extend(inst.op.global().filter(|_| access.is_made_by(inst.op, 0)).map(GlobalId::index));
            for matrix in self.operands(access, function, inst) {
                match function.as_constant(matrix) {
                    Some(Constant::Matrix(global)) => globals.insert(global.index()),
                    _ => params.extend(function.params().iter().position(|&param| param == matrix)),
                }
            }
        }
        Targets { globals, params }
    }

    /// The matrices among an instruction's operands that it may treat this way.
    pub fn operands(&self, access: Access, function: &Function, inst: &Inst) -> impl Iterator<Item = Value> {
        let is_accessed = move |index| match inst.op {
            Op::Call(callee) => self.summaries[callee][access as usize].params.contains(index),
            op => access.is_made_by(op, index),
        };
        let numbered = inst.args.iter().copied().enumerate();
        numbered.filter(move |&(index, arg)| function.ty(arg).is_matrix() && is_accessed(index)).map(|(_, arg)| arg)
    }

    /// The globals that a function may treat this way by name, and not through its parameters.
    pub fn globals(&self, access: Access, id: FuncId) -> impl Iterator<Item = GlobalId> {
        self.summaries[id][access as usize].globals.ones().map(GlobalId::new)
    }

    /// Whether an instruction may treat a global this way by name.
    pub fn on_global(&self, access: Access, inst: &Inst, global: GlobalId) -> bool {
        match inst.op {
            Op::Call(callee) => self.summaries[callee][access as usize].globals.contains(global.index()),
            op => op.global() == Some(global) && access.is_made_by(op, 0),
        }
    }

    /// Whether an instruction of function `id` may treat a matrix this way, under any name.
    pub fn on_matrix(&self, access: Access, id: FuncId, function: &Function, inst: &Inst, matrix: Value) -> bool {
        let by_name = || match (inst.op, function.as_constant(matrix)) {
            (_, Some(Constant::Matrix(global))) => self.on_global(access, inst, global),
            (Op::Call(callee), _) => function.is_computed(matrix) && self.names_alias(access, callee, id, matrix),
            _ => false,
        };
        self.operands(access, function, inst).any(|operand| self.may_alias(id, function, operand, matrix)) || by_name()
    }

    fn names_alias(&self, access: Access, user: FuncId, owner: FuncId, param: Value) -> bool {
        self.globals(access, user).any(|global| self.aliases.of_global(global) == self.aliases.of(owner, param))
    }

    /// Whether a matrix's rows are always also its columns.
    pub fn is_square(&self, id: FuncId, matrix: Value) -> bool {
        !self.oblongs.contains(&self.layouts.of(id, matrix))
    }

    pub fn may_alias(&self, id: FuncId, function: &Function, a: Value, b: Value) -> bool {
        let has_param = function.is_computed(a) || function.is_computed(b);
        let has_local = function.is_local(a) || function.is_local(b);
        a == b || (has_param && !has_local && self.aliases.of(id, a) == self.aliases.of(id, b))
    }

    /// Whether a matrix parameter is the only way to its matrix while the function runs.
    pub fn is_unaliased(&self, id: FuncId, function: &Function, param: Value) -> bool {
        let is_twin = |&other: &Value| {
            other != param && function.ty(other).is_matrix() && self.may_alias(id, function, param, other)
        };
        !function.params().iter().any(is_twin) && !self.names_alias(Access::Mentions, id, id, param)
    }
}
