//! A saved game.

use frontend::Span;

use super::history::History;
use super::spelling::{excerpt, quoted, unquoted};
use super::words::{Case, after_exactly, after_words, is_all_blank};
use super::{BAD_FILE_STATUS, Rules};
use crate::files::text_of_file;
use crate::halt::{Halt, Run};
use crate::host::Host;
use crate::input::{BLANKS, as_ascii};

const HEADING: &str = "matrel game";
const VERSION: u64 = 1;

/// It fails with the reason.
pub(super) fn save(history: &History<impl Rules>, host: &Host, path: &str) -> Result<(), String> {
    let argument_line = |text: &String| {
        let is_plain = !text.is_empty()
            && !text.starts_with('"')
            && !text.contains(['\n', '\r'])
            && text.trim_matches(BLANKS) == text;
        format!("argument {}", if is_plain { text.clone() } else { quoted(text) })
    };
    let mut origin = vec![format!("{HEADING} {VERSION}"), format!("seed {}", history.seed)];
    origin.extend(host.arguments.iter().map(argument_line));
    host.replace_file(path, origin.iter().map(String::as_str).chain(history.texts()))
}

/// It replaces the host's arguments.
pub(super) fn load<'a, R: Rules>(rules: &'a R, host: &mut Host, path: &str) -> Run<History<'a, R>> {
    let text = match host.read_bytes(path, Span::default()) {
        Err(Halt::Error(error)) => return host.give_up(BAD_FILE_STATUS, &format!("error: {}\n", error.message)),
        // What is not text has no heading.
        bytes => text_of_file(&bytes?).unwrap_or_default(),
    };
    let refuse = |host: &mut Host, number: usize, problem: &str| {
        host.give_up(BAD_FILE_STATUS, &format!("{path}:{number}: error: {problem}\n"))
    };
    let mut lines = (1..).zip(text.split_terminator('\n')).filter(|(_, line)| !is_all_blank(line)).peekable();
    let (number, heading) = lines.next().unwrap_or((text.lines().count().max(1), ""));
    if let Err(problem) = check_heading(heading) {
        return refuse(host, number, &problem);
    }
    let mut origin = Origin::default();
    while let Some(&(number, line)) = lines.peek() {
        match origin.take(rules, line) {
            Ok(true) => lines.next(),
            Ok(false) => break,
            Err(problem) => return refuse(host, number, &problem),
        };
    }
    host.arguments = origin.arguments;
    let mut history = History::start(rules, host, origin.seed.unwrap_or(host.seed))?;
    for (number, line) in lines {
        match rules.read(host, &history.state, line)? {
            Ok(chosen) => history.play(host, chosen)?,
            Err(hint) => {
                return refuse(host, number, &format!("cannot play {}\n{hint}", excerpt(line.trim_matches(BLANKS))));
            }
        }
    }
    Ok(history)
}

fn parse_unsigned(text: &str) -> Option<u64> {
    Some(as_ascii(text)).filter(|digits| !digits.starts_with('+'))?.parse().ok()
}

fn check_heading(line: &str) -> Result<(), String> {
    match after_words(line, HEADING, Case::Any).and_then(parse_unsigned) {
        Some(VERSION) => Ok(()),
        None | Some(0) => Err(format!("this is not a saved game, which starts with `{HEADING} {VERSION}`")),
        Some(later) => Err(format!(
            "this game was saved in version {later}, and only version {VERSION} can be read: \
             build the game with a later matrelc"
        )),
    }
}

#[derive(Default)]
struct Origin {
    seed: Option<u64>,
    arguments: Vec<String>,
}

impl Origin {
    /// False for the first move. A move may be named `seed`, so only the first such line can be the seed.
    fn take(&mut self, rules: &impl Rules, line: &str) -> Result<bool, String> {
        if let Some(text) = after_exactly(line, "argument").map(|text| text.trim_matches(BLANKS)) {
            if text.contains('\0') {
                return Err("an argument cannot hold the character 0".to_owned());
            }
            self.arguments.push(unquoted(text).unwrap_or_else(|| text.to_owned()));
            return Ok(true);
        }
        let Some(digits) = after_exactly(line, "seed").filter(|_| self.seed.is_none()) else { return Ok(false) };
        self.seed = parse_unsigned(digits);
        if self.seed.is_none() && !rules.move_names().iter().any(|name| name.eq_ignore_ascii_case("seed")) {
            return Err(format!("a seed is a whole number from 0 to {}", u64::MAX));
        }
        Ok(self.seed.is_some())
    }
}
