//! Sets in lists: a field that holds one becomes a field for each of its ints.

use rustc_hash::FxHashMap;

use super::Expander;
use super::webs::{Carrier, Webs};
use crate::analysis::{ListSet, Ranges};
use crate::edit::Sequence;
use crate::ir::*;

/// The item that takes the place of one with sets, and the number in it of each old field's first part.
pub struct Widened {
    item: ItemId,
    starts: Vec<u16>,
}

pub fn widen_items(module: &mut Module, ranges: &Ranges, webs: &Webs) -> FxHashMap<(ListSet, ItemId), Widened> {
    let in_function = |(id, function): (FuncId, &Function)| {
        Vec::from_iter(function.insts().filter_map(Inst::list).map(|(list, item)| (ranges.lists.of(id, list), item)))
    };
    let mut widened = FxHashMap::default();
    for (set, item) in Vec::from_iter(module.functions.iter().flat_map(in_function)) {
        if widened.contains_key(&(set, item)) || module.fields(item).iter().all(|field| field.ty != Type::Cells) {
            continue;
        }
        let (mut fields, mut starts) = (Vec::new(), Vec::new());
        for (number, &field) in module.fields(item).iter().enumerate() {
            starts.push(fields.len() as u16);
            let words = webs.words(Carrier::Field(set, item, number)).filter(|_| field.ty == Type::Cells);
            fields.extend(words.map_or(vec![field], |words| vec![Field::general(Type::Int); words]));
        }
        widened.insert((set, item), Widened { item: module.intern_item(fields), starts });
    }
    widened
}

impl Expander<'_> {
    pub(super) fn list_inst(&mut self, code: &mut Sequence, inst: Inst, op: ListOp) {
        let (list, old) = inst.list().expect("an operation on a list");
        let set = self.ranges.lists.of(self.id, list);
        let Some(&Widened { item, ref starts }) = self.agreed.items.get(&(set, old)) else {
            return code.insts.push(inst);
        };
        let carrier = |field: usize| Carrier::Field(set, old, field % starts.len());
        match (op, &inst.args[..]) {
            (ListOp::Get(field), _) => {
                for (part, result) in (starts[usize::from(field)]..).zip(self.receive(code.function, &inst.results)) {
                    code.insts.push(Inst::new(Op::List(ListOp::Get(part), item), &inst.args, &[result], inst.at));
                }
            }
            (ListOp::Set(field), &[mut items, length, index, value]) => {
                for (part, word) in
                    (starts[usize::from(field)]..).zip(self.pass(code, &[value], |_| carrier(field.into())))
                {
                    items = code.typed(Op::List(ListOp::Set(part), item), &[items, length, index, word], Type::List);
                }
                code.insts.last_mut().expect("a store").results = inst.results;
            }
            _ => {
                let args = self.pass(code, &inst.args, carrier);
                code.insts.push(Inst { op: Op::List(op, item), args, ..inst });
            }
        }
    }
}
