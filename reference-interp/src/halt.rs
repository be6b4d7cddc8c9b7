//! The ways in which a run ends early.

use frontend::{Source, Span};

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
}

impl RuntimeError {
    /// A whole line.
    pub fn report(&self, source: &Source) -> String {
        let ((line, column), file) = (source.line_column(self.span.start), source.file_at(self.span.start));
        format!("{}:{line}:{column}: runtime error: {}\n", file.name(), self.message)
    }
}

impl Halt {
    /// A run-time error at the start of `span`.
    #[cold]
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::Error(Box::new(RuntimeError { span, message: message.into() }))
    }
}

/// What went wrong, in the words of C's `strerror`.
pub(crate) fn cause_of(error: &std::io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}
