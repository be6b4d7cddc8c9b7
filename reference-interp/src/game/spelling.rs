//! Moves and outcomes as text.

use super::{Move, MoveArgument, Outcome, Rules};
use crate::halt::Run;
use crate::host::Host;

const ESCAPES: [(char, char); 4] = [('\n', 'n'), ('\r', 'r'), ('"', '"'), ('\\', '\\')];
const LONGEST_EXCERPT: usize = 60;

impl Move {
    /// Its arguments after a name, which may be blank. With its strings quoted, no two moves of a kind are alike.
    pub(crate) fn spelt(&self, name: &str, is_quoted: bool) -> String {
        let arguments = self.arguments.iter().map(|argument| match argument {
            MoveArgument::Cell(row, column) => format!("{row},{column}"),
            MoveArgument::Int(number) => number.to_string(),
            MoveArgument::Text(text) if is_quoted => quoted(text),
            MoveArgument::Text(text) => text.to_string(),
        });
        (!name.is_empty()).then(|| name.to_owned()).into_iter().chain(arguments).collect::<Vec<_>>().join(" ")
    }
}

/// Strings are quoted only if the text would otherwise break its line, or be read as another of the `legal` moves.
pub(crate) fn move_text(rules: &impl Rules, chosen: &Move, legal: &[Move]) -> String {
    let names = rules.move_names();
    let plain = chosen.spelt(names[chosen.kind], false);
    let has_string = chosen.arguments.iter().any(|argument| matches!(argument, MoveArgument::Text(_)));
    let read_as = || legal.iter().find(|other| other.spelt(names[other.kind], false) == plain);
    if has_string && (plain.contains(['\n', '\r']) || read_as() != Some(chosen)) {
        chosen.spelt(names[chosen.kind], true)
    } else {
        plain
    }
}

pub(crate) fn print_outcome(rules: &impl Rules, host: &mut Host, outcome: Outcome) -> Run<()> {
    let players = rules.players();
    host.print(&match outcome {
        Outcome::Draw => "draw\n".to_owned(),
        Outcome::Win(seat) => format!("{} wins\n", players[seat]),
        Outcome::Loss(seat) if players.len() == 2 => format!("{} wins\n", players[1 - seat]),
        Outcome::Loss(seat) => format!("{} loses\n", players[seat]),
    })
}

pub(super) fn quoted(text: &str) -> String {
    let escape = |character: char| match ESCAPES.iter().find(|(special, _)| *special == character) {
        Some((_, letter)) => format!("\\{letter}"),
        None => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

pub(super) fn unquoted(text: &str) -> Option<String> {
    let mut characters = text.strip_prefix('"')?.strip_suffix('"')?.chars();
    let mut content = String::new();
    while let Some(character) = characters.next() {
        content.push(match character {
            '"' => return None,
            '\\' => characters.next().and_then(|next| ESCAPES.iter().find(|(_, letter)| *letter == next))?.0,
            _ => character,
        });
    }
    Some(content)
}

/// For a message.
pub(super) fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(LONGEST_EXCERPT).collect();
    format!("`{}{}`", start.replace(char::is_control, "?"), if start.len() < text.len() { "…" } else { "" })
}
