//! Values and their conversions.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use frontend::Span;
use frontend::matrel::checked::Type;

use super::matrix::Matrix;
use crate::halt::{Halt, Run};
use crate::input::parse_int;

pub(super) type Text = Arc<str>;

/// A matrix variable or temporary. A parameter is another reference to the caller's.
pub(super) type MatrixRef = Rc<RefCell<Matrix>>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Int(i64),
    Boolean(bool),
    String(Text),
    Cell(i64, i64),
    Matrix(MatrixRef),
    Nothing,
}

impl Value {
    pub fn default_of(ty: Type) -> Value {
        match ty {
            Type::Int => Value::Int(0),
            Type::Boolean => Value::Boolean(false),
            Type::String => Value::String("".into()),
            Type::Cell => Value::Cell(0, 0),
            Type::Matrix => Matrix::default().into(),
            Type::Nothing => Value::Nothing,
        }
    }

    /// The value itself, but for a matrix a copy that shares nothing with it.
    pub fn copied(self, span: Span) -> Run<Value> {
        match self {
            Value::Matrix(matrix) => Ok(matrix.borrow().copy(span)?.into()),
            other => Ok(other),
        }
    }

    /// The text of an int, a boolean or a cell.
    pub fn as_text(&self) -> Value {
        let text = match self {
            Value::Int(number) => number.to_string(),
            Value::Boolean(truth) => truth.to_string(),
            Value::Cell(row, column) => format!("{row},{column}"),
            _ => self.mistyped(),
        };
        Value::String(text.into())
    }

    /// The int that a string spells.
    pub fn parsed(&self, span: Span) -> Run<Value> {
        let text = self.string();
        let failure = || Halt::error(span, format!("\"{text}\" is not a whole number that fits an int"));
        parse_int(text).map(Value::Int).ok_or_else(failure)
    }

    pub fn int(&self) -> i64 {
        if let Value::Int(number) = self { *number } else { self.mistyped() }
    }

    pub fn boolean(&self) -> bool {
        if let Value::Boolean(truth) = self { *truth } else { self.mistyped() }
    }

    pub fn string(&self) -> &Text {
        if let Value::String(text) = self { text } else { self.mistyped() }
    }

    pub fn cell(&self) -> (i64, i64) {
        if let Value::Cell(row, column) = self { (*row, *column) } else { self.mistyped() }
    }

    pub fn matrix(&self) -> &MatrixRef {
        if let Value::Matrix(matrix) = self { matrix } else { self.mistyped() }
    }

    #[cold]
    fn mistyped(&self) -> ! {
        unreachable!("the checker allowed {self:?} where another type is needed")
    }
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Value {
        Value::Matrix(Rc::new(RefCell::new(matrix)))
    }
}
