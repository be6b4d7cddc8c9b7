//! Tries a draft of a game, and writes what its players type.

use frontend::{Language, Program, Source};

use super::{LIMITS, MOST_STEPS};
use crate::execute::interpret_with;
use crate::generate::Generated;
use crate::{End, Limits, Outcome, Rng};

const PLAYOUTS: u64 = 5;
/// In all of those together. A shorter game shows little.
const FEWEST_MOVES: u64 = 3 * PLAYOUTS;
const MOST_LINES_TYPED: usize = 9;
const OTHER_LINES: [&str; 7] = ["undo", "undo", "redo", "moves", "", "1,1", "step 9"];

struct Draft {
    program: Program,
    source: Source,
}

/// The game with its input, if its playouts are quick, and fail just when it must.
pub fn as_planned(draft: Generated, must_fail: bool, rng: &mut Rng) -> Option<Generated> {
    let source = Source::new("draft", &draft.source);
    // A draft that is rejected is a finding: let the campaign report it.
    let Some(program) = frontend::analyse(Language::Matrel, &source).0 else { return Some(draft) };
    let game = Draft { program, source };
    let playouts = game.run(&["--playouts", &PLAYOUTS.to_string()], "")?;
    let is_right = match playouts.runtime_error() {
        Some(_) => must_fail,
        None => !must_fail && moves_made(&playouts)? >= FEWEST_MOVES,
    };
    let input = is_right.then(|| game.typed_lines(must_fail, rng))??;
    Some(Generated { input: input.into_bytes(), ..draft })
}

fn moves_made(playouts: &Outcome) -> Option<u64> {
    String::from_utf8_lossy(&playouts.stdout).lines().find_map(|line| line.strip_prefix("moves: ")?.parse().ok())
}

impl Draft {
    fn run(&self, arguments: &[&str], input: &str) -> Option<Outcome> {
        let arguments = Vec::from_iter(arguments.iter().map(|&argument| argument.to_owned()));
        let limits = Limits { steps: Some(MOST_STEPS), ..LIMITS };
        let (outcome, _) = interpret_with(&self.program, &self.source, &arguments, input.as_bytes(), limits);
        (matches!(outcome.end, End::Exit(_)) && !outcome.is_exhausted()).then_some(outcome)
    }

    /// Mostly legal moves. A game that must fail, and has not yet, runs out of input.
    fn typed_lines(&self, must_fail: bool, rng: &mut Rng) -> Option<String> {
        let mut typed = String::new();
        for count in 0..MOST_LINES_TYPED {
            let asked = self.run(&[], &format!("{typed}quit\n"))?;
            let answered = self.run(&[], &format!("{typed}moves\nquit\n"))?;
            let listed = String::from_utf8_lossy(answered.stderr.strip_prefix(&asked.stderr[..]).unwrap_or_default());
            let legal = Vec::from_iter(listed.lines());
            let legal = legal.split_last().map_or(&[][..], |(_prompt, moves)| moves);
            if asked.runtime_error().is_some() || legal.is_empty() {
                // An error before the first move is no error of a game's.
                return (count > 0 && asked.runtime_error().is_some() == must_fail).then_some(typed);
            }
            let line = match (rng.pick(legal), rng.below(10)) {
                (_, 0 | 1) => rng.pick(&OTHER_LINES),
                (chosen, 2) => chosen.split_once(' ').map_or(chosen, |(_, arguments)| arguments),
                (chosen, _) => chosen,
            };
            typed.extend([line, "\n"]);
        }
        typed.push_str(if must_fail { "" } else { "quit\n" });
        (self.run(&[], &typed)?.runtime_error().is_some() == must_fail).then_some(typed)
    }
}
