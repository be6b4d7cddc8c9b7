//! What stands for each kind of piece, and for its owner, on a board drawn as text.

use std::collections::HashSet;

use unicode_width::UnicodeWidthStr;

use super::checked::Program;

const TERMINAL_WIDTH: usize = 80;

#[derive(Debug, Default)]
pub struct Labels {
    pub kinds: Vec<KindLabel>,
    /// Each follows a kind's label and a colon.
    pub owners: Vec<String>,
    pub empty: &'static str,
    pub hidden: &'static str,
}

#[derive(Debug)]
pub struct KindLabel {
    pub text: String,
    pub shows_owner: bool,
}

impl Labels {
    pub(super) fn of(program: &Program) -> Labels {
        let names: Vec<&str> = program.kinds.iter().map(|kind| kind.name.as_str()).collect();
        let unless_taken = |usual, other| if names.contains(&usual) { other } else { usual };
        let (empty, hidden) = (unless_taken(".", "_"), unless_taken("#", "?"));

        // A `blackKing` may well have been placed in white's turn.
        let names_tell_owners =
            program.players.iter().all(|player| names.iter().any(|name| is_named_for(name, player)));
        let has_owners = program.players.len() > 1 && (program.uses.owner || !names_tell_owners);
        let owners = owner_labels(&program.players);
        let owner_width = owners.iter().map(|owner| 1 + owner.width()).max().filter(|_| has_owners).unwrap_or(0);

        let margin = (program.rows - 1).to_string().len();
        let room = ((TERMINAL_WIDTH - margin) / program.columns as usize).saturating_sub(1 + owner_width);
        let kinds = kind_labels(&names, room.max(2), [empty, hidden]).into_iter();
        let kinds = kinds.map(|text| KindLabel { shows_owner: has_owners && text != ".", text }).collect();
        Labels { kinds, owners, empty, hidden }
    }
}

/// A capital or a number starts a word, as in `whiteKing`.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for letter in name.chars() {
        let starts_word = !previous.is_alphanumeric()
            || letter.is_uppercase() && !previous.is_uppercase()
            || letter.is_numeric() != previous.is_numeric();
        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if !starts_word => word.push(letter),
            _ => words.push(letter.into()),
        }
        previous = letter;
    }
    words
}

fn is_named_for(name: &str, player: &str) -> bool {
    name == player || words(name).iter().any(|word| word.to_lowercase() == player.to_lowercase())
}

/// Initials where they all differ, else numbers.
fn owner_labels(players: &[String]) -> Vec<String> {
    let initials = players.iter().filter_map(|player| player.chars().find(|letter| letter.is_alphanumeric()));
    if initials.clone().collect::<HashSet<_>>().len() == players.len() {
        return initials.map(String::from).collect();
    }
    (1..=players.len()).map(|number| number.to_string()).collect()
}

/// The names themselves where they fit the room, else distinct short forms.
fn kind_labels(names: &[&str], room: usize, marks: [&str; 2]) -> Vec<String> {
    let fits = |name: &str| name.width() <= room && !name.contains(char::is_control) && !marks.contains(&name);
    let mut taken: HashSet<String> = names.iter().filter(|name| fits(name)).map(|&name| name.to_owned()).collect();
    let mut numbers = 1usize..;
    let mut shorten = |name: &str| {
        let mut candidates = short_forms(name, room).chain(numbers.by_ref().map(|number| number.to_string()));
        candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
    };
    names.iter().map(|&name| if fits(name) { name.to_owned() } else { shorten(name) }).collect()
}

/// The most readable first: words cut to their initials, then the name's start, then its first letter with another.
fn short_forms(name: &str, room: usize) -> impl Iterator<Item = String> {
    let mut words = words(name);
    let letters: Vec<char> = words.concat().chars().collect();
    let mut forms = Vec::new();
    if (2..=room).contains(&words.len()) {
        for index in [0].into_iter().chain((1..words.len()).rev()) {
            words[index] = words[index].chars().take(1).collect();
            forms.push(words.concat());
        }
    }
    let starts = (1..=room.min(letters.len())).rev().map(|length| String::from_iter(&letters[..length]));
    forms.extend(starts.into_iter().find(|start| start.width() <= room));
    forms.extend(letters.iter().skip(1).map(|second| format!("{}{second}", letters[0])));
    forms.into_iter().filter(move |form| form.width() <= room)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(names: &[&str], room: usize) -> Vec<String> {
        kind_labels(names, room, [".", "#"])
    }

    #[test]
    fn names_stay_whole_where_they_fit() {
        assert_eq!(labels(&["cross", "nought"], 6), ["cross", "nought"]);
    }

    #[test]
    fn an_emoji_sequence_fits_where_two_letters_do() {
        assert_eq!(labels(&["👨‍👩‍👧", "1️⃣"], 2), ["👨‍👩‍👧", "1️⃣"]);
    }

    #[test]
    fn words_give_way_one_by_one() {
        let names = ["whiteKnight", "whiteKnightMarked", "grasshopper"];
        assert_eq!(labels(&names, 8), ["wKnight", "wKnightM", "grasshop"]);
    }

    #[test]
    fn short_forms_differ_from_each_other_and_from_whole_names() {
        let names = ["whiteKing", "whiteKnight", "wh", "#", "???"];
        assert_eq!(labels(&names, 2), ["wK", "wi", "wh", "1", "2"]);
    }

    #[test]
    fn owners_are_numbered_where_initials_clash() {
        assert_eq!(owner_labels(&["ann".into(), "bob".into()]), ["a", "b"]);
        assert_eq!(owner_labels(&["p1".into(), "p2".into()]), ["1", "2"]);
    }
}
