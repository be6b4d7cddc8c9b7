//! A page's title: the name of the game's file, as its opening comment writes it.

const NUMBER_WORDS: [&str; 11] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const MOST_WORDS: usize = 8;

/// `connect4` gives "Connect Four" if the comment starts so, and otherwise "Connect 4".
pub fn title(stem: &str, source: &str) -> String {
    let written = opening_comment(source).and_then(|comment| words_that_spell(stem, comment));
    let title = written.map_or_else(|| spaced(stem), str::to_owned);
    let mut characters = title.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// Its first line that has any text.
fn opening_comment(source: &str) -> Option<&str> {
    let source = source.trim_start();
    let comment = source.strip_prefix("//").or_else(|| source.strip_prefix("/*"))?;
    comment.lines().find(|line| line.contains(char::is_alphanumeric))
}

fn words_that_spell<'a>(stem: &str, comment: &'a str) -> Option<&'a str> {
    let offset = |word: &str| word.as_ptr().addr() - comment.as_ptr().addr();
    let words: Vec<&str> = comment.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let wanted = letters_of(stem);
    let mut runs = (1..=MOST_WORDS).flat_map(|length| words.windows(length));
    let run = runs.find(|run| letters_of(&run.join(" ")) == wanted)?;
    let (first, last) = (run.first()?, run.last()?);
    Some(&comment[offset(first)..offset(last) + last.len()])
}

/// In small letters, with the numbers up to ten spelt out.
fn letters_of(text: &str) -> String {
    let spelt = |word: &str| word.parse().ok().and_then(|number: usize| NUMBER_WORDS.get(number).copied());
    spaced(text).to_lowercase().split(|c: char| !c.is_alphanumeric()).map(|word| spelt(word).unwrap_or(word)).collect()
}

/// With spaces for `-` and `_`, and where a capital or a number follows a word.
fn spaced(stem: &str) -> String {
    let mut spaced = String::new();
    let mut letters = 0;
    for character in stem.chars() {
        if letters > 1 && (character.is_uppercase() || character.is_ascii_digit()) {
            spaced.push(' ');
        }
        letters = if character.is_lowercase() { letters + 1 } else { usize::from(character.is_uppercase()) };
        spaced.push(if matches!(character, '-' | '_') { ' ' } else { character });
    }
    spaced
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_is_written_as_people_write_it() {
        for (stem, source, expected) in [
            ("connect4", "// Connect Four: discs fall.", "Connect Four"),
            ("connect4", "matrix board = 6,7 // Connect Four", "Connect 4"),
            ("tictactoe", "\n/*\n * Plain tic-tac-toe. */", "Tic-tac-toe"),
            ("ninemensmorris", "// Nine Men's Morris", "Nine Men's Morris"),
            ("steered-snake", "// Snake: steer it.", "Steered snake"),
            ("dotsAndBoxes", "", "Dots And Boxes"),
            ("2048", "// 2048: slide the tiles.", "2048"),
            ("go9x9", "", "Go 9x9"),
            ("échecs", "// Un jeu", "Échecs"),
            ("", "// !", ""),
        ] {
            assert_eq!(title(stem, source), expected);
        }
    }
}
