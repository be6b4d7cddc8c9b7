//! A game's library once it is loaded, and its errors as Python's.

use std::error::Error;
use std::ffi::{CStr, c_int};
use std::ops::Deref;
use std::path::Path;

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

use crate::api::{self, Facts, Functions, Status, Text};

pyo3::import_exception!(matrel._errors, GameError);
pyo3::import_exception!(matrel._errors, UnnumberedError);

pub struct Library {
    functions: Functions,
    pub players: Vec<String>,
    pub globals: Vec<String>,
    pub files: Vec<String>,
    pub set_up_has_chance: bool,
    pub moves_have_chance: bool,
    _loaded: libloading::Library,
}

impl Deref for Library {
    type Target = Functions;

    fn deref(&self) -> &Functions {
        &self.functions
    }
}

impl Library {
    /// `name` is what the user calls it.
    pub fn open(path: &Path, name: &Path) -> PyResult<Library> {
        let name = name.display();
        let unusable = |error: libloading::Error| {
            let cause = error.source().map_or(error.to_string(), ToString::to_string);
            PyOSError::new_err(format!("cannot load {name} as a game: {cause}"))
        };
        // SAFETY: loading a library means trusting it. Its version is checked before anything else is called.
        unsafe {
            let loaded = libloading::Library::new(path).map_err(unusable)?;
            let version = loaded.get::<unsafe extern "C" fn() -> c_int>("matrel_game_version").map_err(unusable)?();
            if version != api::VERSION {
                return Err(PyOSError::new_err(format!(
                    "{name} has version {version} of the interface, and this package version {}: \
                     use a matrelc and a package from one release",
                    api::VERSION
                )));
            }
            let functions = Functions::of(&loaded).map_err(unusable)?;
            let facts: &Facts = &*(functions.facts)();
            Ok(Library {
                players: Text::read_all(facts.players, facts.player_count as usize),
                globals: Text::read_all(facts.globals, facts.global_count as usize),
                files: Text::read_all(facts.files, facts.file_count as usize),
                set_up_has_chance: facts.set_up_has_chance,
                moves_have_chance: facts.moves_have_chance,
                functions,
                _loaded: loaded,
            })
        }
    }

    /// For the status of this thread's last call.
    pub fn check(&self, status: Status) -> PyResult<()> {
        if status == api::OK { Ok(()) } else { Err(self.last_error(status)) }
    }

    /// Makes a call that has one result.
    pub fn get<T: Default>(&self, call: impl FnOnce(*mut T) -> Status) -> PyResult<T> {
        let mut result = T::default();
        self.check(call(&raw mut result)).map(|()| result)
    }

    pub fn text(&self, call: impl FnOnce(*mut Text) -> Status) -> PyResult<String> {
        // SAFETY: the text has just been given.
        self.get(call).map(|text| unsafe { text.read() })
    }

    #[cold]
    fn last_error(&self, status: Status) -> PyErr {
        // SAFETY: there is always a message, which ends in NUL.
        let message = unsafe { CStr::from_ptr((self.error)()) }.to_string_lossy().into_owned();
        match status {
            api::UNNUMBERED => UnnumberedError::new_err(message),
            api::GAME_ERROR => GameError::new_err(message),
            _ => PyValueError::new_err(message),
        }
    }
}
