//! What a game's `--perft`, `--playouts` and `--solve` must print. Each is as large as the interpreter can do within a
//! budget of steps, so it is quick for any game, and the same on every machine.

use frontend::matrel::checked;
use frontend::{Program, Source};
use reference_interp::RUNTIME_ERROR_STATUS;

use crate::execute::{Limits, interpret_with};
use crate::outcome::{End, Outcome};

const STEPS: u64 = 300_000;
const DEEPEST_PERFT: usize = 12;
const MOST_PLAYOUTS: u64 = 100;

/// A run without input, and what it does in the interpreter.
pub struct Analysis {
    pub arguments: Vec<String>,
    pub outcome: Outcome,
}

/// None, unless the program is a game.
pub fn analyses(program: &Program, source: &Source, limits: Limits) -> Vec<Analysis> {
    if !matches!(program, Program::Gridlok(_) | Program::Matrel(checked::Program { game: Some(_), .. })) {
        return Vec::new();
    }
    let game = Game { program, source, limits: Limits { steps: Some(STEPS), ..limits } };
    [game.perft(), game.playouts(), game.solution()].into_iter().flatten().filter(Analysis::can_be_compared).collect()
}

impl Analysis {
    fn can_be_compared(&self) -> bool {
        matches!(self.outcome.end, End::Exit(_)) && !self.outcome.is_exhausted()
    }
}

struct Game<'a> {
    program: &'a Program,
    source: &'a Source,
    limits: Limits,
}

/// Two threads share the work on any machine, and leave the cores to the other cases.
fn arguments(flag: &str) -> Vec<String> {
    flag.split(' ').chain(["--threads", "2"]).map(str::to_owned).collect()
}

impl Game<'_> {
    /// With the steps that it took.
    fn run(&self, flag: &str) -> (Analysis, u64) {
        let arguments = arguments(flag);
        let (outcome, steps) = interpret_with(self.program, self.source, &arguments, b"", self.limits);
        (Analysis { arguments, outcome }, steps)
    }

    fn perft(&self) -> Option<Analysis> {
        let mut outcome = self.run(&format!("--perft {DEEPEST_PERFT}")).0.outcome;
        let finished = outcome.stdout.iter().filter(|&&byte| byte == b'\n').count();
        let depth = finished + usize::from(outcome.end == End::Exit(RUNTIME_ERROR_STATUS));
        if outcome.end == End::TimeLimit {
            outcome.end = End::Exit(0);
        }
        (depth > 0).then(|| Analysis { arguments: arguments(&format!("--perft {depth}")), outcome })
    }

    /// The first game tells how many may fit.
    fn playouts(&self) -> Option<Analysis> {
        let (first, steps) = self.run("--playouts 1");
        let count = (STEPS / 2 / steps.max(1)).min(MOST_PLAYOUTS);
        let many = (count > 1).then(|| self.run(&format!("--playouts {count}")).0);
        many.filter(Analysis::can_be_compared).or(Some(first))
    }

    /// The interpreter visits every position, so it may meet an error that a search which prunes does not.
    fn solution(&self) -> Option<Analysis> {
        Some(self.run("--solve").0).filter(|solved| solved.outcome.end != End::Exit(RUNTIME_ERROR_STATUS))
    }
}
