//! A function's own matrices, from its start to its returns.

use cranelift_entity::SecondaryMap;
use midend::{Inst, Value, ValueKind};

use crate::frames::{self, Home};
use crate::memory::Pointer;
use crate::translator::Translator;

#[derive(Default)]
pub struct Locals<'c> {
    headers: Vec<Pointer<'c>>,
    /// The header and the bytes of each whose home is the heap.
    on_heap: SecondaryMap<Value, Option<(Pointer<'c>, u64)>>,
}

impl<'c> Locals<'c> {
    pub fn create(translator: &mut Translator<'_, 'c>) -> Self {
        let (ir, mut locals) = (translator.ir, Locals::default());
        for (local, home) in frames::homes(ir, translator.emit.program.calls.is_recursive(translator.id)) {
            let (ValueKind::Local { name, .. }, Some(layout)) = (&ir.values[local].kind, ir.ty(local).layout()) else {
                unreachable!("a local is a matrix")
            };
            let base = translator.emit.local_matrix(name, layout, home);
            locals.headers.extend(matches!(home, Home::Header | Home::Heap).then_some(base));
            match layout.inline_bytes().filter(|_| home == Home::Heap) {
                Some(bytes) => locals.on_heap[local] = Some((base, bytes)),
                None => translator.define(local, base.into()),
            }
        }
        locals
    }

    /// Finds the cells of those that the instruction uses and that live on the heap.
    pub fn prepare(&self, translator: &mut Translator<'_, 'c>, inst: &Inst) {
        for &arg in &inst.args {
            if let Some((header, bytes)) = self.on_heap[arg] {
                translator.define(arg, translator.emit.cells_on_heap(header, bytes, inst.at).into());
            }
        }
    }

    pub fn free(&self, translator: &Translator<'_, 'c>) {
        self.headers.iter().for_each(|&header| translator.emit.free_matrix(header));
    }
}
