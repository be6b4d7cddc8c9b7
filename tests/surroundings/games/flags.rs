//! Counting, solving, sides for the bot, and wrong flags.

use super::{NIM, output, play, play_both_ways, refusal};
use crate::built;

#[test]
fn a_count_or_a_solution_is_all_that_is_printed() {
    let folder = built(NIM);
    for (flags, expected) in [
        ("3 --perft 5", "depth 1: 3\ndepth 2: 3\ndepth 3: 1\ndepth 4: 0\ndepth 5: 0\n"),
        ("--perft=1 --threads=3", "depth 1: 3\n"),
        ("--perft 0", ""),
        ("--playouts 4 1", "games: 4\nmoves: 4\nAnn wins: 4\nBob wins: 0\ndraws: 0\n"),
        ("--playouts 4 0", "games: 4\nmoves: 0\nAnn wins: 0\nBob wins: 0\ndraws: 4\n"),
        ("--playouts 0", "games: 0\nmoves: 0\nAnn wins: 0\nBob wins: 0\ndraws: 0\n"),
        ("--solve", "Ann wins\nbest: take 2\n"),
        ("--solve 8", "Bob wins\nbest: take 1\n"),
        ("--solve 0", "draw\n"),
    ] {
        assert_eq!(output(&folder, flags, ""), expected, "{flags}");
    }
    assert_eq!(output(&folder, "--playouts 500 --threads 1", ""), output(&folder, "--playouts 500 --threads 5", ""));
}

#[test]
fn words_that_are_not_flags_are_arguments() {
    let printed = output(&built(NIM), "5 --think 9 'a b' -3 - '' -- --solve --", "quit");
    assert_eq!(printed, "with 5 and [5, a b, -3, -, , --solve, --]\n5\n");
}

#[test]
fn a_wrong_flag_is_explained() {
    let folder = built(NIM);
    for (flags, message) in [
        ("--bots Ann", "this game has no flag `--bots`\nFlags:\n  --bot NAME"),
        ("-x", "this game has no flag `-x`"),
        ("--text", "this game has no flag `--text`"),
        ("--solve=1", "this game has no flag `--solve=1`"),
        ("--bot", "--bot needs a player\n"),
        ("--bot ann", "no player is named `ann`. --bot takes a name or a number:\n  1  Ann\n  2  Bob\n"),
        ("--bot 3", "no player is named `3`"),
        ("--load", "--load needs a file\n"),
        ("--perft", "--perft needs a number\n"),
        ("--perft -1", "--perft needs a whole number of at least 0, not `-1`\n"),
        ("--threads 0", "--threads needs a whole number of at least 1, not `0`\n"),
        ("--think 1s", "--think needs a whole number of at least 0, not `1s`\n"),
        ("--simulations 9223372036854775808", "--simulations needs a whole number of at least 1"),
        ("--perft 2 --solve", "--solve cannot be used with --perft\n"),
        ("--solve --playouts x", "--playouts cannot be used with --solve\n"),
    ] {
        let errors = refusal(&folder, flags, 2);
        assert!(errors.starts_with(&format!("error: {message}")), "{flags}: {errors}");
    }
    assert!(output(&folder, "--help", "").contains("\n  --playouts N "));
}

#[test]
fn only_a_game_for_two_without_chance_is_solved() {
    for (source, reason) in [
        (r#"players "A", "B", "C" move go { draw }"#, "for one or two players, and this one has 3"),
        (r#"players "A" otherwise { printOut random 1 2 }"#, "without chance, and this one draws random numbers"),
    ] {
        assert_eq!(refusal(&built(source), "--solve", 2), format!("error: --solve needs a game {reason}\n"));
    }
}

/// The bot has no choice, so both ways play alike.
const RELAY: &str = r#"players "3", "1", "C"
int at
move step { at++ printOut "step <at>" if at == 7 lose turn }
show { printOut "<at>:<turn>" }"#;

#[test]
fn a_bot_is_named_or_numbered_and_undo_passes_over_it() {
    let folder = built(RELAY);
    let (status, printed, hints) = play(&folder, "--bot 3 --bot 2", "undo\nredo\nstep\nundo\nundo\nredo\nredo\nstep\n");
    let expected = "0:3 / 3 plays step / step 1 / 1:1 / 1 plays step / step 2 / 2:C / step 3 / 3:3 / 3 plays step / \
                    step 4 / 4:1 / 1 plays step / step 5 / 5:C / 2:C / 5:C / step 6 / 6:3 / 3 plays step / step 7 / 7:1 / \
                    3 loses / ";
    assert_eq!((status, &*printed.replace('\n', " / ")), (0, expected));
    assert_eq!([hints.matches("nothing to undo").count(), hints.matches("nothing to redo").count()], [2, 2]);
}

#[test]
fn the_bot_takes_a_win_and_suggests_one() {
    let folder = built(NIM);
    let played = output(&folder, "3 --bot Ann --bot Bob --simulations 300 --threads 1", "");
    assert_eq!(played, "with 3 and [3]\n3\nAnn plays take 3\nAnn takes 3\n0\nAnn wins\n");
    for (_, printed, hints) in play_both_ways(&folder, "2 --simulations 300", "hint\nquit\n") {
        assert_eq!(printed, "with 2 and [2]\n2\n");
        assert!(hints.contains("\nThe bot would play take 2\n"), "{hints}");
    }
}
