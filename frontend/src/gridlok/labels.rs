//! What stands for each kind of piece on a board drawn as text.

use std::collections::HashSet;

use unicode_width::UnicodeWidthStr;

const TERMINAL_WIDTH: usize = 100;

/// What text mode draws for an empty square and for a hidden piece.
const TAKEN: [&str; 2] = [".", "#"];

/// The names themselves where a row of them fits a terminal, else distinct short forms.
pub fn labels(names: &[&str], columns: usize) -> Vec<String> {
    let room = (TERMINAL_WIDTH / columns).saturating_sub(1).max(2);
    let fits = |name: &str| name.width() <= room && !name.contains(char::is_control) && !TAKEN.contains(&name);
    let mut taken: HashSet<String> = names.iter().filter(|name| fits(name)).map(|&name| name.to_owned()).collect();
    let mut numbers = 1usize..;
    let mut shorten = |name: &str| {
        let letters: Vec<char> = name.chars().filter(|letter| letter.is_alphanumeric()).collect();
        let later = letters.iter().skip(1);
        // A capital or a digit starts a word, as in `whiteKing`, so it tells names apart best.
        let seconds = later.clone().filter(|letter| !letter.is_lowercase()).chain(later);
        let pairs = seconds.map(|second| format!("{}{second}", letters[0]));
        let mut candidates = pairs.chain(numbers.by_ref().map(|number| number.to_string()));
        candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
    };
    names.iter().map(|&name| if fits(name) { name.to_owned() } else { shorten(name) }).collect()
}

#[cfg(test)]
mod tests {
    use super::labels;

    #[test]
    fn names_stay_whole_on_a_narrow_board() {
        assert_eq!(labels(&["cross", "nought"], 3), ["cross", "nought"]);
    }

    #[test]
    fn an_emoji_sequence_fits_where_two_letters_do() {
        assert_eq!(labels(&["👨‍👩‍👧", "1️⃣"], 40), ["👨‍👩‍👧", "1️⃣"]);
    }

    #[test]
    fn short_forms_differ_from_each_other_and_from_whole_names() {
        let names = ["whiteKing", "whiteKnight", "wh", "#", "???"];
        assert_eq!(labels(&names, 40), ["wK", "wi", "wh", "1", "2"]);
    }
}
