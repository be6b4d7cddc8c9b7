//! Answers a load, a peek or a query from the fill, store or load above it, when nothing in between may write those cells.
//! It looks back along blocks that have one way in.
//!
//! ```text
//! fill m0, 0, 0, 3, 3, "X"                     fill m0, 0, 0, 3, 3, "X"
//! v0: bool = every m0, 1, 0, 1, 3, "X"     =>  return true
//! return v0
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{Access, Extent, Extents};
use crate::context::{Context, Unit};
use crate::edit::{Cursor, Substitution};
use crate::ir::*;

const MAX_FACTS: usize = 24;

/// Cells that all hold one content.
#[derive(Clone, Copy)]
struct Uniform {
    matrix: Value,
    extent: Extent,
    content: Value,
    /// It was stored or loaded, so the extent is not empty.
    is_one_cell: bool,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let effects = context.analyses.effects(module);
    context.each_function(module, |Unit { id, function, flow, .. }, context| {
        let (cfg, extents) = (&flow.cfg, Extents::new(id, function, flow, &effects));
        let mut at_end = SecondaryMap::<Block, Vec<Uniform>>::new();
        let mut substitution = Substitution::default();
        for &block in cfg.order() {
            let mut facts = cfg.only_predecessor(block).map_or(Vec::new(), |from| at_end[from].clone());
            let touched = extents.in_block(id, function, &effects, block);
            let insts = std::mem::take(&mut function.blocks[block].insts);
            let mut cursor = Cursor::new(function, Position::default());
            for (mut inst, extent) in insts.into_iter().zip(touched) {
                substitution.rewrite(&mut inst);
                cursor.at = inst.at;
                if let Some(known) = extent.and_then(|extent| answer(&mut cursor, &facts, &inst, extent)) {
                    substitution.replace(inst.result(), known);
                    if matches!(inst.op, Op::Query(..)) {
                        context.remark(inst.at, "an earlier fill or store decides this query");
                    }
                    continue;
                }
                facts.retain(|fact| {
                    let misses = inst.args.first() == Some(&fact.matrix)
                        && extent.is_some_and(|extent| extent.avoids(fact.extent));
                    misses || !effects.on_matrix(Access::Writes, id, cursor.function, &inst, fact.matrix)
                });
                facts.extend(fact_from(cursor.function, &inst, extent));
                facts.drain(..facts.len().saturating_sub(MAX_FACTS));
                cursor.insts.push(inst);
            }
            function.blocks[block].insts = cursor.insts;
            at_end[block] = facts;
        }
        substitution.apply(function)
    })
}

fn fact_from(function: &mut Function, inst: &Inst, extent: Option<Extent>) -> Option<Uniform> {
    let matrix = *inst.args.first()?;
    let (extent, content) = match inst.op {
        Op::Load | Op::Peek => (extent?, inst.result()),
        Op::Store | Op::Fill(_) => (extent?, inst.content()),
        Op::Resize => (Extent::WHOLE, function.zero(function.ty(matrix).element()?.ty())),
        _ => return None,
    };
    Some(Uniform { matrix, extent, content, is_one_cell: matches!(inst.op, Op::Load | Op::Store) })
}

fn answer(cursor: &mut Cursor, facts: &[Uniform], inst: &Inst, extent: Extent) -> Option<Value> {
    let mut facts = facts.iter().filter(|fact| fact.matrix == inst.matrix());
    let covering = facts.clone().rfind(|fact| fact.extent.covers(extent));
    let query = match inst.op {
        Op::Load | Op::Peek => return covering.map(|fact| fact.content),
        Op::Query(query, _) => query,
        _ => return None,
    };
    let Region { height, width, content, .. } = inst.region();
    if let Some(fact) = covering {
        let (holds, cells) = (cursor.op(Op::Eq, &[fact.content, content]), cursor.op(Op::Mul, &[height, width]));
        let (op, other) = match query {
            Query::Every => (Op::Or, cursor.op_int(Op::Eq, cells, 0)),
            Query::Any => (Op::And, cursor.op_int(Op::Ne, cells, 0)),
            Query::Count => {
                let none = cursor.int(0);
                return Some(cursor.op(Op::Select, &[holds, cells, none]));
            }
        };
        return Some(cursor.op(op, &[holds, other]));
    }
    let is_constant = |value| !cursor.function.is_computed(value);
    let decides = |fact: &Uniform| match query {
        Query::Any => fact.content == content,
        Query::Every => fact.content != content && is_constant(fact.content) && is_constant(content),
        Query::Count => false,
    };
    let is_decided = facts.any(|fact| fact.is_one_cell && extent.covers(fact.extent) && decides(fact));
    is_decided.then(|| cursor.function.bool(query == Query::Any))
}
