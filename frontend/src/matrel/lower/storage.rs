//! Where variables live.

use std::ops::Range;

use midend::{Builder, DebugId, GlobalId, Module, Op, Position, Value};

use super::Lowering;
use super::words::{self, Words};
use crate::matrel::checked::{Type, Variable, VariableId};

pub enum Global {
    Words(Vec<GlobalId>),
    Matrix(GlobalId),
}

pub enum Local {
    Words(Vec<(midend::Variable, Option<DebugId>)>),
    Matrix(Value, Option<DebugId>),
}

impl Global {
    pub fn declare(module: &mut Module, words: Vec<(String, midend::Type)>, at: Position) -> Global {
        let ids: Vec<_> = words.iter().map(|(name, ty)| module.declare_global(name, *ty, at)).collect();
        if words[0].1.is_matrix() { Global::Matrix(ids[0]) } else { Global::Words(ids) }
    }

    pub fn read(&self, builder: &mut Builder, words: Range<usize>) -> Words {
        match self {
            Global::Words(ids) => ids[words].iter().map(|&id| builder.op(Op::LoadGlobal(id), &[])).collect(),
            Global::Matrix(id) => Words::from_elem(builder.global_matrix(*id), 1),
        }
    }

    pub fn ids(&self) -> &[GlobalId] {
        let Global::Words(ids) = self else { unreachable!("a matrix has no words") };
        ids
    }

    fn write(&self, builder: &mut Builder, first: usize, values: &[Value]) {
        for (&id, &value) in self.ids()[first..].iter().zip(values) {
            builder.inst(Op::StoreGlobal(id), &[value]);
        }
    }
}

impl Lowering<'_> {
    pub(super) fn store_constants(&mut self) {
        for (constant, global) in self.shared.program.constants.iter().zip(&self.shared.constants) {
            self.at(constant.name_span);
            let words = self.words(&constant.value);
            global.write(&mut self.builder, 0, &words);
        }
    }

    pub(super) fn declare_locals(&mut self, variables: &[Variable], parameter_count: usize) {
        self.locals.clear();
        self.local_types = variables.iter().map(|variable| variable.ty).collect();
        let mut incoming = self.builder.params().into_iter();
        for (index, variable) in variables.iter().enumerate() {
            let is_parameter = index < parameter_count;
            let passed: Words =
                incoming.by_ref().take(if is_parameter { self.width(variable.ty) } else { 0 }).collect();
            let noted = self.describe_local(variable, is_parameter);
            let local = match (variable.ty, passed.first()) {
                (Type::Matrix(_), Some(&matrix)) => Local::Matrix(matrix, noted[0].1),
                (Type::Matrix(content), None) => Local::Matrix(
                    self.at(variable.name_span).local_matrix(&variable.name, words::element(content)),
                    noted[0].1,
                ),
                _ => Local::Words(noted.into_iter().map(|(ty, debug)| (self.builder.variable(ty), debug)).collect()),
            };
            self.locals.push(local);
            match variable.ty {
                _ if !is_parameter => {}
                Type::Matrix(_) => self.note_matrix(VariableId::Local(index)),
                _ => self.write_words(VariableId::Local(index), 0, &passed),
            }
        }
    }

    /// Some of a variable's words, or the reference to a matrix variable.
    pub(super) fn read_words(&mut self, variable: VariableId, words: Range<usize>) -> Words {
        match variable {
            VariableId::Global(index) => self.shared.globals[index].read(&mut self.builder, words),
            VariableId::Local(index) => match &self.locals[index] {
                Local::Words(all) => all[words].iter().map(|&(word, _)| self.builder.get(word)).collect(),
                Local::Matrix(matrix, _) => Words::from_elem(*matrix, 1),
            },
        }
    }

    pub(super) fn read_word(&mut self, variable: VariableId, word: usize) -> Value {
        self.read_words(variable, word..word + 1)[0]
    }

    /// A list's items, which the variable lets go of until they are written back, so that they can change in place.
    pub(super) fn take_word(&mut self, variable: VariableId, word: usize) -> Value {
        match variable {
            VariableId::Global(index) => self.builder.op(Op::TakeGlobal(self.shared.globals[index].ids()[word]), &[]),
            VariableId::Local(_) => self.read_word(variable, word),
        }
    }

    /// Stores in a variable that is no matrix, from its word number `first` on.
    pub(super) fn write_words(&mut self, variable: VariableId, first: usize, values: &[Value]) {
        match variable {
            VariableId::Global(index) => self.shared.globals[index].write(&mut self.builder, first, values),
            VariableId::Local(index) => {
                let Local::Words(words) = &self.locals[index] else { unreachable!("a matrix has no words") };
                for (&(word, debug), &value) in words[first..].iter().zip(values) {
                    self.builder.set(word, value);
                    if let Some(debug) = debug {
                        self.builder.inst(Op::Note(debug), &[value]);
                    }
                }
            }
        }
    }
}
