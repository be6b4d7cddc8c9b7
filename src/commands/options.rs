//! The flags that several commands share.

use backend_llvm::{LLVM_OPTIMISER, Target};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use frontend::{Language, Source};
use midend::{Level, Report, Settings};

use super::cpu::Cpu;
use crate::failure::tell;
use crate::pipeline::{Pipeline, optional_passes};

#[derive(Args)]
pub struct LanguageFlag {
    /// The source language [default: by the extension, else matrel]
    #[arg(long, value_name = "LANGUAGE", value_parser = languages())]
    pub lang: Option<Language>,
}

fn languages() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.map(Language::name)).try_map(|name| name.parse::<Language>())
}

pub fn levels() -> impl TypedValueParser<Value = Level> {
    PossibleValuesParser::new(["0", "1", "2"]).map(|digit| match digit.as_str() {
        "0" => Level::O0,
        "1" => Level::O1,
        _ => Level::O2,
    })
}

#[derive(Args)]
pub struct CodeFlags {
    /// How hard to optimise
    #[arg(short = 'O', value_name = "LEVEL", default_value = "2", value_parser = levels())]
    level: Level,
    /// The processor to build for [default: native for `run`, else generic]
    #[arg(long, value_enum)]
    pub cpu: Option<Cpu>,
    /// Add debug information; variables need -O0
    #[arg(short = 'g')]
    debug_info: bool,
    /// Say, by source line, what the optimiser did and could not do
    #[arg(long)]
    remarks: bool,
    /// Show the time that each pass takes
    #[arg(long)]
    time_passes: bool,
    /// Leave out one of our passes, all of ours, or llvm-optimise; an unknown name lists them
    #[arg(long, value_name = "PASS", value_delimiter = ',', hide_possible_values = true, value_parser = pass_names())]
    skip_pass: Vec<String>,
}

fn pass_names() -> PossibleValuesParser {
    let present = optional_passes(Level::O2).into_iter().chain(["all", LLVM_OPTIMISER]).map(PossibleValue::new);
    let retired = midend::RETIRED_PASSES.iter().map(|name| PossibleValue::new(name).hide(true));
    PossibleValuesParser::new(present.chain(retired))
}

impl CodeFlags {
    /// Runs `compile` on a pipeline with these flags, and then shows the reports that they ask for.
    pub fn with_pipeline<T>(&self, target: Target, source: &Source, compile: impl FnOnce(&mut Pipeline) -> T) -> T {
        let named = |name| if name == "all" { optional_passes(self.level) } else { vec![name] };
        let passes_off: Vec<&str> = self.skip_pass.iter().map(String::as_str).flat_map(named).collect();
        let options =
            backend_llvm::Options { level: self.level, target, debug_info: self.debug_info, is_library: false };
        let mut pipeline = Pipeline::new(options, Settings { passes_off: &passes_off, verify_each: false });
        let outcome = compile(&mut pipeline);
        if self.remarks {
            tell(&crate::remarks::render(&pipeline.report.remarks, source));
        }
        if self.time_passes {
            tell(&times(&pipeline.report));
        }
        outcome
    }
}

fn times(report: &Report) -> String {
    let total = ("total", report.times.iter().map(|&(_, time)| time).sum());
    let line = |&(name, time): &(&str, std::time::Duration)| format!("{:>9.2} ms  {name}\n", time.as_secs_f64() * 1e3);
    report.times.iter().chain([&total]).map(line).collect()
}
