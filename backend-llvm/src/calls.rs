//! Calls of the program's functions and of its externs, and run-time errors.

use cranelift_entity::EntityRef;
use inkwell::values::BasicValueEnum;
use midend::{ExternId, FuncId, Inst, Level, MessageId, Position, Type, Value};

use crate::emitter::{Built, Emitter, Expect, Int};
use crate::guards::self_calls;
use crate::memory::Memory;
use crate::runtime::Touches;
use crate::translator::Translator;

impl<'c> Translator<'_, 'c> {
    pub fn call(&mut self, callee: FuncId, inst: &Inst) -> Vec<BasicValueEnum<'c>> {
        let (emit, program) = (&self.emit, self.emit.program);
        if program.ir.functions[callee].root.is_some() {
            // Only the runtime ever calls it.
            return vec![emit.int(0).into()];
        }
        // One test serves all the calls that it dominates, as they start from the same frame.
        if program.calls.recurses(self.id, callee) && !std::mem::replace(&mut self.has_checked_stack, true) {
            emit.check_stack(inst.at);
        }
        let state = emit.state().map(BasicValueEnum::from);
        let args: Vec<_> = state.into_iter().chain(inst.args.iter().map(|&arg| self.value(arg))).collect();
        let is_at_risk = callee == self.id && program.options.level > Level::O0;
        match emit.call(if is_at_risk { self_calls::relay(emit) } else { program.functions[callee] }, &args) {
            Some(BasicValueEnum::StructValue(all)) => (0..inst.results.len())
                .map(|index| emit.builder.build_extract_value(all, index as u32, "").built())
                .collect(),
            result => result.into_iter().collect(),
        }
    }

    pub fn call_extern(&self, callee: ExternId, inst: &Inst) -> Vec<BasicValueEnum<'c>> {
        let emit = &self.emit;
        let declared = &emit.program.ir.externs[callee];
        let pass = |&arg| match self.ir.ty(arg) {
            Type::Matrix(..) => self.place(arg).header_view().into(),
            _ => emit.widen(self.int(arg)).into(),
        };
        let further: Vec<_> = declared.results.iter().skip(1).map(|_| emit.stack_words(1, "result")).collect();
        let args: Vec<BasicValueEnum> =
            inst.args.iter().map(pass).chain(further.iter().map(|&slot| slot.into())).collect();
        if declared.results.is_empty() {
            emit.runtime_do(&declared.name, Touches::Anything, &args);
            return Vec::new();
        }
        let first = emit.runtime(&declared.name, Touches::Anything, &args);
        let words = std::iter::once(first).chain(further.iter().map(|&slot| emit.load_word(slot, Memory::Scratch)));
        words.zip(&declared.results).map(|(word, &ty)| self.word_as(word, ty).into()).collect()
    }

    /// The failing side is one call of a cold function, which all checks with that message share.
    pub fn check(&self, message: MessageId, inst: &Inst) -> Option<Int<'c>> {
        let (emit, shown) = (&self.emit, &inst.args[1..]);
        let kind = |&value: &Value| match self.ir.ty(value) {
            Type::Int => 'd',
            Type::Loose => 'l',
            _ => 's',
        };
        let kinds: String = shown.iter().map(kind).collect();
        let place = emit.packed_position(inst.at);
        let args: Vec<_> = std::iter::once(place).chain(self.ints(shown)).map(Into::into).collect();
        emit.unless(self.int(inst.args[0]), || {
            let name = format!("fail.{}{kinds}", message.index());
            emit.helper(&name, &["cold", "noinline", "noreturn"], &args, None, |emit, args| {
                let template = emit.program.ir.message(message).replace('%', "%%");
                let format = kinds.chars().fold(template, |format, kind| format.replacen("{}", &format!("%{kind}"), 1));
                let args: Vec<_> = args.iter().map(|arg| arg.into_int_value()).collect();
                let (line, column) = (emit.lshr(args[0], emit.int(32)), emit.and(args[0], emit.int(u32::MAX.into())));
                let (format, values) = (emit.program.constant_bytes(format.as_bytes()), emit.array_of(&args[1..]));
                emit.runtime_do(
                    "mrt_fail",
                    Touches::Fails,
                    &[line.into(), column.into(), format.into(), values.into()],
                );
                None
            });
        });
        None
    }
}

impl<'c> Emitter<'_, 'c> {
    /// `fail` must not return.
    fn unless(&self, condition: Int<'c>, fail: impl FnOnce()) {
        let (passed, failed) = (self.block("passed"), self.program.context.append_basic_block(self.function, "failed"));
        self.branch(condition, Expect::True, passed, failed);
        self.builder.position_at_end(failed);
        fail();
        self.builder.build_unreachable().built();
        self.builder.position_at_end(passed);
    }

    fn check_stack(&self, at: Position) {
        let limit = self.per_thread_data("mrt_stack_limit");
        let limit = self.load(self.pointer_type(), limit, Memory::Headers).into_pointer_value();
        let in_frame = self.array_of(&[]);
        let has_room = self.builder.build_int_compare(inkwell::IntPredicate::UGE, in_frame, limit, "").built();
        self.unless(has_room, || self.runtime_do("mrt_stack_overflow", Touches::Fails, &self.position(at)));
    }
}
