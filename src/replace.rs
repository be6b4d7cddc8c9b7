//! Giving a file new content, so that a failure leaves it as it was. A symbolic link is followed.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::{FileExt, MetadataExt, fchown};
use std::path::Path;

use backend_llvm::link::Scratch;

/// For a result: a new file takes the name in one step, with the permissions of any old one.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match path.metadata() {
        // A device or a pipe is written to, and a folder refuses.
        Ok(old) if !old.is_file() => fs::write(path, bytes),
        Ok(old) => swap_in(path, bytes, |new| new.set_permissions(old.permissions())),
        Err(_) => swap_in(path, bytes, |_| Ok(())),
    }
}

/// For a source: it keeps its owner and its other names too, even where only writing into it can achieve that.
pub fn rewrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = path.metadata()?;
    if !old.is_file() {
        return fs::write(path, bytes);
    }
    if old.nlink() > 1 {
        return overwrite(path, bytes);
    }
    let make_alike = |new: &File| {
        fchown(new, Some(old.uid()), Some(old.gid())).and_then(|()| new.set_permissions(old.permissions()))
    };
    match swap_in(path, bytes, make_alike) {
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => overwrite(path, bytes),
        outcome => outcome,
    }
}

fn swap_in(path: &Path, bytes: &[u8], prepare: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let staging = Scratch::within(target.parent().unwrap_or(&target))?;
    let staged = staging.path().join("new");
    let mut file = File::create(&staged)?;
    file.write_all(bytes)?;
    prepare(&file)?;
    fs::rename(staged, target)
}

fn overwrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let earlier = fs::read(path)?;
    let file = File::options().write(true).open(path)?;
    let outcome = file.write_all_at(bytes, 0).and_then(|()| file.set_len(bytes.len() as u64));
    if outcome.is_err() {
        // The file has not given up any of its room, so what it held still fits.
        _ = file.set_len(earlier.len() as u64).and_then(|()| file.write_all_at(&earlier, 0));
    }
    outcome
}
