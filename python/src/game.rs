//! `matrel.Game`.

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;

use crate::api::{Shape, Text};
use crate::arguments::{self, Words};
use crate::batch::Batch;
use crate::library::Library;
use crate::state::State;

/// A game's rules. `matrel.load` gives one.
#[pyclass(frozen, weakref, module = "matrel")]
pub struct Game {
    pub library: Library,
    /// The file that it was loaded from.
    #[pyo3(get)]
    path: PathBuf,
    #[pyo3(get, name = "_digest")]
    digest: String,
}

impl Game {
    pub fn shape(&self) -> PyResult<Shape> {
        // SAFETY: here and below, the call is as the header describes it.
        self.library.get(|shape| unsafe { (self.library.observation_shape)(shape) })
    }
}

#[pymethods]
impl Game {
    #[staticmethod]
    fn _open(library: PathBuf, path: PathBuf, digest: String) -> PyResult<Game> {
        Ok(Game { library: Library::open(&library, &path)?, path, digest })
    }

    /// The players' names, in turn order.
    #[getter]
    fn players(&self) -> Vec<String> {
        self.library.players.clone()
    }

    /// The actions are the ints from 0 up to this.
    #[getter]
    pub fn action_count(&self) -> PyResult<i64> {
        self.library.get(|count| unsafe { (self.library.action_count)(count) })
    }

    /// The planes, rows and columns of an observation.
    #[getter]
    fn observation_shape(&self) -> PyResult<(i64, i64, i64)> {
        self.shape().map(|shape| (shape.planes, shape.rows, shape.columns))
    }

    /// What the first planes of an observation stand for. Those of the players follow.
    #[getter]
    fn contents(&self) -> PyResult<Vec<String>> {
        self.shape().map(|shape| unsafe { Text::read_all(shape.contents, shape.content_count as usize) })
    }

    #[getter]
    fn _has_int_board(&self) -> PyResult<bool> {
        self.shape().map(|shape| shape.item_size > 1)
    }

    #[getter]
    fn _files(&self) -> Vec<String> {
        self.library.files.clone()
    }

    #[getter]
    fn _set_up_has_chance(&self) -> bool {
        self.library.set_up_has_chance
    }

    #[getter]
    fn _moves_have_chance(&self) -> bool {
        self.library.moves_have_chance
    }

    /// The text of the move that an action stands for.
    fn action_text(&self, action: &Bound<PyAny>) -> PyResult<String> {
        let action = arguments::int(action, "an action")?;
        self.library.text(|text| unsafe { (self.library.action_text)(action, text) })
    }

    /// Runs the set-up. The seed fixes the dice and the bot, and comes from the system if there is none.
    #[pyo3(name = "new", signature = (seed=None, arguments=None))]
    fn start(this: &Bound<Self>, seed: Option<&Bound<PyAny>>, arguments: Option<&Bound<PyAny>>) -> PyResult<State> {
        let (seed, words) = (arguments::seed(this.py(), seed)?, Words::new(arguments)?);
        State::from_call(this, |library, state| {
            words.pass(|count, words| unsafe { (library.new)(seed, count, words, state) })
        })
    }

    /// The state after the moves of a saved game, from `State.save` or from the built game.
    fn restore(this: &Bound<Self>, saved: &str) -> PyResult<State> {
        State::from_call(this, |library, state| unsafe { (library.load)(saved.as_ptr(), saved.len(), state) })
    }

    /// Starts `count` games that move in step, with the seeds `seed`, `seed + 1` and so on.
    #[pyo3(signature = (count, seed=None, arguments=None))]
    fn batch(
        this: &Bound<Self>,
        count: &Bound<PyAny>,
        seed: Option<&Bound<PyAny>>,
        arguments: Option<&Bound<PyAny>>,
    ) -> PyResult<Batch> {
        let count = arguments::at_least(1, count, "a batch's count")?;
        Batch::new(this, count, arguments::seed(this.py(), seed)?, &Words::new(arguments)?)
    }

    fn __repr__(&self) -> String {
        format!("<matrel.Game {}>", self.path.display())
    }

    fn __copy__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __deepcopy__(this: Py<Self>, _memo: &Bound<PyAny>) -> Py<Self> {
        this
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        let path = OsString::from(&this.get().path);
        this.py().import("matrel._pickles")?.call_method1("reduce_game", (path, &this.get().digest))
    }
}
