//! `matrelc lsp`: the language server.

use clap::Args;

use crate::failure::Failure;

/// Serve an editor by the Language Server Protocol, on standard input and output
#[derive(Args)]
pub struct Lsp {
    /// Changes nothing; some editors pass it
    #[arg(long)]
    stdio: bool,
    /// The editor's process; the server ends when that does
    #[arg(long = "clientProcessId", value_name = "PID")]
    client_process_id: Option<i32>,
}

impl Lsp {
    pub fn run(self) -> Result<u8, Failure> {
        crate::lsp::serve(self.client_process_id)
            .map_err(|error| Failure::Environment(format!("the editor's connection failed: {error}")))
    }
}
