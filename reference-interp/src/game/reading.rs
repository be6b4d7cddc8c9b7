//! Which move a person means.

use super::spelling::{move_text, quoted};
use super::words::{Case, after_exactly, after_words, is_all_blank, split_word};
use super::{Move, MoveArgument, Rules};
use crate::halt::Run;
use crate::host::Host;
use crate::input::{BLANKS, as_ascii, parse_cell, parse_int};

const EXAMPLES: usize = 5;

enum Meaning {
    None,
    One(usize),
    Several,
}

/// The legal move that the line means, or else a hint.
pub(super) fn read_move<R: Rules>(
    rules: &R,
    host: &mut Host,
    state: &R::State,
    line: &str,
) -> Run<Result<Move, String>> {
    let (names, legal) = (rules.move_names(), rules.legal_moves(host, state)?);
    if legal.is_empty() {
        return Ok(Err("The game is over.".to_owned()));
    }
    let why = match meaning(&names, line, &legal) {
        Meaning::One(number) => return Ok(Ok(legal[number].clone())),
        Meaning::Several => "That could be more than one move. ".to_owned(),
        Meaning::None => {
            let (rejected, reasons): (Vec<_>, Vec<_>) = rules.rejected_moves(host, state)?.into_iter().unzip();
            match meaning(&names, line, &rejected) {
                Meaning::One(number) => format!("{}\n", reasons[number]),
                _ => "That is not a legal move. ".to_owned(),
            }
        }
    };
    Ok(Err(why + &examples(rules, &legal)))
}

fn examples(rules: &impl Rules, legal: &[Move]) -> String {
    let (count, shown) = (legal.len(), legal.len().min(EXAMPLES));
    let texts: Vec<_> =
        (0..shown).map(|i| format!("`{}`", move_text(rules, &legal[i * count / shown], legal))).collect();
    let (others, last) = (texts[..shown - 1].join(", "), &texts[shown - 1]);
    match count {
        1 => format!("The only legal move is {last}."),
        ..=EXAMPLES => format!("The legal moves are {others} and {last}."),
        _ => format!("Among the {count} legal moves are {others} and {last}."),
    }
}

/// The closest reading that fits a move decides.
fn meaning(names: &[&str], line: &str, moves: &[Move]) -> Meaning {
    if is_all_blank(line) {
        return Meaning::None;
    }
    if let Some(number) = moves.iter().position(|it| it.spelt(names[it.kind], false) == line) {
        return Meaning::One(number);
    }
    for (case, is_named) in [(Case::Same, true), (Case::Same, false), (Case::Any, true), (Case::Any, false)] {
        let name = |number: usize| if is_named { names[moves[number].kind] } else { "" };
        let spelt = |number: usize, is_quoted| moves[number].spelt(name(number), is_quoted);
        let mut fitting: Vec<_> = (0..moves.len()).filter(|&it| fits(line, name(it), &moves[it], case)).collect();
        let Some(&first) = fitting.first() else { continue };
        // Without a name, the first kind is meant; but where the case is open, a later one may have a rival string.
        if !is_named && case == Case::Same {
            fitting.retain(|&number| moves[number].kind == moves[first].kind);
        }
        return match fitting.iter().find(|&&number| spelt(number, false) == line.trim_matches(BLANKS)) {
            Some(&number) => Meaning::One(number),
            None if fitting.iter().all(|&number| spelt(number, true) == spelt(first, true)) => Meaning::One(first),
            None => Meaning::Several,
        };
    }
    Meaning::None
}

fn fits(line: &str, name: &str, candidate: &Move, case: Case) -> bool {
    let after_arguments =
        |rest| candidate.arguments.iter().try_fold(rest, |rest, argument| after_argument(rest, argument, case));
    after_words(line, name, case).and_then(after_arguments).is_some_and(is_all_blank)
}

fn after_argument<'a>(line: &'a str, argument: &MoveArgument, case: Case) -> Option<&'a str> {
    // A cell is up to three words: `2 , 3`.
    let rests = std::iter::successors(Some(line), |rest| Some(split_word(rest).1)).skip(1);
    let mut splits = rests.map(|rest| (as_ascii(&line[..line.len() - rest.len()]), rest));
    match argument {
        MoveArgument::Text(text) => after_exactly(line, &quoted(text)).or_else(|| after_words(line, text, case)),
        &MoveArgument::Int(number) => {
            splits.next().filter(|(typed, _)| parse_int(typed) == Some(number)).map(|it| it.1)
        }
        &MoveArgument::Cell(row, column) => {
            splits.take(3).find(|(typed, _)| parse_cell(typed) == Some((row, column))).map(|it| it.1)
        }
    }
}
