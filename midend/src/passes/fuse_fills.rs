//! Joins two fills of one content whose regions make a rectangle, when nothing between them uses the matrix. The first
//! moves down to the second, past any checks, which cannot see it.
//!
//! ```text
//! fill m0, 0, 0, 1, 3, "X"
//! fill m0, 1, 0, 1, 3, "X"     =>  fill m0, 0, 0, 2, 3, "X"
//! ```

use crate::analysis::{Access, CallGraph, Cfg, Effects, Extent, Extents};
use crate::edit::Cursor;
use crate::ir::*;
use crate::optimiser::Context;

/// How far back a partner is looked for.
const WINDOW: usize = 32;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let effects = Effects::new(module, &CallGraph::new(module));
    context.each_function(module, |module, id, context| {
        let function = &mut module.functions[id];
        let cfg = Cfg::new(function);
        let extents = Extents::new(id, function, &cfg, &effects);
        let mut changed = false;
        for &block in cfg.order() {
            let touched = extents.in_block(id, function, &effects, block);
            let insts = std::mem::take(&mut function.blocks[block].insts);
            let mut cursor = Cursor::new(function, Position::default());
            let mut open = Vec::new();
            for (mut inst, mut extent) in insts.into_iter().zip(touched) {
                open.retain(|&(index, _)| index + WINDOW > cursor.insts.len());
                let is_fill = inst.op == Op::Fill(Slant::None);
                let partner =
                    open.iter().enumerate().find_map(|(number, &(index, earlier)): (usize, &(usize, Extent))| {
                        let (first, second) =
                            (Region::of(&cursor.insts[index].args), Region::of(is_fill.then_some(&inst.args)?));
                        let is_alike = (first.matrix, first.content) == (second.matrix, second.content);
                        let ways = [(earlier, extent?, first, second), (extent?, earlier, second, first)];
                        ways.into_iter()
                            .find_map(|(a, b, from, to)| Some((number, a.joined(b).filter(|_| is_alike)?, from, to)))
                    });
                if let Some((number, (axis, both), from, to)) = partner {
                    let (index, _) = open.remove(number);
                    cursor.insts.remove(index);
                    open.iter_mut().filter(|(later, _)| *later > index).for_each(|(later, _)| *later -= 1);
                    cursor.at = inst.at;
                    inst.args = from.args()[..].into();
                    inst.args[3 + axis] = cursor.op(Op::Add, &[from.args()[3 + axis], to.args()[3 + axis]]);
                    (extent, changed) = (Some(both), true);
                    context.remark(inst.at, "fused this fill with the one beside it");
                }
                let is_disturbed = |index: usize| {
                    effects.on_matrix(Access::Mentions, id, cursor.function, &inst, cursor.insts[index].args[0])
                };
                open.retain(|&(index, _)| matches!(inst.op, Op::Rows | Op::Columns) || !is_disturbed(index));
                open.extend(extent.filter(|_| is_fill).map(|extent| (cursor.insts.len(), extent)));
                cursor.insts.push(inst);
            }
            function.blocks[block].insts = cursor.insts;
        }
        changed
    })
}
