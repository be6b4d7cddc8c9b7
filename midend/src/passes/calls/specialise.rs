//! Gives a call its own copy of a function when its matrices have other sizes than another call's, or when it is hot and
//! passes constants, or lists of them, that the function's own recursion keeps constant. The copy is the same code, so only the facts that
//! later passes find about it differ.
//!
//! ```text
//! call @search, "X", v0        =>  call @search.2, "X", v0
//! call @search, "O", v1            call @search.3, "O", v1
//! ```

use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::analysis::{CallGraph, Definitions, Ranges};
use crate::context::Context;
use crate::cost;
use crate::edit::Substitution;
use crate::ir::*;

const MAX_COPIES: usize = 8;
const MAX_RECURSIVE_COPIES: usize = 2;

/// What a call is known to pass for one parameter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Hint {
    Constant(Constant),
    Size([i64; 2]),
    /// A list of constants, by its range.
    Table(Range),
}

type Key = Vec<Option<Hint>>;

struct Specialiser {
    calls: Rc<CallGraph>,
    /// Of the originals, if there are lists.
    ranges: Option<Rc<Ranges>>,
    originals: Module,
    /// Which parameters of each original are worth a copy when they are constant.
    wants_constant: SecondaryMap<FuncId, Vec<bool>>,
    copies: FxHashMap<(FuncId, Key), FuncId>,
    copy_counts: SecondaryMap<FuncId, usize>,
    global_sizes: FxHashMap<GlobalId, Hint>,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (calls, frequencies) = (context.analyses.calls(module), context.analyses.frequencies(module));
    let ranges = (module.items().count() > 0).then(|| context.analyses.ranges(module));
    let mut specialiser = Specialiser::new(module, calls, ranges);
    let mut pending = vec![(module.entry(), Key::new())];
    let mut is_queued = SecondaryMap::<FuncId, bool>::new();
    while let Some((id, key)) = pending.pop() {
        let (sizes, original) = (local_sizes(&module.functions[id], &key), specialiser.original(id));
        for block in module.functions[id].blocks.keys() {
            for index in 0..module.functions[id].blocks[block].insts.len() {
                let call = module.functions[id].blocks[block].insts[index].clone();
                let Op::Call(callee) = call.op else { continue };
                let is_hot = frequencies.is_hot(callee, module.functions[callee].entry());
                let key = specialiser.key((original, &module.functions[id]), &sizes, &call, callee, is_hot);
                let target = specialiser.version(module, callee, &key, context);
                module.functions[id].blocks[block].insts[index].op = Op::Call(target);
                if !std::mem::replace(&mut is_queued[target], true) {
                    pending.push((target, if target == callee { Key::new() } else { key }));
                }
            }
        }
    }
    !specialiser.copies.is_empty()
}

/// The sizes that a function's own matrices are given, and that its parameters are hinted to have.
fn local_sizes(function: &Function, key: &Key) -> FxHashMap<Value, Hint> {
    let mut sizes: FxHashMap<Value, Hint> =
        function.params().iter().zip(key).filter_map(|(&param, hint)| Some((param, (*hint)?))).collect();
    for inst in function.insts() {
        let given =
            inst.new_sides().and_then(|[rows, columns]| Some([function.as_int(rows)?, function.as_int(columns)?]));
        let copied = || sizes.get(&inst.source().filter(|_| inst.op == Op::Copy)?).copied();
        sizes.extend(given.map(Hint::Size).or_else(copied).map(|size| (inst.matrix(), size)));
    }
    sizes
}

impl Specialiser {
    fn new(module: &Module, calls: Rc<CallGraph>, ranges: Option<Rc<Ranges>>) -> Specialiser {
        let mut global_sizes = FxHashMap::default();
        let mut wants_constant = SecondaryMap::new();
        for (id, function) in module.functions.iter() {
            let sizes = local_sizes(function, &Key::new());
            global_sizes
                .extend(sizes.into_iter().filter_map(|(matrix, size)| Some((function.as_global(matrix)?, size))));
            wants_constant[id] = steady_params(function, id, &calls);
        }
        let (originals, copies, copy_counts) = (module.clone(), FxHashMap::default(), SecondaryMap::new());
        Specialiser { calls, ranges, originals, wants_constant, copies, copy_counts, global_sizes }
    }

    fn key(
        &self,
        (original, caller): (FuncId, &Function),
        sizes: &FxHashMap<Value, Hint>,
        call: &Inst,
        callee: FuncId,
        is_hot: bool,
    ) -> Key {
        let hint = |(&arg, &is_wanted): (&Value, &bool)| match caller.as_constant(arg) {
            Some(Constant::Matrix(global)) => self.global_sizes.get(&global).copied(),
            Some(constant) => (is_hot && is_wanted).then_some(Hint::Constant(constant)),
            None if caller.ty(arg) == Type::List => {
                let (table, body) = (
                    sizes.get(&arg).copied().or_else(|| self.table(original, arg))?,
                    &self.originals.functions[callee],
                );
                (is_wanted && (is_hot || body.insts().any(|inst| body.has_unknown_step(inst)))).then_some(table)
            }
            None => sizes.get(&arg).copied(),
        };
        call.args.iter().zip(&self.wants_constant[callee]).map(hint).collect()
    }

    fn original(&self, id: FuncId) -> FuncId {
        self.copies.iter().find(|&(_, &copy)| copy == id).map_or(id, |(&(original, _), _)| original)
    }

    fn table(&self, id: FuncId, list: Value) -> Option<Hint> {
        let ranges = self.ranges.as_ref()?;
        Some(ranges.of(id, list)).filter(|&range| ranges.table(range).is_some()).map(Hint::Table)
    }

    /// The copy for a key, or the original if there is no room for one. A first copy is free, as the original will
    /// usually go.
    fn version(&mut self, module: &mut Module, callee: FuncId, key: &Key, context: &mut Context) -> FuncId {
        if let Some(&copy) = self.copies.get(&(callee, key.clone())) {
            return copy;
        }
        let original = &self.originals.functions[callee];
        let growth = if self.copy_counts[callee] == 0 { 0 } else { original.size() };
        let has_constants = key.iter().any(|hint| matches!(hint, Some(Hint::Constant(_) | Hint::Table(_))));
        let most = if has_constants && self.calls.is_recursive(callee) { MAX_RECURSIVE_COPIES } else { MAX_COPIES };
        if key.iter().all(Option::is_none) || self.copy_counts[callee] >= most || !context.budget.spend(growth) {
            return callee;
        }
        let mut copy = original.clone();
        copy.name = module.unique_name(original.source_name());
        let mut substitution = Substitution::default();
        for (&param, hint) in original.params().iter().zip(key) {
            if let Some(Hint::Constant(constant)) = *hint {
                substitution.replace(param, copy.constant(constant, original.ty(param)));
            }
        }
        substitution.apply(&mut copy);
        if growth > 0 {
            context.remark(
                original.at,
                format!("specialised `{}` for its callers' sizes and constants", original.source_name()),
            );
        }
        let id = module.functions.push(copy);
        context.tidy(module, id);

        self.copy_counts[callee] += 1;
        self.copies.insert((callee, key.clone()), id);
        id
    }
}

/// The parameters that stay constant through the function's calls of itself, if they start so.
fn steady_params(function: &Function, id: FuncId, calls: &CallGraph) -> Vec<bool> {
    let is_mutual = calls.callees(id).iter().any(|&callee| callee != id && calls.recurses(id, callee));
    let params = function.params();
    let mut is_steady = vec![!is_mutual && function.size() <= cost::LARGE; params.len()];
    let own_calls: Vec<&Inst> = function.insts().filter(|inst| inst.op == Op::Call(id)).collect();
    let definitions = Definitions::new(function);
    // The other player, by a test or by a change of sign, is as constant as this one.
    let varies = |is_steady: &[bool], arg| {
        let negated = definitions.operands(arg, Op::Sub).filter(|&[from, _]| function.as_int(from).is_some());
        let flipped = definitions.operands(arg, Op::Xor).filter(|&[_, flip]| function.as_int(flip).is_some());
        let source = negated.map(|[_, taken]| taken).or(flipped.map(|[turn, _]| turn)).unwrap_or(arg);
        let is_chosen_text = function.ty(arg) == Type::Str && !params.contains(&arg) && definitions.get(arg).is_none();
        !is_chosen_text && !params.iter().zip(is_steady).any(|(&param, &is_steady)| param == source && is_steady)
    };
    while let Some(index) = (0..params.len())
        .find(|&index| is_steady[index] && own_calls.iter().any(|call| varies(&is_steady, call.args[index])))
    {
        is_steady[index] = false;
    }
    is_steady
}
