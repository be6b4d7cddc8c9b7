//! A library's header: what is particular to its game, and then the runtime's `api.h` under the game's names.

use frontend::matrel::library::{Domain, Kind, Planes};
use runtime_c::LIBRARY_HEADER;

use super::{COMMON_PREFIX, Library, c_string};

pub const FIRST_WORDS: &str = "/* Written by matrelc --emit=lib";

const WIDTH: usize = 100;
const MOST_LISTED: usize = 32;

impl Library<'_> {
    pub fn header(&self) -> String {
        let (interface, prefix) = (&self.interface, &self.prefix);
        let players = interface.players.iter().map(|name| quoted(name));
        let globals =
            interface.globals.iter().map(|global| in_comment(&format!("{} {}", global.type_name, global.name)));
        let facts = [
            ("Game.", vec![quoted(self.source.name())]),
            ("Players.", vec![listed(players)]),
            ("Globals.", vec![listed(globals)]),
            ("Actions.", self.actions()),
            ("Planes.", vec![self.planes()]),
            (
                "Names.",
                vec![format!("For dlsym, each function {prefix}_NAME is also exported as {COMMON_PREFIX}_NAME.")],
            ),
        ];
        let mut header = format!("{FIRST_WORDS}, which writes it again with the library.\n\n");
        for (title, paragraphs) in facts {
            for (index, line) in paragraphs.iter().flat_map(|paragraph| wrapped(paragraph)).enumerate() {
                header += &format!("   {:<10}{line}\n", if index == 0 { title } else { "" });
            }
        }
        // Upper case alone would not keep two games' guards apart.
        let own = LIBRARY_HEADER.replace("MATREL_GAME_HEADER", &format!("MATREL_HEADER_OF_{prefix}"));
        header + "*/\n" + &own.replace(COMMON_PREFIX, prefix)
    }

    fn actions(&self) -> Vec<String> {
        let describe = |Kind { name, first_action: first, action_count, domains, .. }: &Kind| {
            let numbers = match action_count {
                0 => "none".into(),
                1 => first.to_string(),
                _ => format!("{first} to {}", first + action_count - 1),
            };
            let parameters: String = domains.iter().map(|domain| format!(" <{}>", values(domain))).collect();
            format!("{numbers}: {}{parameters}", in_comment(name))
        };
        match &self.interface.actions {
            Ok(kinds) => kinds.iter().map(describe).collect(),
            Err(cause) => vec![in_comment(cause)],
        }
    }

    fn planes(&self) -> String {
        let [rows, columns] = self.interface.board.unwrap_or([1, 1]);
        let planes = match &self.interface.planes {
            Err(cause) => return in_comment(cause),
            Ok(Planes::NoBoard) => "one for each player, as there is no board".into(),
            Ok(Planes::Ints) => "one, of the board's ints".into(),
            Ok(Planes::FromSetUp(_)) => {
                "one for each content, as the shape lists them, and then for each player".into()
            }
            Ok(Planes::Few(contents) | Planes::Many(contents)) => {
                format!("{}, and then one for each player", listed(contents.iter().map(|content| quoted(content))))
            }
        };
        format!("{rows} x {columns}: {planes}")
    }
}

fn values(domain: &Domain) -> String {
    match domain {
        Domain::Squares => "a square".into(),
        Domain::Range { low, count } => format!("{low}..{}", low.wrapping_add(count - 1)),
        Domain::Ints(ints) => listed(ints.iter().map(i64::to_string)),
        Domain::Strings(strings) => listed(strings.iter().map(|string| quoted(string))),
    }
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let (count, shown) = (items.len(), Vec::from_iter(items.take(MOST_LISTED)).join(", "));
    match count {
        0 => "none".into(),
        1..=MOST_LISTED => shown,
        _ => format!("{shown} and {} more", count - MOST_LISTED),
    }
}

fn wrapped(paragraph: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in paragraph.split_inclusive(", ") {
        match lines.last_mut() {
            Some(line) if line.chars().count() + piece.chars().count() <= WIDTH => *line += piece,
            _ => lines.push(piece.into()),
        }
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", in_comment(text))
}

/// As it is, but with C's escapes for whatever could end the comment, join its lines or not be seen.
fn in_comment(text: &str) -> String {
    let spell = |character: char| match character.escape_debug().len() {
        1 if !character.is_ascii() => character.to_string(),
        _ => c_string(&character.to_string()).trim_matches('"').into(),
    };
    text.chars().map(spell).collect()
}
