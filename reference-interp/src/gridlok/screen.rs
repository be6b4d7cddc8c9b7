//! The board as text.

use std::ops::Range;

use frontend::gridlok::checked::Program;

use super::board::{Board, Piece, Square};
use crate::width::width;

/// Of a larger board, only this many rows and columns are shown.
const MOST_SHOWN: i32 = 50;

/// What each short form stands for.
pub(super) fn key(program: &Program) -> String {
    let kinds = program.kinds.iter().zip(&program.labels.kinds).filter(|(kind, label)| label.text != kind.name);
    kinds.map(|(kind, label)| format!("{} stands for {}\n", label.text, kind.name)).collect()
}

/// Of a large board, only the part around `centre`.
pub(super) fn picture(program: &Program, board: &Board, centre: Square) -> String {
    let (rows, columns, labels) = (shown(board.rows, centre.row), shown(board.columns, centre.column), &program.labels);
    let shows_owner = |piece: &Piece| piece.visible && labels.kinds[piece.kind].shows_owner;
    let squares = rows.clone().flat_map(|row| columns.clone().map(move |column| Square { row, column }));
    let with_owners = squares.filter_map(|square| board.get(square)).filter(shows_owner).any(|piece| piece.owner > 0);

    let margin = (board.rows - 1).to_string().len();
    let label_width =
        labels.kinds.iter().map(|label| width(&label.text)).fold((board.columns - 1).to_string().len(), usize::max);
    let owner_width = labels.owners.iter().map(|owner| 1 + width(owner)).max().filter(|_| with_owners).unwrap_or(0);
    let cell = |parts: &[&str]| {
        let used: usize = parts.iter().map(|part| width(part)).sum();
        " ".repeat(1 + label_width + owner_width - used) + &parts.concat()
    };

    let mut picture = " ".repeat(margin);
    picture.extend(columns.clone().map(|column| cell(&[&column.to_string()])));
    for row in rows {
        picture += &format!("\n{row:>margin$}");
        picture.extend(columns.clone().map(|column| match board.get(Square { row, column }) {
            None => cell(&[labels.empty]),
            Some(piece) if !piece.visible => cell(&[labels.hidden]),
            Some(piece) if with_owners && shows_owner(&piece) => {
                cell(&[&labels.kinds[piece.kind].text, ":", &labels.owners[piece.owner]])
            }
            Some(piece) => cell(&[&labels.kinds[piece.kind].text]),
        }));
    }
    if with_owners {
        let owners = labels.owners.iter().zip(&program.players).map(|(label, name)| format!("{label} is {name}"));
        picture += &format!("\nOwners: {}", Vec::from_iter(owners).join(", "));
    }
    picture + "\n"
}

fn shown(count: i32, centre: i32) -> Range<i32> {
    let first = (centre - MOST_SHOWN / 2).min(count - MOST_SHOWN).max(0);
    first..count.min(first + MOST_SHOWN)
}
