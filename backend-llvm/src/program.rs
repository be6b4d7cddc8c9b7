//! What the translation of every function shares: the LLVM module, our analyses, and the symbols made so far.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use cranelift_entity::{PrimaryMap, SecondaryMap};
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::context::Context;
use inkwell::module::{Linkage, Module};
use inkwell::targets::TargetMachine;
use inkwell::types::{BasicTypeEnum, FunctionType};
use inkwell::values::{BasicValue, FunctionValue, GlobalValue, PointerValue};
use inkwell::{AddressSpace, ThreadLocalMode};
use midend::analysis::{CallGraph, Effects};
use midend::{Block, FuncId, GlobalId, Type};

use crate::optimisations::Optimisations;
use crate::options::{Options, Target};
use crate::state::State;
use crate::trail::Sites;

pub struct Program<'p, 'c> {
    pub context: &'c Context,
    pub module: Module<'c>,
    pub machine: &'p TargetMachine,
    pub ir: &'p midend::Module,
    pub options: Options,
    pub optimisations: &'p Optimisations,
    pub calls: CallGraph,
    pub effects: Effects,
    pub inlining_strings: HashSet<(FuncId, Block)>,
    pub functions: PrimaryMap<FuncId, FunctionValue<'c>>,
    /// A game has this in place of `globals`.
    pub state: Option<State>,
    pub globals: SecondaryMap<GlobalId, Option<PointerValue<'c>>>,
    pub sites: RefCell<Sites>,
    pub scratch_arrays: RefCell<HashMap<(FunctionValue<'c>, usize), PointerValue<'c>>>,
}

impl<'c> Program<'_, 'c> {
    pub fn ty(&self, ty: Type) -> BasicTypeEnum<'c> {
        match ty {
            Type::Bool => self.context.bool_type().into(),
            Type::Float => self.context.f64_type().into(),
            Type::Matrix(..) => self.context.ptr_type(AddressSpace::default()).into(),
            Type::Int | Type::Str | Type::Loose | Type::Object | Type::List | Type::Cells => {
                self.context.i64_type().into()
            }
        }
    }

    /// Gives each thread its own copy of a variable.
    pub fn make_per_thread(&self, global: GlobalValue<'c>) {
        if self.options.is_library {
            global.set_thread_local_mode(Some(ThreadLocalMode::LocalDynamicTLSModel));
        } else if self.options.target != Target::WebAssembly {
            global.set_thread_local_mode(Some(ThreadLocalMode::LocalExecTLSModel));
        }
    }

    /// A variable that no call needs to find as the last one left it.
    pub fn add_scratch(&self, name: &str, initial: impl BasicValue<'c>) -> GlobalValue<'c> {
        let global = self.add_global(name, initial);
        if self.state.is_some() {
            self.make_per_thread(global);
        }
        global
    }

    pub fn add_global(&self, name: &str, initial: impl BasicValue<'c>) -> GlobalValue<'c> {
        let global = self.module.add_global(initial.as_basic_value_enum().get_type(), None, name);
        global.set_initializer(&initial);
        global.set_linkage(Linkage::Internal);
        global
    }

    /// Constant bytes, with a NUL after them.
    pub fn constant_bytes(&self, bytes: &[u8]) -> PointerValue<'c> {
        let global = self.add_global("mrt.bytes", self.context.const_string(bytes, true));
        global.set_linkage(Linkage::Private);
        global.set_constant(true);
        global.set_unnamed_addr(true);
        global.as_pointer_value()
    }

    pub fn attribute(&self, name: &str, value: u64) -> Attribute {
        self.context.create_enum_attribute(Attribute::get_named_enum_kind_id(name), value)
    }

    pub fn add_function(
        &self,
        name: &str,
        ty: FunctionType<'c>,
        linkage: Linkage,
        marks: &[&str],
    ) -> FunctionValue<'c> {
        let function = self.module.add_function(name, ty, Some(linkage));
        for name in marks.iter().chain(&["nounwind"]) {
            function.add_attribute(AttributeLoc::Function, self.attribute(name, 0));
        }
        function
    }
}
