//! What keeps a board from being stored as bits.

use super::planes::contents::Contents;
use crate::analysis::{MatrixSet, Ranges};
use crate::ir::*;

/// They take four planes.
const MAX_CONTENTS: usize = 16;
const WORDS: Range = Range::new(-256, 255);

/// The instructions whose first operand is a matrix of one set.
pub type Accesses<'m> = Vec<(&'m Function, &'m Inst)>;

/// The planes that the board can have, or else the line that prevents them and why.
pub fn planes(
    (ranges, strings): (&Ranges, &Strings),
    (set, element, layout): (MatrixSet, Element, Layout),
    accesses: &Accesses,
) -> Result<(Index, i64), (Position, &'static str)> {
    // The first that does something with a value that is not a constant, or else the last that does it.
    let culprit = |does: fn(&Inst) -> Option<[Value; 2]>| {
        let mut all = accesses.iter().filter_map(|&(function, inst)| Some((function, inst.at, does(inst)?)));
        let computed =
            all.clone().find(|(function, _, values)| values.iter().any(|&value| function.is_computed(value)));
        computed.or(all.next_back()).map_or(Position::default(), |(_, at, _)| at)
    };
    let Some(shape) = layout.shape else { return Err((culprit(Inst::new_sides), "its size is not always the same")) };
    if shape.words() > Shape::MANY_WORDS {
        return Err((culprit(Inst::new_sides), "it is larger than 512×512"));
    }
    let words = ranges.contents(set);
    let contents = words.within(WORDS).then(|| Contents::new(ranges, strings, (set, element), words));
    let Some(contents) = contents.filter(|contents| contents.count() <= MAX_CONTENTS) else {
        let stored = |inst: &Inst| {
            (inst.op.changes_state() && inst.args.len() > 2 && inst.op != Op::Resize).then(|| [inst.content(); 2])
        };
        return Err((culprit(stored), "it may hold more than 16 different things"));
    };
    for &(function, inst) in accesses {
        let moves = || inst.region().args()[1..5].iter().any(|&operand| function.is_computed(operand));
        match inst.op {
            Op::Where | Op::FillSet => return Err((inst.at, "this set is on the heap")),
            Op::Fill(_) | Op::Query(..) if shape.words() > Shape::FEW_WORDS && moves() => {
                return Err((inst.at, "it is larger than 32×32, and this region is not always the same"));
            }
            _ => {}
        }
    }
    Ok((Index::Planes([words.lo, words.hi].map(|word| word as i16), Coding::Binary), contents.planes()))
}
