//! `--perft`, `--playouts` and `--solve`.

use super::counting::{perft, playout};
use super::flags::Analysis;
use super::history::History;
use super::solver::solve;
use super::spelling::print_outcome;
use super::{Outcome, Rules};
use crate::halt::Run;
use crate::host::Host;

impl<R: Rules> History<'_, R> {
    pub fn analyse(&self, host: &mut Host, analysis: Analysis) -> Run<()> {
        match analysis {
            Analysis::Perft(depth) => self.count_sequences(host, depth),
            Analysis::Playouts(games) => self.play_out(host, games),
            Analysis::Solve => self.print_solution(host),
        }
    }

    fn count_sequences(&self, host: &mut Host, deepest: u64) -> Run<()> {
        let mut count = 1;
        for depth in 1..=deepest {
            if count != 0 {
                host.flush()?;
                count = host.silently(|host| perft(self.rules, host, &self.state, depth))?;
            }
            host.print(&format!("depth {depth}: {count}\n"))?;
        }
        Ok(())
    }

    fn play_out(&self, host: &mut Host, games: u64) -> Run<()> {
        let players = self.rules.players();
        let (mut moves, mut wins, mut draws) = (0, vec![0; players.len()], 0);
        for number in 0..games {
            let seed = self.seed.wrapping_add(number);
            let (outcome, length) = host.silently(|host| playout(self.rules, host, self.state.clone(), seed))?;
            moves += length;
            draws += u64::from(outcome == Outcome::Draw);
            wins.iter_mut().enumerate().for_each(|(seat, wins)| *wins += u64::from(outcome.return_for(seat) > 0));
        }
        let wins: String = players.iter().zip(wins).map(|(name, wins)| format!("{name} wins: {wins}\n")).collect();
        host.print(&format!("games: {games}\nmoves: {moves}\n{wins}draws: {draws}\n"))
    }

    fn print_solution(&self, host: &mut Host) -> Run<()> {
        let (outcome, best) = host.silently(|host| solve(self.rules, host, &self.state))?;
        print_outcome(self.rules, host, outcome)?;
        let Some(best) = best else { return Ok(()) };
        let text = self.text_of(host, &best)?;
        host.print(&format!("best: {text}\n"))
    }
}
