//! Finds the boxes in the text, and what stands in each of their cells.
//!
//! The text is read once, line by line: each box that is still open takes its own stretch of the line. So the error
//! that is reported is the first in reading order. It is the only one, since a slip shifts all that follows it.

mod cursor;
mod mistakes;

use super::ast::SIDE;
use crate::limits::{MAX_NESTING, too_deep};
use crate::{Diagnostic, Span};
use cursor::Cursor;

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// A box, as far as it has been read.
pub struct Drawing {
    pub top: Span,
    pub rows: Vec<[Cell; SIDE]>,
    left: Edge,
    /// What ends each cell: the bars, once the first row has fixed them.
    bars: Vec<Edge>,
    right: Edge,
    next_line: NextLine,
}

#[derive(Default)]
pub struct Cell {
    /// Where the cell's first line starts.
    pub start: usize,
    /// What stands side by side on that line.
    pub parts: Vec<Part>,
    /// An extension's text has no rules, so its further lines may hold anything.
    is_extension: bool,
}

pub enum Part {
    /// Characters between blanks.
    Word(Span),
    Box(Drawing),
}

/// A column in which every line of a box has a border character.
#[derive(Clone, Copy)]
struct Edge {
    column: usize,
    /// The character that fixed the column.
    fixed_by: Span,
    side: Side,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Bar,
    Right,
}

#[derive(Clone, Copy, PartialEq)]
enum NextLine {
    StartsRow,
    ContinuesOrEndsRow,
    IsOutside,
}

/// Reads a whole program, which is one box.
pub fn read(text: &str) -> Result<Drawing> {
    let mut lines = Cursor::lines(text.trim_end()).skip_while(Cursor::is_at_end);
    let mut cursor = lines.next().ok_or_else(mistakes::no_program)?;
    cursor.skip_blanks_before(usize::MAX);
    if cursor.peek() != Some('(') {
        return Err(mistakes::no_top_border(&cursor));
    }
    let mut drawing = Drawing::open(&mut cursor)?;
    expect_nothing_more(&mut cursor, &drawing)?;

    for line in lines {
        cursor = line;
        if drawing.is_open() {
            cursor.skip_blanks_before(drawing.left.column);
            drawing.read_line(&mut cursor, 1)?;
        }
        expect_nothing_more(&mut cursor, &drawing)?;
    }
    if drawing.is_open() { Err(mistakes::text_ends_early(&cursor, &drawing)) } else { Ok(drawing) }
}

fn expect_nothing_more(cursor: &mut Cursor, drawing: &Drawing) -> Result<()> {
    cursor.skip_blanks_before(usize::MAX);
    if cursor.is_at_end() { Ok(()) } else { Err(mistakes::outside_program(cursor, drawing)) }
}

impl Drawing {
    /// Reads a top border, from its `(`.
    fn open(cursor: &mut Cursor) -> Result<Drawing> {
        let left = Edge::take(cursor, Side::Left);
        while cursor.peek() == Some('=') {
            cursor.advance();
        }
        if cursor.peek() != Some(')') {
            return Err(mistakes::broken_top_border(cursor, left));
        }
        let right = Edge::take(cursor, Side::Right);
        let top = left.fixed_by.to(right.fixed_by);
        Ok(Drawing { top, rows: vec![], left, bars: vec![], right, next_line: NextLine::StartsRow })
    }

    fn is_open(&self) -> bool {
        self.next_line != NextLine::IsOutside
    }

    fn read_line(&mut self, cursor: &mut Cursor, depth: usize) -> Result<()> {
        if cursor.column() != self.left.column {
            return Err(mistakes::off_edge(cursor, self.left, '['));
        }
        match self.next_line {
            NextLine::StartsRow if matches!(cursor.rest().get(..3), Some("[--" | "(==")) => {
                Err(mistakes::row_without_a_line(cursor))
            }
            NextLine::StartsRow => self.start_row(cursor, depth),
            // No nested box starts with either character, and nothing else may stand on a cell's further lines.
            _ if matches!(cursor.rest().chars().nth(1), Some('-' | '=')) => self.end_row(cursor),
            _ => self.continue_row(cursor, depth),
        }
    }

    fn start_row(&mut self, cursor: &mut Cursor, depth: usize) -> Result<()> {
        self.left.expect(cursor, '[')?;
        let mut row: [Cell; SIDE] = Default::default();
        for (index, cell) in row.iter_mut().enumerate() {
            let end = self.end_of_cell(index);
            cell.read_first_line(cursor, end, depth)?;
            let is_last = index == SIDE - 1;
            match cursor.peek() {
                Some(']') if !is_last && !cursor.rest_has_bar_before(self.right.column) => {
                    return Err(mistakes::too_few_cells(cursor, index + 1));
                }
                Some('|') if is_last && cursor.column() < end.column => return Err(mistakes::too_many_cells(cursor)),
                Some('|') if !is_last && index == self.bars.len() && cursor.column() < end.column => {
                    self.bars.push(Edge::take(cursor, Side::Bar));
                }
                _ => end.expect(cursor, end.character())?,
            }
        }
        self.rows.push(row);
        self.next_line = NextLine::ContinuesOrEndsRow;
        Ok(())
    }

    fn continue_row(&mut self, cursor: &mut Cursor, depth: usize) -> Result<()> {
        self.left.expect(cursor, '[')?;
        let ends: [Edge; SIDE] = std::array::from_fn(|index| self.end_of_cell(index));
        for (cell, end) in self.rows.last_mut().into_iter().flatten().zip(ends) {
            cell.read_further_line(cursor, end.column, depth)?;
            end.expect(cursor, end.character())?;
        }
        Ok(())
    }

    /// Reads the line between two rows, or the bottom border.
    fn end_row(&mut self, cursor: &mut Cursor) -> Result<()> {
        if let Some(unfinished) = self.rows.last_mut().into_iter().flatten().flat_map(Cell::open_boxes).next() {
            return Err(mistakes::cut_short(cursor, unfinished));
        }
        let is_bottom = self.rows.len() == SIDE;
        if cursor.rest().starts_with(if is_bottom { "[-" } else { "(=" }) {
            return Err(mistakes::wrong_row_count(cursor, self));
        }
        let [first, fill, last] = if is_bottom { ['(', '=', ')'] } else { ['[', '-', ']'] };
        self.left.expect(cursor, first)?;
        while cursor.column() < self.right.column && cursor.peek() == Some(fill) {
            cursor.advance();
        }
        if cursor.column() < self.right.column && cursor.peek() != Some(last) {
            return Err(mistakes::broken_border(cursor, self, fill));
        }
        self.right.expect(cursor, last)?;
        self.next_line = if is_bottom { NextLine::IsOutside } else { NextLine::StartsRow };
        Ok(())
    }

    fn end_of_cell(&self, index: usize) -> Edge {
        self.bars.get(index).copied().unwrap_or(self.right)
    }
}

impl Cell {
    /// Stops at the edge, or at an earlier border character.
    fn read_first_line(&mut self, cursor: &mut Cursor, edge: Edge, depth: usize) -> Result<()> {
        let end = edge.column;
        self.start = cursor.offset();
        loop {
            cursor.skip_blanks_before(end);
            match cursor.peek().filter(|_| cursor.column() < end) {
                None | Some('|' | ']') => return Ok(()),
                Some('[') => return Err(mistakes::row_without_top_border(cursor)),
                Some('(') if depth >= MAX_NESTING => return Err(too_deep(cursor.here()).into()),
                Some('(') => {
                    let nested = Drawing::open(cursor)?;
                    if nested.right.column >= end {
                        return Err(mistakes::wider_than_cell(&nested, edge));
                    }
                    self.parts.push(Part::Box(nested));
                }
                Some(first) => {
                    self.is_extension |= first == '$';
                    let word = cursor.take_before(end, |next| !next.is_whitespace() && !"([|]".contains(next));
                    self.parts.push(Part::Word(word));
                }
            }
        }
    }

    fn read_further_line(&mut self, cursor: &mut Cursor, end: usize, depth: usize) -> Result<()> {
        if self.is_extension {
            cursor.take_before(end, |next| next != '|');
            return Ok(());
        }
        for nested in self.open_boxes() {
            cursor.skip_blanks_before(nested.left.column);
            if cursor.column() < nested.left.column && cursor.peek().is_some_and(|next| !"([".contains(next)) {
                return Err(mistakes::below_first_line(cursor));
            }
            nested.read_line(cursor, depth + 1)?;
        }
        cursor.skip_blanks_before(end);
        match cursor.peek() {
            Some(next) if cursor.column() < end && !"|]".contains(next) => Err(mistakes::below_first_line(cursor)),
            _ => Ok(()),
        }
    }

    fn open_boxes(&mut self) -> impl Iterator<Item = &mut Drawing> {
        self.parts.iter_mut().filter_map(|part| match part {
            Part::Box(nested) if nested.is_open() => Some(nested),
            _ => None,
        })
    }
}

impl Edge {
    /// Makes an edge of the character at the cursor.
    fn take(cursor: &mut Cursor, side: Side) -> Edge {
        let edge = Edge { column: cursor.column(), fixed_by: cursor.here(), side };
        cursor.advance();
        edge
    }

    /// What this edge is drawn with beside the content of a row.
    fn character(self) -> char {
        match self.side {
            Side::Left => '[',
            Side::Bar => '|',
            Side::Right => ']',
        }
    }

    fn expect(self, cursor: &mut Cursor, character: char) -> Result<()> {
        if cursor.column() != self.column || cursor.peek() != Some(character) {
            return Err(mistakes::off_edge(cursor, self, character));
        }
        cursor.advance();
        Ok(())
    }
}
