//! The tables from which a run-time error shows its source line and its chain of calls: see `native/trail.c`.
//!
//! They are added when LLVM has optimised the code, and add no instruction to a path that does not fail. A check that fails
//! says which calls it was inlined in, and a label after each call that can fail lets the stack tell the rest.

mod sites;

use std::collections::{BTreeSet, HashMap, HashSet};

use inkwell::ThreadLocalMode;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::{Linkage, Module};
use inkwell::values::{BasicValue, CallSiteValue, FunctionValue, InstructionValue};
use midend::{Position, Trail};

use crate::emitter::Built;
pub use sites::Sites;

/// `MRT_NO_CALLS`. The calls are numbered from the next.
const NO_CALLS: u32 = 1;
/// A longer line of the source is cut.
const LONGEST_LINE: usize = 200;
/// LLVM's `uwtable(sync)`: the stack can be walked from any call.
const UNWIND_AT_CALLS: u64 = 1;

struct Call<'c> {
    caller: FunctionValue<'c>,
    inst: InstructionValue<'c>,
    callee: FunctionValue<'c>,
}

fn is_failure(function: FunctionValue) -> bool {
    let name = function.get_name().to_bytes();
    name.starts_with(b"mrt.fail.") || name == b"mrt_stack_overflow"
}

pub fn add(module: &Module, trail: &Trail, sites: Sites) {
    let (context, builder) = (module.get_context(), module.get_context().create_builder());
    let failing = module.add_global(context.i32_type(), None, "mrt_failing_calls");
    failing.set_thread_local_mode(Some(ThreadLocalMode::LocalExecTLSModel));
    let mut tables = Tables { lines: sites.failing_lines.clone(), ..Tables::new(trail) };
    for Call { inst, callee, .. } in failing_calls(module) {
        let positions = sites.of(inst).into_iter().enumerate().filter_map(|(depth, at)| Some((depth, at?)));
        // A check's own position is no call, though a call may start where it does.
        let calls = positions.flat_map(|(depth, at)| {
            (depth > 0 || !is_failure(callee)).then_some(at).into_iter().chain(trail.callers(at))
        });
        let number = tables.chain(calls.collect());
        if is_failure(callee) {
            builder.position_before(&inst);
            builder.build_store(failing.as_pointer_value(), context.i32_type().const_int(number.into(), false)).built();
        } else if let Some(next) = inst.get_next_instruction() {
            let signature = context.void_type().fn_type(&[], false);
            let text = format!("1:\n.pushsection mrt_returns,\"a\"\n.balign 4\n.long 1b-.,{number}\n.popsection");
            let label = context.create_inline_asm(signature, text, String::new(), true, false, None, false);
            builder.position_before(&next);
            builder.build_indirect_call(signature, label, &[], "").built();
        }
    }
    let unwinds = context.create_enum_attribute(Attribute::get_named_enum_kind_id("uwtable"), UNWIND_AT_CALLS);
    module.get_functions().for_each(|function| function.add_attribute(AttributeLoc::Function, unwinds));
    tables.define(module);
}

/// The calls that report an error, and those that can lead to one.
fn failing_calls<'c>(module: &Module<'c>) -> Vec<Call<'c>> {
    let mut calls = Vec::new();
    for caller in module.get_functions() {
        for inst in caller.get_basic_block_iter().flat_map(|block| block.get_instructions()) {
            let callee = CallSiteValue::try_from(inst).ok().and_then(|call| call.get_called_fn_value());
            calls.extend(callee.map(|callee| Call { caller, inst, callee }));
        }
    }
    let mut callers: HashMap<_, Vec<_>> = HashMap::new();
    calls.iter().for_each(|call| callers.entry(call.callee).or_default().push(call.caller));
    let mut pending: Vec<_> = module.get_functions().filter(|&function| is_failure(function)).collect();
    let mut can_fail = HashSet::new();
    while let Some(function) = pending.pop() {
        can_fail.insert(function);
        pending.extend(callers.remove(&function).unwrap_or_default());
    }
    calls.retain(|call| can_fail.contains(&call.callee));
    calls
}

/// They hold offsets, and no address that would need relocating when the program starts.
struct Tables<'a> {
    trail: &'a Trail,
    /// The words of each `mrt_call`.
    calls: Vec<u32>,
    numbers: HashMap<(Position, u32), u32>,
    lines: BTreeSet<u32>,
    text: Vec<u8>,
    offsets: HashMap<String, u32>,
}

impl<'a> Tables<'a> {
    fn new(trail: &'a Trail) -> Self {
        let (calls, numbers, lines, text, offsets) = Default::default();
        Tables { trail, calls, numbers, lines, text, offsets }
    }

    /// The number of the first of these calls that the source has. Each leads to the next.
    fn chain(&mut self, calls: Vec<Position>) -> u32 {
        calls.into_iter().rev().fold(NO_CALLS, |outer, at| {
            let Some(name) = self.trail.callee(at) else { return outer };
            let fresh = NO_CALLS + 1 + self.numbers.len() as u32;
            let number = *self.numbers.entry((at, outer)).or_insert(fresh);
            if number == fresh {
                let name = self.intern(name.to_owned());
                self.calls.extend([at.line, at.column, name, outer]);
                self.lines.insert(at.line);
            }
            number
        })
    }

    fn intern(&mut self, text: String) -> u32 {
        *self.offsets.entry(text).or_insert_with_key(|text| {
            let offset = self.text.len() as u32;
            self.text.extend(text.bytes().chain([0]));
            offset
        })
    }

    fn define(mut self, module: &Module) {
        let mut lines = Vec::new();
        for line in std::mem::take(&mut self.lines) {
            let Some(text) = self.trail.lines.get((line as usize).wrapping_sub(1)) else { continue };
            let shown = text.chars().take(LONGEST_LINE).map(|it| if it.is_control() { ' ' } else { it }).collect();
            lines.extend([line, self.intern(shown)]);
        }
        lines.extend([0, 0]);
        let (context, word) = (module.get_context(), module.get_context().i32_type());
        let array =
            |words: &[u32]| word.const_array(&Vec::from_iter(words.iter().map(|&it| word.const_int(it.into(), false))));
        let text = context.const_string(&self.text, true);
        for (name, table) in [("calls", array(&self.calls)), ("lines", array(&lines)), ("text", text)] {
            let global = module.add_global(table.get_type(), None, &format!("mrt_trail_{name}"));
            global.set_initializer(&table.as_basic_value_enum());
            global.set_linkage(Linkage::External);
            global.set_constant(true);
        }
    }
}
