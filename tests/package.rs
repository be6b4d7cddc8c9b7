//! The Debian package, as `lintian` sees it.

use std::fs;
use std::process::Command;

#[test]
fn lintian_finds_no_error_and_no_warning() {
    // The package is written beside the compiler.
    let folder = tempfile::tempdir().unwrap();
    let matrelc = folder.path().join("matrelc");
    fs::copy(env!("CARGO_BIN_EXE_matrelc"), &matrelc).unwrap();
    let mut script = Command::new("scripts/package");
    script.arg(matrelc).env_remove("DEBEMAIL").env_remove("DEBFULLNAME").env("DPKG_DEB_COMPRESSOR_TYPE", "gzip");
    let built = script.output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));

    let package = str::from_utf8(&built.stdout).unwrap().trim_end();
    let report = Command::new("lintian").arg(package).output().expect("lintian is installed: run `scripts/setup test`");
    assert_eq!((report.status.code(), str::from_utf8(&report.stdout).unwrap()), (Some(0), ""));
}
