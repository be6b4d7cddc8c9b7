//! The result under best play: every position that can be reached is listed, and results spread back from the ends.

use std::collections::VecDeque;

use frontend::Span;
use rustc_hash::FxHashMap;

use super::{Move, Outcome, Rules};
use crate::exhaustion::claim;
use crate::halt::Run;
use crate::host::Host;

/// Roughly what a small game's position takes.
const POSITION_BYTES: usize = 1 << 10;

struct Position {
    seat: usize,
    /// By legal move.
    next: Vec<usize>,
    /// Who wins or loses, and in how many moves.
    decided: Option<(Outcome, usize)>,
}

/// For one or two players and no chance. It gives the best move too, unless the game is over.
pub(super) fn solve<R: Rules>(rules: &R, host: &mut Host, state: &R::State) -> Run<(Outcome, Option<Move>)> {
    let mut positions = reachable(rules, host, state)?;
    loop {
        host.spend(positions.len() as u64)?;
        let open = positions.iter().enumerate().filter(|(_, position)| position.decided.is_none());
        let found: Vec<_> = open.filter_map(|(at, it)| Some((at, positions[best(it, &positions)?].decided?))).collect();
        if found.is_empty() {
            break;
        }
        found.into_iter().for_each(|(at, (outcome, moves))| positions[at].decided = Some((outcome, moves + 1)));
    }
    let root = &positions[0];
    let number = best(root, &positions).and_then(|best| root.next.iter().position(|&next| next == best));
    let legal = rules.legal_moves(host, state)?;
    Ok((root.decided.map_or(Outcome::Draw, |(outcome, _)| outcome), number.map(|number| legal[number].clone())))
}

/// Where the first of the best moves leads, if what is not decided is a draw.
fn best(from: &Position, positions: &[Position]) -> Option<usize> {
    from.next.iter().copied().min_by_key(|&next| match positions[next].decided {
        Some((outcome, moves)) if outcome.return_for(from.seat) > 0 => (0, moves),
        None => (1, 0),
        Some((_, moves)) => (2, usize::MAX - moves),
    })
}

fn reachable<R: Rules>(rules: &R, host: &mut Host, start: &R::State) -> Run<Vec<Position>> {
    let mut numbers = FxHashMap::from_iter([(rules.key(start), 0)]);
    let (mut pending, mut positions) = (VecDeque::from([start.clone()]), Vec::new());
    while let Some(mut state) = pending.pop_front() {
        let mut next = Vec::new();
        for chosen in rules.legal_moves(host, &state)? {
            let mut after = state.clone();
            rules.play(host, &mut after, &chosen)?;
            claim(POSITION_BYTES, Span::default())?;
            let fresh = numbers.len();
            next.push(*numbers.entry(rules.key(&after)).or_insert_with(|| {
                pending.push_back(after);
                fresh
            }));
        }
        let outcome = match rules.outcome(&state) {
            None if next.is_empty() => Some(rules.stall(host, &mut state)?),
            outcome => outcome,
        };
        let decided = outcome.filter(|&outcome| outcome != Outcome::Draw).map(|outcome| (outcome, 0));
        positions.push(Position { seat: rules.turn(&state), next, decided });
    }
    Ok(positions)
}
