//! DWARF for `-g`: source lines and function names at every level, and variables at `-O0`.
//!
//! Without `-g` it only locates calls and checks, for the [trail](crate::trail), and no DWARF is written.

mod scopes;
mod types;
mod variables;

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::PathBuf;

use cranelift_entity::SecondaryMap;
use inkwell::attributes::AttributeLoc;
use inkwell::context::Context;
use inkwell::debug_info::{
    AsDIScope, DICompileUnit, DIFile, DIFlags, DIFlagsConstants, DILocation, DIScope, DIType, DWARFEmissionKind,
    DWARFSourceLanguage, DebugInfoBuilder, debug_metadata_version,
};
use inkwell::module::{FlagBehavior, Module};
use midend::{DebugId, FuncId, Inst, Level, Op, Position, SourceHome, SourceTypeId, SourceVariable};

use crate::emitter::Emitter;
use crate::memory::{Memory, Pointer};
use crate::options::Options;
use crate::translator::Translator;
use scopes::Scopes;
use types::Types;
use variables::Shown;

/// The debug information of a module. It is complete once this is dropped.
pub struct DebugInfo<'a, 'c> {
    context: &'c Context,
    builder: DebugInfoBuilder<'c>,
    unit: DICompileUnit<'c>,
    ir: &'a midend::Module,
    folder: PathBuf,
    writes_dwarf: bool,
    /// The optimiser moves, merges and drops variables without keeping track.
    shows_variables: bool,
    wholes: HashMap<SourceHome, &'a SourceVariable>,
    blocks: RefCell<HashMap<SourceTypeId, DIType<'c>>>,
    in_state: Vec<Shown<'a, 'c>>,
}

impl<'a, 'c> DebugInfo<'a, 'c> {
    pub fn new(context: &'c Context, module: &Module<'c>, ir: &'a midend::Module, options: Options) -> Self {
        let version = context.i32_type().const_int(debug_metadata_version().into(), false);
        module.add_basic_value_flag("Debug Info Version", FlagBehavior::Warning, version);
        let folder = std::env::current_dir().unwrap_or_default();
        let (writes_dwarf, shows_variables) = (options.debug_info, options.debug_info && options.level == Level::O0);
        let (builder, unit) = module.create_debug_info_builder(
            true,
            // A debugger needs a language whose expressions it can read.
            DWARFSourceLanguage::C,
            &ir.files.first,
            &folder.to_string_lossy(),
            concat!("matrelc ", env!("CARGO_PKG_VERSION")),
            !shows_variables,
            "",
            0,
            "",
            if writes_dwarf { DWARFEmissionKind::Full } else { DWARFEmissionKind::None },
            0,
            false,
            false,
            "",
            "",
        );
        let wholes = ir.source_variables.variables.iter().map(|variable| (variable.home, variable)).collect();
        let (blocks, in_state) = Default::default();
        DebugInfo { context, builder, unit, ir, folder, writes_dwarf, shows_variables, wholes, blocks, in_state }
    }

    fn types(&self) -> Types<'_, 'c> {
        Types { builder: &self.builder, unit: self.unit, source: &self.ir.source_variables, blocks: &self.blocks }
    }

    fn file_and_line(&self, at: Position) -> (DIFile<'c>, u32) {
        let (name, line) = self.ir.files.locate(at);
        (self.builder.create_file(name, &self.folder.to_string_lossy()), line)
    }

    fn subprogram(&self, emit: &Emitter<'_, 'c>, name: &str, at: Position, result: Option<DIType<'c>>) -> DIScope<'c> {
        let (file, line) = self.file_and_line(at);
        let subprogram = self.builder.create_function(
            file.as_debug_info_scope(),
            name,
            None,
            file,
            line,
            self.builder.create_subroutine_type(file, result, &[], DIFlags::ZERO),
            true,
            true,
            line,
            DIFlags::ZERO,
            !self.shows_variables,
        );
        emit.function.set_subprogram(subprogram);
        subprogram.as_debug_info_scope()
    }

    /// Describes the function that `emit` has just begun.
    pub fn describe_function(&self, emit: &Emitter<'_, 'c>, id: FuncId) -> FunctionInfo<'_, 'c> {
        let ir = &self.ir.functions[id];
        let result = match ir.results[..] {
            [only] if self.shows_variables => self.types().word(only),
            _ => None,
        };
        let (scopes, slots) = self.describe_locals(emit, id, self.subprogram(emit, ir.source_name(), ir.at, result));
        FunctionInfo { module: self, scopes, slots }
    }

    /// LLVM drops the locations of what it inlines into a function that has none.
    pub fn describe_main(&self, emit: &Emitter<'_, 'c>) {
        if self.writes_dwarf {
            let entry = emit.program.functions[self.ir.entry()];
            return entry.add_attribute(AttributeLoc::Function, emit.program.attribute("noinline", 0));
        }
        let scope = self.subprogram(emit, "main", Position::default(), None);
        emit.builder.set_current_debug_location(self.location(Position::default(), scope));
    }

    fn location(&self, at: Position, scope: DIScope<'c>) -> DILocation<'c> {
        let (_, line) = self.ir.files.locate(at);
        // A location takes its file from its scope, and imported code may run in a function of another file.
        let in_own_file = || self.builder.create_lexical_block(scope, self.file_and_line(at).0, line, at.column);
        let has_files = self.writes_dwarf && !self.ir.files.imports.is_empty();
        let scope = if has_files { in_own_file().as_debug_info_scope() } else { scope };
        self.builder.create_debug_location(self.context, line, at.column, scope, None)
    }
}

pub struct FunctionInfo<'d, 'c> {
    module: &'d DebugInfo<'d, 'c>,
    scopes: Scopes<DIScope<'c>>,
    slots: SecondaryMap<DebugId, Option<Pointer<'c>>>,
}

impl<'c> FunctionInfo<'_, 'c> {
    /// Gives the code that follows a source position.
    pub fn locate(&self, emit: &Emitter<'_, 'c>, at: Position) {
        if self.module.writes_dwarf && at.line != 0 {
            emit.builder.set_current_debug_location(self.module.location(at, self.scopes.innermost(at)));
        }
    }

    /// Locates an instruction, and carries out a `note`.
    pub fn before(&self, translator: &Translator<'_, 'c>, inst: &Inst) {
        let emit = &translator.emit;
        match inst.op {
            Op::Call(_) | Op::Check(_) => {
                let column = emit.program.sites.borrow_mut().column_for(inst.at, &self.module.ir.files);
                let site = self.module.location(Position { column, ..inst.at }, self.scopes.innermost(inst.at));
                emit.builder.set_current_debug_location(site);
            }
            // One without a position only keeps its value alive.
            Op::Note(_) if inst.at.line == 0 => {}
            Op::Note(variable) => {
                // The notes that open a function get no position, so that a breakpoint on it finds its parameters set.
                let is_parameter = translator.ir.debug_variables[variable].is_parameter;
                if !is_parameter || emit.builder.get_current_debug_location().is_some() {
                    self.locate(emit, inst.at);
                }
                match (self.slots[variable], inst.args[0]) {
                    (None, _) => {}
                    (Some(slot), matrix) if translator.ir.ty(matrix).is_matrix() => {
                        emit.store(translator.value(matrix), slot, Memory::Scratch);
                    }
                    (Some(slot), word) => emit.store(emit.widen(translator.int(word)), slot, Memory::Scratch),
                }
            }
            _ => self.locate(emit, inst.at),
        }
    }
}
