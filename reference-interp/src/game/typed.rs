//! A game whose moves are typed.

use frontend::Span;

use super::Rules;
use super::flags::{Flags, Sort};
use super::reading::read_move;
use super::session::{Effect, Session};
use super::spelling::{move_text, print_outcome};
use crate::halt::Run;
use crate::host::Host;

/// The end of the input is reported at `span`.
pub(crate) fn play_typed(rules: &impl Rules, host: &mut Host, span: Span) -> Run<()> {
    let flags = Flags::read(rules, host, Sort::Typed)?;
    let mut session = Session::open(rules, host, flags)?;
    if let Some(analysis) = session.flags.analysis {
        return session.history.analyse(host, analysis);
    }
    let mut is_introduced = false;
    loop {
        session.keep_saved(host)?;
        rules.show(host, &session.history.state)?;
        if let Some(outcome) = session.history.settle(host)? {
            return print_outcome(rules, host, outcome);
        }
        if session.flags.is_bot[rules.turn(&session.history.state)] {
            session.play_for_bot(host)?;
            continue;
        }
        if !std::mem::replace(&mut is_introduced, true) {
            let legal = session.history.legal_moves(host)?;
            host.tell(&format!("Type a move, such as `{}`, or `help`.\n", move_text(rules, &legal[0], &legal)))?;
        }
        if let_person_move(&mut session, host, span)? == Effect::Quit {
            return Ok(());
        }
    }
}

fn let_person_move(session: &mut Session<impl Rules>, host: &mut Host, span: Span) -> Run<Effect> {
    let rules = session.history.rules;
    loop {
        host.tell(&format!("{} to move:\n", rules.players()[rules.turn(&session.history.state)]))?;
        let line = host.read_whole_line(span)?;
        match session.obey(host, &line)? {
            Some(Effect::Stayed) => {}
            Some(effect) => return Ok(effect),
            None => match read_move(rules, host, &session.history.state, &line)? {
                Ok(chosen) => return session.history.play(host, chosen).map(|()| Effect::Moved),
                Err(hint) => host.tell(&(hint + "\n"))?,
            },
        }
    }
}
