//! Python's arguments as the library takes them.

use std::ffi::{CString, c_char, c_int};

use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyString};

/// An int, or what stands for one as NumPy's do.
pub fn int(value: &Bound<PyAny>, what: &str) -> PyResult<i64> {
    match value.extract() {
        Ok(int) if !value.is_exact_instance_of::<PyBool>() => Ok(int),
        Err::<_, PyErr>(error) if error.is_instance_of::<PyOverflowError>(value.py()) => {
            Err(PyValueError::new_err(format!("{what} cannot be {value}")))
        }
        _ => Err(wrong_type(value, what, "an int")),
    }
}

pub fn at_least(least: i64, value: &Bound<PyAny>, what: &str) -> PyResult<i64> {
    match int(value, what)? {
        int if int < least => Err(PyValueError::new_err(format!("{what} must be at least {least}, not {int}"))),
        int => Ok(int),
    }
}

pub fn wrong_type(value: &Bound<PyAny>, what: &str, wanted: &str) -> PyErr {
    match value.get_type().name() {
        Ok(found) => PyTypeError::new_err(format!("{what} must be {wanted}, not {found}")),
        Err(error) => error,
    }
}

/// Any int, modulo 2⁶⁴ as `MATREL_SEED` is; or, for `None`, one from the system.
pub fn seed(py: Python, seed: Option<&Bound<PyAny>>) -> PyResult<u64> {
    let Some(seed) = seed else { return py.import("secrets")?.call_method1("randbits", (64,))?.extract() };
    seed.extract().or_else(|_: PyErr| {
        let whole = py.import("operator")?.call_method1("index", (seed,));
        whole.map_err(|_| wrong_type(seed, "a seed", "an int"))?.bitand(u64::MAX)?.extract()
    })
}

/// A game's `arguments`.
#[derive(Default)]
pub struct Words(Vec<CString>);

impl Words {
    pub fn new(words: Option<&Bound<PyAny>>) -> PyResult<Words> {
        let Some(words) = words else { return Ok(Words::default()) };
        let is_one_word = words.is_instance_of::<PyString>() || words.is_instance_of::<PyBytes>();
        let all = words.try_iter().ok().filter(|_| !is_one_word);
        let encode = |word: PyResult<Bound<PyAny>>| {
            let word = word?;
            let bytes = word.py().import("os")?.call_method1("fsencode", (&word,));
            let bytes: Vec<u8> = bytes.map_err(|_| wrong_type(&word, "an argument", "a str or a path"))?.extract()?;
            CString::new(bytes).map_err(|_| PyValueError::new_err("an argument cannot hold the character 0"))
        };
        let all = all.ok_or_else(|| wrong_type(words, "arguments", "a list of strings"))?;
        all.map(encode).collect::<PyResult<_>>().map(Words)
    }

    pub fn pass<T>(&self, call: impl FnOnce(c_int, *const *const c_char) -> T) -> T {
        let pointers: Vec<_> = self.0.iter().map(|word| word.as_ptr()).collect();
        call(c_int::try_from(pointers.len()).unwrap_or(-1), pointers.as_ptr())
    }
}
