//! Values. The checker has made sure that each is used as what it is.

use std::rc::Rc;

use frontend::Span;
use frontend::gridlok::checked::Program;

use super::board::{Piece, Square};
use crate::exhaustion::claim;
use crate::halt::{Halt, Run};

/// `==` tells apart all that a game could; its own is [`Value::equals`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    /// What a function without a result gives, and a local holds before its `def`.
    Nothing,
    Int(i32),
    Boolean(bool),
    Text(Rc<str>),
    /// A square's content as it was read.
    Piece(Rc<(Square, Option<Piece>)>),
    /// Shared until it is changed.
    List(Rc<Vec<Value>>),
}

impl Value {
    pub fn of_text(text: &str) -> Value {
        Value::Text(text.into())
    }

    pub fn int(&self) -> i32 {
        let Value::Int(int) = self else { unreachable!("{self:?} is not an int") };
        *int
    }

    /// Of a boolean, or of an int that stands for a visibility.
    pub fn truth(&self) -> bool {
        if let Value::Boolean(truth) = self { *truth } else { self.int() != 0 }
    }

    pub fn piece(&self) -> (Square, Option<Piece>) {
        let Value::Piece(piece) = self else { unreachable!("{self:?} is not a piece") };
        **piece
    }

    pub fn list(&self) -> &[Value] {
        let Value::List(list) = self else { unreachable!("{self:?} is not a list") };
        list
    }

    /// Makes room for one more element too.
    pub fn list_mut(&mut self, span: Span) -> Run<&mut Vec<Value>> {
        let Value::List(list) = self else { unreachable!("{self:?} is not a list") };
        if Rc::strong_count(list) > 1 || list.len() == list.capacity() {
            claim(list.len() * size_of::<Value>(), span)?;
        }
        Ok(Rc::make_mut(list))
    }

    /// An int as a position in this list.
    pub fn position(&self, index: i32, span: Span) -> Run<usize> {
        let length = self.list().len();
        let position = usize::try_from(index).ok().filter(|&position| position < length);
        position.ok_or_else(|| Halt::error(span, format!("index {index} is outside this list of length {length}")))
    }

    pub fn equals(&self, other: &Value) -> bool {
        let kind = |value: &Value| value.piece().1.map(|piece| piece.kind);
        match (self, other) {
            (Value::Text(left), Value::Text(right)) => left == right,
            (Value::Piece(_), _) => kind(self) == kind(other),
            (Value::List(left), Value::List(right)) => {
                left.len() == right.len() && left.iter().zip(right.iter()).all(|(left, right)| left.equals(right))
            }
            (Value::Boolean(left), _) => *left == other.truth(),
            _ => self.int() == other.int(),
        }
    }

    pub fn append_to(&self, text: &mut String, program: &Program, span: Span) -> Run<()> {
        match self {
            Value::Nothing => {}
            Value::Int(int) => *text += &int.to_string(),
            Value::Boolean(truth) => *text += &truth.to_string(),
            Value::Text(own) => {
                claim(if text.capacity() - text.len() < own.len() { text.len() + own.len() } else { 0 }, span)?;
                *text += own;
            }
            Value::Piece(piece) => *text += piece.1.map_or("", |piece| &program.kinds[piece.kind].name),
            Value::List(elements) => {
                *text += "[";
                for (index, element) in elements.iter().enumerate() {
                    *text += if index > 0 { ", " } else { "" };
                    element.append_to(text, program, span)?;
                }
                *text += "]";
            }
        }
        Ok(())
    }
}
