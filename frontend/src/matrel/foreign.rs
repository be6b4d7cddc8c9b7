//! What people write who know another language or another game system, and what to write instead.

use super::checked::COLOURS;

const WORDS: &[(&[&str], &str)] = &[
    (&["bool"], "The type is called `boolean`."),
    (&["char", "text"], "Text of any length has the type `string`."),
    (&["str", "toString"], "Text has the type `string`, and `\"\" + value` gives the text of a value."),
    (
        &["double", "real", "long", "short", "unsigned", "integer"],
        "A whole number has the type `int`, and one with a fraction `float`.",
    ),
    (
        &["list", "array", "vector", "List", "ArrayList"],
        "The type of a list is its elements' and then `[]`: `int[] scores`.",
    ),
    (&["set", "Set", "bitboard"], "A set of a board's cells has the type `cells`: `cells seen = none board`."),
    (&["struct", "class", "typedef"], "Values are grouped in a record: `record Step {cell from, int cost}`."),
    (&["new"], "A record is made by its name alone: `Step({1,2}, 3)`."),
    (&["final", "static", "define"], "A constant is written `const int size = 8`."),
    (&["include", "require", "using"], "Another file is brought in with `import \"rules.matrel\"`."),
    (&["range"], "A range is written `1..n`, and includes both ends."),
    (&["len", "strlen", "sizeof"], "The number of elements or characters is `length xs`."),
    (&["push", "push_back"], "An element is added with `append xs value`."),
    (&["foreach"], "Write `for x in xs { … }`."),
    (&COLOURS, "The name of a colour goes in quotes: `colour \"red\" s`."),
    (&["xor"], "Write `^` for bits, and `!=` for conditions."),
    (&["var", "let", "auto"], "A declaration starts with its type: `int score = 0`."),
    (&["void"], "A function that returns nothing starts with `empty`."),
    (&["function", "def", "fn", "func", "fun"], "A function starts with its result type: `int twice {int n} { … }`."),
    (&["elif", "elsif"], "Write `elseif`."),
    (&["otherwise"], "The other side of an `if` is written `else`."),
    (&["not"], "Write `!` before the condition, as in `!{a == b}`."),
    (&["mod"], "The remainder is written `a % b`."),
    (&["then", "begin", "end", "endif"], "Statements are grouped with braces: `if x > 0 { … }`."),
    (&["println", "printf", "puts", "echo", "cout", "console"], "Write `printOut`."),
    (&["input", "scanf", "readLine", "cin"], "A line is read with `getInput x`, or given by `getLine`."),
    (&["null", "None", "nil"], "An empty cell holds `blank`."),
    (&["switch", "case", "match", "default"], "Choose with `if x == 1 { … } elseif x == 2 { … } else { … }`."),
    (
        &["do", "loop", "until"],
        "A loop is `while condition { … }`. To test last, end a `while true { … }` with `if done break`.",
    ),
    (&["enum"], "Use strings such as \"hearts\", or constants: `const int hearts = 1`."),
    (
        &["map", "dict", "Map", "HashMap"],
        "There are no maps. Keep two lists, and look a key up with `values[find keys key]`.",
    ),
    (
        &["try", "catch", "except", "throw", "raise"],
        "There are no exceptions. Test first, as with `isNumber s`; `assert` stops the program.",
    ),
    (&["is"], "Two values are compared with `==`."),
    (&["pass"], "A block may be empty: `{ }`."),
    (&["rand", "randint", "randrange"], "`random 1 6` gives a number from 1 to 6, and `pick xs` an element."),
    (&["neighbours", "neighbors"], "The cells next to a set's are `around(s, adjacent)`, or `around(s, orthogonal)`."),
];

const WORDS_IN_GAMES: &[(&[&str], &str)] = &[
    (
        &["player", "currentPlayer", "current", "me", "mover"],
        "Of the `players`, the one to move is `turn`, and the next is `opponent`.",
    ),
    (&["winner", "wins", "won", "gameOver", "endGame"], "A move ends the game with `win turn`, `lose turn` or `draw`."),
    (&["tie", "stalemate"], "Write `draw`. A game in which no move is legal is drawn by itself."),
    (
        &["endTurn", "nextPlayer", "switchPlayer"],
        "The turn passes by itself once a move is done. To steer it, write `nextTurn player`.",
    ),
    (&["setup", "init", "start"], "The top-level statements are the set-up, with no block around them."),
    (
        &["end", "terminal"],
        "A move's body ends the game with `win turn`, and `otherwise { … }` runs when no move is legal.",
    ),
    (
        &["illegal", "invalid"],
        "Give the move a guard, `move pass if ready { … }`, or write `reject \"why\"` in its body.",
    ),
    (&["score"], "The computer's measure is written `int score {string player} { … }`; a variable as `int score = 0`."),
];

fn look_up(table: &[(&[&str], &'static str)], word: &str) -> Option<&'static str> {
    table.iter().find(|(words, _)| words.contains(&word)).map(|&(_, hint)| hint)
}

pub fn hint(word: &str) -> Option<&'static str> {
    look_up(WORDS, word)
}

pub fn hint_in_game(word: &str) -> Option<&'static str> {
    look_up(WORDS_IN_GAMES, word)
}

/// The title and the hint for a line such as `#include <stdio.h>`, given the text from its `#` on.
pub fn directive(text: &str) -> Option<(String, &'static str)> {
    let word = ["include", "define"].into_iter().find(|word| text.starts_with(&format!("#{word} ")))?;
    let hint = match word {
        "include" => "The built-ins need no header. Another file is brought in with `import \"rules.matrel\"`.",
        _ => hint(word)?,
    };
    Some((format!("there is no `#{word}`"), hint))
}

/// The length of an escape that MatrEL lacks, and the hint for it, given what follows a backslash. A path or a drawing
/// may have a backslash before anything, so only the unmistakable count.
pub fn escape(after_backslash: &str) -> Option<(usize, &'static str)> {
    let is_terminal_code = |code: &&str| after_backslash.strip_prefix(code).is_some_and(|rest| rest.starts_with('['));
    if let Some(code) = ["e", "033", "x1b", "x1B", "u001b", "u001B"].into_iter().find(is_terminal_code) {
        return Some((
            code.len(),
            "Write `colour \"red\" s` or `clearScreen`. The escape character itself is `character 27`.",
        ));
    }
    let digits = after_backslash.strip_prefix('u')?.get(..4)?;
    let hint = "Type the character itself, or join it to the text: `character 0x2654`.";
    digits.bytes().all(|digit| digit.is_ascii_hexdigit()).then_some(("u".len() + digits.len(), hint))
}
