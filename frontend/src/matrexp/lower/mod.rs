//! Turns each matrix into a function of the arguments that it uses, its own and those of the matrices around it.
//!
//! A matrix that is called where it is written is a direct call. One that is passed as an argument becomes a closure.

mod closures;
mod services;
mod steps;
mod usage;

use midend::{Builder, FuncId, Module, Op, Type};

use super::Program;
use super::ast::Notation;
use crate::Source;
use closures::{Closures, Operand};
use usage::{MatrixId, Usage};

pub fn lower(program: &Program, source: &Source) -> Module {
    let mut module = Module::new(source.name());
    module.endless_recursion_loops = true;
    let usage = Usage::of(&program.matrix);
    let declare = |id: MatrixId| {
        let (line, column) = source.line_column(usage.matrix(id).span.start);
        let params: Vec<Type> = usage.parameters(id).flat_map(|owner| usage.argument_types(owner)).copied().collect();
        module.declare_function(&format!("matrix_{line}_{column}"), &params, &[Type::Object], (line, column).into())
    };
    let functions = usage.ids().map(declare).collect();

    let mut lowering = Lowering { source, usage: &usage, functions, closures: Closures::default() };
    lowering.entry(&mut module);
    for id in usage.ids() {
        steps::lower_matrix(&mut lowering, &mut module, id);
    }
    lowering.define_apply(&mut module);
    module
}

/// What the functions of one program share.
struct Lowering<'a> {
    source: &'a Source,
    usage: &'a Usage<'a>,
    /// By [`MatrixId`].
    functions: Vec<FuncId>,
    closures: Closures,
}

impl Lowering<'_> {
    /// Evaluates the program's matrix, and obeys `-o` and `-x`.
    fn entry(&self, module: &mut Module) {
        let entry = module.entry();
        let mut builder = Builder::new(module, entry);
        builder.at(self.source.line_column(self.usage.matrix(Usage::PROGRAM).span.start));
        let (prints_result, exits_with_result) = services::result_flags(&mut builder);
        let zero = Operand::zero(&mut builder);
        let result = self.call(&mut builder, Usage::PROGRAM, vec![], zero);

        let [print, exit] = [builder.block(), builder.block()];
        builder.branch(prints_result, print, exit);
        builder.switch_to(print);
        services::print(&mut builder, Notation::Number, result);
        let line_break = builder.str("\n");
        builder.inst(Op::Write, &[line_break]);
        builder.jump(exit);

        builder.switch_to(exit);
        let remainder = services::remainder(&mut builder, result, 256);
        let choices = [exits_with_result, builder.op_int(Op::And, remainder, 255), builder.int(0)];
        let status = builder.op(Op::Select, &choices);
        builder.ret(&[status]);
        builder.finish();
    }
}
