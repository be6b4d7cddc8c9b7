//! What a game with `players` is given, as it is built and in the interpreter.

mod flags;
mod saves;
mod terminal;

use std::fs;

use crate::folder::{Folder, Outcome};
use crate::{BOTH_WAYS, shell};

/// Whoever takes the last stone wins. The first argument is the size of the heap.
const NIM: &str = r#"players "Ann", "Bob"
int stones = 10
if length arguments > 0 and isNumber arguments[1] stones = arguments[1]
printOut "with <stones> and " + arguments
move take {int count in 1..3} if count <= stones {
    stones -= count
    printOut "<turn> takes <count>"
    if stones == 0 win turn
}
show { printOut stones }"#;

/// Plays with these flags, which a shell reads, and the seed 7. Both ways must do the same.
fn play(folder: &Folder, flags: &str, input: &str) -> Outcome {
    let [interpreted, built] = play_both_ways(folder, flags, input);
    assert_eq!(interpreted, built, "{flags}");
    built
}

fn play_both_ways(folder: &Folder, flags: &str, input: &str) -> [Outcome; 2] {
    fs::write(folder.path("stdin"), input).unwrap();
    BOTH_WAYS.map(|way| shell(folder, &format!("MATREL_CHECK_LEAKS=1 MATREL_SEED=7 {way} {flags}")))
}

/// The standard output of a run that must end well.
fn output(folder: &Folder, flags: &str, input: &str) -> String {
    let (status, output, errors) = play(folder, flags, input);
    assert_eq!(status, 0, "{flags}: {errors}");
    output
}

/// The standard error of a run that must end with this status before it prints anything.
fn refusal(folder: &Folder, flags: &str, status: i32) -> String {
    let outcome = play(folder, flags, "");
    assert_eq!((outcome.0, &*outcome.1), (status, ""), "{flags}: {}", outcome.2);
    outcome.2
}
