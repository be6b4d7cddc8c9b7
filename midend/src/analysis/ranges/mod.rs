//! The range of every value, global, cell and matrix size, over the whole program.
//!
//! Strings take part as their words, so the same analysis says which strings can reach a matrix. The program becomes a
//! graph of constraints, which is solved one strongly connected component at a time.

mod blanks;
mod creep;
mod graph;
mod solve;
mod spelling;
mod transfer;

use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

pub use self::graph::Entry;
use self::graph::{Graph, Node, Rule};
use self::transfer::Transfer;
use super::{CallGraph, Effects, Flow, ListSet, ListSets, MatrixSet, MatrixSets};
use crate::ir::{FuncId, Module, Numeral, Op, Range, Value};

pub struct Ranges {
    /// The sets by layout, which share their sizes and contents.
    pub sets: MatrixSets,
    pub lists: ListSets,
    graph: Graph,
    solution: SecondaryMap<Node, Range>,
    transfer: Transfer,
}

impl Ranges {
    pub(super) fn new(
        module: &Module,
        calls: &CallGraph,
        effects: &Effects,
        flow: impl FnMut(FuncId) -> Rc<Flow>,
    ) -> Ranges {
        let (sets, lists) = (MatrixSets::by_layout(module), ListSets::new(module));
        let graph = Graph::new(module, &sets, &lists, calls, effects, flow);
        let transfer = Transfer::new(&graph, &module.strings);
        let solution = solve::solve(&graph, &transfer);
        Ranges { sets, lists, graph, solution, transfer }
    }

    /// What a value can be where it is defined. It is empty if the definition never runs.
    pub fn of(&self, function: FuncId, value: Value) -> Range {
        self.graph.values[function][value].map_or(Range::FULL, |node| self.solution[node])
    }

    /// What the two operands of the arithmetic that gives `result` can be, there.
    pub fn operands(&self, function: FuncId, result: Value) -> Option<[Range; 2]> {
        let inputs = &self.graph.nodes[self.graph.values[function][result]?].inputs;
        let ranges = [inputs.first()?, inputs.last()?].map(|&input| self.solution[input]);
        ranges.iter().all(|range| !range.is_empty()).then_some(ranges)
    }

    /// The same for one operand of an operation with a plain rule.
    pub fn operand(&self, function: FuncId, result: Value, index: usize) -> Range {
        self.graph.values[function][result]
            .map_or(Range::FULL, |node| self.solution[self.graph.nodes[node].inputs[index]])
    }

    /// The one positive number that such an operand is whenever it is not 0.
    pub fn operand_unless_zero(&self, function: FuncId, result: Value, index: usize) -> Option<i64> {
        const MAX_SOURCES: usize = 2000;
        let start = self.graph.nodes[self.graph.values[function][result]?].inputs[index];
        let Range { lo, hi } = self.solution[start];
        if lo != 0 || hi <= 0 {
            return (lo == hi && lo > 0).then_some(lo);
        }
        let lies_between = |node: Node| {
            self.graph.nodes[node].rule.is_origin() && !self.solution[node].intersect(Range::new(1, hi - 1)).is_empty()
        };
        self.sources(start).enumerate().all(|(seen, node)| seen < MAX_SOURCES && !lies_between(node)).then_some(hi)
    }

    /// How the `str_is_int` or `str_to_int` that gives `result` can read its string.
    pub fn numeral(&self, function: FuncId, result: Value) -> Numeral {
        let text = self.graph.values[function][result].map(|node| self.graph.nodes[node].inputs[0]);
        text.map_or(Numeral::Any, |text| self.transfer.numeral(text, self.solution[text]))
    }

    /// Whether a sum, difference or product is the true one.
    pub fn never_wraps(&self, function: FuncId, op: Op, result: Value) -> bool {
        self.operands(function, result).is_some_and(|[a, b]| match op {
            Op::Add => a.checked_add(b).is_some(),
            Op::Sub => a.checked_sub(b).is_some(),
            _ => a.checked_mul(b).is_some(),
        })
    }

    pub fn contents(&self, set: MatrixSet) -> Range {
        self.graph.matrices.get(&set).map_or(Range::exactly(0), |nodes| self.solution[nodes.contents])
    }

    /// What can be stored in one field of a set's items.
    pub fn field(&self, set: ListSet, field: usize) -> Range {
        self.graph.fields.get(&(set, field)).map_or(Range::EMPTY, |&node| self.solution[node])
    }

    /// The fields of each item in turn, if a list with this range is always made of these constants and not changed.
    pub fn table(&self, list: Range) -> Option<&[Entry]> {
        let number = usize::try_from(list.single()? - 1).ok()?;
        self.graph.tables.get_index(number).map(Vec::as_slice)
    }

    /// The rows and the columns.
    pub fn sides(&self, set: MatrixSet) -> [Range; 2] {
        self.graph.matrices.get(&set).map_or([Range::EMPTY; 2], |nodes| nodes.sides.map(|side| self.solution[side]))
    }

    /// The constants that can be stored in the cells as they are, and whether anything computed can be too.
    pub fn origins(&self, set: MatrixSet) -> (Vec<i64>, bool) {
        let sources = self.graph.matrices.get(&set).into_iter().flat_map(|nodes| self.sources(nodes.contents));
        let (mut words, mut any_computed) = (Vec::new(), false);
        for node in sources {
            match self.graph.nodes[node].rule {
                Rule::Known(Range { lo, hi }) if lo == hi => words.push(lo),
                rule => any_computed |= rule.is_origin(),
            }
        }
        words.sort();
        words.dedup();
        (words, any_computed)
    }

    /// Whether a value can never be this word, though its range may take it in.
    pub fn excludes(&self, function: FuncId, value: Value, word: i64) -> bool {
        const MAX_SOURCES: usize = 200;
        let Some(start) = self.graph.values[function][value] else { return false };
        let may_give_it = |node: Node| match self.graph.nodes[node].rule {
            Rule::Apply(Op::IntToStr) if word & 1 == 0 && !self.solution[node].may_be_heap() => false,
            rule => rule.is_origin() && self.solution[node].contains(word),
        };
        !self.solution[start].contains(word)
            || self.sources(start).enumerate().all(|(seen, node)| seen < MAX_SOURCES && !may_give_it(node))
    }

    /// A node, and all those whose values it may take on as they are.
    fn sources(&self, start: Node) -> impl Iterator<Item = Node> {
        let (mut pending, mut seen) = (vec![start], FxHashSet::from_iter([start]));
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(self.graph.nodes[node].passed_on().iter().filter(|&&input| seen.insert(input)));
            Some(node)
        })
    }
}
