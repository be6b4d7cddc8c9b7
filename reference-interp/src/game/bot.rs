//! The computer opponent: Monte Carlo tree search, which proves results in games without chance. It starts afresh for
//! each move, and has no use for a score.

use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::{Move, Outcome, Rules};
use crate::halt::Run;
use crate::host::Host;
use crate::random::SplitMix64;

/// A simulation that has made this many moves is a draw.
const LONGEST_SIMULATION: usize = 300;
/// The tree stops growing at this many moves and positions.
const MOST_ITEMS: usize = 100_000;

pub(super) struct Bot {
    random: SplitMix64,
    time: Duration,
    simulations: Option<u64>,
}

struct Node<Key> {
    seat: usize,
    edges: Vec<Edge<Key>>,
}

struct Edge<Key> {
    chosen: Move,
    visits: f64,
    total: f64,
    proved: Option<Outcome>,
    /// Dice may lead to several.
    next: FxHashMap<Key, Node<Key>>,
}

impl<Key> Edge<Key> {
    /// Its mean return, give or take so many standard errors. A proof goes before any estimate.
    fn bound(&self, seat: usize, errors: f64) -> f64 {
        match self.proved.map(|outcome| outcome.return_for(seat)) {
            Some(0) => 0.0,
            Some(sign) => f64::from(sign) * f64::INFINITY,
            None if self.visits == 0.0 => errors * 1e9,
            None => self.total / self.visits + errors / self.visits.sqrt(),
        }
    }
}

impl<Key> Node<Key> {
    /// The first with the highest bound among those that are admitted.
    fn best(&self, errors: f64, admits: impl Fn(&Edge<Key>) -> bool) -> Option<usize> {
        let bound = |&number: &usize| self.edges[number].bound(self.seat, errors);
        let admitted = (0..self.edges.len()).filter(|&number| admits(&self.edges[number]));
        admitted.min_by(|a, b| bound(b).total_cmp(&bound(a)))
    }

    fn proved(&self) -> Option<Outcome> {
        let best = self.edges.iter().filter_map(|edge| edge.proved).max_by_key(|it| it.return_for(self.seat))?;
        (best.return_for(self.seat) > 0 || self.edges.iter().all(|edge| edge.proved.is_some())).then_some(best)
    }
}

impl Bot {
    pub fn new(seed: u64, milliseconds: u64, simulations: Option<u64>) -> Bot {
        Bot { random: SplitMix64(!seed), time: Duration::from_millis(milliseconds), simulations }
    }

    /// There must be a legal move.
    pub fn choose<R: Rules>(&mut self, rules: &R, host: &mut Host, state: &R::State) -> Run<Move> {
        let deadline = Instant::now().checked_add(self.time).filter(|_| self.simulations.is_none());
        let mut search = Search { rules, random: &mut self.random, deadline, items: 0 };
        let mut root = search.node(host, state)?;
        for _ in 0..self.simulations.unwrap_or(u64::MAX) {
            if root.edges.len() == 1 || root.proved().is_some() || search.is_late() {
                break;
            }
            let mut trial = state.clone();
            *rules.dice(&mut trial) = SplitMix64(search.random.bits());
            search.simulate(host, &mut root, &mut trial, LONGEST_SIMULATION)?;
        }
        let best = root.best(-1.0, |_| true).unwrap_or(0);
        Ok(root.edges.swap_remove(best).chosen)
    }
}

struct Search<'a, R> {
    rules: &'a R,
    random: &'a mut SplitMix64,
    deadline: Option<Instant>,
    items: usize,
}

impl<R: Rules> Search<'_, R> {
    fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Without chance, the moves that end the game are proved at once.
    fn node(&mut self, host: &mut Host, state: &R::State) -> Run<Node<R::Key>> {
        let mut edges = Vec::new();
        for chosen in self.rules.legal_moves(host, state)? {
            let mut proved = None;
            if !self.rules.has_chance() && !self.is_late() {
                let mut after = state.clone();
                self.rules.play(host, &mut after, &chosen)?;
                proved = self.rules.outcome(&after);
            }
            edges.push(Edge { chosen, visits: 0.0, total: 0.0, proved, next: FxHashMap::default() });
        }
        self.items += 1 + edges.len();
        Ok(Node { seat: self.rules.turn(state), edges })
    }

    /// From a node that is not proved, for at most `left` moves.
    fn simulate(
        &mut self,
        host: &mut Host,
        node: &mut Node<R::Key>,
        state: &mut R::State,
        left: usize,
    ) -> Run<Outcome> {
        let visits: f64 = node.edges.iter().map(|edge| edge.visits).sum();
        let open = node.best((visits + 2.0).ln().sqrt(), |edge| edge.proved.is_none());
        let Some(edge) = open.filter(|_| left > 0).map(|number| &mut node.edges[number]) else {
            return self.roll_out(host, state, left);
        };
        self.rules.play(host, state, &edge.chosen)?;
        let key = self.rules.key(state);
        let (outcome, proved) = match edge.next.get_mut(&key) {
            Some(next) => (self.simulate(host, next, state, left - 1)?, next.proved()),
            None if self.items > MOST_ITEMS => (self.roll_out(host, state, left - 1)?, None),
            None => {
                let next = self.node(host, state)?;
                let outcome = next.proved().map_or_else(|| self.roll_out(host, state, left - 1), Ok)?;
                let proved = if next.edges.is_empty() { Some(outcome) } else { next.proved() };
                edge.next.insert(key, next);
                (outcome, proved)
            }
        };
        edge.proved = proved.filter(|_| !self.rules.has_chance());
        edge.visits += 1.0;
        edge.total += f64::from(outcome.return_for(node.seat));
        Ok(outcome)
    }

    fn roll_out(&mut self, host: &mut Host, state: &mut R::State, mut left: usize) -> Run<Outcome> {
        loop {
            host.step()?;
            if let Some(outcome) = self.rules.outcome(state) {
                return Ok(outcome);
            }
            if left == 0 || self.is_late() {
                return Ok(Outcome::Draw);
            }
            if !self.rules.play_any(host, state, self.random)? {
                return self.rules.stall(host, state);
            }
            left -= 1;
        }
    }
}

pub(crate) fn play_listed_at_random<R: Rules>(
    rules: &R,
    host: &mut Host,
    state: &mut R::State,
    random: &mut SplitMix64,
) -> Run<bool> {
    let legal = rules.legal_moves(host, state)?;
    if legal.is_empty() {
        return Ok(false);
    }
    rules.play(host, state, &legal[random.between(1, legal.len() as i64) as usize - 1]).map(|()| true)
}
