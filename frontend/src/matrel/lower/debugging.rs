//! Tells a debugger of the source's variables.

use std::cell::RefCell;
use std::collections::HashMap;

use midend::{DebugId, DebugVariable, Module, Op, Position, SourceHome, SourceType, SourceTypeId, SourceVariable};

use super::storage::Local;
use super::{Lowering, position, words};
use crate::matrel::checked::{Program, Type, Variable, VariableId};

pub struct Debugging<'a> {
    program: &'a Program,
    types: RefCell<HashMap<Type, SourceTypeId>>,
}

impl<'a> Debugging<'a> {
    pub fn new(program: &'a Program) -> Self {
        Debugging { program, types: RefCell::default() }
    }

    pub fn describe(&self, module: &mut Module, name: &str, ty: Type, home: SourceHome) {
        let ty = self.source_type(module, ty);
        module.source_variables.variables.push(SourceVariable { name: name.to_owned(), ty, home });
    }

    fn source_type(&self, module: &mut Module, ty: Type) -> SourceTypeId {
        if let Some(&known) = self.types.borrow().get(&ty) {
            return known;
        }
        let name = ty.name(&self.program.records);
        let described = if let Some(fields) = words::fields(self.program, ty) {
            let described = fields.into_iter().map(|(field, ty)| (field.to_owned(), self.source_type(module, ty)));
            SourceType::Record(name, described.collect())
        } else if ty.is_list() {
            SourceType::List(name, self.source_type(module, words::element_of(ty)))
        } else if ty == Type::Cells {
            SourceType::Set
        } else {
            SourceType::Word(words::types(self.program, ty)[0])
        };
        *self.types.borrow_mut().entry(ty).or_insert(module.source_variables.types.push(described))
    }
}

impl Lowering<'_> {
    /// The type of each of its words, and what to note it as.
    pub(super) fn describe_local(
        &mut self,
        variable: &Variable,
        is_parameter: bool,
    ) -> Vec<(midend::Type, Option<DebugId>)> {
        let (shared, id) = (self.shared, self.builder.id());
        let first = SourceHome::Local(id, self.builder.function().debug_variables.next_key());
        shared.debug.iter().for_each(|debug| debug.describe(self.builder.module, &variable.name, variable.ty, first));
        let scope = [variable.name_span.start, variable.scope_end].map(|offset| position(shared.source, offset));
        let describe = |(name, ty)| {
            let described = DebugVariable { name, ty, is_parameter, scope };
            (ty, shared.debug.is_some().then(|| self.builder.function().debug_variables.push(described)))
        };
        words::named(shared.program, &variable.name, variable.ty).into_iter().map(describe).collect()
    }

    /// Says where a local matrix is, if the variable is one.
    pub(super) fn note_matrix(&mut self, variable: VariableId) {
        if let VariableId::Local(index) = variable
            && let Local::Matrix(matrix, Some(debug)) = self.locals[index]
        {
            self.builder.inst(Op::Note(debug), &[matrix]);
        }
    }

    /// A value is freed after its last use. So this uses those of the variables that are in scope at an offset.
    pub(super) fn keep_for_debugger(&mut self, offset: usize) {
        if self.shared.debug.is_none() {
            return;
        }
        let (here, at) = (position(self.shared.source, offset), self.builder.position());
        self.builder.at(Position::default());
        for local in &self.locals {
            let Local::Words(words) = local else { continue };
            for (word, debug) in words.iter().filter_map(|&(word, debug)| Some((word, debug?))) {
                let described = &self.builder.function().debug_variables[debug];
                if described.ty.is_counted() && (described.scope[0]..=described.scope[1]).contains(&here) {
                    let value = self.builder.get(word);
                    self.builder.inst(Op::Note(debug), &[value]);
                }
            }
        }
        self.builder.at(at);
    }
}
