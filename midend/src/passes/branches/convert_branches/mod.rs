//! Makes straight code with selects of some blocks without a cycle. Tests of cells are hard to predict, and a loop without
//! branches can be vectorised. Everything in the blocks then always runs, so they may hold no check, and their stores,
//! which are all to one cell, become one. The parts choose the blocks, and make their loads safe.
//!
//! ```text
//!     branch v0, b1, b2(v1)        v2: int = add v1, 1
//! b1: v2: int = add v1, 1      =>  v3: int = select v0, v2, v1
//!     jump b2(v2)                  jump b2(v3)
//! ```

pub mod scalar;
mod stencil;
pub mod vector;

use crate::edit::{Cursor, Paths, Substitution};
use crate::ir::*;

/// The blocks between `top` and the place where all its paths meet.
struct Tangle {
    top: Block,
    /// In reverse postorder.
    blocks: Vec<Block>,
    meeting: Block,
}

impl Tangle {
    fn insts<'f>(&self, function: &'f Function) -> impl Iterator<Item = &'f Inst> {
        self.blocks.iter().flat_map(|&block| &function.blocks[block].insts)
    }

    /// Where a path may store nothing, the one store puts back what the cell held.
    fn convert(&self, function: &mut Function, may_skip_store: bool, substitution: &mut Substitution) {
        let mut cursor = Cursor::new(function, function.blocks[self.top].exit_at);
        let (mut paths, mut stores) = (Paths::default(), Vec::new());
        let exit = std::mem::take(&mut cursor.function.blocks[self.top].exit);
        paths.leave(&mut cursor, self.top, &exit);
        for &block in &self.blocks {
            let data = std::mem::take(&mut cursor.function.blocks[block]);
            let args = paths.enter(&mut cursor, block);
            data.params.into_iter().zip(args).for_each(|(param, arg)| substitution.replace(param, arg));
            for inst in data.insts {
                match inst.op {
                    Op::Store => stores.push((paths.leads(&mut cursor, self.top, block), inst)),
                    _ => cursor.insts.push(inst),
                }
            }
            paths.leave(&mut cursor, block, &data.exit);
        }
        if let Some((_, first)) = stores.first() {
            let cell = first.cell().args();
            let held = if may_skip_store { cursor.op(Op::Load, &cell) } else { first.content() };
            let content = stores
                .iter()
                .fold(held, |earlier, (runs, store)| cursor.op(Op::Select, &[*runs, store.content(), earlier]));
            cursor.insts.push(Inst { args: cell.into_iter().chain([content]).collect(), ..first.clone() });
        }
        let args = paths.enter(&mut cursor, self.meeting);
        cursor.finish(self.top, Terminator::Jump(Edge { to: self.meeting, args }));
    }
}
