//! Replacing values by others.

use cranelift_entity::SecondaryMap;
use cranelift_entity::packed_option::PackedOption;

use crate::ir::{Function, Inst, Value};

#[derive(Default)]
pub struct Substitution {
    replacements: SecondaryMap<Value, PackedOption<Value>>,
    any: bool,
}

impl Substitution {
    pub fn replace(&mut self, old: Value, new: Value) {
        let new = self.resolve(new);
        if old != new {
            self.replacements[old] = new.into();
            self.any = true;
        }
    }

    pub fn resolve(&self, mut value: Value) -> Value {
        while let Some(next) = self.replacements[value].expand() {
            value = next;
        }
        value
    }

    pub fn rewrite(&self, inst: &mut Inst) {
        inst.args.iter_mut().for_each(|arg| *arg = self.resolve(*arg));
    }

    /// Rewrites every use, and says whether there was anything to replace.
    pub fn apply(&self, function: &mut Function) -> bool {
        if self.any {
            function.blocks.values_mut().for_each(|block| block.map_uses(|value| self.resolve(value)));
        }
        self.any
    }
}
