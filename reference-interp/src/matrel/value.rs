//! Values and their conversions.

use std::cell::RefCell;
use std::rc::Rc;

use frontend::Span;
use frontend::matrel::checked::{Record, Type, failure, float_text};

use super::fail;
use super::matrix::Matrix;
use super::set::Set;
use super::text::Text;
use crate::exhaustion::{claim, deeper};
use crate::halt::Run;
use crate::input::parse_int;

/// A matrix variable or temporary. A parameter is another reference to the caller's.
pub(super) type MatrixRef = Rc<RefCell<Matrix>>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Int(i64),
    Float(f64),
    Boolean(bool),
    String(Text),
    Cell(i64, i64),
    Set(Set),
    Matrix(MatrixRef),
    /// The elements of a list, or the fields of a record. They are shared until they are changed.
    Parts(Rc<Vec<Value>>),
    Nothing,
}

impl Value {
    pub fn default_of(ty: Type, records: &[Record]) -> Value {
        match ty {
            Type::Int => Value::Int(0),
            Type::Float => Value::Float(0.0),
            Type::Boolean => Value::Boolean(false),
            Type::String => Value::text(""),
            Type::Cell => Value::Cell(0, 0),
            Type::Cells => Value::Set(Set::default()),
            Type::Matrix(_) => Matrix::default().into(),
            Type::List(_) => Vec::new().into(),
            Type::Record(record) => {
                Vec::from_iter(records[record].fields.iter().map(|field| Value::default_of(field.ty, records))).into()
            }
            Type::Nothing => Value::Nothing,
        }
    }

    pub fn text(text: impl Into<Text>) -> Value {
        Value::String(text.into())
    }

    /// A list of strings.
    pub fn texts<T: Into<Text>>(texts: impl IntoIterator<Item = T>, span: Span) -> Run<Value> {
        let mut list = Vec::new();
        for text in texts {
            let text: Text = text.into();
            claim(text.len() + size_of::<Text>(), span)?;
            make_room(&mut list, 1, span)?;
            list.push(Value::String(text));
        }
        Ok(list.into())
    }

    /// The value itself, but for a matrix a copy that shares nothing with it.
    pub fn copied(self, span: Span) -> Run<Value> {
        match self {
            Value::Matrix(matrix) => Ok(matrix.borrow().copy(span)?.into()),
            other => Ok(other),
        }
    }

    /// The text of anything but a matrix.
    pub fn shown(&self, ty: Type, records: &[Record], span: Span) -> Run<String> {
        match (self, ty) {
            (Value::Parts(_), Type::List(list)) => {
                Ok(format!("[{}]", self.joined(list.element(), ", ", records, span)?))
            }
            (Value::Parts(values), Type::Record(record)) => {
                let fields = values.iter().zip(&records[record].fields);
                let shown = fields.map(|(value, field)| deeper(span, || value.shown(field.ty, records, span)));
                Ok(records[record].text(&shown.collect::<Run<Vec<_>>>()?))
            }
            (Value::Set(set), _) => set.to_list(span)?.shown(Type::CELL_LIST, records, span),
            (Value::String(text), _) => claim(text.len(), span).map(|()| text.to_string()),
            _ => Ok(self.to_string()),
        }
    }

    /// The texts of a list's elements, with a separator between them.
    pub fn joined(&self, element: Type, separator: &str, records: &[Record], span: Span) -> Run<String> {
        let mut joined = String::new();
        for (index, value) in self.parts().iter().enumerate() {
            let (before, text) =
                (if index > 0 { separator } else { "" }, deeper(span, || value.shown(element, records, span))?);
            let length = joined.len() + before.len() + text.len();
            claim(if length > joined.capacity() { 2 * length } else { 0 }, span)?;
            joined.extend([before, &text]);
        }
        Ok(joined)
    }

    /// The int that a string spells.
    pub fn parsed(&self, span: Span) -> Run<Value> {
        parse_int(self.string()).map(Value::Int).ok_or_else(|| fail(span, failure::NOT_A_NUMBER, &[self]))
    }

    pub fn int(&self) -> i64 {
        if let Value::Int(number) = self { *number } else { self.mistyped() }
    }

    pub fn float(&self) -> f64 {
        if let Value::Float(number) = self { *number } else { self.mistyped() }
    }

    pub fn boolean(&self) -> bool {
        if let Value::Boolean(truth) = self { *truth } else { self.mistyped() }
    }

    pub fn string(&self) -> &Text {
        if let Value::String(text) = self { text } else { self.mistyped() }
    }

    /// An int stands for both parts.
    pub fn cell(&self) -> (i64, i64) {
        if let Value::Cell(row, column) = self { (*row, *column) } else { (self.int(), self.int()) }
    }

    pub fn set(&self) -> &Set {
        if let Value::Set(set) = self { set } else { self.mistyped() }
    }

    pub fn matrix(&self) -> &MatrixRef {
        if let Value::Matrix(matrix) = self { matrix } else { self.mistyped() }
    }

    pub fn parts(&self) -> &[Value] {
        if let Value::Parts(parts) = self { parts } else { self.mistyped() }
    }

    /// Copies them first, if another value shares them.
    pub fn parts_mut(&mut self, span: Span) -> Run<&mut Vec<Value>> {
        let Value::Parts(parts) = self else { self.mistyped() };
        if Rc::strong_count(parts) > 1 {
            claim(size_of_val(&parts[..]), span)?;
        }
        Ok(Rc::make_mut(parts))
    }

    /// Of a list or a string.
    pub fn length(&self) -> usize {
        if let Value::String(text) = self { text.length() } else { self.parts().len() }
    }

    /// Roughly what it takes to go through it, in elements or bytes.
    pub fn size(&self) -> usize {
        match self {
            Value::String(text) => text.len(),
            Value::Parts(parts) => parts.len(),
            Value::Set(set) => set.area(),
            _ => 0,
        }
    }

    #[cold]
    pub fn mistyped(&self) -> ! {
        unreachable!("the checker allowed {self:?} where another type is needed")
    }
}

/// Comes before a list gains elements.
pub(super) fn make_room(list: &mut Vec<Value>, more: usize, span: Span) -> Run<()> {
    if more > list.capacity() - list.len() {
        claim(more.max(list.len()).saturating_add(list.len()).saturating_mul(size_of::<Value>()), span)?;
        list.reserve(more);
    }
    Ok(())
}

/// The text of a value that has no parts but a cell's.
impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Value::Int(number) => write!(f, "{number}"),
            Value::Float(number) => f.write_str(&float_text(*number)),
            Value::Boolean(truth) => write!(f, "{truth}"),
            Value::String(text) => f.write_str(text),
            Value::Cell(row, column) => write!(f, "{row},{column}"),
            _ => self.mistyped(),
        }
    }
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Value {
        Value::Matrix(Rc::new(RefCell::new(matrix)))
    }
}

impl From<Vec<Value>> for Value {
    fn from(parts: Vec<Value>) -> Value {
        Value::Parts(Rc::new(parts))
    }
}
