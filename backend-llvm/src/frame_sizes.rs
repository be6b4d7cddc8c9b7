//! Makes machine code, and has the program ask for a larger stack if a recursion's frame came out large.
//!
//! LLVM tells a frame's size only in a warning, so a recursive function is marked to get one.

use std::ffi::{CStr, c_void};

use inkwell::attributes::AttributeLoc;
use inkwell::context::Context;
use inkwell::llvm_sys::LLVMDiagnosticSeverity;
use inkwell::llvm_sys::core::{
    LLVMContextSetDiagnosticHandler, LLVMDisposeMessage, LLVMGetDiagInfoDescription, LLVMGetDiagInfoSeverity,
};
use inkwell::llvm_sys::prelude::LLVMDiagnosticInfoRef;
use inkwell::module::Module;
use inkwell::targets::{FileType, TargetMachine};
use inkwell::values::FunctionValue;

use crate::error::CodegenError;
use crate::frames::USUAL_FRAME_BYTES;

/// The description of the program that the runtime reads. Its last field is `large_frame_bytes`.
pub const DESCRIPTION: &str = "mrt_the_program";
/// For the return address, for alignment, and for a second run that spills a little more.
const SLACK_BYTES: u64 = 64;

pub fn watch(context: &Context, function: FunctionValue) {
    let mark = context.create_string_attribute("warn-stack-size", &USUAL_FRAME_BYTES.to_string());
    function.add_attribute(AttributeLoc::Function, mark);
}

pub fn generate(machine: &TargetMachine, module: &Module, file_type: FileType) -> Result<Vec<u8>, CodegenError> {
    let (code, largest_frame) = generate_once(machine, module, file_type)?;
    let Some(bytes) = largest_frame else { return Ok(code) };
    let description = module.get_global(DESCRIPTION).expect("a described program");
    let mut fields: Vec<_> =
        description.get_initializer().expect("a constant").into_struct_value().get_fields().collect();
    let context = module.get_context();
    fields.pop();
    fields.push(context.i64_type().const_int(bytes + SLACK_BYTES, false).into());
    description.set_initializer(&context.const_struct(&fields, false));
    Ok(generate_once(machine, module, file_type)?.0)
}

/// The code, and the largest frame that LLVM warned of.
fn generate_once(
    machine: &TargetMachine,
    module: &Module,
    file_type: FileType,
) -> Result<(Vec<u8>, Option<u64>), CodegenError> {
    let (context, mut heard) = (module.get_context().raw(), Vec::<Diagnostic>::new());
    // SAFETY: only the handler uses the list, on this thread, until it is taken away again.
    let buffer = unsafe {
        LLVMContextSetDiagnosticHandler(context, Some(record), (&raw mut heard).cast());
        let buffer = machine.write_to_memory_buffer(module, file_type);
        LLVMContextSetDiagnosticHandler(context, None, std::ptr::null_mut());
        buffer
    }?;
    if let Some(error) = heard.iter().find(|diagnostic| diagnostic.is_error) {
        return Err(CodegenError(error.text.clone()));
    }
    Ok((buffer.as_slice().to_vec(), heard.iter().filter_map(Diagnostic::frame_bytes).max()))
}

struct Diagnostic {
    is_error: bool,
    text: String,
}

impl Diagnostic {
    fn frame_bytes(&self) -> Option<u64> {
        self.text.rsplit_once("stack frame size (")?.1.split_once(')')?.0.parse().ok()
    }
}

extern "C" fn record(diagnostic: LLVMDiagnosticInfoRef, heard: *mut c_void) {
    // SAFETY: LLVM passes a live diagnostic and the list that `generate_once` gave it. The description is ours to free.
    unsafe {
        let is_error = LLVMGetDiagInfoSeverity(diagnostic) == LLVMDiagnosticSeverity::LLVMDSError;
        let description = LLVMGetDiagInfoDescription(diagnostic);
        let text = CStr::from_ptr(description).to_string_lossy().into_owned();
        LLVMDisposeMessage(description);
        (*heard.cast::<Vec<Diagnostic>>()).push(Diagnostic { is_error, text });
    }
}
