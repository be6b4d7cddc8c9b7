//! Bounds how many values are alive at once. Each one costs LLVM time in every block that it outlives, and each string a
//! `release` on every way out. So a very wide join or list is built in steps, and where many values live long, they wait in
//! the cells of local matrices.

use cranelift_entity::{PrimaryMap, SecondaryMap};
use indexmap::IndexSet;

use crate::analysis::Cfg;
use crate::context::Context;
use crate::cost;
use crate::edit::{Cursor, merge_returns, retain_params, rewrite_block};
use crate::ir::*;

const MAX_OPERANDS: usize = 32;
/// How many values may live long at once. A string counts as several.
const MAX_ALIVE: i64 = 200;
const STRING_WEIGHT: i64 = 5;
/// In a value's life, the end of a block counts as at least this many instructions.
const BLOCK_WEIGHT: usize = 4;
const ROW_LENGTH: i64 = 256;

pub fn run(module: &mut Module, _: &mut Context) -> bool {
    let widths = module.item_widths();
    module.functions.values_mut().fold(false, |changed, function| {
        let returns = function.blocks.values().filter(|data| matches!(data.exit, Terminator::Return(_))).count();
        let frees_often = returns > 1 && returns * function.locals().len() > cost::LARGE;
        if frees_often {
            merge_returns(function);
        }
        narrow_instructions(function, &widths) | spill(function) | frees_often | changed
    })
}

fn narrow_instructions(function: &mut Function, widths: &PrimaryMap<ItemId, usize>) -> bool {
    let is_wide = |function: &Function, inst: &Inst| match inst.op {
        Op::Join => inst.args.len() > MAX_OPERANDS,
        Op::List(ListOp::New, _) => {
            inst.args.len() > MAX_OPERANDS && inst.args.iter().any(|&item| function.is_computed(item))
        }
        _ => false,
    };
    let any = function.insts().any(|inst| is_wide(function, inst));
    for block in function.blocks.keys().filter(|_| any) {
        rewrite_block(function, block, |cursor, inst| {
            if !is_wide(cursor.function, &inst) {
                return cursor.insts.push(inst);
            }
            if let Op::List(_, item) = inst.op {
                set_one_by_one(cursor, item, widths[item], &inst.args);
            } else {
                let (first, rest) = inst.args.split_at(MAX_OPERANDS);
                let start = cursor.op(Op::Join, first);
                rest.chunks(MAX_OPERANDS - 1)
                    .fold(start, |so_far, more| cursor.op(Op::Join, &[&[so_far], more].concat()));
            }
            cursor.insts.last_mut().expect("a step").results = inst.results;
        });
    }
    any
}

fn set_one_by_one(cursor: &mut Cursor, item: ItemId, width: usize, fields: &[Value]) {
    let (empty, none, length) =
        (cursor.function.zero(Type::List), cursor.int(0), cursor.int((fields.len() / width) as i64));
    let mut list = cursor.typed(Op::List(ListOp::Grow, item), &[empty, none, length], Type::List);
    for (number, &value) in fields.iter().enumerate() {
        let (set, index) = (ListOp::Set((number % width) as u16), cursor.int((number / width) as i64));
        list = cursor.typed(Op::List(set, item), &[list, length, index, value], Type::List);
    }
}

/// The values that live long, if too many do so at once.
fn long_lived(function: &Function) -> Vec<Value> {
    let (mut lives, mut now) = (SecondaryMap::<Value, Option<[usize; 2]>>::new(), 0);
    for &block in Cfg::new(function).order() {
        let data = &function.blocks[block];
        data.params.iter().filter(|_| block != function.entry()).for_each(|&param| lives[param] = Some([now; 2]));
        for inst in &data.insts {
            now += 1;
            inst.args.iter().for_each(|&arg| lives[arg].iter_mut().for_each(|[_, end]| *end = now));
            inst.results.iter().for_each(|&result| lives[result] = Some([now; 2]));
        }
        now += BLOCK_WEIGHT.max(data.exit.uses().count());
        data.exit.uses().for_each(|used| lives[used].iter_mut().for_each(|[_, end]| *end = now));
    }
    let (mut values, mut changes) = (Vec::new(), Vec::new());
    for (value, [start, end]) in lives.iter().filter_map(|(value, life)| Some((value, (*life)?))) {
        if end - start > cost::MEDIUM && matches!(function.ty(value), Type::Int | Type::Str) {
            let weight = if function.ty(value) == Type::Str { STRING_WEIGHT } else { 1 };
            changes.extend([(start, weight), (end, -weight)]);
            values.push(value);
        }
    }
    changes.sort();
    let mut alive = 0;
    let is_crowded = changes.into_iter().any(|(_, change)| {
        alive += change;
        alive > MAX_ALIVE
    });
    if is_crowded { values } else { Vec::new() }
}

fn spill(function: &mut Function) -> bool {
    let values = long_lived(function);
    if values.is_empty() {
        return false;
    }
    let (mut cells, mut sizing) = (SecondaryMap::<Value, Option<Cell>>::new(), Vec::new());
    for element in [Element::Int, Element::Str] {
        let kept: Vec<Value> = values.iter().copied().filter(|&value| function.ty(value) == element.ty()).collect();
        let matrix = function.add_local("waiting", Type::matrix(element), Position::default());
        for (number, &value) in (0..).zip(&kept) {
            cells[value] =
                Some(Cell { matrix, place: [number / ROW_LENGTH, number % ROW_LENGTH].map(|it| function.int(it)) });
        }
        let size = Cell { matrix, place: [kept.len() as i64 / ROW_LENGTH + 1, ROW_LENGTH].map(|it| function.int(it)) };
        sizing.extend((!kept.is_empty()).then(|| Inst::new(Op::Resize, &size.args(), &[], function.at)));
    }
    let waiting = Waiting(cells);
    for block in function.blocks.keys() {
        let (insts, mut exit) =
            (std::mem::take(&mut function.blocks[block].insts), function.blocks[block].exit.clone());
        let exit_at = function.blocks[block].exit_at;
        exit.edges_mut().iter_mut().for_each(|edge| waiting.pass(function, edge, exit_at));
        let mut cursor = Cursor::new(function, function.at);
        cursor.insts.append(&mut sizing);
        for inst in insts {
            cursor.at = inst.at;
            let args = inst.args.iter().map(|&arg| waiting.load(&mut cursor, arg)).collect();
            cursor.insts.push(Inst { args, ..inst.clone() });
            inst.results.iter().for_each(|&result| waiting.store(&mut cursor, result, result));
        }
        cursor.at = exit_at;
        exit.map_uses(|used| waiting.load(&mut cursor, used));
        cursor.finish(block, exit);
    }
    retain_params(function, |param| waiting.0[param].is_none());
    true
}

/// The cell of each value that waits in one.
struct Waiting(SecondaryMap<Value, Option<Cell>>);

impl Waiting {
    fn load(&self, cursor: &mut Cursor, value: Value) -> Value {
        self.0[value].map_or(value, |cell| cursor.op(Op::Load, &cell.args()))
    }

    fn store(&self, cursor: &mut Cursor, value: Value, content: Value) {
        if let Some(cell) = self.0[value] {
            cursor.act(Op::Store, &[&cell.args()[..], &[content]].concat());
        }
    }

    /// Leads an edge through a new block, which stores the arguments of the parameters that wait.
    fn pass(&self, function: &mut Function, edge: &mut Edge, at: Position) {
        let params: IndexSet<Value> = function.blocks[edge.to].params.iter().copied().collect();
        if params.iter().all(|&param| self.0[param].is_none()) {
            return;
        }
        let (between, mut cursor) = (function.add_block(&[]), Cursor::new(function, at));
        // One parameter may be passed as another, so those are read before any is stored.
        for (param, arg) in params.iter().zip(&mut edge.args) {
            if self.0[*param].is_none() || (arg != param && params.contains(arg)) {
                *arg = self.load(&mut cursor, *arg);
            }
        }
        for (&param, &arg) in
            params.iter().zip(&edge.args).filter(|&(param, arg)| self.0[*param].is_some() && arg != param)
        {
            let content = self.load(&mut cursor, arg);
            self.store(&mut cursor, param, content);
        }
        cursor.finish(between, Terminator::Jump(std::mem::replace(edge, Edge::new(between, &[]))));
    }
}
