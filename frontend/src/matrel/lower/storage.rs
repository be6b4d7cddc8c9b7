//! Where variables live.

use midend::{DebugId, DebugVariable, Element, GlobalId, Module, Op, Value};

use super::{Lowering, Words, position, word_types};
use crate::Source;
use crate::matrel::checked::{Type, Variable, VariableId};

pub enum Global {
    Words(Vec<GlobalId>),
    Matrix(GlobalId),
}

pub enum Local {
    Words(Vec<(midend::Variable, Option<DebugId>)>),
    Matrix(Value),
}

/// The name and type of each word of a variable.
fn words_of(variable: &Variable) -> impl Iterator<Item = (String, midend::Type)> {
    let suffixes: &[&str] = if variable.ty == Type::Cell { &["_row", "_column"] } else { &[""] };
    suffixes.iter().map(|suffix| format!("{}{suffix}", variable.name)).zip(word_types(variable.ty))
}

impl Global {
    pub fn declare(module: &mut Module, source: &Source, variable: &Variable) -> Global {
        let at = position(source, variable.name_span.start);
        let ids: Vec<_> = words_of(variable).map(|(name, ty)| module.declare_global(&name, ty, at)).collect();
        if variable.ty.is_matrix() { Global::Matrix(ids[0]) } else { Global::Words(ids) }
    }
}

impl Lowering<'_> {
    pub(super) fn declare_locals(&mut self, variables: &[Variable], parameter_count: usize) {
        let mut incoming = self.builder.params().into_iter();
        for (index, variable) in variables.iter().enumerate() {
            let is_parameter = index < parameter_count;
            let passed: Words =
                incoming.by_ref().take(if is_parameter { word_types(variable.ty).len() } else { 0 }).collect();
            let local = match (variable.ty, passed.first()) {
                (Type::Matrix(_), Some(&matrix)) => Local::Matrix(matrix),
                (Type::Matrix(_), None) => {
                    Local::Matrix(self.at(variable.name_span).local_matrix(&variable.name, Element::Str))
                }
                _ => self.declare_words(variable, is_parameter),
            };
            self.locals.push(local);
            if is_parameter && !variable.ty.is_matrix() {
                self.write_words(VariableId::Local(index), 0, &passed);
            }
        }
    }

    fn declare_words(&mut self, variable: &Variable, is_parameter: bool) -> Local {
        let scope = [variable.name_span.start, variable.scope_end].map(|offset| position(self.shared.source, offset));
        let declare = |(name, ty)| {
            let described = DebugVariable { name, ty, is_parameter, scope };
            let debug = self.shared.debug.then(|| self.builder.function().debug_variables.push(described));
            (self.builder.variable(ty), debug)
        };
        Local::Words(words_of(variable).map(declare).collect())
    }

    /// A variable's value, or the reference to a matrix variable.
    pub(super) fn read(&mut self, variable: VariableId) -> Words {
        let builder = &mut self.builder;
        match variable {
            VariableId::Global(index) => match &self.shared.globals[index] {
                Global::Words(ids) => ids.iter().map(|&id| builder.op(Op::LoadGlobal(id), &[])).collect(),
                Global::Matrix(id) => vec![builder.global_matrix(*id)],
            },
            VariableId::Local(index) => match &self.locals[index] {
                Local::Words(words) => words.iter().map(|&(word, _)| builder.get(word)).collect(),
                Local::Matrix(matrix) => vec![*matrix],
            },
        }
    }

    /// Stores in a variable that is no matrix, from its word number `first` on.
    pub(super) fn write_words(&mut self, variable: VariableId, first: usize, values: &[Value]) {
        match variable {
            VariableId::Global(index) => {
                let Global::Words(ids) = &self.shared.globals[index] else { unreachable!("a matrix has no words") };
                for (&id, &value) in ids[first..].iter().zip(values) {
                    self.builder.inst(Op::StoreGlobal(id), &[value]);
                }
            }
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
