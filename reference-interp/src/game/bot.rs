//! The computer opponent: it tries each move with random games, and takes the one that does best.

use std::time::{Duration, Instant};

use super::counting::playout;
use super::{Move, Rules};
use crate::halt::Run;
use crate::host::Host;
use crate::random::SplitMix64;

pub(super) struct Bot {
    random: SplitMix64,
    time: Duration,
    simulations: Option<u64>,
}

impl Bot {
    pub fn new(seed: u64, milliseconds: u64, simulations: Option<u64>) -> Bot {
        Bot { random: SplitMix64(!seed), time: Duration::from_millis(milliseconds), simulations }
    }

    /// There must be a legal move.
    pub fn choose<R: Rules>(&mut self, rules: &R, host: &mut Host, state: &R::State) -> Run<Move> {
        let (started, mut legal) = (Instant::now(), rules.legal_moves(host, state)?);
        let mut returns = vec![0_i64; legal.len()];
        let mut done = 0;
        while legal.len() > 1 && self.simulations.map_or_else(|| started.elapsed() < self.time, |most| done < most) {
            for (candidate, total) in legal.iter().zip(&mut returns) {
                let mut next = state.clone();
                *rules.dice(&mut next) = SplitMix64(self.random.bits());
                rules.play(host, &mut next, candidate)?;
                *total += i64::from(playout(rules, host, next, self.random.bits())?.0.return_for(rules.turn(state)));
                done += 1;
            }
        }
        let best = (0..legal.len()).rev().max_by_key(|&number| returns[number]);
        Ok(legal.swap_remove(best.unwrap_or(0)))
    }
}
