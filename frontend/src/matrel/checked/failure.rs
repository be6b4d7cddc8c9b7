//! The words of MatrEL's run-time errors. Each `{}` stands for the text of a value.

/// The row, and the matrix's rows and columns.
pub const ROW_OUTSIDE: &str = "row {} is outside this {}×{} matrix";
pub const COLUMN_OUTSIDE: &str = "column {} is outside this {}×{} matrix";
/// For a size that is one int.
pub const BAD_SIZE: &str = "a matrix cannot have size {}: sizes go from 0 to 16384";
/// For a size that is a cell, or that strings give.
pub const BAD_SIZES: &str = "a matrix cannot have size {}×{}: sizes go from 0 to 16384";

/// The dividend, which is an int or a cell.
pub const DIVISION_BY_ZERO: &str = "cannot divide {} by zero";
pub const NOT_A_NUMBER: &str = "\"{}\" is not a whole number that fits an int";
pub const EMPTY_RANDOM: &str = "random {} {} has no number to give: the first is greater than the second";
/// The float as it was before rounding, which may be `nan`.
pub const FLOAT_TOO_LARGE: &str = "{} does not fit an int";

pub const OUTSIDE_LIST: &str = "index {} is outside this list of length {}";
pub const OUTSIDE_STRING: &str = "index {} is outside this string of length {}";
/// Unless `1 <= i <= j + 1 <= length + 1`.
pub const BAD_LIST_SLICE: &str = "{}..{} is not a part of this list of length {}";
pub const BAD_STRING_SLICE: &str = "{}..{} is not a part of this string of length {}";
pub const FIRST_OF_EMPTY: &str = "an empty list has no first element";
pub const LAST_OF_EMPTY: &str = "an empty list has no last element";
pub const POP_OF_EMPTY: &str = "an empty list has no element to pop";
pub const PICK_OF_EMPTY: &str = "an empty list has no element to pick";
pub const NEGATIVE_REPEAT: &str = "cannot repeat a value {} times";

/// The rows and columns of the set; and of the matrix, the left operand or `through`.
pub const SET_MISFIT: &str = "a set of a {}×{} board does not fit a {}×{} board";
pub const FIRST_OF_EMPTY_SET: &str = "an empty set has no first cell";
pub const LAST_OF_EMPTY_SET: &str = "an empty set has no last cell";
pub const PICK_OF_EMPTY_SET: &str = "an empty set has no cell to pick";

pub const NOT_ONE_CHARACTER: &str = "\"{}\" has no code: it is not one character";
pub const NO_SUCH_CHARACTER: &str = "no character has the code {}";
pub const UNKNOWN_COLOUR: &str =
    "\"{}\" is not a colour: choose black, red, green, yellow, blue, magenta, cyan or white";

pub const UNKNOWN_PLAYER: &str = "no player is named \"{}\"";

pub const FALSE_ASSERTION: &str = "this assertion is false";
pub const INPUT_ENDED: &str = "the input ended while the game was waiting for a line";

/// The path and the reason, which is C's `strerror`, or one of the three below.
pub const CANNOT_READ: &str = "cannot read \"{}\": {}";
pub const CANNOT_WRITE: &str = "cannot write \"{}\": {}";
/// For a file of more than [`MAX_READ_BYTES`].
pub const FILE_TOO_LARGE: &str = "it is larger than 256 MiB";
/// For a file that has the mark of UTF-16, and a lone surrogate or an odd length.
pub const NOT_TEXT: &str = "it is not a text file";
pub const NUL_IN_PATH: &str = "a path cannot hold the character 0";

pub const MAX_READ_BYTES: usize = 256 << 20;

/// One of these messages, with a value in place of each `{}`. Values that are left over are dropped.
pub fn worded(message: &str, values: &[&dyn std::fmt::Display]) -> String {
    let values = values.iter().map(ToString::to_string).take(message.matches("{}").count()).chain([String::new()]);
    message.split("{}").zip(values).map(|(words, value)| words.to_owned() + &value).collect()
}
