//! The innermost loops of an LLVM function, which are those that it may vectorise. Its C interface has no loop analysis.

use std::collections::{BTreeSet, HashMap};

use inkwell::basic_block::BasicBlock;
use inkwell::llvm_sys::core::{LLVMGetNumSuccessors, LLVMGetSuccessor};
use inkwell::values::{AsValueRef, FunctionValue};
use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{DfsPostOrder, Walker};

pub struct InnerLoop<'c> {
    /// The header first, and each block before those that it leads to in the same trip.
    pub blocks: Vec<BasicBlock<'c>>,
    /// The blocks that branch back to the header.
    pub latches: Vec<BasicBlock<'c>>,
}

pub fn inner_loops(function: FunctionValue<'_>) -> Vec<InnerLoop<'_>> {
    let (blocks, predecessors) = in_reverse_postorder(&flow_graph(function));
    let latches = |header: usize| predecessors[header].iter().copied().filter(move |&from| from >= header);
    let is_header = |block| latches(block).next().is_some();
    let loop_at = |header: usize| {
        let mut pending: Vec<_> = latches(header).collect();
        let mut body = BTreeSet::from([header]);
        while let Some(block) = pending.pop() {
            if body.insert(block) {
                // A second way in, or a loop within.
                if block < header || is_header(block) {
                    return None;
                }
                pending.extend(&predecessors[block]);
            }
        }
        let latches = latches(header).map(|block| blocks[block]).collect();
        Some(InnerLoop { blocks: body.into_iter().map(|block| blocks[block]).collect(), latches })
    };
    (0..blocks.len()).filter(|&block| is_header(block)).filter_map(loop_at).collect()
}

fn successors(block: BasicBlock<'_>) -> impl Iterator<Item = BasicBlock<'_>> {
    let exit = block.get_terminator().expect("a finished block").as_value_ref();
    // SAFETY: it is a terminator, and each index is less than its number of successors.
    unsafe { (0..LLVMGetNumSuccessors(exit)).filter_map(move |index| BasicBlock::new(LLVMGetSuccessor(exit, index))) }
}

fn flow_graph(function: FunctionValue<'_>) -> DiGraph<BasicBlock<'_>, ()> {
    let mut graph = DiGraph::new();
    let blocks = function.get_basic_blocks();
    let nodes: HashMap<_, _> = blocks.iter().map(|&block| (block, graph.add_node(block))).collect();
    for block in blocks {
        successors(block).for_each(|to| _ = graph.add_edge(nodes[&block], nodes[&to], ()));
    }
    graph
}

/// The reachable blocks, and each one's predecessors as places in that list.
fn in_reverse_postorder<'c>(graph: &DiGraph<BasicBlock<'c>, ()>) -> (Vec<BasicBlock<'c>>, Vec<Vec<usize>>) {
    let mut order: Vec<_> = DfsPostOrder::new(graph, NodeIndex::new(0)).iter(graph).collect();
    order.reverse();
    let places: HashMap<_, _> = order.iter().zip(0..).collect();
    let predecessors = |&node| {
        graph.neighbors_directed(node, Direction::Incoming).filter_map(|from| places.get(&from).copied()).collect()
    };
    order.iter().map(|node| (graph[*node], predecessors(node))).unzip()
}
