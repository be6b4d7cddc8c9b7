//! Draws a tree as text, with each column as wide and each row as tall as its largest cell.

use super::ast::{Atom, AtomKind, Expr, Matrix, SIDE};

pub fn draw(matrix: &Matrix) -> String {
    let frame = Frame::around(matrix);
    let mut canvas = Canvas { lines: vec![String::new(); frame.height()] };
    canvas.frame(&frame, 0, 0);
    canvas.lines.join("\n") + "\n"
}

/// A matrix whose sizes are known.
struct Frame {
    cells: Vec<Vec<Piece>>,
    widths: [usize; SIDE],
    heights: [usize; SIDE],
}

/// One of the things that stand side by side in a cell, a blank apart.
enum Piece {
    Word(String),
    Frame(Frame),
}

impl Frame {
    fn around(matrix: &Matrix) -> Frame {
        let mut frame = Frame { cells: vec![], widths: [1; SIDE], heights: [1; SIDE] };
        for (index, cell) in matrix.cells().iter().enumerate() {
            let mut pieces = vec![];
            add_pieces(cell, &mut pieces);
            let width = pieces.iter().map(|piece| piece.width() + 1).sum::<usize>().saturating_sub(1);
            let height = pieces.iter().map(Piece::height).max().unwrap_or(1);
            let (row, column) = (index / SIDE, index % SIDE);
            frame.widths[column] = frame.widths[column].max(width);
            frame.heights[row] = frame.heights[row].max(height);
            frame.cells.push(pieces);
        }
        frame
    }

    fn width(&self) -> usize {
        self.widths.iter().sum::<usize>() + SIDE + 1
    }

    fn height(&self) -> usize {
        self.heights.iter().sum::<usize>() + SIDE + 1
    }
}

impl Piece {
    fn width(&self) -> usize {
        match self {
            Piece::Word(word) => word.len(),
            Piece::Frame(frame) => frame.width(),
        }
    }

    fn height(&self) -> usize {
        match self {
            Piece::Word(_) => 1,
            Piece::Frame(frame) => frame.height(),
        }
    }
}

fn add_pieces(expr: &Expr, pieces: &mut Vec<Piece>) {
    match expr {
        Expr::Atom(atom) => pieces.extend(piece(atom)),
        Expr::Print { notation, operand, .. } => {
            pieces.push(Piece::Word(notation.print_letter().into()));
            add_pieces(operand, pieces);
        }
        Expr::Conditional { condition, then, otherwise } => {
            pieces.extend(piece(condition));
            for (sign, branch) in [("?", then), (":", otherwise)] {
                pieces.push(Piece::Word(sign.into()));
                add_pieces(branch, pieces);
            }
        }
    }
}

fn piece(atom: &Atom) -> Option<Piece> {
    Some(Piece::Word(match &atom.kind {
        AtomKind::Blank => return None,
        AtomKind::Matrix(matrix) => return Some(Piece::Frame(Frame::around(matrix))),
        AtomKind::Number(text) => text.to_string(),
        AtomKind::Argument(level) => format!("V{level}"),
        AtomKind::Itself => "!".into(),
        AtomKind::Read(notation) => notation.read_letter().into(),
    }))
}

/// Lines that are each written from left to right.
struct Canvas {
    lines: Vec<String>,
}

impl Canvas {
    fn write(&mut self, line: usize, column: usize, text: &str) {
        let line = &mut self.lines[line];
        line.extend(std::iter::repeat_n(' ', column - line.len()));
        line.push_str(text);
    }

    fn frame(&mut self, frame: &Frame, top: usize, left: usize) {
        let border = format!("({})", "=".repeat(frame.width() - 2));
        let between_rows = format!("[{}]", "-".repeat(frame.width() - 2));
        let mut line = top;
        for (index, (cells, height)) in frame.cells.chunks(SIDE).zip(frame.heights).enumerate() {
            self.write(line, left, if index == 0 { &border } else { &between_rows });
            let lines = line + 1..line + 1 + height;
            let mut column = left;
            lines.clone().for_each(|line| self.write(line, column, "["));
            for ((pieces, width), end) in cells.iter().zip(frame.widths).zip(["|", "|", "|", "]"]) {
                self.cell(pieces, lines.start, column + 1);
                column += width + 1;
                lines.clone().for_each(|line| self.write(line, column, end));
            }
            line = lines.end;
        }
        self.write(line, left, &border);
    }

    fn cell(&mut self, pieces: &[Piece], line: usize, mut column: usize) {
        for piece in pieces {
            match piece {
                Piece::Word(word) => self.write(line, column, word),
                Piece::Frame(frame) => self.frame(frame, line, column),
            }
            column += piece.width() + 1;
        }
    }
}
