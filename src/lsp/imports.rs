//! Imports as an editor has them: a file that is open counts as it is there, saved or not.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use frontend::Loader;

use super::document::Document;
use crate::imports::Disk;

pub struct OpenFiles(HashMap<PathBuf, String>);

impl OpenFiles {
    pub fn new<'a>(documents: impl Iterator<Item = &'a Document>) -> OpenFiles {
        OpenFiles(documents.map(|open| (identity(&open.input.path), open.source().text().to_owned())).collect())
    }

    /// With other texts for some files.
    pub fn with(&self, texts: &HashMap<PathBuf, String>) -> OpenFiles {
        OpenFiles(self.0.clone().into_iter().chain(texts.clone()).collect())
    }
}

/// A file that has never been saved has only its path.
pub fn identity(path: &Path) -> PathBuf {
    Disk.identify(path).unwrap_or_else(|_| path.to_owned())
}

impl Loader for OpenFiles {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(identity(path))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.get(&identity(path)).map_or_else(|| Disk.read(path), |text| Ok(text.clone().into_bytes()))
    }
}
