//! Properties of generated programs, over fixed seeds.

use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use frontend::{Language, Source};
use matrelc::in_process::InProcess;
use testsuite::generate::{Theme, generate};
use testsuite::{Campaign, LEVELS, Limits, Runner, Summary};

fn campaign(language: Language, seeds: Range<u64>) -> Summary {
    let campaign = Campaign {
        language,
        only: None,
        first_seed: seeds.start,
        count: seeds.end - seeds.start,
        save: None,
        failures: Path::new(env!("CARGO_TARGET_TMPDIR")).join("fuzz-failures"),
        most_reductions: 1,
        fail_fast: true,
    };
    let limits = Limits { time: Duration::from_secs(60), ..Limits::default() };
    let mut log = Vec::new();
    let summary = campaign.run(&Runner { limits, ..Runner::new(&InProcess::GENERIC) }, &mut log).unwrap();
    assert!(summary.tally.is_success(), "{}", String::from_utf8_lossy(&log));
    summary
}

#[test]
fn matrel_programs_agree_at_every_level_and_mostly_finish() {
    let summary = campaign(Language::Matrel, 0..120);
    assert_eq!((summary.tally.passed, summary.finished), (120, 105));
}

#[test]
fn some_seeds_give_games_and_a_theme_gives_nothing_else() {
    let checked = |program: testsuite::generate::Generated| {
        frontend::matrel::analyse(&Source::new("generated", &program.source)).0.unwrap()
    };
    let games = (0..17).filter(|&seed| checked(generate(Language::Matrel, seed)).game.is_some());
    assert_eq!(Vec::from_iter(games), [5, 16]);
    for seed in 4..8 {
        assert!(checked(Theme::Games.generate(seed)).game.is_some());
        let with_sets = checked(Theme::Sets.generate(seed));
        assert!(with_sets.game.is_none() && format!("{with_sets:?}").contains("ty: Cells"));
    }
}

#[test]
fn gridlok_programs_agree_at_every_level() {
    assert_eq!(campaign(Language::Gridlok, 0..20).tally.passed, 20);
}

#[test]
fn matrexp_programs_agree_at_every_level() {
    assert_eq!(campaign(Language::Matrexp, 0..40).tally.passed, 40);
}

#[test]
fn a_seed_gives_one_program_and_the_next_seed_another() {
    for language in Language::ALL {
        assert_eq!(generate(language, u64::MAX), generate(language, u64::MAX));
        assert_ne!(generate(language, 1), generate(language, 2));
    }
}

#[test]
fn printed_ir_parses_back_before_and_after_each_level() {
    let parses_back = |module: &midend::Module| {
        let printed = module.to_string();
        let parsed = midend::parse(&printed).unwrap_or_else(|error| panic!("{error}\n{printed}"));
        midend::verify(&parsed).unwrap();
        assert_eq!(parsed.to_string(), printed);
    };
    for language in Language::ALL {
        for seed in 1000..1020 {
            let source = Source::new("generated", &generate(language, seed).source);
            let program = frontend::analyse(language, &source).0.unwrap();
            for level in LEVELS {
                let mut module = frontend::lower(&program, &source, false);
                parses_back(&module);
                midend::optimise(&mut module, level, midend::Settings::default()).unwrap();
                parses_back(&module);
            }
        }
    }
}
