//! Bounds a cycle whose values only ever grow by small steps, such as a counter or a distance kept in cells.
//!
//! No test limits such a value, but time does: this assumes that no run makes 2^54 additions one after another, which
//! would take months. The value then never wraps, and its text never needs memory.

use super::graph::{Node, Rule};
use super::solve::Solver;
use crate::ir::{Op, Range};

const STEPS: Range = Range::new(-16, 16);
const MOST_GROWTH: i64 = STEPS.hi << 54;
/// What comes into the cycle is taken to be at least this large, and must be at most this large.
const SEEDS: std::ops::RangeInclusive<u64> = 1 << 32..=1 << 60;

#[derive(Clone, Copy)]
pub struct Creep {
    seeds: Range,
    pub reach: Range,
}

/// The inputs that a node's value can come from, no larger than they are but for a small step. A string counts as its
/// number. `None` if the node can make larger values.
fn sources<'s>(solver: &'s Solver, node: Node) -> Option<&'s [Node]> {
    let data = &solver.graph.nodes[node];
    match data.rule {
        Rule::Union | Rule::Apply(Op::Min | Op::Capped | Op::Max | Op::IntToStr | Op::StrToInt) => Some(&data.inputs),
        Rule::Constrain(_) | Rule::Apply(Op::Div | Op::Rem) => Some(&data.inputs[..1]),
        Rule::Apply(Op::Select) => Some(&data.inputs[1..]),
        _ => is_small_step(solver, node).then_some(&data.inputs),
    }
}

pub fn is_small_step(solver: &Solver, node: Node) -> bool {
    let data = &solver.graph.nodes[node];
    matches!(data.rule, Rule::Apply(Op::Add | Op::Sub))
        && data.inputs.iter().any(|&input| solver.ranges[input].within(STEPS))
}

impl Creep {
    /// The bound to try on a solved cycle, if that would be an improvement. The component is sorted.
    pub fn of(solver: &Solver, component: &[Node]) -> Option<Creep> {
        let is_unbounded = |&node: &Node| is_small_step(solver, node) && !solver.ranges[node].within(Range::signed(62));
        if !component.iter().any(is_unbounded) {
            return None;
        }
        let inputs = component.iter().filter_map(|&node| sources(solver, node)).flatten();
        let seeds = inputs.filter(|input| component.binary_search(input).is_err()).map(|&input| solver.ranges[input]);
        let seeds = seeds.fold(solver.transfer.literal_ints, Range::union);
        let largest = seeds.lo.unsigned_abs().max(seeds.hi.unsigned_abs()).max(*SEEDS.start());
        let largest = SEEDS.contains(&largest).then_some(largest as i64)?;
        Some(Creep {
            seeds: Range::new(-largest, largest),
            reach: Range::new(-largest - MOST_GROWTH, largest + MOST_GROWTH),
        })
    }

    /// Whether, as solved under the bound, nothing but small steps makes a value larger than the seeds.
    pub fn holds(self, solver: &Solver, component: &[Node]) -> bool {
        let is_seed = |node: &Node| solver.ranges[*node].within(self.seeds);
        let is_accounted_for = |input: &Node| component.binary_search(input).is_ok() || is_seed(input);
        component
            .iter()
            .all(|node| sources(solver, *node).map_or(is_seed(node), |inputs| inputs.iter().all(is_accounted_for)))
    }

    /// Where ints, and the words of their texts, stop.
    pub fn thresholds(self) -> [i64; 4] {
        [self.reach.lo, self.reach.hi, self.reach.lo * 2 + 1, self.reach.hi * 2 + 1]
    }
}
