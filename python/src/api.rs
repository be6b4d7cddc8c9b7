//! The C interface of a game's library, as `runtime-c/c/library/api.h` declares it.

use std::ffi::{c_char, c_int, c_void};
use std::marker::{PhantomData, PhantomPinned};

pub const VERSION: c_int = 1;

pub type Status = c_int;
pub const OK: Status = 0;
pub const UNNUMBERED: Status = 3;
pub const GAME_ERROR: Status = 4;

#[repr(C)]
pub struct State([u8; 0], PhantomData<PhantomPinned>);
#[repr(C)]
pub struct Batch([u8; 0], PhantomData<PhantomPinned>);

#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Text {
    bytes: *const u8,
    length: usize,
}

#[repr(C)]
pub struct Facts {
    pub player_count: i64,
    pub players: *const Text,
    pub global_count: i64,
    pub globals: *const Text,
    pub file_count: i64,
    pub files: *const Text,
    pub set_up_has_chance: bool,
    pub moves_have_chance: bool,
}

#[repr(C)]
#[derive(Default)]
pub struct Shape {
    pub planes: i64,
    pub rows: i64,
    pub columns: i64,
    pub item_size: i64,
    pub content_count: i64,
    pub contents: *const Text,
}

#[repr(C)]
pub struct Value {
    pub ty: c_int,
    pub number: i64,
    pub real: f64,
    pub text: Text,
}

#[repr(C)]
pub struct Job {
    pub threads: c_int,
    pub goes_on: Option<unsafe extern "C" fn(*mut c_void) -> bool>,
    pub context: *mut c_void,
}

#[repr(C)]
#[derive(Default)]
pub struct Playouts {
    pub games: i64,
    pub moves: i64,
    pub draws: i64,
    pub wins: [i64; 16],
}

/// # Safety
/// The library has just given these items, or they last for good.
pub unsafe fn items<'a, T>(first: *const T, count: usize) -> &'a [T] {
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(first, count) } }
}

impl Text {
    /// # Safety
    /// As for [`items`].
    pub unsafe fn read(self) -> String {
        String::from_utf8_lossy(unsafe { items(self.bytes, self.length) }).into_owned()
    }

    /// # Safety
    /// As for [`items`].
    pub unsafe fn read_all(first: *const Text, count: usize) -> Vec<String> {
        unsafe { items(first, count).iter().map(|text| text.read()).collect() }
    }
}

macro_rules! functions {
    ($($name:ident($($parameter:ty),*) $(-> $result:ty)?;)*) => {
        pub struct Functions {
            $(pub $name: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)*
        }

        impl Functions {
            /// # Safety
            /// The library is a game's of this version, and outlives the result.
            pub unsafe fn of(library: &libloading::Library) -> Result<Self, libloading::Error> {
                Ok(Functions { $($name: *unsafe { library.get(concat!("matrel_game_", stringify!($name))) }?,)* })
            }
        }
    };
}

functions! {
    error() -> *const c_char;
    facts() -> *const Facts;
    observation_shape(*mut Shape) -> Status;
    action_count(*mut i64) -> Status;
    action_text(i64, *mut Text) -> Status;
    new(u64, c_int, *const *const c_char, *mut *mut State) -> Status;
    copy(*const State, *mut *mut State) -> Status;
    free(*mut State);
    turn(*const State) -> c_int;
    returns(*const State, *mut c_int) -> Status;
    show(*const State, *mut Text) -> Status;
    global(*const State, *const c_char, *mut *const Value) -> Status;
    save(*const State, *mut Text) -> Status;
    load(*const u8, usize, *mut *mut State) -> Status;
    reseed(*mut State, u64) -> Status;
    moves(*const State, *mut *const Text, *mut usize) -> Status;
    play(*mut State, *const u8, usize) -> Status;
    actions(*const State, *mut *const i32, *mut usize) -> Status;
    apply(*mut State, i64) -> Status;
    observe(*const State, *mut c_void, usize) -> Status;
    best_move(*const State, i64, i64, *const Job, *mut Text) -> Status;
    perft(*const State, i64, *const Job, *mut i64) -> Status;
    playouts(*const State, i64, *const Job, *mut Playouts) -> Status;
    batch_new(usize, u64, c_int, *const *const c_char, *mut *mut Batch) -> Status;
    batch_free(*mut Batch);
    batch_step(*mut Batch, *const i64, *mut c_void, *mut c_void) -> Status;
    batch_observe(*const Batch, *mut c_void, *mut c_void, *mut c_void) -> Status;
}
