//! Chooses the boards that are stored as bits: those that are used through sets, and the small ones whose queries and search
//! loops are expected to save more than their stores lose. Others may get masks beside their cells, by the same measure.
//! Neither changes a result.
//!
//! ```text
//! global @board: matrix<str u8 inline 3 3>     =>  global @board: matrix<str u8 inline 3 3 planes 0 4>
//! ```

pub mod kept_sets;
pub mod lines;
mod obstacles;
pub mod planes;
mod searches;

use indexmap::IndexMap;

use self::obstacles::Accesses;
use crate::analysis::{Analyses, LineLoop, MatrixSet, Work};
use crate::context::Context;
use crate::cost;
use crate::edit::set_layouts;
use crate::ir::*;
use crate::remarks::RemarkKind;

const MAX_CONTENTS: i64 = 40;

/// With more, finding one content takes longer than reading a mask of its own.
const MAX_SEARCHED_PLANES: i64 = 2;
const TYPICAL_STRETCH: f64 = 2.0;

/// In cycles.
const SAVED_BY_A_SEARCH: f64 = 5.0;
/// Such a scan must first work out where each bounds check would fail.
const SAVED_IF_CHECKED: f64 = 1.0;
const SAVED_PER_QUERIED_CELL: f64 = 0.8;
const WORTH_THE_CODE: f64 = 500.0;

/// How a set of matrices is used, each weighted by how often.
#[derive(Default)]
struct Usage<'m> {
    accesses: Accesses<'m>,
    /// What masks would save in each direction, and on regions that lie along none.
    saved_along: [f64; 4],
    saved_otherwise: f64,
    stores: f64,
    replacements: f64,
    /// Fills of anything but the whole board with blanks.
    paintings: f64,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (ranges, calls) = (context.analyses.ranges(module), context.analyses.calls(module));
    let (usages, homes) = (measure(module, &mut context.analyses), ranges.sets.homes(module, &calls));
    let mut layouts = IndexMap::<MatrixSet, Option<Layout>>::new();
    for home in &homes {
        let Some(usage) = usages.get(&home.set) else { continue };
        let planes =
            obstacles::planes((&ranges, &module.strings), (home.set, home.element, home.layout), &usage.accesses);
        let is_for_sets =
            |(_, inst): &(_, &Inst)| matches!(inst.op, Op::Where | Op::WhereWord | Op::FillSet | Op::FillWord);
        let (name, has_sets) = (&home.name, usage.accesses.iter().any(is_for_sets));
        let planes = planes.map(|(index, count)| (Layout { index, ..home.layout }, count));
        let suits_searches = planes.is_ok_and(|(layout, count)| layout.indexes(None) && count <= MAX_SEARCHED_PLANES);
        let is_in_recursion = || homes.iter().any(|other| other.set == home.set && other.is_in_recursion);
        let by_content = planes.ok().and_then(|(layout, _)| by_content(layout, usage, is_in_recursion));
        let layout = match planes {
            Ok((layout, count)) if has_sets || (suits_searches && usage.gain_from_planes() > WORTH_THE_CODE) => {
                let reason = if has_sets { "used through sets" } else { "searched more than written" };
                let words = count * layout.shape.map_or(0, Shape::words) as i64;
                let text = format!(
                    "`{name}` is stored as bits, in bit planes of {} bytes in all, as it is {reason}",
                    8 * words
                );
                context.remark(home.at, text);
                Some(layout)
            }
            Err((at, reason)) if has_sets => {
                context.remark_as(RemarkKind::Obstacle, at, format!("`{name}` is not stored as bits, as {reason}"));
                None
            }
            // A board of one word that gains too little from planes would gain less from lines.
            _ if suits_searches => None,
            _ if by_content.is_some() => {
                context.remark(
                    home.at,
                    format!("`{name}` gets a bit plane for each content, as it is searched more than written"),
                );
                by_content
            }
            _ if layouts.get(&home.set) == Some(&None) => None,
            _ => with_lines(home.layout, usage, ranges.contents(home.set), ranges.sides(home.set)).filter(|layout| {
                let fits_frame = |bytes| bytes + layout.mask_bytes() <= Layout::MAX_STACK_BYTES;
                !home.is_in_recursion || layout.inline_bytes().is_some_and(fits_frame)
            }),
        };
        layouts.insert(home.set, layout);
    }
    for home in &homes {
        if let Some(Some(Layout { index: Index::Lines { .. }, .. })) = layouts.get(&home.set) {
            context.remark(
                home.at,
                format!("`{}` gets a bit mask for each line, as it is searched more than written", home.name),
            );
        }
    }
    set_layouts(module, &ranges.sets, |set| layouts.get(&set).copied().flatten())
}

fn measure<'m>(module: &'m Module, analyses: &mut Analyses) -> IndexMap<MatrixSet, Usage<'m>> {
    let (ranges, frequencies) = (analyses.ranges(module), analyses.frequencies(module));
    let mut usages = IndexMap::<MatrixSet, Usage>::new();
    for (id, function) in module.functions.iter() {
        for line in LineLoop::all(id, function, &analyses.flow(module, id), &ranges) {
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
        for (block, _, inst) in function.placed_insts() {
            if let Some(&matrix) = inst.args.first().filter(|&&first| function.ty(first).is_matrix()) {
                usages.entry(ranges.sets.of(id, matrix)).or_default().add(function, inst, frequencies.of(id, block));
            }
        }
    }
    // A game's search copies the state for each move.
    usages.values_mut().filter(|_| module.driver.is_some()).for_each(|usage| usage.replacements += usage.stores);
    usages
}

impl<'m> Usage<'m> {
    fn add(&mut self, function: &'m Function, inst: &'m Inst, runs: f64) {
        self.accesses.push((function, inst));
        let side = |length| function.as_int(length).unwrap_or(cost::TYPICAL_SIDE) as f64;
        match inst.op {
            Op::Store => self.stores += runs,
            Op::Resize | Op::Copy | Op::Move => self.replacements += runs,
            Op::Fill(_) => {
                let Region { row, column, height, width, .. } = inst.region();
                let sides = function.layout(inst.matrix()).and_then(|layout| layout.shape).map(Shape::sides);
                let is_whole =
                    sides.is_some_and(|sides| sides.map(Some) == [height, width].map(|it| function.as_int(it)));
                if !is_whole || inst.op != Op::Fill(Slant::None) || !function.is_zero(inst.content()) {
                    self.paintings += runs;
                }
                // A stretch that starts within the board is usually short.
                let part = |start, length| {
                    if function.is_computed(length) && !function.is_zero(start) {
                        TYPICAL_STRETCH
                    } else {
                        side(length)
                    }
                };
                if function.is_zero(row) && function.is_zero(column) && height == width {
                    self.replacements += runs
                } else {
                    self.stores += runs * part(row, height) * part(column, width)
                }
            }
            Op::Query(query, _) => {
                let (direction, height, width) =
                    (function.lines_of(inst).map(|it| it.0), side(inst.region().height), side(inst.region().width));
                // Cells side by side are compared a vector at a time anyway.
                let by_vectors = (height * width).min(cost::VECTOR_SET_UP) + height * width / cost::VECTOR_BYTES as f64;
                let cells = if width == 1.0 { height } else { by_vectors };
                // Down a long line there is a loop, whose end is hard to predict.
                let is_walked = width == 1.0 && height > cost::FEW_CELLS as f64;
                let ending = if is_walked && query != Query::Count { cost::MISPREDICTION } else { 0.0 };
                *direction.map_or(&mut self.saved_otherwise, |way| &mut self.saved_along[way as usize]) +=
                    runs * (cells * SAVED_PER_QUERIED_CELL + ending);
            }
            _ => {}
        }
    }

    fn gain_from_planes(&self) -> f64 {
        self.saved_along.iter().sum::<f64>() + self.saved_otherwise - self.stores * cost::MASK_STEP
    }
}

/// The same planes with one for each content, if that suits the board and pays.
fn by_content(binary: Layout, usage: &Usage, is_in_recursion: impl Fn() -> bool) -> Option<Layout> {
    let (Index::Planes(words @ [0, last], _), Some(shape)) = (binary.index, binary.shape) else { return None };
    let bytes = 8 * (last as u64 + 2 + shape.cells());
    let upkeep = usage.replacements * bytes as f64 * cost::COPIED_BYTE
        + usage.paintings * shape.cells() as f64 * cost::MASK_STEP;
    let fits = binary.indexes(None)
        && i64::from(last) <= MAX_CONTENTS - 2
        && (bytes <= Layout::MAX_STACK_BYTES || !is_in_recursion());
    (fits && usage.gain_from_planes() - upkeep > WORTH_THE_CODE)
        .then_some(Layout { index: Index::Planes(words, Coding::ByContent), ..binary })
}

fn with_lines(plain: Layout, usage: &Usage, contents: Range, sides: [Range; 2]) -> Option<Layout> {
    if plain.cell != CellFormat::U8
        || contents.lo < 0
        || contents.hi > MAX_CONTENTS - 2
        || sides.iter().any(|side| side.lo > Layout::MAX_MASKED_SIDE)
    {
        return None;
    }
    let contents = contents.hi as u8 + 2;
    let upkeep = usage.stores * cost::MASK_STEP;
    let gains = usage.saved_along.map(|saved| (saved - upkeep).max(0.0));
    let (index, gain) =
        (Index::Lines { contents, directions: gains.map(|gain| gain > 0.0) }, gains.iter().sum::<f64>());
    let indexed = Layout { index, ..plain };
    (gain - usage.replacements * indexed.mask_bytes() as f64 * cost::COPIED_BYTE > WORTH_THE_CODE).then_some(indexed)
}
