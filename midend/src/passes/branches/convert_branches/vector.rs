//! Chooses the whole body of a loop along a row that works out each cell from its neighbours, so that LLVM vectorises it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Tangle;
use super::stencil::{Stencil, Surroundings};
use crate::analysis::use_counts;
use crate::context::{Context, Unit};
use crate::edit::{Substitution, rewrite_block, split_edge};
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (calls, ranges) = (context.analyses.calls(module), &*context.analyses.ranges(module));
    let (frequencies, effects) = (context.analyses.frequencies(module), &*context.analyses.effects(module));
    context.each_function(module, |Unit { id, function, strings, flow }, context| {
        let (uses, is_recursive) = (use_counts(function), calls.is_recursive(id));
        let around = Surroundings { id, function, strings, flow, uses, ranges, effects, is_recursive };
        let hot = flow.loops.inner_first.iter().filter(|found| frequencies.is_hot(id, found.header));
        let mut stencils: Vec<Stencil> = hot.filter_map(|found| Stencil::new(&around, found)).collect();
        // An edge can be split only once.
        let mut split = FxHashSet::default();
        stencils.retain(|stencil| stencil.copy_edge.is_none_or(|edge| split.insert(edge)));
        let mut substitution = Substitution::default();
        for stencil in &stencils {
            let (header, blocks) = (stencil.found.header, Vec::from_iter(stencil.found.body()));
            context.remark(stencil.found.at(function), "this loop lost its branches, to be vectorised");
            make_loads_safe(function, stencil, &mut substitution);
            let tangle = Tangle { top: split_edge(function, header, blocks[0]), blocks, meeting: header };
            tangle.convert(function, stencil.may_skip_store, &mut substitution);
        }
        substitution.apply(function) || !stencils.is_empty()
    })
}

fn make_loads_safe(function: &mut Function, stencil: &Stencil, substitution: &mut Substitution) {
    let copy = stencil.copy_edge.map(|[from, to]| {
        let (before, at) = (split_edge(function, from, to), stencil.found.at(function));
        let copy = function.add_local("copy", function.ty(stencil.target), Position::default());
        function.blocks[before].insts.push(Inst::new(Op::Copy, &[copy, stencil.target], &[], at));
        copy
    });
    // Where each load that may stray is to look, once it is compared.
    let mut strays = FxHashMap::<Value, Cell>::default();
    for block in stencil.found.body() {
        rewrite_block(function, block, |cursor, inst| match (inst.op, &inst.args[..]) {
            (Op::Load | Op::Peek, _) => {
                let mut cell = inst.cell();
                cell.matrix = copy.filter(|_| stencil.from_copy.contains(&inst.result())).unwrap_or(cell.matrix);
                if stencil.strays.contains(&inst.result()) {
                    let rows = cursor.op(Op::Rows, &[cell.matrix]);
                    let bounds = [cursor.op_int(Op::Max, cell.row(), 0), cursor.op_int(Op::Add, rows, -1)];
                    strays.insert(inst.result(), Cell { place: [cursor.op(Op::Min, &bounds), cell.column()], ..cell });
                } else {
                    cursor.insts.push(Inst::new(Op::Load, &cell.args(), &inst.results, inst.at));
                }
            }
            (op, &[loaded, content]) if strays.contains_key(&loaded) => {
                let holds = cursor.op(Op::PeekEq, &[&strays[&loaded].args()[..], &[content]].concat());
                substitution.replace(inst.result(), cursor.is(holds, op == Op::Eq));
            }
            _ => cursor.insts.push(inst),
        });
    }
}
