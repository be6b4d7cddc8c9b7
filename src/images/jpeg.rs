//! What the decoder does not tell of a JPEG file: it pads one that was cut short, and hides its colour model.

const MARK: u8 = 0xFF;
const END_OF_IMAGE: u8 = 0xD9;

/// In a frame's header: after its length, precision, height and width.
const CHANNEL_COUNT_OFFSET: usize = 7;

pub struct Outline {
    /// Up to the end marker. Phones put videos and further pictures after that.
    pub length: usize,
    pub is_cmyk: bool,
}

/// Walks from marker to marker, over any thumbnail inside a segment. `None` if the end is missing.
pub fn outline(bytes: &[u8]) -> Option<Outline> {
    let (mut at, mut is_cmyk) = (0, false);
    loop {
        at += bytes.get(at..)?.windows(2).position(|pair| pair[0] == MARK && pair[1] != MARK)? + 2;
        match bytes[at - 1] {
            END_OF_IMAGE => return Some(Outline { length: at, is_cmyk }),
            // An escaped 0xFF in a scan, and the markers that have no segment.
            0x00 | 0x01 | 0xD0..=0xD8 => {}
            marker => {
                let starts_frame = matches!(marker, 0xC0..=0xC3 | 0xC5..=0xC7 | 0xC9..=0xCB | 0xCD..=0xCF);
                is_cmyk |= starts_frame && bytes.get(at + CHANNEL_COUNT_OFFSET) == Some(&4);
                at += usize::from(u16::from_be_bytes(*bytes[at..].first_chunk()?));
            }
        }
    }
}
