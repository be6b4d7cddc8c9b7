//! One function's control flow, and which module translates each instruction.

use cranelift_entity::{EntityRef, SecondaryMap};
use inkwell::basic_block::BasicBlock;
use inkwell::values::{BasicValueEnum, PhiValue};
use midend::analysis::Cfg;
use midend::{Block, Edge, FuncId, Inst, Op, Terminator, Type};

use crate::debug_info::DebugInfo;
use crate::emitter::{Built, Expect};
use crate::locals::Locals;
use crate::memory::Memory;
use crate::program::Program;
use crate::translator::Translator;

/// What the ends of a function's blocks need.
struct Skeleton<'c> {
    blocks: SecondaryMap<Block, Option<BasicBlock<'c>>>,
    phis: SecondaryMap<Block, Vec<PhiValue<'c>>>,
    locals: Locals<'c>,
}

impl<'c> Skeleton<'c> {
    fn block(&self, block: Block) -> BasicBlock<'c> {
        self.blocks[block].expect("a reachable block")
    }
}

pub fn translate<'p, 'c>(program: &'p Program<'p, 'c>, id: FuncId, debug: Option<&DebugInfo<'_, 'c>>) {
    let ir = &program.ir.functions[id];
    let mut translator = Translator::new(program, id);
    let cfg = Cfg::new(ir);
    let debug = debug.map(|debug| debug.describe_function(&translator.emit, id));
    ir.params()
        .iter()
        .zip(translator.emit.function.get_params().into_iter().skip(usize::from(program.state.is_some())))
        .for_each(|(&param, value)| translator.define(param, value));
    let locals = Locals::create(&mut translator);
    let mut skeleton = Skeleton { blocks: SecondaryMap::new(), phis: SecondaryMap::new(), locals };
    translator.create_blocks(&cfg, &mut skeleton);
    let mut checked_by_end = SecondaryMap::<Block, bool>::new();
    for &block in cfg.order() {
        translator.has_checked_stack = cfg.dominator(block).is_some_and(|above| checked_by_end[above]);
        translator.inlines_strings = program.inlining_strings.contains(&(id, block));
        translator.emit.builder.position_at_end(skeleton.block(block));
        for (index, inst) in ir.blocks[block].insts.iter().enumerate() {
            debug.iter().for_each(|debug| debug.before(&translator, inst));
            skeleton.locals.prepare(&mut translator, inst);
            let results = translator.inst(inst, &ir.blocks[block].insts[index + 1..]);
            inst.results.iter().zip(results).for_each(|(&result, value)| translator.define(result, value));
        }
        debug.iter().for_each(|debug| debug.locate(&translator.emit, ir.blocks[block].exit_at));
        checked_by_end[block] = translator.has_checked_stack;
        translator.exit(&ir.blocks[block].exit, &skeleton);
    }
}

impl<'c> Translator<'_, 'c> {
    fn create_blocks(&mut self, cfg: &Cfg, skeleton: &mut Skeleton<'c>) {
        let program = self.emit.program;
        skeleton.blocks[self.ir.entry()] = Some(self.emit.current_block());
        for &block in &cfg.order()[1..] {
            let created = program.context.append_basic_block(self.emit.function, &format!("b{}", block.index()));
            skeleton.blocks[block] = Some(created);
            self.emit.builder.position_at_end(created);
            for &param in &self.ir.blocks[block].params {
                let phi = self.emit.builder.build_phi(program.ty(self.ir.ty(param)), "").built();
                self.define(param, phi.as_basic_value());
                skeleton.phis[block].push(phi);
            }
        }
    }

    fn inst(&mut self, inst: &Inst, following: &[Inst]) -> Vec<BasicValueEnum<'c>> {
        let emit = &self.emit;
        let result = match inst.op {
            Op::Call(callee) => return self.call(callee, inst),
            Op::CallExtern(callee) => return self.call_extern(callee, inst),
            Op::Check(message) => self.check(message, inst),
            Op::IntToStr | Op::StrIsInt | Op::StrToInt => self.narrow_arithmetic(inst).or_else(|| self.string_op(inst)),
            Op::Join => Some(self.join(inst, following)),
            Op::Loosen | Op::Tighten | Op::IntToLoose | Op::LooseIsInt | Op::LooseToInt => self.loose_op(inst),
            Op::LooseJoin | Op::Append | Op::SameText => self.loose_op(inst),
            Op::Write | Op::Retain | Op::Release if self.ir.ty(inst.args[0]) == Type::Loose => self.loose_op(inst),
            Op::Write => self.string_op(inst),
            Op::RecordNew | Op::RecordGet => Some(self.record_op(inst)),
            Op::List(op, item) => return self.list_op(op, item, inst),
            Op::Float(op) => return vec![self.float_op(op, inst)],
            Op::Cells(op) => Some(self.set_op(op, inst)),
            Op::Text(op) => Some(self.text_op(op, inst)),
            Op::Decimal(op) => Some(self.decimal_op(op, inst)),
            Op::Retain | Op::Release => self.count_reference(inst),
            Op::LoadGlobal(global) | Op::TakeGlobal(global) => {
                let ty = emit.program.ty(self.ir.ty(inst.results[0]));
                let value = emit.load(ty, emit.global(global), Memory::Globals);
                if inst.op == Op::TakeGlobal(global) {
                    emit.store(ty.const_zero(), emit.global(global), Memory::Globals);
                }
                return vec![value];
            }
            Op::StoreGlobal(global) => {
                emit.store(self.value(inst.args[0]), emit.global(global), Memory::Globals);
                None
            }
            Op::Note(_) => None,
            _ if inst.args.first().is_some_and(|&first| self.ir.ty(first).is_matrix()) => self.matrix_op(inst),
            _ => self.narrow_arithmetic(inst).or_else(|| Some(self.arithmetic(inst))),
        };
        result.map(Into::into).into_iter().collect()
    }

    fn exit(&self, exit: &Terminator, skeleton: &Skeleton<'c>) {
        let emit = &self.emit;
        match exit {
            Terminator::Jump(edge) => emit.jump(self.leave_by(edge, skeleton)),
            Terminator::Branch(condition, [yes, no]) if yes.to == no.to => {
                // A phi has one value for each predecessor, so the edges need a block each.
                let from = emit.current_block();
                let [yes, no] = [yes, no].map(|edge| {
                    let between = emit.block("edge");
                    emit.builder.position_at_end(between);
                    emit.jump(self.leave_by(edge, skeleton));
                    between
                });
                emit.builder.position_at_end(from);
                emit.branch(self.int(*condition), Expect::Either, yes, no);
            }
            Terminator::Branch(condition, [yes, no]) => {
                let [yes, no] = [yes, no].map(|edge| self.leave_by(edge, skeleton));
                emit.branch(self.int(*condition), Expect::Either, yes, no);
            }
            Terminator::Return(values) => {
                skeleton.locals.free(self);
                match &values.iter().map(|&value| self.value(value)).collect::<Vec<_>>()[..] {
                    [] => emit.builder.build_return(None).built(),
                    [value] => emit.builder.build_return(Some(value)).built(),
                    values => emit.builder.build_aggregate_return(values).built(),
                };
            }
            Terminator::Unreachable => _ = emit.builder.build_unreachable().built(),
        }
    }

    /// Passes the edge's arguments from the current block.
    fn leave_by(&self, edge: &Edge, skeleton: &Skeleton<'c>) -> BasicBlock<'c> {
        for (phi, &arg) in skeleton.phis[edge.to].iter().zip(&edge.args) {
            phi.add_incoming(&[(&self.value(arg), self.emit.current_block())]);
        }
        skeleton.block(edge.to)
    }
}
