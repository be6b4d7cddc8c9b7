//! Identities of what takes strings apart. A character that is only compared, or turned back into its code, is not built.

use super::Folder;
use crate::ir::{Op, TextOp, Value};

/// Each use would walk a longer literal anew.
const MAX_WALKED_BYTES: usize = 1024;

impl Folder<'_> {
    pub(super) fn characters(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        let code_of = |this: &Self, text| this.operands::<1>(text, Op::Text(TextOp::Character)).map(|[code]| code);
        Some(match (op, args) {
            (Op::Text(TextOp::Length), &[text]) if code_of(self, text).is_some() => self.int(1),
            (Op::Text(TextOp::Length), &[text]) => self.int(self.code_points(text)?.len() as i64),
            (Op::Text(TextOp::Code), &[text, index]) => {
                code_of(self, text).or_else(|| self.code_in_literal(text, index))?
            }
            (Op::Text(TextOp::Character), &[code]) => {
                let character = char::from_u32(self.function.as_int(code)?.try_into().ok()?)?;
                self.literal(&character.to_string())
            }
            (Op::Text(case @ (TextOp::Upper | TextOp::Lower)), &[text]) => {
                let (code, first) = (self.code(text)?, if case == TextOp::Upper { b'a' } else { b'A' });
                let place = self.op_int(Op::Add, code, -i64::from(first));
                let choice =
                    [self.op_int(Op::Below, place, 26), self.op_int(Op::Xor, code, i64::from(b'a' ^ b'A')), code];
                let code = self.op(Op::Select, &choice);
                self.op(Op::Text(TextOp::Character), &[code])
            }
            (Op::Text(TextOp::Order), &[a, b]) => {
                let [a, b] = [self.code(a)?, self.code(b)?];
                let [after, before] = [[b, a], [a, b]].map(|sides| {
                    let holds = self.op(Op::Lt, &sides);
                    self.op(Op::BoolToInt, &[holds])
                });
                self.op(Op::Sub, &[after, before])
            }
            (Op::Eq | Op::Ne, &[a, b]) => {
                let code = code_of(self, a)?;
                match self.code(b) {
                    Some(other) => self.op(op, &[code, other]),
                    None => self.text(b).is_some().then(|| self.function.bool(op == Op::Ne))?,
                }
            }
            _ => return None,
        })
    }

    /// Of a string that is known to be one character.
    fn code(&mut self, text: Value) -> Option<Value> {
        match self.code_points(text).as_deref() {
            Some(&[only]) => Some(self.int(only)),
            _ => self.operands::<1>(text, Op::Text(TextOp::Character)).map(|[code]| code),
        }
    }

    fn code_in_literal(&mut self, text: Value, index: Value) -> Option<Value> {
        let codes = self.code_points(text).filter(|codes| (1..=Op::MAX_PICKED).contains(&codes.len()))?;
        let operands: Vec<Value> = [index].into_iter().chain(codes.into_iter().map(|code| self.int(code))).collect();
        Some(self.op(Op::Pick, &operands))
    }

    fn code_points(&self, literal: Value) -> Option<Vec<i64>> {
        let text = self.text(literal).filter(|text| text.len() <= MAX_WALKED_BYTES)?;
        Some(text.chars().map(|character| u32::from(character).into()).collect())
    }
}
