//! The built-ins, one to a row. The lexer, the parser, the checker and editors know them only from this table.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::checked::{BuiltIn, Change, Comparison, GameBuiltIn, QueryKind, SetBuiltIn, Type};

#[derive(Debug)]
pub struct Row {
    /// The usual spelling first.
    pub names: &'static [&'static str],
    /// How it is written, for hover and hints.
    pub form: &'static str,
    pub rule: Rule,
    pub standing: Standing,
    pub description: &'static str,
}

/// The operands that a built-in takes, and what a call of it becomes.
#[derive(Clone, Copy, Debug)]
pub enum Rule {
    Call(BuiltIn, &'static [Takes], Gives),
    /// Its first operand, which is not listed, is a place that holds a list.
    Change(Change, &'static [Takes], Gives),
    Repeat,
    ParseInt,
    Compare(Comparison),
    Query(QueryKind),
    /// `all` or `where`, with how many operands it takes.
    CellsOf(usize),
    /// A constant list of cells.
    Directions(&'static [[i64; 2]]),
    /// The constant list of a game's players.
    Players,
    Print,
    /// A statement that the grammar knows.
    Statement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    A(Type),
    /// An int or a float. If one operand is a float, all become floats.
    Number,
    Matrix,
    List,
    ListOrSet,
    ListSetOrString,
    SetOrCell,
    /// A set; or in a game, a cell of its board.
    SetOnBoard,
    /// One cell.
    Direction,
    /// A list of cells.
    Directions,
    DirectionOrList,
    /// What can be stored in the list that is being changed.
    Element,
    /// Anything with a text, which is what it gets.
    Text,
    /// A string, which as a literal must name a player.
    Player,
}

#[derive(Clone, Copy, Debug)]
pub enum Gives {
    A(Type),
    /// The type of its first operand.
    Same,
    /// An element of its first operand.
    Element,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// No program can declare its name, and a `(` after it only groups.
    Reserved,
    /// It gives way to a program's own name, and a call may be a statement.
    Action,
    /// It gives way too, and its result must be used.
    Pure,
}

const INT: Takes = Takes::A(Type::Int);
const FLOAT: Takes = Takes::A(Type::Float);
const STRING: Takes = Takes::A(Type::String);
const CELL: Takes = Takes::A(Type::Cell);
const SET: Takes = Takes::A(Type::Cells);

const TO_INT: Gives = Gives::A(Type::Int);
const TO_FLOAT: Gives = Gives::A(Type::Float);
const TO_BOOLEAN: Gives = Gives::A(Type::Boolean);
const TO_STRING: Gives = Gives::A(Type::String);
const TO_STRINGS: Gives = Gives::A(Type::STRINGS);
const TO_SET: Gives = Gives::A(Type::Cells);
const TO_NOTHING: Gives = Gives::A(Type::Nothing);

const ORTHOGONAL: &[[i64; 2]] = &[[-1, 0], [0, -1], [0, 1], [1, 0]];
const DIAGONAL: &[[i64; 2]] = &[[-1, -1], [-1, 1], [1, -1], [1, 1]];
const ADJACENT: &[[i64; 2]] = &[[-1, -1], [-1, 0], [-1, 1], [0, -1], [0, 1], [1, -1], [1, 0], [1, 1]];

const fn row(
    names: &'static [&'static str],
    form: &'static str,
    standing: Standing,
    rule: Rule,
    description: &'static str,
) -> Row {
    Row { names, form, rule, standing, description }
}

#[rustfmt::skip]
pub const TABLE: &[Row] = {
    use super::checked::Change::*;
    use Takes::{Direction, DirectionOrList, Element, List, ListOrSet, ListSetOrString, Matrix, Number, SetOnBoard, SetOrCell, Text};
    use {BuiltIn::*, Rule::*, SetBuiltIn::*, Standing::*};
    &[
        row(&["equal"], "boolean equal a b", Reserved, Compare(Comparison::Equal),
            "Whether two values of one type are the same."),
        row(&["notEqual"], "boolean notEqual a b", Reserved, Compare(Comparison::NotEqual),
            "Whether two values of one type differ."),
        row(&["rowCount"], "int rowCount {matrix m}", Reserved, Call(RowCount, &[Matrix], TO_INT),
            "How many rows the matrix has."),
        row(&["columnCount"], "int columnCount {matrix m}", Reserved, Call(ColumnCount, &[Matrix], TO_INT),
            "How many columns the matrix has."),
        row(&["every", "eachCellContains"], "boolean every region value", Reserved, Query(QueryKind::Every),
            "Whether every cell of the region, or element of the list, holds the value."),
        row(&["any", "anyCellContains"], "boolean any region value", Reserved, Query(QueryKind::Any),
            "Whether some cell of the region, or element of the list, holds the value."),
        row(&["count"], "int count region value", Action, Query(QueryKind::Count),
            "How many cells of the region, or elements of the list, hold the value."),
        row(&["random"], "int random {int low, int high}", Action, Call(Random, &[INT, INT], TO_INT),
            "A number from low to high, both included."),
        row(&["print"], "print(value)", Action, Print,
            "Writes the value and a line break; a boolean as 1 or 0."),
        row(&["printOut", "printout"], "printOut value", Reserved, Statement,
            "Writes the value and a line break."),
        row(&["printMatrix"], "printMatrix m", Reserved, Statement,
            "Draws the matrix as a grid."),
        row(&["getInput"], "getInput place", Reserved, Statement,
            "Reads a line into a variable or a cell of a matrix."),

        row(&["find"], "int find list value", Pure, Query(QueryKind::Find),
            "The first index of the value in a list, or of a part in a string; or 0."),
        row(&["length"], "int length list", Pure, Call(Length, &[ListSetOrString], TO_INT),
            "How many elements a list has, cells a set, or characters a string."),
        row(&["isEmpty"], "boolean isEmpty list", Pure, Call(IsEmpty, &[ListSetOrString], TO_BOOLEAN),
            "Whether a list, a set or a string has length 0."),
        row(&["first"], "first list", Pure, Call(First, &[ListOrSet], Gives::Element),
            "The first element of a list, or cell of a set."),
        row(&["last"], "last list", Pure, Call(Last, &[ListOrSet], Gives::Element),
            "The last element of a list, or cell of a set."),
        row(&["pick"], "pick list", Action, Call(Pick, &[ListOrSet], Gives::Element),
            "An element of a list, or a cell of a set, chosen at random."),
        row(&["repeat"], "repeat value times", Pure, Rule::Repeat,
            "A list that has the value so many times."),
        row(&["append"], "append list value", Action, Change(Append, &[Element], TO_NOTHING),
            "Adds the value at the end of the list."),
        row(&["insert"], "insert list index value", Action, Change(Insert, &[INT, Element], TO_NOTHING),
            "Puts the value at an index from 1 to the length + 1."),
        row(&["pop"], "pop list", Action, Change(Pop, &[], Gives::Element),
            "Takes out the last element, and gives it."),
        row(&["remove"], "remove list index", Action, Change(Remove, &[INT], Gives::Element),
            "Takes out the element at the index, and gives it."),
        row(&["sort"], "sort list", Action, Change(Sort, &[], TO_NOTHING),
            "Puts the elements in ascending order."),
        row(&["shuffle"], "shuffle list", Action, Change(Shuffle, &[], TO_NOTHING),
            "Puts the elements in a random order."),

        row(&["where"], "cells where region value", Pure, CellsOf(2),
            "The cells of the region that hold the value; or, if that is a list, any of its elements."),
        row(&["all"], "cells all region", Pure, CellsOf(1),
            "The set of all the cells of the region."),
        row(&["none"], "cells none {matrix m}", Pure, Call(Set(NoCell), &[Matrix], TO_SET),
            "The empty set on this board."),
        row(&["only"], "cells only {matrix m, cell c}", Pure, Call(Set(Only), &[Matrix, CELL], TO_SET),
            "The set of one cell of this board."),
        row(&["overlap"], "boolean overlap {cells a, cells b}", Pure, Call(Set(Overlap), &[SET, SET], TO_BOOLEAN),
            "Whether two sets have a cell in common."),
        row(&["shift"], "cells shift {cells s, cell direction}", Pure,
            Call(Set(Shift), &[SetOnBoard, Direction], TO_SET),
            "Each cell moved by one step, without those that leave the board."),
        row(&["around"], "cells around {cells s, cell[] directions}", Pure,
            Call(Set(Around), &[SetOnBoard, Takes::Directions], TO_SET),
            "The cells that are one step from the set, in any of the directions."),
        row(&["slide"], "cells slide from direction through", Pure,
            Call(Set(Slide), &[SetOrCell, DirectionOrList, SET], TO_SET),
            "The cells reached by one or more steps in a direction, or in each of a list, that all land in `through`."),
        row(&["sight"], "cells sight from direction through", Pure,
            Call(Set(Sight), &[SetOrCell, DirectionOrList, SET], TO_SET),
            "What `slide` gives, and the cells that stop it: what a rook or a bishop attacks."),
        row(&["flood"], "cells flood from directions through", Pure,
            Call(Set(Flood), &[SetOrCell, Takes::Directions, SET], TO_SET),
            "The cells of `from` that are in `through`, and all that they reach by steps within it."),
        row(&["touching"], "cells touching {cells s, cell[] directions, int n}", Pure,
            Call(Set(Touching), &[SET, Takes::Directions, INT], TO_SET),
            "The cells of the board from which exactly n of the steps land in the set."),
        row(&["inLine"], "boolean inLine {cells s, int n}", Pure, Call(Set(InLine), &[SET, INT], TO_BOOLEAN),
            "Whether the set has n neighbouring cells along a row, a column or any diagonal."),
        row(&["orthogonal"], "const cell[] orthogonal", Pure, Directions(ORTHOGONAL),
            "The steps up, left, right and down."),
        row(&["diagonal"], "const cell[] diagonal", Pure, Directions(DIAGONAL),
            "The four diagonal steps, row by row."),
        row(&["adjacent"], "const cell[] adjacent", Pure, Directions(ADJACENT),
            "The steps to all eight neighbours, row by row."),

        row(&["split"], "string[] split {string s, string separator}", Pure,
            Call(Split, &[STRING, STRING], TO_STRINGS),
            "The parts between the separators; for an empty separator, the characters."),
        row(&["join"], "string join list separator", Pure, Call(JoinWith, &[List, STRING], TO_STRING),
            "The texts of the elements, with the separator between them."),
        row(&["upper"], "string upper {string s}", Pure, Call(Upper, &[STRING], TO_STRING),
            "The string with a to z in upper case."),
        row(&["lower"], "string lower {string s}", Pure, Call(Lower, &[STRING], TO_STRING),
            "The string with A to Z in lower case."),
        row(&["trim"], "string trim {string s}", Pure, Call(Trim, &[STRING], TO_STRING),
            "The string without the spaces and tabs at its ends."),
        row(&["isNumber"], "boolean isNumber {string s}", Pure, Call(IsNumber, &[STRING], TO_BOOLEAN),
            "Whether the string converts to an int."),
        row(&["number"], "int number {string s}", Pure, ParseInt,
            "The int that the string spells."),
        row(&["code"], "int code {string s}", Pure, Call(Code, &[STRING], TO_INT),
            "The code point of a string of one character."),
        row(&["character"], "string character {int code}", Pure, Call(Character, &[INT], TO_STRING),
            "The character with this code point."),

        row(&["abs"], "abs number", Pure, Call(Abs, &[Number], Gives::Same),
            "An int or a float without its sign."),
        row(&["min"], "min a b", Pure, Call(Min, &[Number, Number], Gives::Same),
            "The lesser of two numbers."),
        row(&["max"], "max a b", Pure, Call(Max, &[Number, Number], Gives::Same),
            "The greater of two numbers."),
        row(&["sqrt"], "float sqrt {float x}", Pure, Call(Sqrt, &[FLOAT], TO_FLOAT),
            "The square root."),
        row(&["log"], "float log {float x}", Pure, Call(Log, &[FLOAT], TO_FLOAT),
            "The natural logarithm."),
        row(&["exp"], "float exp {float x}", Pure, Call(Exp, &[FLOAT], TO_FLOAT),
            "e to the power of x."),
        row(&["floor"], "int floor {float x}", Pure, Call(Floor, &[FLOAT], TO_INT),
            "The greatest int that is not above x."),
        row(&["round"], "int round {float x}", Pure, Call(Round, &[FLOAT], TO_INT),
            "The nearest int. Halves go away from zero."),

        row(&["exit"], "exit {int status}", Action, Call(Exit, &[INT], TO_NOTHING),
            "Ends the program with this status, modulo 256."),
        row(&["getLine"], "string getLine", Action, Call(GetLine, &[], TO_STRING),
            "The next line of the input, as it is."),
        row(&["moreInput"], "boolean moreInput", Action, Call(MoreInput, &[], TO_BOOLEAN),
            "Whether the input has another line. It waits to know."),
        row(&["getKey"], "string getKey", Action, Call(GetKey, &[], TO_STRING),
            "Waits for a key: a character, or up, down, left, right, enter, escape, space, backspace or tab."),
        row(&["pressedKey"], "string pressedKey", Action, Call(PressedKey, &[], TO_STRING),
            "A key as `getKey` gives it, or blank if none has been pressed."),
        row(&["printInline"], "printInline value", Action, Call(PrintInline, &[Text], TO_NOTHING),
            "Writes the value, without a line break."),
        row(&["colour", "color"], "string colour {string name, string s}", Pure,
            Call(Colour, &[STRING, STRING], TO_STRING),
            "On a terminal, the string in black, red, green, yellow, blue, magenta, cyan or white."),
        row(&["clearScreen"], "clearScreen", Action, Call(ClearScreen, &[], TO_NOTHING),
            "Clears the terminal."),
        row(&["sleep"], "sleep {int milliseconds}", Action, Call(Sleep, &[INT], TO_NOTHING),
            "Shows the output so far, and waits."),
        row(&["clock"], "int clock", Pure, Call(Clock, &[], TO_INT),
            "The milliseconds since the program started."),
        row(&["arguments"], "string[] arguments", Pure, Call(Arguments, &[], TO_STRINGS),
            "The arguments on the command line."),
        row(&["readLines"], "string[] readLines {string path}", Pure, Call(ReadLines, &[STRING], TO_STRINGS),
            "The lines of a text file."),
        row(&["fileExists"], "boolean fileExists {string path}", Pure, Call(FileExists, &[STRING], TO_BOOLEAN),
            "Whether there is such a file."),
        row(&["writeLines"], "writeLines {string path, string[] lines}", Action,
            Call(WriteLines, &[STRING, Takes::A(Type::STRINGS)], TO_NOTHING),
            "Replaces a file with these lines, whole or not at all."),
    ]
};

/// These mean nothing in a program without `players`.
#[rustfmt::skip]
pub const GAME_TABLE: &[Row] = {
    use {BuiltIn::Game, GameBuiltIn::*, Rule::*, Standing::*, Takes::Player};
    &[
        row(&["players"], "const string[] players", Pure, Players,
            "The players' names, in turn order. `players \"X\", \"O\"` gives them, and makes the program a game."),
        row(&["turn"], "string turn", Pure, Call(Game(Turn), &[], TO_STRING),
            "The player to move."),
        row(&["opponent"], "string opponent", Pure, Call(Game(Opponent), &[], TO_STRING),
            "The player after `turn`, in the order of `players`."),
        row(&["seat"], "int seat", Pure, Call(Game(Seat), &[], TO_INT),
            "The place of `turn` in `players`, from 1."),
        row(&["nextTurn"], "nextTurn {string player}", Action, Call(Game(NextTurn), &[Player], TO_NOTHING),
            "Says who moves after this move; in the set-up, who starts."),
        row(&["win"], "win {string player}", Action, Call(Game(Win), &[Player], TO_NOTHING),
            "Ends the game once this move is done, with this player as the winner."),
        row(&["lose"], "lose {string player}", Action, Call(Game(Lose), &[Player], TO_NOTHING),
            "Ends the game once this move is done, with all the other players as winners."),
        row(&["draw"], "draw", Action, Call(Game(Draw), &[], TO_NOTHING),
            "Ends the game once this move is done, with no winner."),
    ]
};

pub fn of_games(word: &str) -> Option<&'static Row> {
    GAME_TABLE.iter().find(|row| row.names[0] == word)
}

pub fn named(word: &str) -> Option<&'static Row> {
    static BY_NAME: LazyLock<HashMap<&str, &Row>> =
        LazyLock::new(|| TABLE.iter().flat_map(|row| row.names.iter().map(move |&name| (name, row))).collect());
    BY_NAME.get(word).copied()
}

/// The usual spelling of each.
pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    TABLE.iter().map(|row| row.names[0])
}

impl Row {
    pub fn is_constant(&self) -> bool {
        matches!(self.rule, Rule::Directions(_) | Rule::Players)
    }

    /// `turn`, `opponent` and `seat`, which read like variables.
    pub fn is_game_value(&self) -> bool {
        matches!(self.rule, Rule::Call(BuiltIn::Game(_), ..)) && self.standing == Standing::Pure
    }

    pub fn operand_count(&self) -> usize {
        match self.rule {
            Rule::Call(_, operands, _) => operands.len(),
            Rule::Change(_, operands, _) => 1 + operands.len(),
            Rule::CellsOf(count) => count,
            Rule::Directions(_) | Rule::Players => 0,
            Rule::Repeat | Rule::Compare(_) | Rule::Query(_) => 2,
            Rule::ParseInt | Rule::Print | Rule::Statement => 1,
        }
    }
}

impl Gives {
    /// `first` is the type of the first operand.
    pub fn given(self, first: Option<Type>) -> Option<Type> {
        match self {
            Gives::A(ty) => Some(ty),
            Gives::Same => first,
            Gives::Element if first == Some(Type::Cells) => Some(Type::Cell),
            Gives::Element => first?.element(),
        }
    }
}
