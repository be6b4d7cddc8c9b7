//! A game that is being played: its position, how it came about, and the moves that were undone.

use super::spelling::move_text;
use super::{Move, Outcome, Rules};
use crate::halt::Run;
use crate::host::Host;

pub(crate) struct History<'a, R: Rules> {
    pub rules: &'a R,
    pub state: R::State,
    pub seed: u64,
    /// The text of what has been done to the state since the last step, if anything has.
    pub unfinished: Option<String>,
    start: R::State,
    steps: Vec<Step>,
    /// How many of the steps led to the state.
    pub position: usize,
}

struct Step {
    seat: usize,
    made: Move,
    text: String,
}

impl<'a, R: Rules> History<'a, R> {
    /// Runs the set-up, with the host's arguments.
    pub fn start(rules: &'a R, host: &mut Host, seed: u64) -> Run<Self> {
        let state = rules.set_up(host, seed)?;
        Ok(History { rules, start: state.clone(), state, seed, unfinished: None, steps: Vec::new(), position: 0 })
    }

    pub fn legal_moves(&self, host: &mut Host) -> Run<Vec<Move>> {
        self.rules.legal_moves(host, &self.state)
    }

    pub fn text_of(&self, host: &mut Host, chosen: &Move) -> Run<String> {
        if R::READS_MOVES {
            return Ok(chosen.spelt("", false));
        }
        Ok(move_text(self.rules, chosen, &self.legal_moves(host)?))
    }

    /// Makes a legal move, and forgets those that were undone.
    pub fn play(&mut self, host: &mut Host, made: Move) -> Run<()> {
        let (seat, text) = (self.rules.turn(&self.state), self.text_of(host, &made)?);
        self.rules.play(host, &mut self.state, &made)?;
        self.record(seat, made, text);
        Ok(())
    }

    /// The same for a move that has been made on the state already.
    pub fn record(&mut self, seat: usize, made: Move, text: String) {
        self.steps.truncate(self.position);
        self.steps.push(Step { seat, made, text });
        self.position += 1;
    }

    /// Ends a game that has no legal move, and gives the outcome.
    pub fn settle(&mut self, host: &mut Host) -> Run<Option<Outcome>> {
        match self.rules.outcome(&self.state) {
            None if self.legal_moves(host)?.is_empty() => self.rules.stall(host, &mut self.state).map(Some),
            outcome => Ok(outcome),
        }
    }

    /// Of the moves that led to the state.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.steps[..self.position].iter().map(|step| &*step.text).chain(self.unfinished.as_deref())
    }

    pub fn undo_target(&self, is_bot: &[bool]) -> Option<usize> {
        self.steps[..self.position].iter().rposition(|step| !is_bot[step.seat])
    }

    /// The history ends where a person first typed `undo`.
    pub fn redo_target(&self, is_bot: &[bool]) -> Option<usize> {
        (self.position + 1..=self.steps.len()).find(|&at| self.steps.get(at).is_none_or(|step| !is_bot[step.seat]))
    }

    pub fn go_to(&mut self, host: &mut Host, position: usize) -> Run<()> {
        (self.state, self.position) = (self.start.clone(), position);
        let mut steps = self.steps[..position].iter();
        host.silently(|host| steps.try_for_each(|step| self.rules.play(host, &mut self.state, &step.made)))
    }
}
