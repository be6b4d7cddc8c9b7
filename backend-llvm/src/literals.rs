//! The words of loose strings' literals.

use cranelift_entity::EntityRef;
use midend::StrId;

use crate::emitter::{Emitter, Int};

/// The word of a text that needs no block.
fn short_word(text: &str) -> Option<i64> {
    let mut bytes = [0; 8];
    bytes.get_mut(1..=text.len())?.copy_from_slice(text.as_bytes());
    Some(i64::from_le_bytes(bytes) | (8 * text.len() as i64))
}

impl<'c> Emitter<'_, 'c> {
    pub fn loose_literal(&self, id: StrId) -> Int<'c> {
        short_word(self.program.ir.strings.text(id)).map(|word| self.int(word)).unwrap_or_else(|| {
            let table = self.load_fixed(self.pointer_type(), self.runtime_data("mrt_loose_literals"));
            let entry = self.element(self.word(), table.into_pointer_value(), self.int(id.index() as i64));
            self.load_fixed(self.word(), entry).into_int_value()
        })
    }
}
