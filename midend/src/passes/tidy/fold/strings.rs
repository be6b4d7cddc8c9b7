//! Identities of strings.

use super::Folder;
use crate::ir::{Op, Value, parse_int};

/// Doubling a string a few dozen times must not happen in the compiler.
const MAX_FOLDED_BYTES: usize = 1024;

impl Folder<'_> {
    pub(super) fn string(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        let number = |this: &Self, value| this.operands::<1>(value, Op::IntToStr).map(|[int]| int);
        Some(match (op, args) {
            (Op::IntToStr, &[int]) => self.literal(&self.function.as_int(int)?.to_string()),
            (Op::StrIsInt, &[text]) => {
                let is_int = number(self, text).is_some() || parse_int(self.text(text)?).is_some();
                self.function.bool(is_int)
            }
            (Op::StrToInt, &[text]) => match number(self, text) {
                Some(int) => int,
                None => self.int(parse_int(self.text(text)?).unwrap_or(0)),
            },
            (Op::Eq | Op::Ne, &[a, b]) => match (number(self, a)?, number(self, b)) {
                (a, Some(b)) => self.op(op, &[a, b]),
                (a, None) => {
                    let text = self.text(b)?;
                    match text.parse().ok().filter(|int: &i64| int.to_string() == text) {
                        Some(int) => self.op_int(op, a, int),
                        None => self.function.bool(op == Op::Ne),
                    }
                }
            },
            (Op::Join, parts) => self.join(parts)?,
            _ => return None,
        })
    }

    fn join(&mut self, parts: &[Value]) -> Option<Value> {
        let mut merged: Vec<Value> = Vec::new();
        for &part in parts {
            match (merged.last().and_then(|&last| self.text(last)), self.text(part)) {
                (_, Some("")) => {}
                (Some(left), Some(right)) if left.len() + right.len() <= MAX_FOLDED_BYTES => {
                    let both = format!("{left}{right}");
                    merged.pop();
                    merged.push(self.literal(&both));
                }
                _ => merged.push(part),
            }
        }
        match merged[..] {
            [] => Some(self.literal("")),
            [only] => Some(only),
            _ => (merged.len() < parts.len()).then(|| self.op(Op::Join, &merged)),
        }
    }

    pub(super) fn text(&self, value: Value) -> Option<&str> {
        Some(self.strings.text(self.function.as_literal(value)?))
    }

    pub(super) fn literal(&mut self, text: &str) -> Value {
        self.function.str(self.strings.intern(text))
    }
}
