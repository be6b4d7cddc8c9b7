//! The part of `count_references` that moves a `list_own` out of a loop, which LLVM can then vectorise. The loop must change
//! the list on every trip and never share it, so only the first trip could copy it. A loop that makes no trip copies nothing.
//!
//! ```text
//!     jump b1(v0)                              branch first_test, b3, b4(v0)
//! b1(v1: list): branch test, b2, …         b3: v4: list = list_own 0, v0, n, n
//! b2: v2: list = list_own 0, v1, n, n  =>      jump b4(v4)
//!     v3: list = list_set 0.0, v2, …       b4(v5: list): jump b1(v5)
//!     jump b1(v3)
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::{Flow, Loop};
use crate::edit::{Cursor, Substitution, split_edge};
use crate::ir::*;

pub fn run(function: &mut Function) {
    if !function.insts().any(|inst| matches!(inst.op, Op::List(ListOp::Own, _))) {
        return;
    }
    let flow = Flow::new(function);
    let loops = flow.loops.inner_first.iter().filter(|found| found.is_counted(function, &flow, 2));
    // A copy of the test must make nothing that needs releasing.
    let is_plain = |inst: &Inst| matches!(function.ty(inst.result()), Type::Int | Type::Bool);
    let loops = loops.filter(|found| function.blocks[found.header].insts.iter().all(is_plain));
    let chosen: Vec<_> =
        loops.filter_map(|found| Some((found, found.entry?, movable(function, &flow, found)))).collect();
    let mut substitution = Substitution::default();
    for (found, entry, owns) in chosen.into_iter().filter(|(.., owns)| !owns.is_empty()) {
        for block in found.body() {
            function.blocks[block].insts.retain(|inst| !owns.iter().any(|(_, own)| own.results == inst.results));
        }
        owns.iter().for_each(|(_, own)| substitution.replace(own.result(), own.args[0]));
        own_before(function, found, entry, &owns);
    }
    substitution.apply(function);
}

/// Each with the place of its list among the header's parameters.
fn movable(function: &Function, flow: &Flow, found: &Loop) -> Vec<(usize, Inst)> {
    let ways_in = found.entry.map_or(0, |entry| found.edges_from(function, entry).count());
    let (1, [way_back]) = (ways_in, &found.ways_back(function).collect::<Vec<_>>()[..]) else { return Vec::new() };
    let params = found.blocks.iter().flat_map(|&block| &function.blocks[block].params);
    let varying: FxHashSet<Value> =
        params.chain(found.insts(function).flat_map(|inst| &inst.results)).copied().collect();
    let sharers = found.insts(function).filter(|inst| matches!(inst.op, Op::Retain | Op::Call(_) | Op::Select));
    let shared: FxHashSet<Value> = sharers.flat_map(|inst| &inst.args).copied().collect();
    let before_set = |&list: &Value| match flow.definitions.get(list)? {
        (Op::List(ListOp::Set(_), _), args) => Some(args[0]),
        _ => None,
    };
    let own_of = |(index, &param): (usize, &Value)| {
        let versions: Vec<Value> = std::iter::successors(Some(way_back.args[index]), before_set).collect();
        let own = found.insts(function).find(|inst| inst.results.first() == versions.last())?;
        let (Op::List(ListOp::Own, _), &[list, length, coming_length]) = (own.op, &own.args[..]) else { return None };
        let stays_own = !versions.iter().chain([&param]).any(|version| shared.contains(version));
        (list == param && length == coming_length && !varying.contains(&length) && stays_own)
            .then(|| (index, own.clone()))
    };
    let params = function.blocks[found.header].params.iter().enumerate();
    params.filter(|&(_, &param)| function.ty(param) == Type::List).filter_map(own_of).collect()
}

fn own_before(function: &mut Function, found: &Loop, entry: Block, owns: &[(usize, Inst)]) {
    let (guard, header, at) =
        (split_edge(function, entry, found.header), function.blocks[found.header].clone(), found.at(function));
    let mut args = function.blocks[guard].exit.edges()[0].args.clone();
    let (condition, stays) = found.exit_test(function, found.header).expect("a counted loop");
    let (copying, meeting) = (function.add_block(&[]), function.add_block(&vec![Type::List; owns.len()]));

    let mut first: FxHashMap<Value, Value> = header.params.iter().copied().zip(args.iter().copied()).collect();
    let mut cursor = Cursor::new(function, at);
    for inst in &header.insts {
        let operands: Values = inst.args.iter().map(|arg| *first.get(arg).unwrap_or(arg)).collect();
        let ty = cursor.function.ty(inst.result());
        first.insert(inst.result(), cursor.typed(inst.op, &operands, ty));
    }
    let lists: Values = owns.iter().map(|&(index, _)| args[index]).collect();
    let mut edges = [Edge::new(copying, &[]), Edge::new(meeting, &lists)];
    edges.rotate_left(usize::from(!stays));
    cursor.finish(guard, Terminator::Branch(*first.get(&condition).unwrap_or(&condition), edges));

    let mut cursor = Cursor::new(function, at);
    let own_first = |(index, own): &(usize, Inst)| {
        cursor.at = own.at;
        cursor.typed(own.op, &[args[*index], own.args[1], own.args[2]], Type::List)
    };
    let owned: Values = owns.iter().map(own_first).collect();
    cursor.finish(copying, Terminator::Jump(Edge::new(meeting, &owned)));

    owns.iter().zip(&function.blocks[meeting].params).for_each(|(&(index, _), &list)| args[index] = list);
    Cursor::new(function, at).finish(meeting, Terminator::Jump(Edge::new(found.header, &args)));
}
