//! Gives each field of each set of lists the narrowest format that holds all that can be stored in it.
//!
//! ```text
//! item 0: int, str             =>  item 1: int u8, str i16
//! ```

use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let ranges = context.analyses.ranges(module);
    let (mut functions, mut chosen, mut changed) = (std::mem::take(&mut module.functions), FxHashMap::default(), false);
    for (id, function) in functions.iter_mut() {
        for inst in function.insts_mut() {
            let (Op::List(op, _), Some((list, item))) = (inst.op, inst.list()) else { continue };
            let set = ranges.lists.of(id, list);
            let narrow = *chosen.entry((set, item)).or_insert_with(|| {
                let fields = module.fields(item).iter().enumerate();
                let fields: Vec<Field> = fields.map(|(number, &it)| narrowest(it, ranges.field(set, number))).collect();
                let bytes: u64 = fields.iter().map(|field| field.format.bytes()).sum();
                context.remark(inst.at, format!("each item of this list takes {bytes} of {} bytes", 8 * fields.len()));
                module.intern_item(fields)
            });
            changed |= narrow != item;
            inst.op = Op::List(op, narrow);
        }
    }
    module.functions = functions;
    changed
}

fn narrowest(field: Field, words: Range) -> Field {
    let can_narrow = field.ty == Type::Int || (field.ty == Type::Str && !words.may_be_heap());
    let format = CellFormat::ALL.into_iter().find(|format| can_narrow && words.within(format.range()));
    Field { format: format.unwrap_or(field.format), ..field }
}
