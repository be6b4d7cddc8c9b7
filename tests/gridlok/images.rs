//! Images that are missing, damaged or not images at all.

use std::fs;
use std::io::Cursor;

use image::{ImageFormat, RgbImage};

use crate::{matrelc, text};

fn picture(format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let noise = RgbImage::from_fn(64, 64, |x, y| [(x * y) as u8, (x * 37) as u8, (y * 91) as u8].into());
    noise.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// The status and the report of `command` for a game in another folder whose image has this content.
fn run(command: &str, content: Option<&[u8]>) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("game.gl");
    let game =
        r#"game { board { dimensions {1, 1} image {my art.img} } players {"ann"} setup { removePlayer{turn} } }"#;
    fs::write(&source, game).unwrap();
    if let Some(content) = content {
        fs::write(folder.path().join("my art.img"), content).unwrap();
    }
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
