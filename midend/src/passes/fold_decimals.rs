//! Works out decimal operations on constants, and drops `x - 0` and `x * 1`.
//!
//! The arithmetic is exact, and gives up on a number of more than 38 digits, so the result is the one that the runtime
//! would reach. A constant that is no small integer stays a `decimal_parse`.
//!
//! ```text
//! v0 = decimal_parse "0.3"
//! v1 = decimal_sub v0, object 3   =>   v1 = decimal_parse "-0.7"
//! v2 = decimal_is_positive v1     =>   false
//! ```

use rustc_hash::FxHashMap;

use crate::analysis::Cfg;
use crate::edit::Substitution;
use crate::ir::{Constant, DecimalOp, FuncId, Function, Inst, Module, Op, Strings, Type, Value};

const MOST_PLACES: u32 = 38;

pub fn run(module: &mut Module, id: FuncId) -> bool {
    let function = &mut module.functions[id];
    if !function.insts().any(|inst| matches!(inst.op, Op::Decimal(_))) {
        return false;
    }
    let cfg = Cfg::new(function);
    let mut folder = Folder { function, strings: &mut module.strings, parsed: FxHashMap::default(), rewrote: false };
    let mut substitution = Substitution::default();
    for &block in cfg.order() {
        let mut insts = std::mem::take(&mut folder.function.blocks[block].insts);
        insts.retain_mut(|inst| {
            substitution.rewrite(inst);
            folder.fold(inst).map(|value| substitution.replace(inst.results[0], value)).is_none()
        });
        folder.function.blocks[block].insts = insts;
    }
    substitution.apply(folder.function) | folder.rewrote
}

struct Folder<'m> {
    function: &'m mut Function,
    strings: &'m mut Strings,
    /// The results of the `decimal_parse`s so far.
    parsed: FxHashMap<Value, Decimal>,
    rewrote: bool,
}

impl Folder<'_> {
    /// Gives the value that replaces the instruction, if there is one. Otherwise it may make it a `decimal_parse`.
    fn fold(&mut self, inst: &mut Inst) -> Option<Value> {
        let Op::Decimal(op) = inst.op else { return None };
        let [left, right] = [0, 1].map(|index| inst.args.get(index).and_then(|&arg| self.known(arg)));
        let result = match op {
            DecimalOp::Sub if right == Some(Decimal::whole(0)) => return Some(inst.args[0]),
            DecimalOp::Mul if right == Some(Decimal::whole(1)) => return Some(inst.args[0]),
            DecimalOp::Mul if left == Some(Decimal::whole(1)) => return Some(inst.args[1]),
            DecimalOp::Mul if [left, right].contains(&Some(Decimal::whole(0))) => Decimal::whole(0),
            DecimalOp::Sub => left?.minus(right?)?,
            DecimalOp::Mul => left?.times(right?)?,
            DecimalOp::IsPositive => return Some(self.function.bool(left?.digits > 0)),
            DecimalOp::Rem => {
                let remainder = left?.whole_part().checked_rem(self.function.as_int(inst.args[1])?.into())?;
                return Some(self.function.int(remainder as i64));
            }
            DecimalOp::Parse => {
                let Constant::Str(text) = self.function.as_constant(inst.args[0])? else { return None };
                Decimal::parse(self.strings.text(text))?
            }
        };
        if let Some(small) = result.as_small_integer() {
            return Some(self.function.constant(small, Type::Object));
        }
        if op != DecimalOp::Parse {
            let text = self.function.str(self.strings.intern(&result.to_string()));
            *inst = Inst::new(Op::Decimal(DecimalOp::Parse), &[text], &inst.results, inst.at);
            self.rewrote = true;
        }
        self.parsed.insert(inst.results[0], result);
        None
    }

    fn known(&self, value: Value) -> Option<Decimal> {
        match self.function.as_constant(value) {
            Some(Constant::Object(word)) if word & 1 == 1 => Some(Decimal::whole((word >> 1).into())),
            _ => self.parsed.get(&value).copied(),
        }
    }
}

/// `digits / 10^places`, with no zero at the end of the places.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Decimal {
    digits: i128,
    places: u32,
}

impl Decimal {
    fn whole(digits: i128) -> Decimal {
        Decimal { digits, places: 0 }
    }

    fn new(mut digits: i128, mut places: u32) -> Option<Decimal> {
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        (places <= MOST_PLACES).then_some(Decimal { digits, places })
    }

    fn parse(text: &str) -> Option<Decimal> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        Decimal::new([whole, fraction].concat().parse().ok()?, fraction.len().try_into().ok()?)
    }

    fn minus(self, other: Decimal) -> Option<Decimal> {
        let places = self.places.max(other.places);
        let [left, right] = [self, other].map(|number| number.digits.checked_mul(10i128.pow(places - number.places)));
        Decimal::new(left?.checked_sub(right?)?, places)
    }

    fn times(self, other: Decimal) -> Option<Decimal> {
        Decimal::new(self.digits.checked_mul(other.digits)?, self.places + other.places)
    }

    fn whole_part(self) -> i128 {
        self.digits / 10i128.pow(self.places)
    }

    fn as_small_integer(self) -> Option<Constant> {
        Constant::small_integer(self.digits.try_into().ok().filter(|_| self.places == 0)?)
    }
}

impl std::fmt::Display for Decimal {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let places = self.places as usize;
        let digits = format!("{:0width$}", self.digits.unsigned_abs(), width = places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        write!(f, "{}{whole}{}{fraction}", if self.digits < 0 { "-" } else { "" }, if places > 0 { "." } else { "" })
    }
}
