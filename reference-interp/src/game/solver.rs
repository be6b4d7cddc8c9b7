//! The result under best play: positions are listed, nearest first, and results spread back from the ends.

use std::collections::VecDeque;

use frontend::Span;
use rustc_hash::FxHashMap;

use super::{Move, Outcome, Rules};
use crate::exhaustion::claim;
use crate::halt::Run;
use crate::host::Host;

/// Roughly what a small game's position takes.
const POSITION_BYTES: usize = 1 << 10;

/// Who wins or loses, and in how many moves.
type Decided = Option<(Outcome, usize)>;

struct Position {
    seat: usize,
    /// By legal move.
    next: Vec<usize>,
    /// If the game is over here.
    outcome: Option<Outcome>,
}

/// Positions are numbered as they are found. The pending ones follow the listed ones.
struct Graph<R: Rules> {
    numbers: FxHashMap<R::Key, usize>,
    listed: Vec<Position>,
    pending: VecDeque<R::State>,
}

/// For one or two players and no chance. It gives the best move too, unless the game is over.
pub(super) fn solve<R: Rules>(rules: &R, host: &mut Host, state: &R::State) -> Run<(Outcome, Option<Move>)> {
    let numbers = FxHashMap::from_iter([(rules.key(state), 0)]);
    let mut graph = Graph::<R> { numbers, listed: Vec::new(), pending: VecDeque::from([state.clone()]) };
    let (mut depth, mut listed_at_last_try) = (0, 0);
    let decided = loop {
        for _ in 0..graph.pending.len() {
            graph.list_next(rules, host)?;
        }
        // All that `depth` moves can reach is listed, so a result within them stands, however large the game is.
        if graph.pending.is_empty() || graph.listed.len() > 2 * listed_at_last_try {
            listed_at_last_try = graph.listed.len();
            let decided = graph.results();
            if graph.pending.is_empty() || decided[0].is_some_and(|(_, moves)| moves <= depth) {
                break decided;
            }
        }
        depth += 1;
    };
    let start = &graph.listed[0];
    let best =
        rules.legal_moves(host, state)?.into_iter().zip(&start.next).min_by_key(|&(_, &next)| match decided[next] {
            Some((outcome, moves)) if outcome.return_for(start.seat) > 0 => (0, moves),
            None => (1, 0),
            Some((_, moves)) => (2, usize::MAX - moves),
        });
    Ok((decided[0].map_or(Outcome::Draw, |(outcome, _)| outcome), best.map(|(chosen, _)| chosen)))
}

impl<R: Rules> Graph<R> {
    fn list_next(&mut self, rules: &R, host: &mut Host) -> Run<()> {
        let Some(mut state) = self.pending.pop_front() else { return Ok(()) };
        host.step()?;
        let mut next = Vec::new();
        for chosen in rules.legal_moves(host, &state)? {
            let mut after = state.clone();
            rules.play(host, &mut after, &chosen)?;
            claim(POSITION_BYTES, Span::default())?;
            let fresh = self.numbers.len();
            next.push(*self.numbers.entry(rules.key(&after)).or_insert_with(|| {
                self.pending.push_back(after);
                fresh
            }));
        }
        let outcome = match rules.outcome(&state) {
            None if next.is_empty() => Some(rules.stall(host, &mut state)?),
            outcome => outcome,
        };
        self.listed.push(Position { seat: rules.turn(&state), next, outcome });
        Ok(())
    }

    /// A position is won by its first move that is found to win, and lost by the last that is found to lose.
    fn results(&self) -> Vec<Decided> {
        let mut decided: Vec<Decided> = vec![None; self.numbers.len()];
        let mut before = vec![Vec::new(); self.numbers.len()];
        let mut hopes = Vec::from_iter(self.listed.iter().map(|position| position.next.len()));
        let mut found = VecDeque::new();
        for (at, position) in self.listed.iter().enumerate() {
            position.next.iter().for_each(|&next| before[next].push(at));
            found.extend(position.outcome.filter(|&it| it != Outcome::Draw).map(|outcome| (at, outcome, 0)));
        }
        while let Some((at, outcome, moves)) = found.pop_front() {
            if decided[at].is_none() {
                decided[at] = Some((outcome, moves));
                for &earlier in &before[at] {
                    hopes[earlier] -= 1;
                    if outcome.return_for(self.listed[earlier].seat) > 0 || hopes[earlier] == 0 {
                        found.push_back((earlier, outcome, moves + 1));
                    }
                }
            }
        }
        decided
    }
}
