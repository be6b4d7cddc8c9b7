//! DWARF for `-g`: source lines and function names at every level, and int, float and boolean variables at `-O0`.
//!
//! The IR keeps variables in SSA values, so each gets a stack slot that only the debugger reads, and a `note` stores to it.

mod scopes;

use cranelift_entity::SecondaryMap;
use inkwell::attributes::AttributeLoc;
use inkwell::context::Context;
use inkwell::debug_info::{
    AsDIScope, DICompileUnit, DIFile, DIFlags, DIFlagsConstants, DILocalVariable, DILocation, DIScope, DIType,
    DWARFEmissionKind, DWARFSourceLanguage, DebugInfoBuilder, debug_metadata_version,
};
use inkwell::llvm_sys::debuginfo::LLVMDIBuilderInsertDeclareRecordAtEnd;
use inkwell::module::{FlagBehavior, Module};
use inkwell::values::{AsValueRef, GlobalValue};
use midend::{DebugId, Files, Function, Inst, Level, Op, Position, Type};

use crate::emitter::Emitter;
use crate::memory::{Memory, Pointer};
use crate::translator::Translator;
use scopes::Scopes;

/// DWARF's codes for base types.
const BOOLEAN: u32 = 0x02;
const FLOAT: u32 = 0x04;
const SIGNED: u32 = 0x05;

/// The debug information of a module. It is complete once this is dropped.
pub struct DebugInfo<'c> {
    context: &'c Context,
    builder: DebugInfoBuilder<'c>,
    unit: DICompileUnit<'c>,
    files: Files,
    /// The optimiser moves, merges and drops variables without keeping track.
    is_optimised: bool,
}

impl<'c> DebugInfo<'c> {
    pub fn new(context: &'c Context, module: &Module<'c>, files: &Files, level: Level) -> DebugInfo<'c> {
        let version = context.i32_type().const_int(debug_metadata_version().into(), false);
        module.add_basic_value_flag("Debug Info Version", FlagBehavior::Warning, version);
        let folder = std::env::current_dir().unwrap_or_default();
        let is_optimised = level != Level::O0;
        let (builder, unit) = module.create_debug_info_builder(
            true,
            // A debugger needs a language whose expressions it can read.
            DWARFSourceLanguage::C,
            &files.first,
            &folder.to_string_lossy(),
            concat!("matrelc ", env!("CARGO_PKG_VERSION")),
            is_optimised,
            "",
            0,
            "",
            DWARFEmissionKind::Full,
            0,
            false,
            false,
            "",
            "",
        );
        DebugInfo { context, builder, unit, files: files.clone(), is_optimised }
    }

    fn file_and_line(&self, at: Position) -> (DIFile<'c>, u32) {
        let (name, line) = self.files.locate(at);
        (self.builder.create_file(name, &std::env::current_dir().unwrap_or_default().to_string_lossy()), line)
    }

    pub fn describe_global(&self, global: &midend::Global, storage: GlobalValue<'c>) {
        let Some(ty) = self.shown_type(global.ty) else { return };
        let (scope, (file, line)) = (self.unit.as_debug_info_scope(), self.file_and_line(global.at));
        let described = self.builder.create_global_variable_expression(
            scope,
            &global.name,
            "",
            file,
            line,
            ty,
            true,
            None,
            None,
            0,
        );
        storage.set_metadata(described.as_metadata_value(self.context), self.context.get_kind_id("dbg"));
    }

    /// Describes the function that `emit` has just begun.
    pub fn describe_function(&self, emit: &Emitter<'_, 'c>, ir: &Function) -> FunctionInfo<'_, 'c> {
        let (file, line) = self.file_and_line(ir.at);
        let result = if let [only] = ir.results[..] { self.shown_type(only) } else { None };
        let subprogram = self.builder.create_function(
            file.as_debug_info_scope(),
            &ir.name,
            None,
            file,
            line,
            self.builder.create_subroutine_type(file, result, &[], DIFlags::ZERO),
            true,
            true,
            line,
            DIFlags::ZERO,
            self.is_optimised,
        );
        emit.function.set_subprogram(subprogram);
        if emit.function == emit.program.functions[emit.program.ir.entry()] {
            // Its caller has no source, and LLVM drops the lines of what it inlines there.
            emit.function.add_attribute(AttributeLoc::Function, emit.program.attribute("noinline", 0));
        }

        let shown =
            || ir.debug_variables.iter().filter_map(|(id, found)| Some((id, found, self.shown_type(found.ty)?)));
        let blocks = shown().filter(|(_, variable, _)| !variable.is_parameter).map(|(_, variable, _)| variable.scope);
        let scopes = Scopes::new(subprogram.as_debug_info_scope(), blocks, |outer, start| {
            let (file, line) = self.file_and_line(start);
            self.builder.create_lexical_block(outer, file, line, start.column).as_debug_info_scope()
        });
        let mut slots = SecondaryMap::new();
        for (number, (id, variable, ty)) in (1..).zip(shown()) {
            let (name, at) = (&variable.name, variable.scope[0]);
            let scope = if variable.is_parameter { subprogram.as_debug_info_scope() } else { scopes.innermost(at) };
            let (file, line) = self.file_and_line(at);
            let described = if variable.is_parameter {
                self.builder.create_parameter_variable(scope, name, number, file, line, ty, true, DIFlags::ZERO)
            } else {
                self.builder.create_auto_variable(scope, name, file, line, ty, true, DIFlags::ZERO, 0)
            };
            let slot = emit.stack_words(1, name);
            self.declare(emit, slot, described, self.location(at, scope));
            slots[id] = Some(slot);
        }
        FunctionInfo { module: self, scopes, slots }
    }

    fn declare(&self, emit: &Emitter, slot: Pointer, variable: DILocalVariable, at: DILocation) {
        let (builder, block) = (self.builder.as_mut_ptr(), emit.current_block().as_mut_ptr());
        let (variable, as_it_is) = (variable.as_mut_ptr(), self.builder.create_expression(vec![]).as_mut_ptr());
        // SAFETY: all the operands are live and of one context. inkwell's wrapper takes the record for an instruction.
        unsafe {
            LLVMDIBuilderInsertDeclareRecordAtEnd(
                builder,
                slot.as_value_ref(),
                variable,
                as_it_is,
                at.as_mut_ptr(),
                block,
            );
        }
    }

    fn location(&self, at: Position, scope: DIScope<'c>) -> DILocation<'c> {
        let (_, line) = self.files.locate(at);
        // A location takes its file from its scope, and imported code may run in a function of another file.
        let in_own_file = || self.builder.create_lexical_block(scope, self.file_and_line(at).0, line, at.column);
        let scope = if self.files.imports.is_empty() { scope } else { in_own_file().as_debug_info_scope() };
        self.builder.create_debug_location(self.context, line, at.column, scope, None)
    }

    /// The type of a variable that the debugger is told of.
    fn shown_type(&self, ty: Type) -> Option<DIType<'c>> {
        let (name, bits, encoding) = match ty {
            _ if self.is_optimised => return None,
            Type::Int => ("int", 64, SIGNED),
            Type::Float => ("float", 64, FLOAT),
            Type::Bool => ("boolean", 8, BOOLEAN),
            _ => return None,
        };
        Some(self.builder.create_basic_type(name, bits, encoding, DIFlags::ZERO).ok()?.as_type())
    }
}

pub struct FunctionInfo<'d, 'c> {
    module: &'d DebugInfo<'c>,
    scopes: Scopes<DIScope<'c>>,
    slots: SecondaryMap<DebugId, Option<Pointer<'c>>>,
}

impl<'c> FunctionInfo<'_, 'c> {
    /// Gives the code that follows a source position.
    pub fn locate(&self, emit: &Emitter<'_, 'c>, at: Position) {
        emit.builder.set_current_debug_location(self.module.location(at, self.scopes.innermost(at)));
    }

    /// Locates an instruction, and carries out a `note`.
    pub fn before(&self, translator: &Translator<'_, 'c>, inst: &Inst) {
        let emit = &translator.emit;
        let Op::Note(variable) = inst.op else { return self.locate(emit, inst.at) };
        // The notes that open a function get no position, so that a breakpoint on it finds its parameters set.
        if !translator.ir.debug_variables[variable].is_parameter || emit.builder.get_current_debug_location().is_some()
        {
            self.locate(emit, inst.at);
        }
        if let Some(slot) = self.slots[variable] {
            emit.store(emit.widen(translator.int(inst.args[0])), slot, Memory::Scratch);
        }
    }
}
