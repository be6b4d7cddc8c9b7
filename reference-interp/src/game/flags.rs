//! The command line of a game.

use super::spelling::excerpt;
use super::{Rules, USAGE_STATUS};
use crate::halt::{Halt, Run};
use crate::host::Host;
use crate::input::parse_int;

const HELP: &str = "\
Flags:
  --bot NAME       the computer plays that side, given by name or number; may be repeated
  --think MS       its time for a move (1000)
  --simulations N  its effort for a move, in place of a time
  --threads N      for the bot, --perft and --playouts (all cores)
  --load FILE      go on from a saved game
  --save FILE      keep a saved game up to date
  --perft N        count the sequences of 1 to N moves
  --playouts N     play N games of random moves
  --solve          find the result under best play, and the best move
";

/// A game of clicks also takes `--text` and `--window`, and has no arguments.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sort {
    Typed,
    Clicked,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Analysis {
    Perft(u64),
    Playouts(u64),
    Solve,
}

pub(crate) struct Flags {
    pub analysis: Option<Analysis>,
    /// For each seat.
    pub is_bot: Vec<bool>,
    pub milliseconds: u64,
    pub simulations: Option<u64>,
    pub load: Option<String>,
    pub save: Option<String>,
}

impl Sort {
    fn help(self) -> String {
        HELP.to_owned()
            + match self {
                Sort::Typed => "Other words, and all after --, are the game's arguments.\n",
                Sort::Clicked => "  --text           play in the terminal\n  --window         play in a window\n",
            }
    }
}

impl Analysis {
    fn flag(self) -> &'static str {
        match self {
            Analysis::Perft(_) => "--perft",
            Analysis::Playouts(_) => "--playouts",
            Analysis::Solve => "--solve",
        }
    }
}

impl Flags {
    /// Takes the flags out of the host's arguments.
    pub fn read(rules: &impl Rules, host: &mut Host, sort: Sort) -> Run<Flags> {
        let players = rules.players();
        let is_bot = vec![false; players.len()];
        let mut flags = Flags { analysis: None, is_bot, milliseconds: 1000, simulations: None, load: None, save: None };
        let mut words = std::mem::take(&mut host.arguments).into_iter();
        while let Some(word) = words.next() {
            match &*word {
                "--" if sort == Sort::Typed => host.arguments.extend(&mut words),
                _ if sort == Sort::Typed && !is_flag(&word) => host.arguments.push(word),
                "--text" | "--window" if sort == Sort::Clicked => {}
                "--help" | "-h" => return host.print(&sort.help()).and(Err(Halt::Exit(0))),
                _ => {
                    let (name, attached) = word.split_once('=').map_or((&*word, None), |(name, it)| (name, Some(it)));
                    let flag = Flag { word: &word, name, attached, words: &mut words };
                    flags.take(flag, &players, sort).or_else(|problem| host.give_up(USAGE_STATUS, &problem))?;
                }
            }
        }
        let lacked = match players.len() {
            _ if flags.analysis != Some(Analysis::Solve) => return Ok(flags),
            count @ 3.. => format!("for one or two players, and this one has {count}"),
            _ if rules.has_chance() => "without chance, and this one draws random numbers".to_owned(),
            _ => return Ok(flags),
        };
        host.give_up(USAGE_STATUS, &format!("error: --solve needs a game {lacked}\n"))
    }

    fn take(&mut self, mut flag: Flag, players: &[&str], sort: Sort) -> Result<(), String> {
        let is_analysis = matches!(flag.name, "--perft" | "--playouts") || flag.word == "--solve";
        if let Some(earlier) = self.analysis.filter(|earlier| is_analysis && earlier.flag() != flag.name) {
            return Err(format!("error: {} cannot be used with {}\n", flag.name, earlier.flag()));
        }
        match flag.name {
            "--bot" => self.is_bot[flag.seat(players)?] = true,
            "--think" => self.milliseconds = flag.number(0)?,
            "--simulations" => self.simulations = Some(flag.number(1)?),
            "--threads" => drop(flag.number(1)?),
            "--load" => self.load = Some(flag.value("a file")?),
            "--save" => self.save = Some(flag.value("a file")?),
            "--perft" => self.analysis = Some(Analysis::Perft(flag.number(0)?)),
            "--playouts" => self.analysis = Some(Analysis::Playouts(flag.number(0)?)),
            _ if is_analysis => self.analysis = Some(Analysis::Solve),
            _ => return Err(format!("error: this game has no flag {}\n{}", excerpt(flag.word), sort.help())),
        }
        Ok(())
    }
}

/// A lone `-` and a negative number are arguments.
fn is_flag(word: &str) -> bool {
    word.strip_prefix('-').is_some_and(|rest| rest.starts_with(|next: char| next != '.' && !next.is_ascii_digit()))
}

/// A word, its parts before and after `=`, and the words after it.
struct Flag<'a> {
    word: &'a str,
    name: &'a str,
    attached: Option<&'a str>,
    words: &'a mut dyn Iterator<Item = String>,
}

impl Flag<'_> {
    fn value(&mut self, what: &str) -> Result<String, String> {
        let value = self.attached.map(str::to_owned).or_else(|| self.words.next());
        value.ok_or_else(|| format!("error: {} needs {what}\n", self.name))
    }

    fn number(&mut self, least: i64) -> Result<u64, String> {
        let value = self.value("a number")?;
        parse_int(&value).filter(|&number| number >= least).map(i64::unsigned_abs).ok_or_else(|| {
            format!("error: {} needs a whole number of at least {least}, not {}\n", self.name, excerpt(&value))
        })
    }

    fn seat(&mut self, players: &[&str]) -> Result<usize, String> {
        let value = self.value("a player")?;
        let numbered = || (0..players.len()).find(|&seat| parse_int(&value) == Some(seat as i64 + 1));
        players.iter().position(|&name| name == value).or_else(numbered).ok_or_else(|| {
            let seats: String = (1..).zip(players).map(|(number, name)| format!("  {number}  {name}\n")).collect();
            format!("error: no player is named {}. --bot takes a name or a number:\n{seats}", excerpt(&value))
        })
    }
}
