//! A game's values as Python's.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::api;

/// Making a Python object can run a finaliser that calls the game again, so the library's values are copied first.
pub enum Value {
    Int(i64),
    Boolean(bool),
    Float(f64),
    String(String),
    Cell(Vec<Value>),
    List(Vec<Value>),
    /// Each field's name, and then its value.
    Record(Vec<Value>),
}

impl Value {
    /// Takes a value with its parts.
    ///
    /// # Safety
    /// The library has just given it.
    pub unsafe fn take(next: &mut *const api::Value) -> Value {
        unsafe {
            let api::Value { ty, number, real, text } = next.read();
            *next = next.add(1);
            let mut parts = |count| (0..count).map(|_| Value::take(next)).collect();
            match ty {
                0 => Value::Int(number),
                1 => Value::Boolean(number != 0),
                2 => Value::Float(real),
                3 => Value::String(text.read()),
                4 => Value::Cell(parts(2)),
                5 => Value::List(parts(number)),
                _ => Value::Record(parts(2 * number)),
            }
        }
    }

    pub fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let list = |parts: &[Value]| {
            PyList::new(py, parts.iter().map(|part| part.to_python(py)).collect::<PyResult<Vec<_>>>()?)
        };
        match self {
            Value::Int(int) => int.into_bound_py_any(py),
            Value::Boolean(truth) => truth.into_bound_py_any(py),
            Value::Float(float) => float.into_bound_py_any(py),
            Value::String(text) => text.into_bound_py_any(py),
            Value::Cell(parts) => Ok(list(parts)?.to_tuple().into_any()),
            Value::List(elements) => Ok(list(elements)?.into_any()),
            Value::Record(fields) => {
                let record = PyDict::new(py);
                for field in fields.chunks(2) {
                    record.set_item(field[0].to_python(py)?, field[1].to_python(py)?)?;
                }
                Ok(record.into_any())
            }
        }
    }
}
