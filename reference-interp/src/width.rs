//! How wide text is on a terminal.

use icu_properties::CodePointMapData;
use icu_properties::props::{EastAsianWidth, GeneralCategory};

/// In terminal columns.
pub(crate) fn width(text: &str) -> usize {
    text.chars().map(character_width).sum()
}

fn character_width(character: char) -> usize {
    let category = CodePointMapData::<GeneralCategory>::new().get(character);
    match (category, CodePointMapData::<EastAsianWidth>::new().get(character)) {
        (GeneralCategory::NonspacingMark | GeneralCategory::EnclosingMark | GeneralCategory::Format, _) => 0,
        (_, EastAsianWidth::Wide | EastAsianWidth::Fullwidth) => 2,
        _ => 1,
    }
}
