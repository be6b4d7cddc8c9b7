//! Matrices as values, and calls.
//!
//! An argument is two words: a code and an object. Code 0 marks the object as a number. Any other code names a matrix,
//! and the object is the record of its captures. One function, `apply`, branches on the code and makes a direct call, so
//! the call graph stays closed, and a code that turns out to be constant needs nothing but constant folding.

use std::collections::HashMap;

use midend::{Builder, FuncId, Module, Op, Type, Value};

use super::usage::{MatrixId, Usage};
use super::{Lowering, services};

/// A number or an unevaluated matrix.
#[derive(Clone, Copy)]
pub struct Operand {
    pub code: Value,
    pub object: Value,
}

impl Operand {
    pub fn number(builder: &mut Builder, object: Value) -> Operand {
        Operand { code: builder.int(0), object }
    }

    pub fn zero(builder: &mut Builder) -> Operand {
        let zero = services::literal(builder, "0");
        Operand::number(builder, zero)
    }

    /// The values that pass this as the argument of `owner`.
    pub fn words(self, usage: &Usage, owner: MatrixId) -> Vec<Value> {
        if usage.may_take_matrix(owner) { vec![self.code, self.object] } else { vec![self.object] }
    }
}

#[derive(Default)]
pub struct Closures {
    apply: Option<FuncId>,
    /// The matrix with code n is at n - 1.
    matrices: Vec<MatrixId>,
    codes: HashMap<MatrixId, usize>,
}

impl Lowering<'_> {
    pub fn call(&self, builder: &mut Builder, id: MatrixId, mut captures: Vec<Value>, argument: Operand) -> Value {
        if self.usage.uses_argument(id) {
            captures.extend(argument.words(self.usage, id));
        }
        builder.op(Op::Call(self.functions[id]), &captures)
    }

    pub fn close_over(&mut self, builder: &mut Builder, id: MatrixId, captures: &[Value]) -> Operand {
        let Closures { matrices, codes, .. } = &mut self.closures;
        let code = *codes.entry(id).or_insert_with(|| {
            matrices.push(id);
            matrices.len()
        });
        let as_object = |&word| if builder.ty(word) == Type::Int { builder.op(Op::IntToObject, &[word]) } else { word };
        let fields: Vec<Value> = captures.iter().map(as_object).collect();
        let object = match fields[..] {
            [] => builder.zero(Type::Object),
            [only] => only,
            _ => builder.op(Op::RecordNew, &fields),
        };
        Operand { code: builder.int(code as i64), object }
    }

    /// Undoes [`Self::close_over`].
    fn open(&self, builder: &mut Builder, id: MatrixId, record: Value) -> Vec<Value> {
        let types: Vec<Type> =
            self.usage.captures(id).flat_map(|owner| self.usage.argument_types(owner)).copied().collect();
        if types.len() == 1 {
            return vec![record];
        }
        let field = |(index, ty)| {
            let index = builder.int(index);
            let field = builder.op(Op::RecordGet, &[record, index]);
            if ty == Type::Int { builder.op(Op::ObjectToInt, &[field]) } else { field }
        };
        (0..).zip(types).map(field).collect()
    }

    /// Calls an operand that is known not to be a number.
    pub fn apply(&mut self, builder: &mut Builder, closure: Operand, argument: Operand) -> Value {
        let at = self.source.line_column(self.usage.matrix(Usage::PROGRAM).span.start).into();
        let params = [Type::Int, Type::Object, Type::Int, Type::Object];
        let declare = || builder.module.declare_function("apply", &params, &[Type::Object], at);
        let apply = *self.closures.apply.get_or_insert_with(declare);
        builder.op(Op::Call(apply), &[closure.code, closure.object, argument.code, argument.object])
    }

    /// Comes last, when every closure has its code.
    pub fn define_apply(&self, module: &mut Module) {
        if let Some(apply) = self.closures.apply {
            let mut builder = Builder::new(module, apply);
            self.dispatch(&mut builder, 1, &self.closures.matrices);
            builder.finish();
        }
    }

    /// A binary search among matrices whose codes count up from `first_code`.
    fn dispatch(&self, builder: &mut Builder, first_code: usize, matrices: &[MatrixId]) {
        let params = builder.params();
        let [closure, argument] = [0, 2].map(|at| Operand { code: params[at], object: params[at + 1] });
        match *matrices {
            [] => {}
            [id] => {
                builder.at(self.source.line_column(self.usage.matrix(id).span.start));
                let captures = self.open(builder, id, closure.object);
                let result = self.call(builder, id, captures, argument);
                builder.ret(&[result]);
            }
            _ => {
                let (low, high) = matrices.split_at(matrices.len() / 2);
                let is_low = builder.op_int(Op::Lt, closure.code, (first_code + low.len()) as i64);
                let [if_low, if_high] = [builder.block(), builder.block()];
                builder.branch(is_low, if_low, if_high);
                builder.switch_to(if_low);
                self.dispatch(builder, first_code, low);
                builder.switch_to(if_high);
                self.dispatch(builder, first_code + low.len(), high);
            }
        }
    }
}
