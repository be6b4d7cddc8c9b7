//! The built-ins, one to a row. The lexer, the parser, the checker and editors know them only from this table.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::checked::{BuiltIn, Comparison, QueryKind, Type};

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
    Compare(Comparison),
    Query(QueryKind),
    Print,
    /// A statement that the grammar knows.
    Statement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    A(Type),
}

#[derive(Clone, Copy, Debug)]
pub enum Gives {
    A(Type),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// No program can declare its name, and a `(` after it only groups.
    Reserved,
    /// It gives way to a program's own name, and a call may be a statement.
    Action,
}

const INT: Takes = Takes::A(Type::Int);
const MATRIX: Takes = Takes::A(Type::Matrix);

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
    use {BuiltIn::*, Rule::*, Standing::*};
    &[
        row(&["equal"], "boolean equal a b", Reserved, Compare(Comparison::Equal),
            "Whether two values of one type are the same."),
        row(&["notEqual"], "boolean notEqual a b", Reserved, Compare(Comparison::NotEqual),
            "Whether two values of one type differ."),
        row(&["rowCount"], "int rowCount {matrix m}", Reserved, Call(RowCount, &[MATRIX], Gives::A(Type::Int)),
            "How many rows the matrix has."),
        row(&["columnCount"], "int columnCount {matrix m}", Reserved, Call(ColumnCount, &[MATRIX], Gives::A(Type::Int)),
            "How many columns the matrix has."),
        row(&["every", "eachCellContains"], "boolean every region value", Reserved, Query(QueryKind::Every),
            "Whether every cell of the region holds the value."),
        row(&["any", "anyCellContains"], "boolean any region value", Reserved, Query(QueryKind::Any),
            "Whether some cell of the region holds the value."),
        row(&["count"], "int count region value", Action, Query(QueryKind::Count),
            "How many cells of the region hold the value."),
        row(&["random"], "int random {int low, int high}", Action, Call(Random, &[INT, INT], Gives::A(Type::Int)),
            "A number from low to high, both included."),
        row(&["print"], "print(value)", Action, Print,
            "Writes the value and a line break; a boolean as 1 or 0."),
        row(&["printOut", "printout"], "printOut value", Reserved, Statement,
            "Writes the value and a line break."),
        row(&["printMatrix"], "printMatrix m", Reserved, Statement,
            "Draws the matrix as a grid."),
        row(&["getInput"], "getInput place", Reserved, Statement,
            "Reads a line into a variable or a cell of a matrix."),
    ]
};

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
    pub fn operand_count(&self) -> usize {
        match self.rule {
            Rule::Call(_, operands, _) => operands.len(),
            Rule::Compare(_) | Rule::Query(_) => 2,
            Rule::Print | Rule::Statement => 1,
        }
    }
}
