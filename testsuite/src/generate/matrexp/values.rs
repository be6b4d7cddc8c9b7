//! Numbers that sit on the edges of the representations, and input made of them.

use crate::Rng;

/// The text of a number. `wide` allows places and more digits than a word holds.
pub fn number(rng: &mut Rng, wide: bool) -> String {
    let magnitude = match rng.below(if wide { 10 } else { 5 }) {
        0..4 => rng.between(0, 12).to_string(),
        4 => rng.between(30, 130).to_string(),
        5 => ((1i128 << rng.pick(&[15, 16, 31, 32, 61, 62, 63, 64, 126])) + i128::from(rng.between(-1, 1))).to_string(),
        6 => rng.pick(&["0.5", "0.2", "0.25", "2.5", "0.1", "1.0", "0.0", "1000", "0.001", "55296", "007"]).to_owned(),
        7 => digits(rng, 45),
        8 => format!("{}.{}", digits(rng, 3), digits(rng, 3)),
        _ => format!("{}.{}", digits(rng, 22), digits(rng, 22)),
    };
    if rng.chance(25) { format!("-{magnitude}") } else { magnitude }
}

fn digits(rng: &mut Rng, most: i64) -> String {
    (0..rng.between(1, most)).map(|_| rng.pick(b"00123455678999") as char).collect()
}

/// Mostly numbers, with characters and broken UTF-8 between them in some programs.
pub fn input(rng: &mut Rng) -> Vec<u8> {
    let stray_percent = rng.weighted(&[(8, 0), (1, 5), (1, 40)]);
    let wide = rng.chance(60);
    let strays: [&[u8]; 9] =
        [b"x", b"-", b".", b"+1", b"\0", b"\xff", b"\xe2\x82", "é\u{feff}".as_bytes(), "€😀".as_bytes()];
    let mut input = Vec::from(if rng.chance(5) { "\u{feff}" } else { "" });
    for _ in 0..rng.below(16) {
        if rng.chance(stray_percent) {
            input.extend(rng.pick(&strays));
        } else {
            input.extend(number(rng, wide).bytes());
            input.extend(rng.pick(&[" ", "\n", "\r\n", "\t "]).bytes());
        }
    }
    input
}
