//! Reads the files that a program imports.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use frontend::Loader;
use frontend::limits::MAX_FILE_BYTES;

pub struct Disk;

impl Loader for Disk {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        // A pipe or a terminal would keep the compiler, or an editor, waiting.
        let kind = path.metadata()?.file_type();
        if !kind.is_file() && !kind.is_dir() {
            return Err(io::Error::other("it is not a file"));
        }
        read_source(File::open(path)?)
    }
}

/// Stops where the source is sure to be too long.
pub fn read_source(from: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    from.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
