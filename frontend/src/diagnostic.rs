//! Errors and warnings, apart from how they are shown.

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub title: String,
    /// Where the mistake is.
    pub primary: Label,
    /// Other places that help to explain it.
    pub secondary: Vec<Label>,
    /// The rule that was broken, as a plain sentence.
    pub note: Option<String>,
    /// What to change.
    pub hint: Option<String>,
}

impl Diagnostic {
    pub fn error(title: impl Into<String>, span: Span, label: impl Into<String>) -> Diagnostic {
        let primary = Label { span, text: label.into() };
        Diagnostic {
            severity: Severity::Error,
            title: title.into(),
            primary,
            secondary: vec![],
            note: None,
            hint: None,
        }
    }

    pub fn warning(title: impl Into<String>, span: Span, label: impl Into<String>) -> Diagnostic {
        Diagnostic::error(title, span, label).into_warning()
    }

    pub fn also(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.secondary.push(Label { span, text: label.into() });
        self
    }

    pub fn note(self, note: impl Into<String>) -> Diagnostic {
        Diagnostic { note: Some(note.into()), ..self }
    }

    pub fn hint(self, hint: impl Into<String>) -> Diagnostic {
        Diagnostic { hint: Some(hint.into()), ..self }
    }

    /// Hints at the name that was probably meant, if there is one.
    pub fn suggest(self, name: Option<&str>) -> Diagnostic {
        match name {
            Some(name) => self.hint(format!("Did you mean `{name}`?")),
            None => self,
        }
    }

    pub fn into_warning(self) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
