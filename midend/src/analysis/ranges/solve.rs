//! Solves the constraint graph. In a cycle, ranges first grow, in ever larger jumps, and are then narrowed again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::creep::{Creep, is_small_step};
use super::graph::{Graph, Node, Rule};
use super::transfer::Transfer;
use crate::analysis::strong_components;
use crate::ir::{Op, Range};

/// How often a union may grow by just what it needs.
const EXACT_GROWTHS: u32 = 3;
/// After this many sweeps a bound that still moves goes to the end of the range.
const PATIENT_SWEEPS: u32 = 64;
const NARROWING_SWEEPS: usize = 3;
const MAX_OWN_THRESHOLDS: usize = 24;
/// The edges of the cell formats and of the sizes of matrices.
const THRESHOLDS: [i64; 12] =
    [-1 << 61, -1 << 31, -1 << 15, -128, -1, 0, 126, 254, 16385, 32766, (1 << 31) - 2, 1 << 61];

pub fn solve(graph: &Graph, transfer: &Transfer) -> SecondaryMap<Node, Range> {
    let edges = graph.nodes.iter().flat_map(|(node, data)| data.inputs.iter().map(move |&input| (node, input)));
    let mut solver = Solver { graph, transfer, ranges: SecondaryMap::with_default(Range::EMPTY), creep: None };
    for mut component in strong_components(graph.nodes.len(), edges) {
        if let [node] = component[..] {
            // A union that feeds itself directly gains nothing by it.
            solver.ranges[node] = solver.evaluate(node);
        } else {
            component.sort();
            solver.settle(&component, None);
            if let Some(creep) = Creep::of(&solver, &component) {
                solver.settle(&component, Some(creep));
                if !creep.holds(&solver, &component) {
                    solver.settle(&component, None);
                }
            }
            solver.creep = None;
        }
    }
    solver.ranges
}

/// Takes each bound that has moved on to the next threshold, or else to the end of the range.
fn widened(old: Range, mut new: Range, thresholds: &[i64]) -> Range {
    if new.lo < old.lo {
        new.lo = thresholds.iter().copied().rfind(|&threshold| threshold <= new.lo).unwrap_or(i64::MIN);
    }
    if new.hi > old.hi {
        new.hi = thresholds.iter().copied().find(|&threshold| threshold >= new.hi).unwrap_or(i64::MAX);
    }
    new
}

/// Thresholds for ints, and the words of just those ints for their texts. If the two did not match, a number that goes
/// round through a cell would push each past the other's for ever.
fn paired(thresholds: &[i64]) -> [Vec<i64>; 2] {
    let halves = thresholds.iter().map(|&word| if word > 0 { (word - 1) >> 1 } else { word >> 1 });
    let mut ints: Vec<i64> = thresholds.iter().copied().chain(halves).collect();
    ints.retain(|&int| Range::IMMEDIATE_INTS.contains(int));
    ints.sort();
    let words = ints.iter().map(|int| int * 2 + 1).collect();
    [ints, words]
}

pub struct Solver<'a> {
    pub graph: &'a Graph,
    pub transfer: &'a Transfer,
    pub ranges: SecondaryMap<Node, Range>,
    creep: Option<Creep>,
}

impl Solver<'_> {
    fn settle(&mut self, component: &[Node], creep: Option<Creep>) {
        self.creep = creep;
        component.iter().for_each(|&node| self.ranges[node] = Range::EMPTY);
        self.widen(component);
        for &node in std::iter::repeat_n(component, NARROWING_SWEEPS).flatten() {
            self.ranges[node] = self.evaluate(node).intersect(self.ranges[node]);
        }
    }

    fn evaluate(&self, node: Node) -> Range {
        let data = &self.graph.nodes[node];
        let inputs = data.inputs.iter().map(|&input| self.ranges[input]);
        match data.rule {
            Rule::Known(range) => range,
            Rule::Union => inputs.fold(Range::EMPTY, Range::union),
            Rule::Apply(op @ (Op::StrIsInt | Op::StrToInt | Op::Loosen)) => {
                self.transfer.convert(op, data.inputs[0], self.ranges[data.inputs[0]])
            }
            Rule::Apply(op) => {
                let creep = self.creep.filter(|_| is_small_step(self, node));
                let range = self.transfer.apply(op, &inputs.collect::<SmallVec<[Range; 6]>>());
                creep.map_or(range, |creep| range.intersect(creep.reach))
            }
            Rule::Constrain(relation) => relation.constrain(self.ranges[data.inputs[0]], self.ranges[data.inputs[1]]),
        }
    }

    /// Every cycle passes through a union, so widening there ends it. A sweep visits only the nodes whose inputs changed.
    fn widen(&mut self, component: &[Node]) {
        let readers = self.readers(component);
        let is_text = self.texts(component, &readers);
        let thresholds = self.thresholds(component);
        let [of_ints, of_texts] = if is_text.contains(&true) { paired(&thresholds) } else { [thresholds, Vec::new()] };
        let (mut growths, mut is_due) = (vec![0; component.len()], vec![true; component.len()]);
        let mut due: BinaryHeap<_> = (0..component.len()).map(|index| Reverse((0, index))).collect();
        while let Some(Reverse((sweep, index))) = due.pop() {
            is_due[index] = false;
            let node = component[index];
            let old = self.ranges[node];
            let mut new = self.evaluate(node).union(old);
            if new == old {
                continue;
            }
            growths[index] += 1;
            if self.graph.nodes[node].rule == Rule::Union && growths[index] > EXACT_GROWTHS {
                let thresholds = if is_text[index] { &of_texts } else { &of_ints };
                new = widened(old, new, if sweep < PATIENT_SWEEPS { thresholds } else { &[] });
            }
            self.ranges[node] = new;
            for &reader in &readers[index] {
                if !std::mem::replace(&mut is_due[reader], true) {
                    due.push(Reverse((sweep + u32::from(reader <= index), reader)));
                }
            }
        }
    }

    /// Which nodes of a component hold the texts of its ints.
    fn texts(&self, component: &[Node], readers: &[SmallVec<[usize; 2]>]) -> Vec<bool> {
        let rule = |index: usize| self.graph.nodes[component[index]].rule;
        let mut is_text = vec![false; component.len()];
        let mut pending: Vec<usize> =
            (0..component.len()).filter(|&index| rule(index) == Rule::Apply(Op::IntToStr)).collect();
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut is_text[index], true) {
                pending.extend(readers[index].iter().copied().filter(|&reader| !rule(reader).is_origin()));
            }
        }
        is_text
    }

    /// For each node of a sorted component, the places in it of the nodes that take it as an input.
    fn readers(&self, component: &[Node]) -> Vec<SmallVec<[usize; 2]>> {
        let mut readers = vec![SmallVec::new(); component.len()];
        for (reader, &node) in component.iter().enumerate() {
            let inside = self.graph.nodes[node].inputs.iter().filter_map(|input| component.binary_search(input).ok());
            inside.for_each(|input| readers[input].push(reader));
        }
        readers
    }

    /// The bounds that the cycle's own tests compare with are where its values are likely to stop.
    fn thresholds(&self, component: &[Node]) -> Vec<i64> {
        let tests = component
            .iter()
            .map(|&node| &self.graph.nodes[node])
            .filter(|data| matches!(data.rule, Rule::Constrain(_)));
        let bounds = tests.map(|test| self.ranges[test.inputs[1]]).filter(|bound| !bound.is_empty());
        let near = |bound: Range| {
            [bound.lo.saturating_sub(1), bound.lo, bound.hi.saturating_sub(1), bound.hi, bound.hi.saturating_add(1)]
        };
        let own: indexmap::IndexSet<i64> = bounds.flat_map(near).collect();
        let mut thresholds: Vec<i64> = own.into_iter().take(MAX_OWN_THRESHOLDS).chain(THRESHOLDS).collect();
        thresholds.extend(self.creep.into_iter().flat_map(Creep::thresholds));
        thresholds.sort();
        thresholds
    }
}
