//! `matrelc fuzz`: differential conformance over generated programs.

use std::io;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use frontend::Language;
use testsuite::Campaign;
use testsuite::generate::Theme;

use super::options::LanguageFlag;
use super::test::{RunnerFlags, conclude};
use crate::failure::Failure;

/// Generate programs, run them in the interpreter and at every level, and compare
#[derive(Args)]
#[command(mut_arg("lang", |flag| flag.help("The language of the programs [default: matrel]")))]
pub struct Fuzz {
    /// The first program's seed; the others count up from it
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many programs to try
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = value_parser!(u64).range(1..))]
    count: u64,
    /// Generate only MatrEL games, or only other MatrEL programs with sets of cells
    #[arg(long, value_name = "KIND", conflicts_with = "lang", value_parser = theme_parser())]
    only: Option<Theme>,
    /// Write each program as a case in this folder. Failing ones are always written, here or in fuzz-failures
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// How many of the failing programs to shrink
    #[arg(long, value_name = "N", default_value_t = 3)]
    reduce: u64,
    /// Start no more programs once one has failed
    #[arg(long)]
    fail_fast: bool,
    #[command(flatten)]
    language: LanguageFlag,
    #[command(flatten)]
    runner: RunnerFlags,
}

fn theme_parser() -> impl TypedValueParser<Value = Theme> {
    PossibleValuesParser::new([Theme::Games.name(), Theme::Sets.name()])
        .map(|name| if name == Theme::Games.name() { Theme::Games } else { Theme::Sets })
}

impl Fuzz {
    pub fn run(self) -> Result<u8, Failure> {
        let campaign = Campaign {
            language: self.language.lang.unwrap_or(Language::Matrel),
            only: self.only,
            first_seed: self.seed,
            count: self.count,
            failures: self.save.clone().unwrap_or_else(|| "fuzz-failures".into()),
            save: self.save,
            most_reductions: self.reduce,
            fail_fast: self.fail_fast,
        };
        let summary = self.runner.with_runner(|runner| campaign.run(runner, &mut io::stdout()))?;
        conclude(&summary, summary.tally)
    }
}
