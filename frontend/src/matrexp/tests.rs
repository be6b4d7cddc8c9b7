//! The errors that the reader gives, and what the formatter draws.

use super::{analyse, dump_syntax, format};
use crate::limits::{MAX_NESTING, STACK_BYTES};
use crate::{Source, render};

const NESTED: &str = "\
(====================)
[o (========)|O 7|0|0]
[  [V2|1|0|0]|   | | ]
[  [--------]|   | | ]
[  [1 |0|0|0]|   | | ]
[  [--------]|   | | ]
[  [1 |0|0|0]|   | | ]
[  [--------]|   | | ]
[  [1 |0|0|0]|   | | ]
[  (========)|   | | ]
[--------------------]
[-2.5        |0  |0|0]
[--------------------]
[1           |   |0|0]
[--------------------]
[I ? ! : i   |0  |0|0]
(====================)
";

fn source(text: &str) -> Source {
    Source::new("box.matrexp", text)
}

/// [`NESTED`] with one line, counted from 1, replaced by any number of others.
fn with_line(number: usize, replacement: &str) -> String {
    let mut lines: Vec<&str> = NESTED.lines().collect();
    lines.splice(number - 1..number, replacement.lines());
    lines.join("\n")
}

/// A matrix with `cell` first and all others blank.
fn with_cell(cell: &str) -> String {
    let width = cell.chars().count();
    let (border, line, blank) = ("=".repeat(width + 3), "-".repeat(width + 3), " ".repeat(width));
    format!("({border})\n[{cell}|||]\n{}({border})\n", format!("[{line}]\n[{blank}|||]\n").repeat(3))
}

/// The one error of each text, as the user sees it.
fn errors(texts: impl IntoIterator<Item = String>) -> String {
    let error = |text: String| {
        let (program, errors) = analyse(&source(&text));
        assert!(program.is_none() && errors.len() == 1, "{text}\n{errors:?}");
        render(&source(&text), &errors, false)
    };
    texts.into_iter().map(error).collect()
}

#[test]
fn misplaced_edges() {
    insta::assert_snapshot!(errors([
        with_line(12, "[-2.5       |0   |0|0]"),
        with_line(12, "[-2.5         |0 |0|0]"),
        with_line(12, "[-2.5        |0  |0|0 ]"),
        with_line(12, "[-2.5        |0  |0|0"),
        with_line(12, " [-2.5       |0  |0|0]"),
        with_line(5, "[  [1|0 |0|0]|   | | ]"),
        with_line(5, "[ [1  |0|0|0]|   | | ]"),
        with_line(5, ""),
        with_line(11, "[-------------------]"),
        with_line(11, "[------------|-------]"),
        with_line(17, "[====================]"),
        with_line(1, "(=========-==========)"),
        with_line(14, "[(===============)|0]"),
    ]));
}

#[test]
fn wrong_shapes() {
    insta::assert_snapshot!(errors([
        String::new(),
        with_line(1, ""),
        with_line(17, ""),
        with_line(10, ""),
        with_line(13, ""),
        with_line(15, "(====================)"),
        with_line(17, "[--------------------]"),
        with_line(12, "[-2.5        |0  |0]"),
        with_line(3, "[  [V|||||||]|   | | ]"),
        with_line(12, "[[1|0|0|0]   |0  |0|0]"),
        with_line(4, "[  [--------]|5  | | ]"),
        with_line(17, "(====================) # done"),
        format!("{NESTED}\n{NESTED}"),
    ]));
}

#[test]
fn mistakes_in_a_cell() {
    let numbers = ["+5", ".5", "5.", "1e9", "1,5"];
    let arguments = ["V0", "V2", "V99999999999999999999", "V", "v1"];
    let conditionals = ["1 ? 2", "1 ? : 3", "1 : 2", "1 ? 2 : 3 ? 4 : 5", "1 ? 2 ? 3 : 4 : 5"];
    let others = ["O", "1 2", "x", "\u{200b}", "(1)", "$beep"];
    insta::assert_snapshot!(errors(
        [&numbers[..], &arguments, &conditionals, &others].concat().into_iter().map(with_cell)
    ));
}

#[test]
fn each_cell_gives_its_own_error_in_source_order() {
    let text = NESTED.replace("V2", "V3").replace("O 7", "O x").replace("-2.5", "-2. ");
    let source = source(&text);
    let places: Vec<_> = analyse(&source).1.iter().map(|error| source.line_column(error.primary.span.start)).collect();
    assert_eq!(places, [(2, 17), (3, 5), (12, 2)]);
}

#[test]
fn an_extension_may_go_on_below_its_first_line() {
    let text = with_line(12, "[$a :{       |0  |0|0]\n[more        |   | | ]");
    assert!(errors([text]).contains("no extensions"));
}

#[test]
fn a_print_takes_everything_to_its_right() {
    let dump = |cell| dump_syntax(&source(&with_cell(cell))).unwrap().lines().nth(1).unwrap().trim().to_owned();
    assert_eq!(dump("o 1 ? 2 : 3"), "(o (1 ? 2 : 3)) | 0 | 0 | 0");
    assert_eq!(dump("1?O2?3:4:o-5?I:i"), "(1 ? (O (2 ? 3 : 4)) : (o (-5 ? I : i))) | 0 | 0 | 0");
}

#[test]
fn nesting_stops_at_the_limit() {
    let accepts = |prints: usize| analyse(&source(&with_cell(&("o ".repeat(prints) + "1")))).0.is_some();
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    let verdicts = thread.spawn(move || [MAX_NESTING - 1, MAX_NESTING + 1, 100_000].map(accepts));
    assert_eq!(verdicts.unwrap().join().unwrap(), [true, false, false]);
}

#[test]
fn the_formatter_removes_indent_and_padding() {
    let loose = NESTED.lines().map(|line| match &line[1..2] {
        fill @ ("=" | "-") if !line.contains('|') => format!("\t{}{fill}{} \n", &line[..1], &line[1..]),
        _ => format!("\t[ {}\n", &line[1..]),
    });
    let loose = format!("\n{}\n", loose.collect::<String>().replace("O 7", "O7 "));
    assert_eq!(format(&source(&loose)).unwrap(), NESTED);
    assert_eq!(format(&source(NESTED)).unwrap(), NESTED);
}

#[test]
fn any_one_changed_character_is_read_or_refused_within_the_text() {
    for at in 0..NESTED.len() {
        for replacement in ["", " ", "(", ")", "[", "]", "|", "-", "=", "$", "\n", "é", "()"] {
            let source = source(&format!("{}{replacement}{}", &NESTED[..at], &NESTED[at + 1..]));
            match format(&source) {
                Ok(drawn) => assert_eq!(format(&self::source(&drawn)).unwrap(), drawn),
                Err(errors) => assert!(render(&source, &errors, false).contains("box.matrexp:")),
            }
        }
    }
}
