//! `getKey` and `pressedKey`.

use std::time::Duration;

use frontend::Span;
use frontend::matrel::checked::failure;

use crate::halt::{Halt, Run};
use crate::host::Host;

const ESCAPE: char = '\x1b';
const END_OF_INPUT: char = '\x04';

/// A key that sends several characters sends them within this time.
const SEQUENCE_PATIENCE: Duration = Duration::from_millis(30);

/// The terminal that the input comes from. The input must then not be read ahead.
pub trait Keyboard {
    /// Whether keys arrive at once and with no echo, or as lines that the player edits.
    fn take_single_keys(&mut self, single: bool);

    /// Whether there is input, or its end, within this time.
    fn has_input(&mut self, patience: Duration) -> bool;
}

/// What a terminal has sent.
enum Sent {
    Key(String),
    /// The sequence of a key that has no name here.
    Unknown,
    End,
}

impl Host<'_> {
    pub(crate) fn wait_for_key(&mut self, span: Span) -> Run<String> {
        if !self.listen()? {
            return self.read_line(span);
        }
        loop {
            match self.next_key() {
                Sent::Key(key) => return Ok(key),
                Sent::Unknown => {}
                Sent::End => return Err(Halt::error(span, failure::INPUT_ENDED)),
            }
        }
    }

    pub(crate) fn pressed_key(&mut self, span: Span) -> Run<String> {
        if !self.listen()? {
            return if self.has_line()? { self.read_line(span) } else { Ok(String::new()) };
        }
        while self.has_input(Duration::ZERO) {
            match self.next_key() {
                Sent::Key(key) => return Ok(key),
                Sent::Unknown => {}
                Sent::End => break,
            }
        }
        Ok(String::new())
    }

    /// Whether there is a terminal. It is ready before the output is shown, so an answer to a prompt has no echo.
    fn listen(&mut self) -> Run<bool> {
        self.keyboard.iter_mut().for_each(|keyboard| keyboard.take_single_keys(true));
        self.flush().map(|()| self.keyboard.is_some())
    }

    fn has_input(&mut self, patience: Duration) -> bool {
        self.stdin.has_read_ahead() || self.keyboard.as_mut().is_some_and(|keyboard| keyboard.has_input(patience))
    }

    fn next_key(&mut self) -> Sent {
        let name = match self.stdin.take_if(|_| true) {
            None | Some(END_OF_INPUT) => return Sent::End,
            Some(ESCAPE) => return self.after_escape(),
            Some('\r' | '\n') => "enter",
            Some(' ') => "space",
            Some('\t') => "tab",
            Some('\x7f' | '\x08') => "backspace",
            Some(character) => return Sent::Key(character.to_string()),
        };
        Sent::Key(name.to_owned())
    }

    fn after_escape(&mut self) -> Sent {
        if self.take_promptly(|next| next == '[' || next == 'O').is_none() {
            return Sent::Key("escape".to_owned());
        }
        // Parameters tell of keys such as Shift that were held.
        let mut has_parameters = false;
        while self.take_promptly(|next| (' '..='?').contains(&next)).is_some() {
            has_parameters = true;
        }
        let name = match self.take_promptly(|_| true).filter(|_| !has_parameters) {
            Some('A') => "up",
            Some('B') => "down",
            Some('C') => "right",
            Some('D') => "left",
            _ => return Sent::Unknown,
        };
        Sent::Key(name.to_owned())
    }

    fn take_promptly(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.has_input(SEQUENCE_PATIENCE).then(|| self.stdin.take_if(wanted))?
    }
}
