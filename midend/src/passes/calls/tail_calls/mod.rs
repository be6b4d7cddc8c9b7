//! Turns a function's call of itself, when that is the last thing it does, into a jump to its start. The jumps are
//! counted, so that a runaway recursion still runs out of stack.
//!
//! ```text
//! v1: int = call @f, v0        =>  check "out of stack…", …
//! return v1                        jump b1(v0, …)
//! ```

mod endless;

use crate::context::{Context, Unit};
use crate::edit::Cursor;
use crate::ir::*;

/// No stack holds more frames than this.
const MAX_DEPTH: i64 = 1 << 25;
const MESSAGE: &str = "out of stack: the recursion is too deep";

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    if module.endless_recursion_loops {
        return endless::run(module, context);
    }
    let message = module.intern_message(MESSAGE);
    context.each_function(module, |Unit { id, function, .. }, context| {
        let sites: Vec<Block> =
            function.blocks.keys().filter(|&block| ends_in_tail_call(function, id, block)).collect();
        if !sites.is_empty() {
            loop_back(function, &sites, message, context);
        }
        !sites.is_empty()
    })
}

fn ends_in_tail_call(function: &Function, id: FuncId, block: Block) -> bool {
    let data = &function.blocks[block];
    let Some(call) = data.insts.last().filter(|inst| inst.op == Op::Call(id)) else { return false };
    let returns_results = match &data.exit {
        Terminator::Return(values) => *values == call.results,
        Terminator::Jump(edge) => {
            let next = &function.blocks[edge.to];
            next.insts.is_empty()
                && edge.args == call.results
                && next.exit == Terminator::Return(next.params[..].into())
        }
        _ => false,
    };
    // A block cannot take a matrix, so each must be passed on unchanged.
    returns_results
        && call.args.iter().zip(function.params()).all(|(&arg, &param)| arg == param || !function.ty(arg).is_matrix())
}

fn loop_back(function: &mut Function, sites: &[Block], message: MessageId, context: &mut Context) {
    let (entry, depth, zero) = (function.entry(), function.add_value(Type::Int), function.int(0));
    let mut body = std::mem::take(&mut function.blocks[entry]);
    let renew =
        |&param: &Value| if function.ty(param).is_matrix() { param } else { function.add_value(function.ty(param)) };
    let params: Vec<Value> = body.params.iter().map(renew).collect();
    let carried = |function: &Function, values: &[Value], depth| -> Values {
        values.iter().copied().filter(|&value| !function.ty(value).is_matrix()).chain([depth]).collect()
    };
    body.params = carried(function, &body.params, depth).to_vec();
    let start = function.blocks.push(body);
    let exit = Terminator::Jump(Edge { to: start, args: carried(function, &params, zero) });
    function.blocks[entry] = BlockData { params, insts: Vec::new(), exit, exit_at: function.at };
    for site in sites.iter().map(|&site| if site == entry { start } else { site }) {
        let Some(call) = function.blocks[site].insts.pop() else { continue };
        context.remark(call.at, "this call became a jump");
        let mut cursor = Cursor::new(function, call.at);
        let has_room = cursor.op_int(Op::Lt, depth, MAX_DEPTH);
        cursor.act(Op::Check(message), &[has_room]);
        let deeper = cursor.op_int(Op::Add, depth, 1);
        let args = carried(cursor.function, &call.args, deeper);
        cursor.finish(site, Terminator::Jump(Edge { to: start, args }));
    }
}
