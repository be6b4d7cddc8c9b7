//! Copying blocks, within a function or from another.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::Variables;
use crate::ir::{Block, BlockData, Function, Inst, Op, Value, ValueKind, Variable};

/// Which copy stands for each block and value. What it does not know stands for itself.
#[derive(Default)]
pub struct Copier {
    values: FxHashMap<Value, Value>,
    pub blocks: FxHashMap<Block, Block>,
}

impl Copier {
    /// Copies some of a function's blocks. Edges between them lead to the copies.
    pub fn duplicate(function: &mut Function, blocks: impl IntoIterator<Item = Block>) -> Copier {
        let originals: Vec<(Block, BlockData)> =
            blocks.into_iter().map(|block| (block, function.blocks[block].clone())).collect();
        let mut copier = Copier::default();
        for value in originals.iter().flat_map(|(_, data)| data.definitions()) {
            copier.values.insert(value, function.add_value(function.ty(value)));
        }
        copier.add_blocks(function, originals);
        copier
    }

    /// Copies the body of `source`, with `args` for its parameters.
    pub fn import(function: &mut Function, source: &Function, args: &[Value]) -> Copier {
        let mut copier =
            Copier { values: source.params().iter().copied().zip(args.iter().copied()).collect(), ..Copier::default() };
        for value in source.blocks.values().flat_map(|data| data.definitions().chain(data.uses())) {
            let data = &source.values[value];
            copier.values.entry(value).or_insert_with(|| match data.kind {
                ValueKind::Constant(constant) => function.constant(constant, data.ty),
                _ => function.values.push(data.clone()),
            });
        }
        copier.add_blocks(function, source.blocks.iter().map(|(block, data)| (block, data.clone())).collect());
        function.blocks[copier.blocks[&source.entry()]].params.clear();
        copier
    }

    pub fn value(&self, original: Value) -> Value {
        self.values.get(&original).copied().unwrap_or(original)
    }

    pub fn block(&self, original: Block) -> Block {
        self.blocks.get(&original).copied().unwrap_or(original)
    }

    fn add_blocks(&mut self, function: &mut Function, originals: Vec<(Block, BlockData)>) {
        self.blocks = originals.iter().map(|&(block, _)| (block, function.add_block(&[]))).collect();
        let copy_of = |value| self.value(value);
        for (block, mut data) in originals {
            let results = data.insts.iter_mut().flat_map(|inst| &mut inst.results);
            data.params.iter_mut().chain(results).for_each(|value| *value = copy_of(*value));
            data.map_uses(copy_of);
            data.exit.edges_mut().iter_mut().for_each(|edge| edge.to = self.block(edge.to));
            function.blocks[self.blocks[&block]] = data;
        }
    }
}

/// Routes each value that is used outside its group of blocks through a variable, so that the group can be copied.
/// `promote_variables` then restores SSA form.
pub fn demote_escaping(function: &mut Function, groups: impl Iterator<Item: IntoIterator<Item = Block>>) -> Variables {
    let mut group_of = SecondaryMap::<Block, Option<usize>>::new();
    let mut home = SecondaryMap::<Value, Option<usize>>::new();
    for (number, group) in groups.enumerate() {
        for block in group {
            group_of[block] = Some(number);
            function.blocks[block].definitions().for_each(|value| home[value] = Some(number));
        }
    }
    let mut variables = Variables::new();
    let mut variable_of = SecondaryMap::<Value, Option<Variable>>::new();
    for block in function.blocks.keys() {
        let mut data = std::mem::take(&mut function.blocks[block]);
        let (mut gets, at) = (Vec::new(), data.exit_at);
        data.map_uses(|value| {
            if home[value].is_none() || home[value] == group_of[block] {
                return value;
            }
            let variable = *variable_of[value].get_or_insert_with(|| variables.push(function.ty(value)));
            let read = function.add_value(function.ty(value));
            gets.push(Inst::new(Op::Get(variable), &[], &[read], at));
            read
        });
        data.insts.splice(0..0, gets);
        function.blocks[block] = data;
    }
    for block in function.blocks.keys().filter(|&block| group_of[block].is_some()) {
        let data = &mut function.blocks[block];
        let escaping = data.definitions().filter_map(|value| Some((value, variable_of.get(value).copied()??)));
        let sets: Vec<Inst> =
            escaping.map(|(value, variable)| Inst::new(Op::Set(variable), &[value], &[], data.exit_at)).collect();
        data.insts.extend(sets);
    }
    variables
}
