//! Random Matrexp programs.
//!
//! Any matrix may be passed to any other, so no rule about their shape would keep the interesting programs and exclude
//! the endless ones. A draft is run instead, and drawn again unless it ends soon and prints something.

mod matrices;
mod values;

use std::time::Duration;

use frontend::{Language, Source};

use super::Generated;
use crate::execute::interpret;
use crate::{End, Limits, Rng};

/// The steps decide, and are the same on every machine.
const LIMITS: Limits = Limits { time: Duration::from_secs(3600), output_bytes: 20_000, steps: Some(3000) };

pub fn generate(seed: u64) -> Generated {
    let mut rng = Rng::new(seed);
    loop {
        let draft =
            Generated { source: frontend::matrexp::draw(&matrices::program(&mut rng)), input: values::input(&mut rng) };
        let source = Source::new("draft", &draft.source);
        // A draft that does not compile shows a fault in the drawing or the reader, which the runner will report.
        let Some(program) = frontend::analyse(Language::Matrexp, &source).0 else { return draft };
        let outcome = interpret(&program, &source, &draft.input, LIMITS);
        if matches!(outcome.end, End::Exit(_)) && !outcome.stdout.is_empty() && !outcome.is_exhausted() {
            return draft;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn programs_are_valid_formatted_and_depend_only_on_their_seed() {
        for seed in 0..30 {
            let program = generate(seed);
            assert_eq!(
                frontend::format(Language::Matrexp, &Source::new("seed", &program.source)).unwrap(),
                program.source
            );
            assert_eq!(generate(seed), program);
        }
    }
}
