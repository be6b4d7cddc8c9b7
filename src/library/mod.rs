//! `--emit=lib`: a game's names in C, its header, and the tables that its runtime reads.

mod header;
mod tables;

use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use frontend::matrel::checked;
use frontend::matrel::library::Interface;
use frontend::{Program, Source};
use runtime_c::LIBRARY_HEADER;

use crate::failure::Failure;

/// How the runtime's functions start. In a game's header, its own name takes the place of this.
const COMMON_PREFIX: &str = "matrel_game";

pub struct Library<'a> {
    pub program: &'a checked::Program,
    pub source: &'a Source,
    pub interface: Interface,
    /// An identifier, from the name of the library's file.
    prefix: String,
}

impl<'a> Library<'a> {
    pub fn new(program: &'a Program, source: &'a Source, output: &Path) -> Result<Library<'a>, Failure> {
        let refusal = |cause: &str| {
            Failure::Environment(format!(
                "--emit=lib takes a MatrEL game with `players`, and {} {cause}",
                source.name()
            ))
        };
        let Program::Matrel(program) = program else { return Err(refusal("is in another language")) };
        let interface = Interface::of(program, source).ok_or_else(|| refusal("names none"))?;
        Ok(Library { program, source, interface, prefix: identifier(&name_in(output).to_string_lossy()) })
    }

    /// Each function's common name and this game's own.
    pub fn exports(&self) -> Vec<[String; 2]> {
        let declarations = LIBRARY_HEADER.lines().filter(|line| line.starts_with(|first: char| first.is_alphabetic()));
        let functions = declarations.filter_map(|line| line.split_once('(')?.0.rsplit_once(COMMON_PREFIX));
        functions.map(|(_, rest)| [COMMON_PREFIX, &self.prefix].map(|prefix| format!("{prefix}{rest}"))).collect()
    }
}

/// `connect4`, of `libconnect4.so` or `libconnect4.so.2`.
fn name_in(library: &Path) -> &OsStr {
    let whole = library.file_name().unwrap_or_default().as_bytes();
    let is_ending = |&at: &usize| whole[at..].starts_with(b".so.") || &whole[at..] == b".so";
    let stem = match (1..whole.len()).rfind(is_ending) {
        Some(end) => &whole[..end],
        None => library.file_stem().unwrap_or_default().as_bytes(),
    };
    OsStr::from_bytes(stem.strip_prefix(b"lib").filter(|rest| !rest.is_empty()).unwrap_or(stem))
}

fn identifier(name: &str) -> String {
    let spell = |character: char| match character {
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ if character.is_ascii() => "_".into(),
        _ => format!("u{:x}", u32::from(character)),
    };
    let spelt: String = name.chars().map(spell).collect();
    let is_taken = |word: &str| spelt.split('_').next().is_some_and(|first| first.eq_ignore_ascii_case(word));
    let is_usable = spelt.starts_with(|first: char| first.is_alphabetic()) && !is_taken("mrt") && !is_taken("matrel");
    if is_usable { spelt } else { format!("game_{spelt}") }
}

pub fn header_path(library: &Path) -> PathBuf {
    let mut name = name_in(library).to_owned();
    name.push(".h");
    library.with_file_name(name)
}

/// Nobody asked for the header by name, so it replaces only an earlier one of ours.
pub fn refuse_other_header(header: &Path, library: &Path) -> Result<(), Failure> {
    let is_ours = || {
        let mut start = [0; header::FIRST_WORDS.len()];
        File::open(header).and_then(|mut file| file.read_exact(&mut start)).is_ok()
            && start == header::FIRST_WORDS.as_bytes()
    };
    let is_replaceable = header.metadata().map_or(true, |old| old.is_file() && (old.len() == 0 || is_ours()));
    let name = header.display();
    match (header == library, is_replaceable) {
        (true, _) => Err(Failure::Usage(format!("{name} would be the library and its header; give -o a name in .so"))),
        (_, false) => Err(Failure::Environment(format!(
            "{name} is not a header that matrelc wrote, and would be overwritten; choose another name with -o"
        ))),
        _ => Ok(()),
    }
}

/// A C string of ASCII that can neither end a comment nor hold a trigraph.
fn c_string(text: &str) -> String {
    let spell = |byte: u8| match byte {
        b'"' | b'\\' | b'?' | b'*' | ..b' ' | 0x7f.. => format!("\\{byte:03o}"),
        _ => char::from(byte).to_string(),
    };
    format!("\"{}\"", text.bytes().map(spell).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_follow_the_library_s_file() {
        for (library, header, prefix) in [
            ("out/libconnect4.so", "out/connect4.h", "connect4"),
            ("libtic-tac.toe.so.1.2", "tic-tac.toe.h", "tic_tac_toe"),
            ("lib.so", "lib.h", "lib"),
            ("go.dll", "go.h", "go"),
            ("lib2048.so", "2048.h", "game_2048"),
            ("libmatrel_game.so", "matrel_game.h", "game_matrel_game"),
            ("libmrt.so", "mrt.h", "game_mrt"),
            ("lib囲碁.so", "囲碁.h", "u56f2u7881"),
        ] {
            assert_eq!(header_path(Path::new(library)), Path::new(header));
            assert_eq!(identifier(&name_in(Path::new(library)).to_string_lossy()), prefix);
        }
    }
}
