//! Reads the images that a GridLok game names, so that they can be embedded in it.

mod jpeg;

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use frontend::syntax_error::quote;
use frontend::{Diagnostic, Language, Program, Source, Span};
use image::codecs::jpeg::JpegEncoder;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

const LARGEST_FILE: u64 = 64 << 20;

/// In pixels. Not every graphics card takes a larger texture.
const LONGEST_SIDE: u32 = 4096;

/// Of 100, for a photograph that has to be saved again.
const JPEG_QUALITY: u8 = 95;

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

/// The file, or the picture saved again if a window would not show the file as a browser does.
fn load(path: &Path) -> Result<Vec<u8>, Problem> {
    let mut bytes = read(path)?;
    let format = match image::guess_format(&bytes) {
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) => format,
        _ => return Err(Problem::Unusable("it is not a PNG or JPEG file".to_owned())),
    };
    let mut is_cmyk = false;
    if format == ImageFormat::Jpeg {
        let outline = jpeg::outline(&bytes).ok_or(Problem::Unusable("it is damaged: its end is missing".to_owned()))?;
        bytes.truncate(outline.length);
        is_cmyk = outline.is_cmyk;
    }
    let (mut picture, orientation) = decode(&bytes, format)?;
    if picture.width().max(picture.height()) > LONGEST_SIDE {
        picture = picture.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
    } else if orientation == Orientation::NoTransforms && !is_cmyk {
        return Ok(bytes);
    }
    picture.apply_orientation(orientation);
    let mut saved = Cursor::new(Vec::new());
    match format {
        ImageFormat::Jpeg => picture.write_with_encoder(JpegEncoder::new_with_quality(&mut saved, JPEG_QUALITY))?,
        _ => picture.write_to(&mut saved, format)?,
    }
    Ok(saved.into_inner())
}

fn decode(bytes: &[u8], format: ImageFormat) -> Result<(DynamicImage, Orientation), ImageError> {
    let mut decoder = ImageReader::with_format(Cursor::new(bytes), format).into_decoder()?;
    Limits::default().reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((DynamicImage::from_decoder(decoder)?, orientation))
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
