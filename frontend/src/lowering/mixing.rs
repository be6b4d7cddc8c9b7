//! SplitMix64 as arithmetic, for a game's random numbers and the hash of its state.

use midend::{Builder, GlobalId, Module, Op, Position, Type, Value};

const STEP: u64 = 0x9e37_79b9_7f4a_7c15;

fn mixed(ir: &mut Builder, bits: Value) -> Value {
    let spread = |ir: &mut Builder, bits, shift| {
        let high = ir.op_int(Op::ShrUnsigned, bits, shift);
        ir.op(Op::Xor, &[bits, high])
    };
    let rounds = [(30, 0xbf58_476d_1ce4_e5b9_u64), (27, 0x94d0_49bb_1331_11eb)];
    let bits = rounds.into_iter().fold(bits, |bits, (shift, factor)| {
        let bits = spread(ir, bits, shift);
        ir.op_int(Op::Mul, bits, factor as i64)
    });
    spread(ir, bits, 31)
}

/// Takes an int, a boolean, a float, a string or a matrix into a hash.
pub fn hashed(ir: &mut Builder, hash: Value, value: Value) -> Value {
    let bits = match ir.ty(value) {
        Type::Matrix(..) => return ir.op(Op::MatrixHash, &[value, hash]),
        Type::Str => return ir.call_runtime("mrt_hash_string", &[hash, value], &[Type::Int])[0],
        Type::Float => return ir.call_runtime("mrt_hash_bits", &[hash, value], &[Type::Int])[0],
        Type::Bool => ir.op(Op::BoolToInt, &[value]),
        _ => value,
    };
    let both = ir.op(Op::Xor, &[hash, bits]);
    let stepped = ir.op_int(Op::Add, both, STEP as i64);
    mixed(ir, stepped)
}

/// A random state that is a global, and so is copied with the rest of a game.
#[derive(Clone, Copy)]
pub struct Dice(pub GlobalId);

impl Dice {
    pub fn declare(module: &mut Module, at: Position) -> Dice {
        Dice(module.declare_global("game.random", Type::Int, at))
    }

    pub fn seed(self, ir: &mut Builder, seed: Value) {
        ir.inst(Op::StoreGlobal(self.0), &[seed]);
    }

    /// As [`Op::Random`].
    pub fn roll(self, ir: &mut Builder, [low, high]: [Value; 2]) -> Value {
        let before = ir.op(Op::LoadGlobal(self.0), &[]);
        let after = ir.op_int(Op::Add, before, STEP as i64);
        self.seed(ir, after);
        let bits = mixed(ir, after);
        ir.op(Op::Scale, &[bits, low, high])
    }
}
