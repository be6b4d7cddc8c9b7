//! Between an editor's URIs and paths.

use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// A file has no query or fragment, so in its URI `?` and `#` belong to the name.
pub fn path_of(uri: &str) -> PathBuf {
    let (scheme, rest) = uri.split_once(':').unwrap_or(("file", uri));
    let path = rest.strip_prefix("//").map_or(rest, |rest| rest.trim_start_matches(|character| character != '/'));
    let end = path.find(['?', '#']).filter(|_| !scheme.eq_ignore_ascii_case("file")).unwrap_or(path.len());
    OsString::from_vec(percent_decode_str(&path[..end]).collect()).into()
}

pub fn uri_of(path: &Path) -> String {
    format!("file://{}", percent_encode(path.as_os_str().as_bytes(), ESCAPED_IN_PATH))
}
