//! Gives a set of matrices bit masks beside its cells, when the queries and search loops that they would speed up are
//! expected to save more than keeping them costs. An index changes no result.
//!
//! ```text
//! global @board: matrix<str u8 inline 3 3>     =>  global @board: matrix<str u8 inline 3 3 planes 6>
//! ```

use indexmap::IndexMap;

use super::unroll_queries::MAX_CELLS as MAX_UNROLLED_CELLS;
use crate::analysis::{CallGraph, Definitions, Frequencies, LineLoop, MatrixSet, Ranges, Work};
use crate::edit::set_layouts;
use crate::ir::*;
use crate::optimiser::Context;

const MAX_CONTENTS: i64 = 40;
const MAX_PLANE_CELLS: u64 = 64;
/// The side that a matrix of unknown size is taken to have.
const TYPICAL_SIDE: f64 = 12.0;
const TYPICAL_STRETCH: f64 = 2.0;

/// Rough costs in cycles.
const SAVED_BY_A_SEARCH: f64 = 5.0;
/// Such a scan must first work out where each bounds check would fail.
const SAVED_IF_CHECKED: f64 = 1.0;
const SAVED_PER_QUERIED_CELL: f64 = 0.8;
const MISPREDICTION: f64 = 15.0;
const VECTOR_SET_UP: f64 = 7.0;
const MASK_UPDATE: f64 = 2.0;
const BYTES_COPIED_PER_CYCLE: f64 = 8.0;
const WORTH_THE_CODE: f64 = 500.0;

/// How a set of matrices is used, each weighted by how often.
#[derive(Default)]
struct Usage {
    /// What masks would save in each direction, and on regions that lie along none.
    saved_along: [f64; 4],
    saved_otherwise: f64,
    stores: f64,
    replacements: f64,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (ranges, calls) = (Ranges::new(module), CallGraph::new(module));
    let (usages, homes) =
        (measure(module, &ranges, &Frequencies::new(module, &calls)), ranges.sets.homes(module, &calls));
    let mut layouts = IndexMap::<MatrixSet, Option<Layout>>::new();
    for home in &homes {
        let choice = || choose(home.layout, usages.get(&home.set)?, ranges.contents(home.set), ranges.sides(home.set));
        let layout = layouts.entry(home.set).or_insert_with(choice);
        layout.take_if(|layout| home.is_in_recursion && layout.inline_bytes() > Some(Layout::MAX_STACK_BYTES));
    }
    for home in &homes {
        match layouts[&home.set].map(|layout| layout.index) {
            Some(Index::Planes { .. }) => {
                context.remark(home.at, format!("`{}` gets bit planes, as it is searched more than written", home.name))
            }
            Some(_) => context.remark(
                home.at,
                format!("`{}` gets a bit mask for each line, as it is searched more than written", home.name),
            ),
            None => {}
        }
    }
    set_layouts(module, &ranges.sets, |set| layouts.get(&set).copied().flatten())
}

fn measure(module: &Module, ranges: &Ranges, frequencies: &Frequencies) -> IndexMap<MatrixSet, Usage> {
    let mut usages = IndexMap::<MatrixSet, Usage>::new();
    for (id, function) in module.functions.iter() {
        let definitions = Definitions::new(function);
        for line in
            LineLoop::all(id, function, ranges).iter().filter(|line| !line.locates_a_store(function, &definitions))
        {
            let Work::Search(tests) = &line.work else { continue };
            // A loop with more tests needs a scan for each, and saves no more.
            let share = (2.0 - tests.len() as f64) / tests.len() as f64;
            let each = if line.checks.is_empty() { SAVED_BY_A_SEARCH } else { SAVED_IF_CHECKED };
            let saved = frequencies.of_loop(id, line.header) * each * share;
            for &(stroke, equal) in tests {
                usages.entry(ranges.sets.of(id, stroke.matrix)).or_default().saved_along
                    [stroke.scan(equal).direction() as usize] += saved;
            }
        }
        for (block, data) in function.blocks.iter() {
            for inst in
                data.insts.iter().filter(|inst| inst.args.first().is_some_and(|&first| function.ty(first).is_matrix()))
            {
                usages.entry(ranges.sets.of(id, inst.args[0])).or_default().add(
                    function,
                    inst,
                    frequencies.of(id, block),
                );
            }
        }
    }
    usages
}

impl Usage {
    fn add(&mut self, function: &Function, inst: &Inst, runs: f64) {
        let side = |index: usize| function.as_int(inst.args[index]).map_or(TYPICAL_SIDE, |side| side as f64);
        match inst.op {
            Op::Store => self.stores += runs,
            Op::Resize | Op::Copy | Op::Move => self.replacements += runs,
            Op::Fill(_) => {
                // A stretch that starts within the board, such as a ship, is usually short.
                let part = |start: usize, length: usize| {
                    let is_stretch = function.is_computed(inst.args[length]) && !function.is_zero(inst.args[start]);
                    if is_stretch { TYPICAL_STRETCH } else { side(length) }
                };
                let starts_at_corner =
                    function.is_zero(inst.args[1]) && function.is_zero(inst.args[2]) && inst.args[3] == inst.args[4];
                if starts_at_corner { self.replacements += runs } else { self.stores += runs * part(1, 3) * part(2, 4) }
            }
            Op::Query(query, _) => {
                let direction = function.direction_of(inst);
                // Cells side by side are compared a vector at a time anyway.
                let cells = if side(4) == 1.0 {
                    side(3)
                } else {
                    (side(3) * side(4)).min(VECTOR_SET_UP) + side(3) * side(4) / 16.0
                };
                // Down a long line there is a loop, whose end is hard to predict.
                let is_walked = side(4) == 1.0 && side(3) > MAX_UNROLLED_CELLS as f64;
                let ending = if is_walked && query != Query::Count { MISPREDICTION } else { 0.0 };
                *direction.map_or(&mut self.saved_otherwise, |way| &mut self.saved_along[way as usize]) +=
                    runs * (cells * SAVED_PER_QUERIED_CELL + ending);
            }
            _ => {}
        }
    }
}

fn choose(plain: Layout, usage: &Usage, contents: Range, sides: [Range; 2]) -> Option<Layout> {
    if plain.cell != CellFormat::U8
        || contents.lo < 0
        || contents.hi > MAX_CONTENTS - 2
        || sides.iter().any(|side| side.lo > Layout::MAX_MASKED_SIDE)
    {
        return None;
    }
    let contents = contents.hi as u8 + 2;
    let upkeep = usage.stores * MASK_UPDATE;
    let (index, gain) = if plain.shape.is_some_and(|shape| shape.cells() <= MAX_PLANE_CELLS && shape.columns >= 2) {
        (Index::Planes { contents }, usage.saved_along.iter().sum::<f64>() + usage.saved_otherwise - upkeep)
    } else {
        let gains = usage.saved_along.map(|saved| (saved - upkeep).max(0.0));
        (Index::Lines { contents, directions: gains.map(|gain| gain > 0.0) }, gains.iter().sum())
    };
    let indexed = Layout { index, ..plain };
    (gain - usage.replacements * indexed.mask_bytes() as f64 / BYTES_COPIED_PER_CYCLE > WORTH_THE_CODE)
        .then_some(indexed)
}
