//! A terse layer over inkwell's builder: integer instructions, structured control flow and helper functions.

use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::builder::{Builder, BuilderError};
use inkwell::intrinsics::Intrinsic;
use inkwell::llvm_sys::core::LLVMBuildFreeze;
use inkwell::module::Linkage;
use inkwell::types::{BasicMetadataTypeEnum, BasicType, BasicTypeEnum, FunctionType, IntType};
use inkwell::values::{AsValueRef, BasicMetadataValueEnum, BasicValueEnum, FunctionValue, InstructionOpcode, IntValue};

use crate::program::Program;

pub type Int<'c> = IntValue<'c>;

pub trait Built<T> {
    /// The builder fails only when it has no position or is given the wrong types.
    fn built(self) -> T;
}

impl<T> Built<T> for Result<T, BuilderError> {
    #[track_caller]
    fn built(self) -> T {
        self.expect("a well-formed LLVM instruction")
    }
}

#[derive(Clone, Copy)]
pub enum Expect {
    Either,
    True,
    False,
}

/// Writes into one LLVM function.
pub struct Emitter<'p, 'c> {
    pub program: &'p Program<'p, 'c>,
    pub builder: Builder<'c>,
    pub function: FunctionValue<'c>,
}

macro_rules! binary {
    ($($name:ident $opcode:ident),*) => {$(
        pub fn $name(&self, a: Int<'c>, b: Int<'c>) -> Int<'c> {
            self.builder.build_binop(InstructionOpcode::$opcode, a, b, "").built().into_int_value()
        }
    )*};
}

macro_rules! comparison {
    ($($name:ident $predicate:ident),*) => {$(
        pub fn $name(&self, a: Int<'c>, b: Int<'c>) -> Int<'c> {
            self.builder.build_int_compare(IntPredicate::$predicate, a, b, "").built()
        }
    )*};
}

impl<'p, 'c> Emitter<'p, 'c> {
    pub fn new(program: &'p Program<'p, 'c>, function: FunctionValue<'c>) -> Self {
        let builder = program.context.create_builder();
        builder.position_at_end(program.context.append_basic_block(function, "entry"));
        Emitter { program, builder, function }
    }

    binary!(add Add, sub Sub, mul Mul, udiv UDiv, urem URem, sdiv SDiv, srem SRem);
    binary!(and And, or Or, xor Xor, shl Shl, lshr LShr, ashr AShr);
    comparison!(eq EQ, ne NE, lt SLT, le SLE, below ULT);

    pub fn bits(&self, width: u64) -> IntType<'c> {
        let context = self.program.context;
        match width {
            1 => context.bool_type(),
            8 => context.i8_type(),
            16 => context.i16_type(),
            32 => context.i32_type(),
            _ => context.i64_type(),
        }
    }

    pub fn word(&self) -> IntType<'c> {
        self.bits(64)
    }

    pub fn int(&self, int: i64) -> Int<'c> {
        self.word().const_int(int as u64, false)
    }

    pub fn truth(&self, truth: bool) -> Int<'c> {
        self.bits(1).const_int(truth.into(), false)
    }

    pub fn not(&self, value: Int<'c>) -> Int<'c> {
        self.builder.build_not(value, "").built()
    }

    pub fn nonzero(&self, value: Int<'c>) -> Int<'c> {
        self.ne(value, value.get_type().const_zero())
    }

    pub fn select(&self, condition: Int<'c>, yes: Int<'c>, no: Int<'c>) -> Int<'c> {
        self.builder.build_select(condition, yes, no, "").built().into_int_value()
    }

    pub fn resize(&self, value: Int<'c>, to: IntType<'c>, signed: bool) -> Int<'c> {
        self.builder.build_int_cast_sign_flag(value, to, signed, "").built()
    }

    /// The same value, as the result of an instruction of its own.
    pub fn freeze(&self, value: BasicValueEnum<'c>) -> BasicValueEnum<'c> {
        // SAFETY: the builder is positioned, the value is of its context, and the result has the value's type.
        unsafe { BasicValueEnum::new(LLVMBuildFreeze(self.builder.as_mut_ptr(), value.as_value_ref(), c"".as_ptr())) }
    }

    /// Extends with zeros to 64 bits.
    pub fn widen(&self, value: Int<'c>) -> Int<'c> {
        self.resize(value, self.word(), false)
    }

    /// An intrinsic whose type is that of its first operand.
    pub fn intrinsic(&self, name: &str, args: &[Int<'c>]) -> BasicValueEnum<'c> {
        let declaration = Intrinsic::find(name)
            .and_then(|intrinsic| intrinsic.get_declaration(&self.program.module, &[args[0].get_type().into()]));
        let args: Vec<BasicValueEnum> = args.iter().map(|&arg| arg.into()).collect();
        self.call(declaration.expect("an intrinsic that LLVM has"), &args).expect("an intrinsic with a result")
    }

    pub fn unsigned_min(&self, a: Int<'c>, b: Int<'c>) -> Int<'c> {
        self.intrinsic("llvm.umin", &[a, b]).into_int_value()
    }

    /// Of a value that is not 0.
    pub fn trailing_zeros(&self, value: Int<'c>) -> Int<'c> {
        self.intrinsic("llvm.cttz", &[value, self.truth(true)]).into_int_value()
    }

    /// Of a value that is not 0.
    pub fn count_ones(&self, value: Int<'c>) -> Int<'c> {
        self.intrinsic("llvm.ctpop", &[value]).into_int_value()
    }

    /// To the left, by `count` modulo 64.
    pub fn rotate(&self, value: Int<'c>, count: Int<'c>) -> Int<'c> {
        self.intrinsic("llvm.fshl", &[value, value, count]).into_int_value()
    }

    /// A shift count that is valid whatever `count` is. Processors mask it anyway.
    pub fn modulo_64(&self, count: Int<'c>) -> Int<'c> {
        self.and(count, self.int(63))
    }

    pub fn call(&self, callee: FunctionValue<'c>, args: &[BasicValueEnum<'c>]) -> Option<BasicValueEnum<'c>> {
        let args: Vec<BasicMetadataValueEnum> = args.iter().map(|&arg| arg.into()).collect();
        let call = self.builder.build_call(callee, &args, "").built();
        call.set_call_convention(callee.get_call_conventions());
        call.try_as_basic_value().basic()
    }

    pub fn block(&self, name: &str) -> BasicBlock<'c> {
        self.program.context.insert_basic_block_after(self.current_block(), name)
    }

    pub fn current_block(&self) -> BasicBlock<'c> {
        self.builder.get_insert_block().expect("a positioned builder")
    }

    pub fn jump(&self, to: BasicBlock<'c>) {
        self.builder.build_unconditional_branch(to).built();
    }

    pub fn branch(&self, condition: Int<'c>, expect: Expect, yes: BasicBlock<'c>, no: BasicBlock<'c>) {
        let branch = self.builder.build_conditional_branch(condition, yes, no).built();
        let weights = match expect {
            Expect::Either => return,
            Expect::True => [2000, 1],
            Expect::False => [1, 2000],
        };
        let context = self.program.context;
        let [yes, no] = weights.map(|weight| self.bits(32).const_int(weight, false).into());
        let profile = context.metadata_node(&[context.metadata_string("branch_weights").into(), yes, no]);
        branch.set_metadata(profile, context.get_kind_id("prof")).expect("a metadata node");
    }

    pub fn when(&self, condition: Int<'c>, expect: Expect, then: impl FnOnce()) {
        self.either(condition, expect, then, || {});
    }

    /// `if` and `else`. Gives what each arm gave, with the block where it ended.
    pub fn either<T>(
        &self,
        condition: Int<'c>,
        expect: Expect,
        then: impl FnOnce() -> T,
        otherwise: impl FnOnce() -> T,
    ) -> [(T, BasicBlock<'c>); 2] {
        let (done, no, yes) = (self.block("done"), self.block("else"), self.block("then"));
        self.branch(condition, expect, yes, no);
        self.builder.position_at_end(yes);
        let first = (then(), self.current_block());
        self.jump(done);
        self.builder.position_at_end(no);
        let second = (otherwise(), self.current_block());
        self.jump(done);
        self.builder.position_at_end(done);
        [first, second]
    }

    /// `if` and `else` as an expression. A constant condition writes only its own arm.
    pub fn choose(
        &self,
        condition: Int<'c>,
        expect: Expect,
        then: impl FnOnce() -> Int<'c>,
        otherwise: impl FnOnce() -> Int<'c>,
    ) -> Int<'c> {
        if let Some(known) = condition.get_zero_extended_constant() {
            return if known != 0 { then() } else { otherwise() };
        }
        let [(yes, from_yes), (no, from_no)] = self.either(condition, expect, then, otherwise);
        let phi = self.builder.build_phi(yes.get_type(), "").built();
        phi.add_incoming(&[(&yes, from_yes), (&no, from_no)]);
        phi.as_basic_value().into_int_value()
    }

    /// A `while` loop over `N` values.
    pub fn repeat<const N: usize>(
        &self,
        initial: [Int<'c>; N],
        test: impl FnOnce([Int<'c>; N]) -> Int<'c>,
        body: impl FnOnce([Int<'c>; N]) -> [Int<'c>; N],
    ) -> [Int<'c>; N] {
        let before = self.current_block();
        let (done, inside, head) = (self.block("done"), self.block("body"), self.block("loop"));
        self.jump(head);
        self.builder.position_at_end(head);
        let phis = initial.map(|value| self.builder.build_phi(value.get_type(), "").built());
        let state = phis.map(|phi| phi.as_basic_value().into_int_value());
        self.branch(test(state), Expect::Either, inside, done);
        self.builder.position_at_end(inside);
        for ((phi, first), next) in phis.iter().zip(initial).zip(body(state)) {
            phi.add_incoming(&[(&first, before), (&next, self.current_block())]);
        }
        self.jump(head);
        self.builder.position_at_end(done);
        state
    }

    /// Runs `body` for each number from 0 up to `count`.
    pub fn for_each(&self, count: Int<'c>, body: impl FnOnce(Int<'c>)) {
        if count.get_zero_extended_constant() == Some(1) {
            return body(self.int(0));
        }
        let step = |[number]: [Int<'c>; 1]| {
            body(number);
            [self.add(number, self.int(1))]
        };
        self.repeat([self.int(0)], |[number]| self.lt(number, count), step);
    }

    /// The type of a function that takes values like `args`.
    pub fn signature(&self, args: &[BasicValueEnum<'c>], result: Option<BasicTypeEnum<'c>>) -> FunctionType<'c> {
        let params: Vec<BasicMetadataTypeEnum> = args.iter().map(|arg| arg.get_type().into()).collect();
        result.map_or(self.program.context.void_type().fn_type(&params, false), |result| result.fn_type(&params, false))
    }

    /// Calls a function of ours, which `body` writes the first time that its name is used.
    pub fn helper(
        &self,
        name: &str,
        attributes: &[&str],
        args: &[BasicValueEnum<'c>],
        result: Option<IntType<'c>>,
        body: impl FnOnce(&Emitter<'p, 'c>, &[BasicValueEnum<'c>]) -> Option<Int<'c>>,
    ) -> Option<Int<'c>> {
        let name = format!("mrt.{name}");
        let function = self.program.module.get_function(&name).unwrap_or_else(|| {
            let signature = self.signature(args, result.map(Into::into));
            let function = self.program.add_function(&name, signature, Linkage::Internal, attributes);
            let inner = Emitter::new(self.program, function);
            let value = body(&inner, &function.get_params());
            inner.builder.build_return(value.as_ref().map(|value| value as _)).built();
            function
        });
        self.call(function, args).map(BasicValueEnum::into_int_value)
    }
}
