//! The vectoriser takes an index such as `c % 4` for a counter, and tests before the loop that it will not wrap. Given
//! two, it may drop the test of the narrower. So a loop that has two stays scalar.
//!
//! LLVM makes masks and narrow counters of its own, so this looks at the very code that the vectoriser will get.

use std::collections::HashMap;

use inkwell::llvm_sys::core::{
    LLVMGetOperand, LLVMIsAIntrinsicInst, LLVMMDNodeInContext2, LLVMMetadataAsValue, LLVMValueAsMetadata,
};
use inkwell::llvm_sys::debuginfo::{LLVMMetadataReplaceAllUsesWith, LLVMTemporaryMDNode};
use inkwell::llvm_sys::prelude::LLVMValueRef;
use inkwell::module::Module;
use inkwell::values::{AsValueRef, InstructionOpcode as Opcode, InstructionValue, MetadataValue};

use super::inner_loops::{InnerLoop, inner_loops};

pub fn keep_scalar(module: &Module) {
    let defined = module.get_functions().filter(|function| function.count_basic_blocks() > 0);
    for found in defined.flat_map(inner_loops).filter(|found| wrapping_counters(found) > 1) {
        let (hint, kind) = (scalar_hint(module), module.get_context().get_kind_id("llvm.loop"));
        for exit in found.latches.iter().filter_map(|latch| latch.get_terminator()) {
            exit.set_metadata(hint, kind).expect("a metadata node");
        }
    }
}

/// How many values cut a counter to fewer bits on its way to an address, a comparison or the next trip.
fn wrapping_counters(found: &InnerLoop) -> usize {
    let mut counters = counters(found);
    let mut pending = steering_values(found);
    let mut count = 0;
    while let Some(value) = pending.pop() {
        if let Some(inst) = counters.remove(&value) {
            count += usize::from(may_wrap(inst));
            pending.extend(operands(inst));
        }
    }
    count
}

/// Whether LLVM's analysis of loops may read it as a number of fewer bits that is extended.
fn may_wrap(inst: InstructionValue) -> bool {
    matches!(inst.get_opcode(), Opcode::And | Opcode::URem | Opcode::AShr | Opcode::ZExt | Opcode::SExt)
}

/// The values that are worked out from the header's phis with no load or comparison between.
fn counters<'c>(found: &InnerLoop<'c>) -> HashMap<LLVMValueRef, InstructionValue<'c>> {
    let mut counters = HashMap::new();
    for (index, block) in found.blocks.iter().enumerate() {
        for inst in block.get_instructions() {
            let follows = || operands(inst).any(|operand| counters.contains_key(&operand));
            let is_counter = match inst.get_opcode() {
                Opcode::Phi if index == 0 => true,
                Opcode::Load | Opcode::ICmp => false,
                // SAFETY: any value may be asked what it is.
                Opcode::Call => unsafe { !LLVMIsAIntrinsicInst(inst.as_value_ref()).is_null() && follows() },
                _ => follows(),
            };
            if is_counter {
                counters.insert(inst.as_value_ref(), inst);
            }
        }
    }
    counters
}

/// The values that the vectoriser may try to make counters of.
fn steering_values(found: &InnerLoop) -> Vec<LLVMValueRef> {
    let mut values = Vec::new();
    for (index, block) in found.blocks.iter().enumerate() {
        for inst in block.get_instructions() {
            match inst.get_opcode() {
                Opcode::Phi if index == 0 => values.extend(operands(inst)),
                Opcode::Load => values.extend(operands(inst)),
                Opcode::Store => values.extend(operands(inst).skip(1)),
                Opcode::ICmp | Opcode::Switch => values.extend(operands(inst)),
                _ => {}
            }
        }
    }
    values
}

fn operands(inst: InstructionValue) -> impl Iterator<Item = LLVMValueRef> {
    // SAFETY: each index is less than the number of operands.
    (0..inst.get_num_operands()).map(move |index| unsafe { LLVMGetOperand(inst.as_value_ref(), index) })
}

/// A loop's own metadata, which must have itself as its first operand.
fn scalar_hint<'c>(module: &Module<'c>) -> MetadataValue<'c> {
    let context = module.get_context();
    let name = context.metadata_string("llvm.loop.vectorize.enable");
    let hint = context.metadata_node(&[name.into(), context.bool_type().const_zero().into()]);
    // SAFETY: all the nodes are of this context, and the temporary one is freed as it is replaced.
    unsafe {
        let itself = LLVMTemporaryMDNode(context.raw(), std::ptr::null_mut(), 0);
        let mut fields = [itself, LLVMValueAsMetadata(hint.as_value_ref())];
        let node = LLVMMDNodeInContext2(context.raw(), fields.as_mut_ptr(), fields.len());
        LLVMMetadataReplaceAllUsesWith(itself, node);
        MetadataValue::new(LLVMMetadataAsValue(context.raw(), node))
    }
}
