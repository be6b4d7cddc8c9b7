//! A case on disk: a program, with its input and what it must do.

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::{fmt, fs, io};

use frontend::Language;
use walkdir::WalkDir;

use crate::generate::Generated;

/// A program, and the contents of the `.in`, `.out` and `.error` files beside it.
#[derive(Clone, Debug)]
pub struct Case {
    pub path: PathBuf,
    pub language: Language,
    pub source: Vec<u8>,
    pub input: Vec<u8>,
    pub output: Option<Vec<u8>>,
    pub error: Option<ErrorAt>,
}

/// The kind of a program's first error, and its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorAt {
    Compile(u32),
    Runtime(u32),
}

impl Case {
    pub fn load(path: &Path, language: Language) -> io::Result<Case> {
        let error_path = path.with_extension("error");
        let parse = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).parse().map_err(io::Error::other);
        Ok(Case {
            path: path.to_owned(),
            language,
            source: fs::read(path).map_err(about(path))?,
            input: read_if_present(&path.with_extension("in"))?.unwrap_or_default(),
            output: read_if_present(&path.with_extension("out"))?,
            error: read_if_present(&error_path)?.map(parse).transpose().map_err(about(&error_path))?,
        })
    }

    /// A case that expects nothing but agreement. The language's extension is added to `stem`.
    pub fn of_program(stem: &Path, language: Language, program: Generated) -> Case {
        let path = stem.with_extension(language.extension());
        Case { path, language, source: program.source.into_bytes(), input: program.input, output: None, error: None }
    }

    /// Writes the program and the files beside it, and removes any that an earlier case of this name left there.
    pub fn save(&self) -> io::Result<()> {
        if let Some(folder) = self.path.parent() {
            fs::create_dir_all(folder).map_err(about(folder))?;
        }
        let error = self.error.map(|error| format!("{error}\n").into_bytes());
        let files = [
            (self.path.clone(), Some(&self.source)),
            (self.path.with_extension("in"), Some(&self.input)),
            (self.path.with_extension("out"), self.output.as_ref()),
            (self.path.with_extension("error"), error.as_ref()),
        ];
        files.iter().try_for_each(|(path, contents)| match contents {
            Some(contents) => fs::write(path, contents).map_err(about(path)),
            None if path.exists() => fs::remove_file(path).map_err(about(path)),
            None => Ok(()),
        })
    }
}

/// The programs that `path` stands for, in order of name: itself, or for a folder all with a language's extension.
///
/// A path that cannot be read is kept, so that loading it reports why.
pub fn find_programs(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    let entries = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter();
    let programs = entries.filter_map(|entry| match entry {
        Ok(entry) => {
            (entry.file_type().is_file() && Language::of_path(entry.path()).is_some()).then(|| entry.into_path())
        }
        Err(error) if error.loop_ancestor().is_some() => None,
        Err(error) => error.path().map(Path::to_owned),
    });
    programs.collect()
}

fn read_if_present(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        read => read.map(Some).map_err(about(path)),
    }
}

/// Puts the path into an error's message.
fn about(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

impl FromStr for ErrorAt {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORMAT: &str = "it must hold `compile LINE` or `runtime LINE`";
        match text.trim_start_matches('\u{feff}').split_whitespace().collect::<Vec<_>>()[..] {
            ["compile", line] => line.parse().map(ErrorAt::Compile).or(Err(FORMAT)),
            ["runtime", line] => line.parse().map(ErrorAt::Runtime).or(Err(FORMAT)),
            _ => Err(FORMAT),
        }
    }
}

impl fmt::Display for ErrorAt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ErrorAt::Compile(line) => write!(f, "compile {line}"),
            ErrorAt::Runtime(line) => write!(f, "runtime {line}"),
        }
    }
}
