//! The three source languages and how a file name picks one.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Matrel,
    Gridlok,
    Matrexp,
}

impl Language {
    pub const ALL: [Language; 3] = [Language::Matrel, Language::Gridlok, Language::Matrexp];

    /// The name that `--lang` takes.
    pub fn name(self) -> &'static str {
        match self {
            Language::Matrel => "matrel",
            Language::Gridlok => "gridlok",
            Language::Matrexp => "matrexp",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Language::Gridlok => "gl",
            other => other.name(),
        }
    }

    /// The language whose extension the path has, in any case.
    pub fn of_path(path: &Path) -> Option<Language> {
        let extension = path.extension()?;
        Language::ALL.into_iter().find(|language| extension.eq_ignore_ascii_case(language.extension()))
    }
}

impl std::str::FromStr for Language {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Language::ALL.into_iter().find(|language| name.eq_ignore_ascii_case(language.name()));
        found.ok_or_else(|| "the languages are matrel, gridlok and matrexp".to_owned())
    }
}
