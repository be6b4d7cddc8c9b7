//! Moves that are made of clicks, and their texts.

use frontend::gridlok::checked::Program;

use super::board::Square;
use crate::game::{Move, MoveArgument, is_all_blank, split_word};
use crate::input::{as_ascii, parse_cell};

const UNFINISHED_MARK: &str = "...";

pub(super) struct Clicks {
    pub squares: Vec<Square>,
    /// Whether the same turn goes on after them.
    pub is_unfinished: bool,
}

impl Clicks {
    /// It fails with a hint.
    pub fn parse(program: &Program, mut line: &str) -> Result<Clicks, String> {
        let (mut cells, mut is_unfinished) = (Vec::new(), false);
        while !is_unfinished && let Some((cell, rest)) = first_cell(line) {
            cells.push(cell);
            is_unfinished = split_word(rest).0 == UNFINISHED_MARK;
            line = if is_unfinished { split_word(rest).1 } else { rest };
        }
        if cells.is_empty() || !is_all_blank(line) {
            return Err("Please type a row and a column, such as 2,3.".to_owned());
        }
        let within = |number: i64, count: i32| i32::try_from(number).ok().filter(|number| (0..count).contains(number));
        let on_board =
            |(row, column)| Some(Square { row: within(row, program.rows)?, column: within(column, program.columns)? });
        let squares = cells.into_iter().map(on_board).collect::<Option<_>>().ok_or_else(|| {
            let (last_row, last_column) = (program.rows - 1, program.columns - 1);
            format!("That is off the board: rows go from 0 to {last_row}, and columns from 0 to {last_column}.")
        })?;
        Ok(Clicks { squares, is_unfinished })
    }

    pub fn to_move(&self) -> Move {
        let cells = self.squares.iter().map(|square| MoveArgument::Cell(square.row.into(), square.column.into()));
        let mark = self.is_unfinished.then(|| MoveArgument::Text(UNFINISHED_MARK.into()));
        Move { kind: 0, arguments: cells.chain(mark).collect() }
    }

    pub fn text(&self) -> String {
        self.to_move().spelt("", false)
    }
}

pub(super) fn squares_of(chosen: &Move) -> impl Iterator<Item = Square> {
    chosen.arguments.iter().filter_map(|argument| match *argument {
        MoveArgument::Cell(row, column) => Some(Square { row: row as i32, column: column as i32 }),
        _ => None,
    })
}

/// A cell is up to three words: `2 , 3`.
fn first_cell(line: &str) -> Option<((i64, i64), &str)> {
    let mut rests = std::iter::successors(Some(line), |rest| Some(split_word(rest).1)).skip(1).take(3);
    rests.find_map(|rest| Some((parse_cell(&as_ascii(&line[..line.len() - rest.len()]))?, rest)))
}
