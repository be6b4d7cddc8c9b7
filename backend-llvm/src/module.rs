//! The LLVM module as a whole: its globals, its functions' declarations, and what the runtime needs of it.

use std::cell::RefCell;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use inkwell::AddressSpace;
use inkwell::attributes::AttributeLoc;
use inkwell::context::Context;
use inkwell::module::{Linkage, Module};
use inkwell::targets::TargetMachine;
use inkwell::types::{BasicMetadataTypeEnum, BasicType};
use inkwell::values::{BasicValueEnum, FunctionValue};
use midend::analysis::{CallGraph, Effects, Frequencies, size};
use midend::{FuncId, Level, Op, TextOp, Type};

use crate::debug_info::DebugInfo;
use crate::emitter::{Built, Emitter};
use crate::memory::Memory;
use crate::optimisations::{Optimisation, Optimisations};
use crate::options::{Options, Target};
use crate::program::Program;
use crate::state::State;
use crate::trail::Sites;
use crate::{frame_sizes, frames, function, loose};

/// Functions of the C library that LLVM or we may call. A user's name must not capture those calls.
const LIBRARY_NAMES: &[&str] = &["bcmp", "memchr", "memcmp", "memcpy", "memmove", "memset", "strlen", "wcslen"];

/// LLVM would inline every function that has one caller, and then take very long over the result.
const MAX_INLINED: usize = 10;
const MAX_INLINED_IF_HOT: usize = 200;

pub fn translate<'c>(
    context: &'c Context,
    machine: &TargetMachine,
    ir: &midend::Module,
    options: Options,
    optimisations: &Optimisations,
) -> (Module<'c>, Sites) {
    let module = context.create_module("program");
    module.set_source_file_name(&ir.files.first);
    module.set_triple(&machine.get_triple());
    module.set_data_layout(&machine.get_target_data().get_data_layout());
    let calls = CallGraph::new(ir);
    let frequencies = Frequencies::new(ir, &calls);
    let mut inlining_strings = loose::blocks_to_inline(ir, &frequencies);
    // A page should stay small, and has no vectors.
    if options.target == Target::WebAssembly
        || inlining_strings.is_empty()
        || !optimisations.try_use(Optimisation::InlineStrings)
    {
        inlining_strings.clear();
    }
    let has_locations = options.debug_info || !ir.trail.lines.is_empty();
    let mut debug = has_locations.then(|| DebugInfo::new(context, &module, ir, options));
    let effects = Effects::new(ir, &calls);
    let mut program = Program {
        context,
        module,
        machine,
        ir,
        options,
        optimisations,
        state: State::of(ir, &effects),
        effects,
        inlining_strings,
        calls,
        functions: PrimaryMap::new(),
        globals: SecondaryMap::new(),
        sites: RefCell::default(),
        scratch_arrays: RefCell::default(),
    };
    debug.iter_mut().for_each(|debug| debug.describe_globals(&mut program));
    for (id, global) in ir.globals.iter().filter(|_| ir.driver.is_none()) {
        program.globals[id] = program.globals[id].or_else(|| match global.ty {
            Type::Matrix(_, layout) => Some(program.static_matrix(&symbol(&global.name), layout)),
            ty => Some(program.add_global(&symbol(&global.name), program.ty(ty).const_zero()).as_pointer_value()),
        });
    }
    let within_recursion = frames::within_recursion(&program.calls);
    for (id, function) in ir.functions.iter() {
        let most = if frequencies.is_hot(id, function.entry()) { MAX_INLINED_IF_HOT } else { MAX_INLINED };
        let is_long = id != ir.entry() && size(function.blocks.values()) > most;
        let declared = program.declare(id, is_long || (within_recursion[id] && !function.locals().is_empty()));
        program.functions.push(declared);
    }
    for id in ir.functions.keys() {
        function::translate(&program, id, debug.as_ref());
    }
    program.describe();
    match ir.driver.as_ref().zip(program.state.as_ref()) {
        Some((_, state)) if options.is_library => state.describe(&program),
        Some((driver, state)) => {
            state.describe(&program);
            program.define_game_main(driver);
        }
        None => program.define_main(debug.as_ref()),
    }
    (program.module, program.sites.into_inner())
}

fn symbol(name: &str) -> String {
    let taken = LIBRARY_NAMES.contains(&name) || name.starts_with("mrt") || name.starts_with("llvm.");
    if taken { format!("user.{name}") } else { name.to_owned() }
}

impl<'c> Program<'_, 'c> {
    fn declare(&self, id: FuncId, stays_a_call: bool) -> FunctionValue<'c> {
        let ir = &self.ir.functions[id];
        let state = self.state.as_ref().map(|_| self.context.ptr_type(AddressSpace::default()).into());
        let params: Vec<BasicMetadataTypeEnum> =
            state.into_iter().chain(ir.params().iter().map(|&param| self.ty(ir.ty(param)).into())).collect();
        let signature = match &ir.results.iter().map(|&ty| self.ty(ty)).collect::<Vec<_>>()[..] {
            [] => self.context.void_type().fn_type(&params, false),
            [result] => result.fn_type(&params, false),
            results => self.context.struct_type(results, false).fn_type(&params, false),
        };
        let (name, linkage) = match ir.root {
            Some(_) => (format!("mrt_{}", ir.name.replace('.', "_")), Linkage::External),
            None if id == self.ir.entry() && state.is_some() => ("mrt_root_set_up".to_owned(), Linkage::External),
            None => (symbol(&ir.name), Linkage::Internal),
        };
        // A user's `abs` or `free` is not the C library's.
        let function = self.add_function(&name, signature, linkage, &["nobuiltin"]);
        self.state.iter().for_each(|state| state.describe_parameter(self, ir, function));
        let say = |key, value| {
            function.add_attribute(AttributeLoc::Function, self.context.create_string_attribute(key, value))
        };
        if stays_a_call {
            function.add_attribute(AttributeLoc::Function, self.attribute("noinline", 0));
        }
        if self.options.target != Target::WebAssembly {
            // A large frame must not step over the guard page.
            say("probe-stack", "inline-asm");
        }
        if self.calls.is_recursive(id) {
            // A runaway recursion must run out of stack at every level.
            say("disable-tail-calls", "true");
            // On a page, the browser's own stack runs out first.
            if self.options.level > Level::O0 && self.options.target != Target::WebAssembly {
                frame_sizes::watch(self.context, function);
            }
        }
        for (index, &param) in (u32::from(state.is_some())..).zip(ir.params()) {
            if ir.ty(param).is_matrix() && self.effects.is_unaliased(id, ir, param) {
                function.add_attribute(AttributeLoc::Param(index), self.attribute("noalias", 0));
            }
        }
        function
    }

    /// Defines `mrt_the_program`.
    fn describe(&self) {
        let number = |count: usize| BasicValueEnum::from(self.context.i64_type().const_int(count as u64, false));
        let entry_type = self
            .context
            .struct_type(&[self.ty(Type::Int), self.context.ptr_type(AddressSpace::default()).into()], false);
        let table = |name, entries: &mut dyn Iterator<Item = (usize, &[u8])>| {
            let entry =
                |(count, bytes)| entry_type.const_named_struct(&[number(count), self.constant_bytes(bytes).into()]);
            let global = self.add_global(name, entry_type.const_array(&entries.map(entry).collect::<Vec<_>>()));
            global.set_constant(true);
            global.as_pointer_value().into()
        };
        let mut literals = self.ir.strings.clone();
        if self.ir.functions.values().flat_map(|it| it.insts()).any(|inst| inst.op == Op::Text(TextOp::Character)) {
            literals.intern("\0");
        }
        let fields = [
            number(literals.iter().len()),
            number(self.ir.blobs.len()),
            number(self.ir.files.imports.len()),
            table("mrt.literals", &mut literals.iter().map(|(_, text)| (text.len(), text.as_bytes()))),
            table("mrt.blobs", &mut self.ir.blobs.iter().map(|blob| (blob.len(), blob.as_slice()))),
            table(
                "mrt.imports",
                &mut self.ir.files.imports.iter().map(|(name, lines)| (*lines as usize, name.as_bytes())),
            ),
            self.constant_bytes(self.ir.files.first.as_bytes()).into(),
            // `large_frame_bytes`, until the frames are known.
            number(0),
        ];
        let description = self.add_global(frame_sizes::DESCRIPTION, self.context.const_struct(&fields, false));
        description.set_linkage(Linkage::External);
        description.set_constant(true);
    }

    fn define_game_main(&self, driver: &str) {
        let signature = self.context.i64_type().fn_type(&[], false);
        let emit = Emitter::new(self, self.add_function("mrt_main", signature, Linkage::External, &[]));
        let status = emit.call(self.add_function(driver, signature, Linkage::External, &[]), &[]);
        emit.builder.build_return(Some(&status.expect("an exit status"))).built();
    }

    /// Defines `mrt_main`, which runs the entry function and then frees the globals, so that a leak shows.
    fn define_main(&self, debug: Option<&DebugInfo<'_, 'c>>) {
        let signature = self.context.i64_type().fn_type(&[], false);
        let emit = Emitter::new(self, self.add_function("mrt_main", signature, Linkage::External, &["norecurse"]));
        debug.into_iter().for_each(|debug| debug.describe_main(&emit));
        emit.seed_random();
        let status = emit.call(self.functions[self.ir.entry()], &[]).expect("an exit status");
        for (id, global) in self.ir.globals.iter() {
            match global.ty {
                Type::Matrix(_, layout) if !layout.inline => emit.free_matrix(emit.global(id)),
                Type::Loose => emit.release_loose(emit.load_word(emit.global(id), Memory::Globals), false),
                Type::List => emit.release_list(emit.load_word(emit.global(id), Memory::Globals)),
                ty if ty.is_counted() => emit.release(emit.load_word(emit.global(id), Memory::Globals)),
                _ => {}
            }
        }
        emit.builder.build_return(Some(&status)).built();
    }
}
