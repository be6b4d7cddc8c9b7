//! The source's variables as a debugger shows them, each made of several of the IR's. They hold only at `-O0`.

use cranelift_entity::PrimaryMap;

use super::{DebugId, FuncId, GlobalId, SourceTypeId, Type};

#[derive(Clone, Debug, Default)]
pub struct SourceVariables {
    pub types: PrimaryMap<SourceTypeId, SourceType>,
    pub variables: Vec<SourceVariable>,
}

#[derive(Clone, Debug)]
pub struct SourceVariable {
    pub name: String,
    pub ty: SourceTypeId,
    /// Of its first word. The others have the numbers that follow.
    pub home: SourceHome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SourceHome {
    Global(GlobalId),
    Local(FuncId, DebugId),
}

#[derive(Clone, Debug)]
pub enum SourceType {
    Word(Type),
    /// The words of each field in turn.
    Record(String, Vec<(String, SourceTypeId)>),
    /// Its items and its length.
    List(String, SourceTypeId),
    /// Its cells, and its board's rows and columns.
    Set,
}

impl SourceVariables {
    pub fn words(&self, ty: SourceTypeId) -> Vec<Type> {
        match &self.types[ty] {
            &SourceType::Word(word) => vec![word],
            SourceType::Record(_, fields) => fields.iter().flat_map(|&(_, field)| self.words(field)).collect(),
            SourceType::List(..) => vec![Type::List, Type::Int],
            SourceType::Set => vec![Type::Cells, Type::Int, Type::Int],
        }
    }
}
