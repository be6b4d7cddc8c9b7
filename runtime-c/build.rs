//! Builds the archives for programs and for libraries, and lists the sources for the builds that are made on demand.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io, thread};

use icu_properties::props::{EastAsianWidth, Emoji, ExtendedPictographic, GeneralCategory, GraphemeClusterBreak};
use icu_properties::{CodePointMapData, CodePointSetData};

include!("src/flags.rs");
include!("src/host.rs");

const FOLDERS: [&str; 5] = ["c", "c/game", "c/library", "c/native", "c/web"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=c");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let width_table = out.join("width_runs.inc");
    fs::write(&width_table, width_runs())?;

    let files = files()?;
    let mut listing = String::from("&[\n");
    for file in &files {
        writeln!(listing, "{},", listing_entry(file.strip_prefix("c")?, &file.canonicalize()?))?;
    }
    writeln!(listing, "{},\n]", listing_entry(Path::new("width_runs.inc"), &width_table))?;
    fs::write(out.join("sources.rs"), listing)?;

    println!("cargo::rerun-if-env-changed=CC\ncargo::rerun-if-env-changed=CFLAGS");
    let compile = |host: Host, flags: &[&str], folder: &Path| {
        let is_taken = |file: &&PathBuf| host.takes(&file.to_string_lossy()["c/".len()..]);
        let mut build = cc::Build::new();
        // The archive goes into built programs and not into the compiler, so the compiler's profile has no say.
        build.opt_level(2).debug(false).pic(false).cargo_metadata(false).out_dir(folder);
        build.flags(C_FLAGS).flags(flags).include(&out).files(files.iter().filter(is_taken));
        build.try_compile("matrel_rt")
    };
    thread::scope(|scope| {
        let library = scope.spawn(|| compile(Host::Library, &LIBRARY_FLAGS, &out.join("library")));
        compile(Host::Native, &["-fPIE"], &out)?;
        Ok(library.join().expect("no panic")?)
    })
}

fn files() -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for folder in FOLDERS.into_iter().filter(|folder| Path::new(folder).is_dir()) {
        for entry in fs::read_dir(folder)? {
            files.push(entry?.path());
        }
    }
    files.retain(|file| file.extension().is_some_and(|extension| extension == "c" || extension == "h"));
    files.sort();
    Ok(files)
}

fn listing_entry(name: &Path, location: &Path) -> String {
    format!("SourceFile {{ path: {name:?}, text: include_str!({location:?}) }}")
}

/// The entries of `width_runs` in width.c.
fn width_runs() -> String {
    let mut runs = String::new();
    let mut previous = None;
    for character in 0..=u32::from(char::MAX) {
        let is_emoji = CodePointSetData::new::<Emoji>().contains32(character);
        let traits @ (width, _, role) = (width(character), is_emoji, cluster_role(character));
        if previous.replace(traits) != Some(traits) {
            runs += &format!("{{{character:#x}, {width}, {is_emoji}, {role}}},\n");
        }
    }
    runs
}

fn width(character: u32) -> u8 {
    let category = CodePointMapData::<GeneralCategory>::new().get32(character);
    match (category, CodePointMapData::<EastAsianWidth>::new().get32(character)) {
        (GeneralCategory::NonspacingMark | GeneralCategory::EnclosingMark | GeneralCategory::Format, _) => 0,
        (_, EastAsianWidth::Wide | EastAsianWidth::Fullwidth) => 2,
        _ => 1,
    }
}

fn cluster_role(character: u32) -> &'static str {
    match CodePointMapData::<GraphemeClusterBreak>::new().get32(character) {
        GraphemeClusterBreak::Control | GraphemeClusterBreak::CR | GraphemeClusterBreak::LF => "CONTROL",
        GraphemeClusterBreak::Extend => "EXTEND",
        GraphemeClusterBreak::SpacingMark => "SPACING_MARK",
        GraphemeClusterBreak::ZWJ => "JOINER",
        GraphemeClusterBreak::Prepend => "PREPEND",
        GraphemeClusterBreak::RegionalIndicator => "FLAG_LETTER",
        _ if CodePointSetData::new::<ExtendedPictographic>().contains32(character) => "PICTOGRAPH",
        _ => "OTHER",
    }
}
