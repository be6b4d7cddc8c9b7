//! Text mode: the board, prompts and hints on standard error, and clicks and words from standard input.

use frontend::Source;
use frontend::gridlok::checked::Program;

use super::Ending;
use super::board::Square;
use super::moves::{Clicks, squares_of};
use super::rules::{ClickRules, WholeKey};
use super::screen;
use crate::game::{Effect, Flags, Rules, Session, Sort, is_all_blank, print_outcome, split_word};
use crate::halt::{Halt, Run};
use crate::host::Host;

const HELP: &str = "\
Type a click such as 2,3, all the clicks of a move such as 2,3 4,3, or one of these words:
  undo, redo  go back, or on, to a person's turn
  moves       list the legal moves
  hint        ask the bot for a move
  save FILE   save the game
  quit        leave the game
  help        show this
";

pub(crate) fn run(program: &Program, source: &Source, host: &mut Host) -> Run<u8> {
    let rules = &ClickRules(program);
    let flags = Flags::read(rules, host, Sort::Clicked)?;
    if let Some(analysis) = flags.analysis {
        return Session::open(rules, host, flags)?.history.analyse(host, analysis).map(|()| 0);
    }
    host.tell(&screen::key(program))?;
    if host.keyboard.is_some() {
        host.tell("Type `help` to see what else you can do.\n")?;
    }
    let session = Session::open(rules, host, flags)?;
    Table { program, source, rules, session, turn: Vec::new(), last_click: Square { row: 0, column: 0 } }
        .play(host)
        .map(|()| 0)
}

struct Table<'a> {
    program: &'a Program,
    source: &'a Source,
    rules: &'a ClickRules<'a>,
    session: Session<'a, ClickRules<'a>>,
    /// The clicks of this turn that have changed something, each with the state before it.
    turn: Vec<(Square, WholeKey)>,
    last_click: Square,
}

impl Table<'_> {
    fn play(&mut self, host: &mut Host) -> Run<()> {
        loop {
            self.session.history.unfinished = (!self.turn.is_empty()).then(|| self.clicks(true).text());
            self.session.keep_saved(host)?;
            let state = &self.session.history.state;
            if let Some(Ending::Announced(outcome)) = state.ending {
                print_outcome(self.rules, host, outcome)?;
            }
            host.tell(&screen::picture(self.program, &state.board, self.last_click))?;
            if state.ending.is_some() {
                return Ok(());
            }
            if self.session.flags.is_bot[state.turn] {
                self.let_bot_move(host)?;
            } else if self.let_person_act(host)? == Effect::Quit {
                return Ok(());
            }
        }
    }

    fn let_bot_move(&mut self, host: &mut Host) -> Run<()> {
        if self.session.history.settle(host)?.is_some() {
            return host.tell("The bot has found no way to end its turn within four clicks.\n");
        }
        let made = self.session.play_for_bot(host)?;
        self.last_click = squares_of(&made).last().unwrap_or(self.last_click);
        Ok(())
    }

    fn let_person_act(&mut self, host: &mut Host) -> Run<Effect> {
        let player = &self.program.players[self.session.history.state.turn];
        host.tell(&format!("{player} to move. Type a row and a column:\n"))?;
        loop {
            let line = host.read_whole_line(self.program.game)?;
            let (word, rest) = split_word(&line);
            let effect = match &*if is_all_blank(rest) { word.to_ascii_lowercase() } else { String::new() } {
                "undo" if !self.turn.is_empty() => self.take_turn_back(host)?,
                "moves" | "hint" => self.answer_safely(host, &line)?,
                "help" => host.tell(HELP).map(|()| Effect::Stayed)?,
                _ => match self.session.obey(host, &line)? {
                    Some(Effect::Moved) => {
                        self.turn.clear();
                        Effect::Moved
                    }
                    Some(effect) => effect,
                    None => self.play_typed(host, &line)?,
                },
            };
            if effect != Effect::Stayed {
                return Ok(effect);
            }
        }
    }

    /// A puzzle may be one long turn, so its clicks can be redone, where that displaces no moves.
    fn take_turn_back(&mut self, host: &mut Host) -> Run<Effect> {
        let (history, is_bot) = (&self.session.history, &self.session.flags.is_bot);
        let (position, seat) = (history.position, history.state.turn);
        if history.redo_target(is_bot).is_none() {
            self.record(seat, true);
        }
        self.turn.clear();
        self.session.history.go_to(host, position).map(|()| Effect::Moved)
    }

    /// A click that nobody has made must not cost the players their game.
    fn answer_safely(&mut self, host: &mut Host, line: &str) -> Run<Effect> {
        let answered = match self.session.history.legal_moves(host) {
            Ok(legal) if legal.is_empty() => host.tell("The turn cannot be ended within four clicks.\n"),
            Ok(_) => self.session.obey(host, line).map(drop),
            Err(halt) => Err(halt),
        };
        match answered {
            Err(Halt::Error(error)) => host.tell(&format!("Trying the clicks failed:\n{}", error.report(self.source))),
            other => other,
        }
        .map(|()| Effect::Stayed)
    }

    /// Several clicks on a line must be a whole move, or else none is made.
    fn play_typed(&mut self, host: &mut Host, line: &str) -> Run<Effect> {
        let typed = match Clicks::parse(self.program, line) {
            Ok(clicks) if clicks.squares.len() > 1 => {
                self.rules.read(host, &self.session.history.state, line)?.map(|_| clicks)
            }
            parsed => parsed,
        };
        match typed {
            Ok(clicks) => clicks.squares.into_iter().try_for_each(|it| self.click(host, it)).map(|()| Effect::Moved),
            Err(hint) => host.tell(&(hint + "\n")).map(|()| Effect::Stayed),
        }
    }

    fn click(&mut self, host: &mut Host, square: Square) -> Run<()> {
        self.last_click = square;
        let state = &mut self.session.history.state;
        let seat = state.turn;
        self.turn.push((square, self.rules.whole_key(state)));
        if self.rules.click(host, state, square)? {
            self.record(seat, false);
            return Ok(());
        }
        // Clicks that led round in a circle are forgotten.
        let now = self.rules.whole_key(state);
        if let Some(earlier) = self.turn.iter().position(|(_, before)| *before == now) {
            self.turn.truncate(earlier);
        }
        Ok(())
    }

    fn clicks(&self, is_unfinished: bool) -> Clicks {
        Clicks { squares: self.turn.iter().map(|&(square, _)| square).collect(), is_unfinished }
    }

    fn record(&mut self, seat: usize, is_unfinished: bool) {
        let clicks = self.clicks(is_unfinished);
        self.session.history.record(seat, clicks.to_move(), clicks.text());
        self.turn.clear();
    }
}
