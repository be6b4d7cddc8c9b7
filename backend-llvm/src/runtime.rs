//! Calls of the runtime, and what LLVM may assume of them.

use inkwell::attributes::AttributeLoc;
use inkwell::llvm_sys::LLVMCallConv;
use inkwell::module::Linkage;
use inkwell::types::{BasicTypeEnum, IntType};
use inkwell::values::{BasicValueEnum, FunctionValue};
use midend::Position;

use crate::emitter::{Emitter, Int};
use crate::memory::Memory;
use crate::options::Target;

/// What a function of the runtime may read and write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Touches {
    Anything,
    /// It reads its arguments, and changes nothing that generated code can see.
    OwnState,
    /// It ends the program.
    Fails,
}

/// LLVM's encoding of `memory(argmem: read, inaccessiblemem: readwrite)`.
const OWN_STATE_ONLY: u64 = 0b11_01;

impl<'c> Emitter<'_, 'c> {
    /// Calls a function of the runtime that returns a word.
    pub fn runtime(&self, name: &str, touches: Touches, args: &[BasicValueEnum<'c>]) -> Int<'c> {
        let callee = self.declare_runtime(name, touches, args, Some(self.word().into()));
        self.call(callee, args).expect("a result").into_int_value()
    }

    /// Calls one that returns nothing.
    pub fn runtime_do(&self, name: &str, touches: Touches, args: &[BasicValueEnum<'c>]) {
        self.call(self.declare_runtime(name, touches, args, None), args);
    }

    /// Calls a helper on one word that seldom runs, and touches only counted strings. It keeps the caller's registers,
    /// so the quick path around it neither spills nor reloads.
    pub fn rarely(
        &self,
        name: &str,
        word: Int<'c>,
        result: Option<IntType<'c>>,
        body: impl FnOnce(&Emitter<'_, 'c>, Int<'c>) -> Option<Int<'c>>,
    ) -> Option<Int<'c>> {
        let result = self.helper(name, &["cold", "noinline"], &[word.into()], result, |emit, args| {
            if emit.program.options.target != Target::WebAssembly {
                emit.function.set_call_conventions(LLVMCallConv::LLVMPreserveMostCallConv as u32);
            }
            body(emit, args[0].into_int_value())
        });
        self.mark(self.current_block().get_last_instruction().expect("the call"), Memory::Heap);
        result
    }

    pub fn declare_runtime(
        &self,
        name: &str,
        touches: Touches,
        args: &[BasicValueEnum<'c>],
        result: Option<BasicTypeEnum<'c>>,
    ) -> FunctionValue<'c> {
        let program = self.program;
        program.module.get_function(name).unwrap_or_else(|| {
            // It never calls the program, so it cannot reach the program's globals.
            let marks = ["nocallback", "nosync", "cold", "noreturn"];
            let marks = if touches == Touches::Fails { &marks[..] } else { &marks[..2] };
            let function = program.add_function(name, self.signature(args, result), Linkage::External, marks);
            if touches == Touches::OwnState {
                function.add_attribute(AttributeLoc::Function, program.attribute("memory", OWN_STATE_ONLY));
            }
            function
        })
    }

    pub fn packed_position(&self, at: Position) -> Int<'c> {
        self.program.sites.borrow_mut().failing_lines.insert(at.line);
        self.int(i64::from(at.line) << 32 | i64::from(at.column))
    }

    pub fn position(&self, at: Position) -> [BasicValueEnum<'c>; 2] {
        self.program.sites.borrow_mut().failing_lines.insert(at.line);
        [at.line, at.column].map(|number| self.int(number.into()).into())
    }
}
