//! Keeps each matrix's rows and columns in SSA values, and reads them again only after something that may resize it.
//! Bounds checks and loop limits then speak of the same values. The columns of a matrix that is always square are its
//! rows, so a loop up to either proves both.
//!
//! ```text
//! resize m0, v0, v0            resize m0, v0, v0
//! v1: int = rows m0        =>  write v0
//! write v1
//! ```

use cranelift_entity::SecondaryMap;
use indexmap::{IndexMap, IndexSet};

use crate::analysis::{Access, Effects, MatrixSet};
use crate::context::{Context, Unit};
use crate::edit::{Cursor, Variables, promote_variables};
use crate::ir::*;

const SIDES: [Op; 2] = [Op::Rows, Op::Columns];

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let (effects, entry) = (context.analyses.effects(module), module.entry());
    context.each_function(module, |Unit { id, function, .. }, _| {
        read_squares_by_rows(function, id, &effects) | forward(function, id, id == entry, &effects)
    })
}

fn read_squares_by_rows(function: &mut Function, id: FuncId, effects: &Effects) -> bool {
    let of_squares = function.insts_mut().filter(|inst| inst.op == Op::Columns && effects.is_square(id, inst.matrix()));
    of_squares.map(|inst| inst.op = Op::Rows).count() > 0
}

fn forward(function: &mut Function, id: FuncId, is_entry: bool, effects: &Effects) -> bool {
    let mut variables = Variables::new();
    let mut sides = IndexMap::<Value, [Variable; 2]>::new();
    let track = |matrix| _ = sides.entry(matrix).or_insert_with(|| SIDES.map(|_| variables.push(Type::Int)));
    let opening = function.blocks[function.entry()].insts.iter().take_while(|inst| SIDES.contains(&inst.op)).count();
    if !function.insts().skip(opening).any(|inst| SIDES.contains(&inst.op)) {
        return false;
    }
    function
        .insts()
        .filter_map(|inst| SIDES.contains(&inst.op).then(|| inst.matrix()).or(inst.source()))
        .for_each(track);
    let mut members = SecondaryMap::<MatrixSet, Vec<Value>>::new();
    sides.keys().for_each(|&matrix| members[effects.aliases.of(id, matrix)].push(matrix));
    let read = |cursor: &mut Cursor, matrix: Value| {
        for (op, variable) in SIDES.into_iter().zip(sides[&matrix]) {
            let side = cursor.op(op, &[matrix]);
            cursor.act(Op::Set(variable), &[side]);
        }
    };
    for block in function.blocks.keys() {
        let (insts, is_first) = (std::mem::take(&mut function.blocks[block].insts), block == function.entry());
        let mut cursor = Cursor::new(function, function.at);
        // A local, and a global when the program starts, has size 0, as a variable that is not set does.
        for &matrix in sides.keys().filter(|_| is_first && !is_entry) {
            if !cursor.function.is_local(matrix) {
                read(&mut cursor, matrix);
            }
        }
        for inst in insts {
            cursor.at = inst.at;
            if let Some(axis) = SIDES.iter().position(|&op| op == inst.op) {
                cursor.insts.push(Inst::new(Op::Get(sides[&inst.matrix()][axis]), &[], &inst.results, inst.at));
                continue;
            }
            cursor.insts.push(inst.clone());
            let copied = |from: Value| sides[&from].map(|side| cursor.typed(Op::Get(side), &[], Type::Int));
            let known = inst.source().map(copied).or(inst.new_sides());
            for &matrix in resized_sets(cursor.function, id, effects, &inst).into_iter().flat_map(|set| &members[set]) {
                match known.filter(|_| matrix == inst.matrix()) {
                    Some(known) => (0..2).for_each(|axis| cursor.act(Op::Set(sides[&matrix][axis]), &[known[axis]])),
                    None if effects.on_matrix(Access::Resizes, id, cursor.function, &inst, matrix) => {
                        read(&mut cursor, matrix)
                    }
                    None => {}
                }
            }
        }
        function.blocks[block].insts = cursor.insts;
    }
    promote_variables(function, &variables);
    true
}

/// The sets outside of which an instruction resizes nothing.
fn resized_sets(function: &Function, id: FuncId, effects: &Effects, inst: &Inst) -> IndexSet<MatrixSet> {
    let operands = effects.operands(Access::Resizes, function, inst);
    let mut sets: IndexSet<MatrixSet> = operands.map(|matrix| effects.aliases.of(id, matrix)).collect();
    if let Op::Call(callee) = inst.op {
        sets.extend(effects.globals(Access::Resizes, callee).map(|global| effects.aliases.of_global(global)));
    }
    sets
}
