//! Makes all the trips of a loop over the bits of a word at once, if it only adds to counts and to sets. Each value of the
//! body is worked out for all 64 positions, as masks of the members for which something holds. So the moves of all the pieces
//! are counted by a few shifts. If a check would fail for some member, the loop runs as it did.
//!
//! ```text
//! b1(v0: int, v1: int): … v3: int = trailing_zeros v1              v5: int = rotate v2, -8
//!     v4: int = shl 256, v3 … and v4, v2 … count_ones … add v0  =>  … and v5, v1 … count_ones … add v0
//! ```

mod lanes;

use rustc_hash::FxHashMap;

use self::lanes::{Lane, Lanes};
use crate::analysis::{Flow, Loop};
use crate::context::{Context, Unit};
use crate::cost;
use crate::edit::Cursor;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    context.each_function(module, |Unit { function, flow, .. }, context| {
        let mut changed = false;
        for found in flow.loops.inner_first.iter().filter(|found| found.is_innermost) {
            if found.size(function) <= cost::LARGE && sweep(function, flow, found).is_some() {
                context.remark(found.at(function), "this loop takes all the cells of its set at once");
                changed = true;
            }
        }
        changed
    })
}

/// The header's parameter whose lowest bit each trip takes, and the number of the edge into the body.
fn unvisited(function: &Function, Flow { definitions, .. }: &Flow, found: &Loop) -> Option<(Value, usize)> {
    let (condition, stays) = found.exit_test(function, found.header)?;
    let [word, zero] = definitions.operands(condition, if stays { Op::Ne } else { Op::Eq })?;
    let header = &function.blocks[found.header];
    let index = header.params.iter().position(|&param| param == word)?;
    let drops_lowest = |edge: &Edge| {
        let sides = definitions.operands::<2>(edge.args[index], Op::And);
        sides.is_some_and(|[a, b]| a == word && definitions.split_offset(function, b) == (Some(word), -1))
    };
    let leaves = |block: Block| function.blocks[block].exit.edges().iter().any(|edge| !found.blocks.contains(&edge.to));
    let is_plain = function.is_zero(zero)
        && header.insts.len() == 1
        && header.params.iter().all(|&param| function.ty(param) == Type::Int)
        && !found.body().any(leaves);
    (is_plain && found.ways_back(function).all(drops_lowest)).then_some((word, usize::from(!stays)))
}

fn sweep(function: &mut Function, flow: &Flow, found: &Loop) -> Option<()> {
    let (word, inward) = unvisited(function, flow, found)?;
    let (header, most) = (function.blocks[found.header].clone(), 3 * found.size(function) + cost::MEDIUM);
    let (body, way_in) =
        (Vec::from_iter(found.body().map(|it| (it, function.blocks[it].clone()))), header.exit.edges()[inward].clone());
    let own = header.definitions().chain(body.iter().flat_map(|(_, data)| data.definitions())).collect();
    let mut lanes = Lanes::new(Cursor::new(function, header.exit_at), word, own);
    header
        .params
        .iter()
        .filter(|&&param| param != word)
        .for_each(|&param| lanes.define(param, Some(Lane::carried(param))));

    // For each block: the members that take each edge into it, and what they pass.
    let mut arrivals = FxHashMap::<Block, Vec<(Value, Values)>>::default();
    let everyone = lanes.everyone();
    arrivals.entry(way_in.to).or_default().push((everyone, way_in.args.clone()));
    for (block, data) in &body {
        let ways = arrivals.remove(block)?;
        for (index, &param) in data.params.iter().enumerate() {
            let merged = lanes.merged(ways.iter().map(|(members, args)| (*members, args[index])));
            lanes.define(param, merged);
        }
        let present = ways.iter().map(|way| way.0).reduce(|a, b| lanes.either(a, b))?;
        data.insts.iter().try_for_each(|inst| lanes.follow(inst, present))?;
        let shares = match data.exit {
            Terminator::Branch(condition, _) => lanes.split(present, condition)?.to_vec(),
            _ => vec![present],
        };
        for (edge, members) in data.exit.edges().iter().zip(shares) {
            arrivals.entry(edge.to).or_default().push((members, edge.args.clone()));
        }
    }
    let ways_back = arrivals.remove(&found.header)?;
    let last = |(index, &param): (usize, &Value)| {
        let after = ways_back.iter().map(|(members, args)| (*members, args[index]));
        if param == word { Some(lanes.no_one()) } else { lanes.merged(after).and_then(|lane| lanes.total(param, lane)) }
    };
    let totals: Values = header.params.iter().enumerate().map(last).collect::<Option<_>>()?;
    let (cursor, all_pass) = lanes.finish();
    if cursor.insts.len() > most || !arrivals.is_empty() {
        return None;
    }
    let at_once = cursor.function.add_block(&[]);
    cursor.finish(at_once, Terminator::Branch(all_pass, [Edge::new(found.header, &totals), way_in]));
    function.blocks[found.header].exit.edges_mut()[inward] = Edge::new(at_once, &[]);
    Some(())
}
