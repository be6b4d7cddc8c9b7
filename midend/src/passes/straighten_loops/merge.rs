//! Merges the body of a stencil's loop into one block.

use rustc_hash::FxHashMap;

use super::stencil::{Stencil, can_avoid};
use crate::edit::{Cursor, Substitution, split_edge};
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
    // A block runs under the same condition as the first one before it from which it cannot be avoided.
    let latch = found.latches[0];
    let is_tied = |earlier, block| {
        !can_avoid(function, body[0], block, |met| met == earlier || met == found.header)
            && !can_avoid(function, earlier, latch, |met| met == block)
    };
    let ties: Vec<Option<usize>> = body
        .iter()
        .enumerate()
        .map(|(index, &block)| (0..index).find(|&earlier| is_tied(body[earlier], block)))
        .collect();

    let mut merger = Merger { cursor: Cursor::new(function, at), stencil, copy, strays: FxHashMap::default() };
    let (mut reached, mut taken, mut stores) = (Vec::new(), Vec::<(Value, Edge)>::new(), Vec::new());
    let (mut substitution, mut exit) = (Substitution::default(), Terminator::Unreachable);
    for (&block, tie) in body.iter().zip(ties) {
        let cursor = &mut merger.cursor;
        let ways: Vec<&(Value, Edge)> = taken.iter().filter(|(_, edge)| edge.to == block).collect();
        let either = || ways.iter().map(|way| way.0).reduce(|a, b| cursor.op(Op::Or, &[a, b]));
        let runs = tie.map(|earlier| reached[earlier]).or_else(either).unwrap_or(cursor.function.bool(true));
        reached.push(runs);
        if block != body[0] {
            for (index, param) in std::mem::take(&mut cursor.function.blocks[block].params).into_iter().enumerate() {
                substitution
                    .replace(param, cursor.choose(ways.iter().map(|(condition, edge)| (*condition, edge.args[index]))));
            }
        }
        for inst in std::mem::take(&mut cursor.function.blocks[block].insts) {
            if inst.op == Op::Store {
                stores.push((runs, inst.args[3]));
            } else {
                merger.add(inst, &mut substitution);
            }
        }
        let cursor = &mut merger.cursor;
        exit = std::mem::take(&mut cursor.function.blocks[block].exit);
        if let Terminator::Branch(condition, edges) = &exit {
            for (edge, truth) in edges.iter().zip([true, false]) {
                let goes = cursor.is(*condition, truth);
                taken.push((cursor.op(Op::And, &[runs, goes]), edge.clone()));
            }
        } else {
            taken.extend(exit.edges().iter().map(|edge| (runs, edge.clone())));
        }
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
