//! The operations that have no node of their own. The names in capitals are [run-time errors](super::failure).

use super::{GameBuiltIn, SetBuiltIn};

/// In the order of their ANSI codes, from 30.
pub const COLOURS: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/// An operation on values. Each comment starts with its operands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BuiltIn {
    /// `matrix`.
    RowCount,
    /// `matrix`.
    ColumnCount,
    /// `cell, matrix`: whether the matrix has such a cell.
    IsOnBoard,
    /// `int, low, high`: whether `low <= int <= high`.
    IsInRange,
    /// `low, high`, or `EMPTY_RANDOM`.
    Random,

    /// `list`, `set` or `string`, whose characters are code points.
    Length,
    /// `list`, `set` or `string`.
    IsEmpty,
    /// `list`, or `FIRST_OF_EMPTY`. This and the next two also take a set, as the list of its cells.
    First,
    /// `list`, or `LAST_OF_EMPTY`.
    Last,
    /// `list`: the element at `random 1 length`, which is drawn even for one element; or `PICK_OF_EMPTY`.
    Pick,
    /// `value, times`: a list, or `NEGATIVE_REPEAT`.
    Repeat,
    Set(SetBuiltIn),
    Game(GameBuiltIn),

    /// `string, separator`: the parts between separators that are found from the left and do not overlap. For an empty
    /// separator, the characters.
    Split,
    /// `list, separator`: the texts of the elements, of any type, with the separator between them.
    JoinWith,
    /// `string`: only the letters a to z change.
    Upper,
    /// `string`: only the letters A to Z change.
    Lower,
    /// `string`: without the spaces and tabs at its ends.
    Trim,
    /// `string`: whether it converts to an int.
    IsNumber,
    /// `string`, or `NOT_ONE_CHARACTER`.
    Code,
    /// `int`, which may be 0; or `NO_SUCH_CHARACTER`.
    Character,

    /// `int`, wrapping; or `float`, whose sign it clears.
    Abs,
    /// `a, b`, both ints or both floats: `b` if `b < a`, else `a`.
    Min,
    /// `a, b`, both ints or both floats: `b` if `b > a`, else `a`.
    Max,
    /// `float`.
    Sqrt,
    /// `float`. So that every mode gives the same bits, it is computed by the steps in the reference interpreter's
    /// `elementary.rs`, and never by a maths library.
    Log,
    /// `float`, computed as [`BuiltIn::Log`] is.
    Exp,
    /// `float`: an int, or `FLOAT_TOO_LARGE`.
    Floor,
    /// `float`: the nearest int, with halves away from zero; or `FLOAT_TOO_LARGE`.
    Round,

    /// `boolean`: nothing, or `FALSE_ASSERTION`.
    Assert,
    /// `int`: ends the program with that status, modulo 256. It is always a whole statement, and may be the last of a
    /// function that has a result.
    Exit,

    /// Flushes the output, and gives the next line without its end; or `INPUT_ENDED`.
    GetLine,
    /// Flushes the output, and waits to know whether there is another line.
    MoreInput,
    /// Flushes the output, and gives a key; if the input is no terminal, a line as `getInput` reads it. Or `INPUT_ENDED`.
    GetKey,
    /// As [`BuiltIn::GetKey`], but blank if a terminal has no key waiting, and at the end of the input.
    PressedKey,
    /// `string`: writes it.
    PrintInline,
    /// `name, string`: between `ESC[3Nm` and `ESC[0m` if the output is a terminal and `NO_COLOR` is unset or empty, and
    /// else the string alone. Either way a name that is none of [`COLOURS`] is `UNKNOWN_COLOUR`.
    Colour,
    /// Writes `ESC[H ESC[2J`, without the blank, if the output is a terminal.
    ClearScreen,
    /// `milliseconds`: flushes the output, and waits. A negative number counts as 0, for the fake clock too.
    Sleep,
    /// The milliseconds since the start.
    Clock,
    /// A `string[]`, without the program's name. Bytes that are not UTF-8 become U+FFFD.
    Arguments,
    /// `path`: a `string[]`, or `CANNOT_READ`. A file is UTF-16 after its mark; else, without the mark of UTF-8, it is
    /// UTF-8 if valid and Windows-1252 if not. A line ends at LF, CR LF or CR, and an empty file has none.
    ReadLines,
    /// `path`: whether something that is no folder is there.
    FileExists,
    /// `path, string[]`: UTF-8, with LF after each line; or `CANNOT_WRITE`. A link is followed, permissions are kept,
    /// and what is not a plain file is written to and not replaced.
    WriteLines,
}

/// A change of a list in its place. Each comment starts with the other operands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// `element`.
    Append,
    /// `index, element`, where the index may be one past the end; or `OUTSIDE_LIST`.
    Insert,
    /// Gives the last element, or `POP_OF_EMPTY`.
    Pop,
    /// `index`: gives that element, or `OUTSIDE_LIST`.
    Remove,
    /// Ascending and stable. The elements are ints, floats, strings, or cells or records of such, which go by their
    /// parts in order. `nan` comes after all other floats and ties with itself, and `-0.0` ties with `0.0`.
    Sort,
    /// For `i` from the length down to 2, swaps element `i` with element `random 1 i`.
    Shuffle,
}
