//! Makes a `break` of setting a flag that a loop then tests. The edge that sets it gets its own copy of the rest of the
//! trip and of the loop's tests, in which the flag's test is decided. The same instructions run, and the loop no longer
//! changes its flag, so it can be recognised as a search.
//!
//! ```text
//! b1(v0: bool): branch v0, b2, b4          b1: branch v2, b4(false), b3
//! b2: branch v2, b3(false), b3(v0)     =>  b3: jump b1
//! b3(v3: bool): jump b1(v3)
//! ```

use cranelift_entity::SecondaryMap;

use crate::analysis::{Cfg, Loop, Loops, growth_budget, size};
use crate::edit::{Copier, Substitution, demote_escaping, promote_variables};
use crate::ir::*;
use crate::optimiser::Context;

/// The most blocks between an edge and the header.
const MAX_TAIL: usize = 3;
const MAX_COPIED: usize = 30;
/// What the copies may add to a program, beyond a quarter of its size.
const GROWTH_ALLOWANCE: usize = 400;
/// Loops that share blocks take turns.
const ROUNDS: usize = 3;

/// An edge, by its block and number, that is sure to leave its loop at the end of a path.
struct Break {
    edge: (Block, usize),
    path: Vec<Block>,
    /// The number of the edge that then leaves the path's last block.
    way_out: usize,
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let mut budget = growth_budget(module, GROWTH_ALLOWANCE);
    let mut round = || context.each_function(module, |module, id, _| rewrite(&mut module.functions[id], &mut budget));
    let changed = (0..ROUNDS).take_while(|_| round()).count() > 0;
    context.each_function(module, |module, id, _| settle_flags(&mut module.functions[id])) || changed
}

/// A flag that every way back sets to the value that stays in the loop is always what it was at the start.
fn settle_flags(function: &mut Function) -> bool {
    let (cfg, mut substitution) = (Cfg::new(function), Substitution::default());
    for found in &Loops::new(&cfg).inner_first {
        let Some(way_in) = found.entry.and_then(|entry| found.edges_from(function, entry).next()) else { continue };
        for (_, flag, stays) in flag_tests(function, &cfg, found) {
            let mut ways_back = found.latches.iter().flat_map(|&latch| found.edges_from(function, latch));
            if ways_back.all(|edge| function.as_int(edge.args[flag]) == Some(stays.into())) {
                substitution.replace(function.blocks[found.header].params[flag], way_in.args[flag]);
            }
        }
    }
    substitution.apply(function)
}

fn rewrite(function: &mut Function, budget: &mut usize) -> bool {
    let cfg = Cfg::new(function);
    let (mut is_taken, mut chosen) = (SecondaryMap::<Block, bool>::new(), Vec::new());
    for found in &Loops::new(&cfg).inner_first {
        let mut breaks = Vec::new();
        for (tests, flag, stays) in flag_tests(function, &cfg, found) {
            find_setters(function, &cfg, found, (tests, flag), stays, &mut breaks);
        }
        for candidate in breaks {
            let cost = size(candidate.path.iter().map(|&block| &function.blocks[block]));
            let blocks = || candidate.path.iter().copied().chain([candidate.edge.0]);
            if cost <= MAX_COPIED.min(*budget) && !blocks().any(|block| is_taken[block]) {
                blocks().for_each(|block| is_taken[block] = true);
                *budget -= cost;
                chosen.push(candidate);
            }
        }
    }
    if chosen.is_empty() {
        return false;
    }
    // A path may be entered in its middle, so each of its blocks is a group.
    let groups: Vec<Vec<Block>> = chosen.iter().flat_map(|found| &found.path).map(|&block| vec![block]).collect();
    let variables = demote_escaping(function, &groups);
    for Break { edge: (from, number), path, way_out } in chosen {
        let copies = Copier::duplicate(function, path.iter().copied()).blocks;
        function.blocks[from].exit.edges_mut()[number].to = copies[&path[0]];
        let last = &mut function.blocks[copies[&path[path.len() - 1]]];
        last.exit = Terminator::Jump(last.exit.edges()[way_out].clone());
    }
    promote_variables(function, &variables);
    true
}

/// For each flag that opens the loop's trips: the tests up to its own, its number among the header's parameters, and the
/// value that stays in the loop.
fn flag_tests(function: &Function, cfg: &Cfg, found: &Loop) -> Vec<(Vec<Block>, usize, bool)> {
    let (mut tests, mut all) = (Vec::new(), Vec::new());
    for (block, condition, stays) in found.opening_tests(function, cfg) {
        tests.push(block);
        if let Some(flag) = function.blocks[found.header].params.iter().position(|&param| param == condition) {
            all.push((tests.clone(), flag, stays));
        }
    }
    all
}

/// Follows a flag back from a parameter of a path's first block, to the edges that pass the value that leaves the loop.
fn find_setters(
    function: &Function,
    cfg: &Cfg,
    found: &Loop,
    (path, flag): (Vec<Block>, usize),
    stays: bool,
    all: &mut Vec<Break>,
) {
    let may_grow = path.iter().take_while(|&&block| block != found.header).count() < MAX_TAIL;
    for &from in cfg.predecessors(path[0]).iter().filter(|&from| found.blocks.contains(from) && !path.contains(from)) {
        let data = &function.blocks[from];
        for (number, edge) in data.exit.edges().iter().enumerate().filter(|(_, edge)| edge.to == path[0]) {
            if function.as_int(edge.args[flag]) == Some(i64::from(!stays)) {
                all.push(Break { edge: (from, number), path: path.clone(), way_out: usize::from(stays) });
            } else if let Some(passed) = data.params.iter().position(|&param| param == edge.args[flag])
                && may_grow
                && matches!(data.exit, Terminator::Jump(_))
            {
                find_setters(function, cfg, found, ([&[from], &path[..]].concat(), passed), stays, all);
            }
        }
    }
}
