//! Reads the images that a GridLok game names, so that they can be embedded in it.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use frontend::syntax_error::quote;
use frontend::{Diagnostic, Language, Program, Source, Span};
use image::{ImageError, ImageFormat, ImageReader};

const LARGEST_FILE: u64 = 64 << 20;

/// In pixels. Not every graphics card takes a larger texture.
const LONGEST_SIDE: u32 = 4096;

enum Problem {
    Missing,
    Unusable(String),
}

/// [`frontend::analyse`] for a source that is at `path`, with its images read too.
pub fn analyse(language: Language, source: &Source, path: &Path) -> (Option<Program>, Vec<Diagnostic>) {
    let (mut program, mut diagnostics) = frontend::analyse(language, source);
    diagnostics.extend(program.iter_mut().flat_map(|program| embed(program, path)));
    diagnostics.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.primary.span.start));
    (program.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)), diagnostics)
}

/// Gives each of the program's images its content. A missing file is a warning, and any other problem an error.
fn embed(program: &mut Program, source_path: &Path) -> Vec<Diagnostic> {
    let Program::Gridlok(game) = program else { return Vec::new() };
    let folder = source_path.parent().unwrap_or(Path::new(""));
    let mut diagnostics = Vec::new();
    let mut by_path = HashMap::new();
    for image in game.images_mut() {
        let content = by_path.entry(image.path.clone()).or_insert_with(|| {
            let loaded = load(&folder.join(&image.path)).map(Arc::from);
            loaded.map_err(|problem| diagnostics.push(explain(problem, &image.path, image.span))).ok()
        });
        image.content.clone_from(content);
    }
    diagnostics
}

fn explain(problem: Problem, path: &str, span: Span) -> Diagnostic {
    // The whole path, as its end is what tells one file from another.
    let file = if path.len() < 256 { format!("`{path}`") } else { quote(path) };
    match problem {
        Problem::Missing => Diagnostic::warning(format!("there is no image {file}"), span, "this file was not found")
            .note("A piece without an image is drawn as a labelled tile, and a board as plain squares.")
            .hint("The path starts from the folder of this source file."),
        Problem::Unusable(reason) => Diagnostic::error(format!("{file} cannot be used as an image"), span, reason)
            .hint("Save the picture again, as PNG or JPEG."),
    }
}

fn load(path: &Path) -> Result<Vec<u8>, Problem> {
    let bytes = read(path)?;
    let format = match image::guess_format(&bytes) {
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) => format,
        _ => return Err(Problem::Unusable("it is not a PNG or JPEG file".to_owned())),
    };
    if format == ImageFormat::Jpeg && !jpeg_is_complete(&bytes) {
        return Err(Problem::Unusable("it is damaged: its end is missing".to_owned()));
    }
    let picture = ImageReader::with_format(Cursor::new(&bytes), format).decode()?;
    if picture.width().max(picture.height()) <= LONGEST_SIDE {
        return Ok(bytes);
    }
    let mut reduced = Cursor::new(Vec::new());
    picture.thumbnail(LONGEST_SIDE, LONGEST_SIDE).write_to(&mut reduced, ImageFormat::Png)?;
    Ok(reduced.into_inner())
}

fn read(path: &Path) -> Result<Vec<u8>, Problem> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(Problem::Unusable("it is not a file".to_owned()));
    }
    if metadata.len() > LARGEST_FILE {
        return Err(Problem::Unusable(format!("it is larger than {} MiB", LARGEST_FILE >> 20)));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(LARGEST_FILE).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The decoder pads a JPEG that was cut short, so look for the end marker after the start of the last scan.
fn jpeg_is_complete(bytes: &[u8]) -> bool {
    const START_OF_SCAN: &[u8] = &[0xFF, 0xDA];
    const END_OF_IMAGE: &[u8] = &[0xFF, 0xD9];
    let mut markers = bytes.windows(2).filter(|&pair| pair == START_OF_SCAN || pair == END_OF_IMAGE);
    markers.next_back() == Some(END_OF_IMAGE)
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Problem {
        match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Problem::Missing,
            _ => Problem::Unusable(format!("it cannot be read: {error}")),
        }
    }
}

impl From<ImageError> for Problem {
    fn from(error: ImageError) -> Problem {
        Problem::Unusable(match error {
            ImageError::Limits(_) => "it has too many pixels".to_owned(),
            error => format!("it is damaged: {error}"),
        })
    }
}
