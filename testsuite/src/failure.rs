//! Why a case failed, in words.

use std::fmt;

use crate::case::ErrorAt;
use crate::compiler::Level;
use crate::diff::diff;
use crate::outcome::{End, Outcome};

#[derive(Clone, Debug)]
pub enum Failure {
    /// The case's files could not be read.
    Unreadable(String),
    /// The front end or the interpreter panicked.
    Panic(String),
    /// The program's first error is not the one in its `.error` file. `report` is what it said.
    WrongError { expected: Option<ErrorAt>, actual: Option<ErrorAt>, report: String },
    /// The interpreter's output is not what the `.out` file holds.
    WrongOutput { expected: Vec<u8>, actual: Vec<u8> },
    /// The interpreter reached a limit, so there is nothing to compare with.
    Unfinished(End),
    /// An executable could not be built, or did not do what the interpreter did.
    Native { level: Level, fault: Fault, blame: Option<Blame> },
}

#[derive(Clone, Debug)]
pub enum Fault {
    Build(String),
    /// The arguments are those of a game's analysis, or none for the run with the case's input.
    Differs {
        arguments: Vec<String>,
        expected: Box<Outcome>,
        actual: Box<Outcome>,
    },
}

/// What came of switching off LLVM's optimiser, and our passes in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blame {
    /// With all our passes, but without LLVM's optimiser, the result is right.
    Llvm,
    /// The first pass without which the result is right or, if there is none, different.
    Pass {
        name: &'static str,
        cures: bool,
    },
    /// No one pass changes the result, but switching all of them off does.
    Several,
    NoneOfOurs,
}

impl Failure {
    pub(crate) fn may_be_in_an_analysis(&self) -> bool {
        match self {
            Failure::Native { fault: Fault::Differs { arguments, .. }, .. } => !arguments.is_empty(),
            other => matches!(other, Failure::Panic(_)),
        }
    }
}

impl Fault {
    /// Whether both are the same sort of thing, though maybe in different programs.
    pub fn is_like(&self, other: &Fault) -> bool {
        match (self, other) {
            (Fault::Build(one), Fault::Build(other)) => gist(one) == gist(other),
            (Fault::Differs { actual: one, .. }, Fault::Differs { actual: other, .. }) => one.end == other.end,
            _ => false,
        }
    }
}

/// The start of a message, less the numbers that change as a program shrinks.
fn gist(message: &str) -> String {
    message.chars().filter(|character| character.is_alphabetic()).take(24).collect()
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::Unreadable(why) => writeln!(f, "cannot read {why}"),
            Failure::Panic(message) => writeln!(f, "the front end or the interpreter panicked: {message}"),
            Failure::WrongError { expected, actual, report } => {
                write!(f, "expected {}, but there was {}\n{report}", in_words(*expected), in_words(*actual))
            }
            Failure::WrongOutput { expected, actual } => {
                write!(
                    f,
                    "standard output is not what the .out file holds\n{}",
                    diff("expected", expected, "interpreter", actual)
                )
            }
            Failure::Unfinished(End::TimeLimit) => writeln!(
                f,
                "in the interpreter, the program {}\nthe interpreter is far slower than a build: \
                 if the program does end, give it more seconds with --time-limit",
                End::TimeLimit
            ),
            Failure::Unfinished(end) => writeln!(f, "in the interpreter, the program {end}"),
            Failure::Native { level, fault, blame } => {
                describe_fault(f, &format!("-{level:?}"), fault)?;
                blame.iter().try_for_each(|blame| writeln!(f, "{blame}"))
            }
        }
    }
}

fn in_words(error: Option<ErrorAt>) -> String {
    match error {
        Some(ErrorAt::Compile(line)) => format!("a compile error at line {line}"),
        Some(ErrorAt::Runtime(line)) => format!("a run-time error at line {line}"),
        None => "no error".to_owned(),
    }
}

fn describe_fault(f: &mut fmt::Formatter<'_>, level: &str, fault: &Fault) -> fmt::Result {
    let (arguments, expected, actual) = match fault {
        Fault::Build(message) => return writeln!(f, "the build at {level} failed: {}", message.trim_end()),
        Fault::Differs { arguments, expected, actual } => (arguments, expected, actual),
    };
    if !arguments.is_empty() {
        writeln!(f, "with {}:", arguments.join(" "))?;
    }
    if expected.end != actual.end {
        writeln!(f, "at {level} the program {}, but in the interpreter it {}", actual.end, expected.end)?;
    }
    for (stream, expected, actual) in
        [("output", &expected.stdout, &actual.stdout), ("error", &expected.stderr, &actual.stderr)]
    {
        if expected != actual {
            write!(f, "standard {stream} differs at {level}\n{}", diff("interpreter", expected, level, actual))?;
        }
    }
    Ok(())
}

impl fmt::Display for Blame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Blame::Llvm => {
                f.write_str("without LLVM's optimiser the result is right: the fault is in LLVM, or in what we told it")
            }
            Blame::Pass { name, cures: true } => write!(f, "without the pass `{name}` the result is right"),
            Blame::Pass { name, cures: false } => {
                write!(f, "without the pass `{name}` the result changes, but is still wrong")
            }
            Blame::Several => f.write_str("no one pass changes the result, but switching off all of ours does"),
            Blame::NoneOfOurs => f.write_str("none of our passes changes the result"),
        }
    }
}
