//! Strings: the forms that need no memory are handled inline, and the rest by the runtime.

use midend::{Inst, Numeral, Op, Range, TextOp, Type, Value};

use crate::emitter::{Emitter, Expect, Int};
use crate::memory::Memory;
use crate::runtime::Touches;
use crate::translator::Translator;

/// A first part that is released at once, as in `text = text + more`, may be extended where it lies.
fn spends_first_part(join: &Inst, following: &[Inst]) -> bool {
    following.iter().take_while(|next| next.op == Op::Release).any(|release| release.args[0] == join.args[0])
}

impl<'c> Translator<'_, 'c> {
    pub fn join(&self, inst: &Inst, following: &[Inst]) -> Int<'c> {
        let (emit, parts) = (&self.emit, self.ints(&inst.args));
        let by_array = |name| {
            emit.runtime(name, Touches::Anything, &[emit.array_of(&parts).into(), emit.int(parts.len() as i64).into()])
        };
        if spends_first_part(inst, following) {
            emit.choose(emit.is_heap(parts[0]), Expect::Either, || by_array("mrt_join_onto"), || by_array("mrt_join"))
        } else {
            by_array("mrt_join")
        }
    }

    pub fn text_op(&self, op: TextOp, inst: &Inst) -> Int<'c> {
        let args: Vec<_> = inst.args.iter().map(|&arg| self.value(arg)).collect();
        let allocates = matches!(op, TextOp::Slice | TextOp::Upper | TextOp::Lower | TextOp::Trim);
        let touches = if allocates { Touches::Anything } else { Touches::OwnState };
        self.emit.runtime(&format!("mrt_text_{op:?}").to_lowercase(), touches, &args)
    }

    pub fn may_be_heap_string(&self, value: Value) -> bool {
        self.ir.ty(value) == Type::Str && self.range(value).may_be_heap()
    }

    pub fn string_op(&self, inst: &Inst) -> Option<Int<'c>> {
        let (emit, args) = (&self.emit, self.ints(&inst.args));
        let slowly = |name: &str, touches| {
            let call = |emit: &Emitter<'_, 'c>, word: Int<'c>| {
                Some(emit.runtime(&format!("mrt_{name}"), touches, &[word.into()]))
            };
            emit.rarely(name, args[0], Some(emit.word()), call).expect("a result")
        };
        let numeral = inst.results.first().map_or(Numeral::Any, |&result| self.ir.values[result].numeral);
        Some(match inst.op {
            Op::StrIsInt | Op::StrToInt if numeral != Numeral::Any => emit.read_numeral(inst.op, numeral, args[0]),
            Op::IntToStr if self.range(inst.args[0]).within(Range::IMMEDIATE_INTS) => emit.tag_int(args[0]),
            Op::IntToStr => {
                let tagged = emit.tag_int(args[0]);
                let fits = emit.eq(emit.untag_int(tagged), args[0]);
                emit.choose(fits, Expect::True, || tagged, || slowly("string_of_int", Touches::Anything))
            }
            Op::StrIsInt => {
                let parses = || emit.nonzero(slowly("string_is_int", Touches::OwnState));
                emit.choose(emit.is_tagged_int(args[0]), Expect::True, || emit.truth(true), parses)
            }
            Op::StrToInt => {
                let parsed = || slowly("string_to_int", Touches::OwnState);
                emit.choose(emit.is_tagged_int(args[0]), Expect::True, || emit.untag_int(args[0]), parsed)
            }
            _ => {
                let name = if self.ir.ty(inst.args[0]) == Type::Int { "mrt_write_int" } else { "mrt_write_string" };
                emit.runtime_do(name, Touches::OwnState, &[args[0].into()]);
                return None;
            }
        })
    }
}

impl<'c> Emitter<'_, 'c> {
    /// For two strings that may both be heap words.
    pub fn same_string(&self, a: Int<'c>, b: Int<'c>) -> Int<'c> {
        let by_text = || {
            let is_same = self.runtime("mrt_same_string", Touches::Anything, &[a.into(), b.into()]);
            self.mark(is_same.as_instruction().expect("a call"), Memory::Heap);
            self.nonzero(is_same)
        };
        self.choose(self.and(self.is_heap(a), self.is_heap(b)), Expect::False, by_text, || self.eq(a, b))
    }

    /// A conversion of a word, of any width, that is a number only if it is odd.
    pub fn read_numeral(&self, op: Op, numeral: Numeral, word: Int<'c>) -> Int<'c> {
        let (zero, one) = (word.get_type().const_zero(), word.get_type().const_int(1, false));
        let is_odd = if numeral == Numeral::Tagged { self.truth(true) } else { self.nonzero(self.and(word, one)) };
        if op == Op::StrIsInt { is_odd } else { self.select(is_odd, self.ashr(word, one), zero) }
    }
}
