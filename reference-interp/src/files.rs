//! `readLines`, `writeLines` and `fileExists`.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use frontend::Span;
use frontend::matrel::checked::failure::{self, MAX_READ_BYTES};

use crate::exhaustion::claim;
use crate::halt::{Halt, Run, cause_of};
use crate::host::Host;

const CHUNK_BYTES: usize = 1 << 20;

impl Host<'_> {
    fn locate(&self, path: &str) -> io::Result<PathBuf> {
        match path {
            _ if path.contains('\0') => Err(io::Error::other(failure::NUL_IN_PATH)),
            // Joined to the folder, it would name that.
            "" => Ok(PathBuf::new()),
            _ => Ok(self.folder.join(path)),
        }
    }

    pub(crate) fn file_exists(&self, path: &str) -> bool {
        self.locate(path).and_then(fs::metadata).is_ok_and(|found| !found.is_dir())
    }

    pub(crate) fn read_file(&self, path: &str, span: Span) -> Run<String> {
        text_of_file(&self.read_bytes(path, span)?).ok_or_else(|| cannot_read(path, failure::NOT_TEXT, span))
    }

    pub(crate) fn read_bytes(&self, path: &str, span: Span) -> Run<Vec<u8>> {
        let refusal = |reason: &str| cannot_read(path, reason, span);
        let unreadable = |error| refusal(&cause_of(&error));
        let file = self.locate(path).and_then(File::open).map_err(unreadable)?;
        let mut bytes = Vec::new();
        while (&file).take(CHUNK_BYTES as u64).read_to_end(&mut bytes).map_err(unreadable)? > 0 {
            if bytes.len() > MAX_READ_BYTES {
                return Err(refusal(failure::FILE_TOO_LARGE));
            }
            claim(bytes.len(), span)?;
        }
        Ok(bytes)
    }

    pub(crate) fn write_file<'a>(&self, path: &str, lines: impl Iterator<Item = &'a str>, span: Span) -> Run<()> {
        let written = self.replace_file(path, lines);
        written.map_err(|reason| Halt::error(span, failure::worded(failure::CANNOT_WRITE, &[&path, &reason])))
    }

    /// It fails with the reason.
    pub(crate) fn replace_file<'a>(&self, path: &str, lines: impl Iterator<Item = &'a str>) -> Result<(), String> {
        self.locate(path).and_then(|path| replace(&path, lines)).map_err(|error| cause_of(&error))
    }
}

/// With LF for every line end.
pub(crate) fn text_of_file(bytes: &[u8]) -> Option<String> {
    Some(frontend::decode_text(bytes)?.replace("\r\n", "\n").replace('\r', "\n"))
}

fn cannot_read(path: &str, reason: &str, span: Span) -> Halt {
    Halt::error(span, failure::worded(failure::CANNOT_READ, &[&path, &reason]))
}

fn replace<'a>(path: &Path, lines: impl Iterator<Item = &'a str>) -> io::Result<()> {
    // Opening it first gives the system's own refusal of a folder, or of a file that may not be written.
    let old_permissions = match File::options().write(true).open(path) {
        Ok(old) if !old.metadata()?.is_file() => return write_lines(&old, lines),
        Ok(old) => Some(old.metadata()?.permissions()),
        Err(error) if error.kind() == io::ErrorKind::NotFound && path.file_name().is_some() => None,
        Err(error) => return Err(error),
    };
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let create = |staged: &Path| File::options().write(true).create_new(true).open(staged);
    let staged = tempfile::Builder::new().prefix(".matrel-").make_in(target.parent().unwrap_or(&target), create)?;
    write_lines(staged.as_file(), lines)?;
    old_permissions.into_iter().try_for_each(|old| staged.as_file().set_permissions(old))?;
    staged.persist(target).map(drop).map_err(|error| error.error)
}

fn write_lines<'a>(file: &File, mut lines: impl Iterator<Item = &'a str>) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    lines.try_for_each(|line| writeln!(writer, "{line}"))?;
    writer.flush()
}
