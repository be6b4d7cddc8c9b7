//! Leaves a long string out of the table that makes equal strings one word, when nothing depends on that: it is only
//! joined, written, or compared with literals. A record that grows move by move is then appended to where it lies.
//!
//! ```text
//! v2: str = join v0, " ", v1           v2: str = loose_join v0, " ", v1
//! v3: bool = eq v2, "e4 e5 f4"     =>  v3: bool = same_text v2, "e4 e5 f4"
//! ```

use cranelift_entity::SecondaryMap;

use crate::edit::{Cursor, Substitution};
use crate::ir::*;
use crate::optimiser::Context;

type Flows = SecondaryMap<Value, Vec<Value>>;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    context.each_function(module, |module, id, _| {
        let function = &mut module.functions[id];
        if !function.insts().any(|inst| inst.op == Op::Join) {
            return false;
        }
        let (mut sources, mut readers, mut exact) = (Flows::new(), Flows::new(), Vec::new());
        for data in function.blocks.values() {
            for edge in data.exit.edges() {
                for (&arg, &param) in edge.args.iter().zip(&function.blocks[edge.to].params) {
                    sources[param].push(arg);
                    readers[arg].push(param);
                }
            }
            for select in data.insts.iter().filter(|inst| inst.op == Op::Select) {
                sources[select.results[0]].extend(&select.args[1..]);
                select.args[1..].iter().for_each(|&arm| readers[arm].push(select.results[0]));
            }
            // A join may yet fold to its one part that is not blank.
            for join in data.insts.iter().filter(|inst| inst.op == Op::Join) {
                if join.args.iter().all(|&part| function.is_computed(part) || function.is_zero(part)) {
                    sources[join.results[0]].extend(&join.args);
                }
            }
            let needs_words = |inst: &&Inst| {
                !matches!(inst.op, Op::Join | Op::Write | Op::Select) && compared(function, inst).is_none()
            };
            exact.extend(data.insts.iter().filter(needs_words).flat_map(|inst| &inst.args).chain(data.exit.operands()));
        }
        let is_exact = spread(exact, &sources);
        let is_loosened = |inst: &Inst| inst.op == Op::Join && inst.args.len() > 1 && !is_exact[inst.results[0]];
        let loosened: Vec<Value> =
            function.insts().filter(|inst| is_loosened(inst)).map(|inst| inst.results[0]).collect();
        let may_be_loose = spread(loosened, &readers);

        let mut substitution = Substitution::default();
        for block in function.blocks.keys() {
            let insts = std::mem::take(&mut function.blocks[block].insts);
            let mut cursor = Cursor::new(function, Position::default());
            for inst in insts {
                cursor.at = inst.at;
                let literal = compared(cursor.function, &inst).map(|literal| module.strings.text(literal));
                if is_loosened(&inst) {
                    substitution.replace(inst.results[0], join_loosely(&mut cursor, &inst.args));
                } else if literal.is_some_and(|text| may_be_loose[inst.args[0]] && !Strings::is_short(text)) {
                    let is_same = cursor.op(Op::SameText, &inst.args);
                    substitution.replace(inst.results[0], cursor.is(is_same, inst.op == Op::Eq));
                } else {
                    cursor.insts.push(inst);
                }
            }
            function.blocks[block].insts = cursor.insts;
        }
        substitution.apply(function)
    })
}

/// The literal that an instruction compares a string with.
fn compared(function: &Function, inst: &Inst) -> Option<StrId> {
    match (inst.op, function.as_constant(*inst.args.get(1)?)?) {
        (Op::Eq | Op::Ne, Constant::Str(literal)) => Some(literal),
        _ => None,
    }
}

fn spread(mut pending: Vec<Value>, flows: &Flows) -> SecondaryMap<Value, bool> {
    let mut is_reached = SecondaryMap::new();
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut is_reached[value], true) {
            pending.extend(&flows[value]);
        }
    }
    is_reached
}

/// Two parts at a time, onto the first.
fn join_loosely(cursor: &mut Cursor, parts: &[Value]) -> Value {
    let blank = cursor.function.zero(Type::Str);
    parts[1..]
        .chunks(2)
        .fold(parts[0], |so_far, more| cursor.op(Op::LooseJoin, &[so_far, more[0], *more.get(1).unwrap_or(&blank)]))
}
