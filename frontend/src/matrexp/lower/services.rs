//! Literals, input and output: what Matrexp asks of the runtime.

use midend::{Builder, Constant, DecimalOp, Op, Type, Value};

use crate::matrexp::ast::Notation;

pub fn literal(builder: &mut Builder, text: &str) -> Value {
    match text.parse().ok().and_then(Constant::small_integer) {
        Some(small) => builder.function().constant(small, Type::Object),
        None => {
            let text = builder.str(text);
            builder.op(Op::Decimal(DecimalOp::Parse), &[text])
        }
    }
}

/// Of the number's whole part, and with its sign.
pub fn remainder(builder: &mut Builder, number: Value, divisor: i64) -> Value {
    builder.op_int(Op::Decimal(DecimalOp::Rem), number, divisor)
}

pub fn read(builder: &mut Builder, notation: Notation) -> Value {
    match notation {
        Notation::Character => {
            let character = builder.call_runtime("mrt_read_character", &[], &[Type::Int]);
            builder.op(Op::IntToObject, &character)
        }
        Notation::Number => {
            let results = builder.call_runtime("mrt_decimal_read", &[], &[Type::Bool, Type::Object, Type::Str]);
            builder.check(results[0], "the input has \"{}\" where a number should be", &[results[2]]);
            results[1]
        }
    }
}

pub fn print(builder: &mut Builder, notation: Notation, number: Value) {
    match notation {
        Notation::Number => builder.call_runtime("mrt_decimal_write", &[number], &[]),
        Notation::Character => {
            let signed = remainder(builder, number, 65536);
            let negated = builder.op_int(Op::Mul, signed, -1);
            let character = builder.op(Op::Max, &[signed, negated]);
            builder.call_runtime("mrt_write_character", &[character], &[])
        }
    };
}

/// Whether the program was given `-o`, and `-x`.
pub fn result_flags(builder: &mut Builder) -> (Value, Value) {
    let flags = builder.call_runtime("mrt_result_flags", &[], &[Type::Bool, Type::Bool]);
    (flags[0], flags[1])
}
