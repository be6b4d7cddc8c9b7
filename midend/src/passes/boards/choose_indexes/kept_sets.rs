//! Keeps the sets that `where` takes from a global board, if that has too many contents for planes and is searched more than
//! written. Each word of each set is a global, which every write to the board brings up to date.
//!
//! ```text
//! v0: int = where_word @board, 0, "K"     =>  v0: int = load_global @board.set
//! ```

use indexmap::IndexMap;

use super::WORTH_THE_CODE;
use crate::analysis::{Access, Analyses};
use crate::context::{Context, Unit};
use crate::cost;
use crate::edit::{Cursor, Words, rewrite_block};
use crate::ir::*;

/// For one board, as each store has code for each.
const MAX_KEPT_WORDS: usize = 32;

/// The number of a word, and the content that its cells hold.
type Sought = (i64, Constant);

/// How a board is used, each weighted by how often.
#[derive(Default)]
struct Usage {
    searches: IndexMap<Sought, f64>,
    stores: f64,
    /// Writes after which the sets are searched anew.
    others: f64,
    is_written_by_another_name: bool,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let mut kept = IndexMap::<GlobalId, IndexMap<Sought, GlobalId>>::new();
    for (board, usage) in measure(module, &mut context.analyses) {
        let Global { name, ty, at } = module.globals[board].clone();
        let sought = ty.layout().map_or(Vec::new(), |layout| usage.worth_keeping(layout));
        if !sought.is_empty() {
            context
                .remark(at, format!("`{name}` keeps the sets that `where` takes, as it is searched more than written"));
            let declare = |sought| (sought, module.declare_global(&format!("{name}.set"), Type::Int, at));
            kept.insert(board, sought.into_iter().map(declare).collect());
        }
    }
    !kept.is_empty()
        && context.each_function(module, |Unit { function, .. }, _| {
            let mut changed = false;
            for block in function.blocks.keys() {
                rewrite_block(function, block, |cursor, inst| {
                    match inst.args.first().and_then(|&matrix| kept.get(&cursor.function.as_global(matrix)?)) {
                        Some(words) => changed |= rewrite(cursor, inst, words),
                        None => cursor.insts.push(inst),
                    }
                });
            }
            changed
        })
}

fn sought(function: &Function, inst: &Inst) -> Option<Sought> {
    let (Op::WhereWord, &[_, k, content]) = (inst.op, &inst.args[..]) else { return None };
    function.as_int(k).zip(function.as_constant(content))
}

fn writes_first_operand(inst: &Inst) -> bool {
    inst.op.changes_state() && !matches!(inst.op, Op::Call(_) | Op::CallExtern(_))
}

fn measure(module: &Module, analyses: &mut Analyses) -> IndexMap<GlobalId, Usage> {
    let (effects, frequencies) = (analyses.effects(module), analyses.frequencies(module));
    let mut usages = IndexMap::<GlobalId, Usage>::new();
    for (id, function) in module.functions.iter() {
        for (block, _, inst) in function.placed_insts() {
            let runs = frequencies.of(id, block);
            if let Some(sought) = sought(function, inst)
                && let Some(board) = function.as_global(inst.matrix())
            {
                *usages.entry(board).or_default().searches.entry(sought).or_default() += runs;
            }
            for matrix in effects.operands(Access::Writes, function, inst) {
                let Some(usage) = function.as_global(matrix).map(|board| usages.entry(board).or_default()) else {
                    continue;
                };
                usage.is_written_by_another_name |= !writes_first_operand(inst) || matrix != inst.matrix();
                *if inst.op == Op::Store { &mut usage.stores } else { &mut usage.others } += runs;
            }
        }
    }
    usages
}

impl Usage {
    fn worth_keeping(&self, layout: Layout) -> Vec<Sought> {
        let vectors =
            layout.shape.map_or(0, |shape| shape.cells().min(64) * layout.cell.bytes()) as i64 / cost::VECTOR_BYTES;
        let search = vectors as f64 * cost::VECTOR;
        let gain = |searches: f64| (searches - self.others) * search - self.stores * cost::MASK_STEP;
        let gainful = self.searches.iter().filter(|&(_, &searches)| gain(searches) > WORTH_THE_CODE);
        let sought: Vec<Sought> = gainful.map(|(&sought, _)| sought).collect();
        let fits = sought.len() <= MAX_KEPT_WORDS && layout.shape.is_some_and(|it| it.words() <= Shape::FEW_WORDS);
        if fits && !self.is_written_by_another_name { sought } else { Vec::new() }
    }
}

/// For an instruction on a board that keeps these words. Says whether it changed anything.
fn rewrite(cursor: &mut Cursor, inst: Inst, kept: &IndexMap<Sought, GlobalId>) -> bool {
    if let Some(&word) = sought(cursor.function, &inst).and_then(|sought| kept.get(&sought)) {
        cursor.insts.push(Inst::new(Op::LoadGlobal(word), &[], &inst.results, inst.at));
        return true;
    }
    cursor.insts.push(inst.clone());
    if !writes_first_operand(&inst) {
        return false;
    }
    let (board, one) = (inst.matrix(), cursor.int(1));
    let (Some(shape), Some(element)) = (cursor.function.shape(board), cursor.function.ty(board).element()) else {
        unreachable!("the board has a known size")
    };
    let stored: Option<Words> = (inst.op == Op::Store).then(|| {
        let [row, column] = inst.cell().place;
        cursor.region(shape, Slant::None, [row, column, one, one])
    });
    for (&(k, content), &word) in kept {
        let content = cursor.function.constant(content, element.ty());
        let now = match &stored {
            Some(cell) => {
                let (before, cell) = (cursor.typed(Op::LoadGlobal(word), &[], Type::Int), cell[k as usize]);
                let choice = [cursor.op(Op::Eq, &[inst.content(), content]), cell, cursor.int(0)];
                let parts = [cursor.without(before, cell), cursor.op(Op::Select, &choice)];
                cursor.op(Op::Or, &parts)
            }
            None => {
                let operands = [board, cursor.int(k), content];
                cursor.op(Op::WhereWord, &operands)
            }
        };
        cursor.act(Op::StoreGlobal(word), &[now]);
    }
    true
}
