//! One function's values, as the modules that translate its instructions see them.

use cranelift_entity::SecondaryMap;
use inkwell::values::BasicValueEnum;
use midend::{Constant, FuncId, Function, Range, Type, Value};

use crate::emitter::{Emitter, Int};
use crate::program::Program;

pub struct Translator<'p, 'c> {
    pub emit: Emitter<'p, 'c>,
    pub id: FuncId,
    pub ir: &'p Function,
    /// For the ints that come from narrow cells or from conditions: the same in fewer bits.
    pub narrow: SecondaryMap<Value, Option<Int<'c>>>,
    /// Whether every way to the present point has tested for room on the stack.
    pub has_checked_stack: bool,
    /// Whether the present block gets the quick code for loose strings.
    pub inlines_strings: bool,
    values: SecondaryMap<Value, Option<BasicValueEnum<'c>>>,
}

impl<'p, 'c> Translator<'p, 'c> {
    pub fn new(program: &'p Program<'p, 'c>, id: FuncId) -> Self {
        Translator {
            emit: Emitter::new(program, program.functions[id]),
            id,
            ir: &program.ir.functions[id],
            narrow: SecondaryMap::new(),
            has_checked_stack: false,
            inlines_strings: false,
            values: SecondaryMap::new(),
        }
    }

    /// A float may be given as its bits.
    pub fn define(&mut self, value: Value, translated: BasicValueEnum<'c>) {
        let is_bits = self.ir.ty(value) == Type::Float && translated.is_int_value();
        self.values[value] =
            Some(if is_bits { self.emit.float_of_bits(translated.into_int_value()) } else { translated });
    }

    pub fn value(&self, value: Value) -> BasicValueEnum<'c> {
        match self.ir.as_constant(value) {
            Some(Constant::Matrix(global)) => self.emit.global(global).into(),
            Some(Constant::Bool(truth)) => self.emit.truth(truth).into(),
            Some(Constant::Loose(id)) => self.emit.loose_literal(id).into(),
            Some(Constant::Float(bits)) => self.emit.float_of_bits(self.emit.int(bits as i64)),
            Some(_) => self.emit.int(self.range(value).lo).into(),
            None => self.values[value].expect("a definition above its use"),
        }
    }

    /// Of a float, its bits.
    pub fn int(&self, value: Value) -> Int<'c> {
        match self.value(value) {
            BasicValueEnum::FloatValue(float) => self.emit.bits_of_float(float),
            other => other.into_int_value(),
        }
    }

    pub fn ints(&self, values: &[Value]) -> Vec<Int<'c>> {
        values.iter().map(|&value| self.int(value)).collect()
    }

    /// For a word from the runtime, where a boolean is 0 or 1.
    pub fn word_as(&self, word: Int<'c>, ty: Type) -> Int<'c> {
        if ty == Type::Bool { self.emit.nonzero(word) } else { word }
    }

    pub fn range(&self, value: Value) -> Range {
        self.emit.program.ir.range(self.ir, value)
    }
}
