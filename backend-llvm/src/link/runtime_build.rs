//! Builds of the runtime that are compiled from its embedded source when first needed, and kept in the user's cache.

use std::ffi::OsStr;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, io};

use runtime_c::{C_FLAGS, Host, SOURCES};

use super::tool::{Tool, Workshop};
use super::{LinkError, Scratch};

#[derive(Hash)]
pub(super) struct RuntimeBuild<'a> {
    pub compiler: &'a Tool,
    pub flags: &'a [&'a str],
    pub host: Host,
}

/// The archives that this process has used, by key. The lock also keeps parallel links from each compiling one.
static ARCHIVES: Mutex<Vec<(u64, &[u8])>> = Mutex::new(Vec::new());

impl RuntimeBuild<'_> {
    pub fn archive(&self) -> Result<&'static [u8], LinkError> {
        let key = hash((self, SOURCES, C_FLAGS, env::consts::ARCH));
        let mut archives = ARCHIVES.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, archive)) = archives.iter().find(|(known, _)| *known == key) {
            return Ok(archive);
        }
        let cache_file = cache_folder().map(|folder| folder.join(format!("runtime-{key:016x}")));
        let archive = match cache_file.as_deref().and_then(load) {
            Some(archive) => archive,
            None => {
                let archive = self.compile()?;
                // Without a cache, the next run only takes longer.
                let _ = cache_file.map(|file| store(&file, &archive));
                archive
            }
        };
        let archive = &*archive.leak();
        archives.push((key, archive));
        Ok(archive)
    }

    fn compile(&self) -> Result<Vec<u8>, LinkError> {
        let workshop = Workshop::new()?;
        for file in SOURCES {
            workshop.write(file.path, file.text.as_bytes())?;
        }
        workshop.produce("runtime.a", |archive| {
            let mut members = vec![archive.to_owned()];
            for file in SOURCES.iter().filter(|file| file.is_compiled_for(self.host)) {
                let source = workshop.path().join(file.path);
                let object = workshop.path().join(format!("{}.o", file.path.replace('/', "-")));
                let flags = C_FLAGS.iter().chain(self.flags).map(OsStr::new);
                let job = [("-iquote", workshop.path()), ("-c", &source), ("-o", &object)];
                let job = job.into_iter().flat_map(|(flag, path)| [flag.as_ref(), path.as_os_str()]);
                self.compiler.run(&workshop, flags.chain(job))?;
                members.push(object);
            }
            Tool::new("ar", &["rcs"], "on Debian, install the package binutils").run(&workshop, members)
        })
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Never a folder that other users can write to, because what is found there is linked into programs.
fn cache_folder() -> Option<PathBuf> {
    let absolute = |variable| env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(absolute("XDG_CACHE_HOME").or_else(|| Some(absolute("HOME")?.join(".cache")))?.join("matrelc"))
}

/// A cache file is a checksum and then the archive, so that a damaged one is only a miss.
fn load(file: &Path) -> Option<Vec<u8>> {
    let content = fs::read(file).ok()?;
    let (checksum, archive) = content.split_first_chunk()?;
    (*checksum == hash(archive).to_le_bytes()).then(|| archive.to_vec())
}

fn store(file: &Path, archive: &[u8]) -> io::Result<()> {
    let folder = file.parent().unwrap_or(file);
    fs::create_dir_all(folder)?;
    let staging = Scratch::within(folder)?;
    let draft = staging.path().join("draft");
    fs::write(&draft, [&hash(archive).to_le_bytes(), archive].concat())?;
    fs::rename(draft, file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_cache_file_is_a_miss() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("new/runtime");
        store(&file, b"archive").unwrap();
        assert_eq!(load(&file).as_deref(), Some(&b"archive"[..]));

        let content = fs::read(&file).unwrap();
        fs::write(&file, &content[..content.len() - 1]).unwrap();
        assert_eq!(load(&file), None);
    }
}
