//! Floats. No instruction has a flag that lets LLVM fuse or reorder it.

use inkwell::FloatPredicate;
use inkwell::attributes::AttributeLoc;
use inkwell::intrinsics::Intrinsic;
use inkwell::values::{BasicValueEnum, FloatValue, InstructionOpcode};
use midend::{FloatOp, Inst};

use crate::emitter::{Built, Emitter, Int};
use crate::runtime::Touches;
use crate::translator::Translator;

/// LLVM's encoding of `memory(none)`.
const NO_MEMORY: u64 = 0;

impl<'c> Translator<'_, 'c> {
    pub fn float_op(&self, op: FloatOp, inst: &Inst) -> BasicValueEnum<'c> {
        let (emit, builder, ty) = (&self.emit, &self.emit.builder, self.emit.program.context.f64_type());
        let args: Vec<_> = inst.args.iter().map(|&arg| self.value(arg)).collect();
        let float = |index: usize| args[index].into_float_value();
        let binary = |opcode| builder.build_binop(opcode, float(0), float(1), "").built();
        let compare = |predicate| builder.build_float_compare(predicate, float(0), float(1), "").built().into();
        let intrinsic = |name| {
            let declared = Intrinsic::find(name).and_then(|it| it.get_declaration(&emit.program.module, &[ty.into()]));
            emit.call(declared.expect("an intrinsic that LLVM has"), &args).expect("a result")
        };
        let elementary = |name| {
            let declared = emit.declare_runtime(name, Touches::Anything, &args, Some(ty.into()));
            for (name, value) in [("memory", NO_MEMORY), ("willreturn", 0), ("speculatable", 0)] {
                declared.add_attribute(AttributeLoc::Function, emit.program.attribute(name, value));
            }
            emit.call(declared, &args).expect("a result")
        };
        match op {
            FloatOp::Add => binary(InstructionOpcode::FAdd),
            FloatOp::Sub => binary(InstructionOpcode::FSub),
            FloatOp::Mul => binary(InstructionOpcode::FMul),
            FloatOp::Div => binary(InstructionOpcode::FDiv),
            FloatOp::Negate => builder.build_float_neg(float(0), "").built().into(),
            FloatOp::Abs => intrinsic("llvm.fabs"),
            FloatOp::Sqrt => intrinsic("llvm.sqrt"),
            FloatOp::Log => elementary("mrt_log"),
            FloatOp::Exp => elementary("mrt_exp"),
            FloatOp::Eq => compare(FloatPredicate::OEQ),
            FloatOp::Lt => compare(FloatPredicate::OLT),
            FloatOp::Le => compare(FloatPredicate::OLE),
            FloatOp::FromInt => builder.build_signed_int_to_float(args[0].into_int_value(), ty, "").built().into(),
            FloatOp::Truncate => {
                emit.freeze(builder.build_float_to_signed_int(float(0), emit.word(), "").built().into())
            }
            FloatOp::Text => emit.runtime("mrt_string_of_float", Touches::Anything, &args).into(),
        }
    }
}

impl<'c> Emitter<'_, 'c> {
    pub fn float_of_bits(&self, bits: Int<'c>) -> BasicValueEnum<'c> {
        self.builder.build_bit_cast(bits, self.program.context.f64_type(), "").built()
    }

    pub fn bits_of_float(&self, float: FloatValue<'c>) -> Int<'c> {
        self.builder.build_bit_cast(float, self.word(), "").built().into_int_value()
    }
}
