//! One run of a game, with all that does not depend on how its moves are entered.

use super::bot::Bot;
use super::flags::Flags;
use super::history::History;
use super::save::{load, save};
use super::spelling::move_text;
use super::words::{after_blanks, is_all_blank, split_word};
use super::{BAD_FILE_STATUS, Move, Rules};
use crate::halt::Run;
use crate::host::Host;
use crate::input::BLANKS;

const HELP: &str = "\
Type a move, with or without its name, or one of these words:
  undo, redo  go back, or on, to a person's turn
  moves       list the legal moves
  hint        ask the bot for a move
  save FILE   save the game
  quit        leave the game
  help        show this
";

const COMMANDS: [&str; 7] = ["undo", "redo", "moves", "hint", "help", "save", "quit"];

pub(crate) struct Session<'a, R: Rules> {
    pub flags: Flags,
    pub history: History<'a, R>,
    bot: Bot,
}

/// What a line has done.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    Stayed,
    Moved,
    Quit,
}

impl<'a, R: Rules> Session<'a, R> {
    /// Runs the set-up, or loads the game.
    pub fn open(rules: &'a R, host: &mut Host, flags: Flags) -> Run<Self> {
        let history = match (&flags.load, flags.analysis) {
            (Some(path), _) => host.silently(|host| load(rules, host, path)),
            (None, Some(_)) => host.silently(|host| History::start(rules, host, host.seed)),
            (None, None) => History::start(rules, host, host.seed),
        }?;
        Ok(Session { bot: Bot::new(history.seed, flags.milliseconds, flags.simulations), flags, history })
    }

    /// Brings the file of `--save` up to date, if there is one.
    pub fn keep_saved(&self, host: &mut Host) -> Run<()> {
        let Some(path) = &self.flags.save else { return Ok(()) };
        host.flush()?;
        save(&self.history, host, path)
            .or_else(|reason| host.give_up(BAD_FILE_STATUS, &format!("error: cannot write \"{path}\": {reason}\n")))
    }

    fn think(&mut self, host: &mut Host) -> Run<Move> {
        host.flush()?;
        host.silently(|host| self.bot.choose(self.history.rules, host, &self.history.state))
    }

    /// Prints `NAME plays MOVE`, and makes the move.
    pub fn play_for_bot(&mut self, host: &mut Host) -> Run<Move> {
        let (chosen, rules) = (self.think(host)?, self.history.rules);
        let text = self.history.text_of(host, &chosen)?;
        host.print(&format!("{} plays {text}\n", rules.players()[rules.turn(&self.history.state)]))?;
        self.history.play(host, chosen.clone()).map(|()| chosen)
    }

    /// Does what the line says, if it is one of the words of `help`.
    pub fn obey(&mut self, host: &mut Host, line: &str) -> Run<Option<Effect>> {
        let (typed, rest) = split_word(line);
        let word = &*typed.to_ascii_lowercase();
        if !COMMANDS.contains(&word) || word != "save" && !is_all_blank(rest) {
            return Ok(None);
        }
        let needs_moves = !R::READS_MOVES || ["moves", "hint"].contains(&word);
        let (rules, legal) =
            (self.history.rules, if needs_moves { self.history.legal_moves(host)? } else { Vec::new() });
        let names = rules.move_names();
        if legal.iter().any(|legal| [typed, word].contains(&names[legal.kind])) {
            return Ok(None);
        }
        let answer = match word {
            "quit" => return Ok(Some(Effect::Quit)),
            "undo" | "redo" => {
                let find = if word == "undo" { History::undo_target } else { History::redo_target };
                match find(&self.history, &self.flags.is_bot) {
                    Some(target) => return self.history.go_to(host, target).map(|()| Some(Effect::Moved)),
                    None => format!("There is nothing to {word}.\n"),
                }
            }
            "moves" => legal.iter().map(|it| move_text(rules, it, &legal) + "\n").collect(),
            "hint" => format!("The bot would play {}\n", move_text(rules, &self.think(host)?, &legal)),
            "save" => self.save_as(host, after_blanks(rest).trim_matches(BLANKS)),
            _ => HELP.to_owned(),
        };
        host.tell(&answer).map(|()| Some(Effect::Stayed))
    }

    fn save_as(&self, host: &Host, path: &str) -> String {
        if path.is_empty() {
            return "Name a file too, as in `save game.txt`.\n".to_owned();
        }
        match save(&self.history, host, path) {
            Ok(()) => format!("Saved. To go on from here, start the game with --load {path}\n"),
            Err(reason) => format!("Cannot write \"{path}\": {reason}.\n"),
        }
    }
}
