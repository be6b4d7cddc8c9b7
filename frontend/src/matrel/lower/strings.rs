//! Lowers the texts of values, and what takes strings apart.

use midend::{FloatOp, Op, TextOp, Value};

use super::sets::Set;
use super::words::{Words, element_of};
use super::{Helper, Lowering};
use crate::Span;
use crate::lowering::{List, Structured};
use crate::matrel::checked::{Type, failure};

impl Lowering<'_> {
    pub(super) fn text(&mut self, ty: Type, words: &[Value]) -> Value {
        let builder = &mut self.builder;
        match ty {
            Type::String => words[0],
            Type::Float => builder.op(Op::Float(FloatOp::Text), words),
            Type::Boolean => {
                let choice = [words[0], builder.str("true"), builder.str("false")];
                builder.op(Op::Select, &choice)
            }
            Type::Cell => {
                let parts =
                    [builder.op(Op::IntToStr, &words[..1]), builder.str(","), builder.op(Op::IntToStr, &words[1..])];
                builder.op(Op::Join, &parts)
            }
            Type::List(_) if self.nests_lists(ty) => self.call_helper(Helper::Text(ty), words),
            Type::List(_) => self.list_text(ty, words),
            Type::Cells => self.set_text(Set::from_words(words)),
            Type::Record(record) => self.record_text(record, words),
            _ => self.builder.op(Op::IntToStr, words),
        }
    }

    fn record_text(&mut self, record: usize, words: &[Value]) -> Value {
        let record = &self.shared.program.records[record];
        let mut parts = vec![self.builder.str(&format!("{}(", record.name))];
        for (field, (ty, own)) in record.fields.iter().zip(self.side_by_side(record.fields.iter().map(|it| it.ty))) {
            let comma = if own.start == 0 { "" } else { ", " };
            parts.extend([self.builder.str(&format!("{comma}{}: ", field.name)), self.text(ty, &words[own])]);
        }
        parts.push(self.builder.str(")"));
        self.builder.op(Op::Join, &parts)
    }

    pub(super) fn list_text(&mut self, ty: Type, words: &[Value]) -> Value {
        let list = self.as_list(ty, words);
        list.text(self, |this, index| this.element_text(ty, list, index))
    }

    pub(super) fn join_with(&mut self, ty: Type, words: &[Value], separator: Value) -> Value {
        let list = self.as_list(ty, words);
        list.joined(self, separator, |this, index| this.element_text(ty, list, index))
    }

    fn element_text(&mut self, ty: Type, list: List, index: Value) -> Value {
        let element = list.get(&mut self.builder, index);
        self.text(element_of(ty), &element)
    }

    pub(super) fn parse_int(&mut self, text: Value, span: Span) -> Value {
        let is_int = self.at(span).op(Op::StrIsInt, &[text]);
        self.builder.check(is_int, failure::NOT_A_NUMBER, &[text]);
        self.builder.op(Op::StrToInt, &[text])
    }

    pub(super) fn string_length(&mut self, text: Value) -> Value {
        self.builder.op(Op::Text(TextOp::Length), &[text])
    }

    pub(super) fn character_at(&mut self, text: Value, index: Value) -> Value {
        let code = self.builder.op(Op::Text(TextOp::Code), &[text, index]);
        self.builder.op(Op::Text(TextOp::Character), &[code])
    }

    pub(super) fn code(&mut self, text: Value) -> Value {
        let length = self.string_length(text);
        let is_one = self.builder.op_int(Op::Eq, length, 1);
        self.builder.check(is_one, failure::NOT_ONE_CHARACTER, &[text]);
        self.builder.op_int(Op::Text(TextOp::Code), text, 0)
    }

    pub(super) fn character(&mut self, code: Value) -> Value {
        const SURROGATES: std::ops::Range<i64> = 0xD800..0xE000;
        let builder = &mut self.builder;
        let is_small = builder.op_int(Op::Below, code, i64::from(u32::from(char::MAX)) + 1);
        builder.check(is_small, failure::NO_SUCH_CHARACTER, &[code]);
        let past_start = builder.op_int(Op::Add, code, -SURROGATES.start);
        let is_surrogate = builder.op_int(Op::Below, past_start, SURROGATES.end - SURROGATES.start);
        let is_character = builder.not(is_surrogate);
        builder.check(is_character, failure::NO_SUCH_CHARACTER, &[code]);
        builder.op(Op::Text(TextOp::Character), &[code])
    }

    pub(super) fn split(&mut self, text: Value, separator: Value) -> List {
        let (item, length, gap) =
            (self.item_of(Type::STRINGS), self.string_length(text), self.string_length(separator));
        let (zero, has_separator) = (self.builder.int(0), self.builder.op_int(Op::Ne, gap, 0));
        let parts: Vec<_> =
            List::of(&mut self.builder, item, &[]).parts().iter().map(|&it| self.builder.variable_with(it)).collect();
        let read =
            |this: &mut Self| List::from_parts(item, &parts.iter().map(|&it| this.builder.get(it)).collect::<Words>());
        // After a separator at the very end there is one more part.
        let one_more = self.builder.op(Op::BoolToInt, &[has_separator]);
        let until = self.builder.op(Op::Add, &[length, one_more]);
        self.step_through(zero, until, |this, start| {
            let next_separator = |this: &mut Self| {
                let found = this.builder.op(Op::Text(TextOp::Find), &[text, separator, start]);
                let is_last = this.builder.op_int(Op::Lt, found, 0);
                this.builder.op(Op::Select, &[is_last, length, found])
            };
            let end = this.either(has_separator, next_separator, |this| this.builder.op_int(Op::Add, start, 1));
            let count = this.builder.op(Op::Sub, &[end, start]);
            let part = this.builder.op(Op::Text(TextOp::Slice), &[text, start, count]);
            let longer = read(this).push(&mut this.builder, &[part]);
            parts.iter().zip(longer.parts()).for_each(|(&variable, word)| this.builder.set(variable, word));
            this.builder.op(Op::Add, &[end, gap])
        });
        read(self)
    }
}
