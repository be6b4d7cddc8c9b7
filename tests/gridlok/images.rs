//! Images as cameras and printers save them, and those that are missing, damaged or not images at all.

use std::fs;
use std::io::Cursor;

use frontend::Program;
use image::{ImageFormat, RgbImage};
use matrelc::files::Input;
use tempfile::TempDir;

use crate::{matrelc, text};

fn picture(format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let noise = RgbImage::from_fn(64, 64, |x, y| [(x * y) as u8, (x * 37) as u8, (y * 91) as u8].into());
    noise.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// A folder with `game.gl`, whose image has this content.
fn game_with(content: Option<&[u8]>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let game =
        r#"game { board { dimensions {1, 1} image {my art.img} } players {"ann"} setup { removePlayer{turn} } }"#;
    fs::write(folder.path().join("game.gl"), game).unwrap();
    if let Some(content) = content {
        fs::write(folder.path().join("my art.img"), content).unwrap();
    }
    folder
}

/// What a window or a page is given for an image with this content.
fn embedded(content: &[u8]) -> Vec<u8> {
    let folder = game_with(Some(content));
    let (program, diagnostics) = Input::read(&folder.path().join("game.gl"), None).unwrap().analyse();
    let Some(Program::Gridlok(mut game)) = program else { panic!("{diagnostics:?}") };
    game.images_mut().next().unwrap().content.as_deref().unwrap().to_vec()
}

/// The JPEG with an EXIF segment that holds `exif`.
fn with_exif(jpeg: &[u8], exif: &[u8]) -> Vec<u8> {
    [&jpeg[..2], b"\xff\xe1", &(exif.len() as u16 + 8).to_be_bytes(), b"Exif\0\0", exif, &jpeg[2..]].concat()
}

/// The status and the report of `command`, run from another folder.
fn run(command: &str, content: Option<&[u8]>) -> (Option<i32>, String) {
    let folder = game_with(content);
    let source = folder.path().join("game.gl");
    let output = matrelc().arg(command).arg(source).output().unwrap();
    (output.status.code(), format!("{}{}", text(&output.stdout), text(&output.stderr)))
}

#[test]
fn png_and_jpeg_are_known_by_their_content() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg] {
        assert_eq!(run("check", Some(&picture(format))), (Some(0), String::new()));
    }
}

#[test]
fn a_missing_image_is_a_warning() {
    let (status, report) = run("check", None);
    assert_eq!(status, Some(0));
    assert!(report.starts_with("warning: there is no image `my art.img`"), "{report}");
}

#[test]
fn a_bad_image_is_an_error_that_names_it() {
    let (png, jpeg) = (picture(ImageFormat::Png), picture(ImageFormat::Jpeg));
    for content in [&b""[..], b"not a picture", &png[..png.len() / 2], &jpeg[..jpeg.len() - 200]] {
        for command in ["check", "run", "test"] {
            let (status, report) = run(command, Some(content));
            assert_eq!(status, Some(1), "{report}");
            assert!(report.contains("error: `my art.img` cannot be used as an image"), "{report}");
        }
    }
}

#[test]
fn what_follows_the_end_of_a_jpeg_is_left_out() {
    let jpeg = picture(ImageFormat::Jpeg);
    for trailer in [&b"\0\0\0\x18ftypmp42\xff\xd9\xff\xda video"[..], &jpeg[..jpeg.len() / 2]] {
        assert_eq!(embedded(&[&jpeg, trailer].concat()), jpeg);
    }
}

#[test]
fn the_end_of_a_thumbnail_is_not_the_end_of_the_picture() {
    let jpeg = with_exif(&picture(ImageFormat::Jpeg), &picture(ImageFormat::Jpeg));
    assert_eq!(embedded(&jpeg), jpeg);
    assert!(run("check", Some(&jpeg[..jpeg.len() - 200])).1.contains("its end is missing"));
}

#[test]
fn a_photograph_is_turned_upright() {
    let mut jpeg = Cursor::new(Vec::new());
    let white_corner = RgbImage::from_fn(32, 16, |x, y| [if x < 8 && y < 8 { 255 } else { 0 }; 3].into());
    white_corner.write_to(&mut jpeg, ImageFormat::Jpeg).unwrap();
    for (orientation, size, corner) in [(2, (32, 16), (31, 0)), (6, (16, 32), (15, 0)), (8, (16, 32), (0, 31))] {
        let exif = [&b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"[..], &[orientation], &[0; 6]].concat();
        let shown = image::load_from_memory(&embedded(&with_exif(jpeg.get_ref(), &exif))).unwrap().to_luma8();
        assert_eq!((shown.dimensions(), shown[corner][0] > 200), (size, true), "{orientation}");
    }
}
