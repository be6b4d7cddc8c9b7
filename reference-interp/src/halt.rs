//! The ways in which a run ends early.

use frontend::{Source, Span};

use crate::trail::position;

/// The result of evaluating any part of a program.
pub(crate) type Run<T> = Result<T, Halt>;

/// Why a run ends early.
#[derive(Debug)]
pub(crate) enum Halt {
    /// A run-time error. It is boxed to keep results, and so the frames of a deep recursion, small.
    Error(Box<RuntimeError>),
    /// Nobody reads the output any more, or the host has set a limit that the run has reached.
    Quit,
    /// The program has asked to end, with this status.
    Exit(u8),
}

#[derive(Debug)]
pub(crate) struct RuntimeError {
    pub span: Span,
    pub message: String,
    /// Those that it has left, from the innermost.
    pub calls: Vec<Call>,
}

/// One that was made so many times, each within the last.
#[derive(Debug)]
pub(crate) struct Call {
    pub name: String,
    pub span: Span,
    pub times: u64,
}

impl RuntimeError {
    /// A whole line.
    pub fn report(&self, source: &Source) -> String {
        format!("{}: runtime error: {}\n", position(source, self.span), self.message)
    }
}

impl Halt {
    /// A run-time error at the start of `span`.
    #[cold]
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::Error(Box::new(RuntimeError { span, message: message.into(), calls: Vec::new() }))
    }

    /// As it leaves a call of a function.
    #[cold]
    #[inline(never)]
    pub fn leaving(mut self, name: &str, span: Span) -> Self {
        if let Self::Error(error) = &mut self {
            match error.calls.last_mut() {
                Some(last) if last.span == span => last.times += 1,
                _ => error.calls.push(Call { name: name.to_owned(), span, times: 1 }),
            }
        }
        self
    }
}

/// What went wrong, in the words of C's `strerror`.
pub(crate) fn cause_of(error: &std::io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}
