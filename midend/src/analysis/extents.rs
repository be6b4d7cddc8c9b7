//! Compares the regions that instructions touch, as far as constants and shared values show.

use cranelift_entity::SecondaryMap;

use super::{Access, Definitions, Effects, Flow};
use crate::ir::*;

/// An int as a base, which a constant lacks, plus a constant.
type Offset = (Option<Value>, i64);

/// The rows, or the columns, of a region.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Span {
    All,
    Some { start: Offset, length: Offset },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Extent {
    spans: [Span; 2],
    /// A slanted region's spans give only its first cell and its length.
    slant: Slant,
}

impl Extent {
    pub const WHOLE: Extent = Extent { spans: [Span::All; 2], slant: Slant::None };

    /// Whether every cell of `inner` is surely one of these.
    pub fn covers(self, inner: Extent) -> bool {
        let is_upright = self.slant == Slant::None && inner.slant == Slant::None;
        self == Extent::WHOLE
            || self == inner
            || (is_upright && (0..2).all(|axis| self.spans[axis].covers(inner.spans[axis])))
    }

    pub fn avoids(self, other: Extent) -> bool {
        let is_upright = self.slant == Slant::None && other.slant == Slant::None;
        is_upright
            && (0..2).any(|axis| {
                self.spans[axis].gap_to(other.spans[axis]).or(other.spans[axis].gap_to(self.spans[axis])).is_some()
            })
    }

    /// The axis along which `next` starts just where this one ends, and the rectangle that the two then make.
    pub fn joined(self, next: Extent) -> Option<(usize, Extent)> {
        let is_upright = self.slant == Slant::None && next.slant == Slant::None;
        let meets = |&axis: &usize| {
            self.spans[1 - axis] == next.spans[1 - axis] && self.spans[axis].gap_to(next.spans[axis]) == Some(0)
        };
        let axis = (0..2).find(meets).filter(|_| is_upright)?;
        let (Span::Some { start, length }, Span::Some { length: more, .. }) = (self.spans[axis], next.spans[axis])
        else {
            return None;
        };
        let mut both = self;
        both.spans[axis] = Span::Some { start, length: (more.0, more.1.wrapping_add(length.1)) };
        Some((axis, both))
    }
}

impl Span {
    /// Where `other` starts, counted from this one's start, and both lengths.
    fn relate(self, other: Span) -> Option<(i128, Offset, Offset)> {
        let (Span::Some { start, length }, Span::Some { start: other_start, length: other_length }) = (self, other)
        else {
            return None;
        };
        (start.0 == other_start.0).then_some((other_start.1.wrapping_sub(start.1).into(), length, other_length))
    }

    fn covers(self, inner: Span) -> bool {
        let fits = |(shift, length, inner): (i128, Offset, Offset)| {
            length.0 == inner.0 && shift >= 0 && shift <= i128::from(length.1.wrapping_sub(inner.1))
        };
        self == Span::All || self.relate(inner).is_some_and(fits)
    }

    /// The room between this one's end and the start of one that comes after it.
    fn gap_to(self, later: Span) -> Option<i128> {
        let (shift, (None, length), _) = self.relate(later)? else { return None };
        Some(shift - i128::from(length)).filter(|&gap| gap >= 0)
    }
}

/// Reads the extents of one function's instructions.
pub struct Extents<'a> {
    definitions: &'a Definitions,
    /// For each block, the sizes that are known at its start.
    sizes: SecondaryMap<Block, Sizes>,
}

/// Triples of a matrix, an axis, and a value that is the matrix's side along it.
type Sizes = Vec<(Value, usize, Value)>;

impl<'a> Extents<'a> {
    const MAX_SIZES: usize = 16;

    /// A size holds from a `resize`, `rows` or `columns` down the dominator tree, until something may resize the matrix.
    pub fn new(id: FuncId, function: &Function, Flow { cfg, definitions, .. }: &'a Flow, effects: &Effects) -> Self {
        let mut extents = Extents { definitions, sizes: SecondaryMap::new() };
        let mut at_end = SecondaryMap::<Block, Option<Sizes>>::new();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in cfg.order() {
                let mut arriving = cfg.predecessors(block).iter().filter_map(|&from| at_end[from].as_ref());
                let mut sizes = arriving.next().cloned().unwrap_or_default();
                arriving.for_each(|other| sizes.retain(|size| other.contains(size)));
                extents.sizes[block] = sizes.clone();
                function.blocks[block]
                    .insts
                    .iter()
                    .for_each(|inst| Extents::follow(&mut sizes, id, function, effects, inst));
                // Only ever shrinking ends the iteration, whatever the limit on their number does.
                if let Some(before) = &at_end[block] {
                    sizes.retain(|size| before.contains(size));
                }
                changed |= at_end[block].as_ref().is_none_or(|before| before.len() != sizes.len());
                at_end[block] = Some(sizes);
            }
        }
        extents
    }

    fn follow(sizes: &mut Sizes, id: FuncId, function: &Function, effects: &Effects, inst: &Inst) {
        if matches!(inst.op, Op::Resize | Op::Copy | Op::Move | Op::Call(_)) {
            sizes.retain(|&(matrix, ..)| !effects.on_matrix(Access::Resizes, id, function, inst, matrix));
        }
        match inst.op {
            Op::Rows | Op::Columns => sizes.push((inst.matrix(), usize::from(inst.op == Op::Columns), inst.result())),
            Op::Resize => sizes.extend([0, 1].map(|axis| (inst.matrix(), axis, inst.cell().place[axis]))),
            _ => {}
        }
        sizes.drain(..sizes.len().saturating_sub(Extents::MAX_SIZES));
    }

    /// For each instruction of a block, the cells that it touches if it is a load, store, fill or query.
    pub fn in_block(&self, id: FuncId, function: &Function, effects: &Effects, block: Block) -> Vec<Option<Extent>> {
        let mut sizes = self.sizes[block].clone();
        let extent_of = |inst: &Inst| {
            Extents::follow(&mut sizes, id, function, effects, inst);
            let (lengths, slant) = match inst.op {
                Op::Load | Op::Peek | Op::Store => ([None; 2], Slant::None),
                Op::Fill(slant) | Op::Query(_, slant) => {
                    ([Some(inst.region().height), Some(inst.region().width)], slant)
                }
                _ => return None,
            };
            let (Cell { matrix, place }, split) = (inst.cell(), |value| self.definitions.split_offset(function, value));
            let shape = function.shape(matrix).map(|shape| [shape.rows, shape.columns].map(i64::from));
            let spans = [0, 1].map(|axis| {
                let (start, length) = (split(place[axis]), lengths[axis].map_or((None, 1), split));
                let is_side = shape.is_some_and(|shape| length == (None, shape[axis]))
                    || lengths[axis].is_some_and(|length| {
                        sizes.contains(&(matrix, if effects.is_square(id, matrix) { 0 } else { axis }, length))
                    });
                if is_side && start == (None, 0) && slant == Slant::None {
                    Span::All
                } else {
                    Span::Some { start, length }
                }
            });
            Some(Extent { spans, slant })
        };
        function.blocks[block].insts.iter().map(extent_of).collect()
    }
}
