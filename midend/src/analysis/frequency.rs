//! Guesses how often each block runs in one run of the program.

use std::rc::Rc;

use cranelift_entity::SecondaryMap;

use super::{CallGraph, Definitions, Flow};
use crate::ir::{Block, FuncId, Function, Module, Op, Query, Root, Terminator};

const UNKNOWN_TRIPS: f64 = 16.0;
/// For an outermost loop that waits for no player, and so is the program's work.
const ROUNDS: f64 = 4096.0;
const TRIPS_WITH_EARLY_EXIT: f64 = 4.0;
const RECURSIVE_CALLS: f64 = 1000.0;
const HOT: f64 = 30.0;
const WARM: f64 = 2.0;
const MOST: f64 = 1e30;

#[derive(Default)]
pub struct Frequencies {
    /// Its work is then in its hot roots.
    is_game: bool,
    calls: SecondaryMap<FuncId, f64>,
    per_call: SecondaryMap<FuncId, SecondaryMap<Block, f64>>,
    /// For a loop's header: how often one call enters the loop.
    entries: SecondaryMap<FuncId, SecondaryMap<Block, f64>>,
}

impl Frequencies {
    pub fn new(module: &Module, graph: &CallGraph) -> Frequencies {
        Frequencies::with_flows(module, graph, |id| Flow::new(&module.functions[id]).into())
    }

    pub(super) fn with_flows(module: &Module, graph: &CallGraph, mut flow: impl FnMut(FuncId) -> Rc<Flow>) -> Self {
        let mut found = Frequencies { is_game: module.driver.is_some(), ..Frequencies::default() };
        found.calls[module.entry()] = 1.0;
        for group in graph.groups().iter().rev() {
            let entered = match module.functions[group[0]].root {
                Some(Root::Hot) => ROUNDS,
                Some(Root::Cold) => 1.0,
                None => group.iter().map(|&id| found.calls[id]).sum(),
            };
            for &id in group {
                let function = &module.functions[id];
                found.calls[id] = (entered * if graph.is_recursive(id) { RECURSIVE_CALLS } else { 1.0 }).min(MOST);
                found.follow_blocks(id, function, &flow(id));
                for (block, _, inst) in function.placed_insts() {
                    if let Some(callee) = inst.callee().filter(|&callee| !graph.recurses(id, callee)) {
                        found.calls[callee] += found.of(id, block);
                    }
                }
            }
        }
        found
    }

    pub fn of(&self, function: FuncId, block: Block) -> f64 {
        self.calls[function] * self.per_call[function][block]
    }

    /// How often a loop starts. The block before it may run far more often, as a part of another loop.
    pub fn of_loop(&self, function: FuncId, header: Block) -> f64 {
        self.calls[function] * self.entries[function][header]
    }

    /// Whether the block is worth more code.
    pub fn is_hot(&self, function: FuncId, block: Block) -> bool {
        self.of(function, block) >= HOT
    }

    /// Whether the block is worth code that is much quicker and little longer.
    pub fn is_warm(&self, function: FuncId, block: Block) -> bool {
        self.of(function, block) >= WARM
    }

    fn follow_blocks(&mut self, id: FuncId, function: &Function, flow: &Flow) {
        let Flow { cfg, loops, definitions } = flow;
        let is_dead_end = |block: Block| function.blocks[block].exit == Terminator::Unreachable;
        let mut runs = SecondaryMap::<Block, f64>::new();
        // For a loop's header: how often each way out of the loop is taken.
        let mut per_exit = SecondaryMap::<Block, f64>::new();
        runs[function.entry()] = 1.0;
        for &block in cfg.order() {
            if let Some(found) = loops.headed_by(block) {
                let edges = found.blocks.iter().flat_map(|&inside| function.blocks[inside].exit.edges());
                let exits = edges.filter(|edge| !found.blocks.contains(&edge.to) && !is_dead_end(edge.to)).count();
                let mut insts = found.insts(function);
                let guess = if exits > 1 && found.is_innermost {
                    TRIPS_WITH_EARLY_EXIT
                } else if self.calls[id] * runs[block] <= 1.0
                    && !self.is_game
                    && !insts.any(|inst| matches!(inst.op, Op::CallExtern(_)))
                {
                    ROUNDS
                } else {
                    UNKNOWN_TRIPS
                };
                let most = found.max_trips(function, flow, 256, |_| true).map(|trips| trips.max(1) as f64);
                let trips = most.map_or(guess, |most| if exits > 1 { most.min(guess) } else { most });
                self.entries[id][block] = runs[block];
                per_exit[block] = runs[block] / exits.max(1) as f64;
                runs[block] = (runs[block] * trips).min(MOST);
            }
            let left_loop = |to: Block| loops.around(block).filter(|around| !around.blocks.contains(&to));
            let targets =
                || function.blocks[block].exit.edges().iter().map(|edge| edge.to).filter(|&to| !is_dead_end(to));
            let ways_on = targets().filter(|&to| left_loop(to).is_none()).count();
            for to in targets().filter(|&to| !cfg.dominates(to, block)) {
                let share = if ways_on == 2 { chance(function, definitions, block, to) } else { 1.0 };
                runs[to] += left_loop(to).map_or(runs[block] * share, |left| per_exit[left.header]);
            }
        }
        self.per_call[id] = runs;
    }
}

/// How likely a branch is to go to `to`.
fn chance(function: &Function, definitions: &Definitions, from: Block, to: Block) -> f64 {
    let Terminator::Branch(condition, [first, _]) = &function.blocks[from].exit else { return 0.5 };
    let one_in = |remainder| function.as_int(definitions.operands::<2>(remainder, Op::Rem)?[1]).filter(|&n| n > 1);
    let holds = match definitions.get(*condition) {
        // A whole line is seldom all the same.
        Some((Op::Query(Query::Every, _), _)) => 0.1,
        Some((Op::Eq, &[left, _])) => one_in(left).map_or(0.5, |divisor| 1.0 / divisor as f64),
        _ => 0.5,
    };
    if first.to == to { holds } else { 1.0 - holds }
}
