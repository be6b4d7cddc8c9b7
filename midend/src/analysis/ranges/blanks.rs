//! Whether the blanks of a new matrix can be read, or are always covered by a fill first.

use rustc_hash::FxHashSet;

use crate::analysis::{Access, Effects};
use crate::ir::{Block, FuncId, Inst, Module, Op, Region, Slant, Terminator};

/// How many instructions are followed.
const MAX_FOLLOWED: usize = 256;

/// Whether every way on from the `resize` at `index` fills the whole matrix before anything reads it.
pub fn are_covered(module: &Module, effects: &Effects, id: FuncId, start: Block, index: usize) -> bool {
    let function = &module.functions[id];
    let resize = &function.blocks[start].insts[index];
    let (matrix, sides) = (resize.matrix(), resize.cell().place);
    let covers = |inst: &Inst| {
        inst.op == Op::Fill(Slant::None) && {
            let Region { matrix: filled, row, column, height, width, .. } = inst.region();
            filled == matrix && function.is_zero(row) && function.is_zero(column) && [height, width] == sides
        }
    };
    // Only loads give ranges to values, but a copy or a call may lead to one.
    let reveals = |inst: &Inst| {
        !matches!(inst.op, Op::Query(..) | Op::CallExtern(_))
            && effects.on_matrix(Access::Reads, id, function, inst, matrix)
    };
    // In another block, a computed side may have been computed anew.
    let has_constant_sides = sides.iter().all(|&side| !function.is_computed(side));
    let (mut pending, mut seen, mut followed) = (vec![(start, index + 1)], FxHashSet::default(), 0);
    'ways: while let Some((block, from)) = pending.pop() {
        let data = &function.blocks[block];
        for inst in &data.insts[from..] {
            followed += 1;
            if covers(inst) {
                continue 'ways;
            }
            if followed > MAX_FOLLOWED || reveals(inst) {
                return false;
            }
        }
        followed += 1;
        let outlives = matches!(data.exit, Terminator::Return(_)) && id != module.entry() && !function.is_local(matrix);
        if outlives || !has_constant_sides || followed > MAX_FOLLOWED {
            return false;
        }
        pending.extend(data.exit.edges().iter().filter(|edge| seen.insert(edge.to)).map(|edge| (edge.to, 0)));
    }
    true
}
