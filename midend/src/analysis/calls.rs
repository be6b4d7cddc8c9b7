//! Which functions call which.

use cranelift_entity::{EntityRef, SecondaryMap};
use petgraph::graph::DiGraph;

use crate::ir::{FuncId, Module};

pub struct CallGraph {
    callees: SecondaryMap<FuncId, Vec<FuncId>>,
    call_sites: SecondaryMap<FuncId, usize>,
    groups: Vec<Vec<FuncId>>,
    group_of: SecondaryMap<FuncId, usize>,
}

impl CallGraph {
    pub fn new(module: &Module) -> CallGraph {
        let mut callees = SecondaryMap::<FuncId, Vec<FuncId>>::new();
        let mut call_sites = SecondaryMap::<FuncId, usize>::new();
        for (caller, function) in module.functions.iter() {
            for (callee, _) in function.calls() {
                callees[caller].push(callee);
                call_sites[callee] += 1;
            }
            callees[caller].sort();
            callees[caller].dedup();
        }
        let edges = callees.iter().flat_map(|(caller, callees)| callees.iter().map(move |&callee| (caller, callee)));
        let groups = strong_components(module.functions.len(), edges);
        let mut group_of = SecondaryMap::new();
        for (number, group) in groups.iter().enumerate() {
            group.iter().for_each(|&function| group_of[function] = number);
        }
        CallGraph { callees, call_sites, groups, group_of }
    }

    pub fn callees(&self, caller: FuncId) -> &[FuncId] {
        &self.callees[caller]
    }

    /// How many instructions call the function.
    pub fn call_sites(&self, callee: FuncId) -> usize {
        self.call_sites[callee]
    }

    /// The sets of functions that call one another, callees before callers.
    pub fn groups(&self) -> &[Vec<FuncId>] {
        &self.groups
    }

    pub fn bottom_up(&self) -> impl DoubleEndedIterator<Item = FuncId> {
        self.groups.iter().flatten().copied()
    }

    /// Whether a call from one to the other can lead back to the caller.
    pub fn recurses(&self, caller: FuncId, callee: FuncId) -> bool {
        self.group_of[caller] == self.group_of[callee]
    }

    pub fn is_recursive(&self, function: FuncId) -> bool {
        self.callees[function].iter().any(|&callee| self.recurses(function, callee))
    }
}

/// The strongly connected components of a graph, each after all those that it has an edge to.
pub fn strong_components<N: EntityRef>(nodes: usize, edges: impl Iterator<Item = (N, N)>) -> Vec<Vec<N>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, nodes);
    (0..nodes).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(edges.map(|(from, to)| (from.index() as u32, to.index() as u32)));
    // Unlike Tarjan's, this one does not recurse.
    let components = petgraph::algo::kosaraju_scc(&graph);
    components.into_iter().map(|nodes| nodes.into_iter().map(|node| N::new(node.index())).collect()).collect()
}
