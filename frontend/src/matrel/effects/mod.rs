//! Holds each part of a game to what it may do, and finds what its moves can change.

mod reach;

use std::collections::HashSet;

use super::checked::{Body, Game, Program, StatementKind};
use super::walk::{self, Code, Node};
use crate::syntax_error::quote;
use crate::{Diagnostic, Span};
use reach::{Cause, Effect, Reach, Sites};

/// How many steps of a chain of calls are pointed at, besides its last.
const MOST_CALLS_SHOWN: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    SetUp,
    Domain,
    Guard,
    /// With its first `reject`.
    Move(Option<Span>),
    Otherwise,
    Show,
    Score,
}

/// Completes the program's game, if it has one, with `has_chance`, `keeps_order` and `changing`.
pub fn check(program: &mut Program) -> Vec<Diagnostic> {
    let Some(game) = &program.game else { return Vec::new() };
    let reach = Reach::new(program);
    let own = parts(program, game);
    let score = game.score.map(|function| (Part::Score, reach.sites_of(function)));
    let all = || own.iter().map(|(part, sites)| (*part, sites)).chain(score);

    // One deed is one mistake, however many parts lead to it.
    let mut reported = HashSet::new();
    let errors = all().filter_map(|(part, sites)| {
        let chain = reach.chain(reach.causes(sites).find(|cause| part.forbids(cause.effect))?);
        reported.insert(chain[chain.len() - 1].span).then(|| error(program, part, &chain))
    });
    let errors = errors.collect();

    let is_played = |(part, _): &(Part, _)| matches!(part, Part::Move(_) | Part::Otherwise);
    let played: Vec<_> = all().filter(is_played).map(|(_, sites)| sites).collect();
    let can = |effect| played.iter().flat_map(|sites| reach.causes(sites)).any(|cause| cause.effect == effect);
    let (has_chance, keeps_order) = (can(Effect::DrawsRandom), !can(Effect::ChangesTurn));
    let changing = reach.changed_globals(&played).into_iter().collect();
    if let Some(game) = &mut program.game {
        (game.has_chance, game.keeps_order, game.changing) = (has_chance, keeps_order, changing);
    }
    errors
}

/// All but `score`, which is a function.
fn parts<'a>(program: &'a Program, game: &'a Game) -> Vec<(Part, Sites<'a>)> {
    let of_body = |code, body: &'a Body| Sites::of(program, code, |visit| walk::block(&body.statements, visit));
    let mut parts = vec![(Part::SetUp, of_body(Code::TopLevel, &program.top_level))];
    for (index, kind) in game.moves.iter().enumerate() {
        let code = Code::Move(index);
        let domains = kind.parameters.iter().map(|parameter| &parameter.domain);
        parts.extend(
            domains.map(|domain| (Part::Domain, Sites::of(program, code, |visit| walk::sequence(domain, visit)))),
        );
        parts.extend(
            kind.guard.iter().map(|guard| (Part::Guard, Sites::of(program, code, |visit| walk::expr(guard, visit)))),
        );
        parts.push((Part::Move(first_reject(&kind.body)), of_body(code, &kind.body)));
    }
    parts.extend(game.otherwise.iter().map(|body| (Part::Otherwise, of_body(Code::Otherwise, body))));
    parts.extend(game.show.iter().map(|body| (Part::Show, of_body(Code::Show, body))));
    parts
}

fn first_reject(body: &Body) -> Option<Span> {
    let mut first = None;
    walk::block(&body.statements, &mut |node| match node {
        Node::Statement(statement) if matches!(statement.kind, StatementKind::Reject(_)) => {
            first = first.or(Some(statement.span));
        }
        _ => {}
    });
    first
}

impl Part {
    fn only_looks(self) -> bool {
        matches!(self, Part::Domain | Part::Guard | Part::Show | Part::Score)
    }

    fn forbids(self, effect: Effect) -> bool {
        match effect {
            Effect::ReadsKeyboard | Effect::ReadsClock | Effect::Sleeps | Effect::WritesFile | Effect::Exits => true,
            Effect::ReadsArguments | Effect::ReadsFile => self != Part::SetUp,
            Effect::ChangesGlobal | Effect::ChangesParameter(_) | Effect::EndsGame | Effect::ChangesTurn => {
                self.only_looks()
            }
            Effect::DrawsRandom => self.only_looks() || matches!(self, Part::Move(Some(_))),
            Effect::Prints => self.only_looks() && self != Part::Show,
        }
    }

    fn name(self, effect: Effect) -> &'static str {
        match self {
            _ if Part::SetUp.forbids(effect) => "a game",
            Part::SetUp => "the set-up",
            Part::Domain => "a domain",
            Part::Guard => "a guard",
            Part::Move(Some(_)) if effect == Effect::DrawsRandom => "a move with a `reject`",
            Part::Move(_) => "a move",
            Part::Otherwise => "`otherwise`",
            Part::Show => "`show`",
            Part::Score => "`score`",
        }
    }

    /// Why it cannot have the effect, and what to do instead.
    fn advice(self, effect: Effect) -> (&'static str, &'static str) {
        let replayed =
            "A game is replayed for undo and for a save, and the computer tries many moves that it does not make.";
        let looks = match self {
            Part::Show => "`show` runs only when a person sees the position, so the game must not depend on it.",
            Part::Score => "The computer calls `score` for positions that it only imagines.",
            _ => "Domains and guards run for every move that might be legal, not only for the one that is made.",
        };
        match (effect, self) {
            (Effect::ReadsKeyboard, Part::SetUp) => {
                (replayed, "Take a setting from `arguments`, or make the choice a move.")
            }
            (Effect::ReadsKeyboard, _) => {
                (replayed, "Make the choice a parameter of a move, and the game asks for it.")
            }
            (Effect::ReadsClock, _) => (replayed, "Count moves in a global instead."),
            (Effect::Sleeps, _) => (replayed, "Remove it. The game waits for each person's move."),
            (Effect::WritesFile, _) => (replayed, "`--save FILE` keeps the game in a file."),
            (Effect::Exits, _) => {
                (replayed, "End the game with `win`, `lose` or `draw`, or stop on a mistake with `assert`.")
            }
            (Effect::ReadsArguments | Effect::ReadsFile, _) => {
                ("Only the set-up may use `arguments`, `readLines` and `fileExists`.", "Read it there, into a global.")
            }
            (Effect::DrawsRandom, Part::Move(_)) => (
                "Such a move is tried on a copy of the state, so its being legal would give away the dice.",
                "Turn the `reject` into a guard, or draw in a move of its own.",
            ),
            (Effect::DrawsRandom, _) => (looks, "Draw it in the set-up or in a move's body, and keep it in a global."),
            (Effect::Prints, Part::Score) => (looks, "Print in `show`, which may call `score`."),
            (Effect::Prints, _) => {
                (looks, "Print in the move's body. To say why a move is not legal, write `reject \"why\"` there.")
            }
            (Effect::EndsGame | Effect::ChangesTurn, _) => (looks, "Do this in a move's body."),
            (_, Part::Guard) => {
                (looks, "Change a copy in a local variable; or make the move in its body, and then `reject` it.")
            }
            _ => (looks, "Change a copy in a local variable, or make the change in a move's body."),
        }
    }
}

/// A verb for the effect, and its object.
fn wording(program: &Program, cause: Cause) -> (&'static str, String) {
    let (verb, object) = match cause.effect {
        Effect::ChangesGlobal | Effect::ChangesParameter(_) => {
            let global = cause.global.map(|global| format!(" the global {}", quote(&program.globals[global].name)));
            return ("change", global.unwrap_or(" the matrix that was passed".to_owned()));
        }
        Effect::ReadsKeyboard => ("read", " the keyboard"),
        Effect::ReadsClock => ("read", " the clock"),
        Effect::Sleeps => ("sleep", ""),
        Effect::WritesFile => ("write", " a file"),
        Effect::Exits => ("call", " `exit`"),
        Effect::ReadsArguments => ("read", " `arguments`"),
        Effect::ReadsFile => ("look", " at a file"),
        Effect::EndsGame => ("end", " the game"),
        Effect::ChangesTurn => ("change", " whose turn is next"),
        Effect::DrawsRandom => ("draw", " a random number"),
        Effect::Prints => ("print", ""),
    };
    (verb, object.to_owned())
}

fn error(program: &Program, part: Part, chain: &[Cause]) -> Diagnostic {
    let label = |cause: Cause| match cause.through {
        Some((function, _)) => format!("this calls {}", quote(&program.functions[function].name)),
        None => {
            let (verb, object) = wording(program, cause);
            format!("this {verb}s{object}")
        }
    };
    let (first, (verb, object)) = (chain[0], wording(program, chain[0]));
    let title = format!("{} cannot {verb}{object}", part.name(first.effect));
    let mut error = Diagnostic::error(title, first.span, label(first));
    for (index, &cause) in chain.iter().enumerate().skip(1) {
        if index < MOST_CALLS_SHOWN || index + 1 == chain.len() {
            let skipped = if index > MOST_CALLS_SHOWN { "after more calls, " } else { "" };
            error = error.also(cause.span, format!("{skipped}{}", label(cause)));
        }
    }
    if let (Part::Move(Some(reject)), Effect::DrawsRandom) = (part, first.effect) {
        error = error.also(reject, "the move can be rejected here");
    }
    let (why, instead) = part.advice(first.effect);
    error.note(why).hint(instead)
}
