//! Joins two fills of one content whose regions make a rectangle, when nothing between them uses the matrix. The first
//! moves down to the second, past any checks, which cannot see it.
//!
//! ```text
//! fill m0, 0, 0, 1, 3, "X"
//! fill m0, 1, 0, 1, 3, "X"     =>  fill m0, 0, 0, 2, 3, "X"
//! ```

use crate::analysis::{Access, Extent, Extents};
use crate::context::{Context, Unit};
use crate::edit::Cursor;
use crate::ir::*;

/// How far back a partner is looked for.
const WINDOW: usize = 32;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let effects = context.analyses.effects(module);
    context.each_function(module, |Unit { id, function, flow, .. }, context| {
        let (cfg, extents) = (&flow.cfg, Extents::new(id, function, flow, &effects));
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
                        let (first, second) = (cursor.insts[index].region(), is_fill.then(|| inst.region())?);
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
                    let fused = match axis {
                        0 => Region { height: cursor.op(Op::Add, &[from.height, to.height]), ..from },
                        _ => Region { width: cursor.op(Op::Add, &[from.width, to.width]), ..from },
                    };
                    inst.args = fused.args()[..].into();
                    (extent, changed) = (Some(both), true);
                    context.remark(inst.at, "fused this fill with the one beside it");
                }
                let is_disturbed = |index: usize| {
                    effects.on_matrix(Access::Mentions, id, cursor.function, &inst, cursor.insts[index].matrix())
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
