pub fn warnings(_: &super::checked::Program) -> Vec<crate::Diagnostic> {
    Vec::new()
}
