//! `matrel.State`.

use std::ffi::{CString, c_int};
use std::ptr;

use pyo3::exceptions::{PyKeyError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::api::{self, Status, Text};
use crate::arrays::Array;
use crate::game::Game;
use crate::library::Library;
use crate::values::Value;
use crate::{arguments, job};

const USUAL_THINKING: i64 = 1000;

/// A position of a game, with how it came about.
#[pyclass(weakref, mapping, module = "matrel")]
pub struct State {
    /// The game that it is a state of.
    #[pyo3(get)]
    game: Py<Game>,
    raw: *mut api::State,
}

// SAFETY: a state may move between threads. One that Python can reach is used only under the GIL, which the module asks
// for, and long work is done on a copy. Every call of the library below is as its header describes.
unsafe impl Send for State {}
unsafe impl Sync for State {}

impl Drop for State {
    fn drop(&mut self) {
        unsafe { (self.library().free)(self.raw) }
    }
}

impl State {
    pub fn from_call(
        game: &Bound<Game>,
        call: impl FnOnce(&Library, *mut *mut api::State) -> Status,
    ) -> PyResult<State> {
        let library = &game.get().library;
        library.get(|state| call(library, state)).map(|raw| State { game: game.clone().unbind(), raw })
    }

    fn library(&self) -> &Library {
        &self.game.get().library
    }

    /// The copy lets other threads use the state meanwhile.
    fn work_on_copy<T: Send>(
        this: &Bound<Self>,
        threads: i64,
        work: impl Send + FnOnce(&Library, *const api::State, &api::Job) -> PyResult<T>,
    ) -> PyResult<T> {
        let copy = &this.try_borrow()?.copy(this.py())?;
        job::run(this.py(), threads, |job| work(copy.library(), copy.raw, job))
    }
}

fn thread_count(threads: Option<&Bound<PyAny>>) -> PyResult<Option<i64>> {
    threads.map(|threads| arguments::at_least(1, threads, "threads")).transpose()
}

#[pymethods]
impl State {
    /// The index of the player to move, or None once the game is over.
    #[getter]
    fn turn(&self) -> PyResult<Option<c_int>> {
        match unsafe { (self.library().turn)(self.raw) } {
            // A state that has failed must not pass for one that has ended.
            -1 => self.returns().map(|_| None),
            seat => Ok(Some(seat)),
        }
    }

    /// Whether the game has ended. Until then there is a legal move.
    #[getter]
    fn over(&self) -> PyResult<bool> {
        self.turn().map(|turn| turn.is_none())
    }

    /// 1, -1 or 0 for each player. All are 0 until the game is over.
    fn returns(&self) -> PyResult<Vec<c_int>> {
        let mut returns = vec![0; self.library().players.len()];
        self.library().check(unsafe { (self.library().returns)(self.raw, returns.as_mut_ptr()) }).map(|()| returns)
    }

    /// An independent state, with the same dice to come.
    fn copy(&self, py: Python) -> PyResult<State> {
        State::from_call(self.game.bind(py), |library, copy| unsafe { (library.copy)(self.raw, copy) })
    }

    /// The seed, the arguments and the moves as a saved game, for `Game.restore` or the built game's `--load`.
    fn save(&self) -> PyResult<String> {
        self.library().text(|text| unsafe { (self.library().save)(self.raw, text) })
    }

    /// Gives it other dice, so that a search on a copy does not foresee the real ones. It cannot be pickled then.
    #[pyo3(signature = (seed=None))]
    fn reseed(&mut self, py: Python, seed: Option<&Bound<PyAny>>) -> PyResult<()> {
        let seed = arguments::seed(py, seed)?;
        self.library().check(unsafe { (self.library().reseed)(self.raw, seed) })
    }

    /// The texts of the legal moves, in the game's order.
    fn moves(&self) -> PyResult<Vec<String>> {
        let mut first = ptr::null();
        let count = self.library().get(|count| unsafe { (self.library().moves)(self.raw, &raw mut first, count) })?;
        Ok(unsafe { Text::read_all(first, count) })
    }

    /// Makes a move, as a person would type it. An illegal one is a ValueError, and changes nothing.
    fn play(&mut self, text: &Bound<PyAny>) -> PyResult<()> {
        let wrong = |_| arguments::wrong_type(text, "a move", "a str (`apply` takes an action's number)");
        let text = text.cast::<PyString>().map_err(wrong)?.to_str()?;
        self.library().check(unsafe { (self.library().play)(self.raw, text.as_ptr(), text.len()) })
    }

    /// The legal actions, ascending.
    fn actions(&self) -> PyResult<Vec<i32>> {
        let mut first = ptr::null();
        let count = self.library().get(|count| unsafe { (self.library().actions)(self.raw, &raw mut first, count) })?;
        Ok(unsafe { api::items(first, count) }.to_vec())
    }

    /// Makes the move with this number. An illegal one is a ValueError, and changes nothing.
    fn apply(&mut self, action: &Bound<PyAny>) -> PyResult<()> {
        let action = arguments::int(action, "an action")?;
        self.library().check(unsafe { (self.library().apply)(self.raw, action) })
    }

    /// The board as a new array: a plane for each of `Game.contents`, and then for each player.
    fn observe(this: &Bound<Self>) -> PyResult<Py<PyAny>> {
        let shape = this.try_borrow()?.game.get().shape()?;
        let (array, this) = (Array::for_observations(this.py(), &[], &shape)?, this.try_borrow()?);
        this.library().check(unsafe { (this.library().observe)(this.raw, array.start(), array.size()) })?;
        Ok(array.finish())
    }

    /// The text of the bot's choice after `think` milliseconds, which are 1000 by default, on all cores. Or after so
    /// many `simulations`, on one thread, so that the seed fixes it.
    #[pyo3(signature = (think=None, simulations=None, *, threads=None))]
    fn best_move(
        this: &Bound<Self>,
        think: Option<&Bound<PyAny>>,
        simulations: Option<&Bound<PyAny>>,
        threads: Option<&Bound<PyAny>>,
    ) -> PyResult<String> {
        let (think, simulations, usual_threads) = match (think, simulations) {
            (None, None) => (USUAL_THINKING, 0, 0),
            (Some(think), None) => (arguments::at_least(1, think, "think, in milliseconds,")?, 0, 0),
            (None, Some(simulations)) => (0, arguments::at_least(1, simulations, "simulations")?, 1),
            (Some(_), Some(_)) => return Err(PyValueError::new_err("give either think or simulations, not both")),
        };
        State::work_on_copy(this, thread_count(threads)?.unwrap_or(usual_threads), |library, state, job| {
            library.text(|text| unsafe { (library.best_move)(state, think, simulations, job, text) })
        })
    }

    /// Counts the sequences of exactly `depth` legal moves, on all cores by default.
    #[pyo3(signature = (depth, *, threads=None))]
    fn perft(this: &Bound<Self>, depth: &Bound<PyAny>, threads: Option<&Bound<PyAny>>) -> PyResult<i64> {
        let depth = arguments::at_least(0, depth, "depth")?;
        State::work_on_copy(this, thread_count(threads)?.unwrap_or(0), |library, state, job| {
            library.get(|count| unsafe { (library.perft)(state, depth, job, count) })
        })
    }

    /// Plays games of random moves, on all cores by default. Game k draws from the state's seed plus k.
    #[pyo3(signature = (count, *, threads=None))]
    fn playouts<'py>(
        this: &Bound<'py, Self>,
        count: &Bound<PyAny>,
        threads: Option<&Bound<PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let count = arguments::at_least(0, count, "count")?;
        let fields = State::work_on_copy(this, thread_count(threads)?.unwrap_or(0), |library, state, job| {
            let all = library.get(|results| unsafe { (library.playouts)(state, count, job, results) })?;
            Ok((all.games, all.moves, all.wins[..library.players.len()].to_vec(), all.draws))
        })?;
        this.py().import("matrel._playouts")?.call_method1("Playouts", fields)
    }

    /// The value of a global.
    fn __getitem__<'py>(&self, name: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let (py, library) = (name.py(), self.library());
        let name: &str = name.extract().map_err(|_: PyErr| arguments::wrong_type(name, "a global's name", "a str"))?;
        if !self.__contains__(name) {
            let known = if library.globals.is_empty() { "none".into() } else { library.globals.join(", ") };
            return Err(PyKeyError::new_err(format!("the game has no global `{name}`; it has {known}")));
        }
        let name = CString::new(name)?;
        let mut values = library.get(|values| unsafe { (library.global)(self.raw, name.as_ptr(), values) })?;
        unsafe { Value::take(&mut values) }.to_python(py)
    }

    fn __contains__(&self, name: &str) -> bool {
        self.library().globals.iter().any(|global| global == name)
    }

    /// The position as the built game shows it, without the last line end.
    fn __str__(&self) -> PyResult<String> {
        let mut text = self.library().text(|text| unsafe { (self.library().show)(self.raw, text) })?;
        text.truncate(text.strip_suffix('\n').unwrap_or(&text).len());
        Ok(text)
    }

    fn __repr__(&self) -> String {
        let library = self.library();
        let stage = match self.turn() {
            Ok(Some(seat)) => format!("{} to move", library.players[seat as usize]),
            Ok(None) => "over".into(),
            Err(_) => "failed".into(),
        };
        format!("<matrel.State of {}, {stage}>", library.files[0])
    }

    fn __copy__(&self, py: Python) -> PyResult<State> {
        self.copy(py)
    }

    fn __deepcopy__(&self, memo: &Bound<PyAny>) -> PyResult<State> {
        self.copy(memo.py())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        py.import("matrel._pickles")?.call_method1("reduce_state", (&self.game, self.save()?))
    }
}
