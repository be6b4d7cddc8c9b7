//! The words that GridLok keeps for itself, with what an editor says about each.

use crate::{Diagnostic, Span};

pub struct Entry<T> {
    pub name: &'static str,
    pub meaning: T,
    pub signature: &'static str,
    pub description: &'static str,
}

const fn entry<T>(name: &'static str, meaning: T, signature: &'static str, description: &'static str) -> Entry<T> {
    Entry { name, meaning, signature, description }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltIn {
    Place,
    RemovePiece,
    Click,
    ChangeType,
    SetVisibility,
    RemovePlayer,
    EndTurn,
    Print,
    Display,
    Remove,
    Random,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Predefined {
    Rows,
    Columns,
    Turn,
    TurnCount,
    PieceRow,
    PieceColumn,
}

pub const BUILT_INS: [Entry<BuiltIn>; 12] = [
    entry(
        "place",
        BuiltIn::Place,
        "place{name, x, y}",
        "Puts a new piece on a square. A fourth value says if it is visible.",
    ),
    entry("removePiece", BuiltIn::RemovePiece, "removePiece{x, y}", "Empties a square."),
    entry("click", BuiltIn::Click, "click{x, y}", "Runs the onClick of the piece on a square."),
    entry("changeType", BuiltIn::ChangeType, "changeType{name}", "Turns this piece into another kind."),
    entry("visible", BuiltIn::SetVisibility, "visible{shown}", "Shows or hides this piece."),
    entry("setVisibility", BuiltIn::SetVisibility, "setVisibility{shown}", "Shows or hides this piece."),
    entry("removePlayer", BuiltIn::RemovePlayer, "removePlayer{name}", "Takes a player out of the game."),
    entry("endTurn", BuiltIn::EndTurn, "endTurn{}", "Ends the turn once the click has been handled."),
    entry("print", BuiltIn::Print, "print{value}", "Writes a line to standard output."),
    entry("display", BuiltIn::Display, "display{value}", "Shows a message beside the board."),
    entry("remove", BuiltIn::Remove, "remove{list, index}", "Takes an element out of a list."),
    entry("rand", BuiltIn::Random, "rand{from, until}", "A random int from `from` up to, but not including, `until`."),
];

pub const PREDEFINED: [Entry<Predefined>; 6] = [
    entry("rows", Predefined::Rows, "rows: int", "The board's number of rows."),
    entry("cols", Predefined::Columns, "cols: int", "The board's number of columns."),
    entry("turn", Predefined::Turn, "turn: string", "The name of the player whose turn it is."),
    entry("turnCount", Predefined::TurnCount, "turnCount: int", "How many turns have been played."),
    entry("pieceRow", Predefined::PieceRow, "pieceRow: int", "The row of the piece whose handler is running."),
    entry("pieceCol", Predefined::PieceColumn, "pieceCol: int", "The column of the piece whose handler is running."),
];

pub const OUTCOMES: [Entry<()>; 3] = [
    entry("win", (), "win: boolean", "Whether the player who has just moved wins."),
    entry("lose", (), "lose: boolean", "Whether the player who has just moved loses."),
    entry("draw", (), "draw: boolean", "Whether the game is drawn."),
];

pub const KEYWORDS: [Entry<()>; 34] = [
    entry("game", (), "game { … }", "Holds the board, the players, the pieces and the rules."),
    entry("board", (), "board[x][y]", "The piece in row x and column y, counted from 0."),
    entry("dimensions", (), "dimensions {rows, columns}", "The size of the board."),
    entry("image", (), "image {path}", "A PNG or JPEG file, relative to this one."),
    entry("players", (), "players {\"name\", …}", "Who plays."),
    entry("turnOrder", (), "turnOrder {\"name\", …}", "The order in which the players move."),
    entry("eventPriority", (), "eventPriority {\"name\", …}", "The kinds of piece whose onTurn runs first."),
    entry("piece", (), "piece { … }", "Defines a kind of piece."),
    entry("name", (), "name {\"name\"}", "What this kind of piece is called."),
    entry("onClick", (), "onClick { … }", "Runs when the piece is clicked."),
    entry("onTurn", (), "onTurn { … }", "Runs for each piece of this kind at the end of every turn."),
    entry("setup", (), "setup { … }", "Runs once, before the first turn."),
    entry("winCondition", (), "winCondition { … }", "Runs after each turn, and sets `win`."),
    entry("loseCondition", (), "loseCondition { … }", "Runs after each turn, and sets `lose`."),
    entry("drawCondition", (), "drawCondition { … }", "Runs after each turn, and sets `draw`."),
    entry("def", (), "def name {value}", "Declares a variable."),
    entry("set", (), "set name {value}", "Assigns, and never appends."),
    entry("fun", (), "fun name(a, b) { … }", "Defines a function."),
    entry("return", (), "return value", "Leaves a function, handler or condition."),
    entry("if", (), "if condition { … }", "Runs a block if the condition holds."),
    entry("elseif", (), "elseif condition { … }", "Tries another condition."),
    entry("else", (), "else { … }", "Runs if no condition held."),
    entry("for", (), "for i(from, until) { … }", "Loops over numbers, squares or a list."),
    entry("all", (), "for all p in board { … }", "Loops over every square, empty or not."),
    entry("in", (), "for v in list { … }", "Names what a loop goes through."),
    entry("row", (), "for p in row(x) { … }", "Loops over the pieces of a row."),
    entry("col", (), "for p in col(y) { … }", "Loops over the pieces of a column."),
    entry("surrounding", (), "for p surrounding x, y { … }", "Loops over the neighbours of a square."),
    entry("break", (), "break", "Leaves the innermost loop."),
    entry("true", (), "true: boolean", "Yes."),
    entry("false", (), "false: boolean", "No."),
    entry("empty", (), "empty: piece", "Equal to every square that has no piece."),
    entry("AND", (), "a AND b", "Whether both hold."),
    entry("OR", (), "a OR b", "Whether either holds."),
];

pub fn find<T>(table: &'static [Entry<T>], name: &str) -> Option<&'static Entry<T>> {
    table.iter().find(|entry| entry.name == name)
}

/// The error for declaring one of these words.
pub fn reserved(word: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("`{word}` is a reserved word"), span, "it cannot name a variable or a function")
        .hint("Choose another name.")
}
