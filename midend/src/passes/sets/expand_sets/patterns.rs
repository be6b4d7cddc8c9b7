//! Sets whose making is known well enough for a quicker way: what steps from one cell reach comes from a table, what it
//! sees is a ray up to its first obstacle, and a run of cells needs only one mask.

use rustc_hash::FxHashMap;

use crate::edit::{Sequence, Words};
use crate::ir::*;

enum Pattern {
    /// The cells that these steps reach from a position.
    Steps(Value, Vec<[i64; 2]>),
    /// The slide from a position through a set, with the start if that is true.
    Ray(Value, Value, [i64; 2], bool),
    /// The ends of runs of a set's cells. Its words still have those of runs that wrap round an edge.
    Run { step: [i64; 2], length: i64, wrapping: Words },
}

#[derive(Default)]
pub struct Patterns {
    made: FxHashMap<Value, Pattern>,
    /// The set that each shift moved, and its step.
    shifts: FxHashMap<Value, (Value, [i64; 2])>,
}

const STAY: [i64; 2] = [0, 0];

impl Patterns {
    fn single(&self, set: Value) -> Option<Value> {
        match self.made.get(&set)? {
            Pattern::Steps(position, steps) if steps[..] == [STAY] => Some(*position),
            _ => None,
        }
    }

    /// Notes how an operation makes its set, and gives its words if that helps. `words_of` gives an operand's.
    pub fn follow(
        &mut self,
        code: &mut Sequence,
        shape: Shape,
        (op, inst): (SetOp, &Inst),
        words_of: impl Fn(&mut Sequence, Value) -> Words,
    ) -> Option<Words> {
        let [_, sets, ints] = op.split(&inst.args);
        let step = <[Value; 2]>::try_from(ints).ok().and_then(|step| code.constants(step));
        self.shifts.extend(step.filter(|_| op == SetOp::Shift).map(|step| (inst.result(), (sets[0], step))));
        if op == SetOp::And
            && let Some(&(ends, jump)) = self.shifts.get(&sets[1]).filter(|(moved, _)| *moved == sets[0])
        {
            let words = words_of(code, ends);
            return self.lengthen(code, shape, [ends, inst.result()], (jump, &words));
        }
        let known: Vec<_> = sets.iter().map(|set| self.made.get(set)).collect();
        let has_tables = shape.cells() as usize <= Op::MAX_PICKED;
        let (pattern, words) = match (op, &known[..], step) {
            (SetOp::Region(_), ..) if has_tables && code.constants([ints[2], ints[3]]) == Some([1, 1]) => {
                (Pattern::Steps(code.position(shape, [ints[0], ints[1]]), vec![STAY]), None)
            }
            (SetOp::Shift, [Some(Pattern::Steps(position, steps))], Some(step)) if steps[..] == [STAY] => {
                (Pattern::Steps(*position, vec![step]), None)
            }
            (SetOp::Or, [Some(Pattern::Steps(position, a)), Some(Pattern::Steps(other, b))], _)
                if position == other =>
            {
                let steps = [&a[..], b].concat();
                let words = code.reached(shape, *position, &steps);
                (Pattern::Steps(*position, steps), Some(words))
            }
            (SetOp::Slide, _, Some(step)) if step != STAY => {
                let (position, through) = (self.single(sets[0])?, words_of(code, sets[1]));
                let seen = code.sight(shape, position, &through, step);
                (Pattern::Ray(position, sets[1], step, false), Some(code.pairwise(Op::And, &seen, &through)))
            }
            (SetOp::Or, &[_, Some(&Pattern::Ray(position, through, step, _))], _)
                if self.single(sets[0]) == Some(position) =>
            {
                (Pattern::Ray(position, through, step, true), None)
            }
            (SetOp::Shift, &[Some(&Pattern::Ray(position, through, along, true))], Some(step)) if step == along => {
                let through = words_of(code, through);
                return Some(code.sight(shape, position, &through, step));
            }
            (SetOp::Flood, ..) => {
                let steps: Vec<[i64; 2]> =
                    ints.as_chunks().0.iter().map(|&step| code.constants(step)).collect::<Option<_>>()?;
                let (position, [from, through]) =
                    (self.single(sets[0]), [0, 1].map(|index| words_of(code, sets[index])));
                return Some(code.flood(shape, (&from, position), &through, &steps));
            }
            _ => return None,
        };
        self.made.insert(inst.result(), pattern);
        words
    }

    /// For `ends & shift ends jump`.
    fn lengthen(
        &mut self,
        code: &mut Sequence,
        shape: Shape,
        [ends, result]: [Value; 2],
        (jump, words): ([i64; 2], &[Value]),
    ) -> Option<Words> {
        let (step, length, wrapping) = match self.made.get(&ends) {
            Some(Pattern::Run { step, length, wrapping }) => (*step, *length, &wrapping[..]),
            _ => (jump, 1, words),
        };
        // Two runs that overlap or touch are one.
        let more = (1..=length).find(|&more| step.map(|part| part.wrapping_mul(more)) == jump)?;
        let further = code.moved(wrapping, shape.distance(jump)?);
        let (wrapping, length) = (code.pairwise(Op::And, wrapping, &further), length + more);
        let words = code.masked(&wrapping, &shape.landings(step.map(|part| part.saturating_mul(length - 1))));
        self.made.insert(result, Pattern::Run { step, length, wrapping });
        Some(words)
    }
}
