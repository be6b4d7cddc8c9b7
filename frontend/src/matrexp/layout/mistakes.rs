//! The words for each way of misdrawing a box.

use super::{Cursor, Drawing, Edge, Side};
use crate::matrexp::token::describe;
use crate::{Diagnostic, Span};

type Mistake = Box<Diagnostic>;

const SHAPE: &str = "A matrix is a top border `(=======)`, four rows like `[1|0|0|0]` with a line `[-------]` \
                     between them, and a bottom border.";

pub fn no_program() -> Mistake {
    Diagnostic::error("there is no program here", Span::default(), "expected a matrix").note(SHAPE).into()
}

pub fn no_top_border(cursor: &Cursor) -> Mistake {
    Diagnostic::error("a program starts with a top border", cursor.here(), expected_here("`(`", cursor))
        .note(SHAPE)
        .into()
}

pub fn broken_top_border(cursor: &Cursor, left: Edge) -> Mistake {
    Diagnostic::error("this top border is broken", cursor.here(), expected_here("`=` or `)`", cursor))
        .also(left.fixed_by, "the border starts here")
        .note("Parentheses only draw the corners of a matrix, as in `(=======)`; they do not group.")
        .into()
}

pub fn broken_border(cursor: &Cursor, drawing: &Drawing, fill: char) -> Mistake {
    let title = if fill == '=' { "this bottom border is broken" } else { "this line between two rows is broken" };
    Diagnostic::error(title, cursor.here(), expected_here(&format!("`{fill}`"), cursor))
        .also(drawing.top, "it must be as wide as this top border")
        .hint(format!("Draw it with `{fill}` from one side of the matrix to the other."))
        .into()
}

/// `expected` is not at the cursor, or the cursor is not at the edge.
pub fn off_edge(cursor: &Cursor, edge: Edge, expected: char) -> Mistake {
    let mut next_border = cursor.clone();
    next_border.take_before(usize::MAX, |next| !"()[]|".contains(next));
    let distance = next_border.column().abs_diff(edge.column);

    let mistake = if next_border.peek() != Some(expected) || distance == 0 {
        let label = expected_here(&format!("`{expected}`"), cursor);
        Diagnostic::error(format!("this line lacks a `{expected}`"), cursor.here(), label)
    } else if next_border.column() < edge.column {
        let label = format!("this stands {} too far left", columns(distance));
        Diagnostic::error(format!("this `{expected}` is out of line"), next_border.here(), label)
            .hint(format!("Move it {} to the right.", columns(distance)))
    } else {
        Diagnostic::error(format!("a `{expected}` is out of line"), cursor.here(), "it belongs here")
            .also(next_border.here(), format!("but stands {} further right", columns(distance)))
            .hint(format!("Move it {} to the left, or move that edge on every line of the matrix.", columns(distance)))
    };
    mistake.also(edge.fixed_by, what_fixed(edge)).into()
}

pub fn too_few_cells(cursor: &Cursor, cells: usize) -> Mistake {
    Diagnostic::error(format!("this row has {cells} of its 4 cells"), cursor.here(), "it ends here")
        .hint("A row has three bars, as in `[1|0|0|0]`. A cell may be blank.")
        .into()
}

pub fn too_many_cells(cursor: &Cursor) -> Mistake {
    Diagnostic::error("this row has more than 4 cells", cursor.here(), "this bar starts a fifth")
        .hint("To subtract more numbers, put another matrix in a cell.")
        .into()
}

pub fn wrong_row_count(cursor: &Cursor, drawing: &Drawing) -> Mistake {
    let mistake = match drawing.rows.len() {
        4 => Diagnostic::error("this matrix has more than 4 rows", cursor.here(), "expected its bottom border here")
            .hint("After the fourth row comes a copy of the top border."),
        rows => Diagnostic::error(format!("this matrix has {rows} of its 4 rows"), cursor.here(), "it ends here")
            .hint("Add rows of `[1|0|0|0]`, which leave the product as it is."),
    };
    mistake.also(drawing.top, "the matrix starts here").into()
}

pub fn row_without_a_line(cursor: &Cursor) -> Mistake {
    Diagnostic::error("a row is missing between two borders", cursor.here(), "expected a row here").note(SHAPE).into()
}

pub fn row_without_top_border(cursor: &Cursor) -> Mistake {
    Diagnostic::error("a matrix in a cell starts with its top border", cursor.here(), "this `[` has no border above it")
        .note(SHAPE)
        .into()
}

pub fn wider_than_cell(nested: &Drawing, edge: Edge) -> Mistake {
    let label = format!("this is {} too wide", columns(nested.right.column + 1 - edge.column));
    Diagnostic::error("this matrix does not fit in its cell", nested.top, label)
        .also(edge.fixed_by, what_fixed(edge))
        .hint("Widen the cell on every line of the matrix around it.")
        .into()
}

pub fn below_first_line(cursor: &Cursor) -> Mistake {
    Diagnostic::error("this is not on its cell's first line", cursor.here(), expected_here("a blank", cursor))
        .note("A cell's content starts on its first line. Only a nested matrix goes on below that.")
        .hint("If this starts a new row, draw a line `[-------]` above it.")
        .into()
}

pub fn cut_short(cursor: &Cursor, unfinished: &Drawing) -> Mistake {
    Diagnostic::error("this row ends before the matrix in it does", cursor.here(), "the row ends here")
        .also(unfinished.top, "this matrix has no bottom border yet")
        .into()
}

pub fn text_ends_early(cursor: &Cursor, drawing: &Drawing) -> Mistake {
    Diagnostic::error("the program ends before its bottom border", cursor.here(), "the text ends here")
        .also(drawing.top, "this matrix is still open")
        .note(SHAPE)
        .into()
}

pub fn outside_program(cursor: &Cursor, drawing: &Drawing) -> Mistake {
    Diagnostic::error("this stands outside the program's matrix", cursor.here(), expected_here("nothing", cursor))
        .also(drawing.top, "the matrix is this wide")
        .note("A program is one matrix, with each border and row on a line of its own. It has no comments.")
        .into()
}

fn what_fixed(edge: Edge) -> &'static str {
    match edge.side {
        Side::Left => "the top border starts in this column",
        Side::Bar => "the first row has its bar in this column",
        Side::Right => "the top border ends in this column",
    }
}

fn expected_here(expected: &str, cursor: &Cursor) -> String {
    let found = cursor.peek().map_or_else(|| "the end of the line".to_owned(), describe);
    format!("expected {expected}, but found {found}")
}

fn columns(count: usize) -> String {
    if count == 1 { "1 column".to_owned() } else { format!("{count} columns") }
}
