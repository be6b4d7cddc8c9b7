//! How wide text is on a terminal.

use icu_properties::props::{EastAsianWidth, Emoji, GeneralCategory};
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_segmentation::UnicodeSegmentation;

const EMOJI_SELECTOR: char = '\u{fe0f}';
const KEYCAP: char = '\u{20e3}';

/// In terminal columns.
pub(crate) fn width(text: &str) -> usize {
    text.graphemes(true).map(cluster_width).sum()
}

fn cluster_width(cluster: &str) -> usize {
    if is_emoji_sequence(cluster) { 2 } else { cluster.chars().map(character_width).sum() }
}

/// Skin tones, the letters of flags and the digits under keycaps all count as emoji.
fn is_emoji_sequence(cluster: &str) -> bool {
    let is_emoji = |character| CodePointSetData::new::<Emoji>().contains(character);
    let mut characters = cluster.chars();
    characters.next().is_some_and(is_emoji)
        && characters.any(|next| is_emoji(next) || next == EMOJI_SELECTOR || next == KEYCAP)
}

fn character_width(character: char) -> usize {
    let category = CodePointMapData::<GeneralCategory>::new().get(character);
    match (category, CodePointMapData::<EastAsianWidth>::new().get(character)) {
        (GeneralCategory::NonspacingMark | GeneralCategory::EnclosingMark | GeneralCategory::Format, _) => 0,
        (_, EastAsianWidth::Wide | EastAsianWidth::Fullwidth) => 2,
        _ => 1,
    }
}
