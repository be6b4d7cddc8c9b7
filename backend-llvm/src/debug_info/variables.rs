//! The variables that a debugger is told of, at `-O0`.
//!
//! The IR keeps locals in SSA values, so each gets a stack slot that only the debugger reads, and a `note` stores to it. A
//! game's globals are in the state that a function is given, so they are described as its locals.

use cranelift_entity::{EntityRef, SecondaryMap};
use inkwell::debug_info::{AsDIScope, DIFlags, DIFlagsConstants, DILocalVariable, DILocation, DIScope, DIType};
use inkwell::llvm_sys::debuginfo::LLVMDIBuilderInsertDeclareRecordAtEnd;
use inkwell::module::Linkage;
use inkwell::values::AsValueRef;
use midend::{DebugId, FuncId, GlobalId, SourceHome, Type};

use super::DebugInfo;
use super::scopes::Scopes;
use super::types::WORD_BYTES;
use crate::emitter::Emitter;
use crate::frames::HEADER_BYTES;
use crate::memory::{Memory, Pointer};
use crate::program::Program;

/// DWARF's operations.
const DEREF: i64 = 0x06;
const PLUS: i64 = 0x23;

/// A variable as the source has it, or else one word of the IR's.
pub struct Shown<'a, 'c> {
    /// The number of its first word.
    first: usize,
    words: usize,
    name: &'a str,
    ty: DIType<'c>,
    start: u64,
}

impl<'a, 'c> DebugInfo<'a, 'c> {
    /// Gathers numbered words into variables. `offset` places a word, given the number of its variable's first.
    fn gather(
        &self,
        words: impl Iterator<Item = (SourceHome, &'a str, Type)>,
        offset: impl Fn(usize, usize) -> u64,
    ) -> Vec<Shown<'a, 'c>> {
        let (types, mut shown) = (self.types(), Vec::<Shown>::new());
        for (first, (home, name, ty)) in words.enumerate().filter(|_| self.shows_variables) {
            if let Some(whole) = self.wholes.get(&home) {
                let words = self.ir.source_variables.words(whole.ty).len();
                let (ty, start) = types.placed(whole.ty, &mut (first..first + words).map(|word| offset(first, word)));
                shown.push(Shown { first, words, name: &whole.name, ty, start });
            } else if self.wholes.is_empty() && !name.contains('.') {
                shown.extend(types.word(ty).map(|ty| Shown { first, words: 1, name, ty, start: offset(first, first) }));
            }
        }
        shown
    }

    /// Without a state, each of the source's globals gets its storage here, with its words side by side.
    pub fn describe_globals(&mut self, program: &mut Program<'_, 'c>) {
        let words = self.ir.globals.iter().map(|(id, global)| (SourceHome::Global(id), &*global.name, global.ty));
        if self.shows_variables {
            embed_printers(program);
        }
        if let Some(state) = &program.state {
            self.in_state = self.gather(words, |_, word| state.offsets[GlobalId::new(word)]);
            return;
        }
        for Shown { first, words, name, ty, .. } in self.gather(words, side_by_side) {
            let (global, word) = (&self.ir.globals[GlobalId::new(first)], self.context.i64_type());
            let length = if global.ty.is_matrix() { HEADER_BYTES / WORD_BYTES } else { words as u64 };
            let storage = program.add_global(&format!("user.{name}"), word.array_type(length as u32).const_zero());
            for index in 0..words {
                // SAFETY: the index is within the array.
                let address =
                    unsafe { storage.as_pointer_value().const_gep(word, &[word.const_int(index as u64, false)]) };
                program.globals[GlobalId::new(first + index)] = Some(address);
            }
            let (scope, (file, line)) = (self.unit.as_debug_info_scope(), self.file_and_line(global.at));
            let described =
                self.builder.create_global_variable_expression(scope, name, "", file, line, ty, true, None, None, 0);
            storage.set_metadata(described.as_metadata_value(self.context), self.context.get_kind_id("dbg"));
        }
    }

    /// Gives the function's scopes, and the slot of each word.
    pub(super) fn describe_locals(
        &self,
        emit: &Emitter<'_, 'c>,
        id: FuncId,
        whole: DIScope<'c>,
    ) -> (Scopes<DIScope<'c>>, SecondaryMap<DebugId, Option<Pointer<'c>>>) {
        let all = &self.ir.functions[id].debug_variables;
        let words = all.iter().map(|(word, it)| (SourceHome::Local(id, word), &*it.name, it.ty));
        let shown: Vec<_> =
            self.gather(words, side_by_side).into_iter().map(|it| (&all[DebugId::new(it.first)], it)).collect();
        let blocks = shown.iter().filter(|(variable, _)| !variable.is_parameter).map(|(variable, _)| variable.scope);
        let scopes = Scopes::new(whole, blocks, |outer, start| {
            let (file, line) = self.file_and_line(start);
            self.builder.create_lexical_block(outer, file, line, start.column).as_debug_info_scope()
        });
        let mut slots = SecondaryMap::new();
        for (number, (variable, Shown { first, words, name, ty, .. })) in (1..).zip(&shown) {
            let at = variable.scope[0];
            let scope = if variable.is_parameter { whole } else { scopes.innermost(at) };
            let (file, line) = self.file_and_line(at);
            let described = if variable.is_parameter {
                self.builder.create_parameter_variable(scope, name, number, file, line, *ty, true, DIFlags::ZERO)
            } else {
                self.builder.create_auto_variable(scope, name, file, line, *ty, true, DIFlags::ZERO, 0)
            };
            let slot = emit.stack_words(*words as u64, name);
            for word in 0..*words {
                let address = emit.element(emit.word(), slot, emit.int(word as i64));
                emit.store(emit.int(0), address, Memory::Scratch);
                slots[DebugId::new(first + word)] = Some(address);
            }
            let way = if variable.ty.is_matrix() { vec![DEREF] } else { Vec::new() };
            self.declare(emit, slot, way, described, self.location(at, scope));
        }
        let is_hidden = |name| shown.iter().any(|(variable, it)| variable.is_parameter && it.name == name);
        if let Some(state) = emit.state().filter(|_| !self.in_state.is_empty()) {
            let (slot, at) = (emit.stack_words(1, "state"), self.ir.functions[id].at);
            emit.store(state, slot, Memory::Scratch);
            for &Shown { first, name, ty, start, .. } in self.in_state.iter().filter(|it| !is_hidden(it.name)) {
                let (file, line) = self.file_and_line(self.ir.globals[GlobalId::new(first)].at);
                let described = self.builder.create_auto_variable(whole, name, file, line, ty, true, DIFlags::ZERO, 0);
                self.declare(emit, slot, vec![DEREF, PLUS, start as i64], described, self.location(at, whole));
            }
        }
        (scopes, slots)
    }

    /// `way` leads from the slot to the variable.
    fn declare(&self, emit: &Emitter, slot: Pointer, way: Vec<i64>, variable: DILocalVariable, at: DILocation) {
        let (builder, block) = (self.builder.as_mut_ptr(), emit.current_block().as_mut_ptr());
        let (variable, way) = (variable.as_mut_ptr(), self.builder.create_expression(way).as_mut_ptr());
        // SAFETY: all the operands are live and of one context. inkwell's wrapper takes the record for an instruction.
        unsafe {
            LLVMDIBuilderInsertDeclareRecordAtEnd(builder, slot.as_value_ref(), variable, way, at.as_mut_ptr(), block);
        }
    }
}

fn side_by_side(first: usize, word: usize) -> u64 {
    (word - first) as u64 * WORD_BYTES
}

/// gdb runs the scripts in this section. The first byte says that this one is Python's text.
fn embed_printers(program: &Program) {
    let script = concat!("\x04matrelc.printers\n", include_str!("printers.py"));
    let global = program.add_global("mrt.printers", program.context.const_string(script.as_bytes(), true));
    global.set_section(Some(".debug_gdb_scripts"));
    global.set_linkage(Linkage::External);
    global.set_constant(true);
    global.set_alignment(1);
}
