//! NumPy's arrays, through the buffer protocol, so that one build serves every version of NumPy.

use std::ffi::c_void;

use pyo3::buffer::{PyBuffer, PyUntypedBuffer};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;

use crate::api::Shape;

/// A new array, which the library is about to fill.
pub struct Array {
    array: Py<PyAny>,
    buffer: PyUntypedBuffer,
}

impl Array {
    pub fn new(py: Python, shape: &[i64], item_type: &str) -> PyResult<Array> {
        static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let array = EMPTY.import(py, "numpy", "empty")?.call1((PyTuple::new(py, shape)?, item_type))?;
        Ok(Array { buffer: PyUntypedBuffer::get(&array)?, array: array.unbind() })
    }

    /// `games` is empty for one observation.
    pub fn for_observations(py: Python, games: &[i64], shape: &Shape) -> PyResult<Array> {
        let sides = [games, &[shape.planes, shape.rows, shape.columns]].concat();
        Array::new(py, &sides, if shape.item_size == 1 { "int8" } else { "int64" })
    }

    pub fn start(&self) -> *mut c_void {
        self.buffer.buf_ptr()
    }

    pub fn size(&self) -> usize {
        self.buffer.len_bytes()
    }

    pub fn finish(self) -> Py<PyAny> {
        self.array
    }
}

/// A copy, since another thread could change the array while the library reads it.
pub fn actions(actions: &Bound<PyAny>, count: i64) -> PyResult<Vec<i64>> {
    static AS_ARRAY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = actions.py();
    let array = AS_ARRAY.import(py, "numpy", "asarray")?.call1((actions,))?;
    let (shape, item_type) = (array.getattr("shape")?, array.getattr("dtype")?);
    if shape.extract::<Vec<i64>>()? != [count] {
        let wanted = format!("actions must have the shape ({count},), with one for each game");
        return Err(PyValueError::new_err(format!("{wanted}, not {shape}")));
    }
    if !matches!(item_type.getattr("kind")?.extract()?, 'i' | 'u') {
        return Err(PyTypeError::new_err(format!("actions must be integers, not {item_type}")));
    }
    PyBuffer::get(&array.call_method1("astype", ("int64",))?)?.to_vec(py)
}
