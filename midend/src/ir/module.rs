//! A whole program.

use cranelift_entity::{EntityRef, PrimaryMap};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{
    Constant, ExternId, Field, FuncId, Function, GlobalId, ItemId, MessageId, Position, Range, Root, SourceVariables,
    Strings, Trail, Type, Value,
};

#[derive(Clone, Debug)]
pub struct Module {
    pub files: Files,
    /// Function 0 is the entry: it takes nothing, returns the exit status, and is never called.
    pub functions: PrimaryMap<FuncId, Function>,
    pub globals: PrimaryMap<GlobalId, Global>,
    pub externs: PrimaryMap<ExternId, Extern>,
    pub strings: Strings,
    /// Data for the runtime, such as images, which it finds by number.
    pub blobs: Vec<Vec<u8>>,
    /// Whether a recursion that never returns may run for ever, instead of running out of stack.
    pub endless_recursion_loops: bool,
    /// For a game: the runtime's function that runs the entry and the [roots](Root), on any number of states.
    pub driver: Option<String>,
    pub trail: Trail,
    pub source_variables: SourceVariables,
    messages: IndexSet<String>,
    items: IndexSet<Vec<Field>>,
    name_uses: FxHashMap<String, u32>,
}

/// The names that run-time errors show.
#[derive(Clone, Debug)]
pub struct Files {
    pub first: String,
    /// Each further file, with how many lines those before it have.
    pub imports: Vec<(String, u32)>,
}

impl Files {
    /// The name of a position's file, and its line there.
    pub fn locate(&self, at: Position) -> (&str, u32) {
        let import = self.imports.iter().rfind(|&&(_, lines_before)| lines_before < at.line);
        import.map_or((&self.first, at.line), |(name, lines_before)| (name, at.line - lines_before))
    }
}

/// Starts as 0, false, the empty string, the empty list or a matrix of size 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Global {
    pub name: String,
    pub ty: Type,
    pub at: Position,
}

/// A function of the runtime. It may read the matrices that it is given, and touches nothing else of the program's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extern {
    pub name: String,
    pub params: Vec<Type>,
    pub results: Vec<Type>,
    /// The optional part of the runtime that holds it.
    pub library: Option<String>,
}

impl Module {
    /// A module whose entry function is declared and has no body yet.
    pub fn new(source_name: &str) -> Module {
        let mut module = Module::without_entry(source_name);
        module.declare_function("top.level", &[], &[Type::Int], (1, 1).into());
        module
    }

    pub(crate) fn without_entry(source_name: &str) -> Module {
        Module {
            files: Files { first: source_name.to_owned(), imports: Vec::new() },
            functions: PrimaryMap::new(),
            globals: PrimaryMap::new(),
            externs: PrimaryMap::new(),
            strings: Strings::default(),
            blobs: Vec::new(),
            endless_recursion_loops: false,
            driver: None,
            trail: Trail::default(),
            source_variables: SourceVariables::default(),
            messages: IndexSet::new(),
            items: IndexSet::new(),
            name_uses: FxHashMap::default(),
        }
    }

    pub fn entry(&self) -> FuncId {
        FuncId::new(0)
    }

    pub fn declare_function(&mut self, name: &str, params: &[Type], results: &[Type], at: Position) -> FuncId {
        let name = self.unique_name(name);
        self.functions.push(Function::new(name, params, results, at))
    }

    /// The runtime knows it as `mrt_root_NAME`.
    pub fn declare_root(&mut self, name: &str, root: Root, params: usize, at: Position) -> FuncId {
        let id = self.declare_function(&format!("root.{name}"), &vec![Type::Int; params], &[Type::Int], at);
        self.functions[id].root = Some(root);
        id
    }

    pub fn roots(&self) -> impl Iterator<Item = FuncId> {
        self.functions.iter().filter(|(_, function)| function.root.is_some()).map(|(id, _)| id)
    }

    pub fn declare_global(&mut self, name: &str, ty: Type, at: Position) -> GlobalId {
        let name = self.unique_name(name);
        self.globals.push(Global { name, ty, at })
    }

    /// Declaring a name again gives the first declaration.
    pub fn declare_extern(&mut self, name: &str, params: &[Type], results: &[Type], library: Option<&str>) -> ExternId {
        let known = self.externs.iter().find(|(_, known)| known.name == name).map(|(id, _)| id);
        known.unwrap_or_else(|| {
            let (name, library) = (name.to_owned(), library.map(str::to_owned));
            self.externs.push(Extern { name, params: params.to_vec(), results: results.to_vec(), library })
        })
    }

    /// `name`, or `name.2` and so on if a function or global has it.
    pub(crate) fn unique_name(&mut self, name: &str) -> String {
        let uses = self.name_uses.entry(name.to_owned()).or_default();
        *uses += 1;
        match *uses {
            1 => name.to_owned(),
            number => self.unique_name(&format!("{name}.{number}")),
        }
    }

    /// The item that can hold any values of these types.
    pub fn declare_item(&mut self, types: &[Type]) -> ItemId {
        self.intern_item(types.iter().map(|&ty| Field::general(ty)).collect())
    }

    pub(crate) fn intern_item(&mut self, fields: Vec<Field>) -> ItemId {
        ItemId::new(self.items.insert_full(fields).0)
    }

    /// An item that was not declared has none.
    pub fn fields(&self, item: ItemId) -> &[Field] {
        self.items.get_index(item.index()).map_or(&[], Vec::as_slice)
    }

    /// How many fields each item has, for a pass that cannot borrow the module.
    pub(crate) fn item_widths(&self) -> PrimaryMap<ItemId, usize> {
        self.items.iter().map(Vec::len).collect()
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = &[Field]> {
        self.items.iter().map(Vec::as_slice)
    }

    pub fn intern_message(&mut self, template: &str) -> MessageId {
        MessageId::new(self.messages.insert_full(template.to_owned()).0)
    }

    pub fn message(&self, id: MessageId) -> &str {
        &self.messages[id.index()]
    }

    /// The recorded range of a value, or that of a constant.
    pub fn range(&self, function: &Function, value: Value) -> Range {
        let word = function.as_constant(value).and_then(|constant| match constant {
            Constant::Loose(id) => Some(self.strings.text(id).len() as i64),
            Constant::EmptyList | Constant::NoCells => Some(0),
            _ => self.strings.word_of(constant),
        });
        word.map_or(function.values[value].range, Range::exactly)
    }
}
