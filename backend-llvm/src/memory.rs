//! Loads and stores, each marked with the kind of memory that it touches, so that LLVM knows which cannot overlap.

use inkwell::types::{BasicType, PointerType};
use inkwell::values::{BasicValue, BasicValueEnum, InstructionValue, MetadataValue, PointerValue};
use inkwell::{AddressSpace, GlobalVisibility};
use midend::ItemId;
use midend::analysis::MatrixSet;

use crate::emitter::{Built, Emitter, Int};

pub type Pointer<'c> = PointerValue<'c>;

#[derive(Clone, Copy, Debug)]
pub enum Memory {
    Globals,
    /// Sizes and addresses of matrices.
    Headers,
    /// A matrix's mark that its cells may own references.
    Marks,
    Cells(MatrixSet),
    /// Counted strings and objects, and the runtime's unused blocks. It takes in the next three kinds, so that no use of a
    /// block moves past the store that frees it or takes it again.
    Heap,
    /// The first word of a list's block, and the rest of its header.
    References,
    Lists,
    /// One field of what lists hold.
    Items(ItemId, usize),
    /// Arguments and results of the runtime's functions.
    Scratch,
}

impl<'c> Emitter<'_, 'c> {
    pub fn pointer_type(&self) -> PointerType<'c> {
        self.program.context.ptr_type(AddressSpace::default())
    }

    pub fn load<T: BasicType<'c>>(&self, ty: T, from: Pointer<'c>, memory: Memory) -> BasicValueEnum<'c> {
        let value = self.builder.build_load(ty, from, "").built();
        self.mark(value.as_instruction_value().expect("a load"), memory);
        value
    }

    pub fn load_unaligned<T: BasicType<'c>>(&self, ty: T, from: Pointer<'c>, memory: Memory) -> BasicValueEnum<'c> {
        let value = self.load(ty, from, memory);
        value.as_instruction_value().expect("a load").set_alignment(1).expect("a power of two");
        value
    }

    pub fn load_word(&self, from: Pointer<'c>, memory: Memory) -> Int<'c> {
        self.load(self.word(), from, memory).into_int_value()
    }

    /// From memory that does not change while the program runs.
    pub fn load_fixed<T: BasicType<'c>>(&self, ty: T, from: Pointer<'c>) -> BasicValueEnum<'c> {
        let (context, value) = (self.program.context, self.builder.build_load(ty, from, "").built());
        let load = value.as_instruction_value().expect("a load");
        load.set_metadata(context.metadata_node(&[]), context.get_kind_id("invariant.load")).expect("a metadata node");
        value
    }

    /// The address of one of the runtime's variables or tables.
    pub fn runtime_data(&self, name: &str) -> Pointer<'c> {
        let module = &self.program.module;
        let global = module.get_global(name).unwrap_or_else(|| {
            let global = module.add_global(self.word().array_type(0), None, name);
            global.set_visibility(GlobalVisibility::Hidden);
            global
        });
        global.as_pointer_value()
    }

    /// The same for a variable that is `MRT_PER_THREAD`.
    pub fn per_thread_data(&self, name: &str) -> Pointer<'c> {
        let address = self.runtime_data(name);
        self.program.make_per_thread(self.program.module.get_global(name).expect("a declared variable"));
        address
    }

    pub fn store(&self, value: impl BasicValue<'c>, to: Pointer<'c>, memory: Memory) {
        self.mark(self.builder.build_store(to, value).built(), memory);
    }

    pub fn mark(&self, access: InstructionValue<'c>, memory: Memory) {
        let context = self.program.context;
        let root = context.metadata_node(&[context.metadata_string("matrelc").into()]);
        let name = match memory {
            Memory::Cells(set) => format!("cells of {set}"),
            Memory::Items(item, field) => format!("field {field} of {item}"),
            other => format!("{other:?}").to_lowercase(),
        };
        let offset = self.int(0);
        let within = |whole: MetadataValue<'c>, name: &str| {
            context.metadata_node(&[context.metadata_string(name).into(), whole.into(), offset.into()])
        };
        let is_of_list = matches!(memory, Memory::References | Memory::Lists | Memory::Items(..));
        let kind = within(if is_of_list { within(root, "heap") } else { root }, &name);
        let tag = context.metadata_node(&[kind.into(), kind.into(), offset.into()]);
        access.set_metadata(tag, context.get_kind_id("tbaa")).expect("a metadata node");
    }

    /// The address `index` items from `base`. It may lie outside the allocation, as an empty region's does.
    pub fn offset<T: BasicType<'c>>(&self, item: T, base: Pointer<'c>, index: Int<'c>) -> Pointer<'c> {
        // SAFETY: one index into a sized type is always a valid instruction.
        unsafe { self.builder.build_gep(item, base, &[index], "").built() }
    }

    /// The same for an address that is inside the allocation.
    pub fn element<T: BasicType<'c>>(&self, item: T, base: Pointer<'c>, index: Int<'c>) -> Pointer<'c> {
        // SAFETY: as for `offset`.
        unsafe { self.builder.build_in_bounds_gep(item, base, &[index], "").built() }
    }

    /// Stack memory for the whole call. It is allocated in the entry block, so a loop does not grow the stack.
    pub fn stack_words(&self, count: u64, name: &str) -> Pointer<'c> {
        let builder = self.program.context.create_builder();
        let entry = self.function.get_first_basic_block().expect("an entry block");
        match entry.get_first_instruction() {
            Some(first) => builder.position_before(&first),
            None => builder.position_at_end(entry),
        }
        builder.build_alloca(self.word().array_type(count as u32), name).built()
    }

    /// The words in an array, for the runtime to read at once. All arrays of one length share their memory.
    pub fn array_of(&self, words: &[Int<'c>]) -> Pointer<'c> {
        let key = (self.function, words.len());
        let mut arrays = self.program.scratch_arrays.borrow_mut();
        let array = *arrays.entry(key).or_insert_with(|| self.stack_words(words.len().max(1) as u64, "words"));
        for (index, &word) in words.iter().enumerate() {
            self.store(word, self.element(self.word(), array, self.int(index as i64)), Memory::Scratch);
        }
        array
    }

    pub fn set_bytes(&self, start: Pointer<'c>, byte: Int<'c>, count: Int<'c>) {
        self.builder.build_memset(start, 1, self.resize(byte, self.bits(8), false), count).built();
    }
}
