//! A game's globals, which lie in one block that every function gets as its first parameter. So a process can hold any
//! number of games, on any threads.

use cranelift_entity::SecondaryMap;
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;
use inkwell::values::{BasicValueEnum, FunctionValue};
use midend::analysis::{Access, Effects};
use midend::{Function, GlobalId, Layout, Module, Type};

use crate::emitter::Emitter;
use crate::frames::HEADER_BYTES;
use crate::memory::Pointer;
use crate::program::Program;

const WORD_BYTES: u64 = 8;

/// The kinds of `mrt_owner`.
#[derive(Clone, Copy)]
enum Owner {
    Word,
    List,
    Matrix,
}

/// `mrt_state_layout`. The globals that a root can change come first, so that a search copies only those.
#[derive(Default)]
pub struct State {
    pub offsets: SecondaryMap<GlobalId, u64>,
    bytes: u64,
    changing_bytes: u64,
    owners: Vec<(u64, Owner)>,
}

impl State {
    pub fn of(module: &Module, effects: &Effects) -> Option<State> {
        module.driver.as_ref()?;
        let (mut state, mut changes) = (State::default(), SecondaryMap::<GlobalId, bool>::new());
        module.roots().flat_map(|root| effects.globals(Access::Writes, root)).for_each(|id| changes[id] = true);
        let (changing, fixed): (Vec<_>, Vec<_>) = module.globals.iter().partition(|&(id, _)| changes[id]);
        changing.into_iter().for_each(|(id, global)| state.add(id, global.ty));
        state.changing_bytes = state.bytes;
        fixed.into_iter().for_each(|(id, global)| state.add(id, global.ty));
        Some(state)
    }

    fn add(&mut self, id: GlobalId, ty: Type) {
        let (bytes, owner) = match (ty, ty.layout().and_then(Layout::inline_bytes)) {
            (_, Some(bytes)) => (bytes.next_multiple_of(WORD_BYTES), None),
            (Type::Matrix(..), None) => (HEADER_BYTES, Some(Owner::Matrix)),
            (Type::List, _) => (WORD_BYTES, Some(Owner::List)),
            _ => (WORD_BYTES, ty.is_counted().then_some(Owner::Word)),
        };
        self.offsets[id] = self.bytes;
        self.owners.extend(owner.map(|owner| (self.bytes, owner)));
        self.bytes += bytes;
    }

    /// Lets LLVM keep the globals in registers.
    pub fn describe_parameter(&self, program: &Program, ir: &Function, function: FunctionValue) {
        let say = |name, value| function.add_attribute(AttributeLoc::Param(0), program.attribute(name, value));
        say("align", WORD_BYTES);
        say("dereferenceable", self.bytes.max(1));
        say("noundef", 0);
        // A matrix that is passed may lie in the state.
        if !ir.params().iter().any(|&param| ir.ty(param).is_matrix()) {
            say("noalias", 0);
            say("writable", 0);
        }
    }

    /// Defines `mrt_the_state_layout`.
    pub fn describe(&self, program: &Program) {
        let context = program.context;
        let number = |number: u64| BasicValueEnum::from(context.i64_type().const_int(number, false));
        let entry = context.struct_type(&[context.i64_type().into(), context.i32_type().into()], false);
        let entries = self.owners.iter().map(|&(offset, owner)| {
            entry.const_named_struct(&[number(offset), context.i32_type().const_int(owner as u64, false).into()])
        });
        let owners = program.add_global("mrt.owners", entry.const_array(&entries.collect::<Vec<_>>()));
        owners.set_constant(true);
        let changing = self.owners.iter().filter(|(offset, _)| *offset < self.changing_bytes).count();
        let counts = [self.bytes, self.changing_bytes, self.owners.len() as u64, changing as u64].map(number);
        let fields = [&counts[..], &[owners.as_pointer_value().into()]].concat();
        let layout = program.add_global("mrt_the_state_layout", context.const_struct(&fields, false));
        layout.set_linkage(Linkage::External);
        layout.set_constant(true);
    }
}

impl<'c> Emitter<'_, 'c> {
    /// In a function of a game's.
    pub fn state(&self) -> Option<Pointer<'c>> {
        self.program.state.as_ref().and(self.function.get_first_param()).map(BasicValueEnum::into_pointer_value)
    }

    pub fn global(&self, id: GlobalId) -> Pointer<'c> {
        match self.program.state.as_ref().zip(self.state()) {
            Some((state, base)) => self.element(self.bits(8), base, self.int(state.offsets[id] as i64)),
            None => self.program.globals[id].expect("a declared global"),
        }
    }
}
