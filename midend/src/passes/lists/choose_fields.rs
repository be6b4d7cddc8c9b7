//! Gives each field of each set of lists the narrowest format that holds all that can be stored in it. A field that
//! nothing reads goes, such as one that is always the same.
//!
//! ```text
//! item 0: int, str             =>  item 1: int u8, str i16
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::context::Context;
use crate::edit::Substitution;
use crate::ir::*;

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let ranges = context.analyses.ranges(module);
    let mut read = FxHashSet::default();
    for (id, function) in module.functions.iter() {
        for inst in function.insts() {
            if let (Op::List(ListOp::Get(field), _), Some((list, _))) = (inst.op, inst.list()) {
                read.insert((ranges.lists.of(id, list), usize::from(field)));
            }
        }
    }
    let (mut functions, mut chosen, mut changed) = (std::mem::take(&mut module.functions), FxHashMap::default(), false);
    for (id, function) in functions.iter_mut() {
        let mut substitution = Substitution::default();
        let mut keep = |inst: &mut Inst| {
            let (Op::List(mut op, _), Some((list, item))) = (inst.op, inst.list()) else { return true };
            let (set, width) = (ranges.lists.of(id, list), module.fields(item).len());
            let (narrow, kept) = &*chosen.entry((set, item)).or_insert_with(|| {
                let kept = Vec::from_iter((0..width).filter(|&field| read.contains(&(set, field))));
                let kept = if kept.is_empty() { vec![0] } else { kept };
                let fields = kept.iter().map(|&field| narrowest(module.fields(item)[field], ranges.field(set, field)));
                let fields: Vec<Field> = fields.collect();
                let bytes: u64 = fields.iter().map(|field| field.format.bytes()).sum();
                context.remark(inst.at, format!("each item of this list takes {bytes} of {} bytes", 8 * width));
                (module.intern_item(fields), kept)
            });
            changed |= *narrow != item;
            match &mut op {
                ListOp::New => {
                    inst.args = inst.args.chunks(width).flat_map(|all| kept.iter().map(|&field| all[field])).collect()
                }
                ListOp::Get(field) | ListOp::Set(field) => {
                    let Ok(number) = kept.binary_search(&usize::from(*field)) else {
                        substitution.replace(inst.result(), inst.args[0]);
                        return false;
                    };
                    *field = number as u16;
                }
                _ => {}
            }
            inst.op = Op::List(op, *narrow);
            true
        };
        function.blocks.values_mut().for_each(|block| block.insts.retain_mut(&mut keep));
        substitution.apply(function);
    }
    module.functions = functions;
    changed
}

fn narrowest(field: Field, words: Range) -> Field {
    let can_narrow = field.ty == Type::Int || (field.ty == Type::Str && !words.may_be_heap());
    let format = CellFormat::ALL.into_iter().find(|format| can_narrow && words.within(format.range()));
    Field { format: format.unwrap_or(field.format), ..field }
}
