//! Loose strings, whose form the runtime's header gives. This file has the conversions, and picks between the code for
//! hot places and a call of the runtime.

mod blocks;
mod budget;
mod compare;
mod digits;
mod join;
mod piece;

use midend::{Constant, Inst, Op, Range, Strings, Value};

pub use self::budget::blocks_to_inline;
use self::piece::Piece;
use crate::emitter::{Emitter, Expect, Int};
use crate::runtime::Touches;
use crate::translator::Translator;

/// The runtime has a table of these.
const LISTED_NUMBERS: Range = Range::new(0, 999);

impl<'p, 'c> Translator<'p, 'c> {
    pub fn loose_op(&self, inst: &Inst) -> Option<Int<'c>> {
        let (emit, args) = (&self.emit, self.ints(&inst.args));
        let call =
            |name| emit.runtime(name, Touches::Anything, &args.iter().map(|&arg| arg.into()).collect::<Vec<_>>());
        let pieces = || inst.args.iter().map(|&arg| self.piece(arg)).collect::<Vec<_>>();
        let is_append = inst.op == Op::Append;
        Some(match inst.op {
            Op::Loosen => emit.loosen(args[0], self.range(inst.args[0]), || call("mrt_loosen")),
            Op::IntToLoose => emit.loose_of_int(args[0], self.range(inst.args[0]), || call("mrt_loose_of_int")),
            Op::Tighten => call("mrt_tighten"),
            Op::LooseIsInt => {
                let parses = || emit.nonzero(call("mrt_loose_is_int"));
                emit.choose(emit.digits_of(args[0]).1, Expect::True, || emit.truth(true), parses)
            }
            Op::LooseToInt => {
                let (digits, is_plain) = emit.digits_of(args[0]);
                emit.choose(is_plain, Expect::True, || emit.number_of(digits), || call("mrt_loose_to_int"))
            }
            Op::SameText if pieces().iter().any(|piece| piece.is_short()) => emit.eq(args[0], args[1]),
            Op::SameText if self.inlines_strings => emit.same_text(&pieces(), || emit.nonzero(call("mrt_same_text"))),
            Op::SameText => emit.nonzero(call("mrt_same_text")),
            Op::LooseJoin | Op::Append if self.inlines_strings => emit.join_pieces(&pieces(), is_append),
            Op::LooseJoin | Op::Append => {
                let [count, takes_first] = [args.len() as i64, is_append.into()].map(|int| emit.int(int).into());
                emit.runtime("mrt_loose_join", Touches::Anything, &[emit.array_of(&args).into(), count, takes_first])
            }
            _ => {
                match inst.op {
                    Op::Retain => emit.retain_loose(args[0]),
                    Op::Release => emit.release_loose(args[0], self.inlines_strings),
                    _ => emit.runtime_do("mrt_write_loose", Touches::Anything, &[args[0].into()]),
                }
                return None;
            }
        })
    }

    fn piece(&self, value: Value) -> Piece<'p, 'c> {
        let literal = match self.ir.as_constant(value) {
            Some(Constant::Loose(id)) => Some(self.emit.program.ir.strings.text(id)),
            _ => None,
        };
        let known = self.range(value).intersect(Strings::LENGTHS);
        Piece { word: self.int(value), lengths: if known.is_empty() { Strings::LENGTHS } else { known }, literal }
    }
}

impl<'c> Emitter<'_, 'c> {
    fn look_up(&self, table: &str, width: u64, index: Int<'c>) -> Int<'c> {
        let entry = self.element(self.bits(width), self.runtime_data(table), index);
        self.widen(self.load_fixed(self.bits(width), entry).into_int_value())
    }

    fn loosen(&self, word: Int<'c>, words: Range, slowly: impl FnOnce() -> Int<'c>) -> Int<'c> {
        if words.within(Strings::SMALL_WORDS) {
            return self.look_up("mrt_loose_small_words", 64, word);
        }
        let low = self.and(word, self.int(255));
        let is_small = self.eq(word, low);
        // A packed word's low byte is twice its length, from 2 to 14. No other word's is.
        let is_packed = self.and(self.not(self.is_tagged_int(word)), self.nonzero(self.and(word, self.int(15))));
        let quickly = || {
            let repacked = self.add(word, self.mul(low, self.int(3)));
            self.select(is_small, self.look_up("mrt_loose_small_words", 64, low), repacked)
        };
        self.choose(self.or(is_small, is_packed), Expect::Either, quickly, slowly)
    }

    fn loose_of_int(&self, int: Int<'c>, ints: Range, slowly: impl FnOnce() -> Int<'c>) -> Int<'c> {
        if ints.within(Range::new(0, 9)) {
            return self.add(self.shl(int, self.int(8)), self.int(i64::from(b'0') << 8 | 8));
        }
        let is_listed = if ints.within(LISTED_NUMBERS) {
            self.truth(true)
        } else {
            self.below(int, self.int(LISTED_NUMBERS.hi + 1))
        };
        self.choose(is_listed, Expect::Either, || self.look_up("mrt_loose_numbers", 32, int), slowly)
    }
}
