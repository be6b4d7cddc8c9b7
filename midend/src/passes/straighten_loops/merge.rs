//! Merges the body of a stencil's loop into one block.

use rustc_hash::FxHashMap;

use super::stencil::Stencil;
use crate::edit::{Cursor, Paths, Substitution, split_edge};
use crate::ir::*;

pub fn merge_body(function: &mut Function, stencil: &Stencil) {
    let (found, at) = (stencil.found, function.blocks[stencil.found.header].exit_at);
    let body: Vec<Block> = found.blocks.iter().copied().skip(1).collect();
    let copy = stencil.copy_edge.map(|[from, to]| {
        let (matrix, before) = (stencil.target[0], split_edge(function, from, to));
        let copy = function.add_local("copy", function.ty(matrix), Position::default());
        function.blocks[before].insts.push(Inst::new(Op::Copy, &[copy, matrix], &[], at));
        copy
    });
    let mut merger = Merger { cursor: Cursor::new(function, at), stencil, copy, strays: FxHashMap::default() };
    let (mut paths, mut stores) = (Paths::default(), Vec::new());
    let (mut substitution, mut exit) = (Substitution::default(), Terminator::Unreachable);
    for &block in &body {
        if block != body[0] {
            let params = std::mem::take(&mut merger.cursor.function.blocks[block].params);
            let args = paths.enter(&mut merger.cursor, block);
            params.into_iter().zip(args).for_each(|(param, arg)| substitution.replace(param, arg));
        }
        for inst in std::mem::take(&mut merger.cursor.function.blocks[block].insts) {
            if inst.op == Op::Store {
                stores.push((paths.leads(&mut merger.cursor, body[0], block), inst.args[3]));
            } else {
                merger.add(inst, &mut substitution);
            }
        }
        exit = std::mem::take(&mut merger.cursor.function.blocks[block].exit);
        paths.leave(&mut merger.cursor, block, &exit);
    }

    let mut cursor = merger.cursor;
    // Some store runs, unless the cell's own content stands in; the last that does wins.
    let kept = if stencil.may_skip_store { cursor.op(Op::Load, &stencil.target) } else { stores.remove(0).1 };
    let content =
        stores.into_iter().fold(kept, |earlier, (runs, content)| cursor.op(Op::Select, &[runs, content, earlier]));
    cursor.act(Op::Store, &[&stencil.target[..], &[content]].concat());
    let data = &mut cursor.function.blocks[body[0]];
    (data.insts, data.exit) = (cursor.insts, exit);
    substitution.apply(function);
}

struct Merger<'f, 's> {
    cursor: Cursor<'f>,
    stencil: &'s Stencil<'s>,
    copy: Option<Value>,
    /// Where each load that may stray is to look, once it is compared.
    strays: FxHashMap<Value, [Value; 3]>,
}

impl Merger<'_, '_> {
    fn add(&mut self, mut inst: Inst, substitution: &mut Substitution) {
        let (cursor, result) = (&mut self.cursor, inst.results[0]);
        if let Some(copy) = self.copy.filter(|_| self.stencil.from_copy.contains(&result)) {
            inst.args[0] = copy;
        }
        if self.stencil.strays.contains(&result) {
            let rows = cursor.op(Op::Rows, &inst.args[..1]);
            let bounds = [cursor.op_int(Op::Max, inst.args[1], 0), cursor.op_int(Op::Add, rows, -1)];
            self.strays.insert(result, [inst.args[0], cursor.op(Op::Min, &bounds), inst.args[2]]);
        } else if let Some(place) = inst.args.first().and_then(|cell| self.strays.get(cell)) {
            let holds = cursor.op(Op::PeekEq, &[&place[..], &inst.args[1..]].concat());
            substitution.replace(result, cursor.is(holds, inst.op == Op::Eq));
        } else {
            cursor.insts.push(Inst { op: if inst.op == Op::Peek { Op::Load } else { inst.op }, ..inst });
        }
    }
}
