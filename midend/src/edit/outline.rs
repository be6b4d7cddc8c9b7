//! Making functions of groups of blocks.

use cranelift_entity::SecondaryMap;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::{Cursor, Variables, compact_blocks, promote_variables};
use crate::ir::*;

/// Leads every `return` to one block.
pub fn merge_returns(function: &mut Function) {
    let last = function.add_block(&function.results.clone());
    for data in function.blocks.values_mut() {
        if let Terminator::Return(values) = &data.exit {
            data.exit = Terminator::Jump(Edge::new(last, values));
        }
    }
    let (at, data) = (function.at, &mut function.blocks[last]);
    (data.exit, data.exit_at) = (Terminator::Return(data.params[..].into()), at);
}

/// Puts a call in place of each group, which is entered only at its first block and holds no `return`. The new function
/// gives the number of the block to go on to, the arguments for each such block, and its values that are used elsewhere.
pub fn outline(module: &mut Module, id: FuncId, groups: &[Vec<Block>]) {
    let function = &module.functions[id];
    let (mut group_of, mut home) = (SecondaryMap::<Block, Option<usize>>::new(), SecondaryMap::<Value, _>::new());
    for (number, &block) in groups.iter().enumerate().flat_map(|(number, all)| all.iter().map(move |it| (number, it))) {
        group_of[block] = Some(number);
        function.blocks[block].definitions().for_each(|value| home[value] = Some(number));
    }
    let (mut inputs, mut outputs) = (vec![IndexSet::new(); groups.len()], vec![IndexSet::new(); groups.len()]);
    for (block, data) in function.blocks.iter() {
        for value in
            data.uses().filter(|&value| home[value] != group_of[block] && function.as_constant(value).is_none())
        {
            group_of[block].into_iter().for_each(|user| _ = inputs[user].insert(value));
            home[value].into_iter().for_each(|maker: usize| _ = outputs[maker].insert(value));
        }
    }
    for ((group, inputs), outputs) in groups.iter().zip(inputs).zip(outputs) {
        let (first, function) = (group[0], &module.functions[id]);
        let edges = group.iter().flat_map(|&block| function.blocks[block].exit.edges());
        let targets: IndexSet<Block> =
            edges.map(|edge| edge.to).filter(|&to| group_of[to] != group_of[first]).collect();
        let (name, mut part) =
            (function.source_name().to_owned(), make_part(function, group, &inputs, &targets, &outputs));
        part.name = module.unique_name(&name);
        let callee = module.functions.push(part);

        let function = &mut module.functions[id];
        let (types, at) = (function.param_types(first), function.blocks[first].exit_at);
        let params: Vec<Value> = types.into_iter().map(|ty| function.add_value(ty)).collect();
        let mut results = Values::from_iter([function.add_value(Type::Int)]);
        let mut exit = Terminator::Unreachable;
        for (number, &to) in (0..).zip(&targets) {
            let edge =
                Edge { to, args: function.param_types(to).into_iter().map(|ty| function.add_value(ty)).collect() };
            results.extend(edge.args.iter().copied());
            exit = if number == 0 {
                Terminator::Jump(edge)
            } else {
                let other = function.blocks.push(BlockData { exit, exit_at: at, ..BlockData::default() });
                let (test, mut cursor) = (function.add_block(&[]), Cursor::new(function, at));
                let is_taken = cursor.op_int(Op::Eq, results[0], number);
                cursor.finish(test, Terminator::Branch(is_taken, [edge, Edge::new(other, &[])]));
                Terminator::Jump(Edge::new(test, &[]))
            };
        }
        results.extend(outputs);
        let args = params.iter().copied().chain(inputs).collect();
        let call = Inst { op: Op::Call(callee), args, results, at: function.at };
        function.blocks[first] = BlockData { params, insts: vec![call], exit, exit_at: at };
    }
    compact_blocks(&mut module.functions[id]);
}

/// A result that the way taken does not give is zero.
fn make_part(
    function: &Function,
    group: &[Block],
    inputs: &IndexSet<Value>,
    targets: &IndexSet<Block>,
    outputs: &IndexSet<Value>,
) -> Function {
    let types = |values: &IndexSet<Value>| values.iter().map(|&value| function.ty(value)).collect::<Vec<Type>>();
    let own_params = function.param_types(group[0]);
    let mut variables = Variables::new();
    let way = variables.push(Type::Int);
    let mut declare = |types: Vec<Type>| types.into_iter().map(|ty| variables.push(ty)).collect::<Vec<Variable>>();
    let passed: IndexMap<Block, _> = targets.iter().map(|&to| (to, declare(function.param_types(to)))).collect();
    let kept: FxHashMap<Value, Variable> = outputs.iter().copied().zip(declare(types(outputs))).collect();
    let results: Vec<Type> = variables.values().copied().collect();
    let mut part = Function::new(String::new(), &[own_params.clone(), types(inputs)].concat(), &results, function.at);
    part.takes_arguments = true;

    let (own, given) = part.params().split_at(own_params.len());
    let (own, mut copies) = (own.to_vec(), FxHashMap::from_iter(inputs.iter().copied().zip(given.iter().copied())));
    let mut blocks: FxHashMap<Block, Block> = group.iter().map(|&block| (block, part.add_block(&[]))).collect();
    let (entry, last) = (part.entry(), part.add_block(&[]));
    Cursor::new(&mut part, function.at).finish(entry, Terminator::Jump(Edge::new(blocks[&group[0]], &own)));
    let mut cursor = Cursor::new(&mut part, function.at);
    let all = variables.iter().map(|(variable, &ty)| cursor.typed(Op::Get(variable), &[], ty)).collect();
    cursor.finish(last, Terminator::Return(all));
    for (number, (&to, variables)) in (0..).zip(&passed) {
        let leaving = part.add_block(&function.param_types(to));
        let (values, number) = (part.blocks[leaving].params.clone(), part.int(number));
        let mut cursor = Cursor::new(&mut part, function.at);
        variables.iter().zip(values).chain([(&way, number)]).for_each(|(&it, value)| cursor.act(Op::Set(it), &[value]));
        cursor.finish(leaving, Terminator::Jump(Edge::new(last, &[])));
        blocks.insert(to, leaving);
    }

    for &block in group {
        let mut data = function.blocks[block].clone();
        let sets = data
            .definitions()
            .filter_map(|value| Some(Inst::new(Op::Set(*kept.get(&value)?), &[value], &[], data.exit_at)));
        data.insts.extend(sets.collect::<Vec<Inst>>());
        let mut copy = |value: Value| {
            *copies.entry(value).or_insert_with(|| match function.as_constant(value) {
                Some(constant) => part.constant(constant, function.ty(value)),
                None => part.add_value(function.ty(value)),
            })
        };
        data.map_uses(&mut copy);
        let results = data.insts.iter_mut().flat_map(|inst| &mut inst.results);
        data.params.iter_mut().chain(results).for_each(|value| *value = copy(*value));
        data.exit.edges_mut().iter_mut().for_each(|edge| edge.to = blocks[&edge.to]);
        part.blocks[blocks[&block]] = data;
    }
    promote_variables(&mut part, &variables);
    part
}
