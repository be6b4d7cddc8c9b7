//! Text mode: the board, prompts and hints on standard error, and clicks from standard input.

use std::ops::Range;

use super::Machine;
use super::board::Square;
use crate::halt::Run;
use crate::width::width;

/// Of a larger board, only this many rows and columns around the last click are shown.
const MOST_SHOWN: i32 = 50;

impl Machine<'_, '_> {
    /// Writes a line to standard error, after what has been printed so far.
    pub(super) fn tell(&mut self, line: &str) -> Run<()> {
        self.host.flush()?;
        self.host.remark(&format!("{line}\n"));
        Ok(())
    }

    pub(super) fn show_key(&mut self) -> Run<()> {
        for kind in self.program.kinds.iter().filter(|kind| kind.label != kind.name) {
            self.tell(&format!("{} stands for {}", kind.label, kind.name))?;
        }
        Ok(())
    }

    pub(super) fn show_board(&mut self) -> Run<()> {
        let (rows, columns) =
            (shown(self.board.rows, self.last_click.row), shown(self.board.columns, self.last_click.column));
        let kinds = &self.program.kinds;
        let margin = (self.board.rows - 1).to_string().len();
        let cell_width =
            kinds.iter().map(|kind| width(&kind.label)).fold((self.board.columns - 1).to_string().len(), usize::max);
        let cell = |text: &str| format!(" {}{text}", " ".repeat(cell_width - width(text)));

        let mut picture = " ".repeat(margin);
        picture.extend(columns.clone().map(|column| cell(&column.to_string())));
        for row in rows {
            picture += &format!("\n{row:>margin$}");
            picture.extend(columns.clone().map(|column| match self.board.get(Square { row, column }) {
                None => cell("."),
                Some(piece) if !piece.visible => cell("#"),
                Some(piece) => cell(&kinds[piece.kind].label),
            }));
        }
        self.tell(&picture)
    }

    pub(super) fn read_click(&mut self) -> Run<Square> {
        self.show_board()?;
        self.tell(&format!("{} to move. Type a row and a column:", self.program.players[self.turn]))?;
        loop {
            let (row, column) = self.host.read_cell(self.program.game)?;
            if let (Ok(row), Ok(column)) = (i32::try_from(row), i32::try_from(column))
                && self.board.contains(Square { row, column })
            {
                self.last_click = Square { row, column };
                return Ok(self.last_click);
            }
            let (last_row, last_column) = (self.board.rows - 1, self.board.columns - 1);
            self.tell(&format!(
                "That is off the board: rows go from 0 to {last_row}, and columns from 0 to {last_column}."
            ))?;
        }
    }
}

fn shown(count: i32, centre: i32) -> Range<i32> {
    let first = (centre - MOST_SHOWN / 2).min(count - MOST_SHOWN).max(0);
    first..count.min(first + MOST_SHOWN)
}
