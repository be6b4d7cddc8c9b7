//! Perft and playouts.

use frontend::matrel::checked::LONGEST_PLAYOUT;

use super::{Outcome, Rules};
use crate::exhaustion::deeper;
use crate::halt::Run;
use crate::host::Host;
use crate::random::SplitMix64;

/// The sequences of exactly `depth` moves, where `depth` is at least 1.
pub(super) fn perft<R: Rules>(rules: &R, host: &mut Host, state: &R::State, depth: u64) -> Run<u64> {
    let legal = rules.legal_moves(host, state)?;
    if depth == 1 {
        return Ok(legal.len() as u64);
    }
    legal.iter().try_fold(0, |count, chosen| {
        let mut next = state.clone();
        rules.play(host, &mut next, chosen)?;
        Ok(count + deeper(Default::default(), || perft(rules, host, &next, depth - 1))?)
    })
}

/// Plays random moves to the end, and gives the outcome and how many they were.
pub(super) fn playout<R: Rules>(rules: &R, host: &mut Host, mut state: R::State, seed: u64) -> Run<(Outcome, i64)> {
    *rules.dice(&mut state) = SplitMix64(seed);
    let mut moves = 0;
    loop {
        host.step()?;
        if let Some(outcome) = rules.outcome(&state) {
            return Ok((outcome, moves));
        }
        let legal = rules.legal_moves(host, &state)?;
        if legal.is_empty() {
            return Ok((rules.stall(host, &mut state)?, moves));
        }
        if moves == LONGEST_PLAYOUT {
            return Ok((Outcome::Draw, moves));
        }
        let number = rules.dice(&mut state).between(1, legal.len() as i64);
        rules.play(host, &mut state, &legal[number as usize - 1])?;
        moves += 1;
    }
}
